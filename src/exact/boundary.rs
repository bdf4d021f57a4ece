//! All that the rest of a graph needs to know about the walks in one part of it.

use std::hash::{Hash, Hasher};

/// The most vertices between the part and the rest. Each has a slot.
pub(super) const MOST_IN_BAG: usize = SLOTS - 1;
/// More slots let wider graphs be swept, and make every entry of a table larger.
const SLOTS: usize = 8;
/// The slot to which all must be joined in the end.
pub(super) const ANCHOR: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Boundary {
    /// The walks that enter each vertex less those that leave it, or only the parity of that.
    pub(super) excess: [i8; SLOTS],
    /// For each slot, the first slot that it is joined to.
    leader: [u8; SLOTS],
    pub(super) ends: u16,
}

impl Hash for Boundary {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let excess = u64::from_le_bytes(self.excess.map(i8::cast_unsigned));
        hasher.write_u64(excess);
        hasher.write_u64(u64::from_le_bytes(self.leader) ^ u64::from(self.ends) << 4);
    }
}

impl Boundary {
    pub(super) fn empty() -> Self {
        Self { excess: [0; SLOTS], leader: std::array::from_fn(|slot| slot as u8), ends: 0 }
    }

    pub(super) fn connect(&mut self, a: usize, b: usize) {
        let (a, b) = (self.leader[a], self.leader[b]);
        let (kept, lost) = (a.min(b), a.max(b));
        self.leader = self.leader.map(|leader| if leader == lost { kept } else { leader });
    }

    pub(super) fn are_connected(&self, a: usize, b: usize) -> bool {
        self.leader[a] == self.leader[b]
    }

    /// Both parts together. `None` if a count is too large to hold.
    pub(super) fn joined(mut self, other: &Self, by_parity: bool) -> Option<Self> {
        for slot in 1..SLOTS {
            let (a, b) = (self.excess[slot], other.excess[slot]);
            self.excess[slot] = if by_parity { a ^ b } else { a.checked_add(b)? };
            if usize::from(other.leader[slot]) != slot {
                self.connect(slot, other.leader[slot].into());
            }
        }
        self.ends = self.ends.checked_add(other.ends)?;
        Some(self)
    }

    /// Without a vertex that nothing more will touch. `None` if that cuts it off from the anchor.
    pub(super) fn without(mut self, slot: usize) -> Option<Self> {
        let own = slot as u8;
        if self.leader[slot] == own {
            let heir = (slot + 1..SLOTS).find(|&other| self.leader[other] == own)? as u8;
            self.leader = self.leader.map(|leader| if leader == own { heir } else { leader });
        }
        self.leader[slot] = own;
        Some(self)
    }
}
