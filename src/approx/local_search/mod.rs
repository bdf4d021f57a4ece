//! Lin-Kernighan style moves across routes, and a population that recombines their results.
//!
//! It keeps the guarantee of `hoogeveen`, unless the user's start leaves it worse off. Work is counted
//! in steps and not in seconds, so a seed always gives the same routes unless a time limit cuts in.

mod alternating;
mod assembly;
mod candidates;
mod descent;
mod diversity;
mod exchange;
mod insertion;
mod kick;
mod layout;
mod neighbours;
mod paths;
mod population;
mod regions;
mod strategy;
#[cfg(test)]
mod tests;
mod work;

use std::collections::HashMap;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::start;
use crate::graph::Edge;
use crate::{Cost, Counter, Instance, Options, Result, Route, Solution, Stop};
pub(crate) use candidates::promising_pairs;
use layout::{Kind, Layout, NONE, Node, with_dummies, without_dummies};
use neighbours::Neighbours;
use paths::Paths;
use strategy::Goal;
use work::Work;

/// The usual work. It buys a population of about a hundred, which seldom misses by 0.1%.
const STEPS_PER_VERTEX: u64 = 70_000;
/// Smaller instances get fewer steps for each vertex, as they have fewer local optima.
const VERTICES_FOR_ALL_STEPS: u64 = 300;
/// The usual work on the smallest instances, about a millisecond's.
const FEWEST_STEPS: u64 = 30_000;
/// Small instances get at least so many steps times the cube of their size, up to a tenth of a
/// second's. A single population often settles on the wrong large shape, and this buys several.
const STEPS_PER_CUBE: u64 = 17;
const STEPS_FOR_SEVERAL_POPULATIONS: u64 = 5_000_000;
/// The usual work on the largest instances, about a minute's.
const MOST_STEPS: u64 = 2_000_000_000;
/// Up to this many nodes, the whole is searched at once.
const MOST_UNDIVIDED: usize = 5000;
/// Larger regions have less border, but their searches take longer for each node.
const REGION_SIZE: usize = 2000;
/// Pairs priced between two looks at the clock.
const PAIRS_PER_LOOK: usize = 256;

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let start = start::starting_solution(instance, &options.stop)?;
    let dual_bound = start.lower_bound().unwrap_or(0);
    let given = start::given_paths(instance, options)?;
    let first = given.unwrap_or_else(|| instance.paths_of(&start));
    options.report(instance.cost_of_paths(&first), dual_bound, 0);
    let count = instance.n() as u64;
    let usual =
        STEPS_PER_VERTEX * count * count.min(VERTICES_FOR_ALL_STEPS) / VERTICES_FOR_ALL_STEPS;
    let fewest = (STEPS_PER_CUBE * count.pow(3)).clamp(FEWEST_STEPS, STEPS_FOR_SEVERAL_POPULATIONS);
    let steps = (usual.clamp(fewest, MOST_STEPS) as f64 * options.effort) as u64;
    let effort = Effort { steps, good_enough: dual_bound, stop: &options.stop };
    let report = |cost, steps| options.report(cost, dual_bound, steps);
    let paths = LocalSearch::new(instance, options.seed).improve(
        &first,
        &promising_pairs(instance, &options.stop),
        effort,
        report,
    );

    let mut solution = Solution::from_paths(instance, paths)?.with_lower_bound(dual_bound);
    if options.stop.is_due() {
        solution = solution.stopped_early();
    }
    Ok(match start.guarantee().filter(|_| solution.cost() <= start.cost()) {
        Some(ratio) => solution.with_guarantee(ratio),
        None => solution,
    })
}

/// When a search ends.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    pub(crate) steps: u64,
    /// A cost that cannot be beaten.
    pub(crate) good_enough: Cost,
    pub(crate) stop: &'a Stop,
}

pub(crate) struct LocalSearch<'a> {
    instance: &'a Instance,
    rng: ChaCha8Rng,
    /// The best routes of all calls so far.
    best: Option<Vec<Route>>,
}

impl<'a> LocalSearch<'a> {
    pub(crate) fn new(instance: &'a Instance, seed: u64) -> Self {
        Self { instance, rng: ChaCha8Rng::seed_from_u64(seed), best: None }
    }

    /// Improves disjoint paths, trying the edges in `pairs`, and combines them with the result of
    /// the last call. `report` gets each new best cost and the steps so far.
    pub(crate) fn improve(
        &mut self,
        start: &[Route],
        pairs: &[Edge],
        effort: Effort,
        report: impl Fn(Cost, u64),
    ) -> Vec<Route> {
        let instance = self.instance;
        let layout = Layout::new(instance, with_dummies(instance, start).concat(), &[]);
        let known = self.best.as_deref().into_iter().chain([start]);
        let known: Vec<Paths> = known.map(|routes| paths_of(&layout, routes)).collect();
        let neighbours = neighbours_of(&layout, pairs, effort.stop);
        let goal =
            Goal { last_step: effort.steps, good_enough: effort.good_enough, report: &report };
        let work = &mut Work::new(&mut self.rng, effort.stop);
        let best = if layout.node_count() <= MOST_UNDIVIDED {
            strategy::search(&layout, &neighbours, known, goal, work)
        } else {
            let best = known.into_iter().min_by_key(Paths::cost).expect("the start is known");
            regions::search(&layout, &neighbours, best, REGION_SIZE, goal, work)
        };
        Counter::LocalSearchSteps.add(work.steps);
        self.best.insert(without_dummies(&layout, best.order())).clone()
    }
}

fn paths_of(layout: &Layout, routes: &[Route]) -> Paths {
    let mut nodes: HashMap<Kind, Vec<Node>> = HashMap::new();
    (0..layout.node_count())
        .for_each(|node| nodes.entry(layout.kind(node)).or_default().push(node));
    let mut node = |kind| nodes.get_mut(&kind).and_then(Vec::pop).expect("the same nodes");
    let paths = with_dummies(layout.instance, routes).into_iter();
    Paths::new(layout, paths.map(|path| path.into_iter().map(&mut node).collect()).collect())
}

fn neighbours_of(layout: &Layout, pairs: &[Edge], stop: &Stop) -> Neighbours {
    let mut node_of = vec![NONE; layout.instance.vertex_count()];
    for node in 0..layout.node_count() {
        layout.kind(node).vertex().into_iter().for_each(|v| node_of[v] = node);
    }
    let pairs = pairs.chunks(PAIRS_PER_LOOK).take_while(|_| !stop.is_due()).flatten();
    let pairs = pairs.map(|&(u, v)| (node_of[u], node_of[v]));
    let arcs =
        pairs.filter(|&(a, b)| a != NONE && b != NONE).map(|(a, b)| (a, b, layout.cost(a, b)));
    Neighbours::new(layout, arcs.collect())
}
