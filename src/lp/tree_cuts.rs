//! The cuts of the minimum spanning tree.
//!
//! Along a line or in a tree nearly all of them bind, and minimum cuts would find only a few a round.

use itertools::Itertools;

use super::{Census, Network, Row, Support, TOLERANCE};
use crate::graph::{Edge, RootedTree, Vertex, edge};

/// The rows of one round list so many vertices at most. More trades memory for rounds.
const MOST_LISTED: usize = 2_000_000;

/// The tree hangs from the first depot. Each subtree is a stretch of `order`, known by its start.
pub(crate) struct TreeCuts {
    order: Vec<Vertex>,
    place_of: Vec<usize>,
    /// The place of each place's parent.
    parent: Vec<usize>,
    census: Vec<Census>,
}

/// A subtree, and what x has at its border.
#[derive(Clone, Copy)]
pub(crate) struct Subtree<'a> {
    pub(crate) vertices: &'a [Vertex],
    pub(crate) census: Census,
    /// The x on edges to the rest of the tree.
    pub(crate) crossing: f64,
    /// The x on edges to the root: the routes that end inside.
    pub(crate) ends: f64,
}

impl TreeCuts {
    pub(super) fn new(network: &Network, tree: &[Edge]) -> Self {
        let count = network.instance.vertex_count();
        let top = network.instance.depots().first().copied().unwrap_or(0);
        let tree = RootedTree::new(count, tree.iter().copied(), top);
        let mut below: Vec<Census> = (0..count).map(|v| network.census([v])).collect();
        tree.descent().rev().for_each(|(v, parent, _)| below[parent] = below[parent] + below[v]);
        let (mut order, mut place_of) = (vec![top; count], vec![0; count]);
        let (mut parents, mut free) = (vec![0; count], vec![1; count]);
        for (v, parent, _) in tree.descent() {
            let place = free[parent];
            (order[place], place_of[v], parents[place]) = (v, place, place_of[parent]);
            (free[parent], free[v]) = (place + below[v].size as usize, place + 1);
        }
        let census = order.iter().map(|&v| below[v]).collect();
        Self { order, place_of, parent: parents, census }
    }

    /// The whole tree, and then each subtree after its parent's.
    pub(crate) fn subtrees(&self, x: &Support) -> Vec<Subtree<'_>> {
        let subtree = |(place, &census): (usize, &Census)| {
            let vertices = &self.order[place..][..census.size as usize];
            Subtree { vertices, census, crossing: 0.0, ends: 0.0 }
        };
        let mut all: Vec<Subtree> = self.census.iter().enumerate().map(subtree).collect();
        for &((u, v), value) in &x.edges {
            let (a, Some(&b)) = (self.place_of[u], self.place_of.get(v)) else {
                all[self.place_of[u]].ends += value;
                continue;
            };
            let mut fork = a.min(b);
            while fork + all[fork].vertices.len() <= a.max(b) {
                fork = self.parent[fork];
            }
            all[a].crossing += value;
            all[b].crossing += value;
            all[fork].crossing -= 2.0 * value;
        }
        for (place, &parent) in self.parent.iter().enumerate().skip(1).rev() {
            all[parent].crossing += all[place].crossing;
            all[parent].ends += all[place].ends;
        }
        all
    }

    /// The edges that skip one or two vertices on the way round the tree. Where its cuts bind,
    /// routes go along it both ways, and need these.
    pub(super) fn skipping_edges(&self, network: &Network) -> Vec<Edge> {
        let up = |place: usize| self.parent[place];
        let pairs = (1..self.order.len()).flat_map(|place| {
            [up(up(place)), up(up(up(place))), place - 1].map(|other| (place, other))
        });
        let edges = pairs.map(|(a, b)| edge(self.order[a], self.order[b]));
        edges.filter(|&e| network.capacity(e) > 0).sorted_unstable().dedup().collect()
    }

    /// The subtour and path rows of the tree's cuts that `x` violates.
    pub(super) fn violated_rows(&self, network: &Network, x: &Support) -> Vec<Row> {
        let all = self.subtrees(x);
        let is_short =
            |census, crossing| crossing < network.least_crossing(census) as f64 - 2.0 * TOLERANCE;
        let mut sides = Vec::new();
        for side in all[1..].iter().filter(|side| side.vertices.len() > 1) {
            sides.extend(is_short(side.census, side.crossing + side.ends).then_some((side, false)));
            let (rest, crossing) = (all[0].census - side.census, side.crossing - side.ends);
            let is_rest_short = network.root.is_some() && is_short(rest, crossing + all[0].ends);
            sides.extend(is_rest_short.then_some((side, true)));
        }
        let listed =
            |side: &Subtree| side.vertices.len().min(self.order.len() - side.vertices.len());
        // Rows from all along the tree do more than as many from one end.
        let step = sides.iter().map(|(side, _)| listed(side)).sum::<usize>() / MOST_LISTED + 1;
        let row = |&(side, is_rest): &(&Subtree, bool)| match network.root.filter(|_| is_rest) {
            Some(root) => {
                Row::rank(network, &network.complement(&[side.vertices, &[root]].concat()))
            }
            None => Row::rank(network, side.vertices),
        };
        sides.iter().step_by(step).map(row).collect()
    }
}
