//! Each problem as one closed tour, and back.
//!
//! - `mdthpp`: a free arc leads from every terminal to every depot.
//! - `gmdhpp`: p added nodes each end one route, for free, and lead on to any depot. Unused depots
//!   are passed for free.
//! - `kgptsp`: k added nodes, at cost 0 from everything, part the walks.
//!
//! The first two are asymmetric. For a symmetric solver each node is split into an entry and an
//! exit, as Jonker and Volgenant do.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::{Exported, Target, numbering, plain_name};
use crate::formats::tsplib::write_matrix;
use crate::{Cost, Error, Instance, Label, Problem, Result, Role, Route, Vertex};

/// The tour problem before any node is split. `None` is an added node.
struct Reduction<'a> {
    instance: &'a Instance,
    nodes: Vec<Option<Vertex>>,
}

impl<'a> Reduction<'a> {
    fn new(instance: &'a Instance) -> Self {
        let added = if instance.problem() == Problem::Mdthpp { 0 } else { instance.salesmen() };
        let sites = numbering(instance).into_iter().map(Some);
        Self { instance, nodes: sites.chain(vec![None; added]).collect() }
    }

    fn is_symmetric(&self) -> bool {
        self.instance.is_closed_tour() || self.instance.problem() == Problem::Kgptsp
    }

    /// The cost of the arc between two nodes, unless it is forbidden.
    fn arc(&self, from: usize, to: usize) -> Option<Cost> {
        use Role::{Depot, Destination, Terminal};
        let (from, to) = (self.nodes[from], self.nodes[to]);
        let cost = from.zip(to).map_or(0, |(u, v)| self.instance.cost(u, v));
        let role = |node: Option<Vertex>| node.map(|v| self.instance.role(v));
        match (role(from), role(to)) {
            _ if self.is_symmetric() => Some(cost),
            (Some(Depot | Destination), Some(Destination)) => Some(cost),
            (Some(Destination), Some(Terminal)) => Some(cost),
            (Some(Terminal) | None, Some(Depot)) | (_, None) => Some(0),
            (Some(Depot), Some(Depot)) if self.instance.problem() == Problem::Gmdhpp => Some(0),
            _ => None,
        }
    }

    /// More than the optimum, and not much more, since solvers keep weights in 32 bits: one
    /// salesman goes from nearest to nearest, and the others do the least that they may.
    fn penalty(&self) -> Cost {
        let instance = self.instance;
        let mut left = instance.destinations().to_vec();
        let mut total = 1;
        for (index, &depot) in instance.depots().iter().enumerate().rev() {
            let terminal = instance.terminals().get(index);
            let stops = if index == 0 { left.len() } else { usize::from(terminal.is_some()) };
            let mut at = depot;
            for _ in 0..stops {
                let nearest = (0..left.len()).min_by_key(|&i| instance.cost(at, left[i]));
                let next = left.swap_remove(nearest.expect("there are at least k destinations"));
                total += instance.cost(at, next);
                at = next;
            }
            total += terminal.map_or(0, |&terminal| instance.cost(at, terminal));
        }
        total
    }

    /// The routes in a cycle through all nodes.
    fn routes(&self, cycle: &[usize]) -> Result<Vec<Route>> {
        let instance = self.instance;
        if let Some((from, to)) =
            cycle.iter().copied().circular_tuple_windows().find(|&(a, b)| self.arc(a, b).is_none())
        {
            let (from, to) = (from + 1, to + 1);
            return Err(Error::Invalid(format!("the tour uses the forbidden arc {from} to {to}")));
        }
        let mut stops = cycle.iter().map(|&node| self.nodes[node]).collect_vec();
        let is_start = |stop: &Option<Vertex>| stop.is_none_or(|v| instance.role(v) == Role::Depot);
        let first = stops.iter().position(is_start).unwrap_or(0);
        stops.rotate_left(first);
        let pieces = stops.chunk_by(|_, next| !is_start(next));
        let mut routes =
            pieces.map(|piece| piece.iter().flatten().copied().collect_vec()).collect_vec();
        match instance.graph().filter(|_| instance.problem() == Problem::Kgptsp) {
            Some(graph) => routes = routes.iter().map(|route| graph.walk_through(route)).collect(),
            None if instance.is_closed_tour() => routes[0].extend(instance.terminals()),
            None => routes.retain(|route| route.len() > 1),
        }
        routes.retain(|route| !route.is_empty());
        Ok(routes)
    }
}

struct TourFile<'a> {
    reduction: Reduction<'a>,
    target: Target,
    is_split: bool,
    penalty: Cost,
}

impl TourFile<'_> {
    fn size(&self) -> usize {
        self.reduction.nodes.len() * if self.is_split { 2 } else { 1 }
    }

    fn offset(&self) -> Cost {
        if self.is_split { self.reduction.nodes.len() as Cost * self.penalty } else { 0 }
    }

    /// Node i is entered at i and left from i + count. Every other edge costs one penalty more,
    /// so a tour that parts an entry from its exit pays one penalty too many.
    fn weight(&self, a: usize, b: usize) -> Cost {
        let count = self.reduction.nodes.len();
        let arc = |from, to| self.reduction.arc(from, to).unwrap_or(self.penalty);
        match (a.min(b), a.max(b)) {
            _ if a % count == b % count => 0,
            _ if !self.is_split => arc(a, b),
            (entry, exit) if entry < count && exit >= count => {
                self.penalty + arc(exit - count, entry)
            }
            _ => 2 * self.penalty,
        }
    }
}

impl Display for TourFile<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let instance = self.reduction.instance;
        let (offset, scale) = (self.offset(), instance.sites().scale());
        writeln!(f, "NAME : {}", plain_name(instance))?;
        writeln!(f, "COMMENT : {} cost = (tour length - {offset}) / {scale}", instance.problem())?;
        writeln!(f, "TYPE : {}", self.target.to_string().to_uppercase())?;
        writeln!(f, "DIMENSION : {}", self.size())?;
        write_matrix(f, self.size(), |a, b| self.weight(a, b))?;
        writeln!(f, "EOF")
    }
}

pub(super) fn write(instance: &Instance, target: Target) -> Exported {
    let reduction = Reduction::new(instance);
    let is_split = target == Target::Tsp && !reduction.is_symmetric();
    let file = TourFile { penalty: reduction.penalty(), reduction, target, is_split };
    let pairs = (0..file.size()).cartesian_product(0..file.size());
    let heaviest = pairs.map(|(a, b)| file.weight(a, b)).max().unwrap_or(0);
    let limit = Cost::from(i32::MAX);
    let mut notes = Vec::new();
    if heaviest > limit / 2 {
        notes.push(format!(
            "weights reach {heaviest}, which may overflow the 32-bit integers of LKH and \
             Concorde: use coarser units, or export to lp or mps"
        ));
    } else if heaviest > limit / 200 {
        notes.push(format!("weights reach {heaviest}: give LKH the setting PRECISION = 1"));
    }
    let (offset, scale) = (file.offset(), instance.sites().scale());
    Exported { text: file.to_string(), offset, scale, notes }
}

/// The routes in a tour of the instance itself or of its export, told apart by their length.
pub(in crate::formats) fn routes_of_tour(instance: &Instance, tour: &[i64]) -> Result<Vec<Route>> {
    let reduction = Reduction::new(instance);
    let count = reduction.nodes.len();
    let is_complete = tour.iter().copied().sorted_unstable().eq(1..=tour.len() as i64);
    let cycle = || tour.iter().map(|&node| node as usize - 1).collect_vec();
    if is_complete && tour.len() == count {
        return reduction.routes(&cycle());
    }
    if reduction.is_symmetric() {
        return plain_tour(instance, tour);
    }
    if is_complete && tour.len() == 2 * count {
        return reduction.routes(&joined(cycle())?);
    }
    Err(Error::Invalid(format!(
        "this is no tour of an export of this {} instance: that would visit each of the nodes 1 \
         to {count} (atsp) or 1 to {} (tsp) once",
        instance.problem(),
        2 * count
    )))
}

/// A tour by the file's own ids. On a graph it is one walk, which need not return.
fn plain_tour(instance: &Instance, tour: &[i64]) -> Result<Vec<Route>> {
    let mut labels = tour.iter().map(|&id| Label::Id(id)).collect_vec();
    if instance.is_closed_tour() {
        let start = instance.label(instance.depots()[0]);
        let first = labels.iter().position(|label| label == start).unwrap_or(0);
        labels.rotate_left(first);
        labels.extend(labels.first().cloned());
    }
    instance.resolve_routes(&[labels])
}

/// The cycle on whole nodes, from one on their entries and exits that may run backwards.
fn joined(mut cycle: Vec<usize>) -> Result<Vec<usize>> {
    let count = cycle.len() / 2;
    let first = cycle.iter().position(|&node| node == 0).unwrap_or(0);
    cycle.rotate_left(first);
    if cycle[1] != count {
        cycle[1..].reverse();
    }
    let join = |pair: &[usize]| match pair[0] + count == pair[1] {
        true => Ok(pair[0]),
        false => Err(Error::Invalid(format!(
            "the tour uses a forbidden edge: it does not pass from node {} straight to node {}",
            pair[0] % count + 1,
            pair[0] % count + count + 1
        ))),
    };
    cycle.chunks_exact(2).map(join).collect()
}
