//! HiGHS's simplex solver as a linear program that changes between solves and keeps its basis.
//!
//! All of the crate's `unsafe` is here. Every call passes the pointer of a live model, and arrays
//! whose lengths are the model's own row or column count, or are passed along with them.
#![allow(unsafe_code)]

mod shim;

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

use highs::{HighsModelStatus, HighsStatus, Model, RowProblem, Sense};
use highs_sys::*;

use crate::{Counter, Error, Result, Stop};

const BASIC: HighsInt = 1;
/// Starting a solve takes about as long as so many pivots.
const PIVOTS_TO_SET_UP: u64 = 30;
const DEVEX: i32 = 1;
const STEEPEST_EDGE: i32 = 2;
const BETWEEN_PIVOTS: HighsInt = 1;
const BETWEEN_MIP_STEPS: HighsInt = 6;
/// A ray is scaled to this, so that it loses nothing in fixed point.
const LONGEST_IN_RAY: f64 = 1024.0;

/// The version of the HiGHS library in this build.
pub(crate) fn highs_version() -> String {
    unsafe { CStr::from_ptr(Highs_version()) }.to_string_lossy().into_owned()
}

/// Rows or columns to add, with their bounds.
#[derive(Default)]
pub(crate) struct Batch {
    lower: Vec<f64>,
    upper: Vec<f64>,
    starts: Vec<HighsInt>,
    indices: Vec<HighsInt>,
    values: Vec<f64>,
}

impl Batch {
    pub(crate) fn push(
        &mut self,
        (lower, upper): (f64, f64),
        entries: impl IntoIterator<Item = (usize, f64)>,
    ) {
        self.lower.push(lower);
        self.upper.push(upper);
        self.starts.push(int(self.indices.len()));
        for (index, value) in entries.into_iter().filter(|&(_, value)| value != 0.0) {
            self.indices.push(int(index));
            self.values.push(value);
        }
    }
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Optimal,
    Infeasible,
    /// The objective passed the cutoff.
    CutOff,
    IterationLimit,
    /// The [`Stop`] came due.
    Stopped,
    /// Numerical trouble.
    Unknown,
}

/// The status of every column and row.
#[derive(Clone)]
pub(crate) struct Basis {
    columns: Vec<u8>,
    rows: Vec<u8>,
}

impl Basis {
    pub(crate) fn has_column(&self, column: usize) -> bool {
        HighsInt::from(self.columns[column]) == BASIC
    }

    pub(crate) fn has_row(&self, row: usize) -> bool {
        HighsInt::from(self.rows[row]) == BASIC
    }

    /// The same basis for a program whose columns and rows had these places before.
    pub(crate) fn rearranged(&self, columns: &[usize], rows: &[usize]) -> Self {
        let pick =
            |statuses: &[u8], places: &[usize]| places.iter().map(|&i| statuses[i]).collect();
        Self { columns: pick(&self.columns, columns), rows: pick(&self.rows, rows) }
    }
}

/// A minimisation. A row's dual is positive at its lower bound and negative at its upper bound.
pub(crate) struct Simplex {
    model: Model,
    /// HiGHS holds its address, so it is on the heap and is dropped after the model.
    stop: Arc<Stop>,
}

unsafe extern "C" fn interrupt_if_due(
    _kind: c_int,
    _message: *const c_char,
    _state: *const HighsCallbackDataOut,
    answer: *mut HighsCallbackDataIn,
    stop: *mut c_void,
) {
    if let Some(answer) = unsafe { answer.as_mut() } {
        answer.user_interrupt = unsafe { &*stop.cast::<Stop>() }.is_due().into();
    }
}

/// How HiGHS's MIP solver ends on `model`, and the columns' values. It heeds `stop` between steps.
pub(crate) fn solve_integer_program(
    mut model: Model,
    stop: &Stop,
) -> Result<(HighsModelStatus, Vec<f64>), HighsStatus> {
    // The model is gone when this returns, so `stop` outlives it.
    let address = std::ptr::from_ref(stop).cast_mut().cast();
    unsafe {
        Highs_setCallback(model.as_mut_ptr(), Some(interrupt_if_due), address);
        Highs_startCallback(model.as_mut_ptr(), BETWEEN_MIP_STEPS);
    }
    model.try_solve().map(|solved| (solved.status(), solved.get_solution().columns().to_vec()))
}

impl Simplex {
    pub(crate) fn new() -> Self {
        let mut model = RowProblem::default().optimise(Sense::Minimise);
        model.set_option("threads", 1);
        model.set_option("solver", "simplex");
        // Presolve would throw away the basis, and every entry is a small multiple of 1/2 already.
        model.set_option("presolve", "off");
        model.set_option("simplex_scale_strategy", 0);
        model.set_option("simplex_dual_edge_weight_strategy", DEVEX);
        Self { model, stop: Arc::default() }
    }

    /// From now on a solve ends between two pivots once `stop` is due.
    pub(crate) fn obey(&mut self, stop: &Stop) -> Result<()> {
        self.stop = Arc::new(stop.clone());
        let address = Arc::as_ptr(&self.stop).cast_mut().cast();
        let status = unsafe { Highs_setCallback(self.raw(), Some(interrupt_if_due), address) };
        checked(status, "take a callback")?;
        checked(unsafe { Highs_startCallback(self.raw(), BETWEEN_PIVOTS) }, "start a callback")
    }

    /// Steepest edge takes about half the pivots of Devex, but HiGHS computes its weights afresh
    /// after every change of the rows or the basis. So it pays only in long solves.
    pub(crate) fn expect_long_solves(&mut self, are_long: bool) {
        let rule = if are_long { STEEPEST_EDGE } else { DEVEX };
        self.model.set_option("simplex_dual_edge_weight_strategy", rule);
    }

    /// Presolve pays only while there is no basis to lose.
    pub(crate) fn allow_presolve(&mut self, is_allowed: bool) {
        self.model.set_option("presolve", if is_allowed { "on" } else { "off" });
    }

    pub(crate) fn stop(&self) -> &Stop {
        &self.stop
    }

    /// From now on reduced costs are held to the finest tolerance that HiGHS has.
    pub(crate) fn sharpen(&mut self) {
        self.model.set_option("dual_feasibility_tolerance", 1e-10);
    }

    fn raw(&mut self) -> *mut c_void {
        self.model.as_mut_ptr()
    }

    pub(crate) fn forget_basis(&mut self) -> Result<()> {
        checked(unsafe { Highs_clearSolver(self.raw()) }, "clear the basis")
    }

    pub(crate) fn add_rows(&mut self, rows: &Batch) -> Result<()> {
        let Batch { lower, upper, starts, indices, values } = rows;
        let status = unsafe {
            Highs_addRows(
                self.raw(),
                int(lower.len()),
                lower.as_ptr(),
                upper.as_ptr(),
                int(values.len()),
                starts.as_ptr(),
                indices.as_ptr(),
                values.as_ptr(),
            )
        };
        checked(status, "add rows")
    }

    pub(crate) fn add_columns(&mut self, costs: &[f64], columns: &Batch) -> Result<()> {
        let Batch { lower, upper, starts, indices, values } = columns;
        assert_eq!(costs.len(), lower.len());
        let status = unsafe {
            Highs_addCols(
                self.raw(),
                int(lower.len()),
                costs.as_ptr(),
                lower.as_ptr(),
                upper.as_ptr(),
                int(values.len()),
                starts.as_ptr(),
                indices.as_ptr(),
                values.as_ptr(),
            )
        };
        checked(status, "add columns")
    }

    pub(crate) fn delete_rows(&mut self, doomed: impl Fn(usize) -> bool) -> Result<()> {
        let mut mask: Vec<HighsInt> =
            (0..self.model.num_rows()).map(|i| doomed(i).into()).collect();
        checked(unsafe { Highs_deleteRowsByMask(self.raw(), mask.as_mut_ptr()) }, "delete rows")
    }

    pub(crate) fn delete_columns(&mut self, doomed: impl Fn(usize) -> bool) -> Result<()> {
        let mut mask: Vec<HighsInt> =
            (0..self.model.num_cols()).map(|i| doomed(i).into()).collect();
        checked(unsafe { Highs_deleteColsByMask(self.raw(), mask.as_mut_ptr()) }, "delete columns")
    }

    pub(crate) fn set_row_bounds(&mut self, row: usize, (lower, upper): (f64, f64)) -> Result<()> {
        checked(
            unsafe { Highs_changeRowBounds(self.raw(), int(row), lower, upper) },
            "change a row",
        )
    }

    pub(crate) fn set_column_bounds(
        &mut self,
        column: usize,
        (lower, upper): (f64, f64),
    ) -> Result<()> {
        checked(
            unsafe { Highs_changeColBounds(self.raw(), int(column), lower, upper) },
            "change a column",
        )
    }

    /// HiGHS's own time limit is not used, since it counts all solves of a model together.
    pub(crate) fn solve(&mut self, cutoff: f64, iteration_limit: i32) -> Ending {
        self.model.set_option("objective_bound", cutoff);
        self.model.set_option("simplex_iteration_limit", iteration_limit);
        let status = unsafe { shim::pathlab_solve_again(self.raw()) };
        Counter::LpSolves.add(1);
        Counter::Pivots.add(self.pivots());
        if status == STATUS_ERROR {
            return Ending::Unknown;
        }
        match unsafe { Highs_getModelStatus(self.raw()) } {
            MODEL_STATUS_OPTIMAL => Ending::Optimal,
            MODEL_STATUS_INFEASIBLE => Ending::Infeasible,
            MODEL_STATUS_OBJECTIVE_BOUND => Ending::CutOff,
            MODEL_STATUS_REACHED_ITERATION_LIMIT => Ending::IterationLimit,
            _ if self.stop.is_due() => Ending::Stopped,
            _ => Ending::Unknown,
        }
    }

    /// Solves with no limit on pivots, and after numerical trouble once more from nothing.
    pub(crate) fn solve_or_restart(&mut self, cutoff: f64) -> Result<Ending> {
        let mut ending = self.solve(cutoff, i32::MAX);
        if ending == Ending::Unknown {
            self.forget_basis()?;
            ending = self.solve(cutoff, i32::MAX);
        }
        match ending {
            Ending::Unknown => Err(Error::Failed("HiGHS could not solve an LP".into())),
            _ => Ok(ending),
        }
    }

    /// The pivots of the last solve, times the number of rows: about proportional to its time.
    pub(crate) fn pivot_work(&mut self) -> u64 {
        (self.pivots() + PIVOTS_TO_SET_UP) * self.model.num_rows() as u64
    }

    fn pivots(&mut self) -> u64 {
        let mut pivots = 0;
        unsafe {
            Highs_getIntInfoValue(self.raw(), c"simplex_iteration_count".as_ptr(), &mut pivots)
        };
        pivots.max(0) as u64
    }

    pub(crate) fn objective(&mut self) -> f64 {
        unsafe { Highs_getObjectiveValue(self.raw()) }
    }

    /// The columns' values and the rows' duals. Only to be called straight after a solve.
    ///
    /// A solve that was cut short may leave none. They are then all 0, which proves no false bound.
    pub(crate) fn solution(&mut self) -> (Vec<f64>, Vec<f64>) {
        let mut values = vec![0.0; self.model.num_cols()];
        let mut duals = vec![0.0; self.model.num_rows()];
        unsafe {
            Highs_getSolution(
                self.raw(),
                values.as_mut_ptr(),
                null_mut(),
                null_mut(),
                duals.as_mut_ptr(),
            )
        };
        (values, duals)
    }

    /// Row multipliers that show the program to be infeasible, signed like the duals.
    pub(crate) fn dual_ray(&mut self) -> Result<Vec<f64>> {
        let (mut found, mut ray) = (0, vec![0.0; self.model.num_rows()]);
        let status = unsafe { Highs_getDualRay(self.raw(), &mut found, ray.as_mut_ptr()) };
        checked(if found == 0 { STATUS_ERROR } else { status }, "give a dual ray")?;
        let largest = ray.iter().fold(f64::MIN_POSITIVE, |largest, y: &f64| y.abs().max(largest));
        Ok(ray.into_iter().map(|y| y / largest * LONGEST_IN_RAY).collect())
    }

    pub(crate) fn basis(&mut self) -> Basis {
        let mut columns = vec![0; self.model.num_cols()];
        let mut rows = vec![0; self.model.num_rows()];
        unsafe { Highs_getBasis(self.raw(), columns.as_mut_ptr(), rows.as_mut_ptr()) };
        let narrow = |statuses: Vec<HighsInt>| statuses.into_iter().map(|s| s as u8).collect();
        Basis { columns: narrow(columns), rows: narrow(rows) }
    }

    /// Rows added since the basis was saved become basic.
    pub(crate) fn set_basis(&mut self, basis: &Basis) -> Result<()> {
        let widen = |statuses: &[u8], len: usize| -> Vec<HighsInt> {
            statuses.iter().map(|&s| s.into()).chain(std::iter::repeat(BASIC)).take(len).collect()
        };
        let columns = widen(&basis.columns, self.model.num_cols());
        let rows = widen(&basis.rows, self.model.num_rows());
        let (columns, rows) = (columns.as_ptr(), rows.as_ptr());
        // Only the slower call can mend a basis that was saved after a failed solve.
        match unsafe { shim::pathlab_set_own_basis(self.raw(), columns, rows) } {
            STATUS_ERROR => {
                checked(unsafe { Highs_setBasis(self.raw(), columns, rows) }, "set a basis")
            }
            _ => Ok(()),
        }
    }
}

fn int(count: usize) -> HighsInt {
    count.try_into().expect("size limits keep the LP within HiGHS's integers")
}

fn checked(status: HighsInt, action: &str) -> Result<()> {
    if status == STATUS_ERROR {
        Err(Error::Failed(format!("HiGHS could not {action}")))
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Minimise x + 3y with x + y >= 1.25 and x - y <= 0.25, for x and y between 0 and 1.
    fn small_program() -> Simplex {
        let (mut simplex, mut columns, mut rows) =
            (Simplex::new(), Batch::default(), Batch::default());
        (0..2).for_each(|_| columns.push((0.0, 1.0), []));
        simplex.add_columns(&[1.0, 3.0], &columns).unwrap();
        rows.push((1.25, f64::INFINITY), [(0, 1.0), (1, 1.0)]);
        rows.push((f64::NEG_INFINITY, 0.25), [(0, 1.0), (1, -1.0)]);
        simplex.add_rows(&rows).unwrap();
        simplex
    }

    #[test]
    fn duals_are_positive_at_lower_bounds_and_negative_at_upper_bounds() {
        let mut simplex = small_program();
        assert_eq!(simplex.solve(f64::INFINITY, i32::MAX), Ending::Optimal);
        assert_eq!(simplex.solution(), (vec![0.75, 0.5], vec![2.0, -1.0]));
    }

    #[test]
    fn the_ray_is_signed_like_the_duals() {
        for (row, bounds, sign) in
            [(0, (2.5, f64::INFINITY), 1.0), (1, (f64::NEG_INFINITY, -1.5), -1.0)]
        {
            let mut simplex = small_program();
            simplex.set_row_bounds(row, bounds).unwrap();
            assert_eq!(simplex.solve(f64::INFINITY, i32::MAX), Ending::Infeasible);
            assert!(simplex.dual_ray().unwrap()[row] * sign > 0.0);
        }
    }

    #[test]
    fn a_stop_that_is_due_ends_the_solve() {
        let mut simplex = small_program();
        simplex.obey(&Stop::after(std::time::Duration::ZERO)).unwrap();
        assert_eq!(simplex.solve(f64::INFINITY, i32::MAX), Ending::Stopped);
        simplex.obey(&Stop::never()).unwrap();
        assert_eq!(simplex.solve(f64::INFINITY, i32::MAX), Ending::Optimal);
    }

    #[test]
    fn the_iteration_limit_counts_each_solve_alone() {
        let mut simplex = small_program();
        let endings: Vec<Ending> = (0..3).map(|_| simplex.solve(f64::INFINITY, 1)).collect();
        assert_eq!((endings[0], endings[2]), (Ending::IterationLimit, Ending::Optimal));
    }
}
