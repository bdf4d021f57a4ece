//! How the LP holds the [rows of a bridge](crate::lp::bridge).
//!
//! Each border row gets a column, its waiver, by which it may fall short, and the waivers of one
//! bank add up to 1 at most. That implies the sum of any of the rows, and keeps each of them sparse.
//! With free ends the bank has one more waiver, for all its border rows at once.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Column, Entry, Relaxation};
use crate::Result;
use crate::lp::bridge::{Bank, Part};
use crate::lp::{Basis, Batch, Row, Sense};

/// The coefficient of a bank's waiver in its rows.
fn on_shared_waiver(part: Part) -> f64 {
    match part {
        Part::Border => -1.0,
        Part::Regions => 1.0,
        Part::Limit => 0.0,
    }
}

impl Relaxation<'_> {
    /// Those of `rows` that the LP lacks. It must not have a border row twice, as each has a waiver.
    pub(crate) fn new_bridge_rows(&self, rows: Vec<Row>) -> Vec<Arc<Row>> {
        let held = self.entries.iter().map(|entry| &*entry.row).filter(|row| row.bridge.is_some());
        let held: FxHashSet<&Row> = held.filter(|_| !rows.is_empty()).collect();
        rows.into_iter().filter(|row| !held.contains(row)).map(Arc::new).unique().collect()
    }

    /// The index of the bank's limit among the entries.
    fn limit_of(&self, bank: &Bank) -> Option<usize> {
        let is_limit = |(own, part): &(Bank, Part)| *part == Part::Limit && own == bank;
        self.entries.iter().position(|entry| entry.row.bridge.as_ref().is_some_and(is_limit))
    }

    /// `entries`, and the limits that their banks still lack.
    pub(super) fn with_bank_limits(&self, mut entries: Vec<Entry>) -> Vec<Entry> {
        let banks = entries.iter().filter_map(|entry| Some(entry.row.bridge.clone()?.0)).dedup();
        for bank in banks.unique().filter(|bank| self.limit_of(bank).is_none()).collect_vec() {
            let row =
                Row { bridge: Some((bank, Part::Limit)), ..Row::inside(&[], Sense::AtMost, 1) };
            entries.push(Entry { row: Arc::new(row), pinned: true, idle: 0 });
        }
        entries
    }

    /// The term of a new row on the waiver of its bank, if that is a column already.
    pub(super) fn on_bank_waiver(&self, row: &Row) -> Option<(usize, f64)> {
        let (bank, part) = row.bridge.as_ref().filter(|_| self.network.root.is_some())?;
        let waiver = Column::waiver(&self.entries[self.limit_of(bank)?].row);
        Some((self.columns.iter().position(|&column| column == waiver)?, on_shared_waiver(*part)))
    }

    /// For the entries from `first_new` on.
    pub(super) fn add_waivers(&mut self, first_new: usize) -> Result<()> {
        let (first, mut batch, mut waivers) = (self.first_entry(), Batch::default(), Vec::new());
        for (index, entry) in self.entries.iter().enumerate().skip(first_new) {
            match &entry.row.bridge {
                Some((bank, Part::Border)) => {
                    let limit = self.limit_of(bank).expect("it comes with the bank's first row");
                    batch.push((0.0, 1.0), [(first + index, -1.0), (first + limit, 1.0)]);
                }
                Some((bank, Part::Limit)) if self.network.root.is_some() => {
                    let terms = (first..).zip(&self.entries).filter_map(|(index, other)| {
                        let (_, part) = other.row.bridge.as_ref().filter(|(own, _)| own == bank)?;
                        Some((index, on_shared_waiver(*part)))
                    });
                    batch.push((0.0, 1.0), terms);
                }
                _ => continue,
            }
            waivers.push(Column::waiver(&entry.row));
        }
        if waivers.is_empty() {
            return Ok(());
        }
        self.columns.extend(&waivers);
        self.simplex.add_columns(&vec![0.0; waivers.len()], &batch)
    }

    /// The waivers that are basic or in use. Their rows cannot be dropped without a change.
    pub(super) fn waivers_in(&self, basis: &Basis) -> FxHashSet<Column> {
        let is_used =
            |i: usize| basis.has_column(i) || self.values.get(i).is_some_and(|&z| z > 0.5);
        let columns = self.columns.iter().enumerate();
        let used = columns.filter(|&(i, column)| column.edge().is_none() && is_used(i));
        used.map(|(_, &column)| column).collect()
    }

    /// Those of the entries that are about to be dropped.
    pub(super) fn delete_waivers(&mut self, doomed: &[bool]) -> Result<()> {
        let rows =
            self.entries.iter().zip(doomed).filter(|&(it, &is)| is && it.row.bridge.is_some());
        let waivers: FxHashSet<Column> = rows.map(|(it, _)| Column::waiver(&it.row)).collect();
        if waivers.is_empty() {
            return Ok(());
        }
        let doomed: Vec<bool> = self.columns.iter().map(|it| waivers.contains(it)).collect();
        self.delete_columns(&doomed)
    }
}
