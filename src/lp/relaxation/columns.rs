//! The edges that the LP holds.

use std::sync::Arc;

use itertools::Itertools;

use super::{Entry, Relaxation, retain_unless};
use crate::Result;
use crate::graph::{Buckets, Edge, Vertex, edge};
use crate::lp::{Batch, Duals, EdgeSet, Fixed, ONE, Row};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Column {
    /// An edge, or on arcs its direction from the first end to the second.
    Edge(u32, u32),
    /// How far the border row at this address is let off, or for a limit all of its bank.
    Waiver(usize),
}

impl Column {
    pub(super) fn waiver(row: &Arc<Row>) -> Self {
        Self::Waiver(Arc::as_ptr(row).addr())
    }

    /// With its smaller end first.
    pub(super) fn edge(&self) -> Option<Edge> {
        match *self {
            Self::Edge(u, v) => Some(edge(u as Vertex, v as Vertex)),
            Self::Waiver(_) => None,
        }
    }
}

impl Relaxation<'_> {
    pub(crate) fn has_column(&self, edge: Edge) -> bool {
        self.columns_of(edge).next().is_some()
    }

    /// One, or on arcs up to two.
    pub(super) fn columns_of(&self, (u, v): Edge) -> impl Iterator<Item = usize> + '_ {
        self.incident[u].iter().filter(move |&&(other, _)| other == v).map(|&(_, column)| column)
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.columns.iter().filter_map(Column::edge).dedup()
    }

    fn index_columns(&mut self) {
        self.incident.iter_mut().for_each(Vec::clear);
        for (index, column) in self.columns.iter().enumerate() {
            if let Some((u, v)) = column.edge() {
                self.incident[u].push((v, index));
                self.incident[v].push((u, index));
            }
        }
    }

    /// Adds edges `u < v` that are not columns yet.
    pub(crate) fn add_columns(&mut self, mut arcs: Vec<Edge>) -> Result<()> {
        if arcs.is_empty() {
            return Ok(());
        }
        let (network, count, first) =
            (self.network, self.network.vertex_count(), self.first_entry());
        if self.is_directed {
            let both = arcs.iter().flat_map(|&(u, v)| [(u, v), (v, u)]);
            arcs = both.filter(|&(tail, head)| network.is_arc(tail, head)).collect();
        }
        let mut entries: Vec<Vec<(usize, f64)>> =
            arcs.iter().map(|&(u, v)| vec![(u, 1.0), (first - count + v, 1.0)]).collect();
        let ends = arcs.iter().zip(0..).flat_map(|(&(u, v), i)| [(u, (v, i)), (v, (u, i))]);
        let (new_at, mut scratch) = (Buckets::new(count, ends), vec![0; count]);
        for (index, Entry { row, .. }, form) in
            itertools::izip!(first.., &self.entries, &self.forms)
        {
            row.spread(&mut scratch, |classes| {
                for u in row.vertices() {
                    for &(v, i) in new_at.of(u).iter().filter(|&&(v, _)| u < v || classes[v] == 0) {
                        let value = form.coefficient(&row.shape, classes[u], classes[v]);
                        let column: &mut Vec<_> = &mut entries[i];
                        column.extend((value != 0.0).then_some((index, value)));
                    }
                }
            });
        }
        let (mut batch, mut costs) = (Batch::default(), Vec::new());
        for (column, &(u, v)) in entries.into_iter().zip(&arcs) {
            batch.push((0.0, network.capacity(edge(u, v)) as f64), column);
            costs.push(self.scaling.of_edge(&network, edge(u, v)));
        }
        self.dropped_at = f64::NEG_INFINITY;
        self.columns.extend(arcs.iter().map(|&(u, v)| Column::Edge(u as u32, v as u32)));
        self.index_columns();
        self.simplex.add_columns(&costs, &batch)
    }

    /// Keeps the edges that are basic, in use, lasting or of no reduced cost, and up to `most` in
    /// all that do not last. Of the others the dearest go, and all whose reduced cost passes `limit`.
    pub(crate) fn keep_cheapest_columns(
        &mut self,
        duals: &Duals,
        limit: Fixed,
        most: usize,
        is_lasting: impl Fn(Edge) -> bool,
    ) -> Result<()> {
        let is_passing = |column: &Column| column.edge().is_some_and(|e| !is_lasting(e));
        let mut doomed: Vec<bool> = self.columns.iter().map(is_passing).collect();
        let passing = self.columns.iter().zip(&doomed).filter(|&(_, &doomed)| doomed);
        let passing = passing.filter_map(|(column, _)| column.edge()).dedup();
        let passing = passing.map(|(u, v)| (u as u32, v as u32)).sorted_unstable().collect();
        let mut cheap = Vec::new();
        duals.for_each_up_to(&EdgeSet::Listed(passing), limit, |e, cost| cheap.push((cost, e)));
        cheap.sort_unstable();
        cheap.truncate(cheap.partition_point(|&(reduced, _)| reduced < ONE >> 20).max(most));
        let basis = self.simplex.basis();
        let in_use = (0..doomed.len()).filter(|&i| self.values[i] >= 0.5 || basis.has_column(i));
        let in_use = in_use.filter_map(|i| self.columns[i].edge());
        let kept = cheap.into_iter().map(|(_, e)| e).chain(in_use);
        kept.flat_map(|e| self.columns_of(e)).for_each(|i| doomed[i] = false);
        self.delete_columns(&doomed)
    }

    pub(super) fn delete_columns(&mut self, doomed: &[bool]) -> Result<()> {
        if !doomed.contains(&true) {
            return Ok(());
        }
        retain_unless(&mut self.columns, doomed);
        retain_unless(&mut self.values, doomed);
        self.index_columns();
        self.simplex.delete_columns(|column| doomed[column])
    }
}
