//! Hoogeveen's tree and matching, for k walks with free ends.
//!
//! The result is at most 3/2 OPT on any connected graph, in time that
//! does not grow with k. `docs/graphic.md` has the proof.

use super::walks::into_walks;
use super::{HOOGEVEEN_RATIO, fewest_edges, graph_of, standing_still};
use crate::approx::quick;
use crate::ears::joins::{minimum_join, odd_vertices};
use crate::graph::{Edge, Graph, depth_first_tree, euler_trails};
use crate::stop::unless_stopped;
use crate::{Cost, Instance, Options, Result, Solution, Steps, Stop};

pub(crate) fn hoogeveen(instance: &Instance, options: &Options) -> Result<Solution> {
    let stop = &options.stop;
    let graph = graph_of(instance)?;
    if instance.k() == instance.n() {
        return Ok(standing_still(instance)?.with_steps(Steps::default()));
    }
    // Any spanning tree keeps the guarantee. This kind has few odd vertices, and so a small matching.
    let tree = depth_first_tree(graph);
    let walks = instance.k().div_ceil(2);
    let Some(edges) = unless_stopped(with_matching(graph, tree, walks, stop))? else {
        return quick::solve(instance);
    };
    Ok(into_walks(instance, graph, &edges)?
        .with_walk_cost(walk_cost(instance, &edges))
        .with_steps(steps(graph, &edges))
        .with_lower_bound(fewest_edges(instance))
        .with_guarantee(HOOGEVEEN_RATIO))
}

/// What the theorem bounds. `edges` fall into one walk for each two odd vertices. Each further walk
/// saves a leg of two edges or more, unless no such leg is left, which is optimal.
pub(super) fn walk_cost(instance: &Instance, edges: &[Edge]) -> Cost {
    let further = instance.k() - odd_vertices(instance.n(), edges).len() / 2;
    (edges.len() as Cost - 2 * further as Cost).max(fewest_edges(instance))
}

/// `edges` are a spanning tree and then a least join, whose trails are the matched pairs' paths.
fn steps(graph: &Graph, edges: &[Edge]) -> Steps {
    let n = graph.vertex_count();
    let (tree, join) = edges.split_at(n - 1);
    let trails = euler_trails(n, join, &odd_vertices(n, join));
    let paths = trails.iter().filter(|trail| trail.len() > 1);
    Steps {
        forest: tree.to_vec(),
        wrong_degree: odd_vertices(n, tree),
        matching: paths.map(|path| (path[0], path[path.len() - 1])).collect(),
        join: join.to_vec(),
        ..Steps::default()
    }
}

/// Adds the cheapest paths that leave a spanning tree with the ends of at most so many `walks` odd.
pub(super) fn with_matching(
    graph: &Graph,
    mut tree: Vec<Edge>,
    walks: usize,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    let odd = odd_vertices(graph.vertex_count(), &tree);
    if odd.len() > 2 * walks {
        tree.extend(minimum_join(graph, &odd, 2 * walks, stop)?);
    }
    Ok(tree)
}
