//! Random points along a curve, where the papers' LP is weak and slow.

use pathlab::{Costs, Distance, Instance, Problem, Roles};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const LENGTH: f64 = 1e7;

#[derive(Clone, Copy, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Curve {
    Slanted,
    /// A strip 300 times as long as it is wide.
    Noisy,
    /// Half a circle.
    Arc,
}

/// `count` points, of which the first are the `k` depots and then any terminals.
pub fn along(curve: Curve, problem: Problem, count: usize, k: usize) -> Instance {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let point = |_| {
        let t: f64 = rng.random();
        let (sin, cos) = libm::sincos(std::f64::consts::PI * t);
        let place = match curve {
            Curve::Slanted => [t, 0.618 * t, 0.0],
            Curve::Noisy => [t, rng.random::<f64>() / 300.0, 0.0],
            Curve::Arc => [cos / 2.0, sin / 2.0, 0.0],
        };
        place.map(|coordinate| (LENGTH * coordinate).round())
    };
    let costs = Costs::from_points((0..count).map(point).collect(), Distance::Ceiling).unwrap();
    let depots = (0..k).collect();
    let roles = match problem.has_terminals() {
        true => Roles::Mdthpp { depots, terminals: (k..2 * k).collect() },
        false => Roles::Gmdhpp { depots, salesmen: k },
    };
    Instance::new(curve.to_string(), costs, roles).unwrap()
}
