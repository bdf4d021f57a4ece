//! The list of algorithms.

use serde::{Deserialize, Serialize};

use crate::approx::{
    best_of_many, double_tree, far_ends, graphic, hoogeveen, local_search, long_edges, max_entropy,
    one_matching, paper,
};
use crate::bounds::{MOST_FOR_FOREST, MOST_FOR_GRAPH_DISTANCES, MOST_FOR_LP};
use crate::exact::{self, milp};
use crate::{Counts, Error, Instance, Options, Problem, Result, Solution};

/// The roundings of the LP keep dense matrices over its fractional edges.
const MOST_FOR_ROUNDING: usize = 5_000;
const MOST_FOR_MILP: usize = 1_000;

/// A way to find routes. Most work on all three problems: see [`why_inapplicable`](Self::why_inapplicable).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Algorithm {
    /// The cheapest forest, doubled. Within 2 of the optimum.
    DoubleTree,
    /// Tree and optimal matching.
    Hoogeveen,
    /// The algorithm of the problem's paper.
    Paper,
    /// Lin-Kernighan style search from `hoogeveen`: the best routes in practice without a proof.
    LocalSearch,
    /// The papers' integer program, as a plain cross-check.
    Milp,
    /// Branch-and-cut, which proves its routes optimal.
    Exact,
    /// One matching across all trees. Proven below 2 for any number of depots.
    OneMatching,
    /// Branches on long edges. Proven within 5/3 + epsilon on mdthpp and 3/2 + epsilon on gmdhpp.
    LongEdges,
    /// The LP's optimum as a mixture of forests; the best of them after one matching.
    BestOfMany,
    /// The best of random spanning trees that follow the LP with the greatest entropy.
    MaxEntropy,
    /// The cheaper of two kinds of routes. Proven within 8/5 on gmdhpp, for any number of depots.
    FarEnds,
}

impl Algorithm {
    /// The ratio that the literature states for this algorithm here, whether or not its proof holds.
    ///
    /// It is for the default options. What is proved is [`Solution::guarantee`]. The additive
    /// term of `paper` on `kgptsp` is turned into a ratio by the optimum being at least n - k.
    pub fn claimed_ratio(self, instance: &Instance) -> Option<f64> {
        Some(match (self, instance.problem()) {
            (Self::Milp | Self::Exact, _) => 1.0,
            (Self::LocalSearch | Self::MaxEntropy, _) | (Self::LongEdges, Problem::Kgptsp) => {
                return None;
            }
            (Self::FarEnds, Problem::Gmdhpp) => far_ends::ratio(instance),
            (Self::FarEnds, Problem::Mdthpp | Problem::Kgptsp) => return None,
            (Self::OneMatching, _) => one_matching::ratio(instance),
            (Self::BestOfMany, _) => best_of_many::ratio(instance),
            (Self::LongEdges, Problem::Mdthpp | Problem::Gmdhpp) => {
                long_edges::ratio(instance, Options::default().epsilon)
            }
            (Self::Hoogeveen, Problem::Kgptsp) => graphic::HOOGEVEEN_RATIO,
            (Self::Paper, Problem::Kgptsp) => graphic::paper_ratio(instance),
            (Self::Paper, problem @ (Problem::Mdthpp | Problem::Gmdhpp)) => {
                hoogeveen::one_path_ratio(problem)
            }
            (Self::Hoogeveen, Problem::Mdthpp | Problem::Gmdhpp) => hoogeveen::ratio(instance),
            (Self::DoubleTree, _) => 2.0,
        })
    }

    /// Why the algorithm cannot run on this kind of instance, and what can. `None` if it applies.
    pub fn why_inapplicable(self, instance: &Instance) -> Option<String> {
        let reason = match (self, instance.problem()) {
            (Self::LongEdges, Problem::Kgptsp) => {
                "kgptsp, whose edges all have one length: use one-matching, or paper"
            }
            (Self::FarEnds, Problem::Mdthpp) => {
                "mdthpp, whose routes end at terminals: use long-edges, or one-matching"
            }
            (Self::FarEnds, Problem::Kgptsp) => "kgptsp, which has no depots: use hoogeveen",
            (Self::MaxEntropy, _) if !max_entropy::applies_to(instance) => {
                "several salesmen, except in gmdhpp with one for every depot, since only then are \
                 the forests spanning trees: use best-of-many"
            }
            _ => return None,
        };
        Some(format!("{self} does not apply to {reason}"))
    }

    /// The warning for [`Options::start`] where it does not apply. `None` stands for a user's algorithm.
    pub fn idle_start(algorithm: Option<Self>) -> Option<&'static str> {
        let takes_start = matches!(algorithm, Some(Self::Exact | Self::LocalSearch));
        (!takes_start).then_some("--start matters only to exact and local-search")
    }

    /// Whether its solutions have [`steps`](Solution::steps), unless it is stopped early.
    pub fn has_steps(self, instance: &Instance) -> bool {
        match self {
            Self::LocalSearch | Self::Milp | Self::Exact => false,
            Self::Paper => !instance.problem().has_walks(),
            Self::DoubleTree
            | Self::Hoogeveen
            | Self::OneMatching
            | Self::LongEdges
            | Self::BestOfMany
            | Self::MaxEntropy
            | Self::FarEnds => true,
        }
    }

    /// The most vertices that it takes, and what to do with more.
    fn size_limit(self, instance: &Instance) -> (usize, &'static str) {
        let on_graph = instance.sites().costs().edges().is_some();
        match self {
            Self::Milp => (MOST_FOR_MILP, "use exact, or local-search"),
            Self::Paper | Self::Exact => (MOST_FOR_LP, "use hoogeveen, or local-search"),
            Self::BestOfMany | Self::MaxEntropy => {
                (MOST_FOR_ROUNDING, "use one-matching, or long-edges")
            }
            _ if on_graph => (MOST_FOR_GRAPH_DISTANCES, "use a smaller graph"),
            _ => (MOST_FOR_FOREST, "use a smaller instance"),
        }
    }
}

/// Runs an algorithm. The routes have passed [`check`](crate::check).
///
/// # Errors
/// [`Error::Input`] if the options fail [`Options::check`] or the algorithm
/// [does not apply](Algorithm::why_inapplicable), and [`Error::TooLarge`] past its limit on size.
/// Running out of time is no error: see [`Status::TimeLimit`](crate::Status::TimeLimit).
pub fn solve(instance: &Instance, algorithm: Algorithm, options: &Options) -> Result<Solution> {
    options.check()?;
    if let Some(reason) = algorithm.why_inapplicable(instance) {
        return Err(Error::Input(reason));
    }
    let (most, advice) = algorithm.size_limit(instance);
    instance.check_size(&algorithm.to_string(), most, advice)?;
    let (solution, counts) = Counts::during(|| match (algorithm, instance.problem()) {
        (Algorithm::DoubleTree, _) => double_tree::solve(instance, options),
        (Algorithm::Hoogeveen, Problem::Kgptsp) => graphic::hoogeveen(instance, options),
        (Algorithm::Hoogeveen, Problem::Mdthpp | Problem::Gmdhpp) => {
            hoogeveen::solve(instance, options)
        }
        (Algorithm::Paper, Problem::Kgptsp) => graphic::paper(instance, options),
        (Algorithm::Paper, Problem::Mdthpp | Problem::Gmdhpp) => paper::solve(instance, options),
        (Algorithm::OneMatching, _) => one_matching::solve(instance, options),
        (Algorithm::LongEdges, _) => long_edges::solve(instance, options),
        (Algorithm::BestOfMany, _) => best_of_many::solve(instance, options),
        (Algorithm::MaxEntropy, _) => max_entropy::solve(instance, options),
        (Algorithm::FarEnds, _) => far_ends::solve(instance, options),
        (Algorithm::LocalSearch, _) => local_search::solve(instance, options),
        (Algorithm::Exact, _) => exact::solve(instance, options),
        (Algorithm::Milp, _) => milp::solve(instance, options),
    });
    let solution = solution?.with_counts(counts);
    match solution.lower_bound() {
        Some(bound) if bound > solution.cost() => Err(Error::Failed(format!(
            "{algorithm} claims the lower bound {bound}, but found routes of cost {}",
            solution.cost()
        ))),
        _ => Ok(solution),
    }
}
