//! The order in which nodes are visited, and how one is split.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Search;
use super::branching::Branch;
use super::incumbent::STEPS_AT_NODE;
use super::node::Outcome;
use crate::bounds::lp::{EdgeSet, Row, Sense, Snapshot, Support};
use crate::{Cost, Result};

/// With more open nodes than this divided by the number of vertices, the search goes depth first,
/// which keeps its memory bounded.
const MOST_OPEN_VERTICES: usize = 2_000_000;
const ONE_IN_BY_BOUND: u64 = 4;

/// A part of the search that is still to do.
struct Node {
    /// No solution here that beats the incumbent costs less.
    bound: Cost,
    live: EdgeSet,
    /// The parent's LP and one more row. The root has none.
    branch: Option<(Rc<Snapshot>, Row)>,
}

#[derive(Default)]
struct Open {
    /// By the bits of an estimate of the LP's value, which order as it does, and then newest first.
    queued: BTreeMap<(u64, i64), Node>,
    stacked: Vec<Node>,
    added: i64,
}

impl Open {
    fn add(&mut self, node: Node, estimate: f64, most_queued: usize) {
        self.added += 1;
        if self.queued.len() < most_queued {
            self.queued.insert((estimate.abs().to_bits(), -self.added), node);
        } else {
            self.stacked.push(node);
        }
    }

    /// Mostly the best estimate, but now and then the lowest bound, so that the proved gap closes.
    fn next(&mut self, visited: u64) -> Option<Node> {
        self.stacked.pop().or_else(|| {
            let mut nodes = self.queued.iter();
            let is_turn_of_bound = visited % ONE_IN_BY_BOUND == ONE_IN_BY_BOUND - 1;
            let (&key, _) = if is_turn_of_bound {
                nodes.min_by_key(|(_, node)| node.bound)
            } else {
                nodes.next()
            }?;
            self.queued.remove(&key)
        })
    }

    fn lowest_bound(&self) -> Cost {
        self.queued.values().chain(&self.stacked).map(|node| node.bound).min().unwrap_or(Cost::MAX)
    }
}

impl Search<'_, '_> {
    /// Searches until the incumbent is proved or the time is up.
    pub(super) fn explore(&mut self, live: EdgeSet) -> Result<()> {
        let most_queued = MOST_OPEN_VERTICES / self.instance.vertex_count();
        let mut open = Open::default();
        open.add(Node { bound: self.incumbent.floor, live, branch: None }, 0.0, most_queued);
        let (mut visited, mut next_local_search) = (0, 0);

        while let Some(Node { mut bound, mut live, branch }) = open.next(visited) {
            if bound >= self.incumbent.cost {
                continue;
            }
            let is_root = branch.is_none();
            if let Some((parent, row)) = branch {
                self.relaxation.restore(&parent)?;
                self.relaxation.pin(row)?;
            }
            let outcome = self.tighten(&mut bound, &mut live, is_root)?;
            visited += 1;
            self.incumbent.raise_floor(bound.min(open.lowest_bound()), visited);
            let (x, prices) = match outcome {
                Outcome::Closed => continue,
                Outcome::Stopped => return Ok(()),
                Outcome::Open(x, prices) => (x, prices),
            };

            if visited >= next_local_search {
                next_local_search = visited + 4 + visited / 16;
                self.incumbent.search_near(&x, &prices, &live, STEPS_AT_NODE)?;
            }
            if bound >= self.incumbent.cost {
                continue;
            }

            self.relaxation.drop_idle_rows(1)?;
            self.pool.keep(self.relaxation.rows());
            let Some(Branch { row, estimates }) = self.branch(&x, bound)? else { continue };
            let parent = Rc::new(self.relaxation.snapshot());
            let mut children = [(row.opposite(), estimates[1]), (row, estimates[0])];
            children.sort_by(|a, b| b.1.total_cmp(&a.1));
            for (row, estimate) in children {
                let branch = Some((Rc::clone(&parent), row));
                open.add(Node { bound, live: live.clone(), branch }, estimate, most_queued);
            }
        }
        self.incumbent.raise_floor(Cost::MAX, visited);
        Ok(())
    }

    /// A row that splits the node, or none if it has a single solution left.
    fn branch(&mut self, x: &Support, bound: Cost) -> Result<Option<Branch>> {
        if !x.is_integral() {
            let cutoff = self.cutoff();
            self.relaxation.solve(f64::INFINITY)?;
            let branch =
                self.brancher.choose(&mut self.relaxation, x, cutoff, &self.options.stop)?;
            return Ok(Some(branch));
        }
        // The duals were too coarse to prove this solution best, so its edges are fixed one by one.
        let mut rows =
            self.real_edges(x).into_iter().map(|(u, v)| Row::inside(&[u, v], Sense::AtMost, 0));
        let free = rows.find(|row| !self.relaxation.is_pinned(&row.opposite()));
        Ok(free.map(|row| Branch { row, estimates: [bound as f64; 2] }))
    }
}
