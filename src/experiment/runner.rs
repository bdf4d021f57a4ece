//! From an experiment to its results.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::results::Results;
use crate::lab::{Backlog, Experiment, Folder, Planned, Program, Retry, Shard, child};
use crate::{Error, Result, Stop, report};

/// What happens while an experiment runs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// What the user should know about the instances or the stored runs.
    Note(String),
    /// Sent before the first run and after each. The counts take in bounds, optima and audits.
    Progress {
        /// Runs that this call has saved.
        done: usize,
        /// Runs that it has to do in all.
        total: usize,
    },
}

/// A function that is told of each [`Event`], on any thread.
pub type Listener = Arc<dyn Fn(Event) + Send + Sync>;

/// Runs experiments. Each run is a process of its own, and the constructor says of which program.
#[derive(Clone)]
pub struct Runner {
    /// The result folder, if not `out/<the experiment's name>`.
    pub out: Option<PathBuf>,
    /// How many runs at once. At least 1.
    pub jobs: usize,
    /// Run again what ended as `error`, `invalid`, `time_limit` or `memory_limit`.
    pub retry_failed: bool,
    /// Run again what another build of this version computed.
    pub retry_other_builds: bool,
    /// When to break off. Finished runs stay saved.
    pub stop: Stop,
    /// Called as the experiment goes on.
    pub listener: Option<Listener>,
    program: Program,
}

impl Runner {
    /// Runs are done by the calling program, so nothing needs to be installed.
    ///
    /// Call this first in `main`. In a process that an experiment has started, it does the run and
    /// exits. Where `main` is not yours, as in a test, use [`command`](Self::command).
    pub fn this_program() -> Self {
        if let Some(status) = child::serve(&std::env::args_os().collect::<Vec<_>>()) {
            std::process::exit(status.into());
        }
        Self::of(Program::Running)
    }

    /// Runs are done by the `pathlab` command at `path`. A bare name is looked for on the PATH.
    ///
    /// # Errors
    /// If there is no such program, or its version is not this library's.
    pub fn command(path: impl AsRef<Path>) -> Result<Self> {
        Program::installed(path.as_ref()).map(Self::of)
    }

    /// For the Python package: `executable` with `arguments` acts as the command, by loading `code`.
    #[doc(hidden)]
    pub fn interpreted(executable: OsString, arguments: Vec<OsString>, code: OsString) -> Self {
        Self::of(Program::Other { executable, arguments, code })
    }

    fn of(program: Program) -> Self {
        Self {
            out: None,
            jobs: 1,
            retry_failed: false,
            retry_other_builds: false,
            stop: Stop::never(),
            listener: None,
            program,
        }
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// Runs what the result folder still lacks, and writes its report.
    ///
    /// # Errors
    /// If the experiment is faulty, the folder cannot be written, [`stop`](Self::stop) comes, or a
    /// proved bound is above the cost of checked routes. A run's own failure is only its `status`.
    pub fn run(&self, experiment: &Experiment) -> Result<Results> {
        if self.jobs == 0 {
            return Err(Error::Input("jobs must be at least 1".into()));
        }
        let tell = |event| self.listener.iter().for_each(|listener| listener(Event::clone(&event)));
        let note = |text| tell(Event::Note(text));
        let folder =
            Folder::for_results(self.out.as_ref().unwrap_or(&experiment.default_folder()))?;
        let planned = Planned::new(experiment)?;
        planned.notes.iter().cloned().for_each(note);

        let _lock = folder.wait_for(Shard::WHOLE, &self.stop, note)?;
        folder.adopt(&planned, self.jobs)?;
        let retry = Retry { failed: self.retry_failed, other_builds: self.retry_other_builds };
        let backlog = Backlog::new(&planned, &folder, &self.program, Shard::WHOLE, retry)?;
        backlog.notes().chain(backlog.warning()).for_each(note);
        let saved = AtomicUsize::new(0);
        let progress = |done| tell(Event::Progress { done, total: backlog.len() });
        progress(0);
        backlog
            .run(self.jobs, &self.stop, || progress(saved.fetch_add(1, Ordering::Relaxed) + 1))?;

        let report = report::write(&folder)?;
        match report.contradictions.first() {
            Some(first) => {
                Err(Error::Failed(format!("the results contradict each other: {first}")))
            }
            None => Ok(Results::of(folder.root(), &report.results)),
        }
    }
}
