//! Approximation algorithms and heuristics, one to a file.

pub(crate) mod best_of_many;
pub(crate) mod double_tree;
pub(crate) mod far_ends;
pub(crate) mod graphic;
pub(crate) mod hoogeveen;
pub(crate) mod local_search;
pub(crate) mod long_edges;
pub(crate) mod max_entropy;
pub(crate) mod one_matching;
pub(crate) mod paper;
pub(crate) mod quick;
mod rounding;
pub(crate) mod start;
pub(crate) mod ties;

#[cfg(test)]
pub(crate) mod proofs;
#[cfg(test)]
mod tests;
