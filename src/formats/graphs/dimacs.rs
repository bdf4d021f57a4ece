//! DIMACS graphs (`p edge n m`, then `e u v`) and PACE graphs (`p tw n m`, then `u v`).

use std::collections::HashSet;

use itertools::Itertools;

use super::Listing;
use crate::formats::draft::{Draft, left_out, title};
use crate::formats::fault::{cut_off_if, quoted};
use crate::formats::text::{Span, lines};
use crate::formats::{Fault, Parsed, ReadOptions};
use crate::graph::edge;

/// Kinds of `p` line under which the lines of numbers are not edges.
const NOT_GRAPHS: [&str; 5] = ["cnf", "wcnf", "sat", "hs", "htd"];

fn content(text: &str) -> impl Iterator<Item = Span<'_>> + Clone {
    lines(text).filter(|line| !line.first_word().is("c") && !line.text.starts_with(['#', '%']))
}

fn is_problem_line(line: &Span<'_>) -> bool {
    matches!(line.words().take(3).collect_vec()[..],
        [p, kind, count] if p.is("p") && kind.real().is_err() && count.real().is_ok())
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    let start = content(text).take(5);
    let is_edge = |line: &Span<'_>| line.first_word().is("e") && line.words().count() == 3;
    start.clone().any(|line| is_problem_line(&line)) || start.filter(is_edge).count() > 1
}

pub(in crate::formats) fn read(text: &str, options: &ReadOptions) -> Parsed<Draft> {
    let mut rest = content(text);
    let above = rest.take_while_ref(|line| !is_problem_line(line)).collect_vec();
    let header =
        rest.next().ok_or_else(|| Fault::new("there is no line `p edge VERTICES EDGES`"))?;
    if let Some(early) =
        above.iter().find(|line| line.first_word().is("e") || line.first_word().real().is_ok())
    {
        return Err(early.fault("an edge comes before the `p` line"));
    }
    let [_, kind, vertices, edges] = header.words().collect_vec()[..] else {
        return Err(header.is_not("`p edge VERTICES EDGES`"));
    };
    if NOT_GRAPHS.iter().any(|other| kind.is(other)) {
        return Err(kind.fault(format!("a DIMACS {} file is not a graph", quoted(kind.text))));
    }
    let mut listing = Listing::new(vertices.vertex_count()?, Vec::new());
    let mut has_vertex_data = false;
    for line in rest {
        let words = line.words().collect_vec();
        let is_marked = words[0].is("e") || words[0].is("a");
        match words[usize::from(is_marked)..] {
            [mark, ..] if !is_marked && (mark.is("n") || mark.is("v")) => has_vertex_data = true,
            [u, v] => listing.add(u, v)?,
            [u, v, weight] if is_marked || weight.real().is_ok() => {
                listing.add(u, v)?;
                weight.real()?;
                listing.weigh(weight);
            }
            _ => return Err(line.is_not("an edge, as `e 1 2` or `1 2`")),
        }
    }
    // Files that list each edge in both directions count either the lines or the edges.
    let (found, stated) = (listing.edges.len(), edges.count()?);
    let distinct = || listing.edges.iter().map(|&(u, v)| edge(u, v)).collect::<HashSet<_>>().len();
    if found != stated && !(found == stated.saturating_mul(2) && distinct() == stated) {
        let hint = cut_off_if(found < stated);
        return Err(
            header.fault(format!("the header promises {stated} edges, but {found} follow{hint}"))
        );
    }
    let unused = title(above.first().copied())
        .into_iter()
        .chain(has_vertex_data.then(|| "vertex data".into()));
    let mut notes = Vec::from_iter(left_out(unused));
    Ok(Draft::new(listing.into_numbered(options, &mut notes)?, notes))
}
