//! Random exchanges that take the paths out of a local optimum.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::layout::{FORBIDDEN, Layout, Node};
use super::neighbours::Neighbours;
use super::paths::{Exchange, Paths};

const ATTEMPTS: usize = 12;
const LONGEST_STROLL: usize = 12;
/// One kick in this many involves the ends of routes, which decide who serves which region.
const ONE_IN_AT_ENDS: usize = 5;

/// Not `usize` sampling, whose results could depend on the platform.
fn below(rng: &mut ChaCha8Rng, bound: usize) -> usize {
    rng.random_range(0..bound as u32) as usize
}

/// Cuts a few edges and joins their ends at random. Returns the ends, or none if no joining worked.
pub(super) fn kick(
    paths: &mut Paths,
    layout: &Layout,
    neighbours: &Neighbours,
    rng: &mut ChaCha8Rng,
) -> Vec<Node> {
    let ends = edges_to_cut(paths, layout, neighbours, rng);
    let removed: i64 = ends.chunks_exact(2).map(|edge| layout.cost(edge[0], edge[1])).sum();
    let mut order: Vec<usize> = (0..ends.len()).collect();
    let mut mate = order.clone();
    for _ in 0..ATTEMPTS {
        (1..order.len()).for_each(|i| order.swap(i, below(rng, i + 1)));
        let mut added = 0;
        for pair in order.chunks_exact(2) {
            (mate[pair[0]], mate[pair[1]]) = (pair[1], pair[0]);
            let is_old = pair[0] / 2 == pair[1] / 2;
            added += if is_old { FORBIDDEN } else { layout.cost(ends[pair[0]], ends[pair[1]]) };
        }
        let exchange = Exchange { ends: &ends, mate: &mate };
        if added < FORBIDDEN && paths.allows(exchange) {
            paths.apply(exchange, removed - added);
            return ends;
        }
    }
    Vec::new()
}

fn edges_to_cut(
    paths: &Paths,
    layout: &Layout,
    neighbours: &Neighbours,
    rng: &mut ChaCha8Rng,
) -> Vec<Node> {
    let at_ends = below(rng, ONE_IN_AT_ENDS) == 0;
    let mut centre = below(rng, layout.instance.vertex_count());
    let mut ends: Vec<Node> = Vec::new();
    for _ in 0..if at_ends { 3 + below(rng, 2) } else { 4 } {
        let mut node = centre;
        if at_ends && below(rng, 2) == 0 {
            let path = &paths.paths[below(rng, paths.paths.len())];
            node = path[below(rng, 2) * (path.len() - 1)];
            if !layout.is_dummy(node) {
                centre = node;
            }
        } else {
            for _ in 0..=below(rng, LONGEST_STROLL) {
                let onward = neighbours.real(node);
                if !onward.is_empty() {
                    node = onward[below(rng, onward.len())].0;
                }
            }
        }
        let [before, after] = paths.beside(node);
        let other = if below(rng, 2) == 0 { before.or(after) } else { after.or(before) };
        if let Some(other) = other
            && !ends.chunks_exact(2).any(|edge| edge.contains(&node) && edge.contains(&other))
        {
            ends.extend([node, other]);
        }
    }
    ends
}
