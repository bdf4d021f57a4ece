//! Experiments: from a file to a plan, from a plan to stored runs, and from those to results.
//!
//! `plan` says what to run, `store` keeps what has been run, and `run` does the rest. Each uses
//! only those before it.

mod names;
mod plan;
mod run;
mod store;
mod system;

pub(crate) use names::digest;
pub use plan::Experiment;
pub(crate) use plan::{Planned, Shard, Work};
pub(crate) use run::{Backlog, Program, Retry, child, slurm, worker};
pub(crate) use store::{Finding, Folder, Measured, Outcome, Results, Row, ratio, write_whole};
