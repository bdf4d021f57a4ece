//! Routes A: the cheapest forest, and one matching that pairs its odd destinations or sends them to
//! depots. They cost at most 3/2 LP + Δ/4 with tickets, and 3/2 LP + λΔ₀ with a free end.

use std::iter::repeat_n;

use itertools::Itertools;

use super::walks;
use crate::ears::joins::odd_vertices;
use crate::forest::Forest;
use crate::graph::{Edge, Vertex, cheapest_matching_with, edge};
use crate::model::Nearby;
use crate::parts::completion::Completion;
use crate::{Cost, Instance, Result, Role, Stop};

/// What becomes of each odd destination.
#[derive(Default)]
pub(super) struct Mending {
    pub(super) odd: Vec<Vertex>,
    /// To another, or to its nearest depot.
    pub(super) edges: Vec<Edge>,
    /// To a depot at half the price, as (destination, depot). No depot has two.
    pub(super) tickets: Vec<Edge>,
    /// Nowhere, for nothing.
    pub(super) free_end: Option<Vertex>,
}

/// What is matched besides the odd destinations.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extra {
    /// Stands for the nearest depot.
    Slot,
    FreeEnd,
    Ticket(Vertex),
    /// Keeps one ticket or slot unused, so that no more are used than there are slots.
    Sink,
}

pub(super) fn with_tickets(
    instance: &Instance,
    forest: &Forest,
    stop: &Stop,
) -> Result<Completion> {
    Ok(walks::along(instance, forest, mending_with_tickets(instance, forest, stop)?))
}

pub(super) fn with_a_free_end(
    instance: &Instance,
    forest: &Forest,
    stop: &Stop,
) -> Result<Completion> {
    Ok(walks::along(instance, forest, mending_with_a_free_end(instance, forest, stop)?))
}

pub(super) fn mending_with_tickets(
    instance: &Instance,
    forest: &Forest,
    stop: &Stop,
) -> Result<Mending> {
    let tickets = instance.depots().iter().map(|&depot| Extra::Ticket(depot));
    let slots = repeat_n(Extra::Slot, most_sent(instance, forest));
    let extras = tickets.chain(slots).chain(repeat_n(Extra::Sink, instance.k()));
    cheapest_mending(instance, forest, &extras.collect_vec(), stop)
}

pub(super) fn mending_with_a_free_end(
    instance: &Instance,
    forest: &Forest,
    stop: &Stop,
) -> Result<Mending> {
    let slots = repeat_n(Extra::Slot, most_sent(instance, forest) - 1);
    cheapest_mending(instance, forest, &slots.chain([Extra::FreeEnd]).collect_vec(), stop)
}

/// j = 2p - q, where the forest has q edges at depots.
pub(super) fn most_sent(instance: &Instance, forest: &Forest) -> usize {
    let ends = forest.edges.iter().flat_map(|&(u, v)| [u, v]);
    2 * instance.salesmen() - ends.filter(|&v| instance.role(v) == Role::Depot).count()
}

fn cheapest_mending(
    instance: &Instance,
    forest: &Forest,
    extras: &[Extra],
    stop: &Stop,
) -> Result<Mending> {
    let mut odd = odd_vertices(instance.vertex_count(), &forest.edges);
    odd.retain(|&v| instance.role(v) == Role::Destination);
    let depots = Nearby::among(instance, instance.depots().iter().copied());
    let nearest = odd.iter().map(|&w| stop.check().map(|()| depots.nearest(w, 1)[0]));
    let nearest: Vec<Vertex> = nearest.try_collect()?;

    // With tickets all prices are in halves.
    let full = if extras.contains(&Extra::Sink) { 2 } else { 1 };
    let to_slot = |i: usize| full * instance.cost(odd[i], nearest[i]);
    let in_pairs: Cost = odd.iter().tuples().map(|(&u, &v)| full * instance.cost(u, v)).sum();
    let barred = in_pairs + (0..odd.len()).next_back().map_or(0, to_slot) + 1;
    let extra = |i: usize| i.checked_sub(odd.len()).map(|index| extras[index]);
    let price = |i: usize, j: usize| match (extra(i), extra(j)) {
        (_, None) => full * instance.cost(odd[i], odd[j]),
        (None, Some(Extra::Slot)) => to_slot(i),
        (None, Some(Extra::Ticket(depot))) => instance.cost(odd[i], depot),
        (None | Some(Extra::Sink), Some(Extra::Sink)) => barred,
        (None, Some(Extra::FreeEnd)) | (Some(_), Some(_)) => 0,
    };
    let space = Nearby::among(instance, odd.iter().copied());
    let symmetric = |i: usize, j: usize| price(i.min(j), i.max(j));
    let matching = cheapest_matching_with(space.space(), extras.len(), 0, symmetric, stop)?;

    let mut mending = Mending::default();
    for (i, j) in matching.into_iter().map(|(i, j)| edge(i, j)).filter(|&(i, _)| i < odd.len()) {
        match extra(j) {
            None => mending.edges.push((odd[i], odd[j])),
            Some(Extra::Slot) => mending.edges.push((odd[i], nearest[i])),
            Some(Extra::Ticket(depot)) => mending.tickets.push((odd[i], depot)),
            Some(Extra::FreeEnd) => mending.free_end = Some(odd[i]),
            Some(Extra::Sink) => unreachable!("that pair costs more than a whole mending"),
        }
    }
    Ok(Mending { odd, ..mending })
}
