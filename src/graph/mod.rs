//! Graph routines that know nothing of salesmen.

mod buckets;
pub mod ears;
mod euler;
mod flow;
mod intersection;
mod matching;
mod range_maximum;
pub(crate) mod shortest;
mod simple;
mod smallest;
mod space;
mod spanning;
mod tree;

pub(crate) use buckets::Buckets;
pub(crate) use euler::{UnusedEdges, euler_trails, euler_walk};
pub(crate) use flow::FlowNetwork;
pub(crate) use intersection::{
    Contraction, Ends, cheapest_base_among, cheapest_common_base, cheapest_common_base_in,
};
pub use matching::min_cost_matching;
pub(crate) use matching::{cheapest_matching, cheapest_matching_with};
pub(crate) use range_maximum::RangeMaximum;
pub use simple::Graph;
pub(crate) use smallest::{Smallest, listed_edges, scrambled};
pub(crate) use space::{Floor, Origin, Position, Space};
pub(crate) use spanning::spanning_tree_in;
pub(crate) use tree::{RootedTree, components, depth_first_tree};

/// A vertex: an index from 0.
pub type Vertex = usize;

/// An undirected edge, as its two ends.
pub type Edge = (Vertex, Vertex);

/// The edge between `u` and `v`, with the smaller end first.
pub(crate) fn edge(u: Vertex, v: Vertex) -> Edge {
    (u.min(v), u.max(v))
}
