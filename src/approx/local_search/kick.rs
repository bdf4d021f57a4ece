//! Random exchanges of a few near edges, which take the paths out of a local optimum.

use super::exchange::Exchange;
use super::layout::{FIXED, FORBIDDEN, Layout, Node};
use super::neighbours::Neighbours;
use super::paths::{Paths, path_of};
use super::work::Work;

/// Random joinings to try on one set of cuts, of which about a third are sound. More lose fewer
/// kicks, and spend longer on hopeless cuts.
const ATTEMPTS: usize = 12;
/// Longer strolls cut edges further apart: the kick is harder to undo, and slower to mend.
const LONGEST_STROLL: usize = 12;
/// How far a depot looks for another to swap with. Further swaps are mostly undone.
const STROLL_TO_A_ROUTE: usize = 4;
/// One kick in this many involves the ends of routes, which decide who serves which region.
const ONE_IN_AT_ENDS: usize = 8;

/// Cuts a few edges and joins their ends at random, if that can give sound paths.
pub(super) fn kick(
    layout: &Layout,
    neighbours: &Neighbours,
    paths: &Paths,
    work: &mut Work,
) -> Option<Exchange> {
    let mut exchange = cuts(layout, neighbours, paths, work);
    let mut ends: Vec<usize> = (0..2 * exchange.cuts()).collect();
    for _ in 0..ATTEMPTS {
        work.steps += 8;
        work.shuffle(&mut ends);
        ends.chunks_exact(2).for_each(|pair| exchange.join(pair[0], pair[1]));
        let is_new_edge = |pair: &[usize]| {
            pair[0] / 2 != pair[1] / 2
                && layout.cost(exchange.node(pair[0]), exchange.node(pair[1])) < FORBIDDEN
        };
        if exchange.is_sound(layout.is_undirected()) && ends.chunks_exact(2).all(is_new_edge) {
            return Some(exchange);
        }
    }
    None
}

/// Lets a random depot and one near it take each other's routes, or its turn at being unused.
pub(super) fn swap_depots(
    layout: &Layout,
    neighbours: &Neighbours,
    paths: &Paths,
    work: &mut Work,
) -> Option<Exchange> {
    let ours = &paths.order()[work.below(paths.order().len())];
    let from = ours[work.below(2) * (ours.len() - 1)];
    let met = stroll(neighbours, from, STROLL_TO_A_ROUTE, work);
    let theirs = &paths.order()[path_of(paths.place(met))];
    work.steps += 8;
    let may_take = |a: &[Node], b: &[Node]| {
        !layout.is_tied(a[0]) && !layout.is_dummy(a[0]) && layout.cost(a[0], b[1]) < FORBIDDEN
    };
    (ours[0] != theirs[0] && may_take(ours, theirs) && may_take(theirs, ours)).then(|| {
        let mut exchange = Exchange::default();
        exchange.cut(paths, ours[0], ours[1]);
        exchange.cut(paths, theirs[0], theirs[1]);
        exchange.join(0, 3);
        exchange.join(1, 2);
        exchange
    })
}

fn stroll(neighbours: &Neighbours, mut node: Node, steps: usize, work: &mut Work) -> Node {
    for _ in 0..steps {
        let onward = neighbours.of(node);
        if !onward.is_empty() {
            node = onward[work.below(onward.len())].0;
        }
    }
    node
}

fn cuts(layout: &Layout, neighbours: &Neighbours, paths: &Paths, work: &mut Work) -> Exchange {
    let at_ends = !layout.instance.is_closed_tour() && work.below(ONE_IN_AT_ENDS) == 0;
    let mut centre = work.below(layout.node_count());
    let mut exchange = Exchange::default();
    for _ in 0..if at_ends { 3 + work.below(2) } else { 4 } {
        let mut node = centre;
        if at_ends && work.below(2) == 0 {
            let path = &paths.order()[work.below(paths.order().len())];
            node = path[work.below(2) * (path.len() - 1)];
            if !layout.is_dummy(node) {
                centre = node;
            }
        } else {
            node = stroll(neighbours, node, 1 + work.below(LONGEST_STROLL), work);
        }
        let (links, side) = (paths.links(node), work.below(2));
        if let Some(side) = [side, 1 - side].into_iter().find(|&side| links.lengths[side] != FIXED)
        {
            exchange.cut(paths, node, links.nodes()[side]);
        }
        work.steps += 8;
    }
    exchange
}
