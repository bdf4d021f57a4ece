//! A solution of the LP, as a weighted graph.

use std::cell::RefCell;

use super::row::Part;
use super::{Row, Sense};
use crate::graph::{Edge, Vertex};

/// Values within this of a whole number count as whole. HiGHS itself works to 1e-7.
pub(crate) const TOLERANCE: f64 = 1e-6;
const ZERO: f64 = 1e-9;

/// The edges with a positive value.
pub(crate) struct Support {
    pub(crate) edges: Vec<(Edge, f64)>,
    /// For each vertex, its edges to later vertices.
    onward: Vec<Vec<(Vertex, f64)>>,
    scratch: RefCell<Vec<Part>>,
}

impl Support {
    pub(crate) fn new(count: usize, values: impl IntoIterator<Item = (Edge, f64)>) -> Self {
        let edges: Vec<_> = values.into_iter().filter(|&(_, x)| x > ZERO).collect();
        let mut onward = vec![Vec::new(); count];
        edges.iter().for_each(|&((u, v), x)| onward[u].push((v, x)));
        Self { edges, onward, scratch: RefCell::new(vec![Part::default(); count]) }
    }

    /// The value of the edge `u < v`.
    pub(crate) fn value(&self, (u, v): Edge) -> f64 {
        self.onward[u].iter().find(|&&(other, _)| other == v).map_or(0.0, |&(_, x)| x)
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.edges.iter().all(|&(_, x)| (x - x.round()).abs() < TOLERANCE)
    }

    /// The left side of `row`.
    pub(crate) fn activity(&self, row: &Row) -> f64 {
        row.spread(&mut self.scratch.borrow_mut(), |parts| {
            let mut total = 0.0;
            for &(u, part) in &row.members {
                for &(v, x) in &self.onward[u as usize] {
                    total += x * f64::from(part.with(parts[v]));
                }
            }
            total
        })
    }

    /// By how much `row` is violated; negative if it has slack.
    pub(crate) fn violation(&self, row: &Row) -> f64 {
        let excess = self.activity(row) - row.rhs as f64;
        if row.sense == Sense::AtMost { excess } else { -excess }
    }
}
