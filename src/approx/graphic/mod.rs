//! Covering an unweighted graph with k walks: `kgptsp`.

mod all_joins;
#[cfg(test)]
mod tests;
mod tree_and_matching;
mod walks;

pub(crate) use all_joins::paper;
pub(crate) use tree_and_matching::hoogeveen;

use crate::graph::Graph;
use crate::{Cost, Error, Instance, Result, Solution};

fn graph_of(instance: &Instance) -> Result<&Graph> {
    let graph = instance.graph_of_walks();
    graph.ok_or_else(|| Error::Input(format!("{} is not a kgptsp instance", instance.name())))
}

/// k walks through n vertices have at least n - k edges.
fn fewest_edges(instance: &Instance) -> Cost {
    (instance.n() - instance.k()) as Cost
}

/// The ratio of [`hoogeveen`], for every k.
pub(crate) const HOOGEVEEN_RATIO: f64 = 1.5;

/// The ratio that the bound of [`paper`], 3/2 OPT + 3(k - 1), amounts to, as OPT >= n - k.
pub(crate) fn paper_ratio(instance: &Instance) -> f64 {
    1.5 + 3.0 * (instance.k() - 1) as f64 / fewest_edges(instance).max(1) as f64
}

/// The answer for k = n. The optimum is 0, so an additive term would leave no ratio at all.
fn standing_still(instance: &Instance) -> Result<Solution> {
    let routes = instance.vertices().map(|v| vec![v]).collect();
    Ok(Solution::new(instance, routes)?.with_walk_cost(0).with_lower_bound(0).with_guarantee(1.0))
}
