//! The paths being improved, and exchanges of a few edges within and between them.

use super::layout::{Layout, Node};
use crate::Cost;

/// The most edges in one exchange.
pub(super) const MOST_EDGES: usize = 10;

/// Removes the edges `(ends[2i], ends[2i + 1])`, then joins each end to `ends[mate[i]]`.
#[derive(Clone, Copy)]
pub(super) struct Exchange<'a> {
    pub(super) ends: &'a [Node],
    pub(super) mate: &'a [usize],
}

/// A stretch of an old path between two indices, which is reversed if the first is larger.
type Stretch = (usize, usize, usize);

#[derive(Clone)]
pub(super) struct Paths {
    pub(super) paths: Vec<Vec<Node>>,
    /// For each node, its path and its index there.
    place: Vec<(u32, u32)>,
    pub(super) cost: Cost,
    undirected: bool,
}

impl Paths {
    pub(super) fn new(layout: &Layout, paths: Vec<Vec<Node>>) -> Self {
        let steps = paths.iter().flat_map(|path| path.windows(2));
        let cost = steps.map(|step| layout.cost(step[0], step[1])).sum();
        let place = vec![(0, 0); layout.node_count];
        let mut paths = Self { paths, place, cost, undirected: layout.is_undirected() };
        (0..paths.paths.len()).for_each(|path| paths.index(path));
        paths
    }

    /// Like `clone_from`, but it keeps the memory and skips the paths that agree.
    pub(super) fn become_like(&mut self, other: &Self) {
        for path in 0..self.paths.len() {
            if self.paths[path] != other.paths[path] {
                self.paths[path].clone_from(&other.paths[path]);
                self.index(path);
            }
        }
        self.cost = other.cost;
    }

    fn index(&mut self, path: usize) {
        for (index, &node) in (0..).zip(&self.paths[path]) {
            self.place[node] = (path as u32, index);
        }
    }

    /// The nodes before and after `node`.
    #[inline]
    pub(super) fn beside(&self, node: Node) -> [Option<Node>; 2] {
        let (path, index) = self.place[node];
        let (path, index) = (&self.paths[path as usize], index as usize);
        [path.get(index.wrapping_sub(1)).copied(), path.get(index + 1).copied()]
    }

    /// Whether the exchange leaves no cycle, and every path from a start to an end.
    #[inline]
    pub(super) fn allows(&self, exchange: Exchange) -> bool {
        self.trace(exchange, |_, _| {})
    }

    /// Makes an allowed exchange that saves `gain`.
    pub(super) fn apply(&mut self, exchange: Exchange, gain: Cost) {
        let mut rebuilt: Vec<Vec<Node>> = Vec::new();
        self.trace(exchange, |is_first, (path, from, to)| {
            if is_first {
                rebuilt.push(Vec::with_capacity(self.paths[path].len()));
            }
            let (old, last) = (&self.paths[path], rebuilt.len() - 1);
            if from <= to {
                rebuilt[last].extend_from_slice(&old[from..=to]);
            } else {
                rebuilt[last].extend(old[to..=from].iter().rev());
            }
        });
        let mut touched: Vec<usize> =
            exchange.ends.iter().map(|&end| self.place[end].0 as usize).collect();
        touched.sort_unstable();
        touched.dedup();
        for (path, nodes) in touched.into_iter().zip(rebuilt) {
            self.paths[path] = nodes;
            self.index(path);
        }
        self.cost -= gain;
    }

    /// Follows the new paths in time independent of their length, and says whether they are sound.
    ///
    /// `visit` gets each stretch in order, and whether it begins a path.
    fn trace(
        &self,
        Exchange { ends, mate }: Exchange,
        mut visit: impl FnMut(bool, Stretch),
    ) -> bool {
        // The ends in path order: each removed edge has its earlier end at an even rank.
        let count = ends.len();
        let mut sorted = [(0_u64, 0_usize); MOST_EDGES];
        for (edge, pair) in ends.chunks_exact(2).enumerate() {
            let ((path, a), (_, b)) = (self.place[pair[0]], self.place[pair[1]]);
            sorted[edge] =
                (u64::from(path) << 32 | u64::from(a.min(b)), 2 * edge + usize::from(b < a));
        }
        sorted[..count / 2].sort_unstable_by_key(|&(key, _)| key);
        let end_at = |rank: usize| sorted[rank / 2].1 ^ (rank & 1);
        let mut rank_of = [0; 2 * MOST_EDGES];
        (0..count).for_each(|rank| rank_of[end_at(rank)] = rank);
        let path_at = |rank: usize| (sorted[rank / 2].0 >> 32) as usize;
        let index_at = |rank: usize| (sorted[rank / 2].0 as u32) as usize + (rank & 1);
        // The other end of a stretch, unless that is an end of the whole path.
        let across = |rank: usize| {
            let other = if rank & 1 == 0 { rank.wrapping_sub(1) } else { rank + 1 };
            (other < count && path_at(other) == path_at(rank)).then_some(other)
        };
        let tip = |rank: usize| if rank & 1 == 0 { 0 } else { self.paths[path_at(rank)].len() - 1 };

        let mut passed = 0_u32;
        for start in (0..count).step_by(if self.undirected { 1 } else { 2 }) {
            if across(start).is_some() || passed >> start & 1 == 1 {
                continue;
            }
            visit(true, (path_at(start), tip(start), index_at(start)));
            let mut leaving = Some(start);
            while let Some(from) = leaving {
                let to = rank_of[mate[end_at(from)]];
                passed |= 1 << from | 1 << to;
                leaving = across(to);
                if leaving.is_none() && to & 1 == 0 && !self.undirected {
                    return false;
                }
                visit(
                    false,
                    (path_at(to), index_at(to), leaving.map_or_else(|| tip(to), index_at)),
                );
            }
        }
        passed.count_ones() as usize == count
    }
}
