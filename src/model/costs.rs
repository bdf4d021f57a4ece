//! Symmetric, non-negative integer costs: from points, a matrix or a graph.

use std::sync::OnceLock;

use super::{Distance, Point};
use crate::graph::{Graph, Vertex};
use crate::{Error, Result};

/// The cost of an edge or of a solution.
pub type Cost = i64;

/// The largest cost of one edge. With it, sums and scaled multipliers stay far from overflow.
pub const MAX_COST: Cost = 100_000_000_000;

/// The cost between every two vertices. Only a matrix takes quadratic memory from the start.
#[derive(Clone, Debug)]
pub struct Costs {
    len: usize,
    source: CostSource,
}

#[derive(Clone, Debug)]
pub(crate) enum CostSource {
    Points {
        points: Vec<Point>,
        rule: Distance,
    },
    /// Row by row.
    Matrix(Vec<Cost>),
    /// Each row of shortest-path distances is found when it is first asked for.
    Graph {
        graph: Graph,
        rows: Vec<OnceLock<Vec<u32>>>,
    },
}

impl Costs {
    /// Distances between points.
    ///
    /// # Errors
    /// If a coordinate is not finite, or the points are more than [`MAX_COST`] apart.
    pub fn from_points(points: Vec<Point>, rule: Distance) -> Result<Self> {
        if points.iter().flatten().any(|coordinate| !coordinate.is_finite()) {
            return Err(Error::Input("a coordinate is not a finite number".into()));
        }
        let corner = |pick: fn(f64, f64) -> f64| -> Point {
            [0, 1, 2].map(|axis| points.iter().map(|p| p[axis]).reduce(pick).unwrap_or(0.0))
        };
        if rule.between(&corner(f64::min), &corner(f64::max)) > MAX_COST {
            return Err(Error::Input(format!(
                "the points are too far apart: costs above {MAX_COST} could overflow; scale them down"
            )));
        }
        Ok(Self { len: points.len(), source: CostSource::Points { points, rule } })
    }

    /// A matrix on `len` vertices. `cost(u, v)` is called once for each pair `u < v`.
    ///
    /// # Errors
    /// If a cost is negative or above [`MAX_COST`].
    pub fn from_fn(len: usize, mut cost: impl FnMut(Vertex, Vertex) -> Cost) -> Result<Self> {
        let mut matrix = vec![0; len * len];
        for u in 0..len {
            for v in u + 1..len {
                let value = cost(u, v);
                if !(0..=MAX_COST).contains(&value) {
                    return Err(Error::Input(format!(
                        "the cost {value} in row {}, column {} is not between 0 and {MAX_COST}",
                        u + 1,
                        v + 1
                    )));
                }
                matrix[u * len + v] = value;
                matrix[v * len + u] = value;
            }
        }
        Ok(Self { len, source: CostSource::Matrix(matrix) })
    }

    /// The number of edges on a shortest path in `graph`.
    ///
    /// # Errors
    /// If the graph is not connected.
    pub fn from_graph(graph: Graph) -> Result<Self> {
        let components = graph.components().len();
        if components > 1 {
            return Err(Error::Input(format!(
                "the graph is not connected: it has {components} components"
            )));
        }
        let len = graph.vertex_count();
        Ok(Self { len, source: CostSource::Graph { graph, rows: vec![OnceLock::new(); len] } })
    }

    /// The cost of the cheapest path between every two vertices, in cubic time.
    pub fn metric_closure(&self) -> Self {
        let len = self.len;
        let mut matrix: Vec<Cost> = (0..len * len).map(|i| self.get(i / len, i % len)).collect();
        for via in 0..len {
            let from_via = matrix[via * len..][..len].to_vec();
            for row in matrix.chunks_exact_mut(len) {
                let to_via = row[via];
                for (direct, onward) in row.iter_mut().zip(&from_via) {
                    *direct = (*direct).min(to_via.wrapping_add(*onward));
                }
            }
        }
        Self { len, source: CostSource::Matrix(matrix) }
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.len
    }

    /// The cost between `u` and `v`; 0 if they are the same vertex.
    #[inline]
    pub fn get(&self, u: Vertex, v: Vertex) -> Cost {
        match &self.source {
            _ if u == v => 0,
            CostSource::Points { points, rule } => rule.between(&points[u], &points[v]),
            CostSource::Matrix(matrix) => matrix[u * self.len + v],
            CostSource::Graph { graph, rows } => {
                rows[u].get_or_init(|| graph.distances_from(u))[v].into()
            }
        }
    }

    /// The graph whose shortest paths these costs are, if there is one.
    pub fn graph(&self) -> Option<&Graph> {
        match &self.source {
            CostSource::Graph { graph, .. } => Some(graph),
            _ => None,
        }
    }

    pub(crate) fn source(&self) -> &CostSource {
        &self.source
    }
}
