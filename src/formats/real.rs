//! Real-valued costs as integers. Costs are rounded up, which keeps the triangle inequality.

use itertools::Itertools;

use super::{Fault, Parsed};
use crate::{Cost, Costs, Distance, MAX_COST, Point, Sites};

/// On a grid this wide, squared lengths are exact in an `f64`.
const WIDEST_GRID: f64 = 2e7;
const TYPICAL_ENTRY: f64 = 2e7;
const FINEST_EXPONENT: i32 = 300;

/// Unrounded Euclidean distances: the points move to a fine grid, and lengths are rounded up.
pub(super) fn euclidean_sites(points: &[Point], notes: &mut Vec<String>) -> Parsed<Sites> {
    let ranges = [0, 1, 2]
        .map(|axis| points.iter().map(|p| p[axis]).minmax().into_option().unwrap_or_default());
    let extent = ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max);
    if extent > MAX_COST as f64 {
        return Err(Fault::new(format!(
            "the points are too far apart: costs above {MAX_COST} could overflow; scale them down"
        )));
    }
    let scale = if extent > 0.0 { power_of_ten(exponent_to_fit(extent, WIDEST_GRID)) } else { 1.0 };
    let on_grid = |p: &Point| [0, 1, 2].map(|axis| ((p[axis] - ranges[axis].0) * scale).round());
    let costs = Costs::from_points(points.iter().map(on_grid).collect(), Distance::Ceiling)?;
    if has_collapsed_pair(points, &costs) {
        notes.push(format!("some points less than {} apart are at distance 0", 1.0 / scale));
    }
    let positions = points.iter().map(|p| [p[0], p[1]]).collect();
    Ok(Sites::from(costs).with_scale(scale)?.with_positions(positions)?)
}

/// Whether two different points are at cost 0. Only neighbours in a sweep are compared, which
/// finds the case that matters, many points in a tiny area, in almost linear time.
pub(super) fn has_collapsed_pair(points: &[Point], costs: &Costs) -> bool {
    const NEIGHBOURS: usize = 16;
    let order = (0..points.len())
        .sorted_unstable_by(|&u, &v| {
            let along = |axis: usize| points[u][axis].total_cmp(&points[v][axis]);
            along(0).then_with(|| along(1))
        })
        .collect_vec();
    order.iter().enumerate().any(|(rank, &u)| {
        let mut next = order[rank + 1..].iter().take(NEIGHBOURS);
        next.any(|&v| points[u] != points[v] && costs.get(u, v) == 0)
    })
}

/// The scale for `costs`, all between 0 and [`MAX_COST`]: the least power of ten that makes them
/// whole, or else the one that leaves about seven digits in the median.
pub(super) fn scale_for(costs: &[f64]) -> f64 {
    if costs.iter().all(|cost| cost.fract() == 0.0) {
        return 1.0;
    }
    // The median, so that a huge cost which stands for "no edge" takes no digits from the rest.
    let mut positive = costs.iter().copied().filter(|&cost| cost > 0.0).collect_vec();
    let middle = (positive.len() - 1) / 2;
    let median = *positive.select_nth_unstable_by(middle, f64::total_cmp).1;
    let largest = positive.iter().copied().fold(0.0, f64::max);
    let finest =
        exponent_to_fit(median, TYPICAL_ENTRY).min(exponent_to_fit(largest, MAX_COST as f64));
    (0..finest)
        .map(power_of_ten)
        .find(|scale| positive.iter().all(|cost| is_whole(cost * scale)))
        .unwrap_or(power_of_ten(finest.max(0)))
}

pub(super) fn scaled(cost: f64, scale: f64) -> Cost {
    let units = cost * scale;
    (if is_whole(units) { units.round() } else { units.ceil() }) as Cost
}

/// Whole but for the noise of binary fractions, as in 1.1 * 100.
fn is_whole(units: f64) -> bool {
    (units - units.round()).abs() <= units * 1e-14
}

/// The largest `e` with `value * 10^e <= limit`.
fn exponent_to_fit(value: f64, limit: f64) -> i32 {
    let estimate = (libm::log10(limit) - libm::log10(value)).round() as i32;
    let exponent = estimate.min(FINEST_EXPONENT);
    if value * power_of_ten(exponent) > limit { exponent - 1 } else { exponent }
}

fn power_of_ten(exponent: i32) -> f64 {
    libm::exp10(exponent.into())
}
