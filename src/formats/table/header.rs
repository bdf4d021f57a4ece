//! Finding the row that names a table's columns.

use itertools::Itertools;

use super::numbers::is_numeric;
use super::rows::{Row, Table};
use crate::formats::fault::quoted;
use crate::formats::text::Span;
use crate::formats::{Fault, Parsed};

/// A header is looked for in this many rows.
const HEAD: usize = 100;

/// The row that names the columns.
pub(super) struct Header<'a> {
    /// In lower case, without spaces, punctuation or a unit in brackets.
    names: Vec<String>,
    cells: Vec<Span<'a>>,
    pub line: usize,
    above: &'a [Row],
    pub below: &'a [Row],
}

impl Header<'_> {
    pub(super) fn has(&self, names: &[&str]) -> bool {
        self.names.iter().any(|name| names.contains(&&name[..]))
    }

    /// The column with the earliest of `names`.
    pub(super) fn column(&self, names: &[&str]) -> Parsed<Option<usize>> {
        for wanted in names {
            match self.names.iter().positions(|name| name == wanted).at_most_one() {
                Ok(None) => {}
                Ok(found) => return Ok(found),
                Err(_) => {
                    return Err(Fault::at(self.line, format!("two columns are called {wanted}")));
                }
            }
        }
        Ok(None)
    }

    /// Refuses a row that is longer than the header, or that has lost cells other than `optional`.
    pub(super) fn check_width(&self, row: &Row, optional: Option<usize>) -> Parsed<()> {
        let wanted = self.names.len();
        let least = wanted - usize::from(optional == Some(wanted - 1));
        let (found, hint) = match (row.width(), row.length()) {
            (found, _) if found > wanted => {
                (found, ": put quotes around a cell that holds the delimiter")
            }
            (_, found) if found < least => (found, ""),
            _ => return Ok(()),
        };
        Err(Fault::at(
            row.line,
            format!("the row has {found} cells, but the header has {wanted}{hint}"),
        ))
    }

    /// The title, and the columns other than `used`, for the note on what is left out.
    pub(super) fn unused(&self, used: &[Option<usize>]) -> Parsed<Vec<String>> {
        let mut above = self.above.iter().filter(|row| !row.is_comment);
        let is_data = |row: &&Row| {
            row.width() == self.names.len() && row.cells().skip(1).all(|cell| is_numeric(cell.text))
        };
        if let Some(row) = above.clone().find(is_data) {
            return Err(Fault::at(row.line, "this row of data stands above the header"));
        }
        let columns = self
            .cells
            .iter()
            .enumerate()
            .filter(|(at, cell)| !used.contains(&Some(*at)) && !cell.text.is_empty());
        let columns = columns.map(|(_, cell)| format!("the column {}", quoted(cell.text)));
        Ok(above.next().and_then(Row::as_title).into_iter().chain(columns).collect())
    }
}

impl Table {
    /// The first row that `is_header`. It may be a comment, as NumPy writes it.
    pub(super) fn header(&self, is_header: impl Fn(&Header<'_>) -> bool) -> Option<Header<'_>> {
        let candidates = self.rows.iter().enumerate().take(HEAD).filter_map(|(index, row)| {
            let (above, below) = (&self.rows[..index], &self.rows[index + 1..]);
            let mut cells = row.cells().collect_vec();
            let width_below = below.first().map_or(cells.len(), |next| next.length());
            if row.is_comment && cells.len() == width_below + 1 && cells[0].text.len() == 1 {
                cells.remove(0);
            }
            // Prose that happens to say "x" and "y" is not followed by rows of its own length.
            let next = below.iter().find(|next| !next.is_comment);
            let is_prose = (row.is_comment || self.delimiter == ' ')
                && next
                    .is_some_and(|next| cells.len() > next.length() + usize::from(!row.is_comment));
            let names = cells.iter().map(|cell| column_name(cell.text)).collect();
            (!is_prose).then_some(Header { names, cells, line: row.line, above, below })
        });
        // A comment that describes the columns may stand above the real header.
        candidates.filter(is_header).min_by_key(|header| self.rows[header.above.len()].is_comment)
    }
}

fn column_name(text: &str) -> String {
    let before_unit = text.split(['(', '[']).next().unwrap_or(text);
    before_unit.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
