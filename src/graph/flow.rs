//! Minimum cuts between two vertices of a graph with fractional capacities.

use super::{Buckets, Vertex};

/// Less spare capacity than this counts as none.
const EMPTY: f64 = 1e-10;

/// Finds flows by shortest augmenting paths. The flows here are small, so few paths are needed.
pub(crate) struct FlowNetwork {
    /// For each vertex, its arcs as (head, arc). Arcs `2i` and `2i + 1` are edge `i` both ways.
    arcs: Buckets<(Vertex, usize)>,
    capacity: Vec<f64>,
    spare: Vec<f64>,
    /// The arcs that carry flow, so that a small flow is undone in little time.
    used: Vec<usize>,
    /// The search's way to each vertex, as (tail, arc). Blank between searches.
    entered_by: Vec<Option<(Vertex, usize)>>,
}

impl FlowNetwork {
    pub(crate) fn new(
        count: usize,
        edges: impl IntoIterator<Item = (Vertex, Vertex, f64)>,
    ) -> Self {
        Self::directed(count, edges.into_iter().map(|(u, v, amount)| (u, v, [amount; 2])))
    }

    /// Each edge `(u, v)` has a capacity from `u` to `v`, and one back.
    pub(crate) fn directed(
        count: usize,
        edges: impl IntoIterator<Item = (Vertex, Vertex, [f64; 2])>,
    ) -> Self {
        let (mut arcs, mut capacity) = (Vec::new(), Vec::new());
        for (u, v, amounts) in edges.into_iter().filter(|(u, v, _)| u != v) {
            arcs.extend([(u, (v, capacity.len())), (v, (u, capacity.len() + 1))]);
            capacity.extend(amounts);
        }
        let arcs = Buckets::new(count, arcs.iter().copied());
        Self {
            arcs,
            spare: capacity.clone(),
            capacity,
            used: Vec::new(),
            entered_by: vec![None; count],
        }
    }

    /// The smallest source side of a minimum cut, if its capacity is below `limit`.
    pub(crate) fn cut_below(
        &mut self,
        source: Vertex,
        is_sink: impl Fn(Vertex) -> bool,
        limit: f64,
    ) -> Option<Vec<Vertex>> {
        self.cut_around(&[source], is_sink, limit)
    }

    /// The same for several sources together.
    pub(crate) fn cut_around(
        &mut self,
        sources: &[Vertex],
        is_sink: impl Fn(Vertex) -> bool,
        limit: f64,
    ) -> Option<Vec<Vertex>> {
        for arc in self.used.drain(..) {
            (self.spare[arc], self.spare[arc ^ 1]) = (self.capacity[arc], self.capacity[arc ^ 1]);
        }
        let (mut flow, mut reached) = (0.0, Vec::new());
        while flow < limit {
            let amount =
                self.search(sources, &is_sink, &mut reached).map(|sink| self.augment(sink));
            reached.iter().for_each(|&v| self.entered_by[v] = None);
            let Some(amount) = amount else { return Some(reached) };
            flow += amount;
        }
        None
    }

    /// The edges that the last flow has run along, by their places in the list, with repeats.
    pub(crate) fn used_edges(&self) -> impl Iterator<Item = usize> + '_ {
        self.used.iter().map(|arc| arc / 2)
    }

    /// The nearest sink that more can flow to.
    fn search(
        &mut self,
        sources: &[Vertex],
        is_sink: impl Fn(Vertex) -> bool,
        reached: &mut Vec<Vertex>,
    ) -> Option<Vertex> {
        reached.clear();
        reached.extend(sources);
        let mut next = 0;
        while let Some(&u) = reached.get(next) {
            next += 1;
            for &(v, arc) in self.arcs.of(u) {
                if self.entered_by[v].is_none() && self.spare[arc] > EMPTY && !sources.contains(&v)
                {
                    self.entered_by[v] = Some((u, arc));
                    reached.push(v);
                    if is_sink(v) {
                        return Some(v);
                    }
                }
            }
        }
        None
    }

    fn augment(&mut self, sink: Vertex) -> f64 {
        let first = self.used.len();
        let path = std::iter::successors(self.entered_by[sink], |&(tail, _)| self.entered_by[tail]);
        self.used.extend(path.map(|(_, arc)| arc));
        let amount =
            self.used[first..].iter().map(|&arc| self.spare[arc]).fold(f64::INFINITY, f64::min);
        for &arc in &self.used[first..] {
            self.spare[arc] -= amount;
            self.spare[arc ^ 1] += amount;
        }
        amount
    }
}
