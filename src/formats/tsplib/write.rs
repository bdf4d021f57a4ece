//! Writing the native format.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::RULES;
use crate::model::CostSource;
use crate::{Cost, Costs, Instance, Label, Roles, Sites};

/// The instance in the native format. Reading the text gives the same instance back: its name,
/// roles, labels, units, positions and every integer cost.
pub fn write_instance(instance: &Instance) -> String {
    Native(instance).to_string()
}

struct Native<'a>(&'a Instance);

impl Display for Native<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (instance, sites) = (self.0, self.0.sites());
        let kind = match instance.is_closed_tour() {
            true => "TSP".into(),
            false => instance.problem().to_string().to_uppercase(),
        };
        writeln!(f, "NAME : {}", name_on_one_line(instance.name()))?;
        writeln!(f, "TYPE : {kind}\nDIMENSION : {}", sites.labels().len())?;
        match instance.roles() {
            Roles::Gmdhpp { salesmen, .. } | Roles::Kgptsp { salesmen } => {
                writeln!(f, "SALESMEN : {salesmen}")?;
            }
            Roles::Tour { start: start @ 1.. } => writeln!(f, "TOUR_START : {}", start + 1)?,
            _ => {}
        }
        if sites.scale() != 1.0 {
            writeln!(f, "COST_SCALE : {}", sites.scale())?;
        }
        write_costs(f, sites.costs())?;
        write_looks(f, sites)?;
        for (section, vertices) in
            [("DEPOT", instance.depots()), ("TERMINAL", instance.terminals())]
        {
            if !vertices.is_empty() && !instance.is_closed_tour() {
                let ids = vertices.iter().map(|v| v + 1);
                writeln!(f, "{section}_SECTION\n{}\n-1", ids.format("\n"))?;
            }
        }
        writeln!(f, "EOF")
    }
}

fn write_costs(f: &mut Formatter<'_>, costs: &Costs) -> fmt::Result {
    if let Some(graph) = costs.graph() {
        writeln!(f, "EDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION")?;
        graph.edges().iter().try_for_each(|(u, v)| writeln!(f, "{} {}", u + 1, v + 1))?;
        return writeln!(f, "-1");
    }
    if let CostSource::Points { points, rule } = costs.source() {
        let needed = if points.iter().any(|point| point[2] != 0.0) { 3 } else { 2 };
        // The rules without a form in three dimensions do not look at the third coordinate.
        let forms = RULES.iter().filter(|&&(_, other, axes)| other == *rule && axes <= needed);
        if let Some(&(name, _, axes)) = forms.max_by_key(|(.., axes)| axes) {
            writeln!(f, "EDGE_WEIGHT_TYPE : {name}\nNODE_COORD_SECTION")?;
            let mut rows = (1..).zip(points);
            return rows
                .try_for_each(|(id, p)| writeln!(f, "{id} {}", p[..axes].iter().format(" ")));
        }
    }
    write_matrix(f, costs.vertex_count(), |u, v| costs.get(u, v))
}

pub(in crate::formats) fn write_matrix(
    f: &mut Formatter<'_>,
    size: usize,
    cost: impl Fn(usize, usize) -> Cost,
) -> fmt::Result {
    writeln!(f, "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX")?;
    writeln!(f, "EDGE_WEIGHT_SECTION")?;
    (0..size).try_for_each(|u| writeln!(f, "{}", (0..size).map(|v| cost(u, v)).format(" ")))
}

/// Positions and labels, where they differ from those that the costs alone would give.
fn write_looks(f: &mut Formatter<'_>, sites: &Sites) -> fmt::Result {
    let has_points = matches!(sites.costs().source(), CostSource::Points { .. });
    if let Some(positions) = sites.positions()
        && !(has_points && Sites::from(sites.costs().clone()).positions() == Some(positions))
    {
        writeln!(f, "DISPLAY_DATA_SECTION")?;
        (1..).zip(positions).try_for_each(|(id, [x, y])| writeln!(f, "{id} {x} {y}"))?;
    }
    if (1..).zip(sites.labels()).any(|(id, label)| *label != Label::Id(id)) {
        writeln!(f, "LABEL_SECTION")?;
        for (id, label) in (1..).zip(sites.labels()) {
            writeln!(f, "{id} {}", serde_json::json!(label))?;
        }
    }
    Ok(())
}

/// The name as it is, or as a JSON string if it would not come back the same.
fn name_on_one_line(name: &str) -> String {
    let is_plain = !name.is_empty()
        && name.trim() == name
        && !name.starts_with('"')
        && !name.contains(char::is_control);
    if is_plain { name.into() } else { serde_json::json!(name).to_string() }
}
