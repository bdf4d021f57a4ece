//! Every step against brute force or a certificate, on all small graphs and on seeded random ones.

mod brute_force;
mod checks;
pub(crate) mod graphs;

use itertools::Itertools;
use rand::RngExt;

use super::{EarDecomposition, connected_join, graph_on};
use crate::graph::Graph;
use brute_force::{connected_join_sizes, largest_minimum_join, mask_members};
use checks::{check_decompositions, check_join, check_steps};
use graphs::{connected_graphs, random_even_set, seeded, shuffled, two_connected_graphs};

fn even_masks(vertex_count: usize) -> impl Iterator<Item = usize> {
    (0..1_usize << vertex_count).filter(|mask| mask.count_ones().is_multiple_of(2))
}

#[test]
fn phi_of_named_graphs() {
    let table = [
        ("K4", graphs::complete(4), 1),
        ("K2,5", graphs::complete_bipartite(2, 5), 4),
        ("K3,3", graphs::complete_bipartite(3, 3), 1),
        ("C6", graphs::cycle(6), 1),
        ("C7", graphs::cycle(7), 0),
        ("Petersen", graphs::petersen(), 1),
        ("3-cube", graphs::cube(), 1),
        ("4x4 grid", graphs::grid(4), 1),
        ("5x5 grid", graphs::grid(5), 2),
    ];
    let mut rng = seeded(1);
    for (name, graph, phi) in table {
        for _ in 0..20 {
            let nice = check_decompositions(&shuffled(&graph, &mut rng));
            assert_eq!(nice.even_ear_count(), phi, "{name}");
        }
    }
}

/// Checks every step for each of `masks`, against the true φ and the true optimum.
fn check_exactly(graph: &Graph, masks: impl IntoIterator<Item = usize>) -> usize {
    let nice = check_decompositions(graph);
    let phi = nice.even_ear_count();
    assert_eq!(2 * largest_minimum_join(graph), graph.vertex_count() + phi - 1, "{graph:?}");
    let optimum = connected_join_sizes(graph);
    let check = |mask: usize| {
        let lower_bound = check_steps(graph, &nice, &mask_members(mask));
        assert!(lower_bound <= optimum[mask], "{graph:?} {mask:b}");
    };
    masks.into_iter().map(check).count()
}

#[test]
fn all_two_connected_graphs_up_to_seven_vertices_with_every_t() {
    let mut rng = seeded(2);
    let all: Vec<Graph> = (3..=7).flat_map(two_connected_graphs).collect();
    assert_eq!(all.len(), 538);
    let check = |graph| check_exactly(&shuffled(graph, &mut rng), even_masks(graph.vertex_count()));
    assert_eq!(all.iter().map(check).sum::<usize>(), 31_932);
}

#[test]
fn all_two_connected_graphs_on_eight_vertices() {
    let mut rng = seeded(3);
    let all = two_connected_graphs(8);
    assert_eq!(all.len(), 7123);
    let masks: Vec<usize> = even_masks(8).collect();
    for graph in all {
        let sample = [(); 6].map(|()| masks[rng.random_range(0..masks.len())]);
        check_exactly(&shuffled(&graph, &mut rng), [0].into_iter().chain(sample));
    }
}

#[test]
fn all_connected_graphs_up_to_seven_vertices_with_cut_vertices_too() {
    let mut rng = seeded(4);
    let all: Vec<Graph> = (1..=7).flat_map(connected_graphs).collect();
    assert_eq!(all.len(), 996);
    for graph in all {
        let graph = shuffled(&graph, &mut rng);
        let joins = super::ConnectedJoins::new(&graph).unwrap();
        let optimum = connected_join_sizes(&graph);
        for mask in even_masks(graph.vertex_count()) {
            let t = mask_members(mask);
            let join = joins.join(&t).unwrap();
            check_join(&graph, &t, join.edges());
            assert!(join.lower_bound() <= optimum[mask], "{graph:?} {t:?}");
            let (times, over) = if t.is_empty() { (7, 5) } else { (3, 2) };
            assert!(over * join.size() <= times * join.lower_bound(), "{graph:?} {t:?}");
        }
    }
}

#[test]
fn random_graphs_of_every_kind() {
    let mut rng = seeded(5);
    for _ in 0..250 {
        for build in graphs::RANDOM_KINDS {
            let graph = shuffled(&build(rng.random_range(6..60), &mut rng), &mut rng);
            let nice = check_decompositions(&graph);
            for size in [0, 2, 4, graph.vertex_count() / 4 * 2] {
                check_steps(&graph, &nice, &random_even_set(&graph, size, &mut rng));
            }
        }
    }
}

#[test]
fn large_graphs_glued_at_cut_vertices() {
    let mut rng = seeded(6);
    for _ in 0..10 {
        let graph = shuffled(&graphs::glued(300, &mut rng), &mut rng);
        for (size, times, over) in [(0, 7, 5), (2, 3, 2), (40, 3, 2)] {
            let t = random_even_set(&graph, size, &mut rng);
            let join = connected_join(&graph, &t).unwrap();
            check_join(&graph, &t, join.edges());
            assert!(over * join.size() <= times * join.lower_bound());
        }
    }
}

#[test]
fn two_hubs_need_two_edges_for_every_path() {
    for paths in 2..12 {
        let tour = connected_join(&graphs::complete_bipartite(2, paths), &[]).unwrap();
        assert_eq!((tour.size(), tour.lower_bound()), (2 * paths, 2 * paths));
    }
}

#[test]
fn a_long_path_does_not_exhaust_the_stack() {
    let path = graph_on(100_000, (0..100_000).tuple_windows());
    assert_eq!(connected_join(&path, &[0, 99_999]).unwrap().size(), 99_999);
}

#[test]
fn impossible_requests_are_errors() {
    let cause = |graph: &Graph, t: &[usize]| connected_join(graph, t).unwrap_err().to_string();
    let square = graphs::cycle(4);
    assert!(cause(&square, &[1]).contains("even size"));
    assert!(cause(&square, &[1, 1]).contains("twice"));
    assert!(cause(&square, &[1, 4]).contains("not in the graph"));
    assert!(cause(&graph_on(4, [(0, 1)]), &[]).contains("3 components"));
    let bow_tie = graph_on(5, [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]);
    let triangle_and_a_vertex = graph_on(4, [(0, 1), (1, 2), (2, 0)]);
    for graph in [bow_tie, triangle_and_a_vertex, graphs::complete(2), graph_on(0, [])] {
        assert!(EarDecomposition::open(&graph).is_err());
    }
}
