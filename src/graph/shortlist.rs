//! The few best of a stream of vertices.

use super::{Edge, Vertex, edge};

/// Keeps the vertices with the smallest keys. Of equal keys, the first offered stay.
#[derive(Clone)]
pub(crate) struct Shortlist<K> {
    capacity: usize,
    entries: Vec<(K, Vertex)>,
}

impl<K: Copy + PartialOrd> Shortlist<K> {
    pub(crate) fn new(capacity: usize) -> Self {
        Self { capacity, entries: Vec::new() }
    }

    #[inline]
    pub(crate) fn offer(&mut self, key: K, vertex: Vertex) {
        if self.entries.len() == self.capacity && self.entries.pop_if(|last| key < last.0).is_none()
        {
            return;
        }
        let place = self.entries.partition_point(|entry| entry.0 <= key);
        self.entries.insert(place, (key, vertex));
    }

    /// Best first.
    pub(crate) fn items(&self) -> impl Iterator<Item = Vertex> + '_ {
        self.entries.iter().map(|&(_, vertex)| vertex)
    }
}

/// Each vertex paired with each entry of its own list, with the smaller end first.
pub(crate) fn listed_edges<K: Copy + PartialOrd>(lists: &[Shortlist<K>]) -> Vec<Edge> {
    lists.iter().enumerate().flat_map(|(u, list)| list.items().map(move |v| edge(u, v))).collect()
}
