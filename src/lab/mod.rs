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
pub(crate) use plan::{Experiment, Planned, Shard, Work};
pub(crate) use run::{Backlog, Retry, process, slurm, worker};
pub(crate) use store::{Finding, Folder, Measured, Outcome, Results, Row, ratio, write_whole};
