//! Bounds and solvers against known values, and the commands `solve`, `bound` and `verify`.

mod cliffs;
mod commands;
mod counts;
mod guarantees;
mod known_values;
mod large_gaps;
mod limits;
mod local_search;
mod own_rows;
mod pictures;
mod start_and_trace;
