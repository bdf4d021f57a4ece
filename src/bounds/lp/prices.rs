//! Lower bounds that hold whatever the LP solver's errors, and reduced costs for all edges.
//!
//! Any multipliers y of the right signs give the bound y·b + the sum of min(0, reduced cost) times
//! capacity over all edges. The solver's duals are rounded to fixed point, and from there on the
//! arithmetic is exact: poor duals can weaken the bound, but cannot make it false.

use std::rc::Rc;

use super::form::Form;
use super::row::Part;
use super::{Network, Row, Sense};
use crate::Cost;
use crate::graph::{Edge, Shortlist, Vertex, listed_edges};

/// A cost in fixed point.
pub(crate) type Fixed = i128;

/// One unit of cost.
pub(crate) const ONE: Fixed = 1 << 40;
const LARGEST_DUAL: f64 = 1e16;

/// The edges that a solution may still use.
#[derive(Clone)]
pub(crate) enum EdgeSet {
    All,
    /// In increasing order.
    Listed(Rc<[(u32, u32)]>),
}

pub(crate) struct Prices<'a> {
    network: Network<'a>,
    with_costs: bool,
    /// y·b.
    constant: Fixed,
    of_vertex: Vec<Fixed>,
    of_row: Vec<Fixed>,
    /// For each vertex, its part in each row that has a price.
    parts: Vec<Vec<(usize, Part)>>,
}

/// What pricing a set of edges showed.
pub(crate) struct Priced {
    /// No solution within the set costs less.
    pub(crate) bound: Fixed,
    /// Edges of negative reduced cost: the best few at each vertex.
    pub(crate) entering: Vec<Edge>,
}

impl<'a> Prices<'a> {
    /// From the duals of the degree equations, and of each row in the form that HiGHS has.
    pub(super) fn new<'r>(
        network: Network<'a>,
        degree_duals: impl Iterator<Item = f64>,
        rows: impl Iterator<Item = (&'r Row, Form, f64)>,
        with_costs: bool,
    ) -> Self {
        let fixed = |y: f64| (y.clamp(-LARGEST_DUAL, LARGEST_DUAL) * ONE as f64).round() as Fixed;
        let mut of_vertex: Vec<Fixed> = degree_duals.map(fixed).collect();
        let mut parts = vec![Vec::new(); of_vertex.len()];
        let (mut of_row, mut constant) = (Vec::new(), 0);
        for (row, form, dual) in rows {
            let dual = if row.sense == Sense::AtMost { dual.min(0.0) } else { dual.max(0.0) };
            if dual == 0.0 {
                continue;
            }
            let quarter = fixed(dual / 4.0);
            for &(v, part) in &row.members {
                of_vertex[v as usize] -= quarter * Fixed::from(form.quarters(part));
                parts[v as usize].push((of_row.len(), part));
            }
            constant += 4 * quarter * Fixed::from(row.rhs);
            of_row.push(4 * quarter);
        }
        for (v, price) in of_vertex.iter().enumerate() {
            constant += price * Fixed::from(network.degree(v));
        }
        Self { network, with_costs, constant, of_vertex, of_row, parts }
    }

    /// The dual of the degree equation of `v`, with all rows in their x(E(R)) form.
    pub(crate) fn of_vertex(&self, v: Vertex) -> Fixed {
        self.of_vertex[v]
    }

    /// Calls `visit` with each edge of the set and its reduced cost.
    pub(crate) fn for_each(&self, edges: &EdgeSet, mut visit: impl FnMut(Edge, Fixed)) {
        let count = self.of_vertex.len();
        let mut part_of_u = vec![Part::default(); self.of_row.len()];
        let mut star = |u: Vertex, ends: &mut dyn Iterator<Item = Vertex>| {
            self.parts[u].iter().for_each(|&(row, part)| part_of_u[row] = part);
            for v in ends {
                let cost = if self.with_costs { self.network.cost((u, v)) } else { 0 };
                let mut reduced = Fixed::from(cost) * ONE - self.of_vertex[u] - self.of_vertex[v];
                for &(row, part) in &self.parts[v] {
                    for _ in 0..part.with(part_of_u[row]) {
                        reduced -= self.of_row[row];
                    }
                }
                visit((u, v), reduced);
            }
            self.parts[u].iter().for_each(|&(row, _)| part_of_u[row] = Part::default());
        };
        match edges {
            EdgeSet::All => (0..count).for_each(|u| {
                star(u, &mut (u + 1..count).filter(|&v| self.network.capacity((u, v)) > 0));
            }),
            EdgeSet::Listed(list) => list.chunk_by(|a, b| a.0 == b.0).for_each(|edges| {
                star(edges[0].0 as Vertex, &mut edges.iter().map(|&(_, v)| v as Vertex));
            }),
        }
    }

    /// The bound over `edges`, and those among them that the LP lacks and would gain from.
    pub(crate) fn price(&self, edges: &EdgeSet, is_column: impl Fn(Edge) -> bool) -> Priced {
        const ENTERING_PER_VERTEX: usize = 2;
        const NOISE: Fixed = ONE >> 24;
        let mut bound = self.constant;
        let mut best = vec![Shortlist::new(ENTERING_PER_VERTEX); self.of_vertex.len()];
        self.for_each(edges, |(u, v), reduced| {
            if reduced < 0 {
                bound += reduced * Fixed::from(self.network.capacity((u, v)));
                if reduced < -NOISE && !is_column((u, v)) {
                    let key = (reduced, self.network.cost((u, v)));
                    best[u].offer(key, v);
                    best[v].offer(key, u);
                }
            }
        });
        let mut entering = listed_edges(&best);
        entering.sort_unstable();
        entering.dedup();
        Priced { bound, entering }
    }
}

/// The least whole cost that is not below `bound`.
pub(crate) fn round_up(bound: Fixed) -> Cost {
    (bound + ONE - 1).div_euclid(ONE).clamp(0, Cost::MAX.into()) as Cost
}

pub(crate) fn to_float(value: Fixed) -> f64 {
    value as f64 / ONE as f64
}
