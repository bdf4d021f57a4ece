//! What one thread of the search keeps from node to node.

use std::sync::{Arc, Mutex};

use super::branching::Brancher;
use super::separators::Memory;
use crate::Result;
use crate::exact::incumbent::Incumbent;
use crate::exact::primal_heuristic::PrimalHeuristic;
use crate::exact::solver::Tactics;
use crate::lp::{Relaxation, Solved, TreeCuts};

pub(super) struct Worker<'a> {
    pub(super) incumbent: &'a Incumbent<'a>,
    pub(super) heuristic: Arc<Mutex<PrimalHeuristic<'a>>>,
    pub(super) tactics: Tactics,
    pub(super) tree_cuts: Arc<TreeCuts>,
    pub(super) relaxation: Relaxation<'a>,
    pub(super) brancher: Brancher,
    pub(super) memory: Memory,
}

impl<'a> Worker<'a> {
    pub(super) fn new(
        incumbent: &'a Incumbent<'a>,
        heuristic: PrimalHeuristic<'a>,
        Solved { mut relaxation, tree_cuts, .. }: Solved<'a>,
        tactics: Tactics,
    ) -> Result<Self> {
        let options = incumbent.options;
        relaxation.obey(&options.stop)?;
        let brancher = Brancher::new(&relaxation.network, &options.stop)?;
        let heuristic = Arc::new(Mutex::new(heuristic));
        Ok(Self {
            incumbent,
            heuristic,
            tactics,
            tree_cuts: Arc::new(tree_cuts),
            relaxation,
            brancher,
            memory: Memory::new(options.seed, options.threads),
        })
    }

    /// Makes workers for other threads, which start with all that this one has learnt.
    pub(super) fn maker(&self) -> impl Fn() -> Result<Self> + Sync + use<'a> {
        let (incumbent, tactics, blank) = (self.incumbent, self.tactics, self.relaxation.maker());
        let tree_cuts = Arc::clone(&self.tree_cuts);
        let (heuristic, brancher, memory) =
            (self.heuristic.clone(), self.brancher.clone(), self.memory.clone());
        move || {
            let mut relaxation = blank()?;
            relaxation.obey(&incumbent.options.stop)?;
            let (heuristic, brancher, memory) =
                (heuristic.clone(), brancher.clone(), memory.clone());
            let tree_cuts = Arc::clone(&tree_cuts);
            Ok(Self { incumbent, heuristic, tactics, tree_cuts, relaxation, brancher, memory })
        }
    }
}
