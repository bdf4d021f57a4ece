//! Euler walks in multigraphs (Hierholzer).

use super::{Edge, Vertex};

/// The edges of a multigraph that no walk has taken yet. Walks take the later edges first.
pub(crate) struct UnusedEdges {
    incident: Vec<Vec<(Vertex, usize)>>,
    is_taken: Vec<bool>,
}

impl UnusedEdges {
    pub(crate) fn new(vertex_count: usize, edges: impl ExactSizeIterator<Item = Edge>) -> Self {
        let (mut incident, is_taken) = (vec![Vec::new(); vertex_count], vec![false; edges.len()]);
        for (index, (u, v)) in edges.enumerate() {
            incident[u].push((v, index));
            incident[v].push((u, index));
        }
        Self { incident, is_taken }
    }

    /// The same for arcs, which walks take from tail to head. Where the others speak of even
    /// degrees, as many must then enter as leave.
    pub(crate) fn directed(vertex_count: usize, arcs: &[Edge]) -> Self {
        let mut incident = vec![Vec::new(); vertex_count];
        arcs.iter().zip(0..).for_each(|(&(tail, head), index)| incident[tail].push((head, index)));
        Self { incident, is_taken: vec![false; arcs.len()] }
    }

    /// The other end and the index of each such edge at `u`.
    pub(crate) fn at(&self, u: Vertex) -> impl Iterator<Item = (Vertex, usize)> + '_ {
        self.incident[u].iter().copied().filter(|&(_, index)| !self.is_taken[index])
    }

    pub(crate) fn take(&mut self, index: usize) {
        self.is_taken[index] = true;
    }

    /// Takes an edge at `u`, and returns its other end.
    fn leave(&mut self, u: Vertex) -> Option<Vertex> {
        loop {
            let (v, index) = self.incident[u].pop()?;
            if !std::mem::replace(&mut self.is_taken[index], true) {
                return Some(v);
            }
        }
    }

    /// Goes on until it is stuck, which from an odd vertex happens at another.
    pub(crate) fn trail_from(&mut self, start: Vertex) -> Vec<Vertex> {
        std::iter::successors(Some(start), |&u| self.leave(u)).collect()
    }

    /// `trail` with every component that it touches spliced in. All degrees must be even, but for
    /// that of its last vertex and one more.
    pub(crate) fn spliced_into(&mut self, mut trail: Vec<Vertex>) -> Vec<Vertex> {
        let mut walk = Vec::with_capacity(trail.len());
        while let Some(&u) = trail.last() {
            match self.leave(u) {
                Some(v) => trail.push(v),
                None => walk.extend(trail.pop()),
            }
        }
        walk.reverse();
        walk
    }
}

/// A walk from `start` along every edge of its component once, as a list of vertices.
///
/// All degrees must be even, or `start` must be one of exactly two odd vertices.
pub(crate) fn euler_walk(vertex_count: usize, edges: &[Edge], start: Vertex) -> Vec<Vertex> {
    UnusedEdges::new(vertex_count, edges.iter().rev().copied()).spliced_into(vec![start])
}

/// Walks that use each edge once: an Euler tour through a hub joined to `odd`, cut at the hub.
pub(crate) fn euler_trails(
    vertex_count: usize,
    edges: &[Edge],
    odd: &[Vertex],
) -> Vec<Vec<Vertex>> {
    let hub = vertex_count;
    let with_hub: Vec<Edge> = edges.iter().copied().chain(odd.iter().map(|&v| (v, hub))).collect();
    let tour = euler_walk(vertex_count + 1, &with_hub, if odd.is_empty() { 0 } else { hub });
    tour.split(|&v| v == hub).map(<[Vertex]>::to_vec).collect()
}
