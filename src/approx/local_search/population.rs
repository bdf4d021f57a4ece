//! Nagata and Kobayashi's genetic algorithm: each solution in turn takes a few edges from the next.
//!
//! Of the children of a pair, the one that gains the most for the diversity that it costs replaces
//! its first parent. So good edges spread slowly, and meet before the population is all alike.

use super::alternating::AlternatingCycles;
use super::assembly::{Assembly, Outcome};
use super::diversity::Diversity;
use super::layout::{Layout, Node};
use super::neighbours::Neighbours;
use super::paths::Paths;
use super::work::Work;

/// The most children of a pair. More give a better choice, and a slower generation.
const CHILDREN: usize = 10;
/// Single cycles have run dry once a generation improves no more than this share of the members.
/// More turns to the dearer combinations sooner.
const DRY: f64 = 0.6;
/// From then on a child takes up to so many cycles. More mend more, and cost more.
const MOST_COMBINED: usize = 4;
/// The cycles to choose those from. More hold a fitting one more often, and take longer to find.
const CYCLES_TO_COMBINE: usize = 50;
/// Any smaller loss of entropy counts as this, so that such children are ranked by their gain.
const LEAST_LOSS: f64 = 1e-9;

pub(super) struct Population<'a> {
    layout: &'a Layout<'a>,
    members: Vec<Paths>,
    diversity: Diversity<'a>,
    cycles: AlternatingCycles,
    assembly: Assembly<'a>,
    best_changes: Vec<[Node; 3]>,
    /// Whether single cycles have run dry, so that several are tried together.
    combines: bool,
}

impl<'a> Population<'a> {
    pub(super) fn new(layout: &'a Layout, neighbours: &'a Neighbours, members: Vec<Paths>) -> Self {
        Self {
            layout,
            diversity: Diversity::new(layout, &members),
            members,
            cycles: AlternatingCycles::new(layout.node_count()),
            assembly: Assembly::new(layout, neighbours),
            best_changes: Vec::new(),
            combines: false,
        }
    }

    pub(super) fn best(&self) -> &Paths {
        self.members.iter().min_by_key(|paths| paths.cost()).expect("there is a member")
    }

    /// Drops the worst members, until at most `size` are left.
    pub(super) fn thin_to(&mut self, size: usize) {
        if size < self.members.len() {
            self.members.sort_by_key(Paths::cost);
            self.members.drain(size..).for_each(|paths| self.diversity.count_all(&paths, -1));
        }
    }

    /// Breeds one generation, and says whether that improved a member.
    pub(super) fn breed(&mut self, work: &mut Work) -> bool {
        work.shuffle(&mut self.members);
        let count = self.members.len();
        let mut improved = 0;
        for first in 0..count {
            improved +=
                usize::from(!work.is_stopped() && self.mate(first, (first + 1) % count, work));
        }
        self.combines |= improved as f64 <= DRY * count as f64;
        improved > 0
    }

    fn mate(&mut self, first: usize, second: usize, work: &mut Work) -> bool {
        let Ok([paths, donor]) = self.members.get_disjoint_mut([first, second]) else {
            return false;
        };
        let wanted = if self.combines { CYCLES_TO_COMBINE } else { CHILDREN };
        self.cycles.find(self.layout, [paths, donor], wanted, work);
        let (cost, mut best_merit) = (paths.cost(), 0.0);
        let mut taken = Vec::new();
        for index in 0..self.cycles.len() {
            taken.clear();
            taken.push(self.cycles.get(index));
            loop {
                let outcome = self.assembly.assemble(paths, &taken, work);
                if outcome == Outcome::Cheaper {
                    work.steps += 2 * self.assembly.changes.len() as u64;
                    let loss = self.diversity.loss(&self.assembly.changes).max(LEAST_LOSS);
                    let merit = (cost - paths.cost()) as f64 / loss;
                    if merit > best_merit {
                        best_merit = merit;
                        self.best_changes.clone_from(&self.assembly.changes);
                    }
                }
                paths.discard();
                if !self.combines || outcome != Outcome::Broken || taken.len() == MOST_COMBINED {
                    break;
                }
                let (count, offset) = (self.cycles.len(), work.below(self.cycles.len()));
                let mut others = (0..count).map(|other| self.cycles.get((other + offset) % count));
                work.steps += count as u64;
                match others.find(|cycle| self.assembly.may_mend(cycle) && !taken.contains(cycle)) {
                    Some(cycle) => taken.push(cycle),
                    None => break,
                }
            }
        }
        if best_merit > 0.0 {
            for &[node, old, new] in &self.best_changes {
                paths.relink(node, old, new, self.layout.cost(node, new));
            }
            work.pass_over(paths.settle(0));
            paths.commit();
            self.diversity.record(&self.best_changes, 1);
        }
        best_merit > 0.0
    }
}
