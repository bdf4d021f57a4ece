//! Edge lists: two vertices a row, by ids or names.

use std::collections::HashMap;

use itertools::Itertools;

use super::header::Header;
use super::rows::{Row, Table};
use crate::Label;
use crate::formats::draft::{Draft, left_out};
use crate::formats::graphs::Listing;
use crate::formats::text::{Span, checked_vertex_count};
use crate::formats::{Fault, Format, Parsed, ReadOptions};

const ENDS: [[&str; 2]; 14] = [
    ["source", "target"],
    ["source", "destination"],
    ["origin", "destination"],
    ["from", "to"],
    ["u", "v"],
    ["src", "dst"],
    ["src", "dest"],
    ["tail", "head"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["id1", "id2"],
    ["fromnode", "tonode"],
    ["fromid", "toid"],
    ["fromnodeid", "tonodeid"],
];
const WEIGHT: &[&str] = &["weight", "w", "cost", "distance", "dist", "length", "km", "value"];

fn end_names(header: &Header<'_>) -> Option<[&'static str; 2]> {
    ENDS.into_iter().find(|ends| ends.iter().all(|end| header.has(&[end])))
}

pub(super) fn header(table: &Table) -> Option<Header<'_>> {
    let header = table.header(|row| end_names(row).is_some())?;
    // In a graph with vertices called u and v, the row "u v" is an edge.
    let is_vertex = |cell: Span<'_>| header.has(&[cell.text]);
    let mut rows = table.data().filter(|row| row.line != header.line);
    (!rows.any(|row| row.cells().take(2).any(is_vertex) && !row.has_number() && row.width() == 2))
        .then_some(header)
}

/// Some files start with the numbers of vertices and edges, which look like one more edge.
pub(super) fn refuse_counts(rows: &[&Row]) -> Parsed<()> {
    let vertices = || rows[1..].iter().flat_map(|row| row.cells()).map(|cell| cell.text).unique();
    match (rows[0].cell(0).count(), rows[0].cell(1).count()) {
        (Ok(n), Ok(m)) if m == rows.len() - 1 && n == vertices().count() => Err(Fault::at(
            rows[0].line,
            format!(
                "this line may be an edge, or count {n} vertices and {m} edges: delete it if it \
                 counts, or pass --format edges"
            ),
        )),
        _ => Ok(()),
    }
}

pub(super) fn read(table: &Table, options: &ReadOptions, mut notes: Vec<String>) -> Parsed<Draft> {
    let (rows, ends, weight) = match header(table) {
        Some(header) => {
            let [from, to] =
                end_names(&header).unwrap_or_default().map(|end| header.column(&[end]));
            let (from, to, weight) = (from?, to?, header.column(WEIGHT)?);
            notes.extend(left_out(header.unused(&[from, to, weight])?));
            let rows = header.below.iter().filter(|row| !row.is_comment).collect_vec();
            rows.iter().try_for_each(|row| header.check_width(row, None))?;
            (rows, [from.unwrap_or(0), to.unwrap_or(1)], weight)
        }
        None => {
            let (titles, rows) = table.titles_and_body();
            notes.extend(left_out(titles.first().and_then(|row| row.as_title())));
            // NetworkX puts a dictionary after each edge, which may hold spaces.
            let width = |row: &Row| if row.cell(2).text.starts_with('{') { 3 } else { row.width() };
            let wanted = rows.first().map_or(2, |row| width(row).max(2));
            if let Some(row) = rows.iter().find(|row| width(row) != wanted) {
                let cause =
                    format!("an edge has {wanted} cells here, but this row has {}", width(row));
                return Err(Fault::at(row.line, cause));
            }
            (rows, [0, 1], (wanted > 2).then_some(2))
        }
    };
    if rows.is_empty() {
        return Err(Fault::new("there is a header but no edges: is the file cut off?"));
    }
    check_stated_count(table, rows.len())?;
    let cells = rows.iter().flat_map(|row| ends.map(|end| row.cell(end))).collect_vec();
    let (labels, vertices) = number_vertices(&cells, options)?;
    let count = checked_vertex_count(labels.len() as u64)?;
    let mut listing = Listing::new(count, vertices.into_iter().tuples().collect());
    let weights = rows.iter().filter_map(|row| Some(row.cell(weight?)));
    weights.filter(|cell| !["", "{}"].contains(&cell.text)).for_each(|cell| listing.weigh(cell));
    Ok(Draft::new(listing.into_sites(|v| labels[v].clone(), options, &mut notes)?, notes))
}

/// A whole number, also where it is written as NumPy does: 1.0 or 1.000e+00.
fn id(text: &str) -> Option<i64> {
    text.parse().ok().or_else(|| {
        let is_float =
            text.ends_with(".0") || text.contains(['e', 'E']) && text.contains(['.', '+']);
        let value = text.parse::<f64>().ok().filter(|_| is_float)?;
        (value.fract() == 0.0 && value.abs() < 1e15).then_some(value as i64)
    })
}

/// The labels, and the vertex of each cell. Ids go in increasing order, and names as they come.
fn number_vertices(cells: &[Span<'_>], options: &ReadOptions) -> Parsed<(Vec<Label>, Vec<usize>)> {
    if let Some(empty) = cells.iter().find(|cell| cell.text.is_empty()) {
        return Err(empty.is_not("a vertex"));
    }
    let ids = cells.iter().filter_map(|cell| id(cell.text)).collect_vec();
    if let Some(odd) = cells.iter().find(|cell| id(cell.text).is_none())
        && 2 * ids.len() > cells.len()
        && options.format != Some(Format::Edges)
    {
        return Err(odd.is_not("a vertex id (--format edges allows names among ids)"));
    }
    if ids.len() == cells.len() {
        let sorted = ids.iter().copied().sorted_unstable().dedup().collect_vec();
        let vertices = ids.iter().map(|id| sorted.partition_point(|other| other < id)).collect();
        return Ok((sorted.into_iter().map(Label::Id).collect(), vertices));
    }
    let (mut labels, mut vertex_of) = (Vec::new(), HashMap::new());
    let mut vertex = |text| {
        *vertex_of.entry(text).or_insert_with(|| {
            labels.push(Label::from(text));
            labels.len() - 1
        })
    };
    let vertices = cells.iter().map(|cell| vertex(cell.text)).collect();
    Ok((labels, vertices))
}

/// SNAP's files say `# Nodes: 5242 Edges: 28980`, which is all that can show a lost end.
fn check_stated_count(table: &Table, found: usize) -> Parsed<()> {
    for row in table.rows.iter().take_while(|row| row.is_comment) {
        let mut words = row.cells().flat_map(Span::words).skip_while(|word| !word.is("Edges:"));
        if let Some(Ok(stated)) = words.nth(1).map(Span::count)
            && found < stated
        {
            let cause = format!("the comment promises {stated} edges, but {found} follow");
            return Err(Fault::at(row.line, cause + ": is the file cut off?"));
        }
    }
    Ok(())
}
