//! Lin and Kernighan's search: remove and add edges in turn, while the running gain is positive.
//!
//! With two edges this is 2-opt within a route or between two; with three it includes Or-opt's
//! moves of a stretch to another place or route; deeper down it looks at ever fewer neighbours.

use std::collections::VecDeque;

use super::layout::{FORBIDDEN, Layout, Node};
use super::neighbours::Neighbours;
use super::paths::{Exchange, MOST_EDGES, Paths};
use crate::{Cost, Stop};

/// How many edges to try adding at each depth.
const BREADTH: [usize; 5] = [12, 5, 3, 2, 1];

pub(super) struct Descent<'a> {
    layout: &'a Layout<'a>,
    neighbours: &'a Neighbours,
    /// Nodes near a change. The others are not looked at.
    waiting: VecDeque<Node>,
    is_waiting: Vec<bool>,
    /// The ends of the removed edges, in order. Each odd one is joined to the next.
    chain: Vec<Node>,
    /// For each length of chain, the joins that close it.
    mates: Vec<Vec<usize>>,
    /// Steps taken, as a measure of work that is the same on every machine.
    pub(super) steps: u64,
}

impl<'a> Descent<'a> {
    pub(super) fn new(layout: &'a Layout, neighbours: &'a Neighbours) -> Self {
        let closing = |edges: usize| {
            let len = 2 * edges;
            (0..len).map(|i| if i % 2 == 1 { (i + 1) % len } else { (i + len - 1) % len }).collect()
        };
        Self {
            layout,
            neighbours,
            waiting: VecDeque::new(),
            is_waiting: vec![false; layout.node_count],
            chain: Vec::new(),
            mates: (0..=MOST_EDGES).map(closing).collect(),
            steps: 0,
        }
    }

    pub(super) fn wake(&mut self, node: Node) {
        if !std::mem::replace(&mut self.is_waiting[node], true) {
            self.waiting.push_back(node);
        }
    }

    /// Improves `paths` until no waiting node starts a gainful exchange.
    pub(super) fn run(&mut self, paths: &mut Paths, stop: &Stop) {
        let mut next_look_at_clock = self.steps + 100_000;
        while let Some(first) = self.waiting.pop_front() {
            self.is_waiting[first] = false;
            for second in paths.beside(first).into_iter().flatten() {
                self.chain.clear();
                self.chain.extend([first, second]);
                if let Some(gain) = self.extend(paths, self.layout.cost(first, second)) {
                    paths.apply(self.exchange(), gain);
                    (0..self.chain.len()).for_each(|i| self.wake(self.chain[i]));
                    self.steps += self.layout.node_count as u64 / 16;
                    break;
                }
            }
            if self.steps > next_look_at_clock {
                next_look_at_clock = self.steps + 100_000;
                if stop.is_due() {
                    return;
                }
            }
        }
    }

    fn exchange(&self) -> Exchange<'_> {
        Exchange { ends: &self.chain, mate: &self.mates[self.chain.len() / 2] }
    }

    /// Lengthens the chain until it closes with a gain, which is returned.
    fn extend(&mut self, paths: &Paths, gain: Cost) -> Option<Cost> {
        let (first, last) = (self.chain[0], self.chain[self.chain.len() - 1]);
        let depth = self.chain.len() / 2;
        let mut tries_left = BREADTH[depth - 1];
        let present = paths.beside(last);
        for &(next, cost) in self.neighbours.of(last, depth) {
            if cost >= gain || tries_left == 0 {
                break;
            }
            if present.contains(&Some(next)) {
                continue;
            }
            tries_left -= usize::from(!self.layout.is_dummy(next));
            for freed in paths.beside(next).into_iter().flatten() {
                if self
                    .chain
                    .chunks_exact(2)
                    .any(|edge| edge == [next, freed] || edge == [freed, next])
                {
                    continue;
                }
                self.steps += 1;
                let gain = gain - cost + self.layout.cost(next, freed);
                self.chain.extend([next, freed]);
                let closing = self.layout.cost(freed, first);
                if closing < gain.min(FORBIDDEN) && paths.allows(self.exchange()) {
                    return Some(gain - closing);
                }
                if depth < BREADTH.len()
                    && let Some(gain) = self.extend(paths, gain)
                {
                    return Some(gain);
                }
                self.chain.truncate(2 * depth);
            }
        }
        None
    }
}
