use itertools::Itertools;
use strum::VariantArray;

use crate::exact::dynamic_programming;
use crate::testing::random_instance;
use crate::{
    Algorithm, Bound, Cost, Edge, Options, Problem, Steps, Stop, Ties, Triangle, bound, solve,
};

#[test]
fn every_proven_ratio_and_bound_holds() {
    let mut guaranteed = 0;
    for seed in 0..2000 {
        let instance = random_instance(seed, 8, 3);
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        let is_metric = instance.triangle() == Triangle::Holds;
        for algorithm in [Algorithm::DoubleTree, Algorithm::Hoogeveen, Algorithm::Paper] {
            let solution = solve(&instance, algorithm, &Options::default()).unwrap();
            let context = format!("seed {seed}, {algorithm}");
            assert!(
                solution.lower_bound().unwrap() <= optimum && optimum <= solution.cost(),
                "{context}"
            );
            let is_only_claimed = algorithm == Algorithm::Paper
                && instance.k() > 1
                && instance.problem() != Problem::Kgptsp;
            assert_eq!(solution.guarantee().is_some(), is_metric && !is_only_claimed, "{context}");
            if let Some(ratio) = solution.guarantee() {
                guaranteed += 1;
                let walk_cost = solution.walk_cost().unwrap_or(solution.cost());
                assert!(solution.cost() <= walk_cost, "{context}");
                let bounded =
                    if instance.problem() == Problem::Kgptsp { solution.cost() } else { walk_cost };
                assert!(bounded as f64 <= ratio * optimum as f64 + 1e-9, "{context}");
            }
        }
    }
    assert!(guaranteed > 2000, "{guaranteed}");
}

#[test]
fn local_search_is_repeatable_and_finds_small_optima() {
    let mut missed = 0;
    for seed in 0..200 {
        let instance = random_instance(seed, 9, 4);
        let run = |algorithm| {
            solve(&instance, algorithm, &Options { seed, ..Options::default() }).unwrap()
        };
        let solution = run(Algorithm::LocalSearch);
        assert_eq!(solution, run(Algorithm::LocalSearch), "seed {seed}");
        assert!(solution.cost() <= run(Algorithm::Hoogeveen).cost(), "seed {seed}");
        missed +=
            usize::from(solution.cost() > dynamic_programming::solve(&instance).unwrap().cost());
    }
    assert!(missed <= 2, "{missed}");
}

#[test]
fn every_tie_rule_takes_a_forest_that_attains_the_dual() {
    for seed in (0..600).filter(|seed| seed % 6 != 4) {
        let instance = random_instance(seed, 7, 3);
        let dual = crate::bounds::solve_dual(&instance, &Stop::never()).unwrap();
        assert_eq!(
            dual.value.value(),
            bound(&instance, Bound::Lagrangian, &Stop::never()).unwrap()
        );
        for ties in [Ties::Lp, Ties::Index] {
            let forest =
                &super::ties::choose(&instance, &dual, ties, &Stop::never()).unwrap().forests[0];
            let excess = dual.pi.value_of(&instance, forest).value() - dual.value.value();
            assert!(
                if dual.is_exact { excess == 0.0 } else { excess < 1e-3 },
                "seed {seed}: {excess}"
            );
            if ties == Ties::Lp && dual.x.is_integral() && dual.is_exact {
                assert_eq!(forest.cost(&instance) as f64, dual.value.value(), "seed {seed}");
            }
        }
    }
}

#[test]
fn quick_routes_solve_every_instance() {
    for seed in 0..2000 {
        let instance = random_instance(seed, 12, 6);
        let solution = super::quick::solve(&instance).unwrap();
        assert_eq!(solution.guarantee(), None);
        if instance.problem() == Problem::Kgptsp {
            assert_eq!(solution.routes().len(), instance.k(), "seed {seed}");
        }
    }
}

#[test]
fn the_steps_are_what_the_walks_were_made_of() {
    for (seed, &algorithm) in itertools::iproduct!(0..120, Algorithm::VARIANTS) {
        let instance = random_instance(seed, 9, 3);
        if !algorithm.has_steps(&instance) || algorithm.why_inapplicable(&instance).is_some() {
            continue;
        }
        let options = Options { samples: 3, ..Options::default() };
        let solution = solve(&instance, algorithm, &options).unwrap();
        let Steps { forest, wrong_degree, matching, join, doubled, .. } = solution.steps().unwrap();
        let context = format!("seed {seed}, {algorithm}");
        let cost = |edges: &[Edge]| edges.iter().map(|&(u, v)| instance.cost(u, v)).sum::<Cost>();
        assert!(join.is_empty() || cost(join) == cost(matching), "{context}");

        // One spanning tree is cut into k walks, and each cut beyond its odd vertices saves two edges.
        let is_cut =
            instance.problem() == Problem::Kgptsp && forest.len() > instance.n() - instance.k();
        let saved = if is_cut { instance.k() + matching.len() - wrong_degree.len() / 2 } else { 0 };
        let walked = cost(forest) + cost(matching) + cost(doubled) - 2 * saved as Cost;
        let walked = walked.max(if is_cut { (instance.n() - instance.k()) as Cost } else { 0 });
        let mut degrees = forest.iter().flat_map(|&(u, v)| [u, v]).counts();
        if algorithm == Algorithm::FarEnds {
            // It reports its shortest walks, and routes A mend only destinations.
            assert!(solution.walk_cost() <= Some(walked), "{context}");
            degrees.retain(|&v, _| instance.degree_limit(v) == 2);
        } else {
            assert_eq!(solution.walk_cost(), Some(walked), "{context}");
        }
        for (v, degree) in degrees.into_iter().filter(|_| algorithm != Algorithm::DoubleTree) {
            let is_wrong = (degree + instance.degree_limit(v)) % 2 == 1;
            assert_eq!(wrong_degree.contains(&v), is_wrong, "{context}: {v}");
        }
    }
}
