//! A quick look at what a branch would do to the LP.

use std::sync::Arc;

use super::Relaxation;
use crate::Result;
use crate::lp::{Ending, Row};

const FREE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

impl Relaxation<'_> {
    /// Estimates the objective under each row, and under its opposite, by a few dual pivots.
    ///
    /// `visit` gets the two estimates for each row in turn, and says whether to go on.
    pub(crate) fn probe(
        &mut self,
        rows: &[Row],
        cutoff: f64,
        pivots: i32,
        mut visit: impl FnMut([f64; 2]) -> bool,
    ) -> Result<()> {
        let (kept, basis) = (self.entries.len(), self.simplex.basis());
        let first = self.first_entry() + kept;
        self.add_rows(rows.iter().cloned().map(Arc::new))?;
        (first..first + rows.len())
            .try_for_each(|index| self.simplex.set_row_bounds(index, FREE))?;
        for (offset, row) in rows.iter().enumerate() {
            let mut estimates = [cutoff; 2];
            for (estimate, side) in estimates.iter_mut().zip([row, &row.opposite()]) {
                let bounds = self.forms[kept + offset].bounds(&self.network, side);
                self.simplex.set_row_bounds(first + offset, bounds)?;
                self.simplex.set_basis(&basis)?;
                if !matches!(
                    self.simplex.solve(self.scaling.to_objective(cutoff), pivots),
                    Ending::Infeasible | Ending::CutOff
                ) {
                    *estimate = self.scaling.to_cost(self.simplex.objective()).min(cutoff);
                }
                self.work += self.simplex.pivot_work();
            }
            self.simplex.set_row_bounds(first + offset, FREE)?;
            if !visit(estimates) {
                break;
            }
        }
        self.drop_rows(&(0..self.entries.len()).map(|i| i >= kept).collect::<Vec<_>>())?;
        self.simplex.set_basis(&basis)
    }
}
