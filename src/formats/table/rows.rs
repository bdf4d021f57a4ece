//! Splitting a table into rows and cells, whatever its delimiter.

use csv::{ReaderBuilder, StringRecord};
use itertools::Itertools;

use super::delimiter::delimiter;
use super::numbers::is_numeric;
use crate::formats::draft::title;
use crate::formats::text::Span;
use crate::formats::{Fault, Parsed};

pub(super) const COMMENT_MARKS: [char; 2] = ['#', '%'];

const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"];

pub(super) struct Row {
    pub line: usize,
    pub is_comment: bool,
    record: StringRecord,
}

impl Row {
    /// The cell in `column`, which is empty past the end of the row.
    pub(super) fn cell(&self, column: usize) -> Span<'_> {
        Span { line: self.line, text: self.record.get(column).unwrap_or("") }
    }

    /// The cells up to the last that is not empty.
    pub(super) fn cells(&self) -> impl Iterator<Item = Span<'_>> + Clone {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub(super) fn width(&self) -> usize {
        (0..self.record.len()).rfind(|&at| !self.record[at].is_empty()).map_or(0, |at| at + 1)
    }

    /// The number of cells, with the empty ones at the end.
    pub(super) fn length(&self) -> usize {
        self.record.len()
    }

    pub(super) fn has_number(&self) -> bool {
        self.cells().any(|cell| is_numeric(cell.text))
    }

    /// How the note on what is left out names this row.
    pub(super) fn as_title(&self) -> Option<String> {
        let text = self.cells().map(|cell| cell.text).join(" ");
        title(Some(Span { line: self.line, text: &text }))
    }
}

/// The rows that are not empty.
pub(super) struct Table {
    pub rows: Vec<Row>,
    pub delimiter: char,
}

impl Table {
    pub(super) fn parse(text: &str) -> Parsed<Self> {
        let delimiter = delimiter(text);
        let spaced = (delimiter == ' ').then(|| text.replace(['\t', '\u{a0}'], " "));
        let text = spaced.as_deref().unwrap_or(text);
        let mut reader = ReaderBuilder::new()
            .delimiter(delimiter as u8)
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let (mut rows, mut record) = (Vec::new(), StringRecord::new());
        let (mut start, mut lines_before) = (0, 0);
        while reader.read_record(&mut record).map_err(|error| Fault::new(error.to_string()))? {
            let end = reader.position().byte() as usize;
            let raw = text.get(start..end).unwrap_or_default();
            let line = lines_before + 1 + raw.bytes().take_while(|&byte| byte == b'\n').count();
            (start, lines_before) = (end, lines_before + raw.matches('\n').count());
            if raw.trim().contains('\n') && raw.matches('"').count() % 2 == 1 {
                return Err(Fault::at(line, "a quote is opened and never closed"));
            }
            let cells = record.iter().filter(|cell| delimiter != ' ' || !cell.is_empty()).map(bare);
            let is_comment = raw.trim_start().starts_with(COMMENT_MARKS)
                && !SPREADSHEET_ERRORS.contains(&record[0].trim());
            let row = Row { line, is_comment, record: cells.collect() };
            rows.extend((row.width() > 0).then_some(row));
        }
        drop_empty_columns(&mut rows);
        Ok(Self { rows, delimiter })
    }

    pub(super) fn move_column_to_front(&mut self, column: usize) {
        for row in self.rows.iter_mut().filter(|row| !row.is_comment) {
            let others = (0..row.record.len()).filter(|&at| at != column);
            row.record = [column].into_iter().chain(others).map(|at| row.cell(at).text).collect();
        }
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.delimiter.is_whitespace()
    }

    pub(super) fn data(&self) -> impl DoubleEndedIterator<Item = &Row> + Clone {
        self.rows.iter().filter(|row| !row.is_comment)
    }

    /// Without a header: the leading rows that are unlike the last, and the rest, which has the last.
    pub(super) fn titles_and_body(&self) -> (Vec<&Row>, Vec<&Row>) {
        let mut rows = self.data().collect_vec();
        let Some(&last) = rows.last() else { return (Vec::new(), rows) };
        let is_title = |row: &Row| {
            let is_unlike = row.width() != last.width() && !row.cell(2).text.starts_with('{');
            match row.has_number() {
                true => is_unlike && !is_numeric(row.cell(0).text) && !is_numeric(row.cell(1).text),
                false => is_unlike || last.cells().skip(1).all(|cell| is_numeric(cell.text)),
            }
        };
        let is_mostly_names = rows.iter().filter(|row| !row.has_number()).count() * 2 > rows.len();
        let titles = rows.iter().take(rows.len() - 1).take_while(|row| is_title(row)).count();
        let titles = if is_mostly_names {
            titles.min(usize::from(rows[0].width() != last.width()))
        } else {
            titles
        };
        let body = rows.split_off(titles);
        (rows, body)
    }
}

/// A cell without padding. The `csv` crate leaves the quotes on a cell that starts with a space.
fn bare(cell: &str) -> &str {
    let trimmed = cell.trim();
    let inner = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|_| cell.starts_with([' ', '\t'])).map_or(trimmed, str::trim)
}

/// Spreadsheets export the margin to the left of a table, and runs of tabs make gaps inside it.
fn drop_empty_columns(rows: &mut [Row]) {
    let mut is_used = vec![false; rows.iter().map(Row::width).max().unwrap_or(0)];
    for row in rows.iter() {
        row.cells().zip(&mut is_used).for_each(|(cell, is_used)| *is_used |= !cell.text.is_empty());
    }
    if is_used.contains(&false) {
        for row in rows {
            let kept =
                row.record.iter().enumerate().filter(|(at, _)| is_used.get(*at) != Some(&false));
            row.record = kept.map(|(_, cell)| cell).collect();
        }
    }
}
