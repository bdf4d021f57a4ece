//! The best routes and bound so far, and the search for better routes near an LP solution.

use crate::approx::double_tree::paths_around;
use crate::approx::local_search::{Effort, LocalSearch, promising_pairs, starting_solution};
use crate::bounds::lightest_forest;
use crate::bounds::lp::{EdgeSet, ONE, Prices, Support};
use crate::graph::{Edge, Shortlist, edge};
use crate::{Cost, Instance, Options, Result, Route, Solution};

/// Steps of local search for each vertex: before the LP, after it, and now and then in the tree.
const STEPS_AT_START: u64 = 500;
pub(super) const STEPS_AT_ROOT: u64 = 3000;
pub(super) const STEPS_AT_NODE: u64 = 1500;
/// Smaller instances get fewer steps for each vertex, as the tree soon settles them.
const VERTICES_FOR_ALL_STEPS: u64 = 400;
const NEIGHBOURS: usize = 5;

pub(super) struct Incumbent<'a> {
    instance: &'a Instance,
    options: &'a Options,
    search: Option<LocalSearch<'a>>,
    /// Disjoint paths that solve the instance.
    pub(super) paths: Vec<Route>,
    pub(super) cost: Cost,
    /// A proved lower bound on the optimum.
    pub(super) floor: Cost,
}

impl<'a> Incumbent<'a> {
    /// `hoogeveen` and its lower bound; briefly improved, if local search is wanted.
    pub(super) fn new(
        instance: &'a Instance,
        options: &'a Options,
        searches: bool,
    ) -> Result<Self> {
        let start = starting_solution(instance)?;
        let paths = instance.paths_of(&start);
        let mut incumbent = Self {
            instance,
            options,
            search: searches.then(|| LocalSearch::new(instance, options.seed)),
            cost: instance.cost_of_paths(&paths),
            paths: paths.clone(),
            floor: start.lower_bound().unwrap_or(0),
        };
        if !incumbent.is_proved() {
            incumbent.improve(&paths, &promising_pairs(instance), STEPS_AT_START)?;
        }
        options.report(incumbent.cost, incumbent.floor, 0);
        Ok(incumbent)
    }

    pub(super) fn is_proved(&self) -> bool {
        self.floor >= self.cost
    }

    /// Records that no solution better than the incumbent costs less than `bound`.
    pub(super) fn raise_floor(&mut self, bound: Cost, nodes: u64) {
        self.floor = self.floor.max(bound.min(self.cost));
        self.options.report(self.cost, self.floor, nodes);
    }

    /// Keeps `paths` if they are better and pass the checker.
    pub(super) fn offer(&mut self, paths: Vec<Route>) -> Result<()> {
        if self.instance.cost_of_paths(&paths) < self.cost {
            self.cost = Solution::from_paths(self.instance, paths.clone())?.cost();
            self.paths = paths;
        }
        Ok(())
    }

    /// Rounds `x` to a forest, and improves the paths around it along edges of low reduced cost.
    pub(super) fn search_near(
        &mut self,
        x: &Support,
        prices: &Prices,
        live: &EdgeSet,
        steps_per_vertex: u64,
    ) -> Result<()> {
        if self.is_proved() {
            return Ok(());
        }
        let (instance, count) = (self.instance, self.instance.vertex_count());
        let mut best = vec![Shortlist::new(NEIGHBOURS); count];
        prices.for_each(live, |(u, v), reduced| {
            if v < count {
                // Coarse, so that the cost and not the LP's noise decides between equals.
                let key = (reduced.max(0) / (ONE >> 16), instance.cost(u, v));
                best[u].offer(key, v);
                best[v].offer(key, u);
            }
        });
        let mut pairs: Vec<Edge> =
            (0..count).flat_map(|u| best[u].items().map(move |v| (u, v))).collect();
        let used = x.edges.iter().filter(|&&((_, v), _)| v < count);
        pairs.extend(used.flat_map(|&((u, v), _)| [(u, v), (v, u)]));

        let forest = lightest_forest(instance, |u, v| {
            let unwanted = (1024.0 * (1.0 - x.value(edge(u, v)))) as i64;
            (i128::from(unwanted) << 40) + i128::from(instance.cost(u, v))
        });
        self.improve(&paths_around(instance, &forest).0, &pairs, steps_per_vertex)
    }

    fn improve(&mut self, start: &[Route], pairs: &[Edge], steps_per_vertex: u64) -> Result<()> {
        let Some(search) = &mut self.search else { return Ok(()) };
        let count = self.instance.vertex_count() as u64;
        let steps =
            steps_per_vertex * count * count.min(VERTICES_FOR_ALL_STEPS) / VERTICES_FOR_ALL_STEPS;
        let effort = Effort { steps, good_enough: self.floor, stop: &self.options.stop };
        let paths = search.improve(start, pairs, effort, |_, _| {});
        self.offer(paths)
    }
}
