//! The Lagrangian dual: pi* from the duals of the full-rank LP, checked by the forest algorithm.

use super::{Fraction, Multipliers};
use crate::lp::{self, EdgeSet, Method, Network, PathRows, Solved, Support, to_float};
use crate::stop::unless_stopped;
use crate::{Error, Instance, Result, Stop};

pub(crate) struct Dual {
    pub(crate) pi: Multipliers,
    /// w(pi), by the forest algorithm.
    pub(crate) value: Fraction,
    /// The LP's solution.
    pub(crate) x: Support,
    /// Whether pi is a vertex of the dual itself, and not a rounding of one that splits ties.
    pub(crate) is_exact: bool,
    /// False if the LP was stopped or got far enough: then `value` is some bound, and the rest is blank.
    pub(crate) finished: bool,
}

/// A stop is no error: see [`Dual::finished`].
pub(crate) fn solve_dual(instance: &Instance, stop: &Stop) -> Result<Dual> {
    solve_dual_by(Method::USUAL, instance, stop)
}

pub(crate) fn solve_dual_by(method: Method, instance: &Instance, stop: &Stop) -> Result<Dual> {
    let network = Network::new(instance, PathRows::FullRank);
    let solved = unless_stopped(lp::solve_by(method, network, &[], stop))?;
    let proved = solved.as_ref().map_or(0, |solved| solved.bound.max(0));
    let finished = solved.filter(|solved| solved.finished);
    let dual = finished.map(|solved| unless_stopped(read_dual(instance, solved, stop)));
    Ok(dual.transpose()?.flatten().unwrap_or_else(|| Dual {
        pi: Multipliers::zero(instance),
        value: Fraction { numerator: proved, denominator: lp::ONE as i64 },
        x: Support::new(instance.vertex_count() + 1, []),
        is_exact: false,
        finished: false,
    }))
}

fn read_dual(instance: &Instance, solved: Solved, stop: &Stop) -> Result<Dual> {
    let optimum = solved.relaxation.objective();
    let duals = degree_duals(&solved);
    let attains = |value: Fraction| (value.value() - optimum).abs() <= 1e-5 + 1e-9 * optimum;

    let candidates = [Multipliers::recognise(&duals), Some(Multipliers::rounded(&duals))];
    let mut reached = 0.0;
    for (pi, is_exact) in candidates.into_iter().zip([true, false]) {
        let Some(pi) = pi else { continue };
        let value = pi.w_until(instance, stop)?;
        if attains(value) {
            return Ok(Dual {
                pi,
                value,
                x: solved.relaxation.support(),
                is_exact,
                finished: true,
            });
        }
        reached = value.value();
    }
    Err(Error::Failed(format!("w(pi*) is {reached}, but the LP's value is {optimum}")))
}

/// The multipliers of the papers' degree rows.
fn degree_duals(solved: &Solved) -> Vec<f64> {
    let (network, duals) = (solved.relaxation.network, &solved.duals);
    let vertices = network.instance.vertices();
    let Some(root) = network.root else {
        return vertices.map(|v| -to_float(duals.of_vertex(v))).collect();
    };
    // The root edge is the slack of an inequality, so its reduced cost is that row's multiplier.
    let slacks = EdgeSet::Listed(vertices.map(|v| (v as u32, root as u32)).collect());
    let mut pi = Vec::new();
    duals.for_each(&slacks, |_, reduced| pi.push(to_float(reduced.max(0))));
    pi
}
