//! Values on all pairs that come from nested sets, such as bottlenecks in a tree.

use super::{Space, Vertex};

/// Vertices in a line, with a value in each gap. A pair has the largest value between its two.
pub(crate) struct RangeMaximum<T> {
    place_of: Vec<u32>,
    /// Row `j` has the largest of the 2^j gaps that start at each place.
    largest: Vec<Vec<T>>,
}

/// The first and the last place of some vertices.
pub(crate) type Stretch = (u32, u32);

impl<T: Copy + Ord> RangeMaximum<T> {
    /// `gaps[i]` lies between the places `i` and `i + 1`. Vertices may share a place.
    pub(crate) fn new(place_of: Vec<u32>, gaps: Vec<T>) -> Self {
        let mut largest = vec![gaps];
        for width in (0..).map(|j| 1 << j) {
            let last = &largest[largest.len() - 1];
            if last.len() <= width {
                break;
            }
            largest.push(last.iter().zip(&last[width..]).map(|(&a, &b)| a.max(b)).collect());
        }
        Self { place_of, largest }
    }

    /// `None` if they share a place.
    #[inline]
    pub(crate) fn between(&self, u: Vertex, v: Vertex) -> Option<T> {
        self.largest_towards(u, (self.place_of[v], self.place_of[v]))
    }

    /// The largest value between `u` and any vertex of a stretch.
    #[inline]
    pub(crate) fn largest_towards(&self, u: Vertex, (first, last): Stretch) -> Option<T> {
        let place = self.place_of[u];
        let (first, last) = (first.min(place) as usize, last.max(place) as usize);
        let level = (last - first).checked_ilog2()?;
        let row = &self.largest[level as usize];
        Some(row[first].max(row[last - (1 << level)]))
    }

    /// The stretch of each cell of `space`, whose vertex `i` is `vertex(i)` here.
    pub(crate) fn stretches(
        &self,
        space: &Space,
        vertex: impl Fn(usize) -> Vertex,
    ) -> Vec<Stretch> {
        let alone = |i| (self.place_of[vertex(i)], self.place_of[vertex(i)]);
        space.summarise(alone, |a, b| (a.0.min(b.0), a.1.max(b.1)))
    }
}
