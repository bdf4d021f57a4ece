//! The numeric options of the algorithms, as an experiment sets them.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{Algorithm, Options};

/// The one number that an algorithm takes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Tuning {
    Gap(f64),
    Effort(f64),
    Epsilon(f64),
    Samples(usize),
}

impl Tuning {
    /// The key in an experiment file, and the name of the algorithm that takes it.
    pub(super) fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Gap(_) => ("gap", "exact"),
            Self::Effort(_) => ("effort", "local-search"),
            Self::Epsilon(_) => ("epsilon", "long-edges"),
            Self::Samples(_) => ("samples", "max-entropy"),
        }
    }

    pub(super) fn is_for(self, algorithm: Algorithm) -> bool {
        algorithm.to_string() == self.names().1
    }

    pub(in crate::lab) fn set_in(self, options: Options) -> Options {
        match self {
            Self::Gap(gap) => Options { gap, ..options },
            Self::Effort(effort) => Options { effort, ..options },
            Self::Epsilon(epsilon) => Options { epsilon, ..options },
            Self::Samples(samples) => Options { samples, ..options },
        }
    }

    /// `None` for a default, so that to state one repeats no run.
    pub(super) fn unless_default(self) -> Option<Self> {
        let Options { gap, effort, epsilon, samples, .. } = Options::default();
        let defaults =
            [Self::Gap(gap), Self::Effort(effort), Self::Epsilon(epsilon), Self::Samples(samples)];
        (!defaults.contains(&self)).then_some(self)
    }

    /// The values of the keys `gap`, `effort` and `epsilon`, and of `samples`.
    pub(super) fn listed(reals: [&Option<Vec<f64>>; 3], samples: &Option<Vec<usize>>) -> Vec<Self> {
        let kinds = [Self::Gap, Self::Effort, Self::Epsilon].into_iter().zip(reals);
        let reals = kinds.flat_map(|(kind, values)| values.iter().flatten().copied().map(kind));
        reals.chain(samples.iter().flatten().copied().map(Self::Samples)).collect_vec()
    }
}

impl std::fmt::Display for Tuning {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let key = self.names().0;
        match self {
            Self::Gap(value) | Self::Effort(value) | Self::Epsilon(value) => {
                write!(f, "{key}={value}")
            }
            Self::Samples(count) => write!(f, "{key}={count}"),
        }
    }
}
