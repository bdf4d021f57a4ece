use itertools::Itertools;
use rand::RngExt;

use super::lp::{self, Arcs, Method, Network, PathRows, Row, violated_rows};
use super::*;
use crate::exact::dynamic_programming;
use crate::forest::Forest;
use crate::generate::{Kind, Placement, Spec, generate};
use crate::graph::{Edge, components};
use crate::model::nearby::tests::awkward_points;
use crate::testing::{random_bridge, random_instance, rng};
use crate::{Costs, Counter, Counts, Distance, Problem, Role, Roles};

fn is_constrained_forest(instance: &Instance, edges: &[Edge]) -> bool {
    let trees = components(instance.vertex_count(), edges.iter().copied());
    let count = |tree: &[usize], role| tree.iter().filter(|&&v| instance.role(v) == role).count();
    let at_depots = edges.iter().filter(|&&(u, v)| count(&[u, v], Role::Depot) > 0).count();
    edges.iter().all(|&(u, v)| instance.is_edge(u, v))
        && trees.len() + edges.len() == instance.vertex_count()
        && trees.len() == instance.k()
        && trees
            .iter()
            .all(|tree| count(tree, Role::Depot) <= 1 && count(tree, Role::Terminal) <= 1)
        && (instance.problem() != Problem::Gmdhpp || at_depots <= instance.salesmen())
}

fn lightest_forest(instance: &Instance, weight: impl Fn(usize, usize) -> i128) -> Forest {
    crate::forest::lightest_forest(instance, weight, &Stop::never()).unwrap()
}

fn all_forests(instance: &Instance) -> Vec<Vec<Edge>> {
    let pairs = instance.vertices().array_combinations().filter(|&[u, v]| instance.is_edge(u, v));
    let choices = pairs.map(|[u, v]| (u, v)).combinations(instance.solution_edge_count());
    choices.filter(|edges| is_constrained_forest(instance, edges)).collect()
}

#[test]
fn the_forest_agrees_with_brute_force_under_any_weights() {
    for seed in 0..400 {
        let instance = random_instance(seed, if seed % 6 < 2 { 3 } else { 5 }, 3);
        let forests = all_forests(&instance);
        let mut rng = rng(seed);
        let pi: Vec<i64> = instance.vertices().map(|_| rng.random_range(-20..20)).collect();
        let weight = |u: usize, v: usize| i128::from(instance.cost(u, v) + pi[u] + pi[v]);
        let total = |edges: &Vec<Edge>| edges.iter().map(|&(u, v)| weight(u, v)).sum::<i128>();
        let lightest = lightest_forest(&instance, weight).edges;
        assert!(is_constrained_forest(&instance, &lightest), "seed {seed}");
        assert_eq!(Some(total(&lightest)), forests.iter().map(total).min(), "seed {seed}");
        let cheapest = forests.into_iter().map(|edges| Forest { edges }.cost(&instance)).min();
        assert_eq!(
            Some(cheapest_forest(&instance, &Stop::never()).unwrap().cost(&instance)),
            cheapest,
            "seed {seed}"
        );
    }
}

#[test]
fn the_worst_tie_rule_meets_every_partition_that_attains_the_dual() {
    let mut with_ties = 0;
    for seed in (0..400).filter(|seed| seed % 6 < 4) {
        let instance = random_instance(seed, if seed % 6 < 2 { 3 } else { 4 }, 3);
        let dual = solve_dual(&instance, &Stop::never()).unwrap();
        let attains = |forest: &Forest| {
            [&dual.pi, &Multipliers::zero(&instance)].into_iter().any(|pi| {
                pi.w(&instance).value() == dual.value.value()
                    && pi.value_of(&instance, forest) == pi.w(&instance)
            })
        };
        let partitions = |forests: Vec<Forest>| {
            forests.iter().map(|f| f.parts(&instance)).sorted().dedup().collect_vec()
        };
        let expected = partitions(
            all_forests(&instance)
                .into_iter()
                .map(|edges| Forest { edges })
                .filter(attains)
                .collect(),
        );
        let stop = Stop::never();
        let dual = solve_dual(&instance, &stop).unwrap();
        let found =
            crate::approx::ties::choose(&instance, &dual, crate::Ties::Worst, &stop).unwrap();
        if found.complete {
            with_ties += usize::from(expected.len() > 1);
            assert_eq!(partitions(found.forests), expected, "seed {seed}");
        }
    }
    assert!(with_ties > 50, "{with_ties}");
}

#[test]
fn the_bounds_are_in_order() {
    for seed in 0..1500 {
        let instance = random_instance(seed, 9, 4);
        let [forest, clp, lagrangian] = [Bound::Forest, Bound::Clp, Bound::Lagrangian]
            .map(|name| bound(&instance, name, &Stop::never()).unwrap());
        let optimum = dynamic_programming::solve(&instance).unwrap().cost() as f64;
        let slack = 1e-6 + 1e-12 * optimum;
        assert!(
            forest <= lagrangian + slack && clp <= lagrangian + slack,
            "seed {seed}: {forest} {clp} {lagrangian}"
        );
        assert!(lagrangian <= optimum, "seed {seed}");
        if instance.k() <= 2 || instance.problem() == Problem::Kgptsp {
            assert!((clp - lagrangian).abs() <= slack, "seed {seed}: {clp} {lagrangian}");
        }
    }
}

#[test]
fn separation_misses_no_set() {
    for (seed, path_rows) in (0..200).cartesian_product([PathRows::Printed, PathRows::FullRank]) {
        let instance = random_instance(seed, 6, 4);
        let network = Network::new(&instance, path_rows);
        let x = lp::solve(network, &[], &Stop::never()).unwrap().relaxation.support();
        assert!(violated_rows(&network, &x, &Stop::never()).unwrap().is_empty());
        for set in instance.vertices().powerset().skip(1) {
            let count = |role| set.iter().filter(|&&v| instance.role(v) == role).count();
            let (depots, terminals) = (count(Role::Depot), count(Role::Terminal));
            let pieces = match path_rows {
                PathRows::Printed => 1 + usize::from(depots == 2 || terminals == 2),
                PathRows::FullRank => depots.max(terminals).max(1),
            };
            let row = Row::inside(&set, lp::Sense::AtMost, (set.len() - pieces) as i64);
            assert!(x.violation(&row) < 1e-5, "seed {seed}: {set:?}");
        }
    }
}

#[test]
fn a_tampered_certificate_never_proves_more_than_is_true() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..300 {
        let instance = random_instance(seed, 7, 3);
        let optimum = dynamic_programming::solve(&instance).unwrap().cost();
        let genuine =
            serde_json::to_value(Certificate::find(&instance, &Stop::never()).unwrap()).unwrap();
        let mut rng = rng(seed);
        for _ in 0..20 {
            let mut json = genuine.clone();
            for _ in 0..rng.random_range(1..4) {
                let field = match rng.random_range(0..=instance.vertex_count()) {
                    0 => &mut json["denominator"],
                    v => &mut json["multipliers"][v - 1],
                };
                let old = field.as_i64().unwrap();
                *field = [
                    old.saturating_add(rng.random_range(-9..9)),
                    old.saturating_mul(-3),
                    0,
                    i64::MAX,
                    i64::MIN,
                ][rng.random_range(0..5)]
                .into();
            }
            match serde_json::from_value::<Certificate>(json).unwrap().proves(&instance) {
                Ok(bound) => {
                    accepted += 1;
                    assert!(bound.rounded_up() <= optimum, "seed {seed}");
                }
                Err(error) => {
                    refused += 1;
                    assert!(matches!(error, Error::Invalid(_)));
                }
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} {refused}");
}

#[test]
fn geometry_finds_as_cheap_a_forest_as_all_pairs() {
    for seed in 0..54 {
        let (costs, k) = (awkward_points(seed, 150), [2, 7, 40][seed as usize % 5 % 3]);
        // Every other time, the salesmen all start at one place and end at two.
        let place = |v: usize| if seed % 2 == 0 { v } else { v / 45 };
        let (depots, terminals) =
            ((0..k).map(place).collect_vec(), (k..2 * k).map(place).collect());
        let free_ends = Roles::Gmdhpp { depots: (0..70).collect(), salesmen: k };
        for roles in [Roles::Mdthpp { depots, terminals }, free_ends] {
            let instance = Instance::sharing_places("", costs.clone(), roles).unwrap();
            let forest = cheapest_forest(&instance, &Stop::never()).unwrap();
            assert!(is_constrained_forest(&instance, &forest.edges), "seed {seed}");
            let plain = lightest_forest(&instance, |u, v| instance.cost(u, v).into());
            assert_eq!(forest.cost(&instance), plain.cost(&instance), "seed {seed}");

            let mut rng = rng(seed);
            let numerators = instance.vertices().map(|_| rng.random_range(-900..900)).collect();
            let pi = Multipliers { numerators, denominator: 3 };
            let plain = lightest_forest(&instance, |u, v| pi.weight(&instance, u, v));
            assert_eq!(pi.w(&instance), pi.value_of(&instance, &plain), "seed {seed}");
        }
    }
}

/// `solve_dual_by` fails unless the forest algorithm confirms the value under the LP's multipliers.
#[test]
fn arcs_and_tree_cuts_change_no_value_and_give_sound_multipliers() {
    let small = (0..900).map(|seed| random_instance(seed, 14, 6));
    let larger = (0..60).flat_map(|seed| [random_instance(seed, 70, 20), random_bridge(seed, 90)]);
    for instance in small.chain(larger) {
        let value = |(arcs, tree_cuts_from)| {
            let method = Method { arcs, tree_cuts_from, ..Method::USUAL };
            let dual = solve_dual_by(method, &instance, &Stop::never());
            let dual = dual.unwrap_or_else(|error| panic!("{}: {error}", instance.name()));
            let network = Network::new(&instance, PathRows::FullRank);
            assert!(violated_rows(&network, &dual.x, &Stop::never()).unwrap().is_empty());
            dual.pi.validate(&instance).unwrap();
            dual.value.value()
        };
        let ways = [(Arcs::Never, usize::MAX), (Arcs::Never, 0), (Arcs::Always, usize::MAX)];
        let [plain, others @ ..] = ways.map(value);
        let is_same = |other: &f64| (other - plain).abs() <= 1e-5 + 1e-9 * plain;
        assert!(others.iter().all(is_same), "{}: {plain} {others:?}", instance.name());
    }
}

fn rounds(instance: &Instance, name: Bound) -> (f64, u64) {
    let (value, counts) = Counts::during(|| bound(instance, name, &Stop::never()).unwrap());
    (value, counts.get(Counter::LpSolves))
}

/// The values are those of a separate LP on arcs.
#[test]
fn many_depots_take_few_rounds() {
    for (kind, n, k, placement, value) in [
        (Kind::Clustered, 200, 20, Placement::Opposite, 209_627.5),
        (Kind::Euclidean, 500, 20, Placement::Opposite, 231_160.0),
        (Kind::Euclidean, 1000, 100, Placement::Random, 246_454.25),
    ] {
        let mut spec = Spec::new(kind, n);
        (spec.k, spec.placement, spec.seed) = (Some(k), Some(placement), 3);
        let (found, rounds) = rounds(&generate(&spec).unwrap(), Bound::Lagrangian);
        assert!(found == value && rounds < 40, "{found} in {rounds} rounds");
    }
}

#[test]
fn a_line_takes_few_rounds() {
    let mut rng = rng(1);
    let places = (0..600).map(|_| f64::from(rng.random_range(0..100_000))).collect_vec();
    let points = places.iter().map(|&t| [3.0 * t, 4.0 * t, 0.0]).collect();
    let costs = Costs::from_points(points, Distance::Ceiling).unwrap();
    let line = Instance::new("line", costs, Roles::Tour { start: 0 }).unwrap();
    let (least, most) = places.iter().minmax().into_option().unwrap();
    let (value, rounds) = rounds(&line, Bound::Lagrangian);
    assert!(value == 10.0 * (most - least) && rounds < 60, "{value} in {rounds} rounds");
}

#[test]
fn the_lp_ends_early_with_a_true_bound_that_is_enough() {
    let instance = generate(&Spec::new(Kind::Clustered, 300)).unwrap();
    let (value, all_rounds) = rounds(&instance, Bound::Lagrangian);
    let method = Method { enough: (0.7 * value) as i64, ..Method::USUAL };
    let (dual, counts) =
        Counts::during(|| solve_dual_by(method, &instance, &Stop::never()).unwrap());
    assert!(!dual.finished && (0.7 * value - 1.0..=value).contains(&dual.value.value()));
    assert!(counts.get(Counter::LpSolves) < all_rounds);
}
