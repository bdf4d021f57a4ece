//! The dual solution of a perfect matching, and the check that it holds for all pairs.

use crate::graph::{Edge, Shortlist, Vertex, listed_edges};

/// Duals for doubled costs. Vertices are listed so that every blossom is one stretch of the list.
pub(super) struct Duals {
    pub(super) listed: Vec<Listed>,
}

pub(super) struct Listed {
    pub(super) vertex: Vertex,
    /// Its own dual plus those of all blossoms around it.
    pub(super) potential: i64,
    /// The duals of the blossoms that hold both this vertex and the one before.
    pub(super) shared_with_previous: i64,
}

impl Duals {
    /// For each vertex, up to `limit` pairs of most negative slack. None means optimal.
    pub(super) fn violated_pairs(
        &self,
        limit: usize,
        cost: impl Fn(Vertex, Vertex) -> Option<i64>,
    ) -> Vec<Edge> {
        let mut worst = vec![Shortlist::new(limit); self.listed.len()];
        for (index, a) in self.listed.iter().enumerate() {
            let mut shared = i64::MAX;
            for b in &self.listed[index + 1..] {
                shared = shared.min(b.shared_with_previous);
                let Some(cost) = cost(a.vertex, b.vertex) else { continue };
                let slack = 2 * (cost + shared) - a.potential - b.potential;
                if slack < 0 {
                    let key = (slack, super::scrambled(a.vertex, b.vertex));
                    worst[a.vertex].offer(key, b.vertex);
                    worst[b.vertex].offer(key, a.vertex);
                }
            }
        }
        listed_edges(&worst)
    }

    /// Each blossom counts once for each of its vertices, less once for each adjacent pair of them.
    #[cfg(test)]
    pub(super) fn doubled_objective(&self) -> i64 {
        self.listed.iter().map(|entry| entry.potential - entry.shared_with_previous).sum()
    }
}
