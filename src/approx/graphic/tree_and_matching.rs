//! Hoogeveen's tree and matching, for k walks with free ends.
//!
//! The result is at most 3/2 OPT + k/2 - 1 on any connected graph of two or more vertices, in time
//! that does not grow with k. `docs/graphic.md` has the proof.

use super::walks::into_walks;
use super::{fewest_edges, graph_of, hoogeveen_ratio, standing_still};
use crate::ears::joins::{minimum_join, odd_vertices};
use crate::graph::{Edge, Graph};
use crate::{Instance, Result, Solution};

pub(crate) fn hoogeveen(instance: &Instance) -> Result<Solution> {
    let graph = graph_of(instance)?;
    if instance.k() == instance.n() {
        return standing_still(instance);
    }
    let edges = with_matching(graph, depth_first_tree(graph), instance.k());
    Ok(into_walks(instance, graph, &edges)?
        .with_lower_bound(fewest_edges(instance))
        .with_guarantee(hoogeveen_ratio(instance)))
}

/// Adds the cheapest paths that leave a spanning tree with at most 2k odd vertices.
pub(super) fn with_matching(graph: &Graph, mut tree: Vec<Edge>, k: usize) -> Vec<Edge> {
    let odd = odd_vertices(graph.vertex_count(), &tree);
    if odd.len() > 2 * k {
        tree.extend(minimum_join(graph, &odd, 2 * k));
    }
    tree
}

/// Any spanning tree keeps the guarantee. This kind has few odd vertices, and so a small matching.
fn depth_first_tree(graph: &Graph) -> Vec<Edge> {
    let mut reached = vec![false; graph.vertex_count()];
    let mut tree = Vec::new();
    let mut path = vec![(0, graph.neighbours(0).iter())];
    reached[0] = true;
    while let Some((u, untried)) = path.last_mut() {
        if let Some(&v) = untried.find(|&&v| !reached[v]) {
            reached[v] = true;
            tree.push((*u, v));
            path.push((v, graph.neighbours(v).iter()));
        } else {
            path.pop();
        }
    }
    tree
}
