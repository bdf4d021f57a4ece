//! From a forest and its mending to at most p walks: Lemma 1 of `docs/far-ends.md`.

use itertools::Itertools;

use super::routes_a::Mending;
use crate::ears::joins::odd_vertices;
use crate::forest::Forest;
use crate::graph::{Edge, UnusedEdges, Vertex};
use crate::parts::completion::Completion;
use crate::{Cost, Instance, Role, Route};

pub(super) fn along(instance: &Instance, forest: &Forest, mending: Mending) -> Completion {
    let Mending { odd, mut edges, tickets, free_end } = mending;
    let count = instance.vertex_count();
    let plain = [&forest.edges[..], &edges].concat();
    let mut arcs = directed(count, plain, &tickets, free_end);

    // An arc into the vertex that stands for a ticket points into its depot.
    let ticket_of = |v: Vertex| tickets.get(v.checked_sub(count)?).copied();
    let kept = |arcs: &[Edge]| {
        arcs.iter()
            .filter_map(|&(tail, head)| ticket_of(tail).filter(|&(w, _)| w == head))
            .collect_vec()
    };
    let cost = |edges: &[Edge]| edges.iter().map(|&(u, v)| instance.cost(u, v)).sum::<Cost>();
    let must_reverse = match free_end {
        Some(end) => !arcs.contains(&(end, count)),
        None => 2 * cost(&kept(&arcs)) > cost(&tickets),
    };
    if must_reverse {
        arcs.iter_mut().for_each(|arc| *arc = (arc.1, arc.0));
    }
    let used_tickets = kept(&arcs);
    arcs.retain(|&(tail, head)| tail < count && head < count);
    arcs.extend(used_tickets.iter().map(|&(w, depot)| (depot, w)));
    edges.extend(used_tickets);
    Completion::along(instance, forest, odd, edges, &walks(instance, &arcs))
}

/// The edges along Euler tours, after a hub has made all degrees even. The ticket or free end `i`
/// is the vertex `count + i`, which lies on the edge to its depot unless that would make the depot odd.
fn directed(
    count: usize,
    mut edges: Vec<Edge>,
    tickets: &[Edge],
    free_end: Option<Vertex>,
) -> Vec<Edge> {
    let odd = odd_vertices(count, &edges);
    for (&(w, depot), ticket) in tickets.iter().zip(count..) {
        edges.push((w, ticket));
        edges.extend(odd.binary_search(&depot).is_ok().then_some((ticket, depot)));
    }
    edges.extend(free_end.map(|end| (end, count)));
    let hub = count + tickets.len() + 1;
    edges.extend(odd_vertices(hub, &edges).into_iter().map(|v| (v, hub)));
    let mut unused = UnusedEdges::new(hub + 1, edges.into_iter());
    let tours = (0..count).map(|v| unused.spliced_into(vec![v]));
    tours.flat_map(|tour| tour.into_iter().tuple_windows()).collect()
}

/// No depot may have more than one arc too many out, and no destination any.
fn walks(instance: &Instance, arcs: &[Edge]) -> Vec<Route> {
    let mut excess = vec![0; instance.vertex_count()];
    for &(tail, head) in arcs {
        excess[tail] += 1;
        excess[head] -= 1;
    }
    let mut unused = UnusedEdges::directed(excess.len(), arcs);
    let (starting, others): (Vec<Vertex>, Vec<Vertex>) =
        instance.depots().iter().partition(|&&depot| excess[depot] > 0);
    let mut trails = starting.into_iter().map(|depot| unused.trail_from(depot)).collect_vec();
    // What no trail touches is a closed tour through one of these.
    trails.extend(others.into_iter().map(|depot| vec![depot]));
    let without_other_depots = |walk: Route| {
        let stops = walk.iter().filter(|&&v| instance.role(v) == Role::Destination);
        walk[..1].iter().chain(stops).copied().collect()
    };
    trails.into_iter().map(|trail| unused.spliced_into(trail)).map(without_other_depots).collect()
}
