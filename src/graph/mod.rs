//! Graph routines that know nothing of salesmen.

pub mod ears;
mod euler;
mod simple;

pub(crate) use euler::euler_walk;
pub use simple::Graph;
pub(crate) use simple::UNREACHED;

/// A vertex: an index from 0.
pub type Vertex = usize;

/// An undirected edge, as its two ends.
pub type Edge = (Vertex, Vertex);

/// The edge between `u` and `v`, with the smaller end first.
pub(crate) fn edge(u: Vertex, v: Vertex) -> Edge {
    (u.min(v), u.max(v))
}
