//! Tables with any delimiter: points, distance matrices and edge lists.

mod delimiter;
mod distances;
mod edges;
mod header;
mod numbers;
mod points;
mod rows;

use super::draft::Draft;
use super::{Fault, Format, Parsed, ReadOptions};
use numbers::is_numeric;
use rows::{Row, Table};

pub(super) fn read(text: &str, options: &ReadOptions) -> Parsed<Draft> {
    let mut table = Table::parse(text)?;
    if let Some(column) = distances::stray_name_column(&table) {
        table.move_column_to_front(column);
    }
    if table.data().next().is_none() && points::header(&table).is_none() {
        return Err(Fault::new("the file has only comments or empty rows: is it cut off?"));
    }
    let mut notes = Vec::new();
    let format = match options.format {
        Some(format) if format != Format::Csv => format,
        _ if distances::is_labelled(&table) => Format::Matrix,
        _ if points::header(&table).is_some() => Format::Points,
        _ if edges::header(&table).is_some() => Format::Edges,
        _ => {
            let (format, reading) = by_shape(&table)?;
            notes.push(format!("no header names the columns, so they are read as {reading}; --format overrides this"));
            format
        }
    };
    match format {
        Format::Points => points::read(&table, options, notes),
        Format::Edges => edges::read(&table, options, notes),
        _ => distances::read(&table, options, notes),
    }
}

/// What a table without a known header holds, where only one reading is likely.
fn by_shape(table: &Table) -> Parsed<(Format, &'static str)> {
    if distances::has_shape(table) {
        return Ok((Format::Matrix, "a distance matrix"));
    }
    let (titles, body) = table.titles_and_body();
    let (first, width) = (body[0], body[0].width());
    let is_id: fn(&str) -> bool = |text| text.parse::<u64>().is_ok();
    let is_name: fn(&str) -> bool = |text| !is_numeric(text);
    let ambiguous = |what: &str| {
        Err(Fault::at(
            first.line,
            format!(
                "{what}: add a header such as x,y or lat,lon or source,target, or pass --format \
             points, edges or matrix"
            ),
        ))
    };
    let has_ids = is_id(first.cell(0).text) && is_id(first.cell(1).text);
    let has_names = is_name(first.cell(0).text) && is_name(first.cell(1).text);
    let has_fraction = || {
        body.iter()
            .flat_map(|row| row.cells())
            .any(|cell| is_numeric(cell.text) && !is_id(cell.text))
    };
    let is_prose = width > 3
        && !body.iter().any(|row| row.has_number())
        && !first.cell(2).text.starts_with('{');
    let points = match width {
        _ if width == 1 || is_prose => {
            let cause = "this is not a known format; `--help` lists them under --format";
            return Err(Fault::at(first.line, cause));
        }
        2.. if first.cell(2).text.starts_with('{') => return Ok((Format::Edges, "edges")),
        2 | 3 if has_names => return Ok((Format::Edges, "edges")),
        2 if has_fraction() => "the points x, y",
        2 if has_ids && !table.is_spaced() => {
            return ambiguous("two whole numbers a row may be points or edges");
        }
        2 => {
            edges::refuse_counts(&body)?;
            return Ok((Format::Edges, "edges"));
        }
        3 if is_name(first.cell(0).text) => "the points name, x, y",
        3 if is_counting(&body) && !are_vertices(&body) => "the points id, x, y",
        3 => return ambiguous("three numbers a row may be points or weighted edges"),
        _ => return ambiguous(&format!("it is not clear what the {width} columns hold")),
    };
    match titles.last() {
        Some(header) if header.width() == width => ambiguous("the header names no known columns"),
        _ => Ok((Format::Points, points)),
    }
}

/// Whether the first column counts up from 0 or 1.
fn is_counting(body: &[&Row]) -> bool {
    [0, 1].into_iter().any(|first| {
        (first..).zip(body).all(|(id, row)| row.cell(0).text.parse() == Ok::<usize, _>(id))
    })
}

/// Whether the second column could be the other ends of edges that start in a counting first column.
fn are_vertices(body: &[&Row]) -> bool {
    body.iter().all(|row| {
        row.cell(1).count().is_ok_and(|v| v <= body.len() + 1)
            && row.cell(0).text != row.cell(1).text
    })
}
