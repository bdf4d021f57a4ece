//! Blocks: the bridges and the maximal 2-connected subgraphs (Hopcroft and Tarjan).

use std::collections::HashMap;

use super::graph_on;
use crate::graph::{Edge, Graph, Vertex};

/// A block, with its vertices numbered from 0.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub graph: Graph,
    /// The number that each vertex has in the whole graph. The first is the block's top: the
    /// vertex nearest to vertex 0.
    pub vertices: Vec<Vertex>,
}

impl Block {
    fn new(top: Vertex, edges: &[Edge]) -> Self {
        let mut vertices = vec![top];
        let mut numbers = HashMap::from([(top, 0)]);
        let mut number = |v| {
            *numbers.entry(v).or_insert_with(|| {
                vertices.push(v);
                vertices.len() - 1
            })
        };
        let edges: Vec<Edge> = edges.iter().map(|&(u, v)| (number(u), number(v))).collect();
        Self { graph: graph_on(vertices.len(), edges), vertices }
    }

    pub fn is_bridge(&self) -> bool {
        self.vertices.len() == 2
    }

    /// Edges of the block, as edges of the whole graph.
    pub fn lift<'a>(&'a self, edges: &'a [Edge]) -> impl Iterator<Item = Edge> + 'a {
        edges.iter().map(|&(u, v)| (self.vertices[u], self.vertices[v]))
    }
}

/// The blocks in the component of vertex 0. Each comes after all that hang below it.
pub(super) fn blocks(graph: &Graph) -> Vec<Block> {
    let count = graph.vertex_count();
    if count == 0 {
        return Vec::new();
    }
    let mut depth: Vec<Option<usize>> = vec![None; count];
    // The least depth that one edge from the subtree of a vertex reaches.
    let mut low = vec![0; count];
    let mut open_edges: Vec<Edge> = Vec::new();
    let mut blocks = Vec::new();
    // Each entry has a vertex, its untried neighbours, and where its edges start in `open_edges`.
    let mut path = vec![(0, graph.neighbours(0).iter(), 0)];
    depth[0] = Some(0);
    while let Some(level) = path.len().checked_sub(1) {
        let (u, untried, first_edge) = &mut path[level];
        let (u, first_edge) = (*u, *first_edge);
        match untried.next().map(|&v| (v, depth[v])) {
            Some((v, None)) => {
                (depth[v], low[v]) = (Some(level + 1), level + 1);
                path.push((v, graph.neighbours(v).iter(), open_edges.len()));
                open_edges.push((u, v));
            }
            Some((v, Some(above))) if above + 1 < level => {
                low[u] = low[u].min(above);
                open_edges.push((u, v));
            }
            Some(_) => {}
            None => {
                path.pop();
                let Some(&(parent, ..)) = path.last() else { break };
                low[parent] = low[parent].min(low[u]);
                if low[u] + 1 >= level {
                    blocks.push(Block::new(parent, &open_edges.split_off(first_edge)));
                }
            }
        }
    }
    blocks
}

/// Whether the graph is connected, and stays so without any one edge.
pub(crate) fn is_two_edge_connected(graph: &Graph) -> bool {
    graph.components().len() == 1 && !blocks(graph).iter().any(Block::is_bridge)
}

pub(super) fn is_two_connected(graph: &Graph) -> bool {
    let count = graph.vertex_count();
    count >= 3 && matches!(&blocks(graph)[..], [block] if block.vertices.len() == count)
}
