//! The work of a run, counted instead of timed.
//!
//! Each thread keeps running totals, so that no routine needs a counter among its arguments.

use std::cell::Cell;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use strum::{EnumCount, VariantArray};

/// A kind of work. Its name in JSON is in snake case, such as `lp_solves`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[derive(strum::IntoStaticStr, strum::EnumCount, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Counter {
    /// Runs of the simplex method, with those of strong branching.
    LpSolves,
    /// The pivots of those runs.
    Pivots,
    /// Nodes of a search tree.
    Nodes,
    /// Integer programs that `milp` gave to HiGHS, whose own pivots and nodes are not counted.
    MipSolves,
    /// Steps of the local search, also where `exact` runs it.
    LocalSearchSteps,
    /// Tight edges and spent blossoms that the matching handled.
    MatchingEvents,
    /// Subtour and path-elimination rows.
    RowsModel,
    /// Rows that came back from the cut pool.
    RowsPool,
    /// Rows made by tightening those of the LP.
    RowsTightening,
    /// Blossoms, combs and other {0, 1/2}-cuts.
    RowsHalfSums,
    /// Combs with new teeth.
    RowsTeething,
    /// Path inequalities.
    RowsPaths,
    /// Local cuts.
    RowsLocal,
    /// Connectivity rows of the solver on chains.
    RowsChainEntry,
    /// Parity rows of the solver on chains.
    RowsChainParity,
    /// Bridge rows, one for each set.
    RowsBridges,
}

/// How much of each kind of work was done. On one thread, a seed always gives the same counts.
///
/// ```
/// use pathlab::generate::{Kind, Spec, generate};
/// use pathlab::{Bound, Counter, Counts, Stop};
///
/// let instance = generate(&Spec::new(Kind::Euclidean, 30))?;
/// let (_, counts) = Counts::during(|| pathlab::bound(&instance, Bound::Clp, &Stop::never()));
/// assert!(counts.get(Counter::Pivots) > 0);
/// assert_eq!(counts.get(Counter::Nodes), 0);
/// # Ok::<(), pathlab::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(from = "BTreeMap<String, u64>")]
pub struct Counts([u64; Counter::COUNT]);

thread_local! {
    static TOTALS: [Cell<u64>; Counter::COUNT] = const { [const { Cell::new(0) }; Counter::COUNT] };
}

impl Counter {
    pub(crate) fn add(self, amount: u64) {
        TOTALS.with(|totals| totals[self as usize].update(|total| total.wrapping_add(amount)));
    }
}

impl Counts {
    /// The result of `work`, and the work that the library did for it.
    pub fn during<T>(work: impl FnOnce() -> T) -> (T, Self) {
        let totals = || TOTALS.with(|totals| totals.each_ref().map(Cell::get));
        let (before, result, after) = (totals(), work(), totals());
        (result, Self(std::array::from_fn(|i| after[i].wrapping_sub(before[i]))))
    }

    /// One count.
    pub fn get(&self, counter: Counter) -> u64 {
        self.0[counter as usize]
    }

    /// Counts what another thread did as the work of this one.
    pub(crate) fn adopt(self) {
        Counter::VARIANTS.iter().for_each(|&counter| counter.add(self.get(counter)));
    }
}

impl Serialize for Counts {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(Counter::VARIANTS.iter().map(<&str>::from).zip(self.0))
    }
}

impl From<BTreeMap<String, u64>> for Counts {
    fn from(named: BTreeMap<String, u64>) -> Self {
        let count = |i: usize| named.get(<&str>::from(Counter::VARIANTS[i])).copied().unwrap_or(0);
        Self(std::array::from_fn(count))
    }
}
