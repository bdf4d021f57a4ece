//! Running an experiment from a program, and reading its results.
//!
//! This does what `pathlab run` does: it resumes, keeps the limits, and writes the report.
//!
//! ```no_run
//! use std::path::Path;
//! use pathlab::experiment::{Experiment, Runner};
//!
//! // First in `main`, because each run starts this program again.
//! let mut runner = Runner::this_program();
//! runner.jobs = 2;
//! let results = runner.run(&Experiment::read(Path::new("experiment.toml"), None)?)?;
//! for run in results.runs() {
//!     println!("{:?}: {:?}", run.text("algorithm"), run.number("ratio_to_optimum"));
//! }
//! # Ok::<(), pathlab::Error>(())
//! ```

mod results;
mod runner;

pub use results::{Results, Run};
pub use runner::{Event, Listener, Runner};

pub use crate::lab::Experiment;
