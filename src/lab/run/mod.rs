//! Running a plan: one child process for each run, here or on a cluster.

pub(crate) mod child;
mod ending;
mod function;
mod outside;
mod process;
mod runner;
pub(crate) mod slurm;
pub(crate) mod worker;

pub(crate) use process::Program;
pub(crate) use runner::{Backlog, Retry};
