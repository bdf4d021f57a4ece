//! The linear program that the bounds and the exact solver share.

mod added_rows;
mod bridge;
mod cutting_planes;
mod derived;
mod duals;
mod form;
mod highs;
mod network;
mod relaxation;
mod row;
mod scaling;
mod separation;
mod shape;
mod start;
mod support;
mod tree_cuts;

pub(crate) use added_rows::no_x_is_left;
pub(crate) use cutting_planes::{Method, Solved, solve, solve_by};
pub(crate) use duals::{Duals, EdgeSet, Fixed, ONE, round_up, to_fixed, to_float};
pub(crate) use highs::{Basis, Batch, Ending, Simplex, highs_version, solve_integer_program};
pub(crate) use network::{Census, Network, PathRows};
pub(crate) use relaxation::{Arcs, Relaxation, Snapshot};
pub(crate) use row::{Row, Sense};
pub(crate) use scaling::cost_unit;
#[cfg(test)]
pub(crate) use separation::violated_rows;
pub(crate) use shape::{Class, Place, Shape};
pub(crate) use support::{Support, TOLERANCE};
pub(crate) use tree_cuts::{Subtree, TreeCuts};
