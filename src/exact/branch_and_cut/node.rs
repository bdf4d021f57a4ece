//! Cutting and pricing at one node of the tree.

use std::rc::Rc;

use super::{Search, cuts};
use crate::bounds::lp::{
    EdgeSet, Ending, Fixed, ONE, Prices, Row, Support, round_up, violated_rows,
};
use crate::graph::Edge;
use crate::{Cost, Error, Result};

/// Combs are sought while so many rounds of them close at least this share of the gap.
const PERSISTENCE_AT_ROOT: (usize, f64) = (16, 0.02);
const PERSISTENCE_AT_NODE: (usize, f64) = (3, 0.1);
/// Combs are sought even though the model's rows are violated, if it is by less than this.
const MILD_VIOLATION: f64 = 0.3;
/// With this many violated rows in the pool, no new ones are sought.
const PLENTY_FROM_POOL: usize = 10;
const PATIENCE: u32 = 3;
const COLUMNS_PER_VERTEX: usize = 3;

/// How the work at a node ended.
pub(super) enum Outcome<'a> {
    /// No solution below it beats the incumbent.
    Closed,
    Stopped,
    /// The LP's solution breaks no row of the model, and more cuts would gain too little.
    Open(Support, Box<Prices<'a>>),
}

impl<'a> Search<'a, '_> {
    /// An LP value above this suggests that nothing beats the incumbent.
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
        let persistence = if is_root { PERSISTENCE_AT_ROOT } else { PERSISTENCE_AT_NODE };
        let mut cutoff = self.cutoff();
        // The LP's value each time that its solution satisfied the model.
        let mut values: Vec<f64> = Vec::new();
        while !self.options.stop.is_due() {
            let ending = self.relaxation.solve(cutoff)?;
            if ending == Ending::Infeasible {
                if self.is_infeasible_on(live)? {
                    *bound = self.incumbent.cost;
                    return Ok(Outcome::Closed);
                }
                continue;
            }
            let (value, x) = (self.relaxation.objective(), self.relaxation.support());
            let is_hopeless = ending == Ending::CutOff || value > cutoff;
            let rounds = values.len();
            let rows = if is_hopeless {
                Vec::new()
            } else {
                self.separate(&x, value, &mut values, persistence)?
            };

            let mut entering = Vec::new();
            if rows.is_empty() || is_root && values.len() > rounds {
                let prices = self.relaxation.prices();
                let priced = prices.price(live, |e| self.relaxation.has_column(e));
                *bound = (*bound).max(self.rounded(priced.bound));
                if is_root {
                    self.incumbent.raise_floor(*bound, 0);
                }
                if *bound >= self.incumbent.cost {
                    return Ok(Outcome::Closed);
                }
                entering = priced.entering;
                if entering.is_empty() && rows.is_empty() && !is_hopeless {
                    self.eliminate(&prices, priced.bound, live)?;
                    return Ok(Outcome::Open(x, Box::new(prices)));
                }
            }
            if !is_hopeless {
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
        values: &mut Vec<f64>,
        (rounds, share): (usize, f64),
    ) -> Result<Vec<Rc<Row>>> {
        let mut rows: Vec<Rc<Row>> =
            violated_rows(&self.relaxation.network, x).into_iter().map(Rc::new).collect();
        if rows.is_empty() {
            if x.is_integral() {
                self.incumbent.offer(self.instance.paths_along(&self.real_edges(x)))?;
                return Ok(rows);
            }
            values.push(value);
        }
        let has_stalled = match values.len().checked_sub(rounds + 1).map(|first| &values[first..]) {
            Some(&[before, .., now]) => now - before <= share * (self.cutoff() - before).abs(),
            _ => false,
        };
        let is_mild = rows.iter().all(|row| x.violation(row) < MILD_VIOLATION);
        if self.tactics.combs && !(is_mild && has_stalled) {
            let pooled = self.pool.violated(x);
            if is_mild && pooled.len() < PLENTY_FROM_POOL {
                rows.extend(cuts::combs(&self.relaxation, x, &mut self.rng));
            }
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

    /// The least cost that a solution can have above `bound`.
    fn rounded(&self, bound: Fixed) -> Cost {
        let bound = round_up(bound).min(self.incumbent.cost);
        (bound + self.grain - 1) / self.grain * self.grain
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
        let (mut kept, mut columns) = (Vec::new(), Vec::new());
        prices.for_each(live, |(u, v), reduced| {
            if reduced <= gap {
                kept.push((u as u32, v as u32));
                columns.extend(self.relaxation.has_column((u, v)).then_some((reduced, (u, v))));
            }
        });
        *live = EdgeSet::Listed(kept.into());

        columns.sort_unstable();
        let tied = columns.partition_point(|&(reduced, _)| reduced < ONE >> 20);
        columns.truncate(tied.max(COLUMNS_PER_VERTEX * self.instance.vertex_count()));
        columns.sort_unstable_by_key(|&(_, e)| e);
        self.relaxation.drop_columns(|e| columns.binary_search_by_key(&e, |&(_, e)| e).is_err())
    }
}
