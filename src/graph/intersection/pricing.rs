//! The check that a common base is cheapest among all pairs.

use petgraph::unionfind::UnionFind;

use super::side::Side;
use crate::graph::range_maximum::RangeMaximum;
use crate::graph::space::NearestFirst;
use crate::graph::{Edge, Origin, Space, Vertex, edge};
use crate::{Result, Stop};

/// Across a gap, many vertices have the same worst partner. So many of them get another in its
/// place, which trades slower rounds for fewer.
const RIVALS_SERVED: usize = 16;

/// Vertices of which every edge has at least one.
pub(crate) struct Ends<'a> {
    pub(crate) space: &'a Space,
    /// Vertex `i` of the space is `members[i]`.
    pub(crate) members: &'a [Vertex],
    /// Where a search from any vertex starts.
    pub(crate) origin: &'a dyn Fn(Vertex) -> Origin,
    /// No weight is below this number times the space's floor, plus the penalty of each end.
    pub(crate) scale: i128,
    /// For each vertex, or empty if all are 0.
    pub(crate) penalties: &'a [i64],
}

/// A pair whose weight cannot be split so that it outweighs its circuit in both matroids.
pub(super) struct Underpriced {
    pub(super) edge: Edge,
    /// The shares at which it would tie with its circuit in the second matroid.
    pub(super) shares: [i128; 2],
}

/// Some such pairs, with no end in common. There are none only if the base is cheapest.
pub(super) fn underpriced_pairs(
    sides: &[Side; 2],
    ends: &Ends,
    weight: impl Fn(Vertex, Vertex) -> Option<i128>,
    stop: &Stop,
) -> Result<Vec<Underpriced>> {
    let Ends { space, members, origin, scale, penalties } = *ends;
    let penalty = |v: Vertex| penalties.get(v).copied().unwrap_or(0);
    let least_penalty = space.summarise(|i| penalty(members[i]), i64::min);
    let count = sides[0].matroid.vertex_count();
    let [first, second] = sides.each_ref().map(bottlenecks);
    let [in_first, in_second] = [&first, &second].map(|line| line.stretches(space, |i| members[i]));
    let worst_partner = |u: Vertex, mut search: NearestFirst, is_taken: &[bool]| {
        let (mut least_slack, mut partner) = (0, None);
        let mut in_cell = i128::MAX;
        while let Some(i) = search.next(|cell, floor| {
            let heaviest = first
                .largest_towards(u, in_first[cell])
                .zip(second.largest_towards(u, in_second[cell]));
            in_cell = heaviest.map_or(i128::MIN, |(a, b)| a + b);
            let penalties = i128::from(penalty(u)) + i128::from(least_penalty[cell]);
            2 * (scale * i128::from(floor) + penalties) - least_slack < in_cell
        }) {
            let v = members[i];
            if !is_taken[v]
                && let Some(weight) = weight(u, v)
                && 2 * weight - least_slack < in_cell
                && let (Some(a), Some(b)) = (first.between(u, v), second.between(u, v))
                && 2 * weight - a - b < least_slack
            {
                (least_slack, partner) = (2 * weight - a - b, Some((v, [2 * weight - b, b])));
            }
        }
        stop.check().map(|()| partner.map(|(v, shares)| (least_slack, u, v, shares)))
    };

    let mut is_taken = vec![false; count];
    let mut worst = Vec::new();
    let others = (0..count).filter(|u| members.binary_search(u).is_err());
    for u in space.order().iter().map(|&i| members[i]).chain(others) {
        worst.extend(worst_partner(u, space.search(origin(u)).onward(), &is_taken)?);
    }
    worst.sort_unstable();
    let (mut missing, mut rivals) = (Vec::new(), vec![0; count]);
    for choice @ (_, u, v, _) in worst {
        rivals[v] += 1;
        let choice = match (is_taken[u], is_taken[v]) {
            (false, false) => Some(choice),
            (false, true) if rivals[v] <= RIVALS_SERVED => {
                worst_partner(u, space.search(origin(u)), &is_taken)?
            }
            _ => None,
        };
        if let Some((_, u, v, shares)) = choice {
            (is_taken[u], is_taken[v]) = (true, true);
            missing.push(Underpriced { edge: edge(u, v), shares });
        }
    }
    Ok(missing)
}

/// The largest share on the path between any two vertices. Kruskal's algorithm lines them up:
/// each edge puts the lines of its two pieces end to end.
fn bottlenecks(side: &Side) -> RangeMaximum<i128> {
    let count = side.matroid.vertex_count();
    let mut base = side.base();
    base.sort_unstable_by_key(|&index| side.share[index]);
    let mut pieces = UnionFind::new(count);
    let mut first_and_last: Vec<Edge> = (0..count).map(|v| (v, v)).collect();
    let mut next: Vec<Option<(Vertex, i128)>> = vec![None; count];
    for index in base {
        let (u, v) = side.ends(index);
        let [front, back] = [u, v].map(|end| first_and_last[pieces.find_mut(end)]);
        next[front.1] = Some((back.0, side.share[index]));
        pieces.union(u, v);
        first_and_last[pieces.find_mut(u)] = (front.0, back.1);
    }
    let (mut place_of, mut gaps) = (vec![0; count], Vec::with_capacity(count));
    let mut last = first_and_last[pieces.find_mut(side.matroid.image[0])].0;
    while let Some((v, gap)) = next[last] {
        gaps.push(gap);
        (place_of[v], last) = (gaps.len() as u32, v);
    }
    RangeMaximum::new(side.matroid.image.iter().map(|&v| place_of[v]).collect(), gaps)
}
