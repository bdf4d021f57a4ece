//! Weighted intersection of two graphic matroids, by weight splitting (Frank 1981).
//!
//! Each edge's weight is split into one share for each matroid, and each matroid keeps a base that
//! is cheapest under its shares. A shortest path of exchanges brings the bases one edge closer,
//! and its distances shift the shares so that both stay cheapest. Once the bases agree, no common
//! base is cheaper. They start close when the matroids are alike, so few paths are needed.

mod circuits;
mod exchange;
mod pricing;
mod side;

use super::{Edge, Origin, Space, Vertex};
use crate::{Result, Stop};
pub(crate) use pricing::Ends;
pub(crate) use side::Contraction;
use side::Side;

/// After more new edges than this the shares start afresh, which then takes fewer paths.
const MOST_ADDED_IN_PLACE: usize = 50;

/// A cheapest common base among all pairs that have a weight.
///
/// The work is done on `candidates`, which must hold a common base. The shares then prove the
/// result for all other pairs, or name those that must join the candidates.
pub(crate) fn cheapest_common_base(
    matroids: &[Contraction; 2],
    candidates: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> Option<i128>,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    let all: Vec<Vertex> = (0..matroids[0].vertex_count()).collect();
    let ends = Ends {
        space: &Space::unknown(all.len()),
        members: &all,
        origin: &Origin::Member,
        scale: 1,
        penalties: &[],
    };
    cheapest_common_base_in(&ends, matroids, candidates, weight, stop)
}

/// The same where every pair with a weight has one of `ends`.
pub(crate) fn cheapest_common_base_in(
    ends: &Ends,
    matroids: &[Contraction; 2],
    mut candidates: Vec<Edge>,
    weight: impl Fn(Vertex, Vertex) -> Option<i128>,
    stop: &Stop,
) -> Result<Vec<Edge>> {
    // Edges that lie close together are then mostly close in memory.
    let mut place = vec![usize::MAX; matroids[0].vertex_count()];
    ends.space.order().iter().zip(0..).for_each(|(&i, rank)| place[ends.members[i]] = rank);
    candidates.sort_by_cached_key(|&(u, v)| (place[u].min(place[v]), u, v));
    candidates.dedup();

    let mut weights = Vec::with_capacity(candidates.len());
    let mut kept = None;
    loop {
        for &(u, v) in &candidates[weights.len()..] {
            stop.check()?;
            weights.push(weight(u, v).expect("candidates are edges"));
        }
        let mut sides = kept.take().unwrap_or_else(|| even_split(matroids, &candidates, &weights));
        bring_together(&mut sides, stop)?;
        let missing = pricing::underpriced_pairs(&sides, ends, &weight, stop)?;
        if missing.is_empty() {
            return Ok(sides[0].base().into_iter().map(|index| candidates[index]).collect());
        }
        candidates.extend(missing.iter().map(|pair| pair.edge));
        if missing.len() <= MOST_ADDED_IN_PLACE {
            for (index, side) in sides.iter_mut().enumerate() {
                side.extend(missing.iter().map(|pair| (pair.edge, pair.shares[index])));
            }
            kept = Some(sides);
        }
    }
}

/// A cheapest common base among `edges`, which must hold one, as indices into them.
pub(crate) fn cheapest_base_among(
    matroids: &[Contraction; 2],
    edges: &[Edge],
    weights: &[i128],
) -> Vec<usize> {
    let mut sides = even_split(matroids, edges, weights);
    Stop::without(|stop| bring_together(&mut sides, stop));
    sides[0].base()
}

fn even_split<'a>(
    matroids: &'a [Contraction; 2],
    edges: &[Edge],
    weights: &[i128],
) -> [Side<'a>; 2] {
    matroids.each_ref().map(|matroid| {
        let mut side = Side::new(matroid);
        side.extend(edges.iter().copied().zip(weights.iter().copied()));
        side
    })
}

fn bring_together(sides: &mut [Side; 2], stop: &Stop) -> Result<()> {
    while sides[0].in_base != sides[1].in_base {
        exchange::along_shortest_paths(sides, stop)?;
    }
    Ok(())
}
