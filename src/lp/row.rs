//! Rows of the LP, kept as classes of vertices so that they have a coefficient for every edge.

use std::sync::Arc;

use super::bridge::{Bank, Part};
use super::{Class, Network, Shape};
use crate::graph::Vertex;

/// Which side of its right-hand side a row allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sense {
    AtMost,
    AtLeast,
}

/// An inequality with whole coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    /// In increasing order. All other vertices are in class 0.
    pub(super) members: Vec<(u32, Class)>,
    pub(super) shape: Arc<Shape>,
    pub(crate) sense: Sense,
    pub(crate) rhs: i64,
    /// `None` unless it is one of the [rows of a bridge](super::bridge), which hold only together.
    pub(super) bridge: Option<(Bank, Part)>,
}

impl Row {
    /// x(E(set)) against `rhs`.
    pub(crate) fn inside(set: &[Vertex], sense: Sense, rhs: i64) -> Self {
        let mut members: Vec<_> = set.iter().map(|&v| (v as u32, 1)).collect();
        members.sort_unstable();
        Self { members, shape: Shape::plain(), sense, rhs, bridge: None }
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

    /// The left side that `members` and `shape` describe is at most `rhs`.
    pub(super) fn at_most(members: Vec<(u32, Class)>, shape: Shape, rhs: i64) -> Self {
        Self { members, shape: Arc::new(shape), sense: Sense::AtMost, rhs, bridge: None }
    }

    /// The row that allows exactly the whole values that this one forbids.
    pub(crate) fn opposite(&self) -> Self {
        let (sense, rhs) = match self.sense {
            Sense::AtMost => (Sense::AtLeast, self.rhs + 1),
            Sense::AtLeast => (Sense::AtMost, self.rhs - 1),
        };
        Self { sense, rhs, ..self.clone() }
    }

    /// The row with some destinations in other classes, each named once. `None` unless that is
    /// [sure to be valid](Shape::is_open) if this row is.
    pub(crate) fn moved(&self, network: &Network, moves: &[(Vertex, Class)]) -> Option<Self> {
        let (mut members, mut rhs) = (self.members.clone(), self.rhs);
        for &(v, to) in moves {
            let place = self.members.binary_search_by_key(&(v as u32), |member| member.0);
            let from = place.map_or(0, |index| self.members[index].1);
            if !(network.is_destination(v) && self.shape.is_open(from) && self.shape.is_open(to)) {
                return None;
            }
            rhs += i64::from(self.shape.between(to, to) - self.shape.between(from, from));
            match place {
                Ok(index) => members[index].1 = to,
                Err(_) => members.push((v as u32, to)),
            }
        }
        members.retain(|&(_, class)| class != 0);
        members.sort();
        let (shape, sense) = (Arc::clone(&self.shape), self.sense);
        let row = Self { members, shape, sense, rhs, bridge: None };
        let sizes = [self, &row].map(|row| row.class_sizes(network));
        sizes[0].iter().zip(&sizes[1]).all(|(&was, &is)| is > 0 || was == 0).then_some(row)
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The vertices outside class 0, with their classes.
    pub(crate) fn members(&self) -> impl ExactSizeIterator<Item = (Vertex, Class)> + '_ {
        self.members.iter().map(|&(v, class)| (v as Vertex, class))
    }

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + '_ {
        self.members.iter().map(|&(v, _)| v as Vertex)
    }

    pub(crate) fn class_sizes(&self, network: &Network) -> Vec<usize> {
        let mut sizes = vec![0; self.shape.classes()];
        self.members.iter().for_each(|&(_, class)| sizes[usize::from(class)] += 1);
        sizes[0] = network.vertex_count() - self.members.len();
        sizes
    }

    /// Whether the left side is x(E(R)) for the row's vertices R.
    pub(crate) fn is_plain(&self) -> bool {
        self.shape.classes() == 2 && self.shape.between(1, 1) == 1
    }

    /// Runs `work` with this row's classes written into `scratch`, which is 0 before and after.
    pub(super) fn spread<T>(&self, scratch: &mut [Class], work: impl FnOnce(&[Class]) -> T) -> T {
        self.members.iter().for_each(|&(v, class)| scratch[v as usize] = class);
        let result = work(scratch);
        self.members.iter().for_each(|&(v, _)| scratch[v as usize] = 0);
        result
    }
}
