//! Bridge rows. A *bridge* is a line of destinations between two groups of depots, which the LP
//! crosses once all along, while routes cross it twice but for one gap. `docs/exact.md` has the proof.
//!
//! The spanning tree shows the bridges and their banks. Flows then find the narrow cuts of each.

mod narrow_cuts;
mod regions;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use crate::Stop;
use crate::graph::Vertex;
use crate::lp::{Network, Relaxation, Row, Subtree, Support, TreeCuts};
use narrow_cuts::narrow_cuts;
use regions::Regions;

/// A row counts if it falls short by this much. Less adds rows that gain next to nothing.
const LEAST_SHORTFALL: f64 = 1e-3;
/// The border rows of a bank may fall short by 1 together. They must pass that by this much.
const LEAST_VIOLATION: f64 = 0.02;

/// How far along a bridge a fork still belongs to the bank. More shortens the bridge.
const MOST_OFF_THE_LINE: usize = 8;
/// A branch of up to so many vertices makes no fork, as a route seldom needs to end in it.
const LARGEST_TWIG: usize = 4;

/// Rows that the LP lacks, of the bridges whose rows together are violated.
pub(in crate::exact::branch_and_cut) fn separate(
    relaxation: &Relaxation,
    tree: &TreeCuts,
    x: &Support,
    stop: &Stop,
) -> Vec<Arc<Row>> {
    let network = &relaxation.network;
    if network.instance.depots().len() < 2 {
        return Vec::new();
    }
    let (subtrees, mut rows) = (tree.subtrees(x), Vec::new());
    for [smallest, largest] in bridges(network, &subtrees).take_while(|_| !stop.is_due()) {
        let beyond = network.complement(&[largest, network.root.as_slice()].concat());
        rows.extend(violated_rows(network, &subtrees, [smallest, &beyond], x, stop));
        // With free ends, each bank has rows of its own.
        if network.root.is_some() {
            rows.extend(violated_rows(network, &subtrees, [&beyond, smallest], x, stop));
        }
    }
    relaxation.new_bridge_rows(rows)
}

/// The smallest and the largest of the subtrees with the same depots and terminals, where x leaves
/// several of those less than twice.
fn bridges<'t>(
    network: &Network,
    subtrees: &[Subtree<'t>],
) -> impl Iterator<Item = [&'t [Vertex]; 2]> + use<'t> {
    let mut by_bank: BTreeMap<_, Vec<Subtree>> = BTreeMap::new();
    // A subtree's depots and terminals are the next so many in the tree's order.
    let mut ends_before = 0;
    for &subtree in subtrees {
        let census = subtree.census;
        if census.depots > 0 && (network.root.is_some() || census.depots == census.terminals) {
            by_bank.entry((ends_before, census.depots)).or_default().push(subtree);
        }
        ends_before += usize::from(!network.is_destination(subtree.vertices[0]));
    }
    let is_narrow = |subtree: &&Subtree| subtree.crossing < 2.0 - 2.0 * LEAST_SHORTFALL;
    let bridges = by_bank.into_values().filter(move |all| all.iter().filter(is_narrow).count() > 1);
    let has_free_ends = network.root.is_some();
    bridges.map(move |all| {
        let mut sets = all.iter().rev().map(|subtree| subtree.vertices).collect_vec();
        // A depot may stand a little off the line. What branches off near it belongs to its bank.
        for _ in 0..2 {
            let reach = (sets.len() / 2).min(if has_free_ends { MOST_OFF_THE_LINE } else { 0 });
            let is_fork = |&i: &usize| sets[i].len().abs_diff(sets[i - 1].len()) > LARGEST_TWIG;
            let fork = (1..reach).rfind(is_fork).unwrap_or(0);
            sets.drain(..fork);
            sets.reverse();
        }
        [sets[0], sets[sets.len() - 1]]
    })
}

/// The rows of the sets that hold `core` and nothing of `beyond`, if together they are violated.
fn violated_rows(
    network: &Network,
    subtrees: &[Subtree],
    [core, beyond]: [&[Vertex]; 2],
    x: &Support,
    stop: &Stop,
) -> Vec<Row> {
    let regions = network.root.map(|_| Regions::new(network, subtrees, core, x));
    // How far all border rows are let off at once.
    let doubt = regions.as_ref().map_or(0.0, Regions::least_doubt);
    if doubt > 1.0 - LEAST_VIOLATION {
        return Vec::new();
    }
    let sets = narrow_cuts(network, x, [core, beyond], stop);
    let rows = sets.iter().filter_map(|set| Row::border(network, core, set));
    let rated = rows.map(|row| (x.violation(&row), row));
    let (shortfalls, mut rows): (Vec<f64>, Vec<Row>) =
        rated.filter(|&(shortfall, _)| shortfall > doubt + LEAST_SHORTFALL).unzip();
    let is_violated = |doubt: f64| {
        shortfalls.iter().map(|short| (short - doubt).max(0.0)).sum::<f64>() > 1.0 + LEAST_VIOLATION
    };
    if !is_violated(doubt + LEAST_SHORTFALL) {
        return Vec::new();
    }
    let choices = regions.iter().flat_map(|regions| regions.choices(is_violated));
    rows.extend(choices.filter_map(|choice| Row::regions(network, core, &choice)).collect_vec());
    rows
}
