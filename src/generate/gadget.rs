//! The reduction in Proposition 1 of Giannakos and Kheffache (2012).
//!
//! Each of k copies of a graph G gets two vertices x and y, joined to all of the copy, and two more,
//! s and t, which join x and y to one hub. For k >= 2, k walks cover the result without repeating a
//! vertex exactly if G has a Hamiltonian path. For k = 1 two paths that cover G would do as well.

use super::spec::refuse;
use super::{Spec, graphic};
use crate::{Costs, Graph, Instance, Result, Roles};

const ADDED_TO_A_COPY: usize = 4;

pub(super) fn instance(spec: &Spec) -> Result<Instance> {
    let k = spec.k.or(spec.salesmen).unwrap_or(2);
    if !(2..=spec.n).contains(&k) {
        return refuse(format!("{} needs k from 2 to n, not {k}", spec.kind));
    }
    let size = (spec.n - 1).div_ceil(k).saturating_sub(ADDED_TO_A_COPY);
    let base = graphic::graph(spec, graphic::next_size(spec, size))?;
    Instance::new("", Costs::from_graph(gadget(&base, k)?)?, Roles::Kgptsp { salesmen: k })
}

/// The copies come one after another, each followed by its s, x, y and t. The hub is last.
fn gadget(base: &Graph, k: usize) -> Result<Graph> {
    let stride = base.vertex_count() + ADDED_TO_A_COPY;
    let hub = k * stride;
    let mut edges = Vec::new();
    for first in (0..hub).step_by(stride) {
        let copy = first..first + base.vertex_count();
        let [s, x, y, t] = [0, 1, 2, 3].map(|i| copy.end + i);
        edges.extend(base.edges().iter().map(|(u, v)| (first + u, first + v)));
        edges.extend(copy.flat_map(|v| [(x, v), (y, v)]));
        edges.extend([(hub, s), (s, x), (y, t), (t, hub)]);
    }
    Graph::new(hub + 1, edges)
}
