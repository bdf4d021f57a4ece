//! Unweighted graphs, and what their formats share.

pub(super) mod dimacs;
pub(super) mod graph6;
pub(super) mod matrix_market;

use itertools::Itertools;

use super::draft::left_out;
use super::fault::counted;
use super::text::Span;
use super::{Fault, Parsed, ReadOptions};
use crate::{Costs, Edge, Graph, Label, Sites, Vertex};

/// A graph as a file lists it: with loops, doubled edges, weights and several components.
pub(super) struct Listing {
    vertex_count: usize,
    edges: Vec<Edge>,
    first_weighted_line: Option<usize>,
}

impl Listing {
    pub(super) fn new(vertex_count: usize, edges: Vec<Edge>) -> Self {
        Self { vertex_count, edges, first_weighted_line: None }
    }

    /// Adds the edge between two vertices that are numbered from 1.
    pub(super) fn add(&mut self, u: Span<'_>, v: Span<'_>) -> Parsed<()> {
        self.edges.push((u.vertex(self.vertex_count)?, v.vertex(self.vertex_count)?));
        Ok(())
    }

    /// Records the weight of an edge, as the file spells it.
    pub(super) fn weigh(&mut self, weight: Span<'_>) {
        if weight.text.parse() != Ok(1.0) {
            self.first_weighted_line.get_or_insert(weight.line);
        }
    }

    /// The connected simple graph, with its vertices numbered from 1 as in the file.
    pub(super) fn into_numbered(
        self,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Parsed<Sites> {
        self.into_sites(|v| Label::Id(v as i64 + 1), options, notes)
    }

    /// The connected simple graph.
    pub(super) fn into_sites(
        self,
        label: impl Fn(Vertex) -> Label,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Parsed<Sites> {
        if let Some(line) = self.first_weighted_line.filter(|_| !options.ignore_weights) {
            let cause = "this edge has a weight other than 1, but graphs are unweighted here: \
                         pass --ignore-weights, or give the costs as a matrix";
            return Err(Fault::at(line, cause));
        }
        // Isolated vertices are only counted, so that a header alone cannot claim memory.
        let ends = self.edges.iter().flat_map(|&(u, v)| [u, v]);
        let mut kept = ends.chain([0]).sorted_unstable().dedup().collect_vec();
        let mut graph = induced(&self.edges, &kept)?;
        let loops = self.edges.iter().filter(|(u, v)| u == v).count();
        let doubled = self.edges.len() - loops - graph.edges().len();
        let dropped = [(loops, "loop"), (doubled, "doubled edge")];
        let dropped = dropped.iter().filter(|(count, _)| *count > 0).map(|&(n, of)| counted(n, of));
        notes.extend(left_out(dropped.chain(self.first_weighted_line.map(|_| "weights".into()))));

        let components = graph.components();
        let count = components.len() + self.vertex_count - kept.len();
        if count > 1 {
            let mut largest = components.into_iter().rev().max_by_key(Vec::len).unwrap_or_default();
            let share = format!("{} of the {} vertices", largest.len(), self.vertex_count);
            if !options.largest_component {
                return Err(Fault::new(format!(
                    "the graph is not connected: it has {count} components; \
                     --largest-component keeps the largest, with {share}"
                )));
            }
            notes.push(format!("kept the largest of {count} components, with {share}"));
            largest.sort_unstable();
            graph = induced(graph.edges(), &largest)?;
            kept = largest.into_iter().map(|v| kept[v]).collect();
        }
        Ok(Sites::from(Costs::from_graph(graph)?)
            .with_labels(kept.into_iter().map(label).collect())?)
    }
}

/// The graph on `vertices`, which are in increasing order, renumbered from 0.
fn induced(edges: &[Edge], vertices: &[Vertex]) -> Parsed<Graph> {
    let is_identity = vertices.last() == Some(&(vertices.len() - 1));
    let rank = |v: Vertex| match is_identity {
        true => (v < vertices.len()).then_some(v),
        false => vertices.binary_search(&v).ok(),
    };
    Ok(Graph::new(vertices.len(), edges.iter().filter_map(|&(u, v)| rank(u).zip(rank(v))))?)
}
