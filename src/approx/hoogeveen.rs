//! Hoogeveen's algorithm on each tree of a forest.
//!
//! J. A. Hoogeveen, "Analysis of Christofides' heuristic: some paths are more difficult than
//! cycles", 1991. Under the triangle inequality, one path is within 5/3 of the optimum with both
//! ends fixed and within 3/2 with one. On the cheapest forest with more trees the ratio is 2, as a
//! matching never costs more than its tree. Time: quadratic, plus the matching.

use super::shortcut::shortcut;
use crate::bounds::{Forest, cheapest_forest};
use crate::graph::{Edge, Vertex, euler_walk, min_cost_matching, minimum_spanning_tree};
use crate::{Cost, Instance, Problem, Result, Role, Route, Solution};

/// One salesman's path, and the two costs that the proofs bound.
pub(crate) struct Step {
    pub(crate) route: Route,
    pub(crate) tree_cost: Cost,
    pub(crate) matching_cost: Cost,
}

pub(crate) fn solve(instance: &Instance) -> Result<Solution> {
    let forest = cheapest_forest(instance);
    Ok(on_forest(instance, &forest)?
        .with_lower_bound(forest.cost(instance))
        .with_metric_guarantee(instance, ratio(instance)))
}

/// The proven ratio on the cheapest forest.
pub(crate) fn ratio(instance: &Instance) -> f64 {
    if instance.k() == 1 { one_path_ratio(instance.problem()) } else { 2.0 }
}

/// Hoogeveen's ratio for one salesman, which the papers claim for any number.
pub(crate) fn one_path_ratio(problem: Problem) -> f64 {
    if problem == Problem::Mdthpp { 5.0 / 3.0 } else { 1.5 }
}

/// The step on every tree that has a destination.
pub(crate) fn on_forest(instance: &Instance, forest: &Forest) -> Result<Solution> {
    let parts = forest.parts(instance);
    let steps = parts.iter().filter(|part| part.len() > 1).map(|part| step(instance, part));
    let (routes, costs): (Vec<Route>, Vec<Cost>) =
        steps.map(|step| (step.route, step.tree_cost + step.matching_cost)).unzip();
    Ok(Solution::new(instance, routes)?.with_walk_cost(costs.iter().sum()))
}

/// A path through `part`, which has one depot and at most one terminal.
pub(crate) fn step(instance: &Instance, part: &[Vertex]) -> Step {
    let cost = |u: usize, v: usize| instance.cost(part[u], part[v]);
    let total = |edges: &[Edge]| edges.iter().map(|&(u, v)| cost(u, v)).sum();
    let depot =
        part.iter().position(|&v| instance.role(v) == Role::Depot).expect("a part has a depot");

    let tree = minimum_spanning_tree(part.len(), cost);

    // A fixed end should have odd degree, and any other vertex even degree.
    let mut is_wrong: Vec<bool> =
        part.iter().map(|&v| instance.role(v) != Role::Destination).collect();
    tree.iter().flat_map(|&(u, v)| [u, v]).for_each(|v| is_wrong[v] ^= true);
    let wrong: Vec<usize> = (0..part.len()).filter(|&v| is_wrong[v]).collect();

    // With one fixed end their number is odd, and the one left out becomes the other end.
    let matching: Vec<Edge> =
        min_cost_matching(wrong.len(), wrong.len() % 2, |i, j| cost(wrong[i], wrong[j]))
            .into_iter()
            .map(|(i, j)| (wrong[i], wrong[j]))
            .collect();

    let mut edges = [&tree[..], &matching].concat();
    let at_depot: Vec<usize> =
        (0..edges.len()).filter(|&i| edges[i].0 == depot || edges[i].1 == depot).collect();
    if at_depot.len().is_multiple_of(2)
        && let Some(&longest) = at_depot.iter().max_by_key(|&&i| cost(edges[i].0, edges[i].1))
    {
        edges.remove(longest);
    }

    let walk = euler_walk(part.len(), &edges, depot);
    Step {
        route: shortcut(instance, walk.into_iter().map(|v| part[v])),
        tree_cost: total(&tree),
        matching_cost: total(&matching),
    }
}
