//! The experiment file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use strum::VariantArray;
use toml::Spanned;

use super::syntax;
use super::tuning::Tuning;
use crate::formats::{self, Decimal, Format, Symmetric};
use crate::generate::{GraphKind, Kind, Placement};
use crate::lab::names::file_safe;
use crate::{Algorithm, Bound, Cost, Error, Instance, Label, Options, Problem, Result, Ties};

/// A year, in seconds.
const LONGEST_TIME_LIMIT: f64 = 365.0 * 86_400.0;

/// Instances and what to run on them, as an experiment file states it.
pub struct Experiment {
    pub(in crate::lab) path: PathBuf,
    /// The absolute folder from which the file's own paths count.
    pub(in crate::lab) base: PathBuf,
    pub(in crate::lab) text: String,
    pub(in crate::lab) settings: Settings,
    pub(in crate::lab) functions: Vec<Function>,
}

/// A solver that is a function of the program that runs the experiment.
pub(in crate::lab) struct Function {
    pub(in crate::lab) name: String,
    /// Calls it, given two more arguments: the instance's file and the file for the result.
    pub(in crate::lab) command: Vec<OsString>,
    pub(super) version: String,
}

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(in crate::lab) struct Settings {
    pub(super) name: Option<String>,
    pub(super) seed: u64,
    /// Seconds a run.
    pub(super) time_limit: Spanned<f64>,
    /// MiB a run.
    pub(super) memory_limit: Spanned<u64>,
    pub(super) algorithms: Vec<Algorithm>,
    pub(super) ties: Vec<Ties>,
    pub(super) gap: Option<Vec<f64>>,
    pub(super) effort: Option<Vec<f64>>,
    pub(super) epsilon: Option<Vec<f64>>,
    pub(super) samples: Option<Vec<usize>>,
    pub(super) bounds: Vec<Bound>,
    pub(super) optimum: bool,
    pub(super) audit: bool,
    pub(in crate::lab) instances: Vec<Spanned<Block>>,
    pub(super) solvers: Vec<Spanned<Solver>>,
    pub(in crate::lab) slurm: Slurm,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            name: None,
            seed: 1,
            time_limit: Spanned::new(0..0, 60.0),
            memory_limit: Spanned::new(0..0, 4096),
            algorithms: Vec::new(),
            ties: Vec::new(),
            gap: None,
            effort: None,
            epsilon: None,
            samples: None,
            bounds: Bound::VARIANTS.to_vec(),
            optimum: true,
            audit: false,
            instances: Vec::new(),
            solvers: Vec::new(),
            slurm: Slurm::default(),
        }
    }
}

impl Settings {
    fn tunings(&self) -> Vec<Tuning> {
        Tuning::listed([&self.gap, &self.effort, &self.epsilon], &self.samples)
    }

    /// The values with which `algorithm` runs on the instances of `block`. `None` is the default.
    pub(super) fn tunings_of(&self, algorithm: Algorithm, block: &Block) -> Vec<Option<Tuning>> {
        let wanted = |tunings: Vec<Tuning>| -> Vec<_> {
            let own = tunings.into_iter().filter(|tuning| tuning.is_for(algorithm));
            own.map(Tuning::unless_default).collect()
        };
        let lists = [block.tunings(), self.tunings()].map(wanted);
        lists.into_iter().find(|list| !list.is_empty()).unwrap_or(vec![None])
    }

    /// Why one of `tunings` means nothing, or has no effect on any of `blocks`.
    fn tuning_fault(&self, tunings: Vec<Tuning>, blocks: &[Spanned<Block>]) -> Option<String> {
        let lists = blocks.iter().map(|block| block.get_ref().algorithms.as_ref());
        let running: Vec<_> = lists.flat_map(|list| list.unwrap_or(&self.algorithms)).collect();
        tunings.into_iter().find_map(|tuning| {
            let (key, owner) = tuning.names();
            if !running.iter().any(|&&algorithm| tuning.is_for(algorithm)) {
                return Some(format!(
                    "`{key}` is for {owner}, which is not among the `algorithms`"
                ));
            }
            tuning.set_in(Options::default()).check().err().map(|error| error.to_string())
        })
    }
}

/// One `[[instances]]` table.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::lab) struct Block {
    /// Instances from memory, which have a table of their own with no key in it.
    #[serde(skip)]
    pub(super) given: Vec<Instance>,

    pub(super) problem: Option<Vec<Problem>>,
    pub(super) salesmen: Option<Vec<usize>>,

    pub(super) generator: Option<Vec<Kind>>,
    pub(super) n: Option<Vec<usize>>,
    pub(super) k: Option<Vec<usize>>,
    pub(super) placement: Option<Vec<Placement>>,
    pub(super) graph: Option<Vec<GraphKind>>,
    pub(super) ear_lengths: Option<Vec<usize>>,
    pub(super) c: Option<Vec<Cost>>,
    pub(super) repeats: Option<usize>,

    pub(super) files: Option<Vec<String>>,
    pub(super) format: Option<Format>,
    pub(super) depots: Option<Vec<Label>>,
    pub(super) terminals: Option<Vec<Label>>,
    pub(super) largest_component: Option<bool>,
    pub(super) metric_closure: Option<bool>,
    pub(super) ignore_weights: Option<bool>,
    pub(super) decimal: Option<Decimal>,
    pub(super) index: Option<usize>,
    pub(super) destinations: Option<Vec<Label>>,
    pub(super) symmetric: Option<Symmetric>,
    pub(super) columns: Option<Vec<String>>,
    pub(super) header: Option<bool>,

    pub(super) algorithms: Option<Vec<Algorithm>>,
    pub(super) ties: Option<Vec<Ties>>,
    pub(super) gap: Option<Vec<f64>>,
    pub(super) effort: Option<Vec<f64>>,
    pub(super) epsilon: Option<Vec<f64>>,
    pub(super) samples: Option<Vec<usize>>,
    pub(super) bounds: Option<Vec<Bound>>,
    pub(super) optimum: Option<bool>,
    pub(super) audit: Option<bool>,
}

impl Block {
    fn tunings(&self) -> Vec<Tuning> {
        Tuning::listed([&self.gap, &self.effort, &self.epsilon], &self.samples)
    }
}

/// One `[[solvers]]` table.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Solver {
    pub(super) name: String,
    pub(super) command: Vec<String>,
    /// Changed by the user when the solver has changed in a way that its files do not show.
    pub(super) version: Option<String>,
}

/// The `[slurm]` table.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(in crate::lab) struct Slurm {
    pub(in crate::lab) shards: Option<std::num::NonZeroUsize>,
    pub(in crate::lab) at_once: Option<std::num::NonZeroUsize>,
    pub(in crate::lab) jobs: Option<std::num::NonZeroUsize>,
    pub(in crate::lab) partition: Option<String>,
    pub(in crate::lab) time: Option<String>,
    pub(in crate::lab) options: Vec<String>,
}

impl Experiment {
    /// Reads the file. Its paths count from `base`, or else from its own folder.
    ///
    /// # Errors
    /// [`Error::File`], with the line and the cause.
    pub fn read(path: &Path, base: Option<&Path>) -> Result<Self> {
        Self::new(formats::read_text(path)?, path, base, Vec::new())
    }

    /// The experiment that `text` would be in a file at `origin`, on its own instances and then on
    /// `instances`.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn parse(text: &str, origin: &Path, instances: Vec<Instance>) -> Result<Self> {
        Self::new(text.to_owned(), origin, None, instances)
    }

    fn new(text: String, path: &Path, base: Option<&Path>, given: Vec<Instance>) -> Result<Self> {
        let base = base.or(path.parent()).unwrap_or(path).join(".");
        let mut settings: Settings = syntax::parse(&text, path)?;
        if !given.is_empty() {
            settings.instances.push(Spanned::new(0..0, Block { given, ..Block::default() }));
        }
        let experiment = Self {
            path: path.to_owned(),
            base: std::path::absolute(&base).map_err(Error::io(&base))?.components().collect(),
            text,
            settings,
            functions: Vec::new(),
        };
        experiment.check()?;
        Ok(experiment)
    }

    /// For the Python package: adds a solver that counts as changed when `version` does.
    ///
    /// `command` also gets the seed, the time limit, the instance's file and the file to write.
    #[doc(hidden)]
    pub fn add_function(&mut self, name: String, mut command: Vec<OsString>, version: String) {
        let Settings { seed, time_limit, .. } = &self.settings;
        command.extend([seed.to_string().into(), time_limit.get_ref().to_string().into()]);
        self.text += &format!("\n# The solver {name:?} is a function, of version {version}.\n");
        self.functions.push(Function { name, command, version });
    }

    fn check(&self) -> Result<()> {
        let Settings { time_limit, memory_limit, instances, .. } = &self.settings;
        if !(*time_limit.get_ref() > 0.0 && *time_limit.get_ref() <= LONGEST_TIME_LIMIT) {
            return Err(self.fault(time_limit, "time_limit is in seconds: above 0, up to a year"));
        }
        if *memory_limit.get_ref() == 0 {
            return Err(self.fault(memory_limit, "memory_limit is in MiB, and must be above 0"));
        }
        if instances.is_empty() {
            let cause = "there is no [[instances]] table; `pathlab init` writes an example";
            return Err(Error::in_file(&self.path, None, cause));
        }
        if let Some(cause) = self.settings.tuning_fault(self.settings.tunings(), instances) {
            return Err(Error::in_file(&self.path, None, cause));
        }
        instances.iter().try_for_each(|table| {
            let own = table.get_ref().tunings();
            let fault = self.settings.tuning_fault(own, std::slice::from_ref(table));
            fault.map_or(Ok(()), |cause| Err(self.fault(table, cause)))
        })
    }

    /// The `name` in the file, or else the file's own.
    pub(crate) fn name(&self) -> String {
        let stem = || self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        self.settings.name.clone().unwrap_or_else(stem)
    }

    /// Where results go unless the user says otherwise.
    pub(crate) fn default_folder(&self) -> PathBuf {
        Path::new("out").join(file_safe(&self.name()))
    }

    /// An error at the line where `part` of the file starts.
    pub(in crate::lab) fn fault<T>(&self, part: &Spanned<T>, cause: impl ToString) -> Error {
        let span = Some(part.span()).filter(|span| !span.is_empty());
        Error::in_file(&self.path, span.map(|span| syntax::line_at(&self.text, span.start)), cause)
    }
}
