//! Rathinam and Sengupta's algorithm for both depot problems (2007).
//!
//! Solve the Lagrangian dual, take a forest that attains w(pi*), and apply Hoogeveen's step to
//! each of its trees. The papers claim 5/3 for `mdthpp` and 3/2 for `gmdhpp`. Their proofs hold
//! only for k = 1, so only then is a guarantee reported: see `docs/findings.md`.

use super::{hoogeveen, ties};
use crate::bounds::{Forest, solve_dual};
use crate::{Error, Instance, Options, Result, Solution, Stop, Ties};

/// The forests that a tie rule lets the algorithm take.
pub(crate) struct Attaining {
    pub(crate) forests: Vec<Forest>,
    /// False if [`Ties::Worst`] did not get through all of them.
    pub(crate) complete: bool,
    /// w(pi*).
    pub(crate) lagrangian: f64,
}

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let dual = solve_dual(instance, &options.stop)?;
    let Attaining { forests, complete, .. } =
        ties::choose(instance, &dual, options.ties, &options.stop);

    let mut worst = hoogeveen::on_forest(instance, &forests[0])?;
    for forest in &forests[1..] {
        let other = hoogeveen::on_forest(instance, forest)?;
        if (other.cost(), other.walk_cost()) > (worst.cost(), worst.walk_cost()) {
            worst = other;
        }
    }

    let mut solution = worst.with_lower_bound(dual.value.rounded_up());
    if instance.k() == 1 {
        solution =
            solution.with_metric_guarantee(instance, hoogeveen::one_path_ratio(instance.problem()));
    }
    Ok(if !dual.finished {
        solution
            .stopped_early()
            .with_note("stopped before pi* was found: the forest is that of the last multipliers")
    } else if !complete {
        let note = format!(
            "the search of tied forests was cut short after {} partitions: a worse one may exist",
            forests.len()
        );
        if options.stop.is_due() { solution.stopped_early() } else { solution }.with_note(note)
    } else {
        solution
    })
}

/// One forest, or for [`Ties::Worst`] one for each partition that attains w(pi*).
pub(crate) fn attaining_forests(instance: &Instance, ties: Ties, stop: &Stop) -> Result<Attaining> {
    let dual = solve_dual(instance, stop)?;
    if !dual.finished {
        return Err(Error::Stopped);
    }
    Ok(ties::choose(instance, &dual, ties, stop))
}
