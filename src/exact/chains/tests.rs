use rand::RngExt;

use super::*;
use crate::exact::dynamic_programming;
use crate::exact::solver::{Tactics, solve_with};
use crate::exact::tests::cases;
use crate::testing::{random_graph_metric, random_instance, rng};
use crate::{Costs, Instance, Options, Problem, Roles, Status, Stop};

/// The bound and the cost that one method reaches with no help.
fn alone(instance: &Instance, methods: Methods) -> (Cost, Cost) {
    let options = Options::default();
    let incumbent = Incumbent::new(instance, &options, None).unwrap();
    solve(&incumbent, &mut PrimalHeuristic::new(&incumbent, false), methods, true)
        .unwrap_or_else(|error| panic!("{}: {error}", instance.name()));
    (incumbent.dual_bound(), incumbent.cost())
}

#[test]
fn exact_agrees_with_dynamic_programming_on_graph_metrics() {
    let (mut short_of_destinations, mut too_wide) = (0, 0);
    for seed in cases(3000) {
        let instance = random_graph_metric(seed, 9, 4);
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        let (wide, narrow) =
            (alone(&instance, Methods::BranchAndCut), alone(&instance, Methods::TreeDecomposition));
        assert!(narrow.0 <= wide.0 && wide.0 <= optimum, "seed {seed}");
        too_wide += u64::from(narrow.0 < wide.0);
        if wide != (optimum, optimum) {
            assert!(instance.problem() == Problem::Mdthpp && instance.k() > 1, "seed {seed}");
            short_of_destinations += 1;
        }
        for chains in [None, Some(Methods::Both)] {
            let tactics = Tactics { chains, heuristics: false, ..Tactics::ALL };
            let solution = solve_with(&instance, &Options::default(), tactics).unwrap();
            let found = (solution.status(), solution.cost());
            assert_eq!(found, (Status::Optimal, optimum), "seed {seed}, {chains:?}");
        }
    }
    let all = cases(3000).end;
    assert!((1..all / 8).contains(&short_of_destinations), "{short_of_destinations}");
    assert!(too_wide < all / 200, "{too_wide}");
}

#[test]
fn all_methods_agree_beyond_brute_force() {
    for seed in cases(120) {
        let instance = random_graph_metric(seed, 22, 4);
        let cost = |chains| {
            let tactics = Tactics { chains, ..Tactics::ALL };
            let solution = solve_with(&instance, &Options::default(), tactics).unwrap();
            assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
            solution.cost()
        };
        let costs = [Methods::TreeDecomposition, Methods::BranchAndCut].map(Some).map(cost);
        assert_eq!(costs, [cost(None); 2], "seed {seed}");
    }
}

#[test]
fn the_bound_holds_for_costs_of_any_kind() {
    let mut graphs = 0;
    for seed in cases(600) {
        let instance = random_instance(seed, 4, 3);
        graphs += u64::from(Skeleton::find(&instance, &Stop::never()).is_some());
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        for methods in [Methods::TreeDecomposition, Methods::BranchAndCut] {
            assert!(alone(&instance, methods).0 <= optimum, "seed {seed}");
        }
    }
    // Without a graph there is no bound to check.
    assert!(graphs > cases(600).end / 2, "{graphs}");
}

/// Parity alone would let two of the depots meet, and two of the terminals.
#[test]
fn three_depots_behind_a_bridge_cross_it_three_times() {
    let place = [0, 0, 0, 1, 1, 1, 101, 101, 101, 102, 102, 102];
    let costs = Costs::from_fn(12, |u, v| place[v] - place[u]).unwrap();
    let roles = Roles::Mdthpp { depots: vec![0, 1, 2], terminals: vec![9, 10, 11] };
    let instance = Instance::new("bridge", costs, roles).unwrap();
    for methods in [Methods::TreeDecomposition, Methods::BranchAndCut] {
        assert_eq!(alone(&instance, methods), (306, 306));
    }
}

#[test]
fn the_skeleton_of_a_cycle_is_the_cycle_and_points_have_none() {
    let cycle = Costs::from_fn(30, |u, v| (v - u).min(30 + u - v) as Cost).unwrap();
    let cycle = Instance::new("", cycle, Roles::Tour { start: 4 }).unwrap();
    let skeleton = Skeleton::find(&cycle, &Stop::never()).unwrap();
    assert!(skeleton.places.len() == 30 && skeleton.neighbours.iter().all(|next| next.len() == 2));

    let spec = crate::generate::Spec::new(crate::generate::Kind::Euclidean, 200);
    assert!(Skeleton::find(&crate::generate::generate(&spec).unwrap(), &Stop::never()).is_none());
}

#[test]
fn tolls_change_no_optimum_and_hide_no_graph() {
    let (mut hidden, mut proved) = (0, 0);
    for seed in cases(900).filter(|seed| seed % 6 != 4) {
        let (plain, mut rng) = (random_graph_metric(seed, 10, 3), rng(seed));
        let count = plain.sites().labels().len();
        // Unequal tolls on gmdhpp cannot be taken off, and must do no harm.
        let most = if plain.problem().has_terminals() || seed % 5 == 0 { 50 } else { 1 };
        let tolls: Vec<Cost> = (0..count).map(|_| rng.random_range(0..most)).collect();
        let each = rng.random_range(1..4);
        let costs = Costs::from_fn(count, |u, v| plain.cost(u, v) + tolls[u] + tolls[v] + each);
        let instance = Instance::new("", costs.unwrap(), plain.roles().clone()).unwrap();
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        for presolve in [false, true] {
            let tactics = Tactics { presolve, heuristics: false, ..Tactics::ALL };
            let solution = solve_with(&instance, &Options::default(), tactics).unwrap();
            assert_eq!(
                (solution.status(), solution.cost()),
                (Status::Optimal, optimum),
                "seed {seed}"
            );
        }
        let (bound, cost) = alone(&instance, Methods::BranchAndCut);
        assert!(bound <= optimum, "seed {seed}");
        if Skeleton::find(&instance, &Stop::never()).is_none() {
            (hidden, proved) = (hidden + 1, proved + usize::from(bound == cost));
        }
    }
    assert!(hidden > 200 && 4 * proved > 3 * hidden, "{proved} of {hidden}");
}
