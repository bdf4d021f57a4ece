//! The cases at size. All together take hours, so give a filter.

use itertools::iproduct;
use nix::time::ClockId;
use pathlab::generate::{GraphKind, Kind, Placement, Spec};
use pathlab::{Algorithm, Bound, Options, Problem, Stop};

use crate::curves::Curve;
use crate::quick::walks;
use crate::suite::{Case, DEPOT_PROBLEMS, Suite};

pub fn all(suite: &mut Suite) {
    forests_and_matchings(suite);
    roundings(suite);
    large_gaps(suite);
    exact_at_size(suite);
    many_depots(suite);
    lines(suite);
    far_ends(suite);
}

/// Targets: at 100,000 points `gmdhpp` in 20 s and `mdthpp` in 60 s, in 1 GiB, and at most thirty
/// times as long as at 10,000; `paper` with 50 depots in 3 s.
fn forests_and_matchings(suite: &mut Suite) {
    for n in [10_000, 100_000] {
        suite.algorithm(Algorithm::Hoogeveen, &Case::on_points(&DEPOT_PROBLEMS, n, 5));
    }
    for (algorithm, n) in [(Algorithm::Hoogeveen, 10_000), (Algorithm::Paper, 1000)] {
        suite.algorithm(algorithm, &Case::on_points(&[Problem::Mdthpp], n, 50));
    }
}

fn roundings(suite: &mut Suite) {
    suite.algorithm(Algorithm::BestOfMany, &Case::on_points(&DEPOT_PROBLEMS, 1000, 5));
    for (problem, k) in [(Problem::Mdthpp, 1), (Problem::Gmdhpp, 5)] {
        suite.algorithm(Algorithm::MaxEntropy, &Case::on_points(&[problem], 1000, k));
    }
}

/// Targets: 3 s for each family, and 10 s for each graph.
fn large_gaps(suite: &mut Suite) {
    use Kind::{Comb, EvenBridge, OppositeEnds, ThreePaths, UnevenBridge};
    let families = [OppositeEnds, ThreePaths, Comb, EvenBridge, UnevenBridge];
    suite.algorithm(Algorithm::Exact, &families.map(|kind| Case::Generated(Spec::new(kind, 1000))));
    let graphs = iproduct!([GraphKind::SubdividedCubic, GraphKind::Sparse], [1, 3]);
    let graphs: Vec<Case> = graphs.map(|(graph, k)| walks(graph, 400, k)).collect();
    suite.algorithm(Algorithm::Exact, &graphs);
}

/// Targets: 30 s at 1,000 destinations; 10 minutes at 2,000, with two threads 1.6 times as fast as
/// one. Threads are compared by the wall's clock.
fn exact_at_size(suite: &mut Suite) {
    let files = ["speed/*-euclidean-n200", "speed/*-n400"];
    suite.algorithm(Algorithm::Exact, &files.map(Case::shipped).concat());
    let usual = std::mem::replace(&mut suite.clock, ClockId::CLOCK_MONOTONIC);
    for (n, threads) in iproduct!([1000, 2000], [1, 2]) {
        let mut options = Options::default();
        options.threads = threads;
        let cases = Case::on_points(&DEPOT_PROBLEMS, n, 5);
        suite.algorithm_with(
            Algorithm::Exact,
            &format!("-wall-threads-{threads}"),
            &cases,
            &options,
        );
    }
    suite.clock = usual;
}

/// Targets: `lagrangian` in 1 s, and at 10,000 destinations in 60 s and 1 GiB; `clp` in 5 s; `exact`
/// in 30 s.
fn many_depots(suite: &mut Suite) {
    let spread = |n, k| Case::random(Kind::Euclidean, Problem::Mdthpp, n, k);
    let mut opposite = Spec::new(Kind::Euclidean, 500);
    (opposite.k, opposite.placement) = (Some(20), Some(Placement::Opposite));
    let cases = [spread(1000, 100), Case::Generated(opposite), spread(10_000, 500)];
    for (bound, cases) in [(Bound::Lagrangian, &cases[..]), (Bound::Clp, &cases[..1])] {
        suite.time(&format!("{bound}-many-depots"), cases, |instance| {
            pathlab::bound(instance, bound, &Stop::never()).unwrap()
        });
    }
    suite.algorithm_with(Algorithm::Exact, "-many-depots", &cases[..2], &Options::default());
}

/// Targets: `exact` within 0.01% in 3 s, and `lagrangian` in 1 s.
fn lines(suite: &mut Suite) {
    let shapes = iproduct!([Curve::Slanted, Curve::Noisy, Curve::Arc], DEPOT_PROBLEMS, [2, 5]);
    let cases = shapes.map(|(curve, problem, k)| Case::Along(curve, problem, 300, k));
    suite.algorithm_with(
        Algorithm::Exact,
        "-lines",
        &cases.collect::<Vec<_>>(),
        &Options::default(),
    );
    suite.time(
        "lagrangian-lines",
        &[Case::Along(Curve::Slanted, Problem::Mdthpp, 1000, 1)],
        |instance| pathlab::bound(instance, Bound::Lagrangian, &Stop::never()).unwrap(),
    );
}

/// Targets: 5 s with 50 depots, and at 100,000 points 60 s and 1 GiB.
fn far_ends(suite: &mut Suite) {
    for (n, k) in [(1000, 50), (100_000, 5)] {
        suite.algorithm(Algorithm::FarEnds, &Case::on_points(&[Problem::Gmdhpp], n, k));
    }
}
