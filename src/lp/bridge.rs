//! The rows of a bridge. `docs/exact.md` has the proof.
//!
//! Take sets that all hold the same depots and terminals, as many of one as of the other. A set
//! whose rank row is tight is then not crossed at all, and that can be so for one of them only. So
//! each set has a *border row*, its rank row less 1, and only one of those may be let off.
//!
//! With free ends, the sets hold a common core. All their border rows are let off if a route from
//! a depot of the core ends outside it, which *region rows* make the LP pay for.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Fixed, Network, Row, Sense};
use crate::graph::Vertex;

/// What the sets of one bridge have in common, in increasing order: their depots and terminals, or
/// with free ends their core.
pub(super) type Bank = Arc<[Vertex]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Border,
    Regions,
    /// The LP's row that lets only one border row off. It has no edges.
    Limit,
}

impl Row {
    /// The border row of `set`, which holds `core`. `None` unless both have the same depots and
    /// terminals, at least one of each and equally many, or with free ends at least one depot.
    pub(crate) fn border(network: &Network, core: &[Vertex], set: &[Vertex]) -> Option<Self> {
        let of = |side: &[Vertex]| network.census(side.iter().copied());
        let (census, sorted) = (of(set), set.iter().copied().sorted_unstable().collect_vec());
        let is_around_core = core.iter().all(|v| sorted.binary_search(v).is_ok())
            && (of(core).depots, of(core).terminals) == (census.depots, census.terminals);
        let is_balanced = match network.root {
            Some(root) => !set.contains(&root),
            None => census.depots == census.terminals && census.depots < network.whole.depots,
        };
        (is_around_core && is_balanced && census.depots > 0).then_some(())?;

        let in_bank = |&v: &Vertex| network.root.is_some() || !network.is_destination(v);
        let bank = core.iter().copied().filter(in_bank).sorted_unstable().collect();
        // With terminals the other side has the same row, and may be smaller.
        let is_large = network.root.is_none() && 2 * census.size > network.whole.size;
        let side = if is_large { network.complement(set) } else { sorted };
        let row = Self::inside(&side, Sense::AtMost, network.rank(of(&side)) - 1);
        Some(Self { bridge: Some((bank, Part::Border)), ..row })
    }

    /// The row by which a route ends in each of `regions`, or else leaves one of them. `None` unless
    /// they are disjoint parts of `core`, one for each of its depots, and ends are free.
    pub(crate) fn regions(
        network: &Network,
        core: &[Vertex],
        regions: &[&[Vertex]],
    ) -> Option<Self> {
        let (root, all) = (network.root?, regions.concat());
        let bank: Bank = core.iter().copied().sorted_unstable().collect();
        let are_parts =
            all.iter().all(|v| bank.binary_search(v).is_ok()) && all.iter().all_unique();
        let is_one_each = network.census(core.iter().copied()).depots == regions.len() as i64
            && !regions.iter().any(|region| region.is_empty());
        (are_parts && is_one_each).then_some(())?;
        let with_root = regions.iter().map(|region| [region, &[root][..]].concat()).collect_vec();
        let row = Self::sum_inside(&with_root, all.len() as i64)?;
        Some(Self { bridge: Some((bank, Part::Regions)), ..row })
    }

    pub(super) fn is_of_bridge(&self, part: Part) -> bool {
        self.bridge.as_ref().is_some_and(|&(_, own)| own == part)
    }
}

/// The most that letting rows off can take from a bound with these prices, none of them positive.
pub(super) fn waived(network: &Network, priced: &[(&Row, Fixed)]) -> Fixed {
    // For each bank: the dearest border row, and all border rows less all region rows.
    let mut banks: FxHashMap<&Bank, (Fixed, Fixed)> = FxHashMap::default();
    for &(row, price) in priced {
        let Some((bank, part)) = &row.bridge else { continue };
        let (one, all) = banks.entry(bank).or_default();
        match part {
            Part::Border => (*one, *all) = ((*one).max(-price), *all - price),
            Part::Regions => *all += price,
            Part::Limit => {}
        }
    }
    banks.values().map(|&(one, all)| one + network.root.map_or(0, |_| all.max(0))).sum()
}
