//! One model for all three problems, in which every degree row is an equation.
//!
//! `gmdhpp` and `kgptsp` get one more vertex, the root. The edge from `v` to the root costs nothing
//! and is the slack of the papers' degree row for `v`: a route that ends at `v` goes on to the root.

use std::ops::{Add, Sub};

use crate::graph::{Edge, Vertex, edge};
use crate::{Cost, Instance, Problem, Role, Route};

/// Which path-elimination rows a relaxation has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathRows {
    /// As the papers print them: for sets with exactly two depots or exactly two terminals.
    Printed,
    /// For sets with any number of them.
    FullRank,
}

/// All that the rows need to know about a set of vertices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Census {
    pub(crate) size: i64,
    pub(crate) degree: i64,
    pub(crate) depots: i64,
    pub(crate) terminals: i64,
    roots: i64,
}

impl Census {
    fn combine(self, other: Self, sign: i64) -> Self {
        Self {
            size: self.size + sign * other.size,
            degree: self.degree + sign * other.degree,
            depots: self.depots + sign * other.depots,
            terminals: self.terminals + sign * other.terminals,
            roots: self.roots + sign * other.roots,
        }
    }
}

impl Add for Census {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, 1)
    }
}

impl Sub for Census {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.combine(other, -1)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Network<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) path_rows: PathRows,
    pub(crate) root: Option<Vertex>,
    pub(crate) whole: Census,
}

impl<'a> Network<'a> {
    pub(crate) fn new(instance: &'a Instance, path_rows: PathRows) -> Self {
        let root = (!instance.problem().has_terminals()).then_some(instance.vertex_count());
        let mut network = Self { instance, path_rows, root, whole: Census::default() };
        network.whole = network.census(0..network.vertex_count());
        network
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.instance.vertex_count() + usize::from(self.root.is_some())
    }

    pub(crate) fn is_root(&self, v: Vertex) -> bool {
        self.root == Some(v)
    }

    pub(crate) fn is_destination(&self, v: Vertex) -> bool {
        !self.is_root(v) && self.instance.role(v) == Role::Destination
    }

    /// The right-hand side of the degree equation of `v`.
    pub(crate) fn degree(&self, v: Vertex) -> i64 {
        match self.instance.problem() {
            _ if !self.is_root(v) => self.instance.degree_limit(v) as i64,
            Problem::Kgptsp => 2 * self.instance.k() as i64,
            Problem::Mdthpp | Problem::Gmdhpp => self.instance.k() as i64,
        }
    }

    /// How much of that degree enters `v` when routes run from the depots to their ends.
    pub(super) fn in_degree(&self, v: Vertex) -> i64 {
        match self.is_root(v) {
            true => self.degree(v),
            false => (self.instance.role(v) != Role::Depot).into(),
        }
    }

    /// Whether a route can take the edge from `tail` to `head` in that direction.
    pub(super) fn is_arc(&self, tail: Vertex, head: Vertex) -> bool {
        self.in_degree(tail) < self.degree(tail) && self.in_degree(head) > 0
    }

    /// The upper bound of the edge `u < v`.
    #[inline]
    pub(crate) fn capacity(&self, (u, v): Edge) -> i64 {
        match (self.is_root(v), self.instance.problem(), self.path_rows) {
            (false, ..) => self.instance.is_edge(u, v).into(),
            // Only the full-rank rows imply that every destination is touched.
            (true, Problem::Gmdhpp, PathRows::FullRank) => 1,
            (true, Problem::Gmdhpp, PathRows::Printed)
            | (true, Problem::Mdthpp | Problem::Kgptsp, _) => self.degree(u),
        }
    }

    /// The cost of the edge `u < v`.
    #[inline]
    pub(crate) fn cost(&self, (u, v): Edge) -> Cost {
        if self.is_root(v) { 0 } else { self.instance.cost(u, v) }
    }

    pub(crate) fn census(&self, set: impl IntoIterator<Item = Vertex>) -> Census {
        let one = |v: Vertex| {
            let role = (!self.is_root(v)).then(|| self.instance.role(v));
            Census {
                size: 1,
                degree: self.degree(v),
                depots: (role == Some(Role::Depot)).into(),
                terminals: (role == Some(Role::Terminal)).into(),
                roots: role.is_none().into(),
            }
        };
        set.into_iter().map(one).fold(Census::default(), Add::add)
    }

    /// The right-hand side of a set's row in its cut form, x(cut(R)) >= this.
    pub(crate) fn least_crossing(&self, set: Census) -> i64 {
        let Census { size, depots, terminals, .. } =
            if set.roots > 0 { self.whole - set } else { set };
        let pieces = match self.path_rows {
            PathRows::Printed => 1 + i64::from(depots == 2 || terminals == 2),
            PathRows::FullRank => depots.max(terminals).max(1),
        };
        2 * pieces.min(size) - depots - terminals
    }

    /// Whether the row of a set asks for more than its subtour row.
    pub(super) fn has_path_row(&self, set: Census) -> bool {
        let set = if set.roots > 0 { self.whole - set } else { set };
        set.depots.max(set.terminals) > 1 && self.least_crossing(set) > 0
    }

    /// The right-hand side of a set's subtour or path-elimination row, x(E(R)) <= this.
    pub(crate) fn rank(&self, set: Census) -> i64 {
        (set.degree - self.least_crossing(set)) / 2
    }

    /// The vertices outside `set`.
    pub(crate) fn complement(&self, set: &[Vertex]) -> Vec<Vertex> {
        let mut outside = vec![true; self.vertex_count()];
        set.iter().for_each(|&v| outside[v] = false);
        (0..outside.len()).filter(|&v| outside[v]).collect()
    }

    /// The edges of disjoint `paths` that solve the instance, with those to the root.
    pub(crate) fn edges_of(&self, paths: &[Route]) -> Vec<Edge> {
        let mut edges: Vec<Edge> = paths
            .iter()
            .flat_map(|path| path.windows(2))
            .map(|step| edge(step[0], step[1]))
            .collect();
        if let Some(root) = self.root {
            let mut slack: Vec<i64> = (0..root).map(|v| self.degree(v)).collect();
            edges.iter().flat_map(|&(u, v)| [u, v]).for_each(|v| slack[v] -= 1);
            edges.extend((0..root).flat_map(|v| (0..slack[v]).map(move |_| (v, root))));
        }
        edges
    }
}
