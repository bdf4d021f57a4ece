//! The three ways in which a TSPLIB file gives costs: points, a matrix or a graph.

use itertools::Itertools;

use super::RULES;
use super::document::{Document, Entry};
use crate::formats::draft::distinct;
use crate::formats::fault::quoted;
use crate::formats::graphs::Listing;
use crate::formats::matrix::{self, Layout};
use crate::formats::text::Span;
use crate::formats::{Parsed, ReadOptions, real};
use crate::{Costs, Distance, Label, Point, Sites};

/// The `count` sites of `document`, labelled with their node numbers.
pub(super) fn sites(
    document: &Document<'_>,
    count: usize,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Parsed<Sites> {
    let weights = document.get("EDGE_WEIGHT_SECTION");
    let kind = document.value("EDGE_WEIGHT_TYPE");
    match (document.get("EDGE_DATA_SECTION"), kind, weights) {
        (Some(edges), None, None) => graph(document, edges, count, options, notes),
        (Some(edges), ..) => Err(edges.value.fault(
            "EDGE_DATA_SECTION together with edge weights is not supported: graphs are unweighted",
        )),
        (None, None, Some(_)) => explicit(document, count, notes),
        (None, Some(kind), _) if kind.is("EXPLICIT") => explicit(document, count, notes),
        (None, Some(kind), Some(weights)) => Err(weights.value.fault(format!(
            "there is an EDGE_WEIGHT_SECTION, but EDGE_WEIGHT_TYPE is {}, not EXPLICIT",
            quoted(kind.text)
        ))),
        (None, _, None) => {
            let is_graph = kind.is_none() && document.get("EDGE_DATA_FORMAT").is_some();
            let next = if is_graph { "EDGE_DATA_SECTION" } else { "EDGE_WEIGHT_TYPE" };
            points(document, document.require(next)?.value, count, notes)
        }
    }
}

fn points(
    document: &Document<'_>,
    kind: Span<'_>,
    count: usize,
    notes: &mut Vec<String>,
) -> Parsed<Sites> {
    let (rule, axes) = match RULES.iter().find(|(name, ..)| kind.is(name)) {
        Some(&(_, rule, axes)) => (Some(rule), axes),
        None if kind.is("EXACT_2D") => (None, 2),
        None => {
            return Err(kind.fault(format!(
                "EDGE_WEIGHT_TYPE {} is not supported; these are: {}, EXACT_2D, EXPLICIT",
                quoted(kind.text),
                RULES.iter().map(|(name, ..)| name).join(", ")
            )));
        }
    };
    let section = document.require("NODE_COORD_SECTION")?;
    let (labels, points) = coordinates(section, count, axes)?;
    let Some(rule) = rule else {
        return Ok(real::euclidean_sites(&points, notes)?.with_labels(labels)?);
    };
    let costs = Costs::from_points(points.clone(), rule)
        .map_err(|error| section.value.fault(error.to_string()))?;
    let rounds_down = matches!(rule, Distance::Rounded | Distance::Manhattan | Distance::Maximum);
    if rounds_down && real::has_collapsed_pair(&points, &costs) {
        notes.push(format!(
            "{} rounds the distance between some different points to 0: scale the coordinates \
             up, or use EXACT_2D",
            kind.text.to_uppercase()
        ));
    }
    Ok(Sites::from(costs).with_labels(labels)?)
}

/// The rows `id x y` or `id x y z` of a section.
pub(super) fn coordinates(
    section: &Entry<'_>,
    count: usize,
    axes: usize,
) -> Parsed<(Vec<Label>, Vec<Point>)> {
    let (mut ids, mut points) = (Vec::new(), Vec::new());
    for row in section.one_row_each(count)? {
        if row.words().count() != axes + 1 {
            return Err(row.is_not(&format!("an id and {axes} coordinates")));
        }
        ids.push((row.line, Label::Id(row.first_word().integer()?)));
        let mut point = [0.0; 3];
        for (coordinate, word) in point.iter_mut().zip(row.words().skip(1)) {
            *coordinate = word.real()?;
        }
        points.push(point);
    }
    Ok((distinct(ids)?, points))
}

fn explicit(document: &Document<'_>, count: usize, notes: &mut Vec<String>) -> Parsed<Sites> {
    let format = document.require("EDGE_WEIGHT_FORMAT")?.value;
    // In a symmetric matrix, the columns of one triangle are the rows of the other.
    let layout = match &format.text.to_ascii_uppercase()[..] {
        "FULL_MATRIX" => Layout::Full,
        "UPPER_ROW" | "LOWER_COL" => Layout::Upper { diagonal: false },
        "LOWER_ROW" | "UPPER_COL" => Layout::Lower { diagonal: false },
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => Layout::Upper { diagonal: true },
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => Layout::Lower { diagonal: true },
        _ => return Err(format.is_not("a matrix layout, such as FULL_MATRIX or UPPER_ROW")),
    };
    let section = document.require("EDGE_WEIGHT_SECTION")?;
    let wanted = layout.entry_count(count);
    let entries = (0..).zip(section.words()).filter(|(i, word)| *i != wanted || !word.is("-1"));
    matrix::read(section.value, entries.map(|(_, word)| word), layout, count, notes)
}

fn graph(
    document: &Document<'_>,
    section: &Entry<'_>,
    count: usize,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Parsed<Sites> {
    let mut listing = Listing::new(count, Vec::new());
    match document.value("EDGE_DATA_FORMAT") {
        Some(format) if format.is("ADJ_LIST") => {
            let words = section.words().collect_vec();
            for list in words.split(|word| word.is("-1")) {
                list.iter().skip(1).try_for_each(|&neighbour| listing.add(list[0], neighbour))?;
            }
        }
        Some(format) if !format.is("EDGE_LIST") => {
            return Err(format.is_not("EDGE_LIST or ADJ_LIST"));
        }
        _ => {
            let ends = |row: &Span<'_>| row.words().filter(|word| !word.is("-1")).count();
            if let Some(row) = section.rows.iter().find(|row| ends(row) % 2 == 1) {
                return Err(row.is_not("the two ends of an edge"));
            }
            section.list()?.chunks_exact(2).try_for_each(|ends| listing.add(ends[0], ends[1]))?;
        }
    }
    if !document.has_eof && !section.words().last().is_some_and(|word| word.is("-1")) {
        notes.push("the edges end with neither -1 nor EOF: the file may be cut off".into());
    }
    listing.into_numbered(options, notes)
}
