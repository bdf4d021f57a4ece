//! Distance matrices, whichever format they come in.

use super::fault::cut_off_if;
use super::text::Span;
use super::{Fault, Parsed, real};
use crate::{Costs, MAX_COST, Sites, Vertex};

/// The costs then take 800 MB.
const MAX_ROWS: usize = 10_000;
/// Programs that compute both halves of a real matrix may differ in the last digits.
const SYMMETRY_NOISE: f64 = 1e-12;

/// Which entries a stream of numbers lists, row by row.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl Layout {
    pub(super) fn entry_count(self, size: usize) -> u64 {
        let size = size as u64;
        match self {
            Self::Full => size * size,
            Self::Upper { diagonal } | Self::Lower { diagonal } => {
                size * (size - 1) / 2 + if diagonal { size } else { 0 }
            }
        }
    }

    pub(super) fn cells(self, size: usize) -> impl Iterator<Item = (Vertex, Vertex)> {
        (0..size).flat_map(move |row| {
            let columns = match self {
                Self::Full => 0..size,
                Self::Upper { diagonal } => row + usize::from(!diagonal)..size,
                Self::Lower { diagonal } => 0..row + usize::from(diagonal),
            };
            columns.map(move |column| (row, column))
        })
    }
}

/// A symmetric matrix that is checked as it is filled.
pub(super) struct Matrix {
    size: usize,
    /// Below the diagonal, row by row. NaN until given.
    entries: Vec<f64>,
    has_diagonal: bool,
}

impl Matrix {
    /// Call this only once the file is known to hold the entries.
    pub(super) fn new(size: usize) -> Parsed<Self> {
        if size > MAX_ROWS {
            return Err(Fault::new(format!(
                "a matrix may have up to {MAX_ROWS} rows, not {size}: give coordinates instead"
            )));
        }
        let entries = vec![f64::NAN; size * size.saturating_sub(1) / 2];
        Ok(Self { size, entries, has_diagonal: false })
    }

    pub(super) fn set(&mut self, (u, v): (Vertex, Vertex), cost: f64, line: usize) -> Parsed<()> {
        let refuse = |fault: String| {
            let place = format!("row {}, column {}", u + 1, v + 1);
            let shown = if cost > 1e21 { format!("{cost:e}") } else { cost.to_string() };
            Err(Fault::at(line, format!("the cost {shown} in {place} {fault}")))
        };
        if u == v {
            self.has_diagonal |= cost != 0.0;
            return Ok(());
        }
        if cost < 0.0 {
            return refuse("is negative".into());
        }
        if cost > MAX_COST as f64 {
            return refuse(format!("is too large: costs above {MAX_COST} could overflow"));
        }
        let entry = &mut self.entries[index(u, v)];
        if (*entry - cost).abs() > SYMMETRY_NOISE * cost {
            return refuse(format!(
                "differs from {entry} in row {}, column {}: the matrix is asymmetric, and only \
                 symmetric costs are supported",
                v + 1,
                u + 1
            ));
        }
        *entry = entry.min(cost);
        Ok(())
    }

    pub(super) fn into_sites(self, notes: &mut Vec<String>) -> Parsed<Sites> {
        let mut cells = Layout::Lower { diagonal: false }.cells(self.size).zip(&self.entries);
        if let Some(((u, v), _)) = cells.find(|(_, entry)| entry.is_nan()) {
            return Err(Fault::new(format!("row {}, column {} has no cost", u + 1, v + 1)));
        }
        if self.has_diagonal {
            notes.push("the diagonal of the matrix is not all 0, and is left out".into());
        }
        let scale = real::scale_for(&self.entries);
        let cost = |u, v| real::scaled(self.entries[index(u, v)], scale);
        Ok(Sites::from(Costs::from_fn(self.size, cost)?).with_scale(scale)?)
    }
}

fn index(u: Vertex, v: Vertex) -> usize {
    let (row, column) = (u.max(v), u.min(v));
    row * (row - 1) / 2 + column
}

/// The matrix whose entries are `words`, in the order of `layout`. `heading` announced them.
pub(super) fn read<'a>(
    heading: Span<'_>,
    words: impl Iterator<Item = Span<'a>> + Clone,
    layout: Layout,
    size: usize,
    notes: &mut Vec<String>,
) -> Parsed<Sites> {
    let (found, wanted) = (words.clone().count() as u64, layout.entry_count(size));
    if found != wanted {
        let hint = cut_off_if(found < wanted);
        let line = words.last().map_or(heading.line, |last| last.line);
        let cause = format!("the matrix has {found} entries, but {size} vertices need {wanted}");
        return Err(Fault::at(line, cause + hint));
    }
    let mut matrix = Matrix::new(size)?;
    for (cell, word) in layout.cells(size).zip(words) {
        matrix.set(cell, word.real()?, word.line)?;
    }
    matrix.into_sites(notes)
}
