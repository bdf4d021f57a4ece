//! The families on which ratios and gaps reach their constants.
//!
//! Each function gives the smallest member with at least n destinations.

use std::f64::consts::TAU;

use super::Spec;
use super::weighted::{drawn, shortest_paths};
use crate::{Cost, Costs, Instance, Result, Roles, Vertex};

const DEFAULT_C: Cost = 100;
const DEFAULT_FAR_DISTANCE: Cost = 1000;
const DEFAULT_SPOKE: Cost = 1000;

/// m squares in a row, n = 3m - 1. The optimum is (3c + 1)m, and Hoogeveen's walk costs 5cm.
pub(super) fn square_chain(spec: &Spec) -> Result<Instance> {
    let (m, c) = ((spec.n + 1).div_ceil(3), spec.c.unwrap_or(DEFAULT_C));
    let square = |v| [(v, v + 1, c), (v + 1, v + 2, c), (v, v + 3, c), (v + 2, v + 3, c + 1)];
    let position = |v: Vertex| {
        let (left, up) = ((v / 3) as f64, if (v / 3).is_multiple_of(2) { 1.0 } else { -1.0 });
        [[left, 0.0], [left, up], [left + 1.0, up]][v % 3]
    };
    let costs = shortest_paths((0..3 * m).step_by(3).flat_map(square))?;
    drawn(costs, position, Roles::Mdthpp { depots: vec![0], terminals: vec![3 * m] })
}

/// One depot at c from n destinations, which are c + 1 apart.
pub(super) fn flat_star(spec: &Spec) -> Result<Instance> {
    let (n, c) = (spec.n, spec.c.unwrap_or(DEFAULT_C));
    let costs = Costs::from_fn(n + 1, |u, _| if u == 0 { c } else { c + 1 })?;
    let position = |v| on_circle(v, n, if v == 0 { 0.0 } else { 1.0 });
    drawn(costs, position, Roles::Gmdhpp { depots: vec![0], salesmen: 1 })
}

/// A unit cycle of 2m vertices, n = 2m - 2. The optimum is 3m - 2, and clp is 2m.
pub(super) fn opposite_ends(spec: &Spec) -> Result<Instance> {
    let m = spec.n.div_ceil(2) + 1;
    let costs = Costs::from_fn(2 * m, |u, v| (v - u).min(2 * m - (v - u)) as Cost)?;
    let roles = Roles::Mdthpp { depots: vec![0], terminals: vec![m] };
    drawn(costs, |v| on_circle(v, 2 * m, 1.0), roles)
}

/// Two triangles joined by three paths of m edges, n = 3m + 2. The shortest closed tour costs
/// 4m + 2, and clp is 3m + 3.
pub(super) fn three_paths(spec: &Spec) -> Result<Instance> {
    let m = spec.n.saturating_sub(2).div_ceil(3).max(1);
    let paths = (0..3 * m).map(|v| (v, v + 3, 1));
    let triangle = |v| [(v, v + 1, 1), (v + 1, v + 2, 1), (v, v + 2, 1)];
    let position = |v: Vertex| {
        let (step, path) = ((v / 3) as f64, v % 3);
        // The middle path is drawn shorter, so that the triangles show.
        let x = if path == 1 { (step + 1.0) * m as f64 / (m + 2) as f64 } else { step };
        [x, path as f64]
    };
    let costs = shortest_paths(paths.chain([0, 3 * m].into_iter().flat_map(triangle)))?;
    drawn(costs, position, Roles::Tour { start: 0 })
}

/// n depots and n destinations. The first depot is at c from them all, and each other at c + 1
/// from its own. The cheapest forest gives the first depot everything.
pub(super) fn depot_star(spec: &Spec) -> Result<Instance> {
    let (m, c) = (spec.n, spec.c.unwrap_or(DEFAULT_C));
    let spokes = (0..m).map(|i| (0, m + i, c));
    let costs = shortest_paths(spokes.chain((1..m).map(|i| (i, m + i, c + 1))))?;
    let position = |v| {
        on_circle(
            v,
            m,
            if v == 0 {
                0.0
            } else if v < m {
                2.0
            } else {
                1.0
            },
        )
    };
    drawn(costs, position, Roles::Gmdhpp { depots: (0..m).collect(), salesmen: m })
}

/// Three depots and n - 1 >= 3 destinations, all 1 apart, and one destination at c from them all.
/// The optimum is n - 1 + c, but clp is n.
pub(super) fn far_destination(spec: &Spec) -> Result<Instance> {
    let (far, c) = (spec.n.max(4) + 2, spec.c.unwrap_or(DEFAULT_FAR_DISTANCE));
    let costs = Costs::from_fn(far + 1, |_, v| if v == far { c } else { 1 })?;
    let position = |v| if v == far { [4.0, 0.0] } else { on_circle(v, far, 1.0) };
    drawn(costs, position, Roles::Gmdhpp { depots: vec![0, 1, 2], salesmen: 3 })
}

/// A cycle of 2k + 2 edges through the first depot and terminal, and a spoke to each other pair;
/// n = 3k. The optimum goes round, at (2k + 1)c + 3k - 1. The cheapest forest hangs the cycle's
/// edges on the spokes, and with its matching costs (4k + 1)c + 2k - 1.
pub(super) fn spoked_cycle(spec: &Spec) -> Result<Instance> {
    let (k, c) = (spec.n.div_ceil(3), spec.c.unwrap_or(DEFAULT_SPOKE));
    // The depots come first, then the cycle up to the first terminal, and the ends of the spokes last.
    let (start, terminal, length) = (k, 3 * k + 1, 2 * k + 2);
    let (foot, tip) = (|i: usize| start + 2 * i + 1, |i: usize| 4 * k + i);
    let rim =
        (0..length - 1).map(|i| (start + i, start + i + 1, c + Cost::from(i > 0 && i % 2 == 0)));
    let spoke = |i| [(foot(i), tip(i), c), (i, tip(i), 1), (tip(i), terminal + i, 1)];
    let edges = rim.chain([(0, start, 1), (terminal, start, c)]).chain((1..k).flat_map(spoke));
    let position = |v: Vertex| {
        let (place, radius) = match v {
            0 => (start, 0.8),
            _ if v < start => (foot(v), 1.6),
            _ if v <= terminal => (v, 1.0),
            _ if v < terminal + k => (foot(v - terminal), 1.8),
            _ => (foot(v - 4 * k), 1.4),
        };
        on_circle(place - start, length, radius)
    };
    let terminals = (terminal..terminal + k).collect();
    drawn(shortest_paths(edges)?, position, Roles::Mdthpp { depots: (0..k).collect(), terminals })
}

fn on_circle(index: usize, count: usize, radius: f64) -> [f64; 2] {
    let (sin, cos) = libm::sincos(TAU * index as f64 / count as f64);
    [radius * cos, radius * sin]
}

/// k depots in a ring, each with a tree of six destinations, n = 6k. The trees are the cheapest
/// forest. Good routes go on to the next tree, along an edge that is 1 too long for that forest.
pub(super) fn ring(spec: &Spec) -> Result<Instance> {
    /// Along the ring and away from its middle, for the depot and its destinations.
    const CLUSTER: [[f64; 2]; 7] =
        [[-0.2, 3.0], [0.0, 2.0], [-0.3, 2.0], [0.25, 3.5], [0.0, 0.8], [-0.3, 0.0], [0.3, 0.0]];
    let (k, c) = (spec.n.div_ceil(6).max(2), spec.c.unwrap_or(DEFAULT_C));
    let cluster = |d: Vertex| {
        let [w, q, t, u, left, right] = std::array::from_fn(|i| k + 6 * d + i);
        let next_left = k + 6 * ((d + 1) % k) + 4;
        let tree =
            [(d, w, c), (w, q, c), (w, t, 3 * c), (w, u, 2 * c), (u, left, c), (u, right, c)];
        tree.into_iter().chain([(d, q, c + 1), (right, next_left, 2 * c + 1)])
    };
    let position = |v: Vertex| {
        let (d, [along, away]) =
            if v < k { (v, CLUSTER[0]) } else { ((v - k) / 6, CLUSTER[1 + (v - k) % 6]) };
        let (sin, cos) = libm::sincos(TAU * (d as f64 + along) / k as f64);
        [cos, sin].map(|direction| direction * (away + 0.7 * k as f64))
    };
    let roles = Roles::Gmdhpp { depots: (0..k).collect(), salesmen: k };
    drawn(shortest_paths((0..k).flat_map(cluster))?, position, roles)
}
