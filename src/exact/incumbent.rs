//! The best routes and bound so far, which all threads and both exact methods share.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use crate::approx::start::starting_solution;
use crate::{Cost, Counter, Instance, Options, Result, Route, Solution};

struct Standing {
    /// Disjoint paths that solve the instance.
    paths: Vec<Route>,
    cost: Cost,
    /// A proved lower bound on the optimum.
    dual_bound: Cost,
    nodes: u64,
}

pub(super) struct Incumbent<'a> {
    pub(super) instance: &'a Instance,
    pub(super) options: &'a Options,
    standing: Mutex<Standing>,
    granularity: OnceLock<Cost>,
}

/// A thread that panics takes the whole search with it, so a poisoned lock needs no care.
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'a> Incumbent<'a> {
    /// `hoogeveen` with its lower bound, or the `given` paths if they are no dearer.
    pub(super) fn new(
        instance: &'a Instance,
        options: &'a Options,
        given: Option<Vec<Route>>,
    ) -> Result<Self> {
        let start = starting_solution(instance, &options.stop)?;
        let candidates = given.into_iter().chain([instance.paths_of(&start)]);
        let paths =
            candidates.min_by_key(|paths| instance.cost_of_paths(paths)).expect("there is one");
        let (cost, dual_bound) = (instance.cost_of_paths(&paths), start.lower_bound().unwrap_or(0));
        options.report(cost, dual_bound, 0);
        let standing = Mutex::new(Standing { paths, cost, dual_bound, nodes: 0 });
        Ok(Self { instance, options, standing, granularity: OnceLock::new() })
    }

    pub(super) fn paths(&self) -> Vec<Route> {
        locked(&self.standing).paths.clone()
    }

    pub(super) fn cost(&self) -> Cost {
        locked(&self.standing).cost
    }

    pub(super) fn dual_bound(&self) -> Cost {
        locked(&self.standing).dual_bound
    }

    pub(super) fn nodes(&self) -> u64 {
        locked(&self.standing).nodes
    }

    /// The least bound that ends the search: the cost, or with a gap that much less. It never rises.
    pub(super) fn cutoff(&self) -> Cost {
        // The gap in binary fixed point, rounded down, so that the division is exact.
        const WHOLE: i128 = 1 << 60;
        let factor = WHOLE + (self.options.gap.min(1e18) * WHOLE as f64) as i128;
        ((i128::from(self.cost()) * WHOLE + factor - 1) / factor) as Cost
    }

    pub(super) fn is_settled(&self) -> bool {
        self.dual_bound() >= self.cutoff()
    }

    /// Whether the search is settled or must stop.
    pub(super) fn is_over(&self) -> bool {
        self.is_settled() || self.options.stop.is_due()
    }

    /// The greatest cost below the cutoff that a solution can have.
    pub(super) fn below_cutoff(&self) -> Cost {
        self.below(self.cutoff())
    }

    /// The greatest cost below `cost` that a solution can have.
    pub(super) fn below(&self, cost: Cost) -> Cost {
        (cost - 1).div_euclid(self.granularity()) * self.granularity()
    }

    /// The least cost from `bound` up that a solution can have.
    pub(super) fn rounded(&self, bound: Cost) -> Cost {
        self.below(bound) + self.granularity()
    }

    /// The greatest common divisor of all costs.
    fn granularity(&self) -> Cost {
        *self.granularity.get_or_init(|| {
            let mut divisor = 0;
            for u in self.instance.vertices() {
                for mut rest in (0..u).map(|v| self.instance.cost(u, v)) {
                    while rest != 0 {
                        (divisor, rest) = (rest, divisor % rest);
                    }
                }
                if divisor == 1 || self.options.stop.is_due() {
                    return 1;
                }
            }
            divisor.max(1)
        })
    }

    /// Records that no solution below the cutoff costs less than `bound`.
    pub(super) fn raise_dual_bound(&self, bound: Cost) {
        let bound = bound.min(self.cutoff());
        let standing = &mut *locked(&self.standing);
        standing.dual_bound = standing.dual_bound.max(bound);
        self.options.report_tree(standing.cost, standing.dual_bound, standing.nodes);
    }

    pub(super) fn count_node(&self) {
        locked(&self.standing).nodes += 1;
        Counter::Nodes.add(1);
    }

    /// Keeps `paths` if they are better and pass the checker.
    pub(super) fn offer(&self, paths: Vec<Route>) -> Result<()> {
        let standing = &mut *locked(&self.standing);
        if self.instance.cost_of_paths(&paths) < standing.cost {
            standing.cost = Solution::from_paths(self.instance, paths.clone())?.cost();
            standing.paths = paths;
            self.options.report_tree(standing.cost, standing.dual_bound, standing.nodes);
        }
        Ok(())
    }
}
