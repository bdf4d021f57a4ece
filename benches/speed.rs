//! Criterion benchmarks, on one thread. `docs/performance.md` has the targets and the method.
#![allow(missing_docs)]

use std::path::Path;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, criterion_group, criterion_main};
use pathlab::formats::{ReadOptions, parse_instance, read_instance, write_instance};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::internals::min_cost_matching;
use pathlab::{Algorithm, Bound, Instance, Options, Problem, Status, Stop};

const DEPOT_PROBLEMS: [Problem; 2] = [Problem::Mdthpp, Problem::Gmdhpp];
const POINT_KINDS: [Kind; 2] = [Kind::Euclidean, Kind::Clustered];

fn generated(kind: Kind, problem: Problem, n: usize, k: usize, seed: u64) -> Instance {
    let mut spec = Spec::new(kind, n);
    (spec.problem, spec.k, spec.seed) = (Some(problem), Some(k), seed);
    generate(&spec).unwrap().renamed(format!("{problem}-{kind}-n{n}"))
}

/// Both kinds of points for each problem, with five depots.
fn on_points(problems: &[Problem], n: usize) -> Vec<Instance> {
    let kinds = |&problem| POINT_KINDS.map(|kind| generated(kind, problem, n, 5, 1));
    problems.iter().flat_map(kinds).collect()
}

fn speed_set() -> Vec<Instance> {
    let pattern =
        format!("{}/instances/speed/*.tsp", glob::Pattern::escape(env!("CARGO_MANIFEST_DIR")));
    let read = |path: glob::GlobResult| {
        read_instance(&path.unwrap(), &ReadOptions::default()).unwrap().instance
    };
    glob::glob(&pattern).unwrap().map(read).collect()
}

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group
}

/// Each run gets a fresh copy, since an instance remembers the graph distances that it has found.
fn time<T>(
    criterion: &mut Criterion,
    name: &str,
    instances: &[Instance],
    work: impl Fn(&Instance) -> T,
) {
    let mut group = group(criterion, name);
    for instance in instances {
        group.bench_function(instance.name(), |bencher| {
            bencher.iter_batched_ref(
                || instance.clone(),
                |copy| work(copy),
                criterion::BatchSize::PerIteration,
            )
        });
    }
}

fn time_algorithm(criterion: &mut Criterion, algorithm: Algorithm, instances: &[Instance]) {
    let solve =
        |instance: &Instance| pathlab::solve(instance, algorithm, &Options::default()).unwrap();
    time(criterion, &algorithm.to_string(), instances, solve);
}

fn bounds(criterion: &mut Criterion) {
    for (bound, n) in [(Bound::Forest, 1000), (Bound::Clp, 400), (Bound::Lagrangian, 1000)] {
        let compute =
            |instance: &Instance| pathlab::bound(instance, bound, &Stop::never()).unwrap();
        time(criterion, &bound.to_string(), &on_points(&DEPOT_PROBLEMS, n), compute);
    }
}

fn matching(criterion: &mut Criterion) {
    time(criterion, "matching", &on_points(&[Problem::Gmdhpp], 1995), |instance| {
        min_cost_matching(instance.vertex_count(), 0, |u, v| instance.cost(u, v))
    });
}

fn approximations(criterion: &mut Criterion) {
    let thousand = on_points(&DEPOT_PROBLEMS, 1000);
    let graph = |n| generated(Kind::Graphic, Problem::Kgptsp, n, 2, 1);
    time_algorithm(criterion, Algorithm::DoubleTree, &thousand);
    let large =
        [thousand.clone(), on_points(&[Problem::Gmdhpp], 10_000), vec![graph(2000)]].concat();
    time_algorithm(criterion, Algorithm::Hoogeveen, &large);

    // `paper` stops early only at a lower bound, so a graph on which it misses that runs all sets.
    let mut graphs = (1..).map(|seed| generated(Kind::Graphic, Problem::Kgptsp, 40, 2, seed));
    let misses_bound = |graph: &Instance| {
        let solution = pathlab::solve(graph, Algorithm::Paper, &Options::default());
        solution.unwrap().status() != Status::Optimal
    };
    time_algorithm(
        criterion,
        Algorithm::Paper,
        &[thousand, graphs.find(misses_bound).into_iter().collect()].concat(),
    );
    time_algorithm(criterion, Algorithm::LocalSearch, &speed_set());
}

fn exact(criterion: &mut Criterion) {
    time_algorithm(criterion, Algorithm::Exact, &speed_set());
    time_algorithm(criterion, Algorithm::Milp, &on_points(&DEPOT_PROBLEMS, 40));
}

fn reading(criterion: &mut Criterion) {
    let mut group = group(criterion, "reading");
    for n in [10_000, 100_000] {
        let text = write_instance(&generated(Kind::Euclidean, Problem::Gmdhpp, n, 5, 1));
        let read =
            || parse_instance(&text, Path::new("points.tsp"), &ReadOptions::default()).unwrap();
        group.bench_function(format!("n{n}"), |bencher| bencher.iter(read));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_secs(1));
    targets = bounds, matching, approximations, exact, reading
}
criterion_main!(benches);
