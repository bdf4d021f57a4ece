//! Lin and Kernighan's search: remove and add edges in turn, while the running gain is positive.
//!
//! With two edges this is 2-opt within a route or between two. A chain may pass through a state
//! that cannot be closed, which brings in Or-opt's moves of a stretch to another place or route.

use std::collections::VecDeque;

use super::exchange::Exchange;
use super::layout::{FIXED, Layout, Node};
use super::neighbours::Neighbours;
use super::paths::Paths;
use super::work::Work;
use crate::Cost;

/// How many ways to follow from the first edge. More find more moves, and slow each search in vain.
const FIRST_BREADTH: usize = 5;
/// The same from the second edge, which multiplies that work. From there on it is one way.
const SECOND_BREADTH: usize = 3;
/// The most edges in a move. Deeper moves give better starts, but recombination gains more.
const DEEPEST: usize = 5;
/// Up to this depth a chain may pass through a state that cannot be closed. Deeper finds more kinds
/// of move, among many more dead ends.
const DEEPEST_UNSOUND: usize = 3;

pub(super) struct Descent<'a> {
    layout: &'a Layout<'a>,
    neighbours: &'a Neighbours,
    is_undirected: bool,
    /// Nodes near a change. The others are not looked at.
    waiting: VecDeque<Node>,
    is_waiting: Vec<bool>,
    chain: Exchange,
    best: Exchange,
    best_gain: Cost,
    /// A stack of the ways on from each depth: the running gain, the node joined, the node freed.
    ways: Vec<(Cost, u32, u32)>,
}

impl<'a> Descent<'a> {
    pub(super) fn new(layout: &'a Layout, neighbours: &'a Neighbours) -> Self {
        Self {
            layout,
            neighbours,
            is_undirected: layout.is_undirected(),
            waiting: VecDeque::new(),
            is_waiting: vec![false; layout.node_count()],
            chain: Exchange::default(),
            best: Exchange::default(),
            best_gain: 0,
            ways: Vec::new(),
        }
    }

    pub(super) fn wake(&mut self, node: Node) {
        if !std::mem::replace(&mut self.is_waiting[node], true) {
            self.waiting.push_back(node);
        }
    }

    /// Improves `paths` from every node, in random order, and commits the changes.
    pub(super) fn run_everywhere(&mut self, paths: &mut Paths, work: &mut Work) {
        (0..self.layout.node_count()).for_each(|node| self.wake(node));
        work.shuffle(self.waiting.make_contiguous());
        self.run(paths, work);
        paths.commit();
    }

    /// Improves `paths` until no waiting node starts a gainful exchange.
    pub(super) fn run(&mut self, paths: &mut Paths, work: &mut Work) {
        while !work.is_stopped()
            && let Some(first) = self.waiting.pop_front()
        {
            self.is_waiting[first] = false;
            work.steps += 1;
            let links = *paths.links(first);
            for (second, length) in links.nodes().into_iter().zip(links.lengths) {
                if length > 0 && self.best_gain == 0 {
                    self.chain.cut(paths, first, second);
                    self.extend(paths, [0, 1], length, true, work);
                    self.chain.mend();
                }
            }
            if std::mem::take(&mut self.best_gain) > 0 {
                let best = self.best;
                work.pass_over(best.apply(self.layout, paths));
                best.nodes().for_each(|node| self.wake(node));
            }
        }
    }

    /// Lengthens the chain, whose ends `open` have no mates yet, and notes its best closing.
    fn extend(
        &mut self,
        paths: &Paths,
        open: [usize; 2],
        gain: Cost,
        was_sound: bool,
        work: &mut Work,
    ) {
        // A dummy is next to everything, so the chain goes on from its other end.
        let is_at_dummy = self.layout.is_dummy(self.chain.node(open[1]));
        let [resting, moving] = if is_at_dummy { [open[1], open[0]] } else { open };
        let (first, depth, base) = (self.chain.node(resting), self.chain.cuts(), self.ways.len());
        self.list_ways(paths, self.chain.node(moving), gain);
        work.steps += 3;

        let mut tries_left = match depth {
            _ if depth + 1 == DEEPEST => 0,
            1 => FIRST_BREADTH,
            2 => SECOND_BREADTH,
            _ => 1,
        };
        while let Some(way) = (base..self.ways.len()).max_by_key(|&way| self.ways[way].0) {
            let (gain, next, freed) = self.ways.swap_remove(way);
            let closed = gain - self.layout.cost(freed as Node, first);
            work.steps += 1;
            if (tries_left > 0 || closed > self.best_gain)
                && self.chain.cut(paths, next as Node, freed as Node)
            {
                work.steps += 2;
                self.chain.join(moving, 2 * depth);
                self.chain.join(resting, 2 * depth + 1);
                let is_sound = self.chain.is_sound(self.is_undirected);
                if is_sound && closed > self.best_gain {
                    (self.best, self.best_gain) = (self.chain, closed);
                }
                if tries_left > 0 && (is_sound || (was_sound && depth <= DEEPEST_UNSOUND)) {
                    tries_left -= 1;
                    self.extend(paths, [resting, 2 * depth + 1], gain, is_sound, work);
                }
                self.chain.mend();
            }
            if self.best_gain > 0 || (tries_left == 0 && depth + 1 < DEEPEST) {
                break;
            }
        }
        self.ways.truncate(base);
    }

    #[inline]
    fn list_ways(&mut self, paths: &Paths, last: Node, gain: Cost) {
        let present = paths.links(last).nodes();
        for &(next, cost) in self.neighbours.of(last) {
            if gain - cost <= self.best_gain {
                break;
            }
            if next != present[0] && next != present[1] {
                let links = paths.links(next);
                for (freed, length) in links.nodes().into_iter().zip(links.lengths) {
                    if length != FIXED {
                        self.ways.push((gain - cost + length, next as u32, freed as u32));
                    }
                }
            }
        }
    }
}
