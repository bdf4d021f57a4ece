//! Time limits, size limits, and the limits of floating point. No test here is timed.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pathlab::formats::{ReadOptions, read_instance};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::{
    Algorithm, Bound, Costs, Error, Graph, Instance, Options, Problem, Progress, Roles, Solution,
    Status, Stop, bound, solve,
};
use strum::VariantArray;

fn fault(name: &str) -> Instance {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/solving/faults").join(name);
    read_instance(&path, &ReadOptions::default()).unwrap().instance
}

fn generated(kind: Kind, problem: Problem, n: usize, k: usize) -> Instance {
    let mut spec = Spec::new(kind, n);
    (spec.problem, spec.k) = (Some(problem), Some(k));
    generate(&spec).unwrap()
}

fn of_each_problem(n: usize) -> [Instance; 3] {
    [
        generated(Kind::Clustered, Problem::Mdthpp, n, 4),
        generated(Kind::Clustered, Problem::Gmdhpp, n, 4),
        generated(Kind::Graphic, Problem::Kgptsp, n, 4),
    ]
}

fn solved(instance: &Instance, algorithm: Algorithm, stop: Stop) -> pathlab::Result<Solution> {
    let mut options = Options::default();
    options.stop = stop;
    solve(instance, algorithm, &options)
}

fn stops_that_are_due() -> [Stop; 2] {
    [Stop::after(Duration::ZERO), Stop::never().or_when(Arc::new(AtomicBool::new(true)))]
}

#[test]
fn every_algorithm_heeds_a_stop_from_the_start() {
    for instance in of_each_problem(300) {
        let good = solved(&instance, Algorithm::Hoogeveen, Stop::never()).unwrap();
        for &algorithm in Algorithm::VARIANTS {
            // Doubling a spanning tree of a graph has no step that could take long.
            let is_linear = algorithm == Algorithm::DoubleTree && instance.graph().is_some();
            if is_linear || algorithm.why_inapplicable(&instance).is_some() {
                continue;
            }
            let context = format!("{algorithm} on {}", instance.problem());
            for stop in stops_that_are_due() {
                let solution = solved(&instance, algorithm, stop).expect(&context);
                let outcome = (solution.status(), solution.guarantee());
                assert_eq!(outcome, (Status::TimeLimit, None), "{context}");
                assert!(solution.lower_bound().expect(&context) <= good.cost(), "{context}");
                assert!(solution.cost() <= 3 * good.cost(), "{context}");
            }
        }
    }
}

#[test]
fn every_bound_heeds_a_stop_from_the_start() {
    for instance in of_each_problem(100) {
        for (&name, stop) in Bound::VARIANTS.iter().zip(stops_that_are_due().iter().cycle()) {
            match bound(&instance, name, stop) {
                Ok(value) => {
                    assert_eq!(
                        (name, instance.problem(), value),
                        (Bound::Forest, Problem::Kgptsp, 96.0)
                    );
                }
                Err(error) => assert!(matches!(error, Error::Stopped), "{error}"),
            }
        }
    }
}

#[test]
fn paper_on_a_graph_does_not_finish_its_first_set_after_a_stop() {
    let instance = generated(Kind::Graphic, Problem::Kgptsp, 400, 2);
    let solution = solved(&instance, Algorithm::Paper, Stop::after(Duration::ZERO)).unwrap();
    assert!(solution.notes().iter().any(|note| note.contains("before the first set")));
}

#[test]
fn the_forest_of_a_long_path_needs_no_distances() {
    let path = |n| Costs::from_graph(Graph::new(n, (1..n).map(|v| (v - 1, v))).unwrap()).unwrap();
    let walks = Instance::new("", path(100_000), Roles::Kgptsp { salesmen: 3 }).unwrap();
    assert_eq!(bound(&walks, Bound::Forest, &Stop::never()).unwrap(), 99_997.0);
    let tour = Instance::new("", path(20_001), Roles::Tour { start: 0 }).unwrap();
    assert!(matches!(bound(&tour, Bound::Forest, &Stop::never()), Err(Error::TooLarge(_))));
}

#[test]
fn a_limit_on_size_leaves_room_for_a_few_depots() {
    let is_refused = |n, k| {
        let instance = generated(Kind::Euclidean, Problem::Mdthpp, n, k);
        let outcome = solved(&instance, Algorithm::Milp, Stop::after(Duration::ZERO));
        outcome.inspect_err(|error| assert!(matches!(error, Error::TooLarge(_)))).is_err()
    };
    assert!(!is_refused(1000, 50));
    assert!(is_refused(1001, 1) && is_refused(1000, 51));
}

#[test]
fn milp_claims_no_more_than_its_tolerances_can_tell() {
    let optimum = 899_999_999_268;
    let solution =
        solved(&fault("milp-false-optimal.tsp"), Algorithm::Milp, Stop::never()).unwrap();
    assert!(solution.lower_bound().unwrap() <= optimum && optimum <= solution.cost());
    assert_eq!(solution.guarantee().is_some(), solution.status() == Status::Optimal);
}

/// Runs `milp`, and interrupts it when it reports this round.
fn milp_until_round(instance: &Instance, last: u64) -> (Solution, Vec<Progress>) {
    let (flag, reports) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let mut options = Options::default();
    options.stop = Stop::never().or_when(flag.clone());
    let seen = reports.clone();
    options.observer = Some(Arc::new(move |progress: Progress| {
        flag.store(progress.steps >= last, Ordering::Relaxed);
        seen.lock().unwrap().push(progress);
    }));
    let solution = solve(instance, Algorithm::Milp, &options).unwrap();
    (solution, reports.lock().unwrap().clone())
}

#[test]
fn milp_serves_far_destinations_in_few_rounds_and_its_bound_never_falls() {
    let far = generate(&Spec::new(Kind::FarDestination, 12)).unwrap();
    for instance in [fault("outlier.csv"), far] {
        let optimum = solved(&instance, Algorithm::Exact, Stop::never()).unwrap().cost();
        let (solution, reports) = milp_until_round(&instance, 5);
        assert_eq!((solution.status(), solution.cost()), (Status::Optimal, optimum));
        assert!(reports.iter().map(|progress| progress.lower_bound).is_sorted());

        let lagrangian = bound(&instance, Bound::Lagrangian, &Stop::never()).unwrap();
        let (stopped, _) = milp_until_round(&instance, 0);
        assert_eq!(stopped.lower_bound(), Some(lagrangian.ceil() as i64));
        assert!(stopped.notes()[0].starts_with("stopped before"));
    }
}
