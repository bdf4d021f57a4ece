//! The commands for experiments and their results.

mod child;
mod compare;
mod init;
mod report;
mod run;
mod submit;

use std::process::ExitCode;

use crate::Result;

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Init(init::Args),
    Run(run::Args),
    Report(report::Args),
    Compare(compare::Args),
    Submit(submit::Args),
    #[command(subcommand, hide = true)]
    Child(child::Command),
}

impl Command {
    pub(super) fn run(self) -> Result<ExitCode> {
        match self {
            Self::Init(args) => args.run(),
            Self::Run(args) => args.run(),
            Self::Report(args) => args.run(),
            Self::Compare(args) => args.run(),
            Self::Submit(args) => args.run(),
            Self::Child(command) => command.run(),
        }
    }
}
