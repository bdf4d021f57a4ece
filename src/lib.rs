//! A laboratory for routing several salesmen along paths.

mod algorithm;
mod approx;
mod bounds;
mod claims;
#[doc(hidden)]
pub mod cli;
mod error;
mod exact;
pub mod formats;
pub mod generate;
mod graph;
mod lab;
mod model;
mod options;
mod report;
mod stop;
#[cfg(test)]
mod testing;

pub use algorithm::{Algorithm, solve};
pub use bounds::{Bound, Certificate, Fraction, bound};
pub use error::{Error, Result};
pub use graph::{Edge, Graph, Vertex, ears};
pub use model::{
    Cost, Costs, Distance, Instance, Label, MAX_COST, Point, Problem, Role, Roles, Route, Sites,
    Solution, Status, Triangle, check,
};
pub use options::{Observer, Options, Progress, Ties};
pub use stop::Stop;

mod tuning;
use tuning::*;
