//! The LP on some of the edges and some of the rows.

mod arcs;
mod bridges;
mod columns;
mod probe;
mod snapshot;

use std::sync::Arc;

use itertools::Itertools;

use super::bridge::Part;
use super::form::Form;
use super::scaling::Scaling;
use super::{
    Batch, Class, Duals, Ending, Fixed, Network, ONE, Row, Sense, Simplex, Support, to_fixed,
};
use crate::graph::{Edge, Vertex};
use crate::model::Nearby;
use crate::{Result, Stop};
pub(crate) use arcs::Arcs;
use columns::Column;
pub(crate) use snapshot::Snapshot;

/// A solve counts as long if more than one in so many rows is new.
const ROWS_TO_A_NEW_ONE: usize = 15;
/// Idle bridge rows stay so many times as long. The LP swings between the rows of the two banks.
const PATIENCE_WITH_BRIDGES: u32 = 4;

#[derive(Clone)]
struct Entry {
    row: Arc<Row>,
    /// Part of the model or of a branch, and so never dropped.
    pinned: bool,
    /// Solves since its dual was last not zero.
    idle: u32,
}

impl Entry {
    fn is_cut(&self) -> bool {
        !self.pinned && self.row.bridge.is_none()
    }
}

/// HiGHS's rows are the degree equations, on arcs those for leaving and then those for entering,
/// and then `entries`. Its columns are `columns`.
pub(crate) struct Relaxation<'a> {
    pub(crate) network: Network<'a>,
    simplex: Simplex,
    scaling: Arc<Scaling>,
    nearby: Arc<Nearby<'a>>,
    /// Whether each direction of an edge has a column of its own.
    is_directed: bool,
    /// The rounds so far that had path rows.
    path_rounds: usize,
    columns: Vec<Column>,
    /// For each vertex, the other end and the index of each of its columns.
    incident: Vec<Vec<(Vertex, usize)>>,
    entries: Vec<Entry>,
    /// How HiGHS has each entry.
    forms: Vec<Form>,
    values: Vec<f64>,
    duals: Vec<f64>,
    objective: f64,
    /// A measure of the time in HiGHS so far that is the same on every machine.
    pub(crate) work: u64,
    /// The objective when rows were last dropped, since columns were last added.
    dropped_at: f64,
}

impl<'a> Relaxation<'a> {
    /// The degree equations and the limit on salesmen, on `edges`.
    pub(crate) fn new(network: Network<'a>, edges: Vec<Edge>) -> Result<Self> {
        let nearby = Nearby::among(network.instance, network.instance.vertices());
        let scaling = Scaling::new(&network, &edges);
        let mut relaxation = Self::empty(network, Arc::new(scaling), Arc::new(nearby), false)?;
        relaxation.add_columns(edges)?;
        let instance = network.instance;
        if let Some(root) = network.root.filter(|_| instance.salesmen() < instance.k()) {
            let unused = (instance.k() - instance.salesmen()) as i64;
            relaxation.pin(Row::inside(
                &[instance.depots(), &[root]].concat(),
                Sense::AtLeast,
                unused,
            ))?;
        }
        Ok(relaxation)
    }

    /// From now on a solve may end with [`Ending::Stopped`]. Its duals still prove a bound.
    pub(crate) fn obey(&mut self, stop: &Stop) -> Result<()> {
        self.simplex.obey(stop)
    }

    /// Makes relaxations with no columns, which another thread can [restore](Self::restore) from
    /// this one's snapshots.
    pub(crate) fn maker(&self) -> impl Fn() -> Result<Self> + Sync + use<'a> {
        let (network, scaling, nearby) = (self.network, self.scaling.clone(), self.nearby.clone());
        let is_directed = self.is_directed;
        move || Self::empty(network, Arc::clone(&scaling), Arc::clone(&nearby), is_directed)
    }

    fn empty(
        network: Network<'a>,
        scaling: Arc<Scaling>,
        nearby: Arc<Nearby<'a>>,
        is_directed: bool,
    ) -> Result<Self> {
        let (mut simplex, mut degrees) = (Simplex::new(), Batch::default());
        let entering = |v| if is_directed { network.in_degree(v) } else { 0 };
        let all = 0..network.vertex_count();
        let leaving = all.clone().map(|v| network.degree(v) - entering(v));
        for degree in leaving.chain(all.filter(|_| is_directed).map(entering)) {
            degrees.push((degree as f64, degree as f64), []);
        }
        simplex.add_rows(&degrees)?;
        Ok(Self {
            network,
            simplex,
            scaling,
            nearby,
            is_directed,
            path_rounds: 0,
            columns: Vec::new(),
            incident: vec![Vec::new(); network.vertex_count()],
            entries: Vec::new(),
            forms: Vec::new(),
            values: Vec::new(),
            duals: Vec::new(),
            objective: 0.0,
            work: 0,
            dropped_at: f64::NEG_INFINITY,
        })
    }

    /// For costs so large that the usual tolerance hides whole units.
    pub(crate) fn sharpen(&mut self) {
        self.simplex.sharpen();
    }

    /// The index that HiGHS has for the first of `entries`.
    fn first_entry(&self) -> usize {
        self.network.vertex_count() << usize::from(self.is_directed)
    }

    /// The rows that hold for every solution, and that may be dropped.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &Arc<Row>> {
        self.entries.iter().filter(|entry| entry.is_cut()).map(|entry| &entry.row)
    }

    /// Those of [`rows`](Self::rows) that had a dual in the last solve.
    pub(crate) fn binding_rows(&self) -> impl Iterator<Item = &Arc<Row>> {
        self.entries
            .iter()
            .filter(|entry| entry.is_cut() && entry.idle == 0)
            .map(|entry| &entry.row)
    }

    pub(crate) fn is_pinned(&self, row: &Row) -> bool {
        self.entries.iter().any(|entry| entry.pinned && *entry.row == *row)
    }

    /// Adds rows that [`drop_idle_rows`](Self::drop_idle_rows) may take away again.
    pub(crate) fn add_rows(&mut self, rows: impl IntoIterator<Item = Arc<Row>>) -> Result<()> {
        let entries = rows.into_iter().map(|row| Entry { row, pinned: false, idle: 0 });
        self.add_entries(self.with_bank_limits(entries.collect()))
    }

    /// Adds a row for good.
    pub(crate) fn pin(&mut self, row: Row) -> Result<()> {
        self.add_entries([Entry { row: Arc::new(row), pinned: true, idle: 0 }])
    }

    /// Adds a row for good that has these coefficients, and 0 on all other edges.
    ///
    /// Its edges become columns, and must stay so. Pricing may then pass over the row, but the
    /// [`Duals`] prove no bound any more.
    pub(super) fn pin_written_out(
        &mut self,
        terms: &[(Edge, f64)],
        bounds: (f64, f64),
    ) -> Result<()> {
        self.add_columns(terms.iter().map(|&(e, _)| e).filter(|&e| !self.has_column(e)).collect())?;
        let mut batch = Batch::default();
        let entries =
            terms.iter().flat_map(|&(e, value)| self.columns_of(e).map(move |i| (i, value)));
        batch.push(bounds, entries);
        let row = Arc::new(Row::inside(&[], Sense::AtLeast, 0));
        self.forms.push(Form::sparse(&row.shape, std::iter::empty()));
        self.entries.push(Entry { row, pinned: true, idle: 0 });
        self.simplex.add_rows(&batch)
    }

    fn add_entries(&mut self, entries: impl IntoIterator<Item = Entry>) -> Result<()> {
        let mut scratch: Vec<Class> = vec![0; self.network.vertex_count()];
        let (mut batch, mut touched) = (Batch::default(), Vec::new());
        let first_new = self.entries.len();
        for entry in entries {
            let row = &entry.row;
            touched.clear();
            row.spread(&mut scratch, |classes| {
                for u in row.vertices() {
                    let once = self.incident[u].iter().filter(|&&(v, _)| u < v || classes[v] == 0);
                    touched.extend(once.map(|&(v, column)| (column, classes[u], classes[v])));
                }
            });
            let form = Form::sparse(&row.shape, touched.iter().map(|&(_, a, b)| (a, b)));
            let on_edges = touched.iter().map(|&(i, a, b)| (i, form.coefficient(&row.shape, a, b)));
            batch.push(form.bounds(&self.network, row), on_edges.chain(self.on_bank_waiver(row)));
            self.forms.push(form);
            self.entries.push(entry);
        }
        self.simplex.add_rows(&batch)?;
        self.add_waivers(first_new)
    }

    /// One round of cutting and pricing after an optimal solve: idle rows leave and the new enter.
    pub(crate) fn renew(
        &mut self,
        patience: u32,
        edges: Vec<Edge>,
        rows: Vec<impl Into<Arc<Row>>>,
    ) -> Result<()> {
        let rows: Vec<Arc<Row>> = rows.into_iter().map(Into::into).collect();
        // Rows are dropped only while the value rises, which rules out going round in circles.
        let value = self.objective();
        if value > self.dropped_at + 1e-9 * (value - self.scaling.total_toll).abs() {
            self.dropped_at = value;
            self.drop_idle_rows(patience)?;
        }
        self.add_columns(edges)?;
        self.simplex.expect_long_solves(
            rows.len() * ROWS_TO_A_NEW_ONE > self.first_entry() + self.entries.len(),
        );
        self.add_rows(rows)
    }

    /// Drops the rows that have had slack for `patience` solves. The solution stays optimal.
    pub(crate) fn drop_idle_rows(&mut self, patience: u32) -> Result<()> {
        let (first, basis) = (self.first_entry(), self.simplex.basis());
        let waived = self.waivers_in(&basis);
        let idle = |(i, entry): (usize, &Entry)| {
            let is_slack =
                basis.has_row(first + i) && !waived.contains(&Column::waiver(&entry.row));
            !entry.pinned
                && entry.idle
                    >= patience * if entry.row.bridge.is_some() { PATIENCE_WITH_BRIDGES } else { 1 }
                && is_slack
        };
        let doomed: Vec<bool> = self.entries.iter().enumerate().map(idle).collect();
        self.drop_rows(&doomed)
    }

    fn drop_rows(&mut self, doomed: &[bool]) -> Result<()> {
        if !doomed.contains(&true) {
            return Ok(());
        }
        self.delete_waivers(doomed)?;
        let first = self.first_entry();
        retain_unless(&mut self.entries, doomed);
        retain_unless(&mut self.forms, doomed);
        self.simplex.delete_rows(|row| row >= first && doomed[row - first])
    }

    /// Solves to the end, or until the objective passes `cutoff`.
    pub(crate) fn solve(&mut self, cutoff: f64) -> Result<Ending> {
        let ending = self.simplex.solve_or_restart(self.scaling.to_objective(cutoff))?;
        (self.values, self.duals) = self.simplex.solution();
        self.objective = self.scaling.to_cost(self.simplex.objective());
        self.work += self.simplex.pivot_work();
        self.simplex.expect_long_solves(false);
        let first = self.first_entry();
        for (entry, &dual) in self.entries.iter_mut().zip(&self.duals[first..]) {
            entry.idle = if dual == 0.0 { entry.idle + 1 } else { 0 };
        }
        Ok(ending)
    }

    /// The value of the last solve. It is no bound: only [`Duals`] prove those.
    pub(crate) fn objective(&self) -> f64 {
        self.objective
    }

    /// The mean cost of an edge in the last solve, without what all costs have in common.
    pub(crate) fn mean_edge(&self) -> f64 {
        (self.objective - self.scaling.total_toll).abs() / self.network.vertex_count() as f64
    }

    pub(crate) fn support(&self) -> Support {
        let values = self.columns.iter().zip(&self.values);
        let values = values.filter_map(|(column, &value)| Some((column.edge()?, value)));
        // The two directions of an edge are neighbours.
        let sums =
            values.coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
        Support::new(self.network.vertex_count(), sums)
    }

    /// The duals of the last solve. No row may have been added or dropped since.
    pub(crate) fn duals(&self) -> Duals<'a> {
        self.price(&self.duals, true)
    }

    /// After an infeasible solve, its Farkas proof: duals under which every solution would have a positive cost
    /// although all edges are free.
    pub(crate) fn farkas_proof(&mut self) -> Result<Duals<'a>> {
        let ray = self.simplex.dual_ray()?;
        Ok(self.price(&ray, false))
    }

    fn price(&self, duals: &[f64], with_costs: bool) -> Duals<'a> {
        let (of_degrees, of_entries) = duals.split_at(self.first_entry());
        assert_eq!(of_entries.len(), self.entries.len());
        let unit = if with_costs { self.scaling.unit } else { 1.0 };
        let toll =
            |v: Vertex| if with_costs { Fixed::from(self.scaling.tolls[v]) * ONE } else { 0 };
        let of_degrees = of_degrees.chunks(self.network.vertex_count()).map(|duals| {
            duals.iter().enumerate().map(|(v, y)| to_fixed(y * unit) + toll(v)).collect()
        });
        let of_vertex = arcs::on_edges(&self.network, of_degrees.collect());
        let rows = itertools::izip!(&self.entries, &self.forms, of_entries);
        // The duals allow for waivers themselves, and need no limit on them.
        let rows = rows.filter(|(entry, ..)| !entry.row.is_of_bridge(Part::Limit));
        let rows = rows.map(|(entry, form, y)| (&*entry.row, form, y * unit));
        let (nearby, stop) = (self.nearby.clone(), self.simplex.stop().clone());
        Duals::new(self.network, nearby, stop, of_vertex, rows, with_costs)
    }
}

fn retain_unless<T>(items: &mut Vec<T>, doomed: &[bool]) {
    let mut doomed = doomed.iter();
    items.retain(|_| doomed.next() != Some(&true));
}
