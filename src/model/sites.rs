//! The vertices of an instance as the user knows them: costs, names, positions and units.

use std::collections::HashMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{CostSource, Costs};
use crate::graph::Vertex;
use crate::{Error, Result};

/// What a vertex is called in the user's file.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Label {
    /// A whole number.
    Id(i64),
    /// Any other text.
    Name(String),
}

impl From<&str> for Label {
    /// An [`Id`](Label::Id) if the text is exactly how that number is printed, else a name.
    fn from(text: &str) -> Self {
        match text.parse::<i64>() {
            Ok(id) if id.to_string() == text => Self::Id(id),
            _ => Self::Name(text.to_owned()),
        }
    }
}

impl Label {
    fn canonical(&self) -> Self {
        match self {
            Self::Id(id) => Self::Id(*id),
            Self::Name(name) => Self::from(name.as_str()),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => id.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}

/// Vertices with their costs, before any of them has a role.
#[derive(Clone, Debug)]
pub struct Sites {
    costs: Costs,
    labels: Vec<Label>,
    /// Empty if the labels are 1, 2, 3 and so on.
    by_label: HashMap<Label, Vertex>,
    positions: Option<Vec<[f64; 2]>>,
    scale: f64,
}

impl From<Costs> for Sites {
    /// Vertices numbered from 1, drawn at their points if they have any.
    fn from(costs: Costs) -> Self {
        let labels: Vec<Label> = (1..=costs.vertex_count() as i64).map(Label::Id).collect();
        let positions = match costs.source() {
            CostSource::Points { points, rule } => {
                let (x, y) = if rule.is_on_globe() { (1, 0) } else { (0, 1) };
                Some(points.iter().map(|point| [point[x], point[y]]).collect())
            }
            _ => None,
        };
        Self { costs, labels, by_label: HashMap::new(), positions, scale: 1.0 }
    }
}

impl Sites {
    /// Names the vertices.
    ///
    /// # Errors
    /// Unless there is one label for each vertex, all different.
    pub fn with_labels(self, labels: Vec<Label>) -> Result<Self> {
        self.expect_one_each(labels.len(), "labels")?;
        let mut by_label = HashMap::new();
        if !labels.iter().zip(1..).all(|(label, id)| *label == Label::Id(id)) {
            by_label.reserve(labels.len());
            for (v, label) in labels.iter().enumerate() {
                if by_label.insert(label.canonical(), v).is_some() {
                    return Err(Error::Input(format!("two vertices are called {label}")));
                }
            }
        }
        Ok(Self { labels, by_label, ..self })
    }

    /// Says where to draw the vertices. Costs do not change.
    ///
    /// # Errors
    /// Unless there is one position for each vertex.
    pub fn with_positions(self, positions: Vec<[f64; 2]>) -> Result<Self> {
        self.expect_one_each(positions.len(), "positions")?;
        Ok(Self { positions: Some(positions), ..self })
    }

    /// Says that `scale` units of integer cost make one of the user's units.
    ///
    /// # Errors
    /// Unless `scale` is positive and finite.
    pub fn with_scale(self, scale: f64) -> Result<Self> {
        if !(scale.is_normal() && scale > 0.0) {
            return Err(Error::Input(format!("the scale {scale} is not a positive number")));
        }
        Ok(Self { scale, ..self })
    }

    /// The same sites with every cost lowered to that of the cheapest path.
    pub fn with_metric_closure(self) -> Self {
        match self.costs.graph() {
            Some(_) => self,
            None => Self { costs: self.costs.metric_closure(), ..self },
        }
    }

    /// The integer costs.
    pub fn costs(&self) -> &Costs {
        &self.costs
    }

    /// The label of each vertex.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// The vertex with this label. The number 7 and the text "7" are the same label.
    pub fn find(&self, label: &Label) -> Option<Vertex> {
        match label.canonical() {
            Label::Id(id) if self.by_label.is_empty() => {
                usize::try_from(id).ok()?.checked_sub(1).filter(|&v| v < self.labels.len())
            }
            label => self.by_label.get(&label).copied(),
        }
    }

    /// Where to draw each vertex, if that is known.
    pub fn positions(&self) -> Option<&[[f64; 2]]> {
        self.positions.as_deref()
    }

    /// How many units of integer cost make one of the user's units.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    fn expect_one_each(&self, count: usize, what: &str) -> Result<()> {
        let vertices = self.costs.vertex_count();
        if count == vertices {
            return Ok(());
        }
        Err(Error::Input(format!("{count} {what} for {vertices} vertices")))
    }
}
