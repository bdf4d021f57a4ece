//! The best routes so far, and the search for better ones near an LP solution.

use crate::approx::double_tree::paths_around;
use crate::approx::local_search::{Effort, LocalSearch, promising_pairs, starting_solution};
use crate::bounds::lightest_forest;
use crate::bounds::lp::{EdgeSet, Prices, Support};
use crate::graph::{Edge, Shortlist, edge};
use crate::{Cost, Instance, Options, Result, Route, Solution, Stop, knob};

const NEIGHBOURS: usize = 5;

pub(super) struct Incumbent<'a> {
    instance: &'a Instance,
    stop: &'a Stop,
    search: Option<LocalSearch<'a>>,
    /// Disjoint paths that have passed the checker.
    pub(super) paths: Vec<Route>,
    pub(super) cost: Cost,
}

impl<'a> Incumbent<'a> {
    /// `hoogeveen`, briefly improved, and its lower bound.
    pub(super) fn new(
        instance: &'a Instance,
        options: &'a Options,
        searches: bool,
    ) -> Result<(Self, Cost)> {
        let start = starting_solution(instance)?;
        let (paths, floor) = (instance.paths_of(&start), start.lower_bound().unwrap_or(0));
        let search = searches.then(|| LocalSearch::new(instance, options.seed));
        let mut incumbent = Self {
            instance,
            stop: &options.stop,
            search,
            paths: paths.clone(),
            cost: instance.cost_of_paths(&paths),
        };
        if incumbent.cost > floor {
            incumbent.improve(
                &paths,
                &promising_pairs(instance),
                knob("LS0", 500.0) as u64,
                floor,
            )?;
        }
        Ok((incumbent, floor))
    }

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
        floor: Cost,
    ) -> Result<()> {
        let instance = self.instance;
        let count = instance.vertex_count();
        let mut best = vec![Shortlist::new(NEIGHBOURS); count];
        prices.for_each(live, |(u, v), reduced| {
            if v < count {
                let key = (reduced.max(0) >> 24, instance.cost(u, v));
                best[u].offer(key, v);
                best[v].offer(key, u);
            }
        });
        let mut pairs: Vec<Edge> =
            (0..count).flat_map(|u| best[u].items().map(move |v| (u, v))).collect();
        pairs.extend(
            x.edges
                .iter()
                .filter(|&&((_, v), _)| v < count)
                .flat_map(|&((u, v), _)| [(u, v), (v, u)]),
        );

        let forest = lightest_forest(instance, |u, v| {
            let unwanted = (1024.0 * (1.0 - x.value(edge(u, v)))).round() as i128;
            (unwanted << 40) + i128::from(instance.cost(u, v))
        });
        self.improve(&paths_around(instance, &forest).0, &pairs, steps_per_vertex, floor)
    }

    fn improve(
        &mut self,
        start: &[Route],
        pairs: &[Edge],
        steps_per_vertex: u64,
        floor: Cost,
    ) -> Result<()> {
        let count = self.instance.vertex_count() as u64;
        let effort = Effort {
            steps: steps_per_vertex * count * count.min(400) / 400,
            good_enough: floor,
            stop: self.stop,
        };
        let Some(search) = &mut self.search else { return Ok(()) };
        let paths = search.improve(start, pairs, effort, |_, _| {});
        self.offer(paths)
    }
}
