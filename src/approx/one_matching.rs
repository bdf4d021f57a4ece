//! The cheapest forest, and one matching across all its trees.
//!
//! Under the triangle inequality it is within 2 - 1/(2k + 1) of the optimum on `mdthpp`. On `gmdhpp`
//! it is within 3/2 for p <= 2, 2 - 1/(k - 1) for p = k, and 2 - 1/(2p) otherwise. `docs/guarantees.md`
//! has the proofs. Time: one forest and one matching, or two of each for p = 2 < k.

use itertools::Itertools;
use petgraph::unionfind::UnionFind;

use super::{graphic, hoogeveen, quick};
use crate::forest::{Forest, cheapest_forest};
use crate::graph::Edge;
use crate::model::Nearby;
use crate::parts::completion::Completion;
use crate::stop::unless_stopped;
use crate::{Instance, Options, Problem, Result, Solution, Stop};

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    if instance.problem().has_walks() {
        return graphic::hoogeveen(instance, options);
    }
    and_then(instance, &options.stop, |routes, forest| {
        let solution = routes.into_solution(instance)?.with_lower_bound(forest.cost(instance));
        Ok(solution.with_metric_guarantee(instance, ratio(instance)))
    })
}

/// The proven ratio.
pub(crate) fn ratio(instance: &Instance) -> f64 {
    let (k, p) = (instance.k(), instance.salesmen());
    let two_less_one_over = |count: usize| (2 * count - 1) as f64 / count as f64;
    match instance.problem() {
        Problem::Mdthpp => two_less_one_over(2 * k + 1),
        Problem::Gmdhpp if p <= 2 => 1.5,
        Problem::Gmdhpp if p == k => two_less_one_over(k - 1),
        Problem::Gmdhpp => two_less_one_over(2 * p),
        Problem::Kgptsp => graphic::HOOGEVEEN_RATIO,
    }
}

/// Hands `go_on` the routes on a depot problem and the cheapest forest, unless `stop` comes first.
pub(super) fn and_then(
    instance: &Instance,
    stop: &Stop,
    go_on: impl FnOnce(Completion, &Forest) -> Result<Solution>,
) -> Result<Solution> {
    let Some(forest) = unless_stopped(cheapest_forest(instance, stop))? else {
        return quick::solve(instance);
    };
    let bound = forest.cost(instance);
    match unless_stopped(routes(instance, &forest, stop))? {
        Some(routes) => go_on(routes, &forest),
        None => Ok(hoogeveen::without_matching(instance, &forest)?.with_lower_bound(bound)),
    }
}

fn routes(instance: &Instance, cheapest: &Forest, stop: &Stop) -> Result<Completion> {
    if instance.salesmen() != 2 || instance.k() == 2 {
        return Completion::of(instance, cheapest, stop);
    }
    let (one, two) = with_one_and_two_depots(instance, stop)?;
    let one = Completion::of(instance, &one, stop)?;
    let two = two.map(|two| Completion::of(instance, &two, stop)).transpose()?;
    Ok(two.filter(|two| two.walk_cost() < one.walk_cost()).unwrap_or(one))
}

/// The cheapest forest with one edge at one depot, and with one edge at each of two depots.
///
/// Both keep the minimum spanning tree of the destinations. The second gives up the edge at
/// which Kruskal's algorithm joins the two destinations that get the depots.
pub(super) fn with_one_and_two_depots(
    instance: &Instance,
    stop: &Stop,
) -> Result<(Forest, Option<Forest>)> {
    let [destinations, depots] = [instance.destinations(), instance.depots()]
        .map(|group| Nearby::among(instance, group.iter().copied()));
    let mut tree = destinations.spanning_tree(stop)?;
    let cost = |&(u, v): &Edge| instance.cost(u, v);
    // For each component, its cheapest edges to two different depots.
    let mut links: Vec<Vec<Edge>> = vec![Vec::new(); instance.vertex_count()];
    for &v in instance.destinations() {
        stop.check()?;
        links[v] = depots.nearest(v, 2).into_iter().map(|depot| (depot, v)).collect();
    }
    let cheapest_link = links.iter().flatten().copied().min_by_key(cost);

    tree.sort_by_key(cost);
    let mut components = UnionFind::new(instance.vertex_count());
    let mut exchanges = Vec::new();
    for (index, leaving) in tree.iter().enumerate() {
        let [left, right] =
            [leaving.0, leaving.1].map(|v| std::mem::take(&mut links[components.find_mut(v)]));
        let entering = left.iter().cartesian_product(&right).filter(|(a, b)| a.0 != b.0);
        let priced = entering.map(|(a, b)| (cost(a) + cost(b) - cost(leaving), index, [*a, *b]));
        exchanges.extend(priced.min());
        components.union(leaving.0, leaving.1);
        let joined = left.into_iter().chain(right).sorted_by_key(cost).unique_by(|link| link.0);
        links[components.find_mut(leaving.0)] = joined.take(2).collect();
    }
    let two = exchanges.into_iter().min().map(|(_, index, entering)| Forest {
        edges: [&tree[..index], &tree[index + 1..], &entering].concat(),
    });
    tree.extend(cheapest_link);
    Ok((Forest { edges: tree }, two))
}
