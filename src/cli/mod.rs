//! The command line: parse, call the library, print. Not part of the library's interface.

mod claims;
mod experiments;
mod instances;
mod output;

use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(name = "pathlab", version, about, max_term_width = 100)]
enum Command {
    #[command(flatten)]
    Instances(instances::Command),
    #[command(flatten)]
    Experiments(experiments::Command),
    #[command(flatten)]
    Claims(claims::Command),
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Instances(command) => command.run(),
        Command::Experiments(command) => command.run(),
        Command::Claims(command) => command.run(),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(if error.is_bad_input() { 2 } else { 1 })
    })
}
