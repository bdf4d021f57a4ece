//! `pathlab child`: the processes that `run` starts.

use std::ffi::OsString;
use std::io;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::ExitCode;

use crate::cli::output::print_json;
use crate::lab::{process, worker};
use crate::{Error, Result};

/// The processes that `run` starts. Not for direct use
#[derive(clap::Subcommand)]
pub(in crate::cli) enum Command {
    /// Start, measure and clean up after one run at a time
    Supervise,
    /// Do one of the lab's own computations
    Work { instance: PathBuf, order: String },
    /// Turn into an outside solver
    Launch { folder: PathBuf, program: OsString, arguments: Vec<OsString> },
}

impl Command {
    pub(super) fn run(self) -> Result<ExitCode> {
        match self {
            Self::Supervise => process::supervise(io::stdin(), io::stdout())?,
            Self::Work { instance, order } => {
                process::die_with_parent();
                print_json(&worker::work(&instance, &order)?)?;
            }
            Self::Launch { folder, program, arguments } => {
                process::die_with_parent();
                let mut solver = std::process::Command::new(&program);
                // Both of its streams go to the log, in the order in which they are written.
                let error = solver.args(arguments).current_dir(folder).stdout(io::stderr()).exec();
                return Err(Error::Failed(format!("cannot start {}: {error}", program.display())));
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
