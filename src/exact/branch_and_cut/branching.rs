//! Strong branching on x(E(R)), which is whole in every solution.
//!
//! For two vertices that is branching on an edge. For a cluster it decides how many routes enter
//! it, or with the root how many end in it, which no single edge can.

use std::collections::HashMap;

use itertools::Itertools;

use super::cuts::nearly_tight_sets;
use super::shrunk::Shrunk;
use crate::bounds::lp::{Network, Relaxation, Row, Sense, Support, TOLERANCE};
use crate::graph::{Vertex, minimum_spanning_tree};
use crate::{Cost, Result, Stop, knob};

/// The row x(E(R)) <= j, whose opposite is x(E(R)) >= j + 1.
pub(super) struct Branch {
    pub(super) row: Row,
    /// Guesses at the LP's value under the row, and under its opposite.
    pub(super) estimates: [f64; 2],
}

struct Candidate {
    row: Row,
    fraction: f64,
    /// A guess at the cost of moving x(E(R)) by 1.
    weight: f64,
}

pub(super) struct Brancher {
    /// The single-linkage clusters, each with the width of the empty ring around it.
    clusters: Vec<(Row, Cost)>,
    /// What a change of 1, down and up, cost when each row was last tried.
    history: HashMap<Row, [f64; 2]>,
}

impl Brancher {
    pub(super) fn new(network: &Network) -> Self {
        let instance = network.instance;
        let mut tree = minimum_spanning_tree(instance.vertex_count(), |u, v| instance.cost(u, v));
        tree.sort_by_key(|&(u, v)| instance.cost(u, v));
        let mut sets: Vec<(Vec<Vertex>, Cost)> =
            instance.vertices().map(|v| (vec![v], 0)).collect();
        let mut set_of: Vec<usize> = instance.vertices().collect();
        let mut clusters = Vec::new();
        for (u, v) in tree {
            let (a, b, width) = (set_of[u], set_of[v], instance.cost(u, v));
            for (set, formed_at) in [&sets[a], &sets[b]] {
                if set.len() > 2 && (width - formed_at) * 8 > width {
                    clusters.push((Row::inside(set, Sense::AtMost, 0), width));
                    let with_root = network.root.map(|root| [set, &[root][..]].concat());
                    clusters
                        .extend(with_root.map(|set| (Row::inside(&set, Sense::AtMost, 0), width)));
                }
            }
            let absorbed = std::mem::take(&mut sets[b].0);
            absorbed.iter().for_each(|&w| set_of[w] = a);
            sets[a].0.extend(absorbed);
            sets[a].1 = width;
        }
        Self { clusters, history: HashMap::new() }
    }

    /// The best of a few branches that cut off the fractional solution `x`.
    pub(super) fn choose(
        &mut self,
        relaxation: &mut Relaxation,
        x: &Support,
        cutoff: f64,
        stop: &Stop,
    ) -> Result<Branch> {
        let value = relaxation.objective();
        let candidates = self.shortlist(relaxation, x);
        let rows: Vec<Row> = candidates.iter().map(|candidate| candidate.row.clone()).collect();
        let mut best: Option<(f64, usize, [f64; 2])> = None;
        let mut index = 0;
        relaxation.probe(&rows, cutoff, knob("PIVOTS", 40.0) as i32, |estimates| {
            let Candidate { row, fraction, .. } = &candidates[index];
            let gains = estimates.map(|estimate| (estimate - value).max(0.0));
            self.history.insert(row.clone(), [gains[0] / fraction, gains[1] / (1.0 - fraction)]);
            let score = score(gains, cutoff - value);
            if best.is_none_or(|(best, ..)| score > best) {
                best = Some((score, index, estimates));
            }
            index += 1;
            estimates.iter().any(|&estimate| estimate < cutoff) && !stop.is_due()
        })?;
        let (_, index, estimates) = best.expect("a fractional solution has a fractional edge");
        Ok(Branch { row: rows[index].clone(), estimates })
    }

    fn shortlist(&self, relaxation: &Relaxation, x: &Support) -> Vec<Candidate> {
        let network = &relaxation.network;
        let candidate = |mut row: Row, weight: f64| {
            let activity = x.activity(&row);
            let fraction = activity - activity.floor();
            row.rhs = activity.floor() as i64;
            (fraction.min(1.0 - fraction) >= TOLERANCE).then_some(Candidate {
                row,
                fraction,
                weight,
            })
        };
        let mean = x.edges.iter().map(|&(e, value)| network.cost(e) as f64 * value).sum::<f64>()
            / network.vertex_count() as f64
            + 1e-3;
        let fractional =
            x.edges.iter().filter(|&&(_, value)| (value - value.round()).abs() >= TOLERANCE);
        let edges = fractional.filter_map(|&((u, v), _)| {
            candidate(Row::inside(&[u, v], Sense::AtMost, 0), mean + network.cost((u, v)) as f64)
        });
        let clusters =
            self.clusters.iter().filter_map(|(row, width)| candidate(row.clone(), *width as f64));

        let shrunk = Shrunk::new(network, x);
        let growths = nearly_tight_sets(relaxation, &shrunk);
        let halfway = growths.iter().filter_map(|growth| {
            let prefix = growth.prefixes.iter().rfind(|prefix| {
                (prefix.slack - 0.5).abs() < 0.15
                    && prefix.len > 2
                    && prefix.len < knob("SETLEN", 30.0) as usize
            })?;
            let set = shrunk.vertices_of(growth.order[..prefix.len].iter().copied());
            candidate(Row::inside(&set, Sense::AtMost, 0), 1.0)
        });
        let remembered = self
            .history
            .keys()
            .filter_map(|row| candidate(row.clone(), 0.0).filter(|c| c.row.rhs == row.rhs));

        let by_guess = |candidates: &mut dyn Iterator<Item = Candidate>, count: f64| {
            let untried = candidates.filter(|c| !self.history.contains_key(&c.row));
            best_of(untried, count as usize, |c| c.weight * c.fraction * (1.0 - c.fraction))
        };
        let by_history = best_of(remembered, knob("BH", 4.0) as usize, |c| {
            let [down, up] = self.history[&c.row];
            score([down * c.fraction, up * (1.0 - c.fraction)], mean)
        });
        let lists = [
            by_history,
            by_guess(&mut { clusters }, knob("BC", 3.0)),
            by_guess(&mut { edges }, knob("BE", 4.0)),
            by_guess(&mut { halfway }, knob("BS", 2.0)),
        ];
        lists.into_iter().flatten().unique_by(|c| c.row.clone()).collect()
    }
}

/// The product rule: both children should gain.
fn score(gains: [f64; 2], scale: f64) -> f64 {
    gains.iter().map(|gain| gain + 1e-4 * scale.abs()).product()
}

fn best_of(
    candidates: impl Iterator<Item = Candidate>,
    count: usize,
    merit: impl Fn(&Candidate) -> f64,
) -> Vec<Candidate> {
    let rated = candidates.map(|candidate| (merit(&candidate), candidate));
    let order = |a: &(f64, Candidate), b: &(f64, Candidate)| {
        b.0.total_cmp(&a.0).then_with(|| a.1.row.vertices().cmp(b.1.row.vertices()))
    };
    rated.k_smallest_by(count, order).map(|(_, candidate)| candidate).collect()
}
