//! Sparse ways to write a row for HiGHS.
//!
//! Subtracting degree equations changes no solution, but turns x(E(R)), which has an entry for
//! every edge inside R, into x(cut(R)), which has one for every edge that leaves it.

use super::row::Part;
use super::{Network, Row, Sense};
use crate::graph::Vertex;

/// Which parts of a row are turned into cuts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Nothing,
    Handle,
    Everything,
}

impl Form {
    const ALL: [Self; 3] = [Self::Nothing, Self::Handle, Self::Everything];

    /// How many quarters of a vertex's degree equation are subtracted.
    #[inline]
    pub(super) fn quarters(self, part: Part) -> i32 {
        let handle = 2 * i32::from(part.in_handle);
        match self {
            Self::Nothing => 0,
            Self::Handle => handle,
            Self::Everything => handle + part.sets.count_ones() as i32,
        }
    }

    #[inline]
    pub(super) fn coefficient(self, a: Part, b: Part) -> f64 {
        f64::from(4 * a.with(b) as i32 - self.quarters(a) - self.quarters(b)) / 4.0
    }

    /// The bounds of `row` in this form.
    pub(super) fn bounds(self, network: &Network, row: &Row) -> (f64, f64) {
        let subtracted: i64 = (row.members.iter())
            .map(|&(v, part)| i64::from(self.quarters(part)) * network.degree(v as Vertex))
            .sum();
        let rhs = row.rhs as f64 - subtracted as f64 / 4.0;
        if row.sense == Sense::AtMost { (f64::NEG_INFINITY, rhs) } else { (rhs, f64::INFINITY) }
    }

    /// The form with the fewest entries on the edges whose ends have these parts.
    pub(super) fn sparsest(edges: &[(usize, Part, Part)]) -> Self {
        let entries =
            |form: &Self| edges.iter().filter(|&&(_, a, b)| form.coefficient(a, b) != 0.0).count();
        Self::ALL.into_iter().min_by_key(entries).unwrap_or(Self::Nothing)
    }
}
