//! Small random instances and brute force, for the unit tests.

use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Costs, Distance, Graph, Instance, Problem, Roles, Route};

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// Any problem, with at most `most_n` destinations and `most_k` salesmen, in shuffled order.
pub(crate) fn random_instance(seed: u64, most_n: usize, most_k: usize) -> Instance {
    let mut rng = rng(seed);
    let n = rng.random_range(if seed.is_multiple_of(7) { 1 } else { most_n / 2 + 1 }..=most_n);
    let k = rng.random_range(1..=most_k.min(n));
    let count = n + [2 * k, 2 * k, k, k, 0, 1][seed as usize % 6];
    let mut order: Vec<usize> = (0..count).collect();
    order.shuffle(&mut rng);
    let depots = order[..k].to_vec();
    let roles = match seed % 6 {
        0 | 1 => Roles::Mdthpp { depots, terminals: order[k..2 * k].to_vec() },
        2 | 3 => Roles::Gmdhpp { depots, salesmen: rng.random_range(1..=k) },
        4 => Roles::Kgptsp { salesmen: k },
        _ => Roles::Tour { start: order[0] },
    };
    let kind = if seed % 6 == 4 { 0 } else { rng.random_range(0..9) };
    Instance::new(format!("seed {seed}"), random_costs(&mut rng, count, kind), roles).unwrap()
}

/// Graphs, points and matrices: with ties, zeros, huge values, and broken triangles.
fn random_costs(rng: &mut ChaCha8Rng, count: usize, kind: usize) -> Costs {
    let mut points = |clusters: u32, spread: u32, rule| {
        let mut coordinate =
            || f64::from(rng.random_range(0..clusters) * 6 * spread + rng.random_range(0..spread));
        Costs::from_points((0..count).map(|_| [coordinate(), coordinate(), 0.0]).collect(), rule)
            .unwrap()
    };
    match kind {
        0 => {
            let mut edges: Vec<_> = (1..count).map(|v| (rng.random_range(0..v), v)).collect();
            edges.extend(
                (0..rng.random_range(0..=count / 2))
                    .map(|_| (rng.random_range(0..count), rng.random_range(0..count))),
            );
            Costs::from_graph(Graph::new(count, edges).unwrap()).unwrap()
        }
        1 => points(1, 1000, Distance::Ceiling),
        2 => points(2, 30, Distance::Ceiling),
        3 => points(1, 4, Distance::Manhattan),
        4 => Costs::from_fn(count, |_, _| rng.random_range(0..4)).unwrap(),
        5 => Costs::from_fn(count, |_, _| rng.random_range(0..100)).unwrap(),
        6 => Costs::from_fn(count, |_, _| rng.random_range(1..30)).unwrap().metric_closure(),
        7 => Costs::from_fn(count, |_, _| 6 * rng.random_range(1..5)).unwrap(),
        _ => Costs::from_fn(count, |_, _| {
            rng.random_range(0..4) * 30_000_000_000 + rng.random_range(0..5)
        })
        .unwrap(),
    }
}

/// Every solution, as disjoint paths.
pub(crate) fn all_solutions(instance: &Instance) -> Vec<Vec<Route>> {
    let (n, k) = (instance.n(), instance.k());
    let fewest = if instance.problem() == Problem::Gmdhpp { 1 } else { k };
    let mut solutions = Vec::new();
    for used in fewest..=instance.salesmen() {
        let ends = |group: &[usize]| -> Vec<Vec<usize>> {
            if group.is_empty() {
                vec![Vec::new()]
            } else {
                group.iter().copied().permutations(used).collect()
            }
        };
        let mut starts = ends(instance.depots());
        starts.retain(|depots| depots.is_sorted());
        let orders = instance.destinations().iter().copied().permutations(n);
        for (order, breaks, depots, terminals) in itertools::iproduct!(
            orders,
            (1..n).combinations(used - 1),
            starts,
            ends(instance.terminals())
        ) {
            let limits = [&[0], &breaks[..], &[n]].concat();
            let path = |i: usize| {
                depots
                    .get(i)
                    .into_iter()
                    .chain(&order[limits[i]..limits[i + 1]])
                    .chain(terminals.get(i))
                    .copied()
                    .collect()
            };
            solutions.push((0..used).map(path).collect());
        }
    }
    solutions
}

/// The shortest paths of a sparse graph with chains and bridges, as a bare matrix but for `kgptsp`.
/// Some edges cost nothing, and some depots and terminals share a place or are neighbours.
pub(crate) fn random_graph_metric(seed: u64, most_n: usize, most_k: usize) -> Instance {
    let mut rng = rng(seed);
    let roles_of = random_instance(seed, most_n, most_k);
    let count = roles_of.sites().labels().len();
    let mut order: Vec<usize> = (0..count).collect();
    order.shuffle(&mut rng);
    if rng.random_bool(0.2) {
        order.sort_by_key(|&v| roles_of.role(v) == crate::Role::Destination);
    }
    let branching = [0.0, 0.15, 0.5][rng.random_range(0..3)];
    let mut earlier = |v| if rng.random_bool(branching) { rng.random_range(0..v) } else { v - 1 };
    let mut edges: Vec<_> = (1..count).map(|v| (order[earlier(v)], order[v])).collect();
    for _ in 0..rng.random_range(0..=1 + count / 3) {
        edges.push((rng.random_range(0..count), rng.random_range(0..count)));
    }
    let graph = Graph::new(count, edges).unwrap();
    let costs = if roles_of.problem() == Problem::Kgptsp {
        Costs::from_graph(graph).unwrap()
    } else {
        let lengths = [0..3, 1..2, 90..110, 0..30, 4_000_000_000..4_000_000_004];
        let lengths = lengths[rng.random_range(0..lengths.len())].clone();
        let length = |u, v| match graph.has_edge(u, v) {
            true => rng.random_range(lengths.clone()),
            false => crate::MAX_COST,
        };
        Costs::from_fn(count, length).unwrap().metric_closure()
    };
    Instance::new(format!("graph metric {seed}"), costs, roles_of.roles().clone()).unwrap()
}

/// Points near a line, with two or three depots, of which the first two stand far apart. With
/// terminals, one stands near each depot.
pub(crate) fn random_bridge(seed: u64, n: usize) -> Instance {
    let mut rng = rng(seed);
    let (k, has_terminals) = (rng.random_range(2..=3), rng.random_bool(0.5));
    let margin = if has_terminals { 0 } else { rng.random_range(100..400) };
    let depots = [margin, 1000 - margin / 2, rng.random_range(0..1000)];
    let ends = depots[..k].repeat(1 + usize::from(has_terminals));
    let stops = (0..n).map(|_| rng.random_range(0..1000)).collect_vec();
    let noise = [1, 10, 60][rng.random_range(0..3)];
    let point =
        |&x: &i32| [x + rng.random_range(0..noise), rng.random_range(0..noise), 0].map(f64::from);
    let costs =
        Costs::from_points(ends.iter().chain(&stops).map(point).collect(), Distance::Ceiling);
    let (depots, terminals) = ((0..k).collect(), (k..2 * k).collect());
    let roles = match has_terminals {
        true => Roles::Mdthpp { depots, terminals },
        false => {
            Roles::Gmdhpp { depots, salesmen: k - usize::from(k > 2 && seed.is_multiple_of(2)) }
        }
    };
    Instance::new(format!("bridge {seed}"), costs.unwrap(), roles).unwrap()
}
