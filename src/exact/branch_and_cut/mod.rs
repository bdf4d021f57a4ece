//! Branch-and-cut on HiGHS's dual simplex, for all three problems.
//!
//! The LP holds few edges and few rows; the rest are priced in and separated. Nothing is closed or
//! eliminated on the LP's word: each bound is proved in exact arithmetic over all live edges.

mod branching;
mod combs;
mod cuts;
mod incumbent;
mod node;
mod shrunk;
mod tight_sets;

use std::collections::BinaryHeap;
use std::rc::Rc;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::bounds::lp::{
    self, EdgeSet, Network, PathRows, Relaxation, Row, Sense, Snapshot, Support, round_up,
};
use crate::{Cost, Instance, Options, Result, Solution, knob, timed};
use branching::{Branch, Brancher};
use cuts::Pool;
use incumbent::Incumbent;
use node::Outcome;

/// With more open nodes than this, the search goes depth first so that memory stays bounded.
const MOST_OPEN_VERTICES: usize = 4_000_000;

/// Parts that only save time. Tests turn them off, to show that the rest is right without them.
#[derive(Clone, Copy)]
struct Tactics {
    combs: bool,
    heuristics: bool,
}

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    solve_with(instance, options, Tactics { combs: true, heuristics: true })
}

fn solve_with(instance: &Instance, options: &Options, tactics: Tactics) -> Result<Solution> {
    let (mut incumbent, mut bound) =
        timed("ls", || Incumbent::new(instance, options, tactics.heuristics))?;
    options.report(incumbent.cost, bound, 0);
    if bound < incumbent.cost && !options.stop.is_due() {
        let network = Network::new(instance, PathRows::FullRank);
        let mut hints = network.edges_of(&incumbent.paths);
        hints.dedup();
        let solved = timed("lagr", || lp::solve(network, &hints, &options.stop))?;
        bound = bound.max(round_up(solved.bound));
        options.report(incumbent.cost, bound, 0);
        if knob("V", 0.0) > 0.0 {
            eprintln!("lp {bound} ub {}", incumbent.cost);
        }
        if bound < incumbent.cost && solved.finished {
            let x = solved.relaxation.support();
            timed("ls", || {
                incumbent.search_near(
                    &x,
                    &solved.prices,
                    &EdgeSet::All,
                    knob("LS1", 3000.0) as u64,
                    bound,
                )
            })?;
            let mut search = Search {
                instance,
                options,
                tactics,
                brancher: Brancher::new(&network),
                relaxation: solved.relaxation,
                incumbent,
                pool: Pool::default(),
                rng: ChaCha8Rng::seed_from_u64(options.seed),
                grain: common_divisor(instance),
            };
            if bound < search.incumbent.cost {
                let mut live = EdgeSet::All;
                search.eliminate(&solved.prices, solved.bound, &mut live)?;
                bound = search.run(bound, live)?;
            }
            incumbent = search.incumbent;
        }
    }
    crate::print_timers();
    let solution = Solution::from_paths(instance, incumbent.paths)?.with_lower_bound(bound);
    Ok(if bound < incumbent.cost { solution.stopped_early() } else { solution.with_guarantee(1.0) })
}

/// The greatest common divisor of all costs, and so of the costs of all solutions.
fn common_divisor(instance: &Instance) -> Cost {
    let mut divisor = 0;
    for (u, v) in instance.vertices().flat_map(|u| (0..u).map(move |v| (u, v))) {
        let mut rest = instance.cost(u, v);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        if divisor == 1 {
            break;
        }
    }
    divisor.max(1)
}

struct Search<'a> {
    instance: &'a Instance,
    options: &'a Options,
    tactics: Tactics,
    relaxation: Relaxation<'a>,
    incumbent: Incumbent<'a>,
    brancher: Brancher,
    pool: Pool,
    rng: ChaCha8Rng,
    /// The costs of any two solutions differ by a multiple of this.
    grain: Cost,
}

/// A part of the search that is still to do: its parent's LP and one more row.
struct Node {
    bound: Cost,
    estimate: f64,
    live: EdgeSet,
    branch: Option<(Rc<Snapshot>, Row)>,
}

impl Ord for Node {
    /// The most promising node is the greatest.
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        other.estimate.total_cmp(&self.estimate)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}

impl Search<'_> {
    /// Searches until the incumbent is proved or the time is up. Returns the lower bound.
    fn run(&mut self, bound: Cost, live: EdgeSet) -> Result<Cost> {
        let mut open: BinaryHeap<Node> = BinaryHeap::new();
        let mut dive = vec![Node { bound, estimate: 0.0, live, branch: None }];
        let mut visited: u64 = 0;
        let mut next_search = 0;
        while let Some(Node { mut bound, mut live, branch, .. }) = dive.pop().or_else(|| open.pop())
        {
            if bound >= self.incumbent.cost {
                continue;
            }
            let is_root = branch.is_none();
            if let Some((parent, row)) = branch {
                timed("restore", || self.relaxation.restore(&parent))?;
                self.relaxation.pin(row)?;
            }
            let outcome = self.tighten(&mut bound, &mut live, is_root)?;
            let waiting = open.iter().chain(&dive).map(|node| node.bound);
            let lowest = waiting.fold(bound.min(self.incumbent.cost), Cost::min);
            visited += 1;
            self.options.report(self.incumbent.cost, lowest, visited);
            let (x, prices) = match outcome {
                Outcome::Closed => continue,
                Outcome::Stopped => return Ok(lowest),
                Outcome::Open(x, prices) => (x, prices),
            };
            if knob("V", 0.0) > 0.0 && (visited.is_power_of_two() || knob("V", 0.0) > 1.0) {
                eprintln!(
                    "node {visited} open {} low {lowest} bound {bound} ub {} rows {} cols {} live {}",
                    open.len(),
                    self.incumbent.cost,
                    self.relaxation.rows().count(),
                    self.relaxation.columns().len(),
                    if let EdgeSet::Listed(l) = &live { l.len() } else { 0 }
                );
            }
            if visited >= next_search {
                next_search = visited + knob("LSEVERY", 4.0) as u64 + visited / 16;
                timed("ls", || {
                    self.incumbent.search_near(
                        &x,
                        &prices,
                        &live,
                        knob("LS2", 1500.0) as u64,
                        lowest,
                    )
                })?;
            }
            if bound >= self.incumbent.cost {
                continue;
            }
            self.relaxation.drop_idle_rows(1)?;
            self.pool.keep(self.relaxation.rows());
            let Some(Branch { row, estimates }) = timed("branch", || self.branch(&x, bound))?
            else {
                continue;
            };
            if knob("V", 0.0) > 1.0 {
                eprintln!("  branch size {} {estimates:?}", row.vertices().len());
            }
            let parent = Rc::new(self.relaxation.snapshot());
            let mut opposite = row.clone();
            (opposite.sense, opposite.rhs) = (Sense::AtLeast, row.rhs + 1);
            let mut children =
                [(row, estimates[0]), (opposite, estimates[1])].map(|(row, estimate)| Node {
                    bound,
                    estimate,
                    live: live.clone(),
                    branch: Some((Rc::clone(&parent), row)),
                });
            children.sort();
            if open.len() * self.instance.vertex_count() < MOST_OPEN_VERTICES {
                open.extend(children);
            } else {
                dive.extend(children);
            }
        }
        if knob("V", 0.0) > 0.0 {
            eprintln!("nodes {visited}");
        }
        Ok(self.incumbent.cost)
    }

    /// A row that splits the node, or none if it has a single solution left.
    fn branch(&mut self, x: &Support, bound: Cost) -> Result<Option<Branch>> {
        if !x.is_integral() {
            let cutoff = self.cutoff();
            self.relaxation.solve(f64::INFINITY)?;
            return self
                .brancher
                .choose(&mut self.relaxation, x, cutoff, &self.options.stop)
                .map(Some);
        }
        // The duals were too coarse to prove this solution best, so its edges are fixed one by one.
        let edges = self.real_edges(x).into_iter();
        let free = edges
            .map(|(u, v)| [u, v])
            .find(|ends| !self.relaxation.is_pinned(&Row::inside(ends, Sense::AtLeast, 1)));
        Ok(free.map(|ends| Branch {
            row: Row::inside(&ends, Sense::AtMost, 0),
            estimates: [bound as f64; 2],
        }))
    }
}

#[cfg(test)]
mod tests;
