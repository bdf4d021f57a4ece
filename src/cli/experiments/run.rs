//! `pathlab run`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use super::report::write_and_show;
use crate::cli::output::{interrupt_flag, note, print, print_json, table, warn};
use crate::lab::{Backlog, Experiment, Folder, Planned, Program, Retry, Shard};
use crate::{Error, Result, Stop};

/// Run or resume an experiment, then report it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pathlab init && pathlab run experiment.toml
  pathlab run experiment.toml --jobs 8 --out results/first
  pathlab run experiment.toml --dry-run
  pathlab run experiment.toml --shard 2/3

Every finished run is saved at once. After an interruption, the same command goes on; after a
change to the file, it computes only what is new.")]
pub(in crate::cli) struct Args {
    /// The experiment file; `pathlab init` writes one
    experiment: PathBuf,
    /// The result folder [default: out/<the experiment's name>]
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// How many runs at once
    #[arg(short, long, value_name = "N", default_value = "1")]
    jobs: NonZeroUsize,
    /// Run only share I of N of the instances; I counts from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Check the file and say what would run, but write nothing
    #[arg(long)]
    dry_run: bool,
    /// Run again what ended as error, invalid, time_limit or memory_limit
    #[arg(long)]
    retry_failed: bool,
    /// Run again what another build of this version of pathlab computed
    #[arg(long)]
    retry_other_builds: bool,
    /// Leave the report to `pathlab report`
    #[arg(long)]
    no_report: bool,
    /// The folder from which the file's paths count [default: its own]
    #[arg(long, value_name = "DIR")]
    relative_to: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Args {
    pub(super) fn run(self, program: &Program) -> Result<ExitCode> {
        let experiment = Experiment::read(&self.experiment, self.relative_to.as_deref())?;
        let folder =
            Folder::for_results(self.out.as_ref().unwrap_or(&experiment.default_folder()))?;
        let planned = Planned::new(&experiment)?;
        planned.notes.iter().for_each(note);
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let retry = Retry { failed: self.retry_failed, other_builds: self.retry_other_builds };
        let find_backlog = || {
            Backlog::new(&planned, &folder, program, shard, retry).inspect(|backlog| {
                backlog.notes().for_each(note);
                backlog.warning().into_iter().for_each(warn);
            })
        };
        if self.dry_run {
            return self.show_plan(&planned, &find_backlog()?);
        }

        let _lock = folder.wait_for(shard, &Stop::never(), note)?;
        folder.adopt(&planned, self.jobs.get())?;
        let backlog = find_backlog()?;
        note(format!("{} to run, {} already done", backlog.len(), backlog.reused));
        self.work_off(&backlog)?;
        let counts = json!({ "ran": backlog.len(), "reused": backlog.reused });
        if !self.no_report {
            return write_and_show(&folder, self.json.then_some(counts));
        }
        if self.json {
            print_json(&counts)?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn work_off(&self, backlog: &Backlog) -> Result<()> {
        let stop = Stop::never().or_when(interrupt_flag()?);
        let style = ProgressStyle::with_template(
            "{wide_bar} {pos}/{len} runs, {elapsed} so far, about {eta} left",
        );
        let bar = ProgressBar::new(backlog.len() as u64)
            .with_style(style.unwrap_or(ProgressStyle::default_bar()));
        bar.enable_steady_tick(Duration::from_millis(500));
        let outcome = backlog.run(self.jobs.get(), &stop, || bar.inc(1));
        let (saved, all) = (bar.position(), backlog.len());
        bar.finish_and_clear();
        outcome.map_err(|error| {
            let cause = if stop.is_due() { "interrupted".into() } else { error.to_string() };
            Error::Failed(format!(
                "{cause}; {saved} of {all} runs are saved, and the same command resumes"
            ))
        })
    }

    fn show_plan(&self, planned: &Planned, backlog: &Backlog) -> Result<ExitCode> {
        let (instances, runs) = (planned.plan.instances.len(), planned.run_count());
        let (to_run, done, by_method) = (backlog.len(), backlog.reused, backlog.by_method());
        if self.json {
            let by_method: serde_json::Value = by_method.into_iter().collect();
            print_json(&json!({
                "instances": instances, "runs": runs, "to_run": to_run, "reused": done, "by_method": by_method
            }))?;
        } else {
            print(format!(
                "{instances} instances, {runs} runs. With bounds and optima: {to_run} to run, {done} already done."
            ))?;
            let rows =
                by_method.iter().map(|(label, count)| vec![label.to_string(), count.to_string()]);
            if to_run > 0 {
                print(table(&["method", "to run"], rows))?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
