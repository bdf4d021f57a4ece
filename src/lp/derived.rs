//! Rows that the papers' model does not have. Each is valid by a count in whole numbers.

use itertools::Itertools;

use super::{Class, Network, Place, Row, Shape};
use crate::graph::{Vertex, components};

/// One bit for each of a row's sets that holds a vertex.
type Signature = u128;

/// Classes of the vertices that lie in the same sets.
struct Overlay {
    members: Vec<(u32, Class)>,
    signatures: Vec<Signature>,
}

impl Overlay {
    fn new<'a>(sets: impl Iterator<Item = &'a [Vertex]>) -> Option<Self> {
        let mut marks: Vec<(u32, u32)> = Vec::new();
        for (bit, set) in (0..).zip(sets) {
            (bit < Signature::BITS).then(|| marks.extend(set.iter().map(|&v| (v as u32, bit))))?;
        }
        marks.sort_unstable();
        let (mut members, mut signatures) = (Vec::new(), vec![0]);
        for same in marks.chunk_by(|a, b| a.0 == b.0) {
            let signature = same.iter().fold(0, |bits, &(_, bit)| bits | 1 << bit);
            let class =
                signatures.iter().position(|&known| known == signature).unwrap_or_else(|| {
                    signatures.push(signature);
                    signatures.len() - 1
                });
            members.push((same[0].0, class as Class));
        }
        (signatures.len() <= Shape::MOST_CLASSES).then_some(Self { members, signatures })
    }
}

impl Row {
    /// Half the sum of the degree equations of `handle` and the rank rows of `sets`, rounded down.
    /// `None` if the sets are too many.
    ///
    /// It holds for all integer solutions, whatever the sets are. Blossoms have edges as their
    /// sets; combs have each tooth, and its parts inside and outside the handle.
    pub(crate) fn half_sum(
        network: &Network,
        handle: &[Vertex],
        sets: &[Vec<Vertex>],
    ) -> Option<Self> {
        let Overlay { members, signatures } =
            Overlay::new([handle].into_iter().chain(sets.iter().map(Vec::as_slice)))?;
        let ranks = sets.iter().map(|set| network.rank(network.census(set.iter().copied())));
        let sum = network.census(handle.iter().copied()).degree + ranks.sum::<i64>();

        // A destination alone in its class is one more set for free, as its rank is 0. Moving a
        // destination between classes that are in an even number of sets keeps the sum's parity.
        let mut weight = vec![0; signatures.len()];
        for &(v, class) in &members {
            weight[usize::from(class)] += if network.is_destination(v as Vertex) { 1 } else { 2 };
        }
        let is_odd = |class: usize| (signatures[class] >> 1).count_ones() % 2 == 1;
        let is_padded = |class: usize| is_odd(class) && weight[class] == 1;
        let is_open = (0..signatures.len()).map(|class| !is_odd(class) || is_padded(class));
        let mut shape = Shape::new(is_open.collect(), |a, b| {
            let common = ((signatures[a] & signatures[b]) >> 1).count_ones() as i32;
            let ends_in_handle = (signatures[a] & 1) + (signatures[b] & 1);
            (common + i32::from(a == b && is_padded(a)) + ends_in_handle as i32) / 2
        });
        shape.comb = as_comb(&signatures).unwrap_or_default();
        Some(Self::at_most(members, shape, sum.div_euclid(2)))
    }

    /// The row for a metric `distance` between groups in which no closed walk through all of them is
    /// shorter than `least`. Group 0 is all other vertices and the root; group i is `groups[i - 1]`.
    ///
    /// With the depots and terminals tied to the root, every solution is such a walk, and passes
    /// every other vertex once.
    pub(crate) fn of_walks(
        groups: &[Vec<Vertex>],
        distance: impl Fn(usize, usize) -> i32,
        least: i64,
    ) -> Self {
        let of_group = |(class, group): (Class, &Vec<Vertex>)| {
            group.iter().map(|&v| (v as u32, class)).collect_vec()
        };
        let members = (1..).zip(groups).flat_map(of_group).sorted_unstable().collect_vec();
        let saving = |a, b| distance(a, 0) + distance(b, 0) - distance(a, b);
        let round_trips =
            members.iter().map(|&(_, class)| i64::from(2 * distance(class.into(), 0)));
        let rhs = round_trips.sum::<i64>() - least;

        let pairs = (1..=groups.len()).cartesian_product(1..=groups.len());
        let divisor = if pairs.into_iter().all(|(a, b)| saving(a, b) % 2 == 0) { 2 } else { 1 };
        let shape = Shape::new(vec![true; groups.len() + 1], |a, b| saving(a, b) / divisor);
        Self::at_most(members, shape, rhs.div_euclid(divisor.into()))
    }

    /// The row of [`of_walks`](Self::of_walks) in which crossing the border of each set costs its
    /// weight. No set may hold the root. `None` if the sets are too many.
    pub(crate) fn of_borders(sets: &[(Vec<Vertex>, i32)], least: i64) -> Option<Self> {
        let Overlay { members, signatures } = Overlay::new(sets.iter().map(|(set, _)| &set[..]))?;
        let mut groups = vec![Vec::new(); signatures.len() - 1];
        members.iter().for_each(|&(v, class)| groups[usize::from(class) - 1].push(v as Vertex));
        let between = |(a, b): (&Signature, &Signature)| {
            let crossed = a ^ b;
            sets.iter().enumerate().map(|(bit, set)| set.1 * (crossed >> bit & 1) as i32).sum()
        };
        let distances: Vec<i32> =
            signatures.iter().cartesian_product(&signatures).map(between).collect();
        Some(Self::of_walks(&groups, |a, b| distances[a * signatures.len() + b], least))
    }

    /// The sum of x(E(R)) over `sets` is at most `rhs`. `None` if the sets are too many.
    pub(super) fn sum_inside(sets: &[Vec<Vertex>], rhs: i64) -> Option<Self> {
        let Overlay { members, signatures } = Overlay::new(sets.iter().map(Vec::as_slice))?;
        let common = |a: usize, b: usize| (signatures[a] & signatures[b]).count_ones() as i32;
        Some(Self::at_most(members, Shape::new(vec![false; signatures.len()], common), rhs))
    }
}

/// The handle, and as teeth the unions of overlapping sets, if an odd number of them cross it.
fn as_comb(signatures: &[Signature]) -> Option<Vec<Place>> {
    let pairs = (0..signatures.len()).array_combinations();
    let overlaps = pairs.filter(|&[a, b]| (signatures[a] & signatures[b]) > 1).map(|[a, b]| (a, b));
    let place = |signature: &Signature| Place { in_handle: signature & 1 == 1, tooth: None };
    let mut places = signatures.iter().map(place).collect_vec();
    let mut teeth = components(signatures.len(), overlaps);
    teeth.retain(|classes| !classes.iter().map(|&class| places[class].in_handle).all_equal());
    for (tooth, classes) in (0..).zip(&teeth) {
        classes.iter().for_each(|&class| places[class].tooth = Some(tooth));
    }
    (teeth.len() >= 3 && teeth.len() % 2 == 1).then_some(places)
}
