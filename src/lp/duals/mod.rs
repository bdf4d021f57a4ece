//! Lower bounds that hold whatever the LP solver's errors, and reduced costs for all edges.
//!
//! Any multipliers y of the right signs give the bound y·b + the sum of min(0, reduced cost) times
//! capacity over all edges. The solver's duals are rounded to fixed point, and from there on the
//! arithmetic is exact: poor duals can weaken the bound, but cannot make it false.

mod laminar;

use std::ops::ControlFlow;
use std::sync::Arc;

use super::form::Form;
use super::{Class, Network, Row, Sense, Shape, bridge};
use crate::graph::{Edge, Origin, RangeMaximum, Smallest, Vertex, listed_edges};
use crate::model::Nearby;
use crate::{Cost, Error, Result, Stop};

/// A cost in fixed point.
pub(crate) type Fixed = i128;

/// One unit of cost.
pub(crate) const ONE: Fixed = 1 << 40;
const LARGEST_DUAL: f64 = 1e16;
/// More new edges at a vertex save rounds of pricing, and make the LP larger.
const ENTERING_PER_VERTEX: usize = 2;
/// A reduced cost must be below minus this for its edge to enter.
const NOISE: Fixed = ONE >> 24;

/// The edges that a solution may still use.
#[derive(Clone)]
pub(crate) enum EdgeSet {
    All,
    /// In increasing order.
    Listed(Arc<[(u32, u32)]>),
}

pub(crate) struct Duals<'a> {
    network: Network<'a>,
    nearby: Arc<Nearby<'a>>,
    /// Ends a pass over all pairs.
    stop: Stop,
    with_costs: bool,
    /// y·b.
    constant: Fixed,
    of_vertex: Vec<Fixed>,
    /// On arcs, how much less the dual for entering each vertex is than that for leaving it. An edge
    /// is priced in its better direction. This is the sum of the path rows of all level sets.
    potential: Vec<Fixed>,
    /// No reduced cost is below the edge's cost less the first reach of one end and the second of
    /// the other.
    reach: Vec<[Cost; 2]>,
    /// The sum of the prices that each pair has in large sets, which then are not in `of_row`.
    in_laminar_sets: Option<RangeMaximum<Fixed>>,
    of_row: Vec<(Fixed, Arc<Shape>)>,
    /// For each vertex, its class in each row that has a price.
    classes: Vec<Vec<(u32, Class)>>,
}

/// What pricing a set of edges showed.
pub(crate) struct Priced {
    /// No solution within the set costs less.
    pub(crate) bound: Fixed,
    /// Edges of negative reduced cost: the best few at each vertex.
    pub(crate) entering: Vec<Edge>,
}

impl<'a> Duals<'a> {
    /// From the duals of the degree equations, and of each row in the form that HiGHS has. On edges
    /// `potential` is empty.
    pub(super) fn new<'r>(
        network: Network<'a>,
        nearby: Arc<Nearby<'a>>,
        stop: Stop,
        (mut of_vertex, potential): (Vec<Fixed>, Vec<Fixed>),
        rows: impl Iterator<Item = (&'r Row, &'r Form, f64)>,
        with_costs: bool,
    ) -> Self {
        let count = of_vertex.len();
        let (mut priced, mut constant, mut bonus) = (Vec::new(), 0, vec![0; count]);
        for (row, form, dual) in rows {
            let dual = if row.sense == Sense::AtMost { dual.min(0.0) } else { dual.max(0.0) };
            let half = to_fixed(dual / 2.0);
            if half == 0 {
                continue;
            }
            for (v, class) in row.members() {
                of_vertex[v] -= half * Fixed::from(form.halves(class));
                if half > 0 {
                    bonus[v] +=
                        half * Fixed::from(*row.shape.from(class).iter().max().unwrap_or(&0));
                }
            }
            constant += 2 * half * Fixed::from(row.rhs);
            priced.push((row, 2 * half));
        }
        constant -= bridge::waived(&network, &priced);
        let level = |v: Vertex| potential.get(v).copied().unwrap_or(0);
        for (v, price) in of_vertex.iter().enumerate() {
            constant += price * Fixed::from(network.degree(v))
                - level(v) * Fixed::from(network.in_degree(v));
        }
        let reach = (0..count).map(|v| [0, level(v)].map(|less| of_vertex[v] + bonus[v] - less));
        let reach = reach.map(|both| both.map(whole_above)).collect();

        let in_laminar_sets = laminar::take(count, &mut priced);
        let mut classes = vec![Vec::new(); count];
        for (index, (row, _)) in (0..).zip(&priced) {
            row.members().for_each(|(v, class)| classes[v].push((index, class)));
        }
        let of_row = priced.iter().map(|(row, price)| (*price, Arc::clone(&row.shape))).collect();
        Self {
            network,
            nearby,
            stop,
            with_costs,
            constant,
            of_vertex,
            potential,
            reach,
            in_laminar_sets,
            of_row,
            classes,
        }
    }

    /// The dual of the degree equation of `v`, with all rows in their x(E(R)) form.
    pub(crate) fn of_vertex(&self, v: Vertex) -> Fixed {
        self.of_vertex[v]
    }

    /// Calls `visit` with each edge of the set and its reduced cost. A stop may cut that short,
    /// unless the set is a list.
    pub(crate) fn for_each(&self, edges: &EdgeSet, visit: impl FnMut(Edge, Fixed)) {
        self.for_each_up_to(edges, Fixed::MAX / 2, visit);
    }

    /// The same for those whose reduced cost is at most `limit`.
    pub(crate) fn for_each_up_to(
        &self,
        edges: &EdgeSet,
        limit: Fixed,
        mut visit: impl FnMut(Edge, Fixed),
    ) {
        let _ = self.try_each_up_to(edges, limit, |edge, reduced| {
            visit(edge, reduced);
            ControlFlow::Continue(())
        });
    }

    /// The same until `visit` breaks off. Between points, far pairs are never looked at.
    pub(crate) fn try_each_up_to(
        &self,
        edges: &EdgeSet,
        limit: Fixed,
        mut visit: impl FnMut(Edge, Fixed) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (network, reach, slack) = (&self.network, &self.reach, whole_above(limit));
        let mut class_of_u: Vec<Class> = vec![0; self.of_row.len()];
        let mut star = |u: Vertex, ends: &mut dyn Iterator<Item = Vertex>| {
            self.classes[u].iter().for_each(|&(row, class)| class_of_u[row as usize] = class);
            for v in ends {
                let cost = if self.with_costs { network.cost((u, v)) } else { 0 };
                if cost - together(reach[u], reach[v]) > slack {
                    continue;
                }
                let mut reduced = Fixed::from(cost) * ONE - self.of_vertex[u] - self.of_vertex[v];
                if !self.potential.is_empty() {
                    reduced += self.potential[u].min(self.potential[v]);
                }
                if let Some(sets) = &self.in_laminar_sets {
                    reduced -= sets.between(u, v).unwrap_or(0);
                }
                for &(row, class) in &self.classes[v] {
                    let other = class_of_u[row as usize];
                    if other != 0 {
                        let (price, shape) = &self.of_row[row as usize];
                        reduced -= price * Fixed::from(shape.between(class, other));
                    }
                }
                if reduced <= limit {
                    visit((u, v), reduced)?;
                }
            }
            self.classes[u].iter().for_each(|&(row, _)| class_of_u[row as usize] = 0);
            ControlFlow::Continue(())
        };
        if let EdgeSet::Listed(list) = edges {
            return list.chunk_by(|a, b| a.0 == b.0).try_for_each(|edges| {
                star(edges[0].0 as Vertex, &mut edges.iter().map(|&(_, v)| v as Vertex))
            });
        }

        let (space, count) = (self.nearby.space(), network.instance.vertex_count());
        let is_geometric = space.has_positions() && self.with_costs;
        let farthest = space.summarise(
            |v| (reach[v], v),
            |(a, u), (b, v)| ([a[0].max(b[0]), a[1].max(b[1])], u.max(v)),
        );
        let laminar =
            self.in_laminar_sets.as_ref().map(|sets| (sets, sets.stretches(space, |v| v)));
        (0..count).try_for_each(|u| {
            if self.stop.is_due() {
                return ControlFlow::Break(());
            }
            let is_edge = |&v: &Vertex| u < v && network.capacity((u, v)) > 0;
            if !is_geometric {
                return star(u, &mut (u + 1..network.vertex_count()).filter(is_edge));
            }
            let mut search = space.search(Origin::Member(u));
            let is_near = |cell: usize, floor: Cost| {
                let shared = laminar.as_ref().and_then(|(sets, stretches)| {
                    sets.largest_towards(u, stretches[cell]).map(whole_above)
                });
                let (reaches, last) = farthest[cell];
                last > u && floor - together(reach[u], reaches) - shared.unwrap_or(0) <= slack
            };
            let near = std::iter::from_fn(|| search.next(is_near));
            star(u, &mut near.chain(network.root).filter(is_edge))
        })
    }

    /// The bound over `edges`, and those among them that the LP lacks and would gain from.
    pub(crate) fn price(
        &self,
        edges: &EdgeSet,
        is_column: impl Fn(Edge) -> bool,
    ) -> Result<Priced> {
        let mut bound = self.constant;
        let mut best = vec![Smallest::new(ENTERING_PER_VERTEX); self.of_vertex.len()];
        let pass = self.try_each_up_to(edges, -1, |(u, v), reduced| {
            bound += reduced * Fixed::from(self.network.capacity((u, v)));
            if reduced < -NOISE && !is_column((u, v)) {
                best[u].offer((reduced, self.network.cost((u, v)), v), v);
                best[v].offer((reduced, self.network.cost((u, v)), u), u);
            }
            ControlFlow::Continue(())
        });
        pass.continue_value().ok_or(Error::Stopped)?;
        let mut entering = listed_edges(&best);
        entering.sort_unstable();
        entering.dedup();
        Ok(Priced { bound, entering })
    }
}

/// The most that two ends with these reaches take off the cost of their edge.
#[inline]
fn together(a: [Cost; 2], b: [Cost; 2]) -> Cost {
    (a[0] + b[1]).max(a[1] + b[0])
}

/// Rounded up, and kept so small that a few can be added. The limits are lopsided, so that a reach
/// that was cut down still lets every edge through.
fn whole_above(value: Fixed) -> Cost {
    (value + ONE - 1).div_euclid(ONE).clamp(-(1 << 59), 1 << 61) as Cost
}

/// The least whole cost that is not below `bound`.
pub(crate) fn round_up(bound: Fixed) -> Cost {
    whole_above(bound).max(0)
}

pub(crate) fn to_fixed(value: f64) -> Fixed {
    (value.clamp(-LARGEST_DUAL, LARGEST_DUAL) * ONE as f64).round() as Fixed
}

pub(crate) fn to_float(value: Fixed) -> f64 {
    value as f64 / ONE as f64
}
