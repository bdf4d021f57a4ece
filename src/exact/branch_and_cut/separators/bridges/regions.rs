//! Where in a bank's core the LP is surest that routes end.
//!
//! The *doubt* of a region is the number of times that routes leave it: its pieces of routes, less
//! those that end there. Without doubt, a route ends in it.

use itertools::Itertools;

use super::LEAST_SHORTFALL;
use crate::graph::{FlowNetwork, Vertex};
use crate::lp::{Network, Subtree, Support};

/// The most depots in a core. With more, some end is nearly always in doubt.
const MOST_REGIONS: usize = 16;
/// An end of this size starts a region of its own. Less tries more flows.
const LEAST_END: f64 = 0.05;

pub(super) struct Regions {
    /// Each with its doubt, the surest first.
    candidates: Vec<(f64, Vec<Vertex>)>,
    /// Disjoint ones, one for each depot, or none.
    chosen: Vec<usize>,
    /// The place in `chosen` of the region that holds each vertex.
    owner: Vec<Option<usize>>,
}

impl Regions {
    pub(super) fn new(
        network: &Network,
        subtrees: &[Subtree],
        core: &[Vertex],
        x: &Support,
    ) -> Self {
        let wanted = network.census(core.iter().copied()).depots as usize;
        let mut candidates = Vec::new();
        if wanted <= MOST_REGIONS {
            candidates = likely_regions(network, subtrees, core, x);
        }
        candidates.sort_by_key(|(doubt, region)| ((doubt / LEAST_SHORTFALL) as i64, region.len()));
        let (mut chosen, mut owner) = (Vec::new(), vec![None; network.vertex_count()]);
        for (index, (_, region)) in candidates.iter().enumerate() {
            if chosen.len() < wanted && region.iter().all(|&v| owner[v].is_none()) {
                region.iter().for_each(|&v| owner[v] = Some(chosen.len()));
                chosen.push(index);
            }
        }
        chosen.truncate(if chosen.len() == wanted { wanted } else { 0 });
        Self { candidates, chosen, owner }
    }

    /// That of the best choice, or 1 if there is none.
    pub(super) fn least_doubt(&self) -> f64 {
        let doubts = self.chosen.iter().map(|&index| self.candidates[index].0);
        doubts.sum1().unwrap_or(1.0)
    }

    /// The best choice, and those that differ from it in one region, as far as their doubt is low.
    pub(super) fn choices(&self, is_low: impl Fn(f64) -> bool) -> Vec<Vec<&[Vertex]>> {
        let best = self.chosen.iter().map(|&index| &self.candidates[index].1[..]).collect_vec();
        let mut choices = Vec::new();
        for (doubt, region) in &self.candidates {
            let overlapped = region.iter().filter_map(|&v| self.owner[v]).dedup().exactly_one();
            let Ok(place) = overlapped else { continue };
            if is_low(self.least_doubt() + doubt - self.candidates[self.chosen[place]].0) {
                let mut choice = best.clone();
                choice[place] = region;
                choices.push(choice);
            }
        }
        choices
    }
}

/// Idle depots, subtrees without depots, and the surest region around each end.
fn likely_regions(
    network: &Network,
    subtrees: &[Subtree],
    core: &[Vertex],
    x: &Support,
) -> Vec<(f64, Vec<Vertex>)> {
    let (root, mut is_open) =
        (network.instance.vertex_count(), vec![false; network.vertex_count()]);
    core.iter().for_each(|&v| is_open[v] = true);
    let ends = x.at(root).iter().filter(|&&(v, share)| is_open[v] && share > LEAST_END);
    let (stops, idle): (Vec<_>, Vec<_>) = ends.partition(|&&(v, _)| network.is_destination(v));
    let mut found = idle.iter().map(|&(depot, share)| (1.0 - share, vec![depot])).collect_vec();

    for Subtree { vertices, census, crossing, ends } in subtrees {
        let doubt = (crossing - ends) / 2.0;
        if census.depots == 0 && doubt < 1.0 && vertices.iter().all(|&v| is_open[v]) {
            found.push((doubt, vertices.to_vec()));
        }
    }
    // With the root on the inside, a cut pays for the ends that it leaves out.
    network.instance.depots().iter().for_each(|&depot| is_open[depot] = false);
    let edges = x.edges.iter().filter(|&&((u, v), _)| v != root || is_open[u]);
    let mut flows = FlowNetwork::new(root + 1, edges.map(|&((u, v), value)| (u, v, value)));
    for (seed, _) in stops {
        let side = flows.cut_around(&[seed, root], |v| !is_open[v] && v != root, f64::INFINITY);
        let region = piece_around(seed, &side.unwrap_or_default(), root, x);
        let links = region.iter().flat_map(|&v| x.at(v));
        let leaving = links.filter(|(w, _)| region.binary_search(w).is_err());
        let twice: f64 = leaving.map(|&(w, value)| if w == root { -value } else { value }).sum();
        found.push((twice / 2.0, region));
    }
    found
}

/// The vertices of `side` that x joins to `seed` without the root, in increasing order.
fn piece_around(seed: Vertex, side: &[Vertex], root: Vertex, x: &Support) -> Vec<Vertex> {
    let mut is_new = vec![false; root + 1];
    side.iter().for_each(|&v| is_new[v] = v != root && v != seed);
    let (mut piece, mut next) = (vec![seed], 0);
    while let Some(&u) = piece.get(next) {
        next += 1;
        piece.extend(x.at(u).iter().map(|&(v, _)| v).filter(|&v| std::mem::take(&mut is_new[v])));
    }
    piece.sort_unstable();
    piece
}
