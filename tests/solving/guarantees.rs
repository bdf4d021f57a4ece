//! The algorithms of `docs/guarantees.md`, as a user of the library sees them.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pathlab::formats::{ReadOptions, read_instance};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::{
    Algorithm, Costs, Error, Instance, Options, Problem, Roles, Solution, Status, Stop, Triangle,
    solve,
};

const ALL: [Algorithm; 4] =
    [Algorithm::OneMatching, Algorithm::LongEdges, Algorithm::BestOfMany, Algorithm::MaxEntropy];

fn options(set: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.samples = 30;
    set(&mut options);
    options
}

fn run(instance: &Instance, algorithm: Algorithm) -> Solution {
    solve(instance, algorithm, &options(|_| ())).unwrap()
}

fn points(n: usize, k: usize, salesmen: Option<usize>) -> Instance {
    let mut spec = Spec::new(Kind::Euclidean, n);
    (spec.k, spec.salesmen) = (Some(k), salesmen);
    generate(&spec).unwrap()
}

fn applicable(instance: &Instance) -> impl Iterator<Item = Algorithm> {
    let all = ALL.into_iter().chain([Algorithm::FarEnds]);
    all.filter(|algorithm| algorithm.why_inapplicable(instance).is_none())
}

/// The instances of a folder, with the optima that its `expected.csv` states.
fn with_optima(folder: &str) -> Vec<(Instance, f64)> {
    #[derive(serde::Deserialize)]
    struct Row {
        file: String,
        optimum: f64,
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let read = |Row { file, optimum }| {
        (read_instance(&folder.join(file), &ReadOptions::default()).unwrap().instance, optimum)
    };
    let mut table = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    table.deserialize().map(Result::unwrap).map(read).collect()
}

#[test]
fn the_records_counterexamples_and_references_are_solved_within_the_guarantees() {
    let folders = ["instances/records", "instances/claims", "tests/data/reference"];
    for (instance, optimum) in folders.into_iter().flat_map(with_optima) {
        for algorithm in applicable(&instance) {
            let (solution, case) = (run(&instance, algorithm), (instance.name(), algorithm));
            let claimed = algorithm.claimed_ratio(&instance);
            let promised = claimed.filter(|_| instance.triangle() == Triangle::Holds);
            assert_eq!(solution.guarantee(), promised, "{case:?}");
            assert!(promised.is_none_or(|r| solution.cost() as f64 <= r * optimum), "{case:?}");
            assert!(solution.lower_bound().unwrap() as f64 <= optimum, "{case:?}");
        }
    }
}

#[test]
fn the_guarantees_are_those_of_the_documentation() {
    for (k, salesmen, ratio) in [
        (1, None, 5.0 / 3.0),
        (3, None, 13.0 / 7.0),
        (5, Some(1), 1.5),
        (5, Some(2), 1.5),
        (5, Some(4), 15.0 / 8.0),
        (3, Some(3), 1.5),
        (5, Some(5), 7.0 / 4.0),
    ] {
        let instance = points(20, k, salesmen);
        assert_eq!(run(&instance, Algorithm::OneMatching).guarantee(), Some(ratio));
        let solution = solve(&instance, Algorithm::LongEdges, &options(|o| o.epsilon = 0.25));
        let base = if salesmen.is_some() { 1.5 } else { 5.0 / 3.0 };
        assert_eq!(solution.unwrap().guarantee(), Some(base + 0.25));
    }
}

#[test]
fn far_ends_promises_eight_fifths_of_the_lp_or_less() {
    for (p, ratio) in [(1, 1.5), (2, 1.5), (3, 11.0 / 7.0), (4, 1.6), (5, 1.6), (12, 1.6)] {
        let instance = points(60, 12, Some(p));
        let solution = run(&instance, Algorithm::FarEnds);
        let lp = pathlab::bound(&instance, pathlab::Bound::Lagrangian, &Stop::never()).unwrap();
        assert_eq!(
            (solution.guarantee(), solution.lower_bound()),
            (Some(ratio), Some(lp.ceil() as i64))
        );
        assert!(solution.walk_cost().unwrap() as f64 <= ratio * lp);
    }
}

/// With p = 3 < k, `one-matching` is not within 2 - 1/p.
#[test]
fn one_matching_reaches_seven_quarters_with_three_of_six_depots() {
    let claims = with_optima("instances/records");
    let (instance, optimum) =
        claims.iter().find(|(it, _)| it.salesmen() == 3 && it.k() == 6).unwrap();
    assert_eq!(run(instance, Algorithm::OneMatching).cost() as f64 / optimum, 1.75);
}

/// No bound for the whole instance can certify 5/3 where the LP's gap is larger.
#[test]
fn long_edges_branches_only_where_it_must() {
    assert_eq!(run(&points(300, 5, None), Algorithm::LongEdges).nodes(), Some(1));
    let bridge = generate(&Spec::new(Kind::EvenBridge, 20)).unwrap();
    let solution = solve(&bridge, Algorithm::LongEdges, &options(|o| o.epsilon = 0.0)).unwrap();
    assert!(3 * solution.cost() > 5 * solution.lower_bound().unwrap());
    assert_eq!(solution.guarantee(), Some(5.0 / 3.0));
}

#[test]
fn the_steps_add_up_to_the_walk_and_the_best_is_at_most_the_mean() {
    for instance in [points(120, 1, None), points(120, 4, None), points(120, 4, Some(4))] {
        for algorithm in applicable(&instance) {
            let solution = run(&instance, algorithm);
            let steps = solution.steps().unwrap();
            let edges = steps.forest.iter().chain(&steps.matching);
            let drawn = Some(edges.map(|&(u, v)| instance.cost(u, v)).sum());
            // The cheapest routes of far-ends need not come from its shortest walks.
            let has_shorter = algorithm == Algorithm::FarEnds && solution.walk_cost() < drawn;
            assert!(drawn == solution.walk_cost() || has_shorter);
            let mixes = matches!(algorithm, Algorithm::BestOfMany | Algorithm::MaxEntropy);
            assert_eq!(solution.mixture().is_some(), mixes);
            if let Some(mixture) = solution.mixture() {
                assert!(mixture.forests > 1 && (solution.cost() as f64) < mixture.mean_cost);
                assert!(mixture.mean_cost < mixture.mean_walk_cost);
            }
        }
    }
}

#[test]
fn the_seed_and_the_number_of_samples_fix_the_trees() {
    let instance = points(120, 1, None);
    let draw = |seed, samples| {
        let options = options(|o| (o.seed, o.samples) = (seed, samples));
        solve(&instance, Algorithm::MaxEntropy, &options).unwrap()
    };
    assert_eq!(draw(1, 7), draw(1, 7));
    assert_ne!(draw(1, 7).mixture(), draw(2, 7).mixture());
    assert_eq!(draw(1, 7).mixture().unwrap().forests, 7);
    assert_eq!(draw(3, 1).mixture().unwrap().mean_cost, draw(3, 1).cost() as f64);
}

#[test]
fn an_algorithm_that_does_not_apply_names_one_that_does() {
    let graph = generate(&Spec::new(Kind::Graphic, 12)).unwrap();
    assert_eq!(graph.problem(), Problem::Kgptsp);
    for (instance, algorithm, advice) in [
        (graph.clone(), Algorithm::FarEnds, "hoogeveen"),
        (graph, Algorithm::LongEdges, "one-matching"),
        (points(9, 2, None), Algorithm::FarEnds, "long-edges"),
        (points(9, 2, None), Algorithm::MaxEntropy, "best-of-many"),
        (points(9, 3, Some(2)), Algorithm::MaxEntropy, "best-of-many"),
    ] {
        let error = solve(&instance, algorithm, &Options::default()).unwrap_err();
        assert!(matches!(&error, Error::Input(text) if text.contains(advice)), "{error}");
    }
}

#[test]
fn the_smallest_instances_and_costs_of_zero_are_solved() {
    for roles in [
        Roles::Tour { start: 0 },
        Roles::Path,
        Roles::Mdthpp { depots: vec![0], terminals: vec![2] },
        Roles::Gmdhpp { depots: vec![0, 1], salesmen: 2 },
        Roles::Gmdhpp { depots: vec![0, 1], salesmen: 1 },
    ] {
        let instance = Instance::new("zeros", Costs::from_fn(3, |_, _| 0).unwrap(), roles).unwrap();
        applicable(&instance).for_each(|a| assert_eq!(run(&instance, a).status(), Status::Optimal));
    }
    let mut spec = Spec::new(Kind::Graphic, 4);
    spec.k = Some(4);
    let standing = generate(&spec).unwrap();
    applicable(&standing).for_each(|algorithm| assert_eq!(run(&standing, algorithm).cost(), 0));
}

#[test]
fn a_stopped_run_has_routes_and_no_guarantee() {
    let instance = points(120, 1, None);
    for algorithm in ALL {
        let at_once = options(|o| o.stop = Stop::after(Duration::ZERO));
        let solution = solve(&instance, algorithm, &at_once).unwrap();
        assert_eq!((solution.status(), solution.guarantee()), (Status::TimeLimit, None));
    }
    for algorithm in [Algorithm::BestOfMany, Algorithm::MaxEntropy] {
        let flag = Arc::new(AtomicBool::new(false));
        let after_one_forest = options(|options| {
            options.stop = Stop::never().or_when(flag.clone());
            options.observer =
                Some(Arc::new(move |at| flag.store(at.steps >= 1, Ordering::Relaxed)));
        });
        let solution = solve(&instance, algorithm, &after_one_forest).unwrap();
        assert_eq!((solution.status(), solution.guarantee()), (Status::TimeLimit, None));
        assert_eq!(solution.mixture().unwrap().forests, 1);
    }
}
