//! Exact values for small graphs, with vertex sets as bit masks.

use std::collections::VecDeque;

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use crate::ears::Ear;
use crate::graph::{Edge, Graph, Vertex};

pub fn mask_members(mask: usize) -> Vec<Vertex> {
    (0..usize::BITS as usize).filter(|v| mask >> v & 1 == 1).collect()
}

/// Breadth-first distances among the states `0..count`, where each edge offers one move or none.
fn distances(
    graph: &Graph,
    count: usize,
    start: usize,
    step: impl Fn(usize, usize) -> Option<usize>,
) -> Vec<Option<u8>> {
    let mut distance = vec![None; count];
    distance[start] = Some(0);
    let mut queue = VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        for next in graph.edges().iter().filter_map(|&(u, v)| step(state, 1 << u | 1 << v)) {
            if distance[next].is_none() {
                distance[next] = distance[state].map(|d| d + 1);
                queue.push_back(next);
            }
        }
    }
    distance
}

/// The largest size of a minimum S-join, over all even S.
pub fn largest_minimum_join(graph: &Graph) -> usize {
    let sizes = distances(graph, 1 << graph.vertex_count(), 0, |odd, ends| Some(odd ^ ends));
    sizes.into_iter().flatten().max().unwrap().into()
}

/// The least size of a connected T-join, for each even T.
///
/// A connected multigraph can be grown from vertex 0, one touching edge at a time. A state holds
/// the vertices reached, and below them those of odd degree.
pub fn connected_join_sizes(graph: &Graph) -> Vec<usize> {
    let n = graph.vertex_count();
    let sizes = distances(graph, 1 << (2 * n), 1 << n, |state, ends| {
        (state >> n & ends != 0).then_some((state | ends << n) ^ ends)
    });
    sizes[((1 << n) - 1) << n..].iter().map(|size| size.map_or(usize::MAX, usize::from)).collect()
}

/// μ, by trying every route of every clean ear, or `None` if there are too many ways.
pub fn largest_earmuff(graph: &Graph, clean: &[&Ear]) -> Option<usize> {
    let all_routes = |ear: &&Ear| -> Vec<Edge> {
        let inner = ear.inner();
        let outside = |v| graph.neighbours(v).iter().copied().filter(|z| !inner.contains(z));
        let pairs = outside(inner[0]).cartesian_product(outside(inner[inner.len() - 1]));
        pairs.map(|(a, b)| (a.min(b), a.max(b))).unique().collect()
    };
    let routes: Vec<Vec<Edge>> = clean.iter().map(all_routes).collect();
    if routes.iter().map(|routes| routes.len() as f64).product::<f64>() > 3000.0 {
        return None;
    }
    let rank = |choice: Vec<&Edge>| {
        let mut forest = UnionFind::new(graph.vertex_count());
        choice.into_iter().filter(|&&(a, b)| forest.union(a, b)).count()
    };
    Some(routes.iter().multi_cartesian_product().map(rank).max().unwrap_or(0))
}
