//! What the separators are given: the LP as it stands, and what earlier rounds have left.

use std::cell::OnceCell;
use std::sync::Arc;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use crate::Stop;
pub(super) use crate::exact::branch_and_cut::pool::LEAST_VIOLATION;
use crate::exact::branch_and_cut::pool::Pool;
use crate::exact::branch_and_cut::shrunk::Shrunk;
use crate::lp::{Network, Relaxation, Row, Support};

/// Digests that are kept, before all are forgotten. More trade memory for fewer repeated rows.
const MOST_SEEN: usize = 200_000;
/// A round seeks one cut for so many vertices. Fewer save rounds, but slow each solve.
const VERTICES_TO_A_ROW: usize = 15;
/// The cuts a round on small instances, where a solve costs more to start than its rows do.
const FEWEST_CUTS_PER_ROUND: usize = 20;

pub(in crate::exact::branch_and_cut) fn cuts_per_round(network: &Network) -> usize {
    (network.vertex_count() / VERTICES_TO_A_ROW).max(FEWEST_CUTS_PER_ROUND)
}

/// How much a round may cost, from 0 up.
pub(in crate::exact::branch_and_cut) type SeparationLevel = usize;

#[derive(Clone)]
pub(in crate::exact::branch_and_cut) struct Memory {
    pub(in crate::exact::branch_and_cut) pool: Pool,
    pub(super) rng: ChaCha8Rng,
    /// For the local cuts, which only the root seeks.
    pub(super) threads: usize,
    /// Digests of the chunks and rows that were looked at, with the x that they had.
    seen: FxHashSet<u64>,
}

impl Memory {
    pub(in crate::exact::branch_and_cut) fn new(seed: u64, threads: usize) -> Self {
        let rng = ChaCha8Rng::seed_from_u64(seed);
        Self { pool: Pool::default(), rng, threads, seen: FxHashSet::default() }
    }

    /// Whether this digest is met for the first time. Most of x stays the same from round to round.
    pub(super) fn is_new(&mut self, digest: u64) -> bool {
        if self.seen.len() > MOST_SEEN {
            self.seen.clear();
        }
        self.seen.insert(digest)
    }
}

pub(super) struct Round<'r> {
    pub(super) network: &'r Network<'r>,
    /// The rows that the LP has.
    pub(super) rows: Vec<&'r Arc<Row>>,
    pub(super) x: &'r Support,
    pub(super) level: SeparationLevel,
    pub(super) cuts_per_round: usize,
    pub(super) stop: &'r Stop,
    shrunk: OnceCell<Shrunk>,
}

impl<'r> Round<'r> {
    pub(super) fn new(
        relaxation: &'r Relaxation,
        x: &'r Support,
        level: SeparationLevel,
        stop: &'r Stop,
    ) -> Self {
        let (network, rows) = (&relaxation.network, relaxation.rows().collect());
        Self {
            network,
            rows,
            x,
            level,
            cuts_per_round: cuts_per_round(network),
            stop,
            shrunk: OnceCell::new(),
        }
    }

    pub(super) fn shrunk(&self) -> &Shrunk {
        self.shrunk.get_or_init(|| Shrunk::new(self.network, self.x))
    }

    /// A row's violation, on the scale of a comb's.
    pub(super) fn excess(&self, row: &Row) -> f64 {
        self.x.violation(row) / row.shape().scale()
    }

    /// A key that rows share if they are violated alike and lie in about the same place.
    pub(super) fn likeness(&self, row: &Row, excess: f64) -> (i64, usize) {
        let shape = row.shape();
        let heavy = row.members().filter(|&(_, class)| shape.between(class, class) > 1);
        let group_of = &self.shrunk().group_of;
        ((excess * 1e6).round() as i64, heavy.map(|(v, _)| group_of[v]).min().unwrap_or(0))
    }
}
