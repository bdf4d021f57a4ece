//! Solvers that prove their answer optimal.

pub(crate) mod branch_and_cut;
pub(crate) mod dynamic_programming;
pub(crate) mod milp;

#[cfg(test)]
mod tests;
