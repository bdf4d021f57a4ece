//! One shape for all three problems: k paths between fixed ends.
//!
//! A free end is a dummy node that costs nothing to reach. An unused `gmdhpp` depot goes straight
//! to a dummy, and k - p of the dummies take nothing but a depot. So changing a depot, a terminal
//! or the number of salesmen is an exchange of edges like any other.

use crate::{Cost, Instance, Problem, Role, Route};

/// A vertex of the instance, or a dummy after them.
pub(super) type Node = usize;

/// The cost of an edge that no solution has.
pub(super) const FORBIDDEN: Cost = 1 << 58;
/// Up to here a matrix fits the processor's caches, and beats computing costs.
const MOST_FOR_MATRIX: usize = 700;

pub(super) struct Layout<'a> {
    pub(super) instance: &'a Instance,
    pub(super) node_count: usize,
    /// The dummies from here on take only a depot.
    first_idle: Node,
    matrix: Vec<Cost>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(instance: &'a Instance) -> Self {
        let (dummies, idle) = match instance.problem() {
            Problem::Mdthpp => (0, 0),
            Problem::Gmdhpp => (instance.k(), instance.k() - instance.salesmen()),
            Problem::Kgptsp => (2 * instance.k(), 0),
        };
        let count = instance.vertex_count() + dummies;
        let mut layout =
            Self { instance, node_count: count, first_idle: count - idle, matrix: Vec::new() };
        if count <= MOST_FOR_MATRIX {
            layout.matrix =
                (0..count * count).map(|i| layout.compute_cost(i / count, i % count)).collect();
        }
        layout
    }

    pub(super) fn is_dummy(&self, node: Node) -> bool {
        node >= self.instance.vertex_count()
    }

    /// The dummies at which a route may end.
    pub(super) fn free_ends(&self) -> std::ops::Range<Node> {
        self.instance.vertex_count()..self.first_idle
    }

    /// Whether a path's two ends are alike, so that any two ends may be joined.
    pub(super) fn is_undirected(&self) -> bool {
        self.instance.problem() == Problem::Kgptsp
    }

    #[inline]
    pub(super) fn cost(&self, a: Node, b: Node) -> Cost {
        match self.matrix.get(a * self.node_count + b) {
            Some(&cost) => cost,
            None => self.compute_cost(a, b),
        }
    }

    fn compute_cost(&self, a: Node, b: Node) -> Cost {
        let (u, v) = (a.min(b), a.max(b));
        if !self.is_dummy(v) {
            return if self.instance.is_edge(u, v) { self.instance.cost(a, b) } else { FORBIDDEN };
        }
        let allowed =
            !self.is_dummy(u) && (v < self.first_idle || self.instance.role(u) == Role::Depot);
        if allowed { 0 } else { FORBIDDEN }
    }

    /// Adds the dummies to disjoint paths that solve the instance.
    pub(super) fn with_dummies(&self, paths: &[Route]) -> Vec<Vec<Node>> {
        let mut paths = paths.to_vec();
        let mut dummies = self.instance.vertex_count()..self.node_count;
        if self.instance.problem() == Problem::Gmdhpp {
            let mut used = vec![false; self.node_count];
            paths.iter().for_each(|path| used[path[0]] = true);
            paths.extend(self.instance.depots().iter().filter(|&&d| !used[d]).map(|&d| vec![d]));
        }
        for path in &mut paths {
            path.extend(dummies.next());
            if self.is_undirected() {
                path.splice(..0, dummies.next());
            }
        }
        paths
    }

    pub(super) fn without_dummies(&self, paths: &[Vec<Node>]) -> Vec<Route> {
        let real =
            |path: &Vec<Node>| path.iter().copied().filter(|&node| !self.is_dummy(node)).collect();
        let mut routes: Vec<Route> = paths.iter().map(real).collect();
        routes.retain(|route| route.len() > 1 || self.is_undirected());
        routes.sort();
        routes
    }
}
