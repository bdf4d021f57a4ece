//! The few edges that are worth trying at each vertex.

use super::layout::{Layout, Node};
use crate::graph::{Edge, RootedTree, Shortlist, Vertex, minimum_spanning_tree};
use crate::{Cost, Instance, Role};

const BY_ALPHA: usize = 6;
const NEAREST_ROUTE_ENDS: usize = 2;
const DUMMIES: usize = 6;
/// Dummies cost nothing and so always look good. Deeper than this they would swamp the search.
const DEEPEST_DUMMY: usize = 2;

/// For each node, other nodes and their costs, cheapest first.
pub(super) struct Neighbours {
    lists: Vec<Vec<(Node, Cost)>>,
    /// How many dummies each list starts with.
    dummies: Vec<usize>,
}

impl Neighbours {
    /// Each `(u, v)` puts `v` on the list of `u`.
    pub(super) fn new(layout: &Layout, pairs: &[Edge]) -> Self {
        let mut lists = vec![Vec::new(); layout.node_count];
        pairs.iter().for_each(|&(u, v)| lists[u].push((v, layout.cost(u, v))));
        let mut dummies = vec![0; layout.node_count];
        let ends = layout.free_ends();
        for u in layout.instance.vertices() {
            lists[u].sort_by_key(|&(v, cost)| (cost, v));
            lists[u].dedup();
            dummies[u] = ends.len().min(DUMMIES);
            lists[u].splice(
                ..0,
                (0..dummies[u]).map(|i| (ends.start + (u * DUMMIES + i) % ends.len(), 0)),
            );
        }
        Self { lists, dummies }
    }

    #[inline]
    pub(super) fn of(&self, node: Node, depth: usize) -> &[(Node, Cost)] {
        &self.lists[node][if depth > DEEPEST_DUMMY { self.dummies[node] } else { 0 }..]
    }

    /// The list without its dummies.
    pub(super) fn real(&self, node: Node) -> &[(Node, Cost)] {
        self.of(node, usize::MAX)
    }
}

/// For each vertex, the edges that a spanning tree would take at the least extra cost (Helsgaun's
/// alpha-nearness). Unlike nearest neighbours, these also lead from one cluster to the next.
pub(crate) fn promising_pairs(instance: &Instance) -> Vec<Edge> {
    let count = instance.vertex_count();
    let edges = minimum_spanning_tree(count, |u, v| instance.cost(u, v));
    let costs: Vec<Cost> = edges.iter().map(|&(u, v)| instance.cost(u, v)).collect();
    let tree = RootedTree::new(count, edges, 0);
    let mut pairs = Vec::new();
    for u in instance.vertices() {
        let heaviest = tree.bottlenecks(u, |index| costs[index]);
        let is_route_end = instance.role(u) != Role::Destination;
        let mut best = Shortlist::new(if is_route_end { 3 * BY_ALPHA } else { BY_ALPHA });
        // Starting after u spreads the choice among equally good edges.
        for v in (u + 1..count).chain(0..u).filter(|&v| instance.is_edge(u, v)) {
            let cost = instance.cost(u, v);
            best.offer((cost - heaviest[v].unwrap_or(0), cost), v);
        }
        pairs.extend(best.items().map(|v| (u, v)));
        for group in [instance.depots(), instance.terminals()].into_iter().filter(|_| !is_route_end)
        {
            let mut nearest = Shortlist::new(NEAREST_ROUTE_ENDS);
            group.iter().for_each(|&v: &Vertex| nearest.offer(instance.cost(u, v), v));
            pairs.extend(nearest.items().map(|v| (u, v)));
        }
    }
    pairs
}
