//! The cut loop: separation and pricing at one node of the tree.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::separators;
use super::tailing_off::TailingOff;
use super::worker::Worker;
use crate::graph::Edge;
use crate::lp::{Duals, EdgeSet, Ending, Fixed, ONE, Row, Support, round_up};
use crate::{Cost, Counter, Error, Result};

/// Other cuts wait while more than one in so many vertices has a grossly violated row of the model.
/// Waiting takes more rounds, but spares cuts that those rows would make needless.
const VERTICES_TO_A_GROSS_ROW: usize = 100;
/// From where a violation is gross. Less makes the other cuts wait longer.
const GROSS_VIOLATION: f64 = 0.3;
/// Solves that a row may have slack for. Keeping it longer saves rounds but slows each.
const PATIENCE: u32 = 3;
/// The edges that stay in the LP. More slow each pivot, and fewer need more pricing.
const COLUMNS_PER_VERTEX: usize = 3;
/// With more live edges than this a list of them is slower than pricing by geometry.
const MOST_LISTED_PER_VERTEX: usize = 60;
/// The root duals every so many rounds. Cuts that lack edges are partly wasted.
const ROUNDS_BETWEEN_PRICING: usize = 2;
/// A multiple of that. Elimination takes longer than pricing, and speeds up all that follows.
const ROUNDS_BETWEEN_ELIMINATION: usize = 6;

/// How the work at a node ended.
pub(super) enum Outcome {
    /// No solution below it is of interest.
    Closed,
    Stopped,
    /// The LP's solution breaks no row of the model, and more cuts would gain too little.
    Open(Support),
}

impl Worker<'_> {
    /// An LP value above this suggests that the node can be closed.
    pub(super) fn lp_cutoff(&self) -> f64 {
        self.incumbent.below_cutoff() as f64 * (1.0 + 4.0 * f64::EPSILON) + 0.01
    }

    /// Raises `bound`, and takes from `live` the edges that cannot be in a better solution.
    pub(super) fn cut_loop(
        &mut self,
        bound: &mut Cost,
        live: &mut EdgeSet,
        is_root: bool,
    ) -> Result<Outcome> {
        let (mut tailing_off, mut cutoff) =
            (TailingOff::new(self.tactics.cuts, is_root), self.lp_cutoff());
        for round in (0..).take_while(|_| !self.incumbent.options.stop.is_due()) {
            let ending = self.relaxation.solve(cutoff)?;
            match ending {
                Ending::Stopped => break,
                Ending::Infeasible if self.is_infeasible_on(live)? => return Ok(Outcome::Closed),
                Ending::Infeasible => continue,
                _ => {}
            }
            let (value, x) = (self.relaxation.objective(), self.relaxation.support());
            let is_hopeless = ending == Ending::CutOff || value > cutoff;
            let rows =
                if is_hopeless { Vec::new() } else { self.separate(&x, value, &mut tailing_off)? };

            let mut entering = Vec::new();
            if rows.is_empty() || is_root && round % ROUNDS_BETWEEN_PRICING == 0 {
                let duals = self.relaxation.duals();
                let priced = duals.price(live, |e| self.relaxation.has_column(e))?;
                *bound = (*bound).max(self.incumbent.rounded(round_up(priced.bound)));
                if is_root {
                    self.incumbent.raise_dual_bound(*bound);
                }
                entering = priced.entering;
                if !is_hopeless && let Ok(mut heuristic) = self.heuristic.try_lock() {
                    heuristic.search_near(&x, &duals, live, self.relaxation.work)?;
                }
                if *bound >= self.incumbent.cutoff() {
                    return Ok(Outcome::Closed);
                }
                let is_done = entering.is_empty() && rows.is_empty() && !is_hopeless;
                if is_done || is_root && !is_hopeless && round % ROUNDS_BETWEEN_ELIMINATION == 0 {
                    self.eliminate(&duals, priced.bound, live)?;
                }
                if is_done {
                    return Ok(Outcome::Open(x));
                }
                cutoff = if cutoff.is_finite() { self.lp_cutoff() } else { cutoff };
            }
            if !is_hopeless {
                self.memory.pool.keep(self.relaxation.binding_rows());
                self.relaxation.renew(PATIENCE, entering, rows)?;
            } else if !entering.is_empty() {
                self.relaxation.add_columns(entering)?;
            } else {
                // The LP's value would close the node, but the proved bound does not.
                cutoff = f64::INFINITY;
            }
        }
        Ok(Outcome::Stopped)
    }

    /// Rows that `x` violates. If it is a solution, the incumbent is told.
    fn separate(
        &mut self,
        x: &Support,
        value: f64,
        tailing_off: &mut TailingOff,
    ) -> Result<Vec<Arc<Row>>> {
        let stop = &self.incumbent.options.stop;
        let of_model = self.relaxation.violated_rows(x, stop)?;
        Counter::RowsModel.add(of_model.len() as u64);
        let mut rows: Vec<Arc<Row>> = of_model.into_iter().map(Arc::new).collect();
        if rows.is_empty() && x.is_integral() {
            self.incumbent.offer(self.incumbent.instance.paths_along(&self.real_edges(x)))?;
            return Ok(rows);
        }
        let gross = rows.iter().filter(|row| x.violation(row) > GROSS_VIOLATION).count();
        let bridges = match self.tactics.bridges {
            true => separators::bridges(&self.relaxation, &self.tree_cuts, x, stop),
            false => Vec::new(),
        };
        Counter::RowsBridges.add(bridges.len() as u64);
        let gross = gross + bridges.len();
        rows.extend(bridges);
        if gross * VERTICES_TO_A_GROSS_ROW <= self.relaxation.network.vertex_count() {
            tailing_off.record(value, self.lp_cutoff(), self.relaxation.mean_edge());
            while let Some(level) = tailing_off.level() {
                rows.extend(separators::cuts(&self.relaxation, x, level, &mut self.memory, stop));
                if !rows.is_empty() {
                    break;
                }
                tailing_off.raise_level();
            }
        } else if tailing_off.level().is_some() {
            let pooled =
                self.memory.pool.violated(x, separators::cuts_per_round(&self.relaxation.network));
            Counter::RowsPool.add(pooled.len() as u64);
            rows.extend(pooled);
        }
        Ok(rows)
    }

    /// The edges of an integral solution, without those to the root.
    pub(super) fn real_edges(&self, x: &Support) -> Vec<Edge> {
        let network = &self.relaxation.network;
        let chosen = x.edges.iter().filter(|&&((_, v), value)| value > 0.5 && !network.is_root(v));
        chosen.map(|&(e, _)| e).collect()
    }

    /// Proves the LP infeasible on all of `live`, or else adds the edges that might help.
    fn is_infeasible_on(&mut self, live: &EdgeSet) -> Result<bool> {
        let duals = self.relaxation.farkas_proof()?;
        let priced = duals.price(live, |e| self.relaxation.has_column(e))?;
        if priced.bound > 0 {
            return Ok(true);
        }
        if priced.entering.is_empty() {
            return Err(Error::Failed(
                "HiGHS's proof that an LP is infeasible does not hold".into(),
            ));
        }
        self.relaxation.add_columns(priced.entering)?;
        Ok(false)
    }

    /// Reduced-cost fixing. Edges that stay live but are far from entering also leave the LP.
    fn eliminate(&mut self, duals: &Duals, bound: Fixed, live: &mut EdgeSet) -> Result<()> {
        let count = self.relaxation.network.vertex_count();
        let gap = Fixed::from(self.incumbent.below_cutoff()) * ONE - bound;
        let mut kept = Vec::new();
        let listing = duals.try_each_up_to(live, gap.max(0), |(u, v), _| {
            kept.push((u as u32, v as u32));
            match kept.len() > MOST_LISTED_PER_VERTEX * count {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        if listing.is_continue() {
            kept.sort_unstable();
            *live = EdgeSet::Listed(kept.into());
        }

        self.relaxation.keep_cheapest_columns(duals, gap, COLUMNS_PER_VERTEX * count, |_| false)
    }
}
