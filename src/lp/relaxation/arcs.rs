//! The LP on arcs, which needs no path rows.
//!
//! The full-rank rows say that x can carry one unit from each depot to the ends. With a column for
//! each direction of an edge, and as much entering each destination as leaves it, it always can.
//! That LP has twice the rows and columns, so it is taken up only once path rows keep coming.

use std::sync::Arc;

use super::Relaxation;
use crate::Result;
use crate::graph::Vertex;
use crate::lp::{Fixed, Network, PathRows, Row, Sense, TOLERANCE};

/// So many depots have few path rows, and never pay for arcs.
const FEW_DEPOTS: usize = 3;

/// When the LP moves to arcs. Tests force either, to show that both are right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(test), expect(dead_code))]
pub(crate) enum Arcs {
    Never,
    /// Once its rounds with path rows, times its depots beyond a few, pass this number.
    After(usize),
    Always,
}

impl Arcs {
    /// More wastes longer on many depots, and less slows instances with only a few such rounds.
    pub(crate) const FOR_A_BOUND: Self = Self::After(80);
    /// Each round of a search takes about four times as long on arcs, so they pay far later.
    pub(crate) const FOR_A_SEARCH: Self = Self::After(900);
}

impl Relaxation<'_> {
    pub(in crate::lp) fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// Moves to arcs if that is due, now that the last solution violates `rows`, and says so.
    /// The LP must then be solved again.
    pub(in crate::lp) fn direct_if_due(&mut self, arcs: Arcs, rows: &[Row]) -> Result<bool> {
        let network = self.network;
        let has_flow =
            network.path_rows == PathRows::FullRank && network.instance.problem().has_depots();
        if self.is_directed || !has_flow {
            return Ok(false);
        }
        let is_path_row = |row: &Row| network.has_path_row(network.census(row.vertices()));
        self.path_rounds += usize::from(rows.iter().any(is_path_row));
        let weight = self.path_rounds * network.instance.k().saturating_sub(FEW_DEPOTS);
        match arcs {
            Arcs::Always => {}
            // The first round is too early to tell which edges will be whole.
            Arcs::After(most) if weight > most && self.path_rounds > 1 => {}
            Arcs::After(_) | Arcs::Never => return Ok(false),
        }

        let (scaling, nearby) = (Arc::clone(&self.scaling), Arc::clone(&self.nearby));
        let mut directed = Self::empty(network, scaling, nearby, true)?;
        directed.obey(self.simplex.stop())?;
        directed.work = self.work;
        directed.add_columns(self.edges().collect())?;
        let kept = self.entries.iter().filter(|entry| entry.pinned || !is_path_row(&entry.row));
        directed.add_entries(kept.cloned())?;
        // The bound of 1 on an edge is now a row. These are likely to bind.
        let has_two_arcs =
            |&(u, v): &(Vertex, Vertex)| network.is_arc(u, v) && network.is_arc(v, u);
        let whole = self.support().edges.into_iter().filter(|&(_, x)| x > 1.0 - TOLERANCE);
        let pairs = whole.map(|(e, _)| e).filter(has_two_arcs);
        directed.add_rows(pairs.map(|(u, v)| Arc::new(Row::inside(&[u, v], Sense::AtMost, 1))))?;
        directed.simplex.expect_long_solves(true);
        *self = directed;
        Ok(true)
    }
}

/// The dual of each vertex and its potential, from the duals of the degree equations: one list, or
/// on arcs one for leaving and one for entering.
///
/// The arc from u to v costs `c - leaving(u) - entering(v)`, which is `c - leaving(u) - leaving(v) +
/// potential(v)`. Depots get the highest potential and ends the lowest, so that the better
/// direction of an edge is one that exists.
pub(super) fn on_edges(network: &Network, mut duals: Vec<Vec<Fixed>>) -> (Vec<Fixed>, Vec<Fixed>) {
    let mut leaving = duals.swap_remove(0);
    let Some(entering) = duals.pop() else { return (leaving, Vec::new()) };
    let mut potential: Vec<Fixed> = leaving.iter().zip(&entering).map(|(a, b)| a - b).collect();
    let inner = || network.instance.destinations().iter().map(|&v| potential[v]);
    let (lowest, highest) = (inner().min().unwrap_or(0), inner().max().unwrap_or(0));
    for v in (0..potential.len()).filter(|&v| !network.is_destination(v)) {
        if network.in_degree(v) == 0 {
            potential[v] = highest;
        } else {
            (potential[v], leaving[v]) = (lowest, entering[v] + lowest);
        }
    }
    (leaving, potential)
}
