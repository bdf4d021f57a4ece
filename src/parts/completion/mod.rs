//! From any forest to routes, by one matching across all its trees.
//!
//! The routes cost at most the forest plus the matching under the triangle inequality.
//! `docs/guarantees.md` proves that, and bounds the matching. Time: that of the matching.

mod parity;
mod skip;
mod splice;

use crate::forest::Forest;
use crate::graph::{Edge, RootedTree, Vertex};
use crate::{Cost, Instance, Result, Route, Solution, Steps, Stop};

/// Routes, and the two costs that the proofs bound.
#[derive(Clone)]
pub(crate) struct Completion {
    paths: Vec<Route>,
    steps: Steps,
    pub(crate) cost: Cost,
    pub(crate) forest_cost: Cost,
    pub(crate) matching_cost: Cost,
}

impl Completion {
    pub(crate) fn of(instance: &Instance, forest: &Forest, stop: &Stop) -> Result<Self> {
        let correction = parity::correct(instance, forest, stop)?;
        let (path_edges, mut rest) = split(instance, forest, &correction.ends);
        rest.extend(&correction.pairs);
        let (walks, end_to_end) = splice::walks(instance, &correction, &path_edges, &rest);
        let paths = skip::repeats(instance, &walks, &end_to_end);
        Ok(Self::new(instance, forest, correction.wrong_degree, correction.pairs, paths))
    }

    /// From `walks` with free ends, which use the edges of `forest` and `matching` at most once.
    pub(crate) fn along(
        instance: &Instance,
        forest: &Forest,
        wrong_degree: Vec<Vertex>,
        matching: Vec<Edge>,
        walks: &[Route],
    ) -> Self {
        Self::new(instance, forest, wrong_degree, matching, skip::repeats(instance, walks, walks))
    }

    fn new(
        instance: &Instance,
        forest: &Forest,
        wrong_degree: Vec<Vertex>,
        matching: Vec<Edge>,
        paths: Vec<Route>,
    ) -> Self {
        Self {
            cost: instance.cost_of_paths(&paths),
            forest_cost: forest.cost(instance),
            matching_cost: matching.iter().map(|&(u, v)| instance.cost(u, v)).sum(),
            paths,
            steps: Steps {
                forest: forest.edges.clone(),
                wrong_degree,
                matching,
                ..Steps::default()
            },
        }
    }

    pub(crate) fn walk_cost(&self) -> Cost {
        self.forest_cost + self.matching_cost
    }

    /// Takes the place of `self` if it is cheaper.
    pub(crate) fn improve(&mut self, other: Self) {
        if (other.cost, other.walk_cost()) < (self.cost, self.walk_cost()) {
            *self = other;
        }
    }

    pub(crate) fn into_solution(self, instance: &Instance) -> Result<Solution> {
        let walk_cost = self.walk_cost();
        let solution = Solution::from_paths(instance, self.paths)?;
        Ok(solution.with_walk_cost(walk_cost).with_steps(self.steps))
    }
}

/// P and F - P: the edges on the paths between `ends`, at most one in each tree, and all others.
pub(crate) fn split(instance: &Instance, forest: &Forest, ends: &[Edge]) -> (Vec<Edge>, Vec<Edge>) {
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
