//! Running a plan: one child process for each run, here or on a cluster.

mod outside;
pub(crate) mod process;
mod runner;
pub(crate) mod slurm;
pub(crate) mod worker;

pub(crate) use runner::{Backlog, Retry};
