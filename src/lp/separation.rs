//! Exact separation of the subtour and path-elimination rows, in their cut form.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::{Network, PathRows, Relaxation, Row, Support, TOLERANCE};
use crate::graph::{FlowNetwork, Vertex, components};
use crate::{Result, Role, Stop};

const UNCUTTABLE: f64 = 1e9;

/// The rows of one round list each vertex about so often at most. More trades memory for rounds.
const MOST_ROWS_PER_VERTEX: usize = 100;

impl Relaxation<'_> {
    /// The rows of the model that this LP's solution `x` violates. On arcs no path row can be.
    pub(crate) fn violated_rows(&self, x: &Support, stop: &Stop) -> Result<Vec<Row>> {
        match self.is_directed() {
            true => Ok(rows_of(subtours(&self.network, x, stop)?, &self.network, x)),
            false => violated_rows(&self.network, x, stop),
        }
    }
}

/// Violated rows of the model. There are none only if `x` satisfies all of them.
pub(crate) fn violated_rows(network: &Network, x: &Support, stop: &Stop) -> Result<Vec<Row>> {
    let mut sets = subtours(network, x, stop)?;
    match network.path_rows {
        _ if network.instance.depots().len() < 2 => {}
        PathRows::FullRank => sets.extend(unbalanced_sets(network, x, stop)?),
        PathRows::Printed => sets.extend(joined_pairs(network, x, stop)?),
    }
    Ok(rows_of(sets, network, x))
}

/// The violated rows of `sets`, the smallest first.
fn rows_of(mut sets: Vec<Vec<Vertex>>, network: &Network, x: &Support) -> Vec<Row> {
    let count = network.vertex_count();
    sets.sort_by_key(|set| set.len().min(count - set.len()));
    let rows = sets.iter().map(|set| Row::rank(network, set));
    let mut listed = 0;
    let has_room = |row: &Row| {
        listed += row.vertices().len();
        listed <= MOST_ROWS_PER_VERTEX * count
    };
    rows.filter(|row| x.violation(row) > TOLERANCE).unique().take_while(has_room).collect()
}

/// Sets with x(cut(R)) + depots + terminals < 2.
///
/// With each depot and terminal tied to the root by an edge of value 1, all other vertices have
/// degree 2, and these are the ordinary subtours.
fn subtours(network: &Network, x: &Support, stop: &Stop) -> Result<Vec<Vec<Vertex>>> {
    let root = network.instance.vertex_count();
    let mut groups: Vec<Vec<Vertex>> = (0..root).map(|v| vec![v]).collect();
    let mut links: Vec<BTreeMap<Vertex, f64>> = vec![BTreeMap::new(); root + 1];
    let ties = network.instance.depots().iter().chain(network.instance.terminals());
    for ((u, v), value) in x.edges.iter().copied().chain(ties.map(|&v| ((v, root), 1.0))) {
        *links[u].entry(v).or_default() += value;
        *links[v].entry(u).or_default() += value;
    }

    // Two groups with cuts of at most 2 and a link of at least 1 can be merged (Crowder and
    // Padberg 1980): a violated set that holds one stays violated when it takes in the other.
    let mut found = Vec::new();
    for a in 0..root {
        let heavy = |links: &BTreeMap<Vertex, f64>| {
            links
                .iter()
                .find(|&(&b, &value)| b != root && value > 1.0 - 1e-9)
                .map(|(&b, &value)| (b, value))
        };
        while let Some((b, value)) = heavy(&links[a]) {
            for (c, value) in std::mem::take(&mut links[b]) {
                links[c].remove(&b);
                if c != a {
                    *links[a].entry(c).or_default() += value;
                    *links[c].entry(a).or_default() += value;
                }
            }
            let absorbed = std::mem::take(&mut groups[b]);
            groups[a].extend(absorbed);
            if value > 1.0 + TOLERANCE {
                found.push(groups[a].clone());
            }
        }
    }

    let edges = links
        .iter()
        .enumerate()
        .flat_map(|(a, links)| links.range(a..).map(move |(&b, &value)| (a, b, value)));
    let mut flows = FlowNetwork::new(root + 1, edges);
    for a in (0..root).filter(|&a| !groups[a].is_empty()) {
        stop.check()?;
        // Every set is met at its first group, with the earlier ones outside it.
        if let Some(side) = flows.cut_below(a, |b| b < a || b == root, 2.0 - 2.0 * TOLERANCE) {
            found.push(side.iter().flat_map(|&b| &groups[b]).copied().collect());
        }
    }
    Ok(found)
}

/// The support, with a source and a sink as two more vertices.
fn flow_network(
    network: &Network,
    x: &Support,
    more: impl Iterator<Item = (Vertex, Vertex, f64)>,
) -> FlowNetwork {
    let edges = x.edges.iter().map(|&((u, v), value)| (u, v, value));
    FlowNetwork::new(network.vertex_count() + 2, edges.chain(more))
}

/// Sets with x(cut(R)) < |depots - terminals|: one flow must carry k units from D to T or the root.
fn unbalanced_sets(network: &Network, x: &Support, stop: &Stop) -> Result<Vec<Vec<Vertex>>> {
    let (instance, count) = (network.instance, network.vertex_count());
    let (source, sink) = (count, count + 1);
    let supplies = instance.depots().iter().map(|&d| (source, d, 1.0));
    let demands = instance.terminals().iter().map(|&t| (t, sink, 1.0));
    let root = network.root.map(|root| (root, sink, UNCUTTABLE));
    let mut flows = flow_network(network, x, supplies.chain(demands).chain(root));

    let mut found = Vec::new();
    for (from, to) in [(source, sink), (sink, source)] {
        stop.check()?;
        let limit = instance.k() as f64 - 2.0 * TOLERANCE;
        let Some(mut side) = flows.cut_below(from, |v| v == to, limit) else { break };
        side.retain(|&v| v < count);
        let rest = network.complement(&side);
        found.extend(pieces(network, x, &side));
        found.extend(pieces(network, x, &rest));
        found.push(side);
    }
    Ok(found)
}

/// The connected pieces of `set`, each with the root if the set has it.
fn pieces(network: &Network, x: &Support, set: &[Vertex]) -> Vec<Vec<Vertex>> {
    let mut inside = vec![false; network.vertex_count()];
    set.iter().for_each(|&v| inside[v] = !network.is_root(v));
    let edges = x.edges.iter().map(|&(e, _)| e).filter(|&(u, v)| inside[u] && inside[v]);
    let mut pieces = components(inside.len(), edges);
    pieces.retain(|piece| inside[piece[0]]);
    let root = network.root.filter(|root| set.contains(root));
    pieces.iter_mut().for_each(|piece| piece.extend(root));
    pieces
}

/// Sets with exactly two depots and x(cut(R)) + terminals < 2, and the same with the roles swapped.
///
/// One unit can flow from each depot to the others or to the terminals, unless a subtour row is
/// violated. Two depots can send theirs at once if those flows do not meet, as few do.
fn joined_pairs(network: &Network, x: &Support, stop: &Stop) -> Result<Vec<Vec<Vertex>>> {
    let (instance, sink) = (network.instance, network.vertex_count());
    let mut found = Vec::new();
    for (role, ends, opposite) in [
        (Role::Depot, instance.depots(), instance.terminals()),
        (Role::Terminal, instance.terminals(), instance.depots()),
    ] {
        let mut flows = flow_network(network, x, opposite.iter().map(|&v| (v, sink, 1.0)));
        let is_sink = |v: Vertex| v >= instance.vertex_count() || instance.role(v) == role;
        let mut passing = vec![BTreeSet::new(); instance.vertex_count()];
        for &a in ends {
            stop.check()?;
            flows.cut_below(a, is_sink, 1.0 - TOLERANCE);
            let edges = flows.used_edges().filter_map(|index| x.edges.get(index));
            for v in edges.flat_map(|&((u, v), _)| [u, v]).filter(|&v| !network.is_root(v)) {
                passing[v].insert(a);
            }
        }
        let meeting = passing.iter().flat_map(|all| all.iter().copied().array_combinations());
        for pair in meeting.collect::<BTreeSet<[Vertex; 2]>>() {
            stop.check()?;
            found.extend(flows.cut_around(&pair, is_sink, 2.0 - 2.0 * TOLERANCE));
        }
    }
    Ok(found)
}
