//! The LP once more, after rows were added that are not the model's.

use super::cutting_planes::PATIENCE;
use super::{EdgeSet, Ending, Relaxation};
use crate::graph::Edge;
use crate::{Error, Result, Stop};

impl Relaxation<'_> {
    /// Adds rows, each with its terms and its two bounds, and solves the whole LP again.
    pub(crate) fn solve_with_rows(
        &mut self,
        rows: impl IntoIterator<Item = (Vec<(Edge, f64)>, (f64, f64))>,
        stop: &Stop,
    ) -> Result<()> {
        rows.into_iter().try_for_each(|(terms, bounds)| self.pin_written_out(&terms, bounds))?;
        loop {
            let ending = self.solve(f64::INFINITY)?;
            stop.check()?;
            let is_infeasible = ending == Ending::Infeasible;
            let duals = if is_infeasible { self.farkas_proof()? } else { self.duals() };
            let entering = duals.price(&EdgeSet::All, |e| self.has_column(e))?.entering;
            if is_infeasible {
                if entering.is_empty() {
                    return Err(no_x_is_left());
                }
                self.add_columns(entering)?;
                continue;
            }
            let rows = self.violated_rows(&self.support(), stop)?;
            if rows.is_empty() && entering.is_empty() {
                return Ok(());
            }
            self.renew(PATIENCE, entering, rows)?;
        }
    }
}

pub(crate) fn no_x_is_left() -> Error {
    Error::Invalid("the added rows leave the LP no solution, so they cut off all routes".into())
}
