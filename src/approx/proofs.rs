//! Each inequality of `docs/guarantees.md`, against the optimum by dynamic programming.

use itertools::Itertools;
use rand::RngExt;
use rand::seq::SliceRandom;

use super::one_matching::{self, with_one_and_two_depots};
use crate::exact::dynamic_programming;
use crate::forest::{Forest, cheapest_forest, lightest_forest};
use crate::generate::{Kind, Spec, generate};
use crate::graph::{Edge, edge};
use crate::parts::completion::{Completion, split};
use crate::parts::mixture::Point;
use crate::testing::{all_solutions, random_instance, rng};
use crate::{Cost, Costs, Instance, Options, Problem, Role, Roles, Solution, Stop, Triangle};

/// Small metrics. Every third is a tight family, renumbered and with noise on its costs.
pub(crate) fn metrics(problem: Problem, seeds: u64) -> impl Iterator<Item = Instance> {
    let instance = move |seed| match seed % 3 {
        0 => noisy_family(problem, seed),
        _ => random_instance(seed / 3 * 2 + seed % 3, 7, 4),
    };
    (0..seeds)
        .map(instance)
        .filter(move |i| i.problem() == problem && i.triangle() == Triangle::Holds)
}

fn noisy_family(problem: Problem, seed: u64) -> Instance {
    let mut rng = rng(seed);
    let families = match problem {
        Problem::Mdthpp => {
            [(Kind::SpokedCycle, 6), (Kind::SquareChain, 5), (Kind::UnevenBridge, 6)]
        }
        _ => [(Kind::DepotStar, 3), (Kind::DepotStar, 5), (Kind::FlatStar, 6)],
    };
    let (kind, n) = families[rng.random_range(0..3)];
    let family = generate(&Spec::new(kind, n)).unwrap();
    let mut old = family.vertices().collect_vec();
    old.shuffle(&mut rng);
    let noise = [0, 1, 10, 100][rng.random_range(0..4)];
    let noisy = |u: usize, v: usize| 2 * family.cost(old[u], old[v]) + rng.random_range(0..=noise);
    let costs = Costs::from_fn(old.len(), noisy).unwrap().metric_closure();
    let with_role = |role| old.iter().positions(|&v| family.role(v) == role).collect_vec();
    let (depots, terminals) = (with_role(Role::Depot), with_role(Role::Terminal));
    let roles = match problem {
        Problem::Mdthpp => Roles::Mdthpp { depots, terminals },
        _ => Roles::Gmdhpp { salesmen: (depots.len() - rng.random_range(0..2)).max(1), depots },
    };
    Instance::new(format!("{kind}, seed {seed}"), costs, roles).unwrap()
}

/// Instances of all problems whose LP has a fractional solution.
pub(crate) fn fractional_instances() -> impl Iterator<Item = (Instance, Point)> {
    let graphs = (0..12).map(|seed| {
        let mut spec = Spec::new(Kind::Graphic, 30);
        (spec.k, spec.seed) = (Some(1 + seed as usize % 3), seed);
        generate(&spec).unwrap()
    });
    let points = (0..48).map(|seed| {
        let (k, salesmen) =
            [(1, None), (3, None), (4, Some(1)), (4, Some(2)), (3, Some(3)), (9, Some(9))]
                [seed % 6];
        let mut spec = Spec::new([Kind::Euclidean, Kind::Clustered][seed / 6 % 2], 80);
        (spec.k, spec.salesmen, spec.seed) = (Some(k), salesmen, seed as u64);
        generate(&spec).unwrap()
    });
    let small = (0..200).map(|seed| random_instance(seed, 16, 3));
    graphs.chain(points).chain(small).filter_map(|instance| {
        let point = Point::optimal(&instance, &Stop::never()).unwrap().0.unwrap();
        (!point.x.is_empty()).then_some((instance, point))
    })
}

pub(crate) fn optimal(instance: &Instance) -> Solution {
    dynamic_programming::solve(instance).unwrap()
}

pub(crate) fn edges_of(solution: &Solution) -> Vec<Edge> {
    solution.routes().iter().flat_map(|route| route.windows(2)).map(|s| edge(s[0], s[1])).collect()
}

pub(crate) fn lightest(instance: &Instance, weight: impl Fn(usize, usize) -> i128) -> Forest {
    lightest_forest(instance, weight, &Stop::never()).unwrap()
}

pub(crate) fn complete(instance: &Instance, forest: &Forest) -> Completion {
    Completion::of(instance, forest, &Stop::never()).unwrap()
}

/// The cost of the q - 1 dearest edges of F - P that the solution does not have.
pub(crate) fn long_edges(instance: &Instance, off_paths: &[Edge], solution: &Solution) -> Cost {
    let own = edges_of(solution);
    let others = off_paths.iter().filter(|&&(u, v)| !own.contains(&edge(u, v)));
    others.map(|&(u, v)| instance.cost(u, v)).k_largest(solution.routes().len() - 1).sum()
}

/// The cheapest forest, and others that are less and less like it.
pub(crate) fn forests(instance: &Instance) -> impl Iterator<Item = Forest> {
    [0, 3, 300, 1 << 50].into_iter().map(|noise: i128| {
        let mut rng = rng(instance.cost(0, instance.vertex_count() - 1) as u64);
        let count = instance.vertex_count();
        let extra = (0..count * count).map(|_| rng.random_range(0..=noise)).collect_vec();
        lightest(instance, |u, v| {
            i128::from(instance.cost(u, v)) + extra[u.min(v) * count + u.max(v)]
        })
    })
}

fn off_paths(instance: &Instance, forest: &Forest) -> Vec<Edge> {
    let is_end = |&v: &usize| instance.role(v) != Role::Destination;
    let ends = |tree: Vec<usize>| tree.into_iter().filter(is_end).collect_tuple().unwrap();
    split(instance, forest, &forest.parts(instance).into_iter().map(ends).collect_vec()).1
}

#[test]
fn any_forest_gives_routes_that_cost_at_most_it_and_its_matching() {
    for instance in (0..3000).map(|seed| random_instance(seed, 14, 6)) {
        for forest in forests(&instance) {
            let completion = complete(&instance, &forest);
            let Completion { cost, forest_cost, matching_cost, .. } = completion;
            let solution = completion.into_solution(&instance).unwrap();
            assert_eq!(solution.cost(), cost, "{}", instance.name());
            if instance.triangle() == Triangle::Holds {
                assert!(cost <= forest_cost + matching_cost, "{}", instance.name());
                assert!(matching_cost <= forest_cost, "{}", instance.name());
            }
        }
    }
}

#[test]
fn inequality_1_the_matching_saves_the_dearest_edge() {
    for instance in metrics(Problem::Mdthpp, 3000) {
        let forest = cheapest_forest(&instance, &Stop::never()).unwrap();
        let costs = off_paths(&instance, &forest).into_iter().map(|(u, v)| instance.cost(u, v));
        let (all, dearest) = (costs.clone().sum::<Cost>(), costs.max().unwrap_or(0));
        assert!(complete(&instance, &forest).matching_cost <= all, "{}", instance.name());
        assert!(all <= optimal(&instance).cost() - dearest, "{}", instance.name());
    }
}

#[test]
fn inequality_2_three_joins_share_the_forest_and_the_optimum() {
    for instance in metrics(Problem::Mdthpp, 3000) {
        let optimal = optimal(&instance);
        for forest in forests(&instance) {
            let Completion { forest_cost, matching_cost, .. } = complete(&instance, &forest);
            let long = long_edges(&instance, &off_paths(&instance, &forest), &optimal);
            let joins = forest_cost + optimal.cost() + 2 * long;
            assert!(3 * matching_cost <= joins, "{}", instance.name());
        }
    }
}

#[test]
fn inequality_4_the_gain_is_at_least_the_depth_of_any_destination() {
    for instance in metrics(Problem::Gmdhpp, 2000) {
        for forest in forests(&instance) {
            let Completion { forest_cost, matching_cost, .. } = complete(&instance, &forest);
            for tree in forest.parts(&instance) {
                let depot = *tree.iter().find(|&&v| instance.role(v) == Role::Depot).unwrap();
                for &v in &tree {
                    let path = Forest { edges: split(&instance, &forest, &[(depot, v)]).0 };
                    assert!(path.cost(&instance) <= forest_cost - matching_cost);
                }
            }
        }
    }
}

#[test]
fn inequality_5_a_few_gains_cover_the_doubled_forest() {
    for instance in metrics(Problem::Gmdhpp, 4000) {
        let optimal = optimal(&instance);
        let paths = optimal.routes().len() as Cost;
        let k = instance.k() as Cost;
        let gains = match instance.salesmen() == instance.k() {
            true => paths.min(k - 1).max(2),
            false => (2 * paths).max(3),
        };
        for forest in forests(&instance) {
            let Completion { forest_cost, matching_cost, .. } = complete(&instance, &forest);
            let covered = optimal.cost() + gains * (forest_cost - matching_cost);
            assert!(2 * forest_cost <= covered, "{}", instance.name());
        }
    }
}

#[test]
fn inequality_6_one_or_two_depots_of_degree_one_halve_the_matching() {
    for instance in metrics(Problem::Gmdhpp, 1500).filter(|i| i.n() <= 5 && i.salesmen() <= 2) {
        let (one, two) = with_one_and_two_depots(&instance, &Stop::never()).unwrap();
        let solutions = all_solutions(&instance);
        for (paths, forest) in [(1, Some(one)), (2, two)] {
            let alike = solutions.iter().filter(|solution| solution.len() == paths);
            let Some(best) = alike.map(|paths| instance.cost_of_paths(paths)).min() else {
                continue;
            };
            let Completion { forest_cost, matching_cost, .. } =
                complete(&instance, &forest.unwrap());
            assert!(forest_cost <= best && 2 * matching_cost <= best, "{}", instance.name());
        }
    }
}

#[test]
fn one_matching_walks_within_its_ratio_and_comes_close_to_it() {
    for problem in [Problem::Mdthpp, Problem::Gmdhpp] {
        let share_of_ratio = |instance: Instance| {
            let solution = one_matching::solve(&instance, &Options::default()).unwrap();
            let promised = solution.guarantee().unwrap() * optimal(&instance).cost() as f64;
            solution.walk_cost().unwrap() as f64 / promised.max(1e-9)
        };
        let worst = metrics(problem, 3000).map(share_of_ratio).fold(0.0, f64::max);
        assert!((0.99..=1.0 + 1e-12).contains(&worst), "{problem}: {worst}");
    }
}

/// For p = k, the case of (5) in which every depot has a path.
#[test]
fn inequality_5_needs_a_gain_less_than_there_are_depots() {
    let (mut all_used, mut tight) = (0, 0);
    for seed in 0..1500 {
        let mut rng = rng(seed);
        let k = rng.random_range(3..=4);
        // Destination v is near depot v mod k, so that the optimum needs them all.
        let near = |u: usize, v: usize| if u % k == v % k { 0..4 } else { 2..7 };
        let costs =
            Costs::from_fn(k + rng.random_range(k..=7), |u, v| rng.random_range(near(u, v)));
        let roles = Roles::Gmdhpp { depots: (0..k).collect(), salesmen: k };
        let instance = Instance::new("", costs.unwrap().metric_closure(), roles).unwrap();
        let optimal = optimal(&instance);
        all_used += usize::from(optimal.routes().len() == k);
        for forest in forests(&instance) {
            let Completion { forest_cost, matching_cost, .. } = complete(&instance, &forest);
            let covered = optimal.cost() + (k as Cost - 1) * (forest_cost - matching_cost);
            assert!(2 * forest_cost <= covered, "seed {seed}");
            tight += usize::from(2 * forest_cost == covered && forest_cost > matching_cost);
        }
    }
    assert!(all_used > 300 && tight > 0, "{all_used} {tight}");
}
