//! Bounds and solvers against known values, and the commands `solve`, `bound` and `verify`.

mod commands;
mod known_values;
