//! The cheapest way to send the ends of the LP's routes to the depots, at most one to each.

use itertools::Itertools;

use crate::lp::{Batch, Ending, Simplex, Support, cost_unit};
use crate::{Cost, Error, Instance, Result, Role, Stop, Vertex};

/// e(v) for the destinations at which it is positive. `x` has the root.
pub(super) fn ends(instance: &Instance, x: &Support) -> Vec<(Vertex, f64)> {
    let at_root = x.at(instance.vertex_count()).iter().copied();
    at_root.filter(|&(v, _)| instance.role(v) == Role::Destination).collect()
}

/// The transport's dual price π of each depot, in their order. They are whole numbers.
pub(super) fn prices(instance: &Instance, x: &Support, stop: &Stop) -> Result<Vec<Cost>> {
    let (ends, depots) = (ends(instance, x), instance.depots());
    // Rounding errors in x must not make the ends more than the depots can take.
    let room = (ends.iter().map(|&(_, share)| share).sum::<f64>() / depots.len() as f64).max(1.0);
    let (mut rows, mut columns, mut costs) = (Batch::default(), Batch::default(), Vec::new());
    depots.iter().for_each(|_| rows.push((f64::NEG_INFINITY, room), []));
    for (&(v, share), row) in ends.iter().zip(depots.len()..) {
        rows.push((share, share), []);
        for (place, &depot) in depots.iter().enumerate() {
            columns.push((0.0, f64::INFINITY), [(place, 1.0), (row, 1.0)]);
            costs.push(instance.cost(v, depot));
        }
    }
    let (mut simplex, unit) = (Simplex::new(), cost_unit(costs.clone()));
    simplex.obey(stop)?;
    simplex.add_rows(&rows)?;
    simplex.add_columns(&costs.iter().map(|&cost| cost as f64 / unit).collect_vec(), &columns)?;
    match simplex.solve_or_restart(f64::INFINITY)? {
        Ending::Optimal => {}
        Ending::Stopped => return Err(Error::Stopped),
        _ => return Err(Error::Failed("HiGHS found no transport of the ends".into())),
    }
    let (_, duals) = simplex.solution();
    Ok(duals[..depots.len()].iter().map(|dual| (-dual * unit).round().max(0.0) as Cost).collect())
}
