//! Which rows to add to a fractional solution: from the pool first, and new combs.

use std::collections::HashSet;
use std::rc::Rc;

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;

use super::combs::System;
use super::shrunk::Shrunk;
use super::tight_sets::{Growth, Prefix, grow};
use crate::bounds::lp::{Network, Relaxation, Row, Support};

const LEAST_VIOLATION: f64 = 0.02;
const POOL_CAPACITY: usize = 3000;
const MOST_FROM_POOL: usize = 30;
const MOST_COMBS: usize = 60;
const MOST_SUMS_TRIED: usize = 2000;
/// One elimination for each: how much the order of the terms is blurred.
const NOISE: [f64; 4] = [0.0, 0.1, 0.2, 0.3];
/// Sums that share more of their terms than this give nearly the same cut.
const MOST_SHARED: f64 = 0.6;

/// Rows that were once of use somewhere in the tree. All of them hold everywhere.
#[derive(Default)]
pub(super) struct Pool {
    /// Oldest first.
    rows: Vec<Rc<Row>>,
    known: HashSet<Rc<Row>>,
}

impl Pool {
    pub(super) fn keep<'a>(&mut self, rows: impl Iterator<Item = &'a Rc<Row>>) {
        for row in rows {
            if self.known.insert(Rc::clone(row)) {
                self.rows.push(Rc::clone(row));
            }
        }
        if self.rows.len() > POOL_CAPACITY {
            for row in self.rows.drain(..POOL_CAPACITY / 4) {
                self.known.remove(&row);
            }
        }
    }

    /// The most violated rows.
    pub(super) fn violated(&self, x: &Support) -> Vec<Rc<Row>> {
        let violated = self
            .rows
            .iter()
            .map(|row| (x.violation(row), row))
            .filter(|&(by, _)| by > LEAST_VIOLATION);
        let best = violated.sorted_by(|a, b| b.0.total_cmp(&a.0)).take(MOST_FROM_POOL);
        best.map(|(_, row)| Rc::clone(row)).collect()
    }
}

/// Nearly tight sets around every edge and every set that the LP has a row for.
pub(super) fn nearly_tight_sets(relaxation: &Relaxation, shrunk: &Shrunk) -> Vec<Growth> {
    let network = &relaxation.network;
    let edges = shrunk.edges.iter().map(|&((a, b), _)| vec![a, b]);
    let groups_of = |row: &Rc<Row>| {
        row.vertices().map(|v| shrunk.group_of[v]).sorted_unstable().dedup().collect()
    };
    let rows = relaxation.rows().filter(|row| row.is_plain()).map(groups_of);
    let mut growths = grow(network, shrunk, edges.chain(rows));
    growths.push(everything(network, shrunk));
    growths
}

/// The equation for the number of edges, which lets a tooth stand for its complement.
fn everything(network: &Network, shrunk: &Shrunk) -> Growth {
    let len = shrunk.groups.len();
    let rank = (shrunk.groups.iter().map(|group| group.degree).sum::<i64>()
        - network.least_crossing(network.whole))
        / 2;
    Growth { order: (0..len).collect(), prefixes: vec![Prefix { len, slack: 0.0, rank }] }
}

/// Violated blossoms, combs and other half sums. `x` should nearly satisfy the model's rows.
pub(super) fn combs(relaxation: &Relaxation, x: &Support, rng: &mut ChaCha8Rng) -> Vec<Rc<Row>> {
    let shrunk = Shrunk::new(&relaxation.network, x);
    let growths = nearly_tight_sets(relaxation, &shrunk);
    let system = System::new(&relaxation.network, &shrunk, &growths);
    let sums = NOISE.into_iter().flat_map(|noise| system.odd_sums(noise, rng));
    let merit = |(slack, terms): &(f64, Vec<usize>)| {
        (1.0 - slack) / (system.size(terms) as f64 + 10.0).sqrt()
    };
    let mut sums: Vec<(f64, Vec<usize>)> = sums.map(|sum| (merit(&sum), sum.1)).collect();
    sums.sort_by(|a, b| b.0.total_cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
    sums.dedup();

    let mut chosen: Vec<&[usize]> = Vec::new();
    let mut rows = Vec::new();
    for (_, terms) in sums.iter().take(MOST_SUMS_TRIED) {
        let is_like = |other: &&[usize]| {
            let shared = terms.iter().filter(|term| other.binary_search(term).is_ok()).count();
            shared as f64 > MOST_SHARED * terms.len().max(other.len()) as f64
        };
        if !chosen.iter().any(is_like)
            && let Some(row) = system.row(terms).filter(|row| x.violation(row) > LEAST_VIOLATION)
        {
            chosen.push(terms);
            rows.push(Rc::new(row));
            if rows.len() == MOST_COMBS {
                break;
            }
        }
    }
    rows
}
