//! Whether costs obey the triangle inequality, on which every ratio depends.

use std::num::Wrapping;
use std::ops::{Add, BitOr, Sub};

use super::{Cost, CostSource, Costs, Distance};
use crate::graph::Vertex;

/// Above this many vertices, only a sample of the triples is tried.
const MOST_CHECKED_IN_FULL: usize = 1500;
/// A larger sample finds more faults, but keeps every command waiting: no time limit covers it.
const SAMPLED_ROWS: usize = 64;
const MOST_SAMPLED_COSTS: usize = 1_000_000;
/// Up to here, squared lengths are exact in an `f64` and their roots round the right way.
const LARGEST_EXACT_COORDINATE: f64 = 2e7;

/// The standing of the triangle inequality for some costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    /// It holds for all triples.
    Holds,
    /// Going from `from` to `to` by way of `via` is cheaper than going straight.
    Broken {
        /// One end.
        from: Vertex,
        /// The vertex on the detour.
        via: Vertex,
        /// The other end.
        to: Vertex,
    },
    /// There are too many triples to try, and a sample showed no fault.
    Unknown,
}

pub(super) fn examine(costs: &Costs) -> Triangle {
    let count = costs.vertex_count();
    if costs.is_metric_by_construction() {
        return Triangle::Holds;
    }
    // Faults are rarely few, so the sample nearly always saves building the whole matrix.
    let rows = (MOST_SAMPLED_COSTS / count.max(1)).clamp(2, SAMPLED_ROWS);
    if let Some(fault) = find_fault(costs, count.min(rows)) {
        return fault;
    }
    if count > MOST_CHECKED_IN_FULL {
        return Triangle::Unknown;
    }
    let rows: Vec<Vec<Cost>> =
        (0..count).map(|u| (0..u).map(|v| costs.get(u, v)).collect()).collect();
    // Narrow numbers go twice as fast.
    let triple = if rows.iter().flatten().all(|&cost| cost < 1 << 30) {
        broken_triple(&rows, |cost| Wrapping(cost as i32))
    } else {
        broken_triple(&rows, Wrapping)
    };
    let Some([a, b, c]) = triple else { return Triangle::Holds };
    let ways = [[a, b, c], [b, c, a], [c, a, b]].into_iter();
    let [from, via, to] =
        ways.max_by_key(|&[from, _, to]| costs.get(from, to)).unwrap_or([a, b, c]);
    Triangle::Broken { from, via, to }
}

/// Tries each triple once. Row `u` has the costs to the vertices before `u`.
fn broken_triple<T>(rows: &[Vec<Cost>], convert: impl Fn(Cost) -> T) -> Option<[Vertex; 3]>
where
    T: Copy + Default + Ord + Add<Output = T> + Sub<Output = T> + BitOr<Output = T>,
{
    let rows: Vec<Vec<T>> =
        rows.iter().map(|row| row.iter().map(|&cost| convert(cost)).collect()).collect();
    let zero = T::default();
    for (a, row_a) in rows.iter().enumerate() {
        for (b, &z) in row_a.iter().enumerate() {
            let signs = || {
                row_a.iter().zip(&rows[b]).map(|(&x, &y)| (x + y - z) | (z + x - y) | (z + y - x))
            };
            if signs().fold(zero, T::bitor) < zero {
                return signs().position(|sign| sign < zero).map(|c| [a, b, c]);
            }
        }
    }
    None
}

impl Costs {
    /// Whether the triangle inequality is known to hold without a look at the triples.
    pub(crate) fn is_metric_by_construction(&self) -> bool {
        use Distance::{Att, Ceiling, Manhattan, Maximum};
        match self.source() {
            CostSource::Graph { .. } | CostSource::Roads(_) => true,
            CostSource::Points { points, rule: Ceiling | Manhattan | Maximum | Att } => {
                points.iter().all(|point| {
                    point.iter().zip(&points[0]).all(|(&coordinate, origin)| {
                        coordinate.fract() == 0.0
                            && (coordinate - origin).abs() <= LARGEST_EXACT_COORDINATE
                    })
                })
            }
            _ => false,
        }
    }
}

/// Tries every triple in which two vertices are among the first `row_count`.
fn find_fault(costs: &Costs, row_count: usize) -> Option<Triangle> {
    let count = costs.vertex_count();
    let mut rows: Vec<Vec<Cost>> = Vec::new();
    for a in 0..row_count {
        let row_a: Vec<Cost> = (0..count).map(|v| costs.get(a, v)).collect();
        for (b, row_b) in rows.iter().enumerate() {
            let limit = row_a[b];
            // The sign bits gather in one word, so that the loop has no branch.
            let signs = row_a.iter().zip(row_b).fold(0, |signs, (&x, &y)| {
                let gap = x.wrapping_sub(y);
                signs | limit.wrapping_sub(gap) | limit.wrapping_add(gap)
            });
            if signs < 0 {
                let to = (0..count).find(|&v| (row_a[v] - row_b[v]).abs() > limit)?;
                let (from, via) = if row_a[to] > row_b[to] { (a, b) } else { (b, a) };
                return Some(Triangle::Broken { from, via, to });
            }
        }
        rows.push(row_a);
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_fault_beyond_the_sample_is_found_in_any_order_and_at_any_scale() {
        let orders = [[70, 80, 90], [70, 90, 80], [80, 70, 90]];
        for ([from, via, to], unit) in itertools::iproduct!(orders, [1, 1 << 28, 1 << 33]) {
            let with_direct = |direct: Cost| {
                let cost = |u, v| match [u, v] {
                    pair if pair == [from, to] => direct,
                    pair if pair.contains(&via) && (pair.contains(&from) || pair.contains(&to)) => {
                        unit
                    }
                    _ => 2 * unit,
                };
                examine(&Costs::from_fn(100, cost).unwrap())
            };
            assert_eq!(with_direct(2 * unit), Triangle::Holds);
            assert!(
                matches!(with_direct(2 * unit + 1), Triangle::Broken { via: found, .. } if found == via)
            );
        }
    }
}
