//! Points in the plane, in space or on the globe.

use itertools::Itertools;

use super::draft::Draft;
use super::limits::checked_vertex_count;
use super::scale::scale_to_fit;
use crate::model::Real;
use crate::{Costs, Distance, Error, MAX_COST, Point, Result, Sites};

/// On a grid this wide, squared lengths are exact in an `f64`.
const WIDEST_GRID: f64 = 2e7;
const MILLIMETRES_IN_A_KILOMETRE: f64 = 1e6;

impl Draft {
    /// Unrounded Euclidean distances: the points move to a fine grid, and lengths are rounded up.
    ///
    /// # Errors
    /// If there are no points or too many, or a coordinate is not finite or too large.
    pub fn from_points(points: Vec<Point>) -> Result<Self> {
        checked_vertex_count(points.len() as u64)?;
        check_finite(&points)?;
        let ranges = [0, 1, 2]
            .map(|axis| points.iter().map(|p| p[axis]).minmax().into_option().unwrap_or_default());
        let extent = ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max);
        if extent > MAX_COST as f64 {
            return Err(Error::Input(format!(
                "the points are too far apart: costs above {MAX_COST} could overflow; scale them down"
            )));
        }
        let scale = if extent > 0.0 { scale_to_fit(extent, WIDEST_GRID) } else { 1.0 };
        let on_grid = |p: &Point| [0, 1, 2].map(|i| ((p[i] - ranges[i].0) * scale).round());
        let costs = Costs::from_points(points.iter().map(on_grid).collect(), Distance::Ceiling)?;
        let note = has_collapsed_pair(&points, &costs)
            .then(|| format!("some points less than {} apart are at distance 0", 1.0 / scale));
        let positions = points.iter().map(|p| [p[0], p[1]]).collect();
        let sites = Sites::from(costs).with_scale(scale)?.with_positions(positions)?;
        Ok(Self::from(sites.with_real(Real::Points(points))).noting(note))
    }

    /// Great-circle distances in kilometres, between latitudes and longitudes in degrees.
    ///
    /// # Errors
    /// If there are no points or too many, or one is not on the globe.
    pub fn from_degrees(points: Vec<Point>) -> Result<Self> {
        checked_vertex_count(points.len() as u64)?;
        check_finite(&points)?;
        if let Some((point, (axis, range))) =
            points.iter().find_map(|point| Some((point, outside_the_globe(point)?)))
        {
            return Err(Error::Input(format!("expected {range}, found {}", point[axis])));
        }
        let costs = Costs::from_points(points, Distance::GreatCircle)?;
        let sites = Sites::from(costs).with_scale(MILLIMETRES_IN_A_KILOMETRE)?;
        Ok(Self::from(sites).noting(["costs are great-circle distances in kilometres".into()]))
    }
}

fn check_finite(points: &[Point]) -> Result<()> {
    let Some(&[x, y, z]) = points.iter().find(|point| !point.iter().all(|it| it.is_finite()))
    else {
        return Ok(());
    };
    let height = if z == 0.0 { String::new() } else { format!(", {z}") };
    Err(Error::Input(format!("the point ({x}, {y}{height}) has a coordinate that is not finite")))
}

/// The axis on which `point` is no latitude or longitude, and what would be.
pub(crate) fn outside_the_globe(point: &Point) -> Option<(usize, &'static str)> {
    let longitude = (1, "a longitude from -180 to 360");
    (point[0].abs() > 90.0)
        .then_some((0, "a latitude from -90 to 90"))
        .or((!(-180.0..=360.0).contains(&point[1])).then_some(longitude))
}

/// Whether two different points are at cost 0. Only neighbours in a sweep are compared, which
/// finds the case that matters, many points in a tiny area, in almost linear time.
pub(crate) fn has_collapsed_pair(points: &[Point], costs: &Costs) -> bool {
    /// More would find pairs in longer columns of points, and take longer.
    const NEIGHBOURS: usize = 16;
    let Some((placed, rule)) = costs.points() else { return false };
    let mut order = placed.iter().map(|p| [p[0], p[1]]).zip(0..).collect_vec();
    order.sort_unstable_by(|(a, _), (b, _)| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    order.iter().enumerate().any(|(rank, &([x, y], u)): (usize, &([f64; 2], usize))| {
        let next = order[rank + 1..].iter().take(NEIGHBOURS).take_while(|(at, _)| at[0] - x < 1.0);
        next.filter(|(at, _)| (at[1] - y).abs() < 1.0)
            .any(|&(_, v)| points[u] != points[v] && rule.between(&placed[u], &placed[v]) == 0)
    })
}
