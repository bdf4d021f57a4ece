//! `pathlab init`.

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use crate::cli::output::{print, print_json};
use crate::{Error, Result};

/// Write a commented starter experiment
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pathlab init && pathlab run experiment.toml
  pathlab init ratios.toml")]
pub(in crate::cli) struct Args {
    /// The file to write, or a folder to write experiment.toml in. Nothing is overwritten
    #[arg(default_value = "experiment.toml")]
    file: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<ExitCode> {
        let file = if self.file.is_dir() { self.file.join("experiment.toml") } else { self.file };
        file.parent()
            .map_or(Ok(()), std::fs::create_dir_all)
            .and_then(|()| File::create_new(&file))
            .and_then(|mut new| new.write_all(include_bytes!("starter.toml")))
            .map_err(|error| match error.kind() {
                ErrorKind::AlreadyExists => {
                    Error::in_file(&file, None, "exists already; give another name")
                }
                _ => Error::io(&file)(error),
            })?;
        let file = file.to_string_lossy();
        if self.json {
            print_json(&serde_json::json!({ "file": file }))?;
        } else {
            let quoted = shlex::try_quote(&file).unwrap_or_default();
            print(format!("Wrote {file}. Edit it, then: pathlab run {quoted}"))?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
