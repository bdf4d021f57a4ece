//! The families behind the largest gaps that `hunt` finds for small n.

use super::Spec;
use super::weighted::{drawn, shortest_paths};
use crate::{Cost, Instance, Result, Roles, Vertex};

/// A cycle through depot and terminal, with sides of a and b edges; n = a + b - 2. An edge costs
/// b - 2 on the first side and a - 2 on the other, so that it is as dear to walk either side twice.
pub(super) fn two_sides(spec: &Spec) -> Result<Instance> {
    let count = spec.n.max(4) + 2;
    let (a, b) = (count / 2, count.div_ceil(2));
    let edges = (0..count).map(|v| (v, (v + 1) % count, if v < a { b - 2 } else { a - 2 } as Cost));
    let position = |v: Vertex| {
        let turn = if v < a { v as f64 / a as f64 } else { 1.0 + (v - a) as f64 / b as f64 };
        let (sin, cos) = libm::sincos(std::f64::consts::PI * turn);
        [-cos, sin]
    };
    drawn(shortest_paths(edges)?, position, Roles::Mdthpp { depots: vec![0], terminals: vec![a] })
}

/// n destinations on a line at unit steps, with a depot and a terminal at no cost from each end.
/// The optimum is 2(n - 2), and the LP costs n - 1.
pub(super) fn bare_bridge(spec: &Spec) -> Result<Instance> {
    let n = spec.n.max(3);
    let (first, last) = (2, n + 1);
    let banks = [(0, first, 0), (1, last, 0), (n + 2, first, 0), (n + 3, last, 0)];
    let costs = shortest_paths((first..last).map(|v| (v, v + 1, 1)).chain(banks))?;
    let position = |v: Vertex| match v {
        0 | 1 => [[first, last][v] as f64, 1.0],
        _ if v > last => [[first, last][v - last - 1] as f64, -1.0],
        _ => [v as f64, 0.0],
    };
    drawn(costs, position, Roles::Mdthpp { depots: vec![0, 1], terminals: vec![n + 2, n + 3] })
}

/// A line: two depots 2m apart, m destinations at the odd places between them, and one at 2m - 3
/// beyond each depot; n = m + 2. The optimum is 8m - 10, and the LP costs 6m - 6.
pub(super) fn outposts(spec: &Spec) -> Result<Instance> {
    let m = spec.n.max(4) - 2;
    let (first, last, far) = (2, m + 1, 2 * m as Cost - 3);
    let banks = [(0, first, 1), (1, last, 1), (0, m + 2, far), (1, m + 3, far)];
    let costs = shortest_paths((first..last).map(|v| (v, v + 1, 2)).chain(banks))?;
    // The line is bent at the depots, so that the edges of x show.
    let position = |v: Vertex| match v {
        0 | 1 => [(2 * m * v) as f64, 0.0],
        _ if v > last => [(2 * m * (v - last - 1)) as f64, m as f64],
        _ => [(2 * (v - first) + 1) as f64, -1.0],
    };
    drawn(costs, position, Roles::Gmdhpp { depots: vec![0, 1], salesmen: 2 })
}
