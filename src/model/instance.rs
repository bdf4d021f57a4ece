//! An instance of one of the three problems.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Cost, Label, Problem, Role, Roles, Route, Sites, Triangle, triangle};
use crate::graph::{Graph, Vertex};
use crate::{Error, Result};

/// A feasible instance: it is checked when built, so that algorithms need not.
#[derive(Clone, Debug)]
pub struct Instance {
    name: String,
    sites: Sites,
    roles: Roles,
    role_of: Vec<Role>,
    depots: Vec<Vertex>,
    terminals: Vec<Vertex>,
    destinations: Vec<Vertex>,
    triangle: OnceLock<Triangle>,
}

impl Instance {
    /// Poses the problem that `roles` describes on `sites`.
    ///
    /// # Errors
    /// If a vertex is out of range or has two roles, or no solution can exist.
    pub fn new(name: impl Into<String>, sites: impl Into<Sites>, roles: Roles) -> Result<Self> {
        let sites = sites.into();
        let site_count = sites.labels().len();
        let (depots, terminals) = match &roles {
            Roles::Tour { start } => (vec![*start], Vec::new()),
            Roles::Mdthpp { depots, terminals } => (depots.clone(), terminals.clone()),
            Roles::Gmdhpp { depots, .. } => (depots.clone(), Vec::new()),
            Roles::Kgptsp { .. } => (Vec::new(), Vec::new()),
        };
        let role_of = assign_roles(&sites, &depots, &terminals)?;
        let destinations = (0..site_count).filter(|&v| role_of[v] == Role::Destination).collect();
        let mut instance = Self {
            name: name.into(),
            sites,
            roles,
            role_of,
            depots,
            terminals,
            destinations,
            triangle: OnceLock::new(),
        };
        if instance.is_closed_tour() {
            instance.role_of.push(Role::Terminal);
            instance.terminals.push(site_count);
        }
        instance.why_infeasible().map_or(Ok(instance), |cause| Err(Error::Input(cause)))
    }

    fn why_infeasible(&self) -> Option<String> {
        let (n, k, p) = (self.n(), self.k(), self.salesmen());
        let terminals = self.terminals.len();
        Some(match self.roles {
            Roles::Tour { .. } if n == 0 => "a closed tour needs at least 2 vertices".into(),
            Roles::Kgptsp { .. } if self.graph().is_none() => {
                "kgptsp needs a graph, not points or a matrix".into()
            }
            Roles::Kgptsp { .. } if !(1..=n).contains(&k) => {
                format!("{k} salesmen on {n} vertices: there must be between 1 and {n}")
            }
            _ if k == 0 => format!("{} needs at least one depot", self.problem()),
            Roles::Mdthpp { .. } if terminals != k => {
                format!("mdthpp needs as many terminals as depots, not {terminals} and {k}")
            }
            Roles::Mdthpp { .. } if n < k => {
                format!("each of the {k} salesmen must visit a destination, but there are only {n}")
            }
            Roles::Gmdhpp { .. } if !(1..=k).contains(&p) => {
                format!("{p} salesmen for {k} depots: there must be between 1 and {k}")
            }
            _ if n == 0 => "there is no destination: every vertex is a depot".into(),
            _ => return None,
        })
    }

    /// The same instance under another name.
    pub fn renamed(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The name, for tables and files.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The sites as they were given, without the copy that ends a closed tour.
    pub fn sites(&self) -> &Sites {
        &self.sites
    }

    /// The roles as they were given.
    pub fn roles(&self) -> &Roles {
        &self.roles
    }

    /// Which problem this is. A closed tour is `mdthpp`.
    pub fn problem(&self) -> Problem {
        match self.roles {
            Roles::Tour { .. } | Roles::Mdthpp { .. } => Problem::Mdthpp,
            Roles::Gmdhpp { .. } => Problem::Gmdhpp,
            Roles::Kgptsp { .. } => Problem::Kgptsp,
        }
    }

    /// Whether the last vertex is a copy of the only depot.
    pub fn is_closed_tour(&self) -> bool {
        matches!(self.roles, Roles::Tour { .. })
    }

    /// The papers' n: the number of destinations.
    pub fn n(&self) -> usize {
        self.destinations.len()
    }

    /// The papers' k: the number of depots, or of walks in `kgptsp`.
    pub fn k(&self) -> usize {
        match self.roles {
            Roles::Kgptsp { salesmen } => salesmen,
            _ => self.depots.len(),
        }
    }

    /// The most routes in a solution: p in `gmdhpp`, otherwise k.
    pub fn salesmen(&self) -> usize {
        match self.roles {
            Roles::Gmdhpp { salesmen, .. } => salesmen,
            _ => self.k(),
        }
    }

    /// The number of vertices, with the copy that ends a closed tour.
    pub fn vertex_count(&self) -> usize {
        self.role_of.len()
    }

    /// All vertices.
    pub fn vertices(&self) -> Range<Vertex> {
        0..self.vertex_count()
    }

    /// The set D.
    pub fn depots(&self) -> &[Vertex] {
        &self.depots
    }

    /// The set T.
    pub fn terminals(&self) -> &[Vertex] {
        &self.terminals
    }

    /// The set U, in increasing order.
    pub fn destinations(&self) -> &[Vertex] {
        &self.destinations
    }

    /// The role of `v`.
    pub fn role(&self, v: Vertex) -> Role {
        self.role_of[v]
    }

    /// The integer cost between `u` and `v`.
    #[inline]
    pub fn cost(&self, u: Vertex, v: Vertex) -> Cost {
        self.sites.costs().get(self.site(u), self.site(v))
    }

    /// The graph behind the costs. Every `kgptsp` instance has one.
    pub fn graph(&self) -> Option<&Graph> {
        self.sites.costs().graph()
    }

    /// What `v` is called in the user's file.
    pub fn label(&self, v: Vertex) -> &Label {
        &self.sites.labels()[self.site(v)]
    }

    /// Whether the costs obey the triangle inequality. The first call may take cubic time.
    pub fn triangle(&self) -> Triangle {
        *self.triangle.get_or_init(|| triangle::examine(self.sites.costs()))
    }

    /// A cost or a bound, from integer units into the user's.
    pub fn in_user_units(&self, value: f64) -> f64 {
        value / self.sites.scale()
    }

    /// Routes as the user would write them.
    pub fn label_routes(&self, routes: &[Route]) -> Vec<Vec<Label>> {
        routes.iter().map(|route| route.iter().map(|&v| self.label(v).clone()).collect()).collect()
    }

    /// The inverse of [`label_routes`](Self::label_routes). The routes are not checked.
    ///
    /// # Errors
    /// If a label names no vertex.
    pub fn resolve_routes(&self, routes: &[Vec<Label>]) -> Result<Vec<Route>> {
        let find = |label: &Label| {
            self.sites
                .find(label)
                .ok_or_else(|| Error::Invalid(format!("there is no vertex {label}")))
        };
        let mut routes: Vec<Route> =
            routes.iter().map(|route| route.iter().map(find).collect()).collect::<Result<_>>()?;
        if let Roles::Tour { start } = self.roles {
            for route in &mut routes {
                if let [_, .., last] = &mut route[..]
                    && *last == start
                {
                    *last = self.terminals[0];
                }
            }
        }
        Ok(routes)
    }

    /// Refuses an instance with more than `most` vertices, which is the limit of `what`.
    pub(crate) fn check_size(&self, what: &str, most: usize, advice: &str) -> Result<()> {
        let count = self.sites.labels().len();
        if count <= most {
            return Ok(());
        }
        Err(Error::TooLarge(format!(
            "{what} takes at most {most} vertices, and {} has {count}: {advice}",
            self.name
        )))
    }

    /// The site at which `v` stands: itself, or the depot for the copy that ends a closed tour.
    #[inline]
    pub(crate) fn site(&self, v: Vertex) -> Vertex {
        if v == self.sites.labels().len() { self.depots[0] } else { v }
    }

    /// Whether the papers' model has a variable for this pair: one end must be a destination.
    #[inline]
    pub(crate) fn is_edge(&self, u: Vertex, v: Vertex) -> bool {
        u != v && (self.role(u) == Role::Destination || self.role(v) == Role::Destination)
    }

    /// The right-hand side of the degree row of `v`.
    pub(crate) fn degree_limit(&self, v: Vertex) -> usize {
        if self.role(v) == Role::Destination { 2 } else { 1 }
    }

    /// The number of edges in every solution of the papers' model.
    pub(crate) fn solution_edge_count(&self) -> usize {
        match self.problem() {
            Problem::Mdthpp => self.n() + self.k(),
            Problem::Gmdhpp => self.n(),
            Problem::Kgptsp => self.n() - self.k(),
        }
    }
}

fn assign_roles(sites: &Sites, depots: &[Vertex], terminals: &[Vertex]) -> Result<Vec<Role>> {
    let count = sites.labels().len();
    let mut role_of = vec![Role::Destination; count];
    for (vertices, role, name) in
        [(depots, Role::Depot, "depot"), (terminals, Role::Terminal, "terminal")]
    {
        for &v in vertices {
            let cause = match role_of.get(v) {
                Some(Role::Destination) => {
                    role_of[v] = role;
                    continue;
                }
                None => format!("the {name} index {v} is out of range for {count} vertices"),
                Some(&old) if old == role => {
                    format!("the {name} {} is listed twice", sites.labels()[v])
                }
                Some(_) => format!("vertex {} is both a depot and a terminal", sites.labels()[v]),
            };
            return Err(Error::Input(cause));
        }
    }
    Ok(role_of)
}
