//! One matching on many forests, by branching on the long edges that spoil its bound.
//!
//! Under the triangle inequality it is within 5/3 + epsilon of the optimum on `mdthpp`, and within
//! 3/2 + epsilon on `gmdhpp`. `docs/guarantees.md` has the proofs. Time: n^O(k/epsilon) forests and
//! matchings at worst, and one of each on ordinary input.

mod ends;

use std::cmp::Reverse;

use ends::{Decisions, Ends};

use super::hoogeveen::one_path_fraction;
use super::{one_matching, ties};
use crate::bounds::{MOST_FOR_LP, solve_dual_by};
use crate::graph::Edge;
use crate::lp::Method;
use crate::parts::completion::{Completion, split};
use crate::stop::unless_stopped;
use crate::{Cost, Counter, Instance, Options, Problem, Result, Solution, Ties, Triangle};

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    one_matching::and_then(instance, &options.stop, |best, forest| {
        let bound = forest.cost(instance);
        let mut search =
            EdgeBranching { instance, options, closes_early: true, best, bound, nodes: 0 };
        let ending = unless_stopped(search.run())?;
        let solution = search.best.into_solution(instance)?;
        let nodes = search.nodes.max(1);
        Counter::Nodes.add(nodes);
        let solution = solution.with_lower_bound(search.bound).with_nodes(nodes);
        Ok(match ending {
            Some(()) => solution.with_metric_guarantee(instance, ratio(instance, options.epsilon)),
            None => solution.stopped_early(),
        })
    })
}

/// The proven ratio.
pub(crate) fn ratio(instance: &Instance, epsilon: f64) -> f64 {
    let (numerator, denominator) = one_path_fraction(instance.problem());
    numerator as f64 / denominator as f64 + epsilon
}

struct EdgeBranching<'a> {
    instance: &'a Instance,
    options: &'a Options,
    /// Whether a lower bound may close a node. Without that, only short edges do.
    closes_early: bool,
    best: Completion,
    /// A lower bound for the whole instance.
    bound: Cost,
    nodes: u64,
}

/// A forest on the way from the root to the current node.
struct Branching {
    forest_cost: Cost,
    matching_cost: Cost,
    /// The edges of F - P that were undecided when the forest was found, dearest first.
    edges: Vec<Edge>,
    /// So many of them are forced by now. The next is forbidden while a child is searched.
    forced: usize,
}

impl EdgeBranching<'_> {
    fn run(&mut self) -> Result<()> {
        let (instance, stop) = (self.instance, &self.options.stop);
        let is_root_enough = one_matching::ratio(instance) <= ratio(instance, self.options.epsilon);
        // Without the triangle inequality no search could prove a ratio.
        if is_root_enough || self.is_done() || instance.triangle() != Triangle::Holds {
            return Ok(());
        }
        if instance.fits(MOST_FOR_LP) {
            let method = Method { enough: self.least_certificate(), ..Method::USUAL };
            let dual = solve_dual_by(method, instance, stop)?;
            self.bound = self.bound.max(dual.value.rounded_up());
            if !self.is_done() {
                let attaining = ties::choose(instance, &dual, Ties::Lp, stop)?;
                self.best.improve(Completion::of(instance, &attaining.forests[0], stop)?);
            }
        }
        self.try_all_ends()
    }

    fn try_all_ends(&mut self) -> Result<()> {
        for ends in Ends::all(self.instance) {
            if self.is_done() {
                break;
            }
            self.branch(&ends)?;
        }
        Ok(())
    }

    /// Depth first. A child that forces an edge has its parent's forest, and so shares its entry.
    fn branch(&mut self, ends: &Ends) -> Result<()> {
        let mut decisions = Decisions::default();
        let mut path: Vec<Branching> = self.visit(ends, &decisions)?.into_iter().collect();
        while let Some(node) = path.last().filter(|_| !self.is_done()) {
            if self.is_closed(node, ends.count()) {
                node.edges[..node.forced].iter().for_each(|&e| decisions.undo(e));
                path.pop();
            } else {
                decisions.forbid(node.edges[node.forced]);
                if let Some(child) = self.visit(ends, &decisions)? {
                    path.push(child);
                    continue;
                }
            }
            if let Some(parent) = path.last_mut() {
                decisions.force(parent.edges[parent.forced]);
                parent.forced += 1;
                self.nodes += 1;
            }
        }
        Ok(())
    }

    /// Completes the cheapest forest under the decisions, unless it cannot lead to better routes.
    fn visit(&mut self, ends: &Ends, decisions: &Decisions) -> Result<Option<Branching>> {
        let (instance, stop) = (self.instance, &self.options.stop);
        stop.check()?;
        self.nodes += 1;
        self.options.report_tree(self.best.cost, self.bound, self.nodes);
        let forest = ends.cheapest_forest(instance, decisions, stop)?;
        let Some(forest) = forest.filter(|forest| forest.cost(instance) < self.best.cost) else {
            return Ok(None);
        };
        let completion = Completion::of(instance, &forest, stop)?;
        let Completion { forest_cost, matching_cost, .. } = completion;
        self.best.improve(completion);

        let (_, mut edges) = split(instance, &forest, &ends.paired(instance, &forest));
        edges.retain(|&e| !decisions.has(e));
        edges.sort_by_key(|&(u, v)| Reverse(instance.cost(u, v)));
        Ok(Some(Branching { forest_cost, matching_cost, edges, forced: 0 }))
    }

    /// Whether the promise is kept if an optimal solution with `paths` paths agrees with the node.
    fn is_closed(&self, node: &Branching, paths: usize) -> bool {
        let Branching { forest_cost, matching_cost, .. } = *node;
        let undecided = node.edges[node.forced..].iter();
        let long: Cost = undecided.take(paths - 1).map(|&(u, v)| self.instance.cost(u, v)).sum();
        // Inequalities (2) and (3), for the term in the long edges and as bounds on the optimum.
        let (term, optimum) = match self.instance.problem() {
            Problem::Mdthpp => {
                (2.0 * long as f64 / 3.0, 3 * matching_cost - forest_cost - 2 * long)
            }
            Problem::Gmdhpp | Problem::Kgptsp => (long as f64, 2 * matching_cost - 2 * long),
        };
        term <= self.options.epsilon * forest_cost as f64
            || self.is_certified_by(optimum.max(forest_cost))
    }

    fn is_done(&self) -> bool {
        self.is_certified_by(self.bound)
    }

    /// The least bound that would end the search.
    fn least_certificate(&self) -> Cost {
        let guess = (self.best.cost as f64 / ratio(self.instance, self.options.epsilon)) as Cost;
        (guess..guess + 3).find(|&bound| self.is_certified_by(bound)).unwrap_or(Cost::MAX)
    }

    /// Whether the best routes are within the promised ratio of `bound`.
    fn is_certified_by(&self, bound: Cost) -> bool {
        let (numerator, denominator) = one_path_fraction(self.instance.problem());
        let excess = denominator * self.best.cost - numerator * bound;
        self.closes_early && excess as f64 <= self.options.epsilon * (denominator * bound) as f64
    }
}

#[cfg(test)]
mod tests;
