//! Choosing among the forests that attain w(pi*). The papers allow any of them.

use std::collections::BTreeSet;

use super::paper::Attaining;
use crate::bounds::{Dual, Forest, Multipliers, lightest_forest};
use crate::graph::{Vertex, edge};
use crate::{Instance, Role, Stop, Ties};

/// One step of weight outweighs the tie-breaking terms of a whole forest.
const WEIGHT_STEP: i128 = 1 << 42;
const LP_VALUE_STEPS: f64 = 1e6;
/// Where pi is only a rounding, ties are split by a few steps, and the LP values must outweigh that.
const OVER_ROUNDING: i128 = 1 << 34;
/// The search for the worst forest ends after its forests have looked at this many pairs.
const MOST_PAIRS_SEARCHED: usize = 30_000_000;

pub(super) fn choose(instance: &Instance, dual: &Dual, ties: Ties, stop: &Stop) -> Attaining {
    let reluctance = |(u, v): (Vertex, Vertex)| match ties {
        Ties::Index => (u * instance.vertex_count() + v) as i128,
        Ties::Lp | Ties::Worst => {
            let preference = (dual.x.value((u, v)) * LP_VALUE_STEPS).round() as i128;
            -preference * if dual.is_exact { 1 } else { OVER_ROUNDING }
        }
    };
    let first = lightest_forest(instance, |u, v| {
        dual.pi.weight(instance, u, v) * WEIGHT_STEP + reluctance(edge(u, v))
    });
    let lagrangian = dual.value.value();
    if ties != Ties::Worst || instance.k() == 1 {
        return Attaining { forests: vec![first], complete: true, lagrangian };
    }

    let mut search = Search {
        instance,
        stop,
        forests_left: MOST_PAIRS_SEARCHED / instance.vertex_count().pow(2),
        partitions: BTreeSet::from([first.parts(instance)]),
        found: Attaining { forests: vec![first], complete: dual.is_exact, lagrangian },
    };
    search.all_attaining(&dual.pi);
    let zero = Multipliers::zero(instance);
    if dual.pi != zero
        && zero.w(instance).numerator * i128::from(dual.value.denominator) >= dual.value.numerator
    {
        search.all_attaining(&zero);
    }
    search.found
}

/// Gives vertices to depots one at a time, as long as some attaining forest agrees.
///
/// Hoogeveen's step looks only at the vertices of a tree, so one forest for each partition is enough.
struct Search<'a> {
    instance: &'a Instance,
    stop: &'a Stop,
    forests_left: usize,
    partitions: BTreeSet<Vec<Vec<Vertex>>>,
    found: Attaining,
}

impl Search<'_> {
    fn all_attaining(&mut self, pi: &Multipliers) {
        let instance = self.instance;
        let least = pi.w(instance);
        let unassigned: Vec<Vertex> = [instance.destinations(), instance.terminals()].concat();
        let depots_alone =
            instance.vertices().map(|v| (instance.role(v) == Role::Depot).then_some(v));
        let mut pending: Vec<(Vec<Option<Vertex>>, usize)> = vec![(depots_alone.collect(), 0)];

        while let Some((owner, assigned)) = pending.pop() {
            if self.forests_left == 0 || self.stop.is_due() {
                self.found.complete = false;
                return;
            }
            self.forests_left -= 1;
            let crosses =
                |u: Vertex, v: Vertex| owner[u].zip(owner[v]).is_some_and(|(a, b)| a != b);
            let forest = lightest_forest(instance, |u, v| {
                pi.weight(instance, u, v) + i128::from(crosses(u, v))
            });
            if pi.value_of(instance, &forest) != least
                || forest.edges.iter().any(|&(u, v)| crosses(u, v))
            {
                continue;
            }
            self.record(forest);
            if let Some(&next) = unassigned.get(assigned) {
                for &depot in instance.depots().iter().rev() {
                    let mut owner = owner.clone();
                    owner[next] = Some(depot);
                    pending.push((owner, assigned + 1));
                }
            }
        }
    }

    fn record(&mut self, forest: Forest) {
        if self.partitions.insert(forest.parts(self.instance)) {
            self.found.forests.push(forest);
        }
    }
}
