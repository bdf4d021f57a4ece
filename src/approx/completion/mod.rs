//! From any forest to routes, by one matching across all its trees.
//!
//! The routes cost at most the forest plus the matching under the triangle inequality.
//! `docs/guarantees.md` proves that, and bounds the matching. Time: that of the matching.

mod matching;
mod skip;
mod splice;

use crate::bounds::Forest;
use crate::graph::{Edge, RootedTree};
use crate::{Cost, Instance, Result, Route, Solution, Steps, Stop};

/// Routes, and the two costs that the proofs bound.
#[derive(Clone)]
pub(super) struct Completion {
    paths: Vec<Route>,
    steps: Steps,
    pub(super) cost: Cost,
    pub(super) forest_cost: Cost,
    pub(super) matching_cost: Cost,
}

impl Completion {
    pub(super) fn of(instance: &Instance, forest: &Forest, stop: &Stop) -> Result<Self> {
        let mending = matching::mend(instance, forest, stop)?;
        let (spine, mut rest) = split(instance, forest, &mending.ends);
        rest.extend(&mending.pairs);
        let (walks, spines) = splice::walks(instance, &mending, &spine, &rest);
        let paths = skip::repeats(instance, &walks, &spines);
        Ok(Self {
            cost: instance.cost_of_paths(&paths),
            forest_cost: forest.cost(instance),
            matching_cost: mending.pairs.iter().map(|&(u, v)| instance.cost(u, v)).sum(),
            paths,
            steps: Steps {
                forest: forest.edges.clone(),
                wrong_degree: mending.wrong_degree,
                matching: mending.pairs,
                ..Steps::default()
            },
        })
    }

    pub(super) fn walk_cost(&self) -> Cost {
        self.forest_cost + self.matching_cost
    }

    /// Takes the place of `self` if it is cheaper.
    pub(super) fn improve(&mut self, other: Self) {
        if (other.cost, other.walk_cost()) < (self.cost, self.walk_cost()) {
            *self = other;
        }
    }

    pub(super) fn into_solution(self, instance: &Instance) -> Result<Solution> {
        let walk_cost = self.walk_cost();
        let solution = Solution::from_paths(instance, self.paths)?;
        Ok(solution.with_walk_cost(walk_cost).with_steps(self.steps))
    }
}

/// P and F - P: the edges on the paths between `ends`, at most one in each tree, and all others.
pub(super) fn split(instance: &Instance, forest: &Forest, ends: &[Edge]) -> (Vec<Edge>, Vec<Edge>) {
    let above = instance.vertex_count();
    let hung = forest.edges.iter().copied().chain(ends.iter().map(|&(start, _)| (above, start)));
    let tree = RootedTree::new(above + 1, hung, above);
    let mut is_on_path = vec![false; forest.edges.len()];
    ends.iter().flat_map(|&(u, v)| tree.path(u, v)).for_each(|index| is_on_path[index] = true);
    let side = |wanted: bool| {
        let edges = forest.edges.iter().zip(&is_on_path);
        edges.filter(|&(_, &is_on)| is_on == wanted).map(|(&e, _)| e).collect()
    };
    (side(true), side(false))
}
