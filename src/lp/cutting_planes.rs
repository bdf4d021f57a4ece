//! The papers' LP over all edges and all rows, by adding those that matter.

use super::start::Start;
use super::{
    Arcs, Duals, EdgeSet, Ending, Fixed, Network, Relaxation, TreeCuts, round_up, to_float,
};
use crate::graph::Edge;
use crate::stop::unless_stopped;
use crate::{Cost, Counter, Error, Result, Stop};

/// Solves that a slack row stays for. More trade a larger LP for fewer rows that return.
pub(super) const PATIENCE: u32 = 4;
/// The same where most cuts of the tree bind. Ties are then so many that few rows keep a dual.
const PATIENCE_ALONG_A_TREE: u32 = 20;
/// Fewer trade time in pricing for fewer rows that only make up for missing edges.
const ROUNDS_BETWEEN_PRICING: usize = 4;
/// The priced edges that stay. More trade slower pivots for fewer edges that return.
const PRICED_PER_VERTEX: usize = 1;
/// From this round on all edges stay, which rules out going round in circles.
const LAST_ROUND_TO_DROP: usize = 400;

/// If the duals prove this much less than the value, the LP is solved once more with more care.
const MOST_UNPROVED: f64 = 1e-3;

/// The LP, solved or as far as it got.
pub(crate) struct Solved<'a> {
    pub(crate) relaxation: Relaxation<'a>,
    /// The duals that prove `bound`.
    pub(crate) duals: Duals<'a>,
    pub(crate) bound: Fixed,
    /// False if it was stopped, or its bound was enough.
    pub(crate) finished: bool,
    pub(crate) tree_cuts: TreeCuts,
}

/// How far the LP is solved, and by what means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Method {
    /// It may end, unfinished, once it has proved that no solution costs less.
    pub(crate) enough: Cost,
    pub(crate) arcs: Arcs,
    /// The first round in which the cuts of the spanning tree are tried.
    pub(crate) tree_cuts_from: usize,
}

impl Method {
    /// Tree cuts wait a little: most instances need few, and the large ones slow their solves.
    pub(crate) const USUAL: Self =
        Self { enough: Cost::MAX, arcs: Arcs::FOR_A_BOUND, tree_cuts_from: 8 };
}

/// Solves the LP of `network`, starting with the edges of a solution in `hints`, if any.
///
/// It gives [`Error::Stopped`] only if `stop` comes before the first bound.
pub(crate) fn solve<'a>(network: Network<'a>, hints: &[Edge], stop: &Stop) -> Result<Solved<'a>> {
    solve_by(Method::USUAL, network, hints, stop)
}

pub(crate) fn solve_by<'a>(
    method: Method,
    network: Network<'a>,
    hints: &[Edge],
    stop: &Stop,
) -> Result<Solved<'a>> {
    let mut start = Start::new(&network, hints, stop)?;
    let mut relaxation = Relaxation::new(network, start.edges.clone())?;
    relaxation.obey(stop)?;
    let mut best: Option<(Duals, Fixed)> = None;
    let (mut finished, mut is_sharp, mut is_fresh) = (false, false, false);
    for round in 0.. {
        match relaxation.solve(f64::INFINITY)? {
            Ending::Optimal => {}
            Ending::Stopped => break,
            _ => return Err(Error::Failed("HiGHS called a feasible LP infeasible".into())),
        }
        let x = relaxation.support();
        let Some(rows) = unless_stopped(relaxation.violated_rows(&x, stop))? else { break };
        let tries_tree = round >= method.tree_cuts_from && !rows.is_empty();
        let (rows, mut entering) = start.add_to_round(&network, &x, rows, tries_tree);
        entering.retain(|&e| !relaxation.has_column(e));
        if relaxation.direct_if_due(method.arcs, &rows)? {
            relaxation.add_columns(entering)?;
            is_fresh = true;
            continue;
        }
        let is_pricing_due = std::mem::take(&mut is_fresh) || round % ROUNDS_BETWEEN_PRICING == 0;
        if entering.is_empty() && (rows.is_empty() || is_pricing_due) {
            let duals = relaxation.duals();
            let priced = duals.price(&EdgeSet::All, |e| relaxation.has_column(e));
            let Some(priced) = unless_stopped(priced)? else { break };
            finished = rows.is_empty() && priced.entering.is_empty();
            let unproved = relaxation.objective() - to_float(priced.bound);
            if finished && unproved > MOST_UNPROVED && !std::mem::replace(&mut is_sharp, true) {
                relaxation.sharpen();
                finished = false;
            }
            if round < LAST_ROUND_TO_DROP && !finished {
                // The first edges stay, as they keep the LP feasible.
                let most = PRICED_PER_VERTEX * network.vertex_count();
                relaxation.keep_cheapest_columns(&duals, Fixed::MAX / 2, most, |e| {
                    start.edges.binary_search(&e).is_ok()
                })?;
            }
            if finished || best.as_ref().is_none_or(|&(_, bound)| bound < priced.bound) {
                best = Some((duals, priced.bound));
            }
            entering = priced.entering;
        }
        let is_enough = best.as_ref().is_some_and(|&(_, bound)| round_up(bound) >= method.enough);
        if finished || is_enough || stop.is_due() {
            break;
        }
        Counter::RowsModel.add(rows.len() as u64);
        let patience = if start.is_along_tree { PATIENCE_ALONG_A_TREE } else { PATIENCE };
        relaxation.renew(patience, entering, rows)?;
    }
    let (duals, bound) = best.ok_or(Error::Stopped)?;
    Ok(Solved { relaxation, duals, bound, finished, tree_cuts: start.tree_cuts })
}
