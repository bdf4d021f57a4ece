//! The meaning of a TSPLIB file: its problem, roles, labels and units.

use std::collections::HashSet;

use itertools::Itertools;

use super::document::{Document, Entry, meant_keyword, unknown_keyword};
use super::{FORMAT_VERSION, costs};
use crate::formats::draft::{Draft, distinct, left_out, title};
use crate::formats::fault::quoted;
use crate::formats::text::Span;
use crate::formats::{Parsed, ReadOptions};
use crate::{Label, Problem, Sites, Vertex};

/// How vehicle routing keywords start, and what they are about.
const SIDE_CONSTRAINTS: [(&str, &str); 7] = [
    ("CAPACITY", "capacities"),
    ("DEMAND", "demands"),
    ("TIME_WINDOW", "time windows"),
    ("SERVICE_TIME", "service times"),
    ("RELEASE_TIME", "release times"),
    ("DISTANCE", "route length limits"),
    ("VEHICLE", "the fleet"),
];

pub(in crate::formats) fn read(text: &str, options: &ReadOptions) -> Parsed<Draft> {
    let document = Document::parse(text)?;
    if let Some(version) = document.value("FORMAT_VERSION")
        && version.count()? > FORMAT_VERSION
    {
        return Err(version.fault(format!(
            "format version {} needs a newer pathlab: this one reads up to {FORMAT_VERSION}",
            version.text
        )));
    }
    let kind = document.value("TYPE").map(Span::first_word);
    let is_routing = kind.is_some_and(|kind| kind.text.to_ascii_uppercase().contains("VRP"));
    let problem = match kind {
        _ if is_routing => document.get("TERMINAL_SECTION").is_none().then_some(Problem::Gmdhpp),
        Some(kind) => declared_problem(kind)?,
        None => None,
    };
    let mut notes = Vec::from_iter(unused(&document, is_routing)?);
    let count = document.require("DIMENSION")?.value.vertex_count()?;
    let nodes = Nodes { sites: costs::sites(&document, count, options, &mut notes)?, count };

    let labels = document.get("LABEL_SECTION").map(|rows| nodes.labels(rows)).transpose()?;
    let label = |v: Vertex| labels.as_deref().unwrap_or(nodes.sites.labels())[v].clone();
    let listed = |keyword: &str| -> Parsed<Vec<Label>> {
        let words = document.get(keyword).map(Entry::list).transpose()?.unwrap_or_default();
        Ok(nodes.each_once(words)?.into_iter().map(label).collect())
    };
    let (depots, terminals) = (listed("DEPOT_SECTION")?, listed("TERMINAL_SECTION")?);
    let tour_start = match document.value("TOUR_START") {
        Some(start) => Some(label(nodes.find(start)?)),
        None if kind.is_some_and(|kind| kind.is("TSP")) => Some(label(0)),
        None => None,
    };
    let positions = nodes.positions(&document)?;

    let mut sites = nodes.sites;
    if let Some(labels) = labels {
        sites = sites.with_labels(labels)?;
    }
    if let Some(positions) = positions {
        sites = sites.with_positions(positions)?;
    }
    if let Some(value) = document.value("COST_SCALE") {
        let scale = sites.scale() * value.real()?;
        sites = sites.with_scale(scale).map_err(|_| value.is_not("a positive scale"))?;
    }
    let name = document.value("NAME").filter(|name| !name.text.is_empty());
    Ok(Draft {
        name: name.map(|name| unquoted(name.text).unwrap_or_else(|| name.text.into())),
        salesmen: document.value("SALESMEN").map(Span::count).transpose()?,
        problem,
        depots,
        terminals,
        tour_start,
        sites,
        notes,
    })
}

fn declared_problem(kind: Span<'_>) -> Parsed<Option<Problem>> {
    match &kind.text.to_ascii_uppercase()[..] {
        // An ATSP file is refused by its matrix, unless that is symmetric after all.
        "TSP" | "STSP" | "ATSP" | "HCP" => Ok(None),
        "TOUR" => Err(kind.fault("this is a TOUR, not an instance: `verify` checks tours")),
        other => other.parse().map(Some).map_err(|_| {
            kind.fault(format!(
                "TYPE {} is not supported; these are: MDTHPP, GMDHPP, KGPTSP, TSP, HCP and the \
                 VRP types",
                quoted(kind.text)
            ))
        }),
    }
}

/// The note on what is left out. What would change the problem in an unknown way is refused.
fn unused(document: &Document<'_>, is_routing: bool) -> Parsed<Option<String>> {
    let mut things = Vec::from_iter(title(document.title));
    for (keyword, value) in document.foreign() {
        if keyword.starts_with("FIXED_EDGES") {
            return Err(value.fault(format!("fixed edges ({keyword}) are not supported")));
        }
        match SIDE_CONSTRAINTS.iter().find(|(start, _)| keyword.starts_with(start)) {
            Some((_, thing)) => things.push((*thing).into()),
            None if is_routing && meant_keyword(keyword).is_none() => things.push(quoted(keyword)),
            None => return Err(unknown_keyword(keyword, value)),
        }
    }
    things.extend(document.get("TOUR_SECTION").map(|_| "the tour".into()));
    Ok(left_out(things))
}

fn unquoted(text: &str) -> Option<String> {
    serde_json::from_str(text).ok()
}

/// Sites that still go by their node numbers. `--largest-component` may have dropped some of the
/// file's `count` nodes.
struct Nodes {
    sites: Sites,
    count: usize,
}

impl Nodes {
    fn find(&self, word: Span<'_>) -> Parsed<Vertex> {
        let id = word.integer()?;
        self.sites.find(&Label::Id(id)).ok_or_else(|| {
            let all = self.sites.labels().len();
            word.fault(format!("vertex {id} is out of range: it is not among the {all} vertices"))
        })
    }

    fn each_once(&self, words: Vec<Span<'_>>) -> Parsed<Vec<Vertex>> {
        let mut seen = HashSet::new();
        let find = |word: Span<'_>| match self.find(word)? {
            v if seen.insert(v) => Ok(v),
            _ => Err(word.fault(format!("vertex {} is listed twice", word.text))),
        };
        words.into_iter().map(find).collect()
    }

    /// Puts the `values` of the nodes `ids` into the order of the sites.
    fn arrange<T>(&self, section: &Entry<'_>, ids: &[Label], values: Vec<T>) -> Parsed<Vec<T>> {
        let placed = ids.iter().zip(values).filter_map(|(id, x)| Some((self.sites.find(id)?, x)));
        let arranged = placed.sorted_by_key(|(v, _)| *v).map(|(_, value)| value).collect_vec();
        if arranged.len() < self.sites.labels().len() {
            return Err(section
                .value
                .fault("the ids in this section are not those of the vertices"));
        }
        Ok(arranged)
    }

    fn labels(&self, section: &Entry<'_>) -> Parsed<Vec<Label>> {
        let (mut ids, mut labels) = (Vec::new(), Vec::new());
        for row in section.one_row_each(self.count)? {
            let id = row.first_word();
            let text = row.text[id.text.len()..].trim_start();
            if text.is_empty() {
                return Err(row.is_not("an id and a label"));
            }
            ids.push((row.line, Label::Id(id.integer()?)));
            labels.push((row.line, unquoted(text).map_or_else(|| text.into(), Label::Name)));
        }
        self.arrange(section, &distinct(ids)?, distinct(labels)?)
    }

    fn positions(&self, document: &Document<'_>) -> Parsed<Option<Vec<[f64; 2]>>> {
        let spare = document.get("NODE_COORD_SECTION").filter(|_| self.sites.positions().is_none());
        let Some(section) = document.get("DISPLAY_DATA_SECTION").or(spare) else {
            return Ok(None);
        };
        let is_3d = section.rows.first().is_some_and(|row| row.words().count() == 4);
        let (ids, points) = costs::coordinates(section, self.count, if is_3d { 3 } else { 2 })?;
        self.arrange(section, &ids, points.iter().map(|p| [p[0], p[1]]).collect()).map(Some)
    }
}
