//! Leaving the LP at one node of a tree, and returning to it from another.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Column, Entry, Relaxation};
use crate::Result;
use crate::lp::{Basis, Row};

/// All that is needed to return to a relaxation.
pub(crate) struct Snapshot {
    columns: Vec<Column>,
    entries: Vec<Entry>,
    basis: Basis,
}

impl Relaxation<'_> {
    pub(crate) fn snapshot(&mut self) -> Snapshot {
        Snapshot {
            columns: self.columns.clone(),
            entries: self.entries.clone(),
            basis: self.simplex.basis(),
        }
    }

    /// Changes only the rows and columns that differ, which between near nodes are few.
    pub(crate) fn restore(&mut self, snapshot: &Snapshot) -> Result<()> {
        let row_place: FxHashMap<*const Row, usize> =
            snapshot.entries.iter().map(|entry| Arc::as_ptr(&entry.row)).zip(0..).collect();
        let mut lacks = vec![true; snapshot.entries.len()];
        let places: Vec<Option<usize>> = (self.entries.iter())
            .map(|entry| row_place.get(&Arc::as_ptr(&entry.row)).copied())
            .map(|place| place.filter(|&place| std::mem::take(&mut lacks[place])))
            .collect();
        self.drop_rows(&places.iter().map(Option::is_none).collect::<Vec<_>>())?;
        let mut rows: Vec<usize> = places.into_iter().flatten().collect();
        self.entries = rows.iter().map(|&place| snapshot.entries[place].clone()).collect();

        let mut doomed: Vec<bool> = self.columns.iter().map(|it| it.edge().is_some()).collect();
        let mut missing = Vec::new();
        for e in snapshot.columns.iter().filter_map(Column::edge).dedup() {
            let present = self.columns_of(e).map(|column| doomed[column] = false).count();
            missing.extend((present == 0).then_some(e));
        }
        self.delete_columns(&doomed)?;
        self.add_columns(missing)?;

        let kept = rows.len();
        rows.extend((0..lacks.len()).filter(|&place| lacks[place]));
        self.add_entries(rows[kept..].iter().map(|&place| snapshot.entries[place].clone()))?;
        let column_place: FxHashMap<Column, usize> =
            snapshot.columns.iter().copied().zip(0..).collect();
        let columns: Vec<usize> = self.columns.iter().map(|column| column_place[column]).collect();
        let first = self.first_entry();
        let rows: Vec<usize> = (0..first).chain(rows.iter().map(|place| first + place)).collect();
        self.dropped_at = f64::NEG_INFINITY;
        self.simplex.set_basis(&snapshot.basis.rearranged(&columns, &rows))
    }
}
