//! The cheaper of two kinds of routes on `gmdhpp`: A is good when the LP's routes end near the
//! depots, and B when they end far from them.
//!
//! Under the triangle inequality it is within 8/5 of `lagrangian`, and without the LP within
//! (5p - 4)/(3p - 2) of it. `docs/far-ends.md` has the proofs. Time: the LP, two matroid
//! intersections and five matchings.

mod routes_a;
mod routes_b;
#[cfg(test)]
mod tests;
mod transport;
mod walks;

use super::one_matching;
use crate::bounds::{MOST_FOR_LP, solve_dual};
use crate::forest::Forest;
use crate::parts::completion::Completion;
use crate::stop::unless_stopped;
use crate::{Cost, Error, Instance, Options, Result, Solution, Stop};

/// Routes B and the tickets of routes A take memory for each two depots.
const MOST_DEPOTS: usize = 2000;
const EIGHT_FIFTHS: f64 = 1.6;

pub(crate) fn solve(instance: &Instance, options: &Options) -> Result<Solution> {
    let (stop, k) = (&options.stop, instance.k());
    if k > MOST_DEPOTS && instance.salesmen() > 2 {
        return Err(Error::TooLarge(format!(
            "far-ends takes at most {MOST_DEPOTS} depots for more than two salesmen, and {} has \
             {k}: use one-matching",
            instance.name()
        )));
    }
    one_matching::and_then(instance, stop, |routes, forest| {
        let (walk_cost, bound) = (routes.walk_cost(), forest.cost(instance));
        let mut best = Best { instance, forest, routes, walk_cost, bound, ratio: None };
        let ending = unless_stopped(best.without_lp(stop).and_then(|()| {
            options.report(best.routes.cost, best.bound, 0);
            best.with_lp(stop)
        }))?;
        let mut solution = best.routes.into_solution(instance)?;
        if ending.is_none() {
            solution = solution.stopped_early();
        }
        let solution = solution.with_walk_cost(best.walk_cost).with_lower_bound(best.bound);
        Ok(best.ratio.into_iter().fold(solution, |it, r| it.with_metric_guarantee(instance, r)))
    })
}

/// The proven ratio, if the run is not stopped.
pub(crate) fn ratio(instance: &Instance) -> f64 {
    let without_lp = ratio_without_lp(instance);
    if takes_lp(instance) { without_lp.min(EIGHT_FIFTHS) } else { without_lp }
}

fn ratio_without_lp(instance: &Instance) -> f64 {
    let p = instance.salesmen().max(2);
    (5 * p - 4) as f64 / (3 * p - 2) as f64
}

fn takes_lp(instance: &Instance) -> bool {
    instance.k() <= MOST_DEPOTS && instance.fits(MOST_FOR_LP)
}

struct Best<'a> {
    instance: &'a Instance,
    /// The cheapest.
    forest: &'a Forest,
    routes: Completion,
    /// The least of any walks, which may not be those of the cheapest routes.
    walk_cost: Cost,
    bound: Cost,
    /// What is proved so far.
    ratio: Option<f64>,
}

impl Best<'_> {
    fn offer(&mut self, routes: Completion) {
        self.walk_cost = self.walk_cost.min(routes.walk_cost());
        self.routes.improve(routes);
    }

    fn without_lp(&mut self, stop: &Stop) -> Result<()> {
        let (instance, k) = (self.instance, self.instance.k());
        self.offer(routes_a::with_a_free_end(instance, self.forest, stop)?);
        // For p <= 2 the proof gives routes B no weight.
        if k <= MOST_DEPOTS {
            self.offer(routes_b::routes(instance, &vec![0; k], stop)?);
        }
        self.ratio = Some(ratio_without_lp(instance));
        Ok(())
    }

    fn with_lp(&mut self, stop: &Stop) -> Result<()> {
        let instance = self.instance;
        if !takes_lp(instance) {
            return Ok(());
        }
        let dual = solve_dual(instance, stop)?;
        self.bound = self.bound.max(dual.value.rounded_up());
        dual.finished.then_some(()).ok_or(Error::Stopped)?;
        self.offer(routes_a::with_tickets(instance, self.forest, stop)?);
        let prices = transport::prices(instance, &dual.x, stop)?;
        if prices.iter().any(|&price| price > 0) {
            self.offer(routes_b::routes(instance, &prices, stop)?);
        }
        // The prices come from floating point, but this test is exact.
        let walks = i128::from(self.walk_cost) * i128::from(dual.value.denominator);
        if 5 * walks <= 8 * dual.value.numerator {
            self.ratio = Some(ratio(instance));
        }
        Ok(())
    }
}
