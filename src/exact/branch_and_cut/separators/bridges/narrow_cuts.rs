//! All cuts of a bridge that x crosses less than twice.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::LEAST_SHORTFALL;
use crate::Stop;
use crate::graph::{FlowNetwork, Vertex};
use crate::lp::{Network, Support};

/// The sets with all of `core` and nothing of `beyond` that x leaves less than twice. An end of a
/// route counts as leaving, unless it is in the core. If x breaks no subtour row the sets are
/// nested, and none is missed.
pub(super) fn narrow_cuts(
    network: &Network,
    x: &Support,
    [core, beyond]: [&[Vertex]; 2],
    stop: &Stop,
) -> Vec<Vec<Vertex>> {
    let (count, inside, outside) = (network.vertex_count(), core[0], beyond[0]);
    let mut node: Vec<Vertex> = (0..count).collect();
    core.iter().for_each(|&v| node[v] = inside);
    beyond.iter().chain(&network.root).for_each(|&v| node[v] = outside);
    let counted = x.edges.iter().filter(|&&((u, v), _)| !network.is_root(v) || node[u] != inside);
    let edges = counted.map(|&((u, v), value)| (node[u], node[v], value)).collect_vec();
    let mut flows = FlowNetwork::new(count, edges.iter().copied());

    // Two nodes in equally many of the nested sets have none of them in between.
    let (mut depth, mut joined) = (vec![0; count], UnionFind::new(count));
    let mut sets = Vec::new();
    for (u, v, _) in [(inside, outside, 0.0)].into_iter().chain(edges) {
        if joined.equiv(inside, outside) || stop.is_due() {
            break;
        }
        if depth[u] != depth[v] || joined.equiv(u, v) {
            continue;
        }
        let leader = joined.find_mut(v);
        let is_sink = |w: Vertex| joined.find(w) == leader;
        let Some(side) = flows.cut_below(u, is_sink, 2.0 - 2.0 * LEAST_SHORTFALL) else {
            joined.union(u, v);
            continue;
        };
        let mut is_in = vec![false; count];
        side.iter().for_each(|&w| is_in[w] = true);
        if is_in[inside] != is_in[outside] {
            let set = (0..count).filter(|&w| is_in[node[w]] == is_in[inside]).collect_vec();
            set.iter().for_each(|&w| depth[w] += 1);
            sets.push(set);
        }
    }
    sets
}
