//! An instance of one of the three problems.

use std::ops::Range;
use std::sync::OnceLock;

use super::{Cost, Label, Problem, Role, Roles, Sites, Triangle, triangle};
use crate::graph::{Graph, Vertex};
use crate::{Error, Result};

/// A feasible instance: it is checked when built, so that algorithms need not.
#[derive(Clone, Debug)]
pub struct Instance {
    name: String,
    sites: Sites,
    roles: Roles,
    role_of: Vec<Role>,
    /// The site of each vertex after the sites themselves.
    copies: Vec<Vertex>,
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
        let instance = Self::sharing_places(name, sites, roles)?;
        let is_named = matches!(instance.roles, Roles::Mdthpp { .. } | Roles::Gmdhpp { .. });
        let Some(&site) = instance.copies.first().filter(|_| is_named) else { return Ok(instance) };
        let label = instance.label(site);
        Err(Error::Input(match (instance.role(site), instance.role(instance.site_count())) {
            (Role::Depot, Role::Depot) => format!("the depot {label} is listed twice"),
            (Role::Depot, _) => format!("vertex {label} is both a depot and a terminal"),
            _ => format!("the terminal {label} is listed twice"),
        }))
    }

    /// Like [`new`](Self::new), but a site may be named several times, as a depot and as a terminal.
    /// Each time but the first adds a vertex, a copy that stands at the site and has its label.
    ///
    /// # Errors
    /// If a vertex is out of range, or no solution can exist.
    pub fn sharing_places(
        name: impl Into<String>,
        sites: impl Into<Sites>,
        roles: Roles,
    ) -> Result<Self> {
        let sites = sites.into();
        let count = sites.labels().len();
        let (depots, terminals) = match &roles {
            Roles::Tour { start } => (vec![*start], vec![*start]),
            Roles::Mdthpp { depots, terminals } => (depots.clone(), terminals.clone()),
            Roles::Gmdhpp { depots, .. } => (depots.clone(), Vec::new()),
            Roles::Kgptsp { .. } => (Vec::new(), Vec::new()),
            Roles::Path => ((0..count).collect(), Vec::new()),
        };
        let (mut role_of, mut copies) = (vec![Role::Destination; count], Vec::new());
        let mut place = |site: Vertex, role: Role| {
            if site >= count {
                let name = if role == Role::Depot { "depot" } else { "terminal" };
                let cause = format!("the {name} index {site} is out of range for {count} vertices");
                return Err(Error::Input(cause));
            }
            if role_of[site] == Role::Destination && roles != Roles::Path {
                role_of[site] = role;
                return Ok(site);
            }
            copies.push(site);
            role_of.push(role);
            Ok(role_of.len() - 1)
        };
        let depots = depots.into_iter().map(|v| place(v, Role::Depot)).collect::<Result<_>>()?;
        let terminals =
            terminals.into_iter().map(|v| place(v, Role::Terminal)).collect::<Result<_>>()?;
        let instance = Self {
            name: name.into(),
            destinations: (0..count).filter(|&v| role_of[v] == Role::Destination).collect(),
            sites,
            roles,
            role_of,
            copies,
            depots,
            terminals,
            triangle: OnceLock::new(),
        };
        instance.why_infeasible().map_or(Ok(instance), |cause| Err(Error::Input(cause)))
    }

    fn why_infeasible(&self) -> Option<String> {
        let (n, k, p) = (self.n(), self.k(), self.salesmen());
        let terminals = self.terminals.len();
        Some(match self.roles {
            Roles::Tour { .. } if n == 0 => "a closed tour needs at least 2 vertices".into(),
            Roles::Path if n < 2 => "a path needs at least 2 vertices".into(),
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

    /// The sites as they were given, without copies.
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
            Roles::Gmdhpp { .. } | Roles::Path => Problem::Gmdhpp,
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
            Roles::Path => 1,
            _ => self.k(),
        }
    }

    /// The number of vertices: the sites, and then their copies, such as ends a closed tour.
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

    /// The unweighted graph behind the costs. Every `kgptsp` instance has one.
    pub fn graph(&self) -> Option<&Graph> {
        self.sites.costs().graph()
    }

    /// The graph along whose edges the routes must walk, if they must.
    pub(crate) fn graph_of_walks(&self) -> Option<&Graph> {
        self.graph().filter(|_| self.problem().has_walks())
    }

    /// What `v` is called in the user's file.
    pub fn label(&self, v: Vertex) -> &Label {
        &self.sites.labels()[self.site(v)]
    }

    /// Whether the costs obey the triangle inequality. The first call may take cubic time.
    pub fn triangle(&self) -> Triangle {
        *self.triangle.get_or_init(|| triangle::examine(self.sites.costs()))
    }

    /// Refuses an instance with more than `most` vertices, which is the limit of `what`.
    pub(crate) fn check_size(&self, what: &str, most: usize, advice: &str) -> Result<()> {
        let count = self.size();
        if self.fits(most) {
            return Ok(());
        }
        Err(Error::TooLarge(format!(
            "{what} takes at most {most} vertices, and {} has {count}: {advice}",
            self.name
        )))
    }

    /// Whether it has at most `most` vertices, besides a few depots and terminals.
    pub(crate) fn fits(&self, most: usize) -> bool {
        // So that a round number of destinations is not refused for its depots.
        const FREE_ENDS: usize = 1000;
        let ends = if self.is_closed_tour() { 0 } else { self.size() - self.n() };
        self.size() - ends.min(FREE_ENDS).min(most / 10) <= most
    }

    /// The number of vertices, without the copy that ends a closed tour. Limits count these.
    pub(crate) fn size(&self) -> usize {
        self.vertex_count() - usize::from(self.is_closed_tour())
    }

    #[inline]
    fn site_count(&self) -> usize {
        self.sites.costs().vertex_count()
    }

    /// The site at which `v` stands: itself, unless it is a copy. No destination is a copy.
    #[inline]
    pub fn site(&self, v: Vertex) -> Vertex {
        v.checked_sub(self.site_count()).map_or(v, |copy| self.copies[copy])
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
