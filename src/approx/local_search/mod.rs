//! Iterated local search with Lin-Kernighan style moves across routes, started from `hoogeveen`.
//!
//! It never returns anything worse than its start, so it keeps that guarantee. Work is counted in
//! steps and not in seconds, so a seed always gives the same routes unless a time limit cuts in.

mod descent;
mod kick;
mod layout;
mod neighbours;
mod paths;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{graphic, hoogeveen};
use crate::graph::Edge;
use crate::{Cost, Instance, Options, Problem, Result, Route, Solution, Stop};
use descent::Descent;
use layout::Layout;
use neighbours::Neighbours;
pub(crate) use neighbours::promising_pairs;
use paths::Paths;

const STEPS_PER_PAIR: u64 = 2000;
const STEPS_PER_VERTEX: u64 = 75_000;
/// The largest step back that is accepted, in mean edges.
const LEEWAY: f64 = 0.5;
const MOST_STEPS: u64 = 1_000_000_000;

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let start = starting_solution(instance)?;
    let floor = start.lower_bound().unwrap_or(0);
    let count = instance.vertex_count() as u64;
    let steps = (STEPS_PER_VERTEX.min(count * STEPS_PER_PAIR) * count).min(MOST_STEPS);
    let effort = Effort { steps, good_enough: floor, stop: &options.stop };
    let report = |cost, kicks| options.report(cost, floor, kicks);
    let paths = LocalSearch::new(instance, options.seed).improve(
        &instance.paths_of(&start),
        &promising_pairs(instance),
        effort,
        report,
    );

    let mut solution = Solution::from_paths(instance, paths)?.with_lower_bound(floor);
    if options.stop.is_due() {
        solution = solution.stopped_early();
    }
    Ok(match start.guarantee() {
        Some(ratio) => solution.with_guarantee(ratio),
        None => solution,
    })
}

pub(crate) fn starting_solution(instance: &Instance) -> Result<Solution> {
    match instance.problem() {
        Problem::Kgptsp => graphic::hoogeveen(instance),
        _ => hoogeveen::solve(instance),
    }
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
    layout: Layout<'a>,
    rng: ChaCha8Rng,
}

impl<'a> LocalSearch<'a> {
    pub(crate) fn new(instance: &'a Instance, seed: u64) -> Self {
        Self { layout: Layout::new(instance), rng: ChaCha8Rng::seed_from_u64(seed) }
    }

    /// Improves disjoint paths, trying the edges in `pairs`. `report` gets each new best cost.
    pub(crate) fn improve(
        &mut self,
        start: &[Route],
        pairs: &[Edge],
        effort: Effort,
        report: impl Fn(Cost, u64),
    ) -> Vec<Route> {
        let (layout, rng) = (&self.layout, &mut self.rng);
        let neighbours = Neighbours::new(layout, pairs);
        let mut descent = Descent::new(layout, &neighbours);
        let mut paths = Paths::new(layout, layout.with_dummies(start));
        (0..layout.node_count).for_each(|node| descent.wake(node));
        descent.run(&mut paths, effort.stop);

        let (mut best, mut accepted) = (paths.clone(), paths.clone());
        let mean_edge = best.cost as f64 / layout.node_count as f64;
        for kicks in 0.. {
            if descent.steps >= effort.steps
                || best.cost <= effort.good_enough
                || effort.stop.is_due()
            {
                break;
            }
            kick::kick(&mut paths, layout, &neighbours, rng)
                .into_iter()
                .for_each(|node| descent.wake(node));
            descent.steps += 50 + layout.node_count as u64 / 16;
            descent.run(&mut paths, effort.stop);
            if paths.cost < best.cost {
                best.become_like(&paths);
                report(best.cost, kicks);
            }
            // A step back is allowed now and then, less and less as the end nears.
            let leeway =
                LEEWAY * mean_edge * (1.0 - descent.steps as f64 / effort.steps as f64).max(0.0);
            if (paths.cost - accepted.cost) as f64 <= leeway * rng.random::<f64>() {
                accepted.become_like(&paths);
            } else {
                paths.become_like(&accepted);
            }
        }
        layout.without_dummies(&best.paths)
    }
}
