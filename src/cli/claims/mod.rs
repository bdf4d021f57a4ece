//! The commands that test the papers' claims.

use std::process::ExitCode;

use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {}

impl Command {
    pub(super) fn run(self) -> Result<ExitCode> {
        match self {}
    }
}
