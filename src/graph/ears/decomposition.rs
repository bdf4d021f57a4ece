//! Ears, and an open ear-decomposition with the least number of even ones.

use std::collections::BTreeSet;

use super::blocks::is_two_connected;
use super::blossom::{Search, maximum_matching};
use super::even_ears::least_even_ears;
use super::graph_on;
use super::nice::make_nice;
use crate::graph::{Edge, Graph, Vertex};
use crate::{Error, Result};

/// A path or a circuit of at least two edges, whose ends lie on earlier ears and whose inner
/// vertices are new.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ear(pub(super) Vec<Vertex>);

impl Ear {
    /// The vertices from end to end. A closed ear ends with its first vertex.
    pub fn vertices(&self) -> &[Vertex] {
        &self.0
    }

    /// The vertices without the ends.
    pub fn inner(&self) -> &[Vertex] {
        &self.0[1..self.length()]
    }

    /// The number of edges.
    pub fn length(&self) -> usize {
        self.0.len() - 1
    }

    /// Whether both ends are the same vertex.
    pub fn is_closed(&self) -> bool {
        self.0[0] == self.0[self.length()]
    }

    pub(super) fn ends(&self) -> [Vertex; 2] {
        [self.0[0], self.0[self.length()]]
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = Edge> {
        self.0.windows(2).map(|step| (step[0], step[1]))
    }

    pub(super) fn is_short(&self) -> bool {
        self.length() <= 3
    }

    /// Short, and with no inner vertex in T.
    pub(super) fn is_clean(&self, in_t: &[bool]) -> bool {
        self.is_short() && self.inner().iter().all(|&v| !in_t[v])
    }

    /// The vertices, turned round if that puts `v` at `position`.
    pub(super) fn with_at(&self, position: usize, v: Vertex) -> Vec<Vertex> {
        let mut vertices = self.0.clone();
        if vertices[position] != v {
            vertices.reverse();
        }
        vertices
    }
}

/// For each ear, whether it is *pendant*: no ear ends at one of its inner vertices.
pub(super) fn pendant_ears(vertex_count: usize, ears: &[Ear]) -> Vec<bool> {
    let is_end = ear_ends(vertex_count, ears);
    ears.iter().map(|ear| ear.inner().iter().all(|&v| !is_end[v])).collect()
}

/// For each vertex, whether an ear ends there.
pub(super) fn ear_ends(vertex_count: usize, ears: &[Ear]) -> Vec<bool> {
    let mut is_end = vec![false; vertex_count];
    ears.iter().flat_map(Ear::ends).for_each(|v| is_end[v] = true);
    is_end
}

/// Ears that build up all vertices of a 2-connected graph from vertex 0.
///
/// The edges on no ear are the *trivial* ears, and are not listed.
///
/// ```
/// use pathlab::{Graph, ears::EarDecomposition};
///
/// // Two hubs, joined by five paths of two edges.
/// let graph = Graph::new(7, (2..7).flat_map(|v| [(0, v), (1, v)]))?;
/// let decomposition = EarDecomposition::nice(&graph)?;
/// let lengths: Vec<usize> = decomposition.ears().iter().map(|ear| ear.length()).collect();
/// assert_eq!(lengths, [4, 2, 2, 2]);
/// assert_eq!(decomposition.even_ear_count(), 4);
/// # Ok::<(), pathlab::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EarDecomposition {
    ears: Vec<Ear>,
    certificate: Vec<Edge>,
}

impl EarDecomposition {
    /// A decomposition with the least number φ of even ears, in which only the first is closed.
    ///
    /// # Errors
    /// If the graph is not 2-connected.
    pub fn open(graph: &Graph) -> Result<Self> {
        if !is_two_connected(graph) {
            return Err(Error::Input(
                "an open ear-decomposition needs a 2-connected graph: at least 3 vertices, \
                 connected, and without a cut vertex"
                    .into(),
            ));
        }
        let even = least_even_ears(graph);
        let mut ears = odd_ears(&subdivide(graph, &even.critical_edges));
        ears.iter_mut().for_each(|ear| ear.0.retain(|&v| v < graph.vertex_count()));
        Ok(Self { ears, certificate: even.certificate })
    }

    /// A *nice* decomposition: φ ears are even, no ear ends inside a short ear (one of 2 or 3
    /// edges), and no edge joins the inner vertices of two short ears.
    ///
    /// # Errors
    /// If the graph is not 2-connected.
    pub fn nice(graph: &Graph) -> Result<Self> {
        let mut decomposition = Self::open(graph)?;
        make_nice(graph, &mut decomposition.ears);
        Ok(decomposition)
    }

    /// The ears, in the order in which they are added.
    pub fn ears(&self) -> &[Ear] {
        &self.ears
    }

    /// φ, the number of ears of even length. Every tour has at least n - 1 + φ edges.
    pub fn even_ear_count(&self) -> usize {
        self.ears.iter().filter(|ear| ear.length().is_multiple_of(2)).count()
    }

    /// Proof that φ is least: (n + φ - 1) / 2 edges such that no smaller set has odd degree at the
    /// same vertices. With fewer even ears there would be one.
    pub fn certificate(&self) -> &[Edge] {
        &self.certificate
    }
}

/// The graph with a new vertex in the middle of each of `edges`.
fn subdivide(graph: &Graph, edges: &[Edge]) -> Graph {
    let count = graph.vertex_count();
    let removed: BTreeSet<&Edge> = edges.iter().collect();
    let kept = graph.edges().iter().filter(|e| !removed.contains(e)).copied();
    let halves = edges.iter().zip(count..).flat_map(|(&(u, v), middle)| [(u, middle), (middle, v)]);
    graph_on(count + edges.len(), kept.chain(halves))
}

/// An open decomposition of a 2-connected factor-critical graph into odd ears (Lovász and Plummer).
///
/// Every ear alternates in one matching, which is perfect but for the root.
fn odd_ears(graph: &Graph) -> Vec<Ear> {
    const ROOT: Vertex = 0;
    let off_root = graph.edges().iter().copied().filter(|&(u, _)| u != ROOT);
    let mut mates = maximum_matching(&graph_on(graph.vertex_count(), off_root), &[]);

    // An even alternating path leads from the root to each vertex, and so to one of its neighbours.
    let mut search = Search::new(&mates);
    search.grow(graph, |_, _| true);
    let mut next = Some([vec![ROOT], search.path_to_root(graph.neighbours(ROOT)[0])].concat());

    let mut ears = Vec::new();
    while let Some(ear) = next {
        // Covered vertices count as exposed, so that an augmenting path is an odd open ear.
        ear.iter().for_each(|&v| mates[v] = None);
        ears.push(Ear(ear));
        next = Search::new(&mates).grow(graph, |u, v| mates[u].is_some() || mates[v].is_some());
    }
    ears
}
