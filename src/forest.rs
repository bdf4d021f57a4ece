//! Cheapest constrained forests: the papers' model without its degree rows.

use petgraph::unionfind::UnionFind;

use crate::graph::{
    Contraction, Edge, Ends, RootedTree, Vertex, cheapest_common_base_in, components, edge,
    spanning_tree_in,
};
use crate::model::Nearby;
use crate::{Cost, Instance, Problem, Result, Stop};

/// The edges at each vertex that the matroid intersection starts with. Fewer mean more rounds.
const NEIGHBOURS: usize = 6;
/// The same for the edges of [`taking_turns`].
const TURNS: usize = 2;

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
pub(crate) fn cheapest_forest(instance: &Instance, stop: &Stop) -> Result<Forest> {
    match instance.graph_of_walks() {
        // No cost is below 1, so any n - k edges of a spanning tree of the graph will do.
        Some(graph) => {
            let tree = RootedTree::new(graph.vertex_count(), graph.edges().iter().copied(), 0);
            let edges = tree.descent().map(|(v, parent, _)| (parent, v));
            Ok(Forest { edges: edges.take(instance.solution_edge_count()).collect() })
        }
        None => {
            let index = |group: &[Vertex]| Nearby::among(instance, group.iter().copied());
            forest_by(instance, index, |u, v| instance.cost(u, v).into(), None, stop)
        }
    }
}

/// The forest of least total `weight`, which must be symmetric and may be negative.
/// It looks at all pairs.
pub(crate) fn lightest_forest(
    instance: &Instance,
    weight: impl Fn(Vertex, Vertex) -> i128,
    stop: &Stop,
) -> Result<Forest> {
    forest_by(instance, |group| Nearby::for_any_weights(instance, group), weight, None, stop)
}

/// A weight of `scale` times the cost, plus a penalty for each end.
#[derive(Clone, Copy)]
pub(crate) struct Penalties<'a> {
    pub(crate) scale: i64,
    pub(crate) of_vertex: &'a [i64],
}

impl Penalties<'_> {
    pub(crate) fn weight(self, instance: &Instance, u: Vertex, v: Vertex) -> i128 {
        i128::from(instance.cost(u, v)) * i128::from(self.scale)
            + i128::from(self.of_vertex[u])
            + i128::from(self.of_vertex[v])
    }
}

/// The lightest forest under these weights. Between points it looks at all pairs only at first.
pub(crate) fn penalised_forest(
    instance: &Instance,
    penalties: Penalties,
    stop: &Stop,
) -> Result<Forest> {
    let index = |group: &[Vertex]| Nearby::for_any_weights(instance, group);
    forest_by(instance, index, |u, v| penalties.weight(instance, u, v), Some(penalties), stop)
}

/// `index` makes a group of vertices searchable by `weight`, which may be that of `penalties`.
fn forest_by<'a>(
    instance: &Instance,
    index: impl Fn(&[Vertex]) -> Nearby<'a>,
    weight: impl Fn(Vertex, Vertex) -> i128,
    penalties: Option<Penalties>,
    stop: &Stop,
) -> Result<Forest> {
    let destinations = index(instance.destinations());
    let between = |i, j| weight(destinations.members()[i], destinations.members()[j]);
    let mut tree = destinations.named(spanning_tree_in(destinations.space(), between, stop)?);
    let edges = match instance.problem() {
        Problem::Mdthpp => {
            matroid_intersection(instance, &destinations, tree, weight, penalties, stop)?
        }
        Problem::Gmdhpp => {
            capped_root_tree(instance, &index(instance.depots()), tree, weight, stop)?
        }
        Problem::Kgptsp => {
            tree.sort_by_cached_key(|&(u, v)| weight(u, v));
            tree.truncate(instance.solution_edge_count());
            tree
        }
    };
    Ok(Forest { edges })
}

/// A spanning tree both with D contracted and with T contracted.
fn matroid_intersection(
    instance: &Instance,
    destinations: &Nearby,
    tree: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> i128,
    penalties: Option<Penalties>,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    let mut candidates = tree;
    let from_depots = taking_turns(instance.depots(), TURNS, destinations, &weight, stop)?;
    // Some forest is among these: each salesman gets a destination, and the tree joins the rest.
    let mut unfinished: Vec<Vertex> = from_depots[..instance.k()].iter().map(|&(_, v)| v).collect();
    for &terminal in instance.terminals() {
        stop.check()?;
        let nearest = (0..unfinished.len()).min_by_key(|&i| weight(terminal, unfinished[i]));
        candidates.extend(nearest.map(|i| (terminal, unfinished.swap_remove(i))));
    }
    candidates.extend(from_depots);
    candidates.extend(taking_turns(instance.terminals(), TURNS, destinations, &weight, stop)?);
    for u in instance.vertices() {
        stop.check()?;
        let nearest = destinations.lightest(u, NEIGHBOURS, |v| Some(weight(u, v)));
        candidates.extend(nearest.into_iter().map(|v| (u, v)));
    }
    let matroids = [instance.depots(), instance.terminals()]
        .map(|group| Contraction::of(instance.vertex_count(), group));
    let candidates = candidates.into_iter().map(|(u, v)| edge(u, v)).collect();
    let by_cost =
        penalties.map(|_| Nearby::among(instance, instance.destinations().iter().copied()));
    let near = by_cost.as_ref().unwrap_or(destinations);
    let (scale, penalties) = penalties.map_or((1, &[][..]), |it| (it.scale.into(), it.of_vertex));
    let (space, members) = (near.space(), near.members());
    let ends = Ends { space, members, origin: &|u| near.origin(u), scale, penalties };
    cheapest_common_base_in(&ends, &matroids, candidates, |u, v| Some(weight(u, v)), stop)
}

/// Edges from each of `ends` to the nearest destination that no earlier one took, `rounds` times
/// over. Ends that stand together need these, as their neighbours are all the same.
pub(crate) fn taking_turns(
    ends: &[Vertex],
    rounds: usize,
    destinations: &Nearby,
    weight: impl Fn(Vertex, Vertex) -> i128,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    let mut is_taken = vec![false; destinations.members().last().map_or(0, |last| last + 1)];
    let mut edges = Vec::new();
    for &end in ends.iter().cycle().take(rounds * ends.len()) {
        stop.check()?;
        for v in destinations.lightest(end, 1, |v| (!is_taken[v]).then(|| weight(end, v))) {
            is_taken[v] = true;
            edges.push((end, v));
        }
    }
    Ok(edges)
}

/// A spanning tree with D contracted to a root of degree at most p.
///
/// Each edge of `tree`, taken from the lightest up, joins two pieces. It can make way for the
/// dearer of their two cheapest root edges, and the best p - 1 of those exchanges are optimal:
/// they are what Kruskal's algorithm does when all root edges carry the right toll.
fn capped_root_tree(
    instance: &Instance,
    depots: &Nearby,
    mut tree: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> i128,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    // For the leader of each piece, its cheapest root edge as (weight, destination, depot).
    let mut to_root = vec![(0, 0, 0); instance.vertex_count()];
    for &v in instance.destinations() {
        stop.check()?;
        let depot = depots.lightest(v, 1, |depot| Some(weight(v, depot)))[0];
        to_root[v] = (weight(v, depot), v, depot);
    }
    let mut order: Vec<(i128, usize)> = tree.iter().map(|&(u, v)| weight(u, v)).zip(0..).collect();
    order.sort_unstable();
    let mut pieces = UnionFind::new(instance.vertex_count());
    let mut exchanges = Vec::with_capacity(tree.len());
    for (saved, index) in order {
        let (u, v) = tree[index];
        let [a, b] = [u, v].map(|end| to_root[pieces.find_mut(end)]);
        pieces.union(u, v);
        to_root[pieces.find_mut(u)] = a.min(b);
        let (paid, destination, depot) = a.max(b);
        exchanges.push((paid - saved, index, (depot, destination)));
    }
    // Of equal exchanges the later goes first, since one inside its pieces may depend on it.
    exchanges.reverse();
    exchanges.retain(|&(change, ..)| change < 0);
    exchanges.sort_by_key(|&(change, ..)| change);
    for (_, index, entering) in exchanges.into_iter().take(instance.salesmen() - 1) {
        tree[index] = entering;
    }
    let (_, destination, depot) = to_root[pieces.find_mut(instance.destinations()[0])];
    tree.push((depot, destination));
    Ok(tree)
}
