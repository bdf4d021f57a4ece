//! Pricing under many large sets, of which any two are nested or disjoint.

use std::cmp::Reverse;

use super::Fixed;
use crate::graph::RangeMaximum;
use crate::lp::Row;

/// With fewer rows at a vertex, going through them is quicker than building the table.
const FEWEST_ROWS_PER_VERTEX: usize = 12;

/// Takes a laminar family of rows x(E(R)) <= r out of `priced`, if they are many. It gives the sum
/// of their prices on each pair of the `count` vertices, in constant time.
pub(super) fn take(count: usize, priced: &mut Vec<(&Row, Fixed)>) -> Option<RangeMaximum<Fixed>> {
    let size = |(row, _): &(&Row, Fixed)| row.members().len();
    if priced.iter().map(size).sum::<usize>() < FEWEST_ROWS_PER_VERTEX * count {
        return None;
    }
    priced.sort_by_key(|entry| Reverse(size(entry)));
    // The vertices are lined up so that each set is a stretch. Set 0 is all of them.
    let (mut smallest_set, mut free_place) = (vec![0; count], vec![0]);
    let mut gaps = vec![0; count - 1];
    priced.retain(|entry @ &(row, price)| {
        let Some(parent) = row.vertices().next().map(|v| smallest_set[v]) else { return true };
        if price > 0 || !row.is_plain() || row.vertices().any(|v| smallest_set[v] != parent) {
            return true;
        }
        let start = free_place[parent];
        free_place[parent] += size(entry);
        gaps[start..free_place[parent] - 1].iter_mut().for_each(|gap| *gap += price);
        row.vertices().for_each(|v| smallest_set[v] = free_place.len());
        free_place.push(start);
        false
    });
    let place = |set: usize| {
        free_place[set] += 1;
        free_place[set] as u32 - 1
    };
    Some(RangeMaximum::new(smallest_set.into_iter().map(place).collect(), gaps))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use rand::RngExt;
    use rand::seq::SliceRandom;

    use super::*;
    use crate::lp::Sense;

    #[test]
    fn the_table_and_the_rows_left_add_up_to_all_rows() {
        for seed in 0..30 {
            let (mut rng, mut order) = (crate::testing::rng(seed), (0..40).collect_vec());
            order.shuffle(&mut rng);
            let mut stretch =
                || rng.random_range(0..10) * rng.random_range(0..2)..rng.random_range(11..=40);
            let rows =
                (0..60).map(|_| Row::inside(&order[stretch()], Sense::AtMost, 0)).collect_vec();
            let all = rows.iter().map(|row| (row, rng.random_range(-90..9))).collect_vec();
            let mut left = all.clone();
            let table = take(40, &mut left).unwrap();
            assert!((1..55).contains(&left.len()));
            for [u, v] in (0..40).array_combinations() {
                let has_both =
                    |row: &Row| row.vertices().filter(|w| [u, v].contains(w)).count() == 2;
                let sum = |rows: &[(&Row, Fixed)]| -> Fixed {
                    rows.iter().filter(|(row, _)| has_both(row)).map(|(_, price)| price).sum()
                };
                assert_eq!(table.between(u, v).unwrap() + sum(&left), sum(&all), "seed {seed}");
            }
        }
    }
}
