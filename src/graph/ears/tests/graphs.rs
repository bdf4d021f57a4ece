//! Graphs to test on: named, exhaustive and random.

use std::collections::HashSet;

use itertools::Itertools;
use rand::seq::{SliceRandom, index};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::ears::blocks::is_two_connected;
use crate::ears::graph_on;
use crate::graph::{Edge, Graph, Vertex};

pub fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn shuffled(graph: &Graph, rng: &mut ChaCha8Rng) -> Graph {
    let mut image: Vec<Vertex> = (0..graph.vertex_count()).collect();
    image.shuffle(rng);
    graph_on(image.len(), graph.edges().iter().map(|&(u, v)| (image[u], image[v])))
}

pub fn random_even_set(graph: &Graph, size: usize, rng: &mut ChaCha8Rng) -> Vec<Vertex> {
    index::sample(rng, graph.vertex_count(), size).into_iter().sorted().collect()
}

fn pairs(n: usize) -> impl Iterator<Item = Edge> {
    (0..n).flat_map(|v| (0..v).map(move |u| (u, v)))
}

pub fn complete(n: usize) -> Graph {
    graph_on(n, pairs(n))
}

pub fn complete_bipartite(a: usize, b: usize) -> Graph {
    graph_on(a + b, (0..a).cartesian_product(a..a + b))
}

pub fn cycle(n: usize) -> Graph {
    graph_on(n, (0..n).map(|v| (v, (v + 1) % n)))
}

pub fn petersen() -> Graph {
    graph_on(10, (0..5).flat_map(|v| [(v, (v + 1) % 5), (v, v + 5), (v + 5, (v + 2) % 5 + 5)]))
}

pub fn cube() -> Graph {
    graph_on(8, pairs(8).filter(|(u, v)| (u ^ v).is_power_of_two()))
}

pub fn grid(side: usize) -> Graph {
    let adjacent = |&(u, v): &Edge| v == u + side || (v == u + 1 && v % side != 0);
    graph_on(side * side, pairs(side * side).filter(adjacent))
}

/// The connected graphs on `n` vertices, one of each shape.
///
/// Each is a smaller one with a vertex added. Graphs with the same fingerprint count as the same;
/// the tests compare the totals with the known ones, which shows that none was lost that way.
pub fn connected_graphs(n: usize) -> Vec<Graph> {
    if n == 1 {
        return vec![complete(1)];
    }
    let mut seen = HashSet::new();
    let mut graphs = Vec::new();
    for smaller in connected_graphs(n - 1) {
        for mask in 1..1_usize << (n - 1) {
            let new = (0..n - 1).filter(|v| mask >> v & 1 == 1).map(|v| (v, n - 1));
            let edges: Vec<Edge> = smaller.edges().iter().copied().chain(new).collect();
            if seen.insert(fingerprint(n, &edges)) {
                graphs.push(graph_on(n, edges));
            }
        }
    }
    graphs
}

/// A number that does not depend on the order of the vertices: colour refinement that also sees
/// how many neighbours two vertices share.
fn fingerprint(n: usize, edges: &[Edge]) -> u64 {
    let mut adjacent = vec![0_u64; n];
    for &(u, v) in edges {
        adjacent[u] |= 1 << v;
        adjacent[v] |= 1 << u;
    }
    let mix =
        |x: u64| (x ^ x >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29).wrapping_pow(3);
    let mut colours = vec![1_u64; n];
    for _ in 0..3 {
        let seen_from = |u: Vertex, v: Vertex| {
            let shared = u64::from((adjacent[u] & adjacent[v]).count_ones());
            mix(colours[v] ^ (shared << 2 | (adjacent[u] >> v & 1) << 1 | u64::from(u == v)) << 8)
        };
        colours =
            (0..n).map(|u| (0..n).map(|v| seen_from(u, v)).fold(0, u64::wrapping_add)).collect();
    }
    colours.into_iter().map(mix).fold(0, u64::wrapping_add)
}

pub fn two_connected_graphs(n: usize) -> Vec<Graph> {
    connected_graphs(n).into_iter().filter(is_two_connected).collect()
}

/// Builders of random 2-connected graphs of about the given size.
pub const RANDOM_KINDS: [fn(usize, &mut ChaCha8Rng) -> Graph; 4] =
    [ear_built, subdivided_cubic, theta, core_with_short_ears];

struct Builder {
    count: usize,
    edges: Vec<Edge>,
}

impl Builder {
    fn on(graph: &Graph) -> Self {
        Self { count: graph.vertex_count(), edges: graph.edges().to_vec() }
    }

    fn path(&mut self, (from, to): Edge, length: usize) {
        let inner = self.count..self.count + length - 1;
        self.count = inner.end;
        self.edges.extend([from].into_iter().chain(inner).chain([to]).tuple_windows::<Edge>());
    }

    fn finish(self) -> Graph {
        graph_on(self.count, self.edges)
    }
}

fn two_below(limit: usize, rng: &mut ChaCha8Rng) -> Edge {
    let pair = index::sample(rng, limit, 2);
    (pair.index(0), pair.index(1))
}

fn ear_built(n: usize, rng: &mut ChaCha8Rng) -> Graph {
    let mut builder = Builder::on(&cycle(rng.random_range(3..7)));
    let longest = rng.random_range(2..7);
    while builder.count < n {
        builder.path(two_below(builder.count, rng), rng.random_range(1..=longest));
    }
    builder.finish()
}

/// A circuit with a random perfect matching of chords, and each edge drawn out into a path.
fn subdivided_cubic(n: usize, rng: &mut ChaCha8Rng) -> Graph {
    let count = 4 + n / 6 * 2;
    let mut order: Vec<Vertex> = (0..count).collect();
    order.shuffle(rng);
    let mut builder = Builder { count, edges: Vec::new() };
    for ends in cycle(count).edges().iter().copied().chain(order.into_iter().tuples()) {
        builder.path(ends, rng.random_range(1..4));
    }
    builder.finish()
}

fn theta(n: usize, rng: &mut ChaCha8Rng) -> Graph {
    let mut builder = Builder { count: 2, edges: Vec::new() };
    while builder.count < n {
        builder.path((0, 1), rng.random_range(2..6));
    }
    builder.finish()
}

/// Short ears that crowd on a few vertices and have extra edges into the core, so that the earmuff
/// must re-route them.
fn core_with_short_ears(n: usize, rng: &mut ChaCha8Rng) -> Graph {
    let core = rng.random_range(4..9);
    let mut builder = Builder::on(&cycle(core));
    while builder.count < core + n / 4 + 1 {
        builder.path(two_below(rng.random_range(2..5), rng), rng.random_range(2..4));
        for _ in 0..rng.random_range(0..3) {
            builder.edges.push((builder.count - 1, rng.random_range(0..core)));
        }
    }
    builder.finish()
}

/// Random blocks and bridges, glued together at single vertices.
pub fn glued(n: usize, rng: &mut ChaCha8Rng) -> Graph {
    let mut builder = Builder::on(&complete(1));
    while builder.count < n {
        let kind = RANDOM_KINDS.get(rng.random_range(0..=RANDOM_KINDS.len()));
        let block = kind.map_or(complete(2), |build| build(rng.random_range(6..n.max(7)), rng));
        let (top, offset) = (rng.random_range(0..builder.count), builder.count - 1);
        let place = |v| if v == 0 { top } else { v + offset };
        builder.edges.extend(block.edges().iter().map(|&(u, v)| (place(u), place(v))));
        builder.count += block.vertex_count() - 1;
    }
    builder.finish()
}
