//! Lower bounds on the optimum.

mod certificate;
mod lagrangian;
mod multipliers;
mod own_rows;
mod solution;

use serde::{Deserialize, Serialize};

pub use certificate::Certificate;
pub(crate) use lagrangian::{Dual, solve_dual, solve_dual_by};
pub use multipliers::Fraction;
pub(crate) use multipliers::Multipliers;
pub use own_rows::{Inequality, lp_solution_with};
pub use solution::LpSolution;
pub(crate) use solution::{between_sites, shown_share};

use crate::forest::cheapest_forest;
use crate::graph::{Edge, depth_first_tree};
use crate::stop::unless_stopped;
use crate::{Error, Instance, Result, Stop, lp};

/// The most vertices for anything that solves the LP.
pub(crate) const MOST_FOR_LP: usize = 10_000;
/// The most vertices for anything that builds a forest.
pub(crate) const MOST_FOR_FOREST: usize = 100_000;
/// The most vertices for anything that needs the distances between all vertices of a graph.
pub(crate) const MOST_FOR_GRAPH_DISTANCES: usize = 20_000;

/// The three lower bounds. `Forest` and `Clp` are at most `Lagrangian`, which is at most the optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Bound {
    /// The cheapest integer solution without the degree rows.
    Forest,
    /// The papers' Clp: the LP with the path-elimination rows as printed.
    Clp,
    /// The papers' max w(pi), which is the LP with the full-rank rows.
    Lagrangian,
}

/// Computes a lower bound, in the instance's integer units.
///
/// # Errors
/// If the instance is too large, or `stop` comes first.
pub fn bound(instance: &Instance, bound: Bound, stop: &Stop) -> Result<f64> {
    Ok(lp_solution(instance, bound, stop)?.value())
}

/// Computes a lower bound with an x that attains it. For [`Bound::Forest`] that is the forest.
///
/// ```
/// use pathlab::generate::{Kind, Spec, generate};
/// use pathlab::{Bound, Stop};
///
/// // Two triangles of halves, joined by three whole paths.
/// let instance = generate(&Spec::new(Kind::ThreePaths, 8))?;
/// let solution = pathlab::lp_solution(&instance, Bound::Clp, &Stop::never())?;
/// assert_eq!(solution.value(), 9.0);
/// assert_eq!(solution.edges().iter().filter(|&&(_, x)| x == 0.5).count(), 6);
/// # Ok::<(), pathlab::Error>(())
/// ```
///
/// # Errors
/// If the instance is too large, or `stop` comes first.
pub fn lp_solution(instance: &Instance, bound: Bound, stop: &Stop) -> Result<LpSolution> {
    match reach(instance, bound, stop)? {
        Reached::Value(solution, _) => Ok(solution),
        Reached::AtLeast(_) => Err(Error::Stopped),
    }
}

/// How far the work on a bound got.
pub(crate) enum Reached {
    /// The bound, with its proof if it is [`Bound::Lagrangian`].
    Value(LpSolution, Option<Certificate>),
    /// It was stopped when the bound was known to be at least this.
    AtLeast(f64),
}

pub(crate) fn reach(instance: &Instance, bound: Bound, stop: &Stop) -> Result<Reached> {
    let whole = |edges: &[Edge], value: f64| {
        let x = edges.iter().map(|&e| (e, 1.0));
        Reached::Value(LpSolution::new(instance, bound, value, x), None)
    };
    Ok(match bound {
        Bound::Forest => {
            if let Some(graph) = instance.graph_of_walks() {
                let count = instance.solution_edge_count();
                return Ok(whole(&depth_first_tree(graph)[..count], count as f64));
            }
            check_forest_size(instance)?;
            match unless_stopped(cheapest_forest(instance, stop))? {
                Some(forest) => whole(&forest.edges, forest.cost(instance) as f64),
                None => Reached::AtLeast(0.0),
            }
        }
        Bound::Clp => {
            check_lp_size(instance, "clp")?;
            let network = lp::Network::new(instance, lp::PathRows::Printed);
            match unless_stopped(lp::solve(network, &[], stop))? {
                Some(solved) if solved.finished => {
                    Reached::Value(float_solution(bound, &solved.relaxation), None)
                }
                stopped => {
                    Reached::AtLeast(stopped.map_or(0.0, |lp| lp::to_float(lp.bound.max(0))))
                }
            }
        }
        Bound::Lagrangian => {
            check_lp_size(instance, "lagrangian")?;
            match solve_dual(instance, stop)? {
                Dual { finished: true, value, pi, x, .. } => {
                    let solution = LpSolution::new(instance, bound, value.value(), x.edges);
                    Reached::Value(solution, Some(Certificate::of(instance, pi)))
                }
                Dual { value, .. } => Reached::AtLeast(value.value()),
            }
        }
    })
}

/// The last solution of `relaxation`, with HiGHS's value or the fraction that this stands for.
fn float_solution(bound: Bound, relaxation: &lp::Relaxation) -> LpSolution {
    let value = relaxation.objective();
    let exact = Multipliers::recognise(&[value])
        .map(|exact| exact.numerators[0] as f64 / exact.denominator as f64);
    let x = relaxation.support().edges;
    LpSolution::new(relaxation.network.instance, bound, exact.unwrap_or(value), x)
}

pub(crate) fn check_forest_size(instance: &Instance) -> Result<()> {
    let on_graph = instance.sites().costs().edges().is_some();
    let most = if on_graph { MOST_FOR_GRAPH_DISTANCES } else { MOST_FOR_FOREST };
    instance.check_size("forest", most, "use a smaller instance")
}

fn check_lp_size(instance: &Instance, name: &str) -> Result<()> {
    instance.check_size(name, MOST_FOR_LP, "the bound forest works at this size")
}

#[cfg(test)]
mod tests;
