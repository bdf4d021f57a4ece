//! Local cuts (after Applegate, Bixby, Chvátal and Cook 2001): x is shrunk to a chunk of a few
//! nodes, and separated from the hull of all closed walks there, whatever kind of row that takes.
//!
//! Floating point only suggests the lengths of the chunk's edges. They are made whole, and the
//! right-hand side is then the shortest walk, found in integers.

mod chunks;
mod diagram;
mod packing;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rand::seq::SliceRandom;

use super::round::{Memory, Round};
use super::tightening::Tightener;
use crate::graph::shortest::shorten_by_detours;
use crate::lp::Row;
use chunks::{Chunk, Coarse};
use diagram::Diagram;
use packing::{Packing, Walk};

/// The nodes of a chunk at each level from 1. Larger chunks give more cuts, each at a higher cost.
const SIZES: [usize; 2] = [12, 18];
/// One node in so many, from the middle of a chunk, is no seed of another. Fewer gives fewer chunks.
const NODES_TO_A_COVERED_ONE: usize = 4;
/// The states of a diagram. More lets denser chunks through, which take longest.
const MOST_STATES: usize = 30_000;
/// x counts as a mixture of walks if this much of one fits under it. More gives weaker cuts too.
const NEARLY_ALL: f64 = 0.998;
/// The walks that enter a packing before it is given up. More decide more chunks, and take longer.
const MOST_WALKS: usize = 400;
/// What a lean walk is charged for its edges in all. More gives better walks, but less often short ones.
const CHARGE: f64 = 0.3;
/// The longest that the shortest walk may be in whole lengths. Larger rows slow the LP.
const MOST_LENGTH: i32 = 120;
/// The chunks of a batch, where threads share them. More keep all busy, and overshoot a round's cuts.
const CHUNKS_PER_THREAD: usize = 8;

pub(super) fn separate(round: &Round, memory: &mut Memory) -> Vec<Arc<Row>> {
    let size = SIZES[round.level.clamp(1, SIZES.len()) - 1];
    let coarse = Coarse::new(round.network, round.shrunk());
    let mut seeds = coarse.seeds();
    seeds.shuffle(&mut memory.rng);
    let (mut is_covered, mut rows) = (vec![false; coarse.group_count()], Vec::new());
    let mut tightener = Tightener::new(round);
    let threads = memory.threads;
    let mut chunks = seeds.into_iter().filter_map(|seed| {
        if is_covered[seed] {
            return None;
        }
        let chosen = coarse.around(seed, size, &mut memory.rng);
        chosen
            .iter()
            .take(size / NODES_TO_A_COVERED_ONE)
            .for_each(|&group| is_covered[group] = true);
        coarse.chunk(&chosen).filter(|chunk| memory.is_new(chunk.digest()))
    });
    let batch_size = if threads > 1 { threads * CHUNKS_PER_THREAD } else { 1 };
    while rows.len() < round.cuts_per_round && !round.stop.is_due() {
        let batch = chunks.by_ref().take(batch_size).collect_vec();
        if batch.is_empty() {
            break;
        }
        rows.extend(cuts(&batch, threads).into_iter().map(|row| tightener.best_of(row)));
    }
    rows
}

/// The rows of `chunks`, on so many threads.
fn cuts(chunks: &[Chunk], threads: usize) -> Vec<Row> {
    let next = AtomicUsize::new(0);
    let work = || {
        let taken = std::iter::from_fn(|| chunks.get(next.fetch_add(1, Ordering::Relaxed)));
        taken.filter_map(cut).collect_vec()
    };
    std::thread::scope(|scope| {
        let helpers = (1..threads).map(|_| scope.spawn(work)).collect_vec();
        let mut rows = work();
        for helper in helpers {
            rows.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        rows
    })
}

/// A row that the chunk's x violates.
fn cut(chunk: &Chunk) -> Option<Row> {
    let (diagram, mut packing) = (Diagram::new(chunk, MOST_STATES)?, Packing::new(&chunk.x));
    let mut known: Vec<Walk> = Vec::new();
    for _ in 0..MOST_WALKS {
        let lengths = known.iter().map(|&walk| (walk, walk.length(&packing.lengths)));
        let walk = match lengths.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((walk, length)) if Packing::is_short(length) => walk,
            _ => {
                let Some(walk) = short_walk(chunk, &diagram, &packing.lengths) else {
                    return row(chunk, &diagram, whole(&packing.lengths));
                };
                known.push(walk);
                walk
            }
        };
        packing.take(walk)?;
        if packing.total > NEARLY_ALL {
            return None;
        }
    }
    None
}

/// A short walk, if there is one. Many lengths are 0, so the shortest tends to waste edges that x
/// has little of. Charging for those first gives walks that fit under x, and far fewer are needed.
fn short_walk(chunk: &Chunk, diagram: &Diagram, lengths: &[f64]) -> Option<Walk> {
    let with_charge = |charge: f64| {
        let charge = charge / chunk.node_count() as f64;
        let charged =
            |(length, x): (&f64, &f64)| length.max(0.0) + charge * (1.0 - x.min(1.0) / 2.0);
        diagram.shortest(&lengths.iter().zip(&chunk.x).map(charged).collect_vec(), f64::INFINITY).0
    };
    let mut walks = [CHARGE, 0.0].into_iter().map(with_charge);
    walks.find(|walk| Packing::is_short(walk.length(lengths)))
}

/// The least multiple of the lengths that is whole, or else the largest allowed, rounded.
fn whole(lengths: &[f64]) -> Vec<i32> {
    let times = |factor: i32| lengths.iter().map(move |length| length * f64::from(factor));
    let is_whole = |&factor: &i32| times(factor).all(|value| (value - value.round()).abs() < 1e-3);
    let factor = (1..MOST_LENGTH).find(is_whole).unwrap_or(MOST_LENGTH);
    times(factor).map(|value| value.round().clamp(0.0, MOST_LENGTH.into()) as i32).collect()
}

/// The row in which two nodes are as far apart as the shortest path between them.
fn row(chunk: &Chunk, diagram: &Diagram, lengths: Vec<i32>) -> Option<Row> {
    const FAR: i32 = 1 << 20;
    let count = chunk.node_count();
    let mut distance =
        (0..count * count).map(|i| FAR * i32::from(i / count != i % count)).collect_vec();
    for (&(a, b), &length) in chunk.edges.iter().zip(&lengths) {
        (distance[a * count + b], distance[b * count + a]) = (length, length);
    }
    shorten_by_detours(&mut distance, count, |direct, there, onward| direct.min(there + onward));

    // Nodes at no distance are one group. The outside's comes first.
    let leader = |b: usize| (0..=b).find(|a| distance[a * count + b] == 0);
    let leaders = (0..count).filter(|&b| leader(b) == Some(b)).collect_vec();
    let group = |&first: &usize| {
        let nodes = (first..count).filter(|&b| leader(b) == Some(first));
        nodes.flat_map(|b| &chunk.groups[b - 1]).copied().collect_vec()
    };
    let groups = leaders[1..].iter().map(group).collect_vec();
    let (_, least) = diagram.shortest(&lengths, FAR);
    let between = |a: usize, b: usize| distance[leaders[a] * count + leaders[b]];
    (!groups.is_empty()).then(|| Row::of_walks(&groups, between, least.into()))
}
