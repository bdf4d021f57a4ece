//! Seeded random instances, and the families that reach the constants.
//!
//! ```
//! use pathlab::generate::{Kind, Spec, generate};
//!
//! let mut spec = Spec::new(Kind::Clustered, 30);
//! spec.k = Some(3);
//! let instance = generate(&spec)?;
//! assert_eq!((instance.n(), instance.k()), (30, 3));
//! # Ok::<(), pathlab::Error>(())
//! ```

mod counterexamples;
mod families;
mod gadget;
mod graphic;
mod largest_gaps;
mod points;
mod random;
mod spec;
mod subdivided;
mod weighted;

pub use spec::{GraphKind, Kind, Placement, Spec};

use crate::{Instance, Result};

/// The instance that `spec` describes. It is the same on every platform.
///
/// # Errors
/// If a size is out of range, or an option does not apply to the kind.
pub fn generate(spec: &Spec) -> Result<Instance> {
    spec.check()?;
    let instance = match spec.kind {
        Kind::Euclidean | Kind::Clustered => points::instance(spec),
        Kind::Graphic => graphic::instance(spec),
        Kind::HardnessGadget => gadget::instance(spec),
        Kind::SquareChain => families::square_chain(spec),
        Kind::FlatStar => families::flat_star(spec),
        Kind::OppositeEnds => families::opposite_ends(spec),
        Kind::ThreePaths => families::three_paths(spec),
        Kind::DepotStar => families::depot_star(spec),
        Kind::FarDestination => families::far_destination(spec),
        Kind::SpokedCycle => families::spoked_cycle(spec),
        Kind::Subdivided => subdivided::instance(spec),
        Kind::Comb => counterexamples::comb(spec),
        Kind::EvenBridge => counterexamples::even_bridge(spec),
        Kind::UnevenBridge => counterexamples::uneven_bridge(spec),
        Kind::TwoSides => largest_gaps::two_sides(spec),
        Kind::BareBridge => largest_gaps::bare_bridge(spec),
        Kind::Ring => families::ring(spec),
        Kind::Outposts => largest_gaps::outposts(spec),
    }?;
    spec.check_against(&instance)?;
    let name = spec.name_of(&instance);
    Ok(instance.renamed(name))
}
