//! What all costs at a vertex have in common, such as a service time. It hides the graph, since no
//! detour through the vertex is then as cheap as the direct edge.

use crate::graph::Vertex;
use crate::model::CostSource;
use crate::{Cost, Costs, Instance, Stop};

/// The times that one end of the cheapest detour is sought for the other. More seldom find a cheaper.
const TURNS: usize = 3;
/// The matrix is copied, which for more would take long and 200 MB.
const MOST_SITES: usize = 5000;

pub(super) struct Untolled {
    pub(super) instance: Instance,
    /// Every solution costs so much more in the given instance.
    pub(super) total: Cost,
}

impl Untolled {
    /// `None` if there are no tolls. Any tolls would keep the optimal routes, so they may be guessed.
    pub(super) fn of(instance: &Instance, stop: &Stop) -> Option<Self> {
        let costs = instance.sites().costs();
        let (CostSource::Matrix(_), count @ 3..=MOST_SITES) =
            (costs.source(), costs.vertex_count())
        else {
            return None;
        };
        // An edge pays half the toll of each end.
        let mut tolls = Vec::with_capacity(count);
        for v in 0..count {
            stop.check().ok()?;
            tolls.push(least_detour(costs, v).max(0));
        }
        let total = if instance.problem().has_terminals() {
            // With tolls of one parity all costs stay whole.
            let parity = Cost::from(2 * tolls.iter().filter(|&toll| toll % 2 == 1).count() > count);
            tolls.iter_mut().for_each(|toll| *toll -= (*toll + parity) % 2);
            let paid = |v: Vertex| tolls[instance.site(v)] * instance.degree_limit(v) as Cost;
            instance.vertices().map(paid).sum::<Cost>() / 2
        } else {
            // Where ends are free only the number of edges is fixed, so the tolls must be equal.
            let least = tolls.iter().copied().min()?;
            tolls.fill(least);
            least * instance.solution_edge_count() as Cost
        };
        // A copy has no cost to its own site, and so could not pay.
        let is_copy_of_a_destination =
            |v: Vertex| v >= count && instance.is_edge(v, instance.site(v));
        if total <= 0 || instance.vertices().any(is_copy_of_a_destination) {
            return None;
        }
        let costs =
            Costs::from_fn(count, |u, v| costs.get(u, v) - (tolls[u] + tolls[v]) / 2).ok()?;
        let instance = Instance::sharing_places(instance.name(), costs, instance.roles().clone());
        Some(Self { instance: instance.ok()?, total })
    }
}

/// What the cheapest detour through `via` adds to the direct edge, or seldom a little more.
fn least_detour(costs: &Costs, via: Vertex) -> Cost {
    let others = || (0..costs.vertex_count()).filter(move |&v| v != via);
    let (mut least, mut a) = (0, others().min_by_key(|&v| costs.get(via, v)).expect("three sites"));
    for _ in 0..TURNS {
        let added = |b: Vertex| (costs.get(via, a) + costs.get(via, b) - costs.get(a, b), b);
        (least, a) = others().filter(|&b| b != a).map(added).min().expect("three sites");
    }
    least
}
