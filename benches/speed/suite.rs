//! How a case is named, made and timed.

use std::cell::LazyCell;
use std::collections::HashSet;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Duration;

use criterion::{Criterion, SamplingMode};
use nix::time::ClockId;
use pathlab::formats::{ReadOptions, read_instance};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::{Algorithm, Instance, Options, Problem, Status};

use crate::curves::{Curve, along};

pub const DEPOT_PROBLEMS: [Problem; 2] = [Problem::Mdthpp, Problem::Gmdhpp];
pub const POINT_KINDS: [Kind; 2] = [Kind::Euclidean, Kind::Clustered];
/// One seed's search may be lucky, so a time of a seeded search is the mean over these.
pub const SEEDS: [u64; 3] = [1, 2, 3];

/// An instance that is made only if the filter lets its benchmark run.
#[derive(Clone)]
pub enum Case {
    Generated(Spec),
    File(PathBuf),
    /// With the numbers of points and depots.
    Along(Curve, Problem, usize, usize),
}

impl Case {
    pub fn random(kind: Kind, problem: Problem, n: usize, k: usize) -> Self {
        let mut spec = Spec::new(kind, n);
        (spec.problem, spec.k) = (Some(problem), Some(k));
        Self::Generated(spec)
    }

    /// Both kinds of points for each problem.
    pub fn on_points(problems: &[Problem], n: usize, k: usize) -> Vec<Self> {
        let kinds = |&problem| POINT_KINDS.map(|kind| Self::random(kind, problem, n, k));
        problems.iter().flat_map(kinds).collect()
    }

    /// The files in `instances/` that match `pattern`.
    pub fn shipped(pattern: &str) -> Vec<Self> {
        let project = glob::Pattern::escape(env!("CARGO_MANIFEST_DIR"));
        let paths = glob::glob(&format!("{project}/instances/{pattern}.tsp")).unwrap();
        let cases: Vec<Self> = paths.map(|path| Self::File(path.unwrap())).collect();
        assert!(!cases.is_empty(), "no instance matches {pattern}");
        cases
    }

    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.file_stem().unwrap().to_string_lossy().into_owned(),
            Self::Along(curve, problem, n, k) => format!("{problem}-{curve}-n{n}-k{k}"),
            Self::Generated(Spec { kind, problem, graph, n, k, .. }) => {
                let problem = problem.map_or(String::new(), |problem| format!("{problem}-"));
                let kind = graph.map_or(kind.to_string(), |graph| graph.to_string());
                let k = k.map_or(String::new(), |k| format!("-k{k}"));
                format!("{problem}{kind}-n{n}{k}")
            }
        }
    }

    pub fn instance(&self) -> Instance {
        match self {
            &Self::Along(curve, problem, n, k) => along(curve, problem, n, k),
            Self::Generated(spec) => generate(spec).unwrap(),
            Self::File(path) => read_instance(path, &ReadOptions::default()).unwrap().instance,
        }
    }
}

pub struct Suite {
    criterion: Criterion,
    ids: HashSet<String>,
    /// The process's CPU time, which other programs disturb far less than the wall's.
    pub clock: ClockId,
}

impl Suite {
    pub fn new() -> Self {
        // The fewest samples that Criterion allows, since one run can take seconds.
        let criterion = Criterion::default()
            .sample_size(10)
            .nresamples(10_000)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(500))
            .configure_from_args();
        Self { criterion, ids: HashSet::new(), clock: ClockId::CLOCK_PROCESS_CPUTIME_ID }
    }

    /// Times `work` on what `prepare` makes of each case, as the mean over `seeds`.
    ///
    /// The ids are `group/case`. Each run gets a fresh copy of its input, since an instance
    /// remembers the graph distances that it has found.
    pub fn time_on<Input: Clone, Output>(
        &mut self,
        group: &str,
        cases: &[Case],
        seeds: &[u64],
        prepare: impl Fn(Instance) -> Input,
        work: impl Fn(&Input, u64) -> Output,
    ) {
        let clock = self.clock;
        let now = || Duration::from(clock.now().unwrap());
        let mut benchmarks = self.criterion.benchmark_group(group);
        benchmarks.sampling_mode(SamplingMode::Flat);
        for case in cases {
            let id = format!("{group}/{}", case.name());
            assert!(self.ids.insert(id.clone()), "two benchmarks are called {id}");
            let input = LazyCell::new(|| prepare(case.instance()));
            let run = |&seed: &u64| {
                let (copy, start) = (Input::clone(&input), now());
                black_box(work(&copy, seed));
                now() - start
            };
            benchmarks.bench_function(case.name(), |bencher| {
                bencher.iter_custom(|rounds| {
                    (0..rounds).flat_map(|_| seeds).map(run).sum::<Duration>() / seeds.len() as u32
                })
            });
        }
    }

    /// Times work that takes no seed.
    pub fn time<T>(&mut self, group: &str, cases: &[Case], work: impl Fn(&Instance) -> T) {
        self.time_on(group, cases, &[1], |instance| instance, |instance, _| work(instance));
    }

    pub fn algorithm(&mut self, algorithm: Algorithm, cases: &[Case]) {
        self.algorithm_with(algorithm, "", cases, &Options::default());
    }

    /// The group is the algorithm's name and `suffix`, so that the name finds all its benchmarks.
    pub fn algorithm_with(
        &mut self,
        algorithm: Algorithm,
        suffix: &str,
        cases: &[Case],
        options: &Options,
    ) {
        let is_search = matches!(algorithm, Algorithm::Exact | Algorithm::LocalSearch);
        let seeds = if is_search { &SEEDS[..] } else { &SEEDS[..1] };
        let solve = |instance: &Instance, seed| {
            let mut options = options.clone();
            options.seed = seed;
            let solution = pathlab::solve(instance, algorithm, &options).unwrap();
            assert!(algorithm != Algorithm::Exact || solution.status() == Status::Optimal);
        };
        self.time_on(&format!("{algorithm}{suffix}"), cases, seeds, |instance| instance, solve);
    }

    pub fn finish(self) {
        self.criterion.final_summary();
    }
}
