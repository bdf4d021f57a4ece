//! Rows of the LP, kept as vertex sets so that they have a coefficient for every edge.

use std::collections::BTreeMap;

use super::Network;
use crate::graph::Vertex;

/// A vertex's part in a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    pub(super) in_handle: bool,
    /// One bit for each of the row's sets that holds the vertex.
    pub(super) sets: u64,
}

impl Part {
    /// The coefficient of an edge with these ends: half, rounded down, of the number of its ends
    /// in the handle plus the number of sets that hold both ends.
    #[inline]
    pub(super) fn with(self, other: Self) -> u32 {
        let common = self.sets & other.sets;
        let sets = if common == 0 { 0 } else { common.count_ones() };
        (sets + u32::from(self.in_handle) + u32::from(other.in_handle)) / 2
    }
}

/// Which side of its right-hand side a row allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sense {
    AtMost,
    AtLeast,
}

/// An inequality with whole coefficients. With a handle H and no sets, its left side is x(E(H)).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    /// In increasing order. An edge with an end that is not listed has coefficient 0.
    pub(super) members: Vec<(u32, Part)>,
    pub(crate) sense: Sense,
    pub(crate) rhs: i64,
}

impl Row {
    /// The most sets that [`Row::half_sum`] takes.
    pub(crate) const MOST_SETS: usize = u64::BITS as usize;

    /// x(E(set)) against `rhs`.
    pub(crate) fn inside(set: &[Vertex], sense: Sense, rhs: i64) -> Self {
        let part = Part { in_handle: true, sets: 0 };
        let mut members: Vec<_> = set.iter().map(|&v| (v as u32, part)).collect();
        members.sort_unstable_by_key(|&(v, _)| v);
        Self { members, sense, rhs }
    }

    /// The subtour or path-elimination row of `set`.
    pub(crate) fn rank(network: &Network, set: &[Vertex]) -> Self {
        let census = network.census(set.iter().copied());
        let other = network.whole - census;
        // The degree equations make the two sides' rows equivalent if they ask for the same cut.
        if other.size < census.size
            && network.least_crossing(other) == network.least_crossing(census)
        {
            return Self::inside(&network.complement(set), Sense::AtMost, network.rank(other));
        }
        Self::inside(set, Sense::AtMost, network.rank(census))
    }

    /// Half the sum of the degree equations of `handle` and the rank rows of `sets`, rounded down.
    ///
    /// It holds for all integer solutions, whatever the sets are. Blossoms have edges as their
    /// sets; combs have each tooth, and its parts inside and outside the handle.
    pub(crate) fn half_sum(network: &Network, handle: &[Vertex], sets: &[Vec<Vertex>]) -> Self {
        assert!(sets.len() <= Self::MOST_SETS);
        let mut members: BTreeMap<u32, Part> = BTreeMap::new();
        let mut sum = network.census(handle.iter().copied()).degree;
        handle.iter().for_each(|&v| members.entry(v as u32).or_default().in_handle = true);
        for (bit, set) in sets.iter().enumerate() {
            sum += network.rank(network.census(set.iter().copied()));
            set.iter().for_each(|&v| members.entry(v as u32).or_default().sets |= 1 << bit);
        }
        Self {
            members: members.into_iter().collect(),
            sense: Sense::AtMost,
            rhs: sum.div_euclid(2),
        }
    }

    /// The row that allows exactly the whole values that this one forbids.
    pub(crate) fn opposite(&self) -> Self {
        let (sense, rhs) = match self.sense {
            Sense::AtMost => (Sense::AtLeast, self.rhs + 1),
            Sense::AtLeast => (Sense::AtMost, self.rhs - 1),
        };
        Self { members: self.members.clone(), sense, rhs }
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + '_ {
        self.members.iter().map(|&(v, _)| v as Vertex)
    }

    /// Whether the left side is x(E(R)) for the row's vertices R.
    pub(crate) fn is_plain(&self) -> bool {
        self.members.iter().all(|(_, part)| part.sets == 0)
    }

    /// Runs `work` with this row's parts written into `scratch`, which is blank before and after.
    pub(super) fn spread<T>(&self, scratch: &mut [Part], work: impl FnOnce(&[Part]) -> T) -> T {
        self.members.iter().for_each(|&(v, part)| scratch[v as usize] = part);
        let result = work(scratch);
        self.members.iter().for_each(|&(v, _)| scratch[v as usize] = Part::default());
        result
    }
}
