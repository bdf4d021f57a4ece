//! Euler walks in multigraphs (Hierholzer).

use super::{Edge, Vertex};

/// A walk from `start` along every edge of its component once, as a list of vertices.
///
/// All degrees must be even, or `start` must be one of exactly two odd vertices.
pub(crate) fn euler_walk(vertex_count: usize, edges: &[Edge], start: Vertex) -> Vec<Vertex> {
    let mut incident: Vec<Vec<(Vertex, usize)>> = vec![Vec::new(); vertex_count];
    for (index, &(u, v)) in edges.iter().enumerate().rev() {
        incident[u].push((v, index));
        incident[v].push((u, index));
    }
    let mut used = vec![false; edges.len()];
    let mut trail = vec![start];
    let mut walk = Vec::with_capacity(edges.len() + 1);
    while let Some(&u) = trail.last() {
        match incident[u].pop() {
            Some((_, index)) if used[index] => {}
            Some((v, index)) => {
                used[index] = true;
                trail.push(v);
            }
            None => walk.extend(trail.pop()),
        }
    }
    walk.reverse();
    walk
}

/// Walks that use each edge once: an Euler tour through a hub joined to `odd`, cut at the hub.
pub(crate) fn euler_trails(
    vertex_count: usize,
    edges: &[Edge],
    odd: &[Vertex],
) -> Vec<Vec<Vertex>> {
    let hub = vertex_count;
    let with_hub: Vec<Edge> = edges.iter().copied().chain(odd.iter().map(|&v| (v, hub))).collect();
    let tour = euler_walk(vertex_count + 1, &with_hub, if odd.is_empty() { 0 } else { hub });
    tour.split(|&v| v == hub).map(<[Vertex]>::to_vec).collect()
}
