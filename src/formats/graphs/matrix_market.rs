//! Matrix Market files: `coordinate` is a graph, and `array` a distance matrix.

use itertools::Itertools;

use super::Listing;
use crate::formats::draft::Draft;
use crate::formats::fault::cut_off_if;
use crate::formats::matrix::{self, Layout};
use crate::formats::text::{Span, lines};
use crate::formats::{Fault, Parsed, ReadOptions};

const BANNER: &str =
    "`%%MatrixMarket matrix coordinate|array pattern|integer|real general|symmetric`";

fn banner(text: &str) -> Option<Span<'_>> {
    let is_banner = |word: Span<'_>| word.is("%%MatrixMarket") || word.is("%MatrixMarket");
    lines(text).take(5).find(|line| is_banner(line.first_word()))
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    banner(text).is_some()
}

pub(in crate::formats) fn read(text: &str, options: &ReadOptions) -> Parsed<Draft> {
    let banner = banner(text).ok_or_else(|| Fault::new(format!("there is no line {BANNER}")))?;
    let lowercase = banner.text.to_ascii_lowercase();
    let [
        _,
        "matrix",
        storage @ ("coordinate" | "array"),
        field @ ("pattern" | "integer" | "real" | "double"),
        symmetry @ ("general" | "symmetric"),
    ] = lowercase.split_whitespace().collect_vec()[..]
    else {
        return Err(
            banner.fault(format!("this kind of matrix is not supported: expected {BANNER}"))
        );
    };
    let mut rest =
        lines(text).filter(|at| at.line > banner.line && !at.text.starts_with(['%', '#']));
    let sizes =
        rest.next().ok_or_else(|| Fault::new("there are no sizes: is the file cut off?"))?;
    let (size, entries) = match (storage, &sizes.words().collect_vec()[..]) {
        (_, [rows, columns, ..]) if rows.count()? != columns.count()? => {
            return Err(
                sizes.fault(format!("the matrix is {} by {}, not square", rows.text, columns.text))
            );
        }
        ("array", [rows, _]) => (rows.vertex_count()?, None),
        ("coordinate", [rows, _, entries]) => (rows.vertex_count()?, Some(entries.count()?)),
        _ => return Err(sizes.is_not("the numbers of rows, columns and entries")),
    };
    let mut notes = Vec::new();
    let Some(stated) = entries else {
        let layout =
            if symmetry == "general" { Layout::Full } else { Layout::Upper { diagonal: true } };
        let sites = matrix::read(sizes, rest.flat_map(Span::words), layout, size, &mut notes)?;
        return Ok(Draft::new(sites, notes));
    };

    let mut listing = Listing::new(size, Vec::new());
    let mut found = 0;
    for line in rest {
        found += 1;
        match (field, &line.words().collect_vec()[..]) {
            ("pattern", &[u, v]) => listing.add(u, v)?,
            ("pattern", _) => return Err(line.is_not("a row and a column")),
            // A stored zero is no edge.
            (_, &[_, _, value]) if value.real()? == 0.0 => {}
            (_, &[u, v, value]) => {
                listing.add(u, v)?;
                listing.weigh(value);
            }
            _ => return Err(line.is_not("a row, a column and a value")),
        }
    }
    if found != stated {
        let hint = cut_off_if(found < stated);
        return Err(
            sizes.fault(format!("the header promises {stated} entries, but {found} follow{hint}"))
        );
    }
    Ok(Draft::new(listing.into_numbered(options, &mut notes)?, notes))
}
