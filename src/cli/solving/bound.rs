//! `pathlab bound`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use serde_json::json;
use strum::VariantArray;

use super::{check_writable, heading, row, save_json, shown, stop_at};
use crate::cli::instances::InstanceArgs;
use crate::cli::output;
use crate::{Bound, Certificate, Error, Result};

pub(super) const EXAMPLES: &str = "\
Examples:
  pathlab bound demo.tsp
  pathlab bound demo.tsp --only lagrangian --json
  pathlab bound demo.tsp --certificate pi.json && pathlab verify demo.tsp pi.json

A bound that the time limit or Ctrl-C cuts short is left empty, and the exit status is 1.";

#[derive(clap::Args)]
pub(in crate::cli) struct Args {
    /// Compute just this bound
    #[arg(long, value_name = "NAME", ignore_case = true)]
    only: Option<Bound>,
    /// Save the multipliers pi*, from which verify proves the lagrangian bound
    #[arg(short = 'o', long, value_name = "FILE", visible_alias = "output")]
    certificate: Option<PathBuf>,
    /// Give up after this many seconds
    #[arg(long, value_name = "S", value_parser = output::seconds)]
    time_limit: Option<Duration>,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<ExitCode> {
        self.certificate.as_deref().map(check_writable).transpose()?;
        let instance = self.instance.load()?;
        let stop = stop_at(self.time_limit)?;
        let mut certificate = None;
        if let Some(path) = &self.certificate {
            save_json(path, certificate.insert(Certificate::find(&instance, &stop)?))?;
        }

        let mut values: Vec<(Bound, Option<f64>)> = Vec::new();
        for &bound in
            Bound::VARIANTS.iter().filter(|&&bound| self.only.is_none_or(|only| only == bound))
        {
            let value = match (bound, &certificate) {
                (Bound::Lagrangian, Some(certificate)) => {
                    Ok(certificate.proves(&instance)?.value())
                }
                _ => crate::bound(&instance, bound, &stop),
            };
            values.push(match value {
                Err(Error::Stopped) => (bound, None),
                value => (bound, Some(value?)),
            });
        }

        if self.json {
            let mut object = json!({"instance": instance.name(), "problem": instance.problem()});
            for (bound, value) in &values {
                object[bound.to_string()] = value.map(|value| instance.in_user_units(value)).into();
            }
            output::print_json(&object)?;
        } else {
            let rows = values.iter().map(|(bound, value)| {
                row(bound, value.map(|value| shown(&instance, value)).unwrap_or_default())
            });
            output::print(output::table(&[], std::iter::once(heading(&instance)).chain(rows)))?;
        }
        if values.iter().any(|(_, value)| value.is_none()) {
            Err(Error::Stopped)
        } else {
            Ok(ExitCode::SUCCESS)
        }
    }
}
