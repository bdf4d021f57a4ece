//! Solvers that prove their answer optimal.

mod boundary;
mod branch_and_cut;
mod chains;
pub(crate) mod dynamic_programming;
#[cfg(test)]
mod faults;
mod incumbent;
pub(crate) mod milp;
mod open;
mod primal_heuristic;
mod repeats;
mod solver;
#[cfg(test)]
mod tests;

pub(crate) use solver::solve;
