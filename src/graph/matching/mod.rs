//! Minimum-cost matching on a complete graph, without ever storing that graph.
//!
//! The blossom algorithm runs on near neighbours only. Its duals then either prove the matching
//! optimal among all pairs, or name the pairs to add. No crate that we know exposes those duals.

mod blossom;
mod duals;

use super::{Edge, Shortlist, edge};
use blossom::Matcher;

const NEIGHBOURS: usize = 8;
const ADDED_PER_VERTEX: usize = 3;

/// The cheapest matching on `0..count` that leaves exactly `unmatched` vertices out.
///
/// `count - unmatched` must be even, and `cost` symmetric.
pub fn min_cost_matching(
    count: usize,
    unmatched: usize,
    cost: impl Fn(usize, usize) -> i64,
) -> Vec<Edge> {
    assert!(unmatched <= count && (count - unmatched).is_multiple_of(2), "no such matching");
    if count == unmatched {
        return Vec::new();
    }
    // Each vertex left out is matched to a dummy, at no cost. Dummies never match each other.
    let pair_cost = |u: usize, v: usize| match (u < count, v < count) {
        (true, true) => Some(cost(u, v)),
        (false, false) => None,
        _ => Some(0),
    };
    let mut edges = starting_edges(count, unmatched, &cost);
    loop {
        edges.sort_unstable();
        edges.dedup();
        let costed = edges.iter().filter_map(|&(u, v)| Some((u, v, pair_cost(u, v)?)));
        let (mut matching, duals) = Matcher::new(count + unmatched, costed).solve();
        let violated = duals.violated_pairs(ADDED_PER_VERTEX, pair_cost);
        if violated.is_empty() {
            matching.retain(|&(_, v)| v < count);
            return matching;
        }
        edges.extend(violated);
    }
}

/// Orders equal pairs as if at random. By index, all vertices would list the same few partners.
fn scrambled(u: usize, v: usize) -> u64 {
    let mixed = ((u.min(v) as u64) << 32 | u.max(v) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

fn starting_edges(count: usize, dummies: usize, cost: impl Fn(usize, usize) -> i64) -> Vec<Edge> {
    // One perfect matching, so that the sparse graph is sure to have one.
    let mut edges: Vec<Edge> = (0..dummies).map(|v| (v, count + v)).collect();
    edges.extend((dummies..count).step_by(2).map(|v| (v, v + 1)));

    let mut nearest = vec![Shortlist::new(NEIGHBOURS); count];
    for u in 0..count {
        for v in u + 1..count {
            let key = (cost(u, v), scrambled(u, v));
            nearest[u].offer(key, v);
            nearest[v].offer(key, u);
        }
        edges.extend(nearest[u].items().map(|v| edge(u, v)));
        // Dummies are all alike, so a few each will do; varied strides keep them well mixed.
        let stride = if dummies > NEIGHBOURS { 1 + u / dummies } else { 1 };
        edges.extend((0..dummies.min(NEIGHBOURS)).map(|i| (u, count + (u + i * stride) % dummies)));
    }
    edges
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// The least cost of matching each subset, by dynamic programming.
    fn brute_force(costs: &[Vec<i64>], unmatched: usize) -> i64 {
        let count = costs.len();
        let mut best = vec![i64::MAX; 1 << count];
        best[0] = 0;
        for set in (1..1_usize << count).filter(|set| set.count_ones() % 2 == 0) {
            let u = set.trailing_zeros() as usize;
            let mates = (u + 1..count).filter(|v| set >> v & 1 == 1);
            best[set] = mates.map(|v| best[set ^ 1 << u ^ 1 << v] + costs[u][v]).min().unwrap();
        }
        let sets =
            (0..1_usize << count).filter(|set| set.count_ones() as usize == count - unmatched);
        sets.map(|set| best[set]).min().unwrap()
    }

    fn cost_of(matching: &[Edge], costs: &[Vec<i64>], unmatched: usize) -> i64 {
        let ends: std::collections::BTreeSet<_> =
            matching.iter().flat_map(|&(u, v)| [u, v]).collect();
        assert_eq!((ends.len(), 2 * matching.len()), (costs.len() - unmatched, ends.len()));
        matching.iter().map(|&(u, v)| costs[u][v]).sum()
    }

    fn clustered_costs(rng: &mut ChaCha8Rng, count: usize, spread: i64) -> Vec<Vec<i64>> {
        let mut coordinate = || rng.random_range(0..3) * 5 * spread + rng.random_range(0..=spread);
        let points: Vec<_> = (0..count).map(|_| (coordinate(), coordinate())).collect();
        let length =
            |a: &(i64, i64), b: &(i64, i64)| ((a.0 - b.0).pow(2) + (a.1 - b.1).pow(2)).isqrt();
        points.iter().map(|a| points.iter().map(|b| length(a, b)).collect()).collect()
    }

    #[test]
    fn agrees_with_brute_force() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for case in 0..3000 {
            let count = rng.random_range(0..=13);
            let unmatched =
                if case % 3 == 0 { count - 2 * rng.random_range(0..=count / 2) } else { count % 2 };
            let most = [1, 3, 20, 1000][case % 4];
            let mut costs = clustered_costs(&mut rng, count, most);
            if case % 5 < 2 {
                for (u, v) in (0..count).flat_map(|u| (0..u).map(move |v| (u, v))) {
                    costs[u][v] = rng.random_range(0..=most);
                    costs[v][u] = costs[u][v];
                }
            }
            let matching = min_cost_matching(count, unmatched, |u, v| costs[u][v]);
            assert_eq!(
                cost_of(&matching, &costs, unmatched),
                brute_force(&costs, unmatched),
                "case {case}"
            );
        }
    }

    #[test]
    fn pricing_reaches_the_optimum_of_the_complete_graph() {
        let mut rng = ChaCha8Rng::seed_from_u64(2);
        for case in 0..40 {
            let count = 2 * rng.random_range(50..100);
            let costs = clustered_costs(&mut rng, count, [4, 1000][case % 2]);
            let all = (0..count).flat_map(|u| (0..u).map(move |v| (v, u)));
            let (dense, duals) = Matcher::new(count, all.map(|(u, v)| (u, v, costs[u][v]))).solve();
            assert!(duals.violated_pairs(1, |u, v| Some(costs[u][v])).is_empty());
            assert_eq!(duals.doubled_objective(), 2 * cost_of(&dense, &costs, 0));
            let sparse = min_cost_matching(count, 0, |u, v| costs[u][v]);
            assert_eq!(cost_of(&sparse, &costs, 0), cost_of(&dense, &costs, 0));
        }
    }
}
