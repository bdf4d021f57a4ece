//! The cheapest sound choice so far. It bounds the search even if no routes could be made of it.

use super::model::{Choice, Model};
use super::skeleton::Skeleton;
use super::walks;
use crate::exact::incumbent::Incumbent;
use crate::{Cost, Result};

pub(super) struct Best<'a> {
    incumbent: &'a Incumbent<'a>,
    /// What the incumbent's costs have more than the model's, in every solution.
    toll: Cost,
    skeleton: &'a Skeleton,
    model: &'a Model,
    cost: Cost,
    nodes: u64,
}

impl<'a> Best<'a> {
    pub(super) fn new(
        incumbent: &'a Incumbent<'a>,
        toll: Cost,
        skeleton: &'a Skeleton,
        model: &'a Model,
    ) -> Self {
        Self { incumbent, toll, skeleton, model, cost: Cost::MAX, nodes: 0 }
    }

    /// Choices that cost this much or more are of no interest.
    pub(super) fn cutoff(&self) -> Cost {
        (self.incumbent.cutoff() - self.toll).min(self.cost)
    }

    /// The greatest cost of a choice that is of interest.
    pub(super) fn below_cutoff(&self) -> Cost {
        self.incumbent.below(self.cutoff() + self.toll) - self.toll
    }

    pub(super) fn rounded(&self, bound: Cost) -> Cost {
        self.incumbent.rounded(bound + self.toll) - self.toll
    }

    pub(super) fn nodes(&self) -> u64 {
        self.nodes
    }

    pub(super) fn count_node(&mut self) {
        self.nodes += 1;
        self.incumbent.count_node();
    }

    /// Records that no choice of interest costs less than `bound`.
    pub(super) fn raise_dual_bound(&self, bound: Cost) {
        self.incumbent.raise_dual_bound(bound.min(self.cost).saturating_add(self.toll));
    }

    pub(super) fn offer(&mut self, choices: &[Choice]) -> Result<()> {
        self.cost = self.cost.min(self.model.cost_with(choices));
        match walks::routes(self.incumbent.instance, self.skeleton, self.model, choices) {
            Some(paths) => self.incumbent.offer(paths),
            None => Ok(()),
        }
    }
}
