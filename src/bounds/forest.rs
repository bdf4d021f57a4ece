//! Cheapest constrained forests: the papers' model without its degree rows.

use crate::graph::{
    Contraction, Edge, RootedTree, Shortlist, Vertex, cheapest_common_base, components, edge,
    minimum_spanning_tree,
};
use crate::{Cost, Instance, Problem, Role};

const NEIGHBOURS: usize = 6;

/// k trees that span the instance, each with one depot and one terminal where those exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Forest {
    pub(crate) edges: Vec<Edge>,
}

impl Forest {
    /// The vertex sets of the trees. An unused depot is a part of its own.
    pub(crate) fn parts(&self, instance: &Instance) -> Vec<Vec<Vertex>> {
        components(instance.vertex_count(), self.edges.iter().copied())
    }

    pub(crate) fn cost(&self, instance: &Instance) -> Cost {
        self.edges.iter().map(|&(u, v)| instance.cost(u, v)).sum()
    }
}

/// The forest whose cost is the bound `forest`.
pub(crate) fn cheapest_forest(instance: &Instance) -> Forest {
    match (instance.problem(), instance.graph()) {
        // No cost is below 1, so any n - k edges of a spanning tree of the graph will do.
        (Problem::Kgptsp, Some(graph)) => {
            let tree = RootedTree::new(graph.vertex_count(), graph.edges().iter().copied(), 0);
            let edges = tree.descent().map(|(v, parent, _)| (parent, v));
            Forest { edges: edges.take(instance.solution_edge_count()).collect() }
        }
        _ => lightest_forest(instance, |u, v| instance.cost(u, v).into()),
    }
}

/// The forest of least total `weight`, which must be symmetric and may be negative.
pub(crate) fn lightest_forest(
    instance: &Instance,
    weight: impl Fn(Vertex, Vertex) -> i128,
) -> Forest {
    let destinations = instance.destinations();
    let mut tree: Vec<Edge> =
        minimum_spanning_tree(destinations.len(), |i, j| weight(destinations[i], destinations[j]))
            .into_iter()
            .map(|(i, j)| (destinations[i], destinations[j]))
            .collect();
    let edges = match instance.problem() {
        Problem::Mdthpp => matroid_intersection(instance, tree, weight),
        Problem::Gmdhpp => capped_root_tree(instance, tree, weight),
        Problem::Kgptsp => {
            tree.sort_by_key(|&(u, v)| weight(u, v));
            tree.truncate(instance.solution_edge_count());
            tree
        }
    };
    Forest { edges }
}

/// A spanning tree both with D contracted and with T contracted.
fn matroid_intersection(
    instance: &Instance,
    tree: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> i128,
) -> Vec<Edge> {
    let weight = |u, v| instance.is_edge(u, v).then(|| weight(u, v));
    let ends = [instance.depots(), instance.terminals()];
    // Some forest is among these: each salesman gets a destination, and the tree joins the rest.
    let mut candidates = tree;
    for group in ends {
        candidates.extend(group.iter().copied().zip(instance.destinations().iter().copied()));
    }
    for u in instance.vertices() {
        let mut nearest = Shortlist::new(NEIGHBOURS);
        for v in instance.vertices() {
            weight(u, v).into_iter().for_each(|weight| nearest.offer(weight, v));
        }
        candidates.extend(nearest.items().map(|v| (u, v)));
    }
    let matroids = ends.map(|group| Contraction::of(instance.vertex_count(), group));
    cheapest_common_base(
        &matroids,
        candidates.into_iter().map(|(u, v)| edge(u, v)).collect(),
        weight,
    )
}

/// A spanning tree with D contracted to a root of degree at most p.
///
/// The best tree with one more root edge is always one exchange away (Glover and Klingman 1975).
fn capped_root_tree(
    instance: &Instance,
    mut edges: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> i128,
) -> Vec<Edge> {
    let root = instance.depots()[0];
    let to_root: Vec<Edge> = (instance.destinations().iter())
        .flat_map(|&v| instance.depots().iter().map(|&d| (d, v)).min_by_key(|&(d, v)| weight(d, v)))
        .collect();
    let is_root_edge = |(u, _): Edge| instance.role(u) == Role::Depot;
    edges.extend(to_root.iter().min_by_key(|&&(d, v)| weight(d, v)));

    for _ in 1..instance.salesmen() {
        let contracted = edges.iter().map(|&e| if is_root_edge(e) { (root, e.1) } else { e });
        let tree = RootedTree::new(instance.vertex_count(), contracted, root);
        let removable = |index: usize| {
            let (u, v) = edges[index];
            (!is_root_edge((u, v))).then(|| (weight(u, v), index))
        };
        let heaviest = tree.bottlenecks(root, removable);
        let exchanges = to_root.iter().filter_map(|&(d, v)| {
            let (saved, index) = heaviest[v].flatten()?;
            Some((weight(d, v) - saved, index, (d, v)))
        });
        match exchanges.min() {
            Some((change, index, entering)) if change < 0 => edges[index] = entering,
            _ => break,
        }
    }
    edges
}
