use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use petgraph::unionfind::UnionFind;
use rand::seq::SliceRandom;

use super::all_joins::SetCount;
use super::tree_and_matching::{walk_cost, with_matching};
use super::walks::into_walks;
use super::*;
use crate::ears::tests::graphs::{self, connected_graphs, seeded, shuffled};
use crate::{Costs, Options, Roles, Status, Stop};

fn instance(graph: &Graph, k: usize) -> Instance {
    let costs = Costs::from_graph(graph.clone()).unwrap();
    Instance::new("test", costs, Roles::Kgptsp { salesmen: k }).unwrap()
}

/// The optimum for each k from 1 to n, by searching over (vertices covered, position, walks begun).
fn optima(graph: &Graph) -> Vec<Cost> {
    let n = graph.vertex_count();
    let mut distance = vec![vec![vec![Cost::MAX; n + 1]; n]; 1 << n];
    let mut queue: VecDeque<_> = (0..n).map(|v| (1_usize << v, v, 1, 0)).collect();
    while let Some((covered, at, walks, cost)) = queue.pop_front() {
        if walks <= n && cost < distance[covered][at][walks] {
            distance[covered][at][walks] = cost;
            (0..n).for_each(|v| queue.push_front((covered | 1 << v, v, walks + 1, cost)));
            queue.extend(
                graph.neighbours(at).iter().map(|&v| (covered | 1 << v, v, walks, cost + 1)),
            );
        }
    }
    (1..=n).map(|k| distance[(1 << n) - 1].iter().map(|at| at[k]).min().unwrap()).collect()
}

fn check(solution: &Solution, k: usize, optimum: Cost, twice_additive: Cost) {
    let walk_cost = solution.walk_cost().unwrap();
    assert_eq!(solution.routes().len(), k);
    assert!(solution.lower_bound().unwrap() <= optimum);
    assert!(optimum <= solution.cost() && solution.cost() <= walk_cost);
    assert!(2 * walk_cost <= (3 * optimum + twice_additive).max(2 * optimum));
    assert!(walk_cost as f64 <= solution.guarantee().unwrap() * optimum as f64 + 1e-9);
}

#[test]
fn both_algorithms_keep_their_promise_on_all_small_graphs() {
    let mut rng = seeded(1);
    for graph in (1..=7).flat_map(connected_graphs) {
        let graph = shuffled(&graph, &mut rng);
        for (k, optimum) in (1..).zip(optima(&graph)) {
            let instance = instance(&graph, k);
            check(
                &hoogeveen(&instance, &crate::Options::default()).unwrap(),
                k,
                optimum,
                k as Cost % 2 - 2,
            );
            check(&paper(&instance, &Options::default()).unwrap(), k, optimum, 6 * (k as Cost - 1));
        }
    }
}

#[test]
fn tree_and_matching_keeps_its_promise_on_any_spanning_tree_and_no_better_one() {
    let (mut rng, mut is_tight) = (seeded(3), [false; 4]);
    let larger = (0..200).map(|_| graphs::glued(7, &mut rng));
    let larger: Vec<Graph> = larger.filter(|graph| graph.vertex_count() <= 9).take(40).collect();
    for graph in (2..=7).flat_map(connected_graphs).chain(larger) {
        let (n, mut edges) = (graph.vertex_count(), graph.edges().to_vec());
        edges.shuffle(&mut rng);
        let mut pieces = UnionFind::new(n);
        edges.retain(|&(u, v)| pieces.union(u, v));
        for (k, optimum) in (1..n).zip(optima(&graph)) {
            let instance = instance(&graph, k);
            let all = with_matching(&graph, edges.clone(), k.div_ceil(2), &Stop::never()).unwrap();
            let (fewest, walk) = ((n - k) as Cost, walk_cost(&instance, &all));
            let twice_promised = 2 * fewest + (optimum + k as Cost % 2 - 2).max(0);
            assert!(into_walks(&instance, &graph, &all).unwrap().cost() <= walk);
            assert!(2 * walk <= twice_promised, "{graph:?}, k = {k}");
            is_tight[k.min(4) - 1] |= 2 * walk == twice_promised && walk > fewest;
        }
    }
    assert_eq!(is_tight[..3], [true; 3]);
}

fn sets_tried(instance: &Instance) -> (Solution, u64) {
    let steps = Arc::new(AtomicU64::new(1));
    let seen = Arc::clone(&steps);
    let observer: crate::Observer =
        Arc::new(move |progress| seen.store(progress.steps, Ordering::Relaxed));
    let solution = paper(instance, &Options { observer: Some(observer), ..Options::default() });
    (solution.unwrap(), steps.load(Ordering::Relaxed))
}

#[test]
fn paper_tries_every_set_unless_the_bound_is_met() {
    assert_eq!(sets_tried(&instance(&graphs::complete_bipartite(2, 10), 2)).1, 1 + 66 + 495);
    let (solution, tried) = sets_tried(&instance(&graphs::cycle(30), 2));
    assert_eq!((solution.status(), solution.cost(), tried), (Status::Optimal, 28, 1));
}

#[test]
fn threads_do_not_change_the_result() {
    let instance = instance(&graphs::glued(18, &mut seeded(2)), 2);
    let with = |threads| paper(&instance, &Options { threads, ..Options::default() }).unwrap();
    assert_eq!(with(1), with(3));
}

#[test]
fn too_many_sets_are_counted_and_refused_unless_time_is_limited() {
    let instance = instance(&graphs::complete_bipartite(2, 198), 3);
    let error = paper(&instance, &Options::default()).unwrap_err();
    assert!(
        matches!(&error, Error::TooLarge(cause) if cause.contains("82473331151 sets")),
        "{error}"
    );

    let options = Options { stop: Stop::after(Duration::ZERO), ..Options::default() };
    let solution = paper(&instance, &options).unwrap();
    assert_eq!((solution.status(), solution.guarantee()), (Status::TimeLimit, None));
    assert!(solution.notes()[0].contains("1 of 82473331151 sets"));
}

#[test]
fn sets_are_counted_at_any_size() {
    assert_eq!(SetCount::new(40, 2).to_string(), "92171");
    assert_eq!(SetCount::new(5, 5).to_string(), "16");
    // Half of all subsets are even, and 2^1999 = 5.74e601.
    assert_eq!(SetCount::new(2000, 1000).to_string(), "about 5.7e601");
}
