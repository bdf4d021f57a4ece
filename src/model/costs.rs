//! Symmetric, non-negative integer costs: from points, a matrix or a graph.

use super::roads::Roads;
use super::{Distance, Point};
use crate::graph::shortest::{Arcs, Network, ShortestPaths, shorten_by_detours};
use crate::graph::{Graph, Vertex};
use crate::{Error, Result};

/// The cost of an edge or of a solution.
pub type Cost = i64;

/// The largest cost of one edge. With it, sums and scaled multipliers stay far from overflow.
pub const MAX_COST: Cost = 100_000_000_000;

/// The most rows of a matrix that is read or written out. Its costs then take 800 MB.
pub(crate) const MAX_MATRIX_ROWS: usize = 10_000;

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
    /// Every edge costs 1, and every node is a vertex.
    Graph {
        graph: Graph,
        paths: ShortestPaths,
    },
    Roads(Roads),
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
            }
        }
        pairs_by_tiles(len).for_each(|(u, v)| matrix[v * len + u] = matrix[u * len + v]);
        Ok(Self { len, source: CostSource::Matrix(matrix) })
    }

    /// The number of edges on a shortest path in `graph`.
    ///
    /// # Errors
    /// If the graph is not connected.
    pub fn from_graph(graph: Graph) -> Result<Self> {
        let len = connected(&graph)?.vertex_count();
        let paths = ShortestPaths::new(unweighted(&graph));
        Ok(Self { len, source: CostSource::Graph { graph, paths } })
    }

    /// The length of a shortest path in `graph`, whose edges have these `lengths`.
    pub(crate) fn from_roads(graph: Graph, lengths: Arcs<Cost>) -> Result<Self> {
        let len = connected(&graph)?.vertex_count();
        Ok(Self { len, source: CostSource::Roads(Roads::new(graph, lengths)?) })
    }

    /// The costs among the vertices `kept`, which are in increasing order.
    pub(crate) fn only(&self, kept: &[Vertex]) -> Result<Self> {
        let roads = match &self.source {
            CostSource::Graph { graph, .. } => {
                let lengths = Arcs::along(graph, std::iter::repeat([1; 2]));
                Roads::new(graph.clone(), lengths)?.only(kept)
            }
            CostSource::Roads(roads) => roads.only(kept),
            _ => return self.spelt_out(kept),
        };
        Ok(Self { len: kept.len(), source: CostSource::Roads(roads) })
    }

    /// The costs among vertices that stand at `places`, as points, a matrix or an unweighted graph.
    pub(super) fn spelt_out(&self, places: &[Vertex]) -> Result<Self> {
        let len = places.len();
        // TSPLIB's rules for the globe put two vertices at one place 1 apart.
        let parts_copies = |rule: Distance| rule.between(&[0.0; 3], &[0.0; 3]) > 0;
        match &self.source {
            CostSource::Points { points, rule } if len <= self.len || !parts_copies(*rule) => {
                Self::from_points(places.iter().map(|&v| points[v]).collect(), *rule)
            }
            CostSource::Graph { .. } if places.iter().copied().eq(0..self.len) => Ok(self.clone()),
            _ if len > MAX_MATRIX_ROWS => Err(Error::TooLarge(format!(
                "these costs can be written out only as a matrix, of at most {MAX_MATRIX_ROWS} \
                 rows and not {len}: choose fewer destinations"
            ))),
            _ => Self::from_fn(len, |u, v| self.get(places[u], places[v])),
        }
    }

    /// The cost of the cheapest path between every two vertices, in cubic time.
    pub fn metric_closure(&self) -> Self {
        let len = self.len;
        let mut matrix: Vec<Cost> = (0..len * len).map(|i| self.get(i / len, i % len)).collect();
        shorten_by_detours(&mut matrix, len, |direct, first, second| {
            direct.min(first.wrapping_add(second))
        });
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
            CostSource::Graph { graph, paths } => paths.distance(unweighted(graph), u, v),
            CostSource::Roads(roads) => roads.distance(u, v),
        }
    }

    /// The unweighted graph whose shortest paths these costs are, if there is one.
    pub fn graph(&self) -> Option<&Graph> {
        match &self.source {
            CostSource::Graph { graph, .. } => Some(graph),
            _ => None,
        }
    }

    /// The points and the rule, if the costs are distances between points.
    pub(crate) fn points(&self) -> Option<(&[Point], Distance)> {
        match &self.source {
            CostSource::Points { points, rule } => Some((points, *rule)),
            _ => None,
        }
    }

    /// The graph behind these costs, weighted or not. It may have more nodes than there are vertices.
    pub(crate) fn edges(&self) -> Option<&Graph> {
        match &self.source {
            CostSource::Roads(roads) => Some(roads.graph()),
            _ => self.graph(),
        }
    }

    /// The nodes along shortest paths through `stops`, or the stops if there is no graph.
    pub(crate) fn walk_through(&self, stops: &[Vertex]) -> Vec<Vertex> {
        match &self.source {
            CostSource::Graph { graph, paths } => paths.walk_through(unweighted(graph), stops),
            CostSource::Roads(roads) => roads.walk_through(stops),
            _ => stops.to_vec(),
        }
    }

    pub(crate) fn source(&self) -> &CostSource {
        &self.source
    }
}

/// All pairs `u < v` below `count`, in an order that keeps both halves of a matrix in the cache.
pub(crate) fn pairs_by_tiles(count: usize) -> impl Iterator<Item = (Vertex, Vertex)> {
    /// Rows that are gone through side by side. More would not all stay in the cache.
    const ROWS: usize = 32;
    (0..count).step_by(ROWS).flat_map(move |top| {
        (top..count).flat_map(move |v| (top..v.min(top + ROWS)).map(move |u| (u, v)))
    })
}

fn unweighted(graph: &Graph) -> Network<'_> {
    Network { graph, lengths: None, stops: None }
}

fn connected(graph: &Graph) -> Result<&Graph> {
    match graph.components().len() {
        ..=1 => Ok(graph),
        count => {
            Err(Error::Input(format!("the graph is not connected: it has {count} components")))
        }
    }
}
