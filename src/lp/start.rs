//! The edges and the sets that the LP begins with.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::{Network, Row, Support, TOLERANCE, TreeCuts};
use crate::forest::{Forest, cheapest_forest};
use crate::graph::{Buckets, Edge, Vertex, edge};
use crate::model::Nearby;
use crate::{Instance, Result, Role, Route, Stop};

/// The edges at each vertex. More trade slower solves for fewer rounds of pricing.
const NEIGHBOURS: usize = 5;
/// The same from so many terminals on. Routes then pass each other, and each pricing is dear.
const NEIGHBOURS_AMONG_MANY_ROUTES: usize = 8;
const MANY_TERMINALS: usize = 50;
/// More clusters trade a slower search for rows for fewer rounds.
const MOST_CLUSTERS: usize = 200;
/// The instance lies along its tree if one cut of that is violated for so many vertices, or so many
/// cuts in all. Less gives other instances edges that they do not need.
const VERTICES_TO_A_TREE_CUT: usize = 10;
const MANY_TREE_CUTS: usize = 400;

pub(super) struct Start {
    /// In increasing order. They hold a solution, so that the LP is feasible.
    pub(super) edges: Vec<Edge>,
    /// The rows of the most isolated clusters. Minimum cuts would find them only after many others.
    clusters: Vec<Row>,
    pub(super) tree_cuts: TreeCuts,
    /// Whether many cuts of the tree were violated at once, as they are along a line.
    pub(super) is_along_tree: bool,
}

impl Start {
    /// `hints` are the edges of a solution, or none.
    pub(super) fn new(network: &Network, hints: &[Edge], stop: &Stop) -> Result<Self> {
        let instance = network.instance;
        let all = Nearby::among(instance, instance.vertices());
        let tree = all.spanning_tree(stop)?;
        let mut edges = [hints, &tree].concat();
        if hints.is_empty() {
            let forest = cheapest_forest(instance, stop)?;
            edges.extend(network.edges_of(&paths_through(instance, &forest)));
            edges.extend(forest.edges);
        }
        let is_crowded = instance.terminals().len() >= MANY_TERMINALS;
        let neighbours = if is_crowded { NEIGHBOURS_AMONG_MANY_ROUTES } else { NEIGHBOURS };
        for u in instance.vertices() {
            stop.check()?;
            let cost = |v: Vertex| instance.is_edge(u, v).then(|| instance.cost(u, v));
            edges.extend(all.lightest(u, neighbours, cost).into_iter().map(|v| (u, v)));
        }
        edges.iter_mut().for_each(|e| *e = edge(e.0, e.1));
        edges.retain(|&e| network.capacity(e) > 0);
        edges.sort_unstable();
        edges.dedup();
        let tree_cuts = TreeCuts::new(network, &tree);
        let clusters = clusters(instance, tree).iter().map(|set| Row::rank(network, set)).collect();
        Ok(Self { edges, clusters, tree_cuts, is_along_tree: false })
    }

    /// `rows` with those of the clusters and the tree that `x` violates, and the edges that such
    /// rows need. These join [`edges`](Self::edges).
    pub(super) fn add_to_round(
        &mut self,
        network: &Network,
        x: &Support,
        rows: Vec<Row>,
        tries_tree: bool,
    ) -> (Vec<Row>, Vec<Edge>) {
        let of_tree =
            if tries_tree { self.tree_cuts.violated_rows(network, x) } else { Vec::new() };
        let mut edges = Vec::new();
        let many = (network.vertex_count() / VERTICES_TO_A_TREE_CUT).min(MANY_TREE_CUTS);
        if of_tree.len() > many && !self.is_along_tree {
            edges = self.tree_cuts.skipping_edges(network);
            self.edges = self.edges.iter().merge(&edges).dedup().copied().collect();
            self.is_along_tree = true;
        }
        let of_clusters = self.clusters.iter().filter(|row| x.violation(row) > TOLERANCE).cloned();
        (of_clusters.chain(rows).chain(of_tree).unique().collect(), edges)
    }
}

/// Each tree in depth-first order, from its depot to its terminal.
fn paths_through(instance: &Instance, forest: &Forest) -> Vec<Route> {
    let arcs = forest.edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
    let neighbours = Buckets::new(instance.vertex_count(), arcs);
    let path_through = |part: Vec<Vertex>| {
        let start =
            part.iter().copied().find(|&v| instance.role(v) == Role::Depot).unwrap_or(part[0]);
        let (mut path, mut pending) = (Vec::new(), vec![(start, start)]);
        while let Some((parent, u)) = pending.pop() {
            path.push(u);
            pending.extend(neighbours.of(u).iter().filter(|&&v| v != parent).map(|&v| (u, v)));
        }
        path.sort_by_key(|&v| instance.role(v) == Role::Terminal);
        path
    };
    forest.parts(instance).into_iter().map(path_through).collect()
}

/// The pieces that last longest as Kruskal's algorithm builds `tree`.
fn clusters(instance: &Instance, mut tree: Vec<Edge>) -> Vec<Vec<Vertex>> {
    tree.sort_by_cached_key(|&(u, v)| instance.cost(u, v));
    let count = instance.vertex_count();
    let mut pieces = UnionFind::new(count);
    // A piece is a stretch of the list that `next` links: (first, last, size, cost that made it).
    let mut stretch: Vec<_> = (0..count).map(|v| (v, v, 1, 0)).collect();
    let mut next = vec![0; count];
    let mut found = Vec::new();
    for (u, v) in tree {
        let cost = instance.cost(u, v);
        let [front, back] = [u, v].map(|end| stretch[pieces.find_mut(end)]);
        for (first, _, size, made_at) in [front, back] {
            found.extend((size > 2 && made_at < cost).then_some((made_at - cost, first, size)));
        }
        next[front.1] = back.0;
        pieces.union(u, v);
        stretch[pieces.find_mut(u)] = (front.0, back.1, front.2 + back.2, cost);
    }
    found.sort_unstable();
    let members = |(_, first, size)| {
        std::iter::successors(Some(first), |&v: &Vertex| Some(next[v])).take(size).collect()
    };
    found.into_iter().take(MOST_CLUSTERS).map(members).collect()
}
