//! Tables of distances: full or triangular, with or without names for the rows and columns.

use std::collections::HashMap;

use itertools::Itertools;

use super::numbers::{self, is_numeric};
use super::rows::{Row, Table};
use crate::formats::draft::{Draft, distinct, left_out};
use crate::formats::fault::{cut_off_if, quoted};
use crate::formats::matrix::{Layout, Matrix};
use crate::formats::text::Span;
use crate::formats::{Decimal, Fault, Parsed, ReadOptions};
use crate::{Label, Vertex};

const MOST_TITLE_ROWS: usize = 20;

/// The parts of a table that is taken to be a matrix.
struct Frame<'a> {
    title: Option<&'a Row>,
    column_names: Option<Vec<Span<'a>>>,
    /// 1 if each row starts with its name, otherwise 0.
    margin: usize,
    body: Vec<&'a Row>,
}

/// Whether a header's names come again down the first column.
pub(super) fn is_labelled(table: &Table) -> bool {
    Frame::labelled(table).is_some()
}

/// The column, other than the first, whose cells are the names of all the other columns.
pub(super) fn stray_name_column(table: &Table) -> Option<usize> {
    let last = table.data().next_back()?;
    let column = last.cells().position(is_name).filter(|&column| column > 0)?;
    let height = table.data().count();
    let header = table
        .data()
        .take(MOST_TITLE_ROWS)
        .zip(0..)
        .find(|&(row, at)| row.length() == height - at)?;
    let others =
        header.0.cells().enumerate().filter(|&(at, _)| at != column).map(|(_, cell)| cell.text);
    let names = table.data().skip(header.1 + 1).map(|row| row.cell(column).text);
    others.sorted_unstable().eq(names.sorted_unstable()).then_some(column)
}

/// Whether the table is about square and has zeros where the diagonal would be.
pub(super) fn has_shape(table: &Table) -> bool {
    let frame = Frame::of(table);
    let width =
        frame.body.iter().map(|row| row.width()).max().unwrap_or(0).saturating_sub(frame.margin);
    let is_square = frame.body.len() == width.max(frame.column_names.as_ref().map_or(0, Vec::len));
    let has_diagonal = is_blank_diagonal(&frame.body[..frame.body.len().min(width)], frame.margin);
    match width {
        0 | 1 => false,
        // Points and edges have these widths too.
        2 | 3 => has_diagonal && (is_square || frame.body.len() == 2 || frame.body[0].width() <= 1),
        _ => {
            has_diagonal
                || is_square
                    && frame.body.iter().all(|row| row.width() == width + frame.margin)
                    && frame.has_even_diagonal()
        }
    }
}

fn is_blank(cell: Span<'_>) -> bool {
    ["", "-"].contains(&cell.text)
}

fn is_name(cell: Span<'_>) -> bool {
    !is_blank(cell) && !is_numeric(cell.text)
}

fn is_blank_diagonal(rows: &[&Row], margin: usize) -> bool {
    let is_zero = |cell: Span<'_>| {
        is_blank(cell)
            || cell.text.replace(',', ".").parse().is_ok_and(|x: f64| x == 0.0 || !x.is_finite())
    };
    (margin..).zip(rows).all(|(column, row)| is_zero(row.cell(column)))
}

impl<'a> Frame<'a> {
    fn labelled(table: &'a Table) -> Option<Self> {
        let rows = table.data().collect_vec();
        (0..rows.len().min(MOST_TITLE_ROWS)).find_map(|at| {
            let (header, body) = (rows[at], &rows[at + 1..]);
            let start = &body[..body.len().min(3)];
            let is_column = |row: &&Row| {
                !row.cell(0).text.is_empty() && header.cells().any(|name| name.is(row.cell(0).text))
            };
            let has_costs = |row: &&Row| row.cells().skip(1).any(|cell| is_numeric(cell.text));
            if start.len() < 2 || !start.iter().all(is_column) || !start.iter().any(has_costs) {
                return None;
            }
            let has_corner = body.iter().all(|row| !row.cell(0).is(header.cell(0).text));
            // The first row of any symmetric matrix comes again down its first column.
            let is_first_row = match header.cell(0) {
                corner if is_name(corner) => header.width() == body[0].width() && !has_corner,
                corner if is_blank(corner) => {
                    is_blank(body[0].cell(1)) && !header.cells().any(is_name)
                }
                _ => header.width() != body.len() || body[0].width() != body.len() + 1,
            };
            (!is_first_row).then(|| Self {
                title: rows[..at].first().copied(),
                column_names: Some(header.cells().skip(usize::from(has_corner)).collect()),
                margin: 1,
                body: body.to_vec(),
            })
        })
    }

    fn of(table: &'a Table) -> Self {
        if let Some(frame) = Self::labelled(table) {
            return frame;
        }
        let mut above = table.data().collect_vec();
        let is_text =
            |row: &Row| row.cells().any(is_name) && (!row.has_number() || is_name(row.cell(1)));
        let mut count = above.iter().take_while(|row| is_text(row)).count();
        let rest = &above[count..];
        // Columns that are numbered, as pandas writes them.
        if rest.len() > 3 && rest.len() == rest[0].width() + 1 && is_blank_diagonal(&rest[1..], 0) {
            count += 1;
        }
        let body = above.split_off(count);
        let margin = usize::from(body.first().is_some_and(|row| is_name(row.cell(0))));
        let width = body.iter().map(|row| row.width()).max().unwrap_or(0);
        let header =
            above.pop_if(|row| row.width() > 1 && (width - margin..=width).contains(&row.width()));
        let column_names =
            header.map(|row| row.cells().skip(row.width() + margin - width).collect());
        Self { title: above.first().copied(), column_names, margin, body }
    }

    /// Whether one value, such as 9999, fills the diagonal.
    fn has_even_diagonal(&self) -> bool {
        (self.margin..).zip(&self.body).map(|(column, row)| row.cell(column).text).all_equal()
    }

    /// The labels if there are any, and the vertex of each column.
    fn vertices(&self) -> Parsed<(Option<Vec<Label>>, Vec<Vertex>)> {
        let labels = |names: &[Span<'_>]| match names.iter().find(|name| name.text.is_empty()) {
            Some(empty) => Err(empty.is_not("a name")),
            None => {
                distinct(names.iter().map(|name| (name.line, numbers::label(name.text))).collect())
            }
        };
        let size = self.body.len();
        let row_names =
            (self.margin == 1).then(|| self.body.iter().map(|row| row.cell(0)).collect_vec());
        let named =
            row_names.as_deref().or(self.column_names.as_deref()).map(labels).transpose()?;
        let (Some(rows), Some(columns)) = (&row_names, &self.column_names) else {
            return Ok((named, (0..size).collect()));
        };
        labels(columns)?;
        let row_of: HashMap<&str, Vertex> = rows.iter().map(|name| name.text).zip(0..).collect();
        let find = |name: &Span<'_>| {
            let missing =
                || name.fault(format!("the column {} has no row of that name", quoted(name.text)));
            let alike = || rows.iter().positions(|row| row.is(name.text)).exactly_one().ok();
            row_of.get(name.text).copied().or_else(alike).ok_or_else(missing)
        };
        let vertex_of: Vec<Vertex> = columns.iter().map(find).try_collect()?;
        if !vertex_of.iter().all_unique() {
            return Err(columns[0].fault("two columns have names that differ only in case"));
        }
        Ok((named, vertex_of))
    }

    /// Which cells are given: all, or exactly one triangle.
    fn layout(&self) -> Parsed<Layout> {
        let size = self.body.len();
        let width = |row: &Row| row.width().saturating_sub(self.margin);
        let widest = self.body.iter().map(|row| width(row)).max().unwrap_or(0);
        let is_filled =
            |(row, column): (usize, usize)| !is_blank(self.body[row].cell(self.margin + column));
        let Some(last) = self.body.last() else {
            return Err(Fault::new("the matrix has no rows of numbers"));
        };
        // An empty diagonal hides the last column of a lower triangle.
        let hidden = usize::from(widest + 1 == size && !is_filled((0, 0)));
        let columns = self.column_names.as_ref().map_or(widest + hidden, Vec::len);
        let long = self.body.iter().find(|row| width(row) > size);
        if let Some(row) = long.filter(|row| columns == size || width(row) > width(self.body[0])) {
            let cause = format!("the row has {} costs, but the matrix has {size} rows", width(row));
            return Err(Fault::at(row.line, cause));
        }
        if columns != size {
            let hint = cut_off_if(size < columns);
            return Err(Fault::at(
                last.line,
                format!("the matrix has {size} rows and {columns} columns{hint}"),
            ));
        }
        let has_cell = |upper: bool| {
            let mut cells = (0..size).flat_map(|row| {
                (0..self.body[row].width().min(size)).map(move |column| (row, column))
            });
            cells.any(|(row, column)| {
                row != column && (row < column) == upper && is_filled((row, column))
            })
        };
        let layout = match (has_cell(true), has_cell(false)) {
            (true, true) => Layout::Full,
            (true, false) => Layout::Upper { diagonal: true },
            (false, _) => Layout::Lower { diagonal: true },
        };
        if !matches!(layout, Layout::Full) && !is_blank_diagonal(&self.body, self.margin) {
            let cause = "a triangular matrix needs its diagonal, as zeros or empty cells";
            return Err(Fault::at(self.body[0].line, cause));
        }
        Ok(layout)
    }
}

pub(super) fn read(table: &Table, options: &ReadOptions, mut notes: Vec<String>) -> Parsed<Draft> {
    let frame = Frame::of(table);
    notes.extend(left_out(frame.title.and_then(Row::as_title)));
    let (size, layout) = (frame.body.len(), frame.layout()?);
    let (labels, vertex_of) = frame.vertices()?;
    let cells = || {
        let all = layout.cells(size).map(|(row, column)| {
            ((row, vertex_of[column]), frame.body[row].cell(frame.margin + column))
        });
        all.filter(|((u, v), cell)| u != v || !is_blank(*cell))
    };
    if let Some(((u, v), cell)) = cells().find(|(_, cell)| is_blank(*cell)) {
        return Err(cell.fault(format!("row {}, column {} has no cost", u + 1, v + 1)));
    }
    let decimal = Decimal::of(cells().map(|(_, cell)| cell), table.delimiter, options.decimal)?;
    let mut matrix = Matrix::new(size)?;
    cells().try_for_each(|(pair, cell)| matrix.set(pair, decimal.read(cell)?, cell.line))?;
    let mut sites = matrix.into_sites(&mut notes)?;
    if let Some(labels) = labels {
        // Numbers in the first row and column could also be the costs of one more vertex.
        let counts_from =
            |first: i64| (first..).zip(&labels).all(|(id, label)| *label == Label::Id(id));
        if frame.body.iter().all(|row| !is_name(row.cell(0)))
            && frame.margin == 1
            && !counts_from(0)
            && !counts_from(1)
        {
            notes.push("the first row and column are read as ids, not as costs".into());
        }
        sites = sites.with_labels(labels)?;
    }
    Ok(Draft::new(sites, notes))
}
