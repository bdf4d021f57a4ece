//! An exchange of a few edges, judged in time that does not depend on the length of the paths.

use super::layout::{Layout, Node};
use super::paths::{Paths, Place, path_of};

/// The most edges in one exchange. More allow larger moves, and make each one dearer to copy.
const MOST_EDGES: usize = 8;

/// What a piece leads to if it holds the start of its path, and not to another cut.
const HEAD: u8 = u8::MAX;
/// The same for the end of its path.
const TAIL: u8 = u8::MAX - 1;

/// Cut i removes the edge between the ends 2i and 2i + 1. Each end is then joined to its mate.
#[derive(Clone, Copy, Default)]
pub(super) struct Exchange {
    cuts: usize,
    ends: [u32; 2 * MOST_EDGES],
    mates: [u8; 2 * MOST_EDGES],
    /// For each end, the other end of its piece.
    across: [u8; 2 * MOST_EDGES],
    /// For each cut, the place of its earlier end, and which end that is.
    earlier: [(Place, u8); MOST_EDGES],
}

impl Exchange {
    pub(super) fn cuts(&self) -> usize {
        self.cuts
    }

    #[inline]
    pub(super) fn node(&self, end: usize) -> Node {
        self.ends[end] as Node
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = Node> {
        self.ends[..2 * self.cuts].iter().map(|&node| node as Node)
    }

    /// Cuts the link between `a` and `b`, unless it is cut already.
    #[inline]
    pub(super) fn cut(&mut self, paths: &Paths, a: Node, b: Node) -> bool {
        let is_backward = paths.place(b) < paths.place(a);
        let place = paths.place(a).min(paths.place(b));
        let head = (path_of(place) as Place) << 32;
        let (mut before, mut after) = ((head, HEAD), (head + (1 << 32), TAIL));
        for &(other, end) in &self.earlier[..self.cuts] {
            if other == place {
                return false;
            } else if other < place && other >= before.0 {
                before = (other, end ^ 1);
            } else if other > place && other < after.0 {
                after = (other, end);
            }
        }
        let end = 2 * self.cuts as u8 + u8::from(is_backward);
        self.connect(end, before.1);
        self.connect(end ^ 1, after.1);
        (self.ends[2 * self.cuts], self.ends[2 * self.cuts + 1]) = (a as u32, b as u32);
        self.earlier[self.cuts] = (place, end);
        self.cuts += 1;
        true
    }

    /// Takes back the last cut.
    #[inline]
    pub(super) fn mend(&mut self) {
        self.cuts -= 1;
        self.connect(self.across[2 * self.cuts], self.across[2 * self.cuts + 1]);
    }

    #[inline]
    fn connect(&mut self, a: u8, b: u8) {
        for (from, to) in [(a, b), (b, a)] {
            if let Some(across) = self.across.get_mut(usize::from(from)) {
                *across = to;
            }
        }
    }

    #[inline]
    pub(super) fn join(&mut self, a: usize, b: usize) {
        (self.mates[a], self.mates[b]) = (b as u8, a as u8);
    }

    /// Whether the joins leave no cycle, and every path from a start to an end.
    #[inline]
    pub(super) fn is_sound(&self, is_undirected: bool) -> bool {
        let mut passed = 0;
        for (start, &tip) in self.across[..2 * self.cuts].iter().enumerate() {
            if tip == HEAD || (is_undirected && tip == TAIL) {
                let mut end = start as u8;
                while end < TAIL {
                    end = self.across[usize::from(self.mates[usize::from(end)])];
                    passed += 1;
                }
                if end == HEAD && !is_undirected {
                    return false;
                }
            }
        }
        // Without a direction, each path was followed from both of its ends.
        passed == self.cuts << usize::from(is_undirected)
    }

    /// Makes a sound exchange. Returns how many nodes that moved.
    pub(super) fn apply(&self, layout: &Layout, paths: &mut Paths) -> usize {
        let mark = paths.mark();
        for end in 0..2 * self.cuts {
            let (node, new) = (self.node(end), self.node(self.mates[end].into()));
            paths.relink(node, self.node(end ^ 1), new, layout.cost(node, new));
        }
        paths.settle(mark)
    }
}
