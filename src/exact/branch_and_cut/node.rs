//! Cutting and pricing at one node of the tree.

use std::rc::Rc;

use super::{Search, cuts};
use crate::bounds::lp::{
    EdgeSet, Ending, Fixed, ONE, Prices, Support, round_up, to_float, violated_rows,
};
use crate::graph::Edge;
use crate::{Cost, Error, Result, knob, timed};

/// How the work at a node ended.
pub(super) enum Outcome<'a> {
    /// No solution below it beats the incumbent.
    Closed,
    Stopped,
    /// The LP's solution breaks no row of the model, and more cuts would gain too little.
    Open(Support, Prices<'a>),
}

impl<'a> Search<'a> {
    /// An LP value above this proves that nothing beats the incumbent.
    pub(super) fn cutoff(&self) -> f64 {
        (self.incumbent.cost - self.grain) as f64 + 0.01 + 1e-12 * self.incumbent.cost as f64
    }

    /// Raises `bound`, and takes from `live` the edges that cannot be in a better solution.
    pub(super) fn tighten(
        &mut self,
        bound: &mut Cost,
        live: &mut EdgeSet,
        is_root: bool,
    ) -> Result<Outcome<'a>> {
        let mut values: Vec<f64> = Vec::new();
        let mut cutoff = self.cutoff();
        let mut value_at_last_drop = f64::NEG_INFINITY;
        loop {
            if self.options.stop.is_due() {
                return Ok(Outcome::Stopped);
            }
            let ending = timed("lp", || self.relaxation.solve(cutoff))?;
            if ending == Ending::Infeasible {
                if self.is_infeasible_on(live)? {
                    return Ok(Outcome::Closed);
                }
                continue;
            }
            let (value, x) = (self.relaxation.objective(), self.relaxation.support());
            let is_hopeless = ending == Ending::CutOff || value > cutoff;
            let mut rows = Vec::new();
            if !is_hopeless {
                rows.extend(
                    timed("sep", || violated_rows(&self.relaxation.network, &x))
                        .into_iter()
                        .map(Rc::new),
                );
                if rows.is_empty() && x.is_integral() {
                    self.incumbent.offer(self.instance.paths_along(&self.real_edges(&x)))?;
                } else if rows.is_empty() {
                    values.push(value);
                    if self.tactics.combs && !self.has_stalled(&values, is_root) {
                        rows = timed("pool", || self.pool.violated(&x));
                        if rows.len() < knob("POOLMIN", 10.0) as usize {
                            rows.extend(timed("combs", || {
                                cuts::combs(&self.relaxation, &x, &mut self.rng)
                            }));
                        }
                    }
                } else if knob("POOLALW", 1.0) > 0.0 {
                    rows.extend(timed("pool", || self.pool.violated(&x)));
                }
            }

            let mut entering = Vec::new();
            if rows.is_empty() || is_root && !values.is_empty() && values.last() == Some(&value) {
                let prices = timed("price", || self.relaxation.prices());
                let priced =
                    timed("price", || prices.price(live, |e| self.relaxation.has_column(e)));
                *bound = (*bound).max(self.rounded(priced.bound));
                if *bound >= self.incumbent.cost {
                    return Ok(Outcome::Closed);
                }
                if is_root {
                    self.options.report(self.incumbent.cost, *bound, 0);
                    if knob("V", 0.0) > 1.0 {
                        eprintln!(
                            "  root {value:.1} rows {} cols {} new {} ent {}",
                            self.relaxation.rows().count(),
                            self.relaxation.columns().len(),
                            rows.len(),
                            priced.entering.len()
                        );
                    }
                }
                entering = priced.entering;
                if entering.is_empty() && rows.is_empty() {
                    if is_hopeless {
                        // Only rounding kept the bound from closing the node: go on without a cutoff.
                        cutoff = f64::INFINITY;
                        continue;
                    }
                    timed("elim", || self.eliminate(&prices, priced.bound, live))?;
                    return Ok(Outcome::Open(x, prices));
                }
            }
            // Rows are dropped only while the value rises, which rules out going round in circles.
            if !is_hopeless && value > value_at_last_drop + 1e-9 * value.abs() {
                value_at_last_drop = value;
                timed("edit", || self.relaxation.drop_idle_rows(knob("PAT", 3.0) as u32))?;
            }
            if !entering.is_empty() {
                timed("edit", || self.relaxation.add_columns(entering))?;
            }
            timed("edit", || self.relaxation.add_rows(rows))?;
        }
    }

    /// The edges of an integral solution, without those to the root.
    pub(super) fn real_edges(&self, x: &Support) -> Vec<Edge> {
        let chosen = x
            .edges
            .iter()
            .filter(|&&((_, v), value)| value > 0.5 && !self.relaxation.network.is_root(v));
        chosen.map(|&(e, _)| e).collect()
    }

    /// The least cost that a solution can have above `bound`.
    pub(super) fn rounded(&self, bound: Fixed) -> Cost {
        let bound = round_up(bound).min(self.incumbent.cost);
        (bound + self.grain - 1) / self.grain * self.grain
    }

    /// Whether the last rounds of combs closed too little of the gap.
    fn has_stalled(&self, values: &[f64], is_root: bool) -> bool {
        let (rounds, share) = if is_root {
            (knob("RR", 4.0) as usize, knob("RS", 0.02))
        } else {
            (knob("NR", 1.0) as usize, knob("NS", 0.1))
        };
        let Some(&[before, .., now]) =
            values.len().checked_sub(rounds + 1).map(|first| &values[first..])
        else {
            return false;
        };
        now - before <= share * (self.cutoff() - before)
    }

    /// Proves the LP infeasible on all of `live`, or else adds the edges that might help.
    fn is_infeasible_on(&mut self, live: &EdgeSet) -> Result<bool> {
        let prices = self.relaxation.prices_of_infeasibility()?;
        let priced = prices.price(live, |e| self.relaxation.has_column(e));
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
    pub(super) fn eliminate(
        &mut self,
        prices: &Prices,
        bound: Fixed,
        live: &mut EdgeSet,
    ) -> Result<()> {
        let gap = Fixed::from(self.incumbent.cost - self.grain) * ONE - bound;
        let (mut kept, mut of_columns) = (Vec::new(), Vec::new());
        prices.for_each(live, |(u, v), reduced| {
            if reduced <= gap {
                kept.push((u as u32, v as u32));
                if self.relaxation.has_column((u, v)) {
                    of_columns.push((to_float(reduced), (u, v)));
                }
            }
        });
        *live = EdgeSet::Listed(kept.into());
        of_columns.sort_by(|a, b| a.0.total_cmp(&b.0));
        let most = (knob("COLS", 3.0) * self.instance.vertex_count() as f64) as usize;
        let wanted = of_columns
            .iter()
            .enumerate()
            .take_while(|&(rank, &(reduced, _))| rank < most || reduced < 1e-6);
        let mut wanted: Vec<Edge> = wanted.map(|(_, &(_, e))| e).collect();
        wanted.sort_unstable();
        self.relaxation.drop_columns(|e| wanted.binary_search(&e).is_err())
    }
}
