//! What a file says, and how that and the user's options make an instance.

use std::collections::HashMap;

use itertools::Itertools;

use super::fault::{counted, quoted};
use super::text::{Span, checked_vertex_count};
use super::{Fault, Loaded, Parsed, ReadOptions};
use crate::{Instance, Label, Problem, Roles, Sites, Vertex};

/// The closure takes cubic time and a full matrix.
const MAX_CLOSURE_VERTICES: usize = 5000;

/// The content of a file in any format.
pub(super) struct Draft {
    pub name: Option<String>,
    pub sites: Sites,
    pub problem: Option<Problem>,
    pub depots: Vec<Label>,
    pub terminals: Vec<Label>,
    pub salesmen: Option<usize>,
    pub tour_start: Option<Label>,
    pub notes: Vec<String>,
}

impl Draft {
    pub(super) fn new(sites: Sites, notes: Vec<String>) -> Self {
        Self {
            name: None,
            sites,
            problem: None,
            depots: Vec::new(),
            terminals: Vec::new(),
            salesmen: None,
            tour_start: None,
            notes,
        }
    }

    pub(super) fn pose(mut self, default_name: &str, options: &ReadOptions) -> Parsed<Loaded> {
        let roles = self.roles(options)?;
        if options.metric_closure && self.sites.costs().graph().is_none() {
            self.sites = close(self.sites, &mut self.notes)?;
        }
        let name = self.name.unwrap_or_else(|| default_name.to_owned());
        Ok(Loaded { instance: Instance::new(name, self.sites, roles)?, notes: self.notes })
    }

    /// The problem that the file alone poses. `None` is a closed tour.
    fn own_problem(&self) -> Option<Problem> {
        let is_graph = self.sites.costs().graph().is_some();
        self.problem
            .or((!self.terminals.is_empty()).then_some(Problem::Mdthpp))
            .or((!self.depots.is_empty()).then_some(Problem::Gmdhpp))
            .or((is_graph && self.tour_start.is_none()).then_some(Problem::Kgptsp))
    }

    fn roles(&mut self, options: &ReadOptions) -> Parsed<Roles> {
        let own = self.own_problem();
        let problem = match (options.problem, &options.depots, &options.terminals) {
            (Some(Problem::Mdthpp), None, None) if matches!(own, None | Some(Problem::Kgptsp)) => {
                None
            }
            (Some(problem), ..) => Some(problem),
            (None, _, Some(_)) => Some(Problem::Mdthpp),
            (None, Some(_), None) if own != Some(Problem::Mdthpp) => Some(Problem::Gmdhpp),
            _ => own,
        };
        let posed = problem.map_or("a closed tour".into(), |problem| problem.to_string());
        let mut find = |role: &str, given: &Option<Vec<Label>>, listed: &[Label], wanted: bool| {
            match given {
                Some(_) if !wanted => return Err(Fault::new(format!("{posed} has no {role}s"))),
                None if wanted && listed.is_empty() => {
                    let cause = format!("{posed} needs {role}s, and the file has none");
                    return Err(Fault::new(format!("{cause}: name them with --{role}s")));
                }
                None if !wanted && !listed.is_empty() => {
                    self.notes.push(format!("{posed} has no {role}s: the file's are destinations"));
                    return Ok(Vec::new());
                }
                _ => {}
            }
            let labels = given.as_deref().unwrap_or(listed);
            labels.iter().map(|label| vertex(&self.sites, label, role)).collect()
        };
        let has_depots = matches!(problem, Some(Problem::Mdthpp | Problem::Gmdhpp));
        let has_terminals = problem == Some(Problem::Mdthpp);
        let depots = find("depot", &options.depots, &self.depots, has_depots)?;
        let terminals = find("terminal", &options.terminals, &self.terminals, has_terminals)?;
        let own_count_applies = problem == own && !(has_terminals && options.depots.is_some());
        let salesmen = options.salesmen.or(self.salesmen.filter(|_| own_count_applies));
        let k = depots.len();
        match (problem, salesmen) {
            (Some(Problem::Gmdhpp), p) => Ok(Roles::Gmdhpp { depots, salesmen: p.unwrap_or(k) }),
            (Some(Problem::Kgptsp), k) => Ok(Roles::Kgptsp { salesmen: k.unwrap_or(1) }),
            (Some(Problem::Mdthpp), Some(p)) if p != k => Err(Fault::new(format!(
                "mdthpp has one salesman for each depot, so {k} and not {p}"
            ))),
            (Some(Problem::Mdthpp), _) => Ok(Roles::Mdthpp { depots, terminals }),
            (None, None | Some(1)) => {
                let start = self.tour_start.as_ref().map(|at| vertex(&self.sites, at, "start"));
                Ok(Roles::Tour { start: start.transpose()?.unwrap_or(0) })
            }
            (None, Some(p)) => Err(Fault::new(format!(
                "a closed tour has one salesman, not {p}: name the depots with --depots"
            ))),
        }
    }
}

fn vertex(sites: &Sites, label: &Label, role: &str) -> Parsed<Vertex> {
    // TSPLIB files may write vertex 1 as 0001.
    let as_number = || sites.find(&Label::Id(label.to_string().parse().ok()?));
    sites.find(label).or_else(as_number).ok_or_else(|| {
        let known = match sites.labels() {
            [first, second, _, .., last] => format!("{first}, {second}, ..., {last}"),
            few => few.iter().join(", "),
        };
        Fault::new(format!("the {role} {label} is not a vertex: the vertices are {known}"))
    })
}

fn close(sites: Sites, notes: &mut Vec<String>) -> Parsed<Sites> {
    let count = sites.labels().len();
    if count > MAX_CLOSURE_VERTICES {
        return Err(Fault::new(format!(
            "--metric-closure takes up to {MAX_CLOSURE_VERTICES} vertices, not {count}: solve \
             without it, or use CEIL_2D, which keeps the triangle inequality"
        )));
    }
    let closed = sites.clone().with_metric_closure();
    let pairs = (0..count).flat_map(|u| (0..u).map(move |v| (u, v)));
    let lowered =
        pairs.filter(|&(u, v)| closed.costs().get(u, v) < sites.costs().get(u, v)).count();
    if lowered == 0 {
        return Ok(sites);
    }
    notes.push(format!("the metric closure lowered {}", counted(lowered, "cost")));
    Ok(closed)
}

/// The labels of `(line, label)` pairs, which must all differ.
pub(super) fn distinct(entries: Vec<(usize, Label)>) -> Parsed<Vec<Label>> {
    checked_vertex_count(entries.len() as u64)?;
    let mut first_line = HashMap::with_capacity(entries.len());
    for (line, label) in &entries {
        if let Some(first) = first_line.insert(label, line) {
            return Err(Fault::at(*line, format!("the id {label} is repeated from line {first}")));
        }
    }
    Ok(entries.into_iter().map(|(_, label)| label).collect())
}

/// The one note on what a file has and the problems do not.
pub(super) fn left_out<T: ToString>(things: impl IntoIterator<Item = T>) -> Option<String> {
    let list = things.into_iter().map(|thing| thing.to_string()).unique().join(", ");
    (!list.is_empty()).then(|| format!("left out: {list}"))
}

/// How the note on what is left out names a title, if there is one.
pub(super) fn title(first_line: Option<Span<'_>>) -> Option<String> {
    first_line.map(|span| format!("the title {}", quoted(span.text)))
}
