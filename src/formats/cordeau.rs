//! Cordeau's vehicle routing files: `type m n t`, then t lines of limits, then a line a point.

use itertools::Itertools;

use super::draft::{Draft, distinct, left_out, title};
use super::fault::cut_off_if;
use super::text::{Span, lines};
use super::{Fault, Parsed, real};
use crate::{Label, Problem};

const MULTI_DEPOT_TYPES: [usize; 2] = [2, 6];
const FIRST_TYPE_WITH_TIME_WINDOWS: usize = 4;
const LAST_TYPE: usize = 7;

fn is_title(line: &Span<'_>) -> bool {
    line.first_word().real().is_err()
}

fn body(text: &str) -> impl Iterator<Item = Span<'_>> {
    lines(text).filter(|line| !line.text.starts_with('#')).skip_while(is_title)
}

fn header(line: Span<'_>) -> Option<[usize; 4]> {
    let counts: Option<Vec<usize>> = line.words().map(|word| word.text.parse().ok()).collect();
    counts?.try_into().ok().filter(|&[kind, ..]: &[usize; 4]| kind <= LAST_TYPE)
}

fn is_limits(line: Span<'_>) -> bool {
    line.words().count() == 2 && line.words().all(|word| word.real().is_ok())
}

pub(super) fn recognises(text: &str) -> bool {
    let mut lines = body(text);
    lines.next().and_then(header).is_some() && lines.next().is_some_and(is_limits)
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let mut rest = body(text).peekable();
    let first = rest.next().ok_or_else(|| Fault::new("there is no line `type m n t`"))?;
    let [kind, _, customers, t] = header(first).ok_or_else(|| first.is_not("`type m n t`"))?;
    let limits = rest.peeking_take_while(|&line| is_limits(line)).count();
    let rows = rest.collect_vec();
    let is_multi_depot = MULTI_DEPOT_TYPES.contains(&kind);
    let depots = if is_multi_depot { t } else { 1 };
    if limits != t || Some(rows.len()) != customers.checked_add(depots) {
        return Err(first.fault(format!(
            "the header promises {t} lines of limits, {customers} customers and {depots} depots, \
             but {limits} lines of limits and {} points follow{}",
            rows.len(),
            cut_off_if(rows.len() < customers.saturating_add(depots))
        )));
    }

    // A row that ends with its y may have lost digits, unless all rows are that short.
    let least = rows.first().map_or(3, |row| row.words().count().clamp(3, 4));
    let (mut ids, mut points) = (Vec::new(), Vec::new());
    for row in rows {
        let words = row.words().take(least).collect_vec();
        if words.len() < least {
            return Err(row.is_not("an id, x, y, a service time and a demand"));
        }
        ids.push((row.line, Label::Id(words[0].integer()?)));
        points.push([words[1].real()?, words[2].real()?, 0.0]);
    }
    let labels = distinct(ids)?;
    let depots = if is_multi_depot { &labels[customers..] } else { &labels[..1] }.to_vec();

    let windows = (kind >= FIRST_TYPE_WITH_TIME_WINDOWS).then_some("time windows");
    let heading =
        title(lines(text).next().filter(|line| is_title(line) && !line.text.starts_with('#')));
    let always = ["the fleet", "capacities", "route length limits", "demands", "service times"];
    let mut notes =
        Vec::from_iter(left_out(always.into_iter().chain(windows).chain(heading.as_deref())));
    let sites = real::euclidean_sites(&points, &mut notes)?.with_labels(labels)?;
    Ok(Draft { depots, problem: Some(Problem::Gmdhpp), ..Draft::new(sites, notes) })
}
