//! Routes B: a forest that is rewarded for ends far from the depots, and walked twice but for the
//! way to each end. They cost at most 2 LP - Δ.

use itertools::{Itertools, iproduct};

use crate::forest::{Forest, taking_turns};
use crate::graph::{Contraction, Edge, Ends, Vertex, cheapest_common_base_in, edge};
use crate::model::Nearby;
use crate::parts::completion::Completion;
use crate::{Cost, Instance, MAX_COST, Result, Role, Stop};

/// The edges at each vertex that the matroid intersection starts with. Fewer mean more rounds.
const NEIGHBOURS: usize = 6;
/// The same for the destinations that each depot takes, and for the ends of each salesman.
const TURNS: usize = 3;

/// `prices` has π for each depot, in their order. One matching is never worse than doubling.
pub(super) fn routes(instance: &Instance, prices: &[Cost], stop: &Stop) -> Result<Completion> {
    let (forest, _) = ended_forest(instance, &rewards(instance, prices, stop)?, stop)?;
    Completion::of(instance, &forest, stop)
}

/// φ for each vertex: the least cost to a depot, with its price.
pub(super) fn rewards(instance: &Instance, prices: &[Cost], stop: &Stop) -> Result<Vec<Cost>> {
    let mut price_of = vec![0; instance.vertex_count()];
    instance.depots().iter().zip(prices).for_each(|(&depot, &price)| price_of[depot] = price);
    let depots = Nearby::among(instance, instance.depots().iter().copied());
    let mut rewards = vec![0; instance.vertex_count()];
    for &v in instance.destinations() {
        stop.check()?;
        let with_price = |depot: Vertex| instance.cost(v, depot) + price_of[depot];
        rewards[v] = with_price(depots.lightest(v, 1, |depot| Some(with_price(depot)))[0]);
    }
    Ok(rewards)
}

/// At most p trees, each with one edge at a depot of its own and one end, with the least 2c(F) less
/// the rewards of the ends. It gives the forest and the ends.
///
/// Each depot gets a terminal. The first p terminals can be joined to a destination, which marks
/// an end, and any to a depot, which is then idle. A toll on every edge at a depot or terminal
/// leaves each just one. The answer is a tree with the depots contracted, and with the terminals.
pub(super) fn ended_forest(
    instance: &Instance,
    rewards: &[Cost],
    stop: &Stop,
) -> Result<(Forest, Vec<Vertex>)> {
    let (count, depots, p) = (instance.vertex_count(), instance.depots(), instance.salesmen());
    let terminals = (count..count + depots.len()).collect_vec();
    let destinations = Nearby::among(instance, instance.destinations().iter().copied());
    let members = destinations.members();

    let mut candidates = destinations.spanning_tree(stop)?;
    candidates.push((depots[0], members[0]));
    let one_forest: Cost = candidates.iter().map(|&(u, v)| instance.cost(u, v)).sum();
    let greatest_reward = rewards.iter().copied().max().unwrap_or(0);
    let toll = 2 * one_forest + (p as Cost + 1) * greatest_reward + 1;
    let role = |v: Vertex| if v < count { instance.role(v) } else { Role::Terminal };
    let weight = |u: Vertex, v: Vertex| {
        let (u, v) = edge(u, v);
        let weight = match (role(u), role(v)) {
            (Role::Destination, Role::Destination) => 2 * instance.cost(u, v),
            (Role::Destination, Role::Terminal) if v < count + p => toll - rewards[u],
            (Role::Depot, Role::Terminal) => 2 * toll,
            (Role::Depot, Role::Depot) | (_, Role::Terminal) => return None,
            _ => 2 * instance.cost(u, v) + toll,
        };
        Some(i128::from(weight))
    };

    // Whichever depots are idle, these pairs give each a terminal that marks no end.
    candidates.extend(depots.iter().copied().zip(terminals.iter().copied()));
    candidates.extend(iproduct!(depots[..p].iter().copied(), terminals[p..].iter().copied()));
    let farthest =
        members.iter().copied().k_largest_by_key(TURNS * p, |&v| rewards[v]).collect_vec();
    let ends = farthest.iter().copied().cycle().take(TURNS * p);
    candidates.extend(ends.zip(terminals[..p].iter().copied().cycle()));
    let cost = |u: Vertex, v: Vertex| i128::from(instance.cost(u, v));
    candidates.extend(taking_turns(depots, TURNS, &destinations, cost, stop)?);
    for u in instance.vertices() {
        stop.check()?;
        candidates.extend(destinations.nearest(u, NEIGHBOURS).into_iter().map(|v| (u, v)));
    }

    // A terminal stands nowhere, so its penalty must make up for any distance.
    let penalty = |v: Vertex| match role(v) {
        Role::Destination => 0,
        Role::Depot => toll,
        Role::Terminal => -4 * MAX_COST,
    };
    let penalties = (0..count + depots.len()).map(penalty).collect_vec();
    let origin = |u: Vertex| destinations.origin(if u < count { u } else { depots[0] });
    let ends = Ends {
        space: destinations.space(),
        members,
        origin: &origin,
        scale: 2,
        penalties: &penalties,
    };
    let matroids = [depots, &terminals].map(|group| Contraction::of(penalties.len(), group));
    let candidates = candidates.into_iter().map(|(u, v)| edge(u, v)).collect();
    let base = cheapest_common_base_in(&ends, &matroids, candidates, weight, stop)?;

    let (edges, at_terminals): (Vec<Edge>, Vec<Edge>) = base.iter().partition(|&&(_, v)| v < count);
    let marked = at_terminals.into_iter().map(|(u, _)| u);
    Ok((Forest { edges }, marked.filter(|&u| role(u) == Role::Destination).collect()))
}
