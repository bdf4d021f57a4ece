//! Approximation algorithms and heuristics.

pub(crate) mod graphic;
