//! From a connected multigraph with at most 2k odd vertices to k walks.

use crate::ears::joins::odd_vertices;
use crate::graph::{Edge, Graph, euler_trails};
use crate::{Cost, Instance, Result, Solution};

/// The total length of k walks that are cut from `size` edges with `odd_count` odd vertices.
///
/// The edges fall into one walk for each two odd vertices, and each further walk saves an edge.
pub(super) fn walk_cost(size: usize, odd_count: usize, k: usize) -> Cost {
    (size - (k - odd_count / 2)) as Cost
}

/// Cuts `edges` into k walks. These never cost more than [`walk_cost`], and less if it pays to
/// skip vertices that were visited before.
pub(super) fn into_walks(instance: &Instance, graph: &Graph, edges: &[Edge]) -> Result<Solution> {
    let (n, k) = (graph.vertex_count(), instance.k());
    let odd = odd_vertices(n, edges);
    let paths = instance.disjoint_paths(euler_trails(n, edges, &odd));
    Ok(Solution::from_paths(instance, paths)?.with_walk_cost(walk_cost(edges.len(), odd.len(), k)))
}
