//! What the user may say about how a file is read.

use serde::{Deserialize, Serialize};

use crate::pose::{Request, Symmetric};
use crate::{Label, Problem};

/// The kinds of instance file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[derive(clap::ValueEnum, strum::Display, strum::EnumString, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[non_exhaustive]
pub enum Format {
    /// The native format, TSPLIB (.tsp, .hcp) or VRPLIB.
    #[value(aliases = ["native", "tsp", "hcp", "vrplib"])]
    #[serde(alias = "native", alias = "vrplib")]
    Tsplib,
    /// Cordeau's vehicle routing files.
    Cordeau,
    /// A table of points: x and y, or latitude and longitude.
    Points,
    /// A table of distances.
    Matrix,
    /// A table of edges, one a row.
    #[value(aliases = ["edge-list", "edgelist"])]
    Edges,
    /// Points, a matrix or edges, whichever the table holds.
    #[value(alias = "tsv")]
    Csv,
    /// A DIMACS or PACE graph.
    #[value(alias = "pace")]
    #[serde(alias = "pace")]
    Dimacs,
    /// A Matrix Market graph or distance matrix.
    #[value(alias = "mtx")]
    MatrixMarket,
    /// Graphs in graph6 or sparse6, one a line.
    #[value(alias = "sparse6")]
    #[serde(alias = "sparse6")]
    Graph6,
    /// A matrix in which 0 is no edge.
    Adjacency,
    /// Solomon's routing files, and Li and Lim's.
    #[value(alias = "li-lim")]
    #[serde(alias = "li-lim")]
    Solomon,
    /// The mTSP benchmark sets: `name EUC_2D salesmen`, and then points.
    Mtsp,
    /// One instance a line, as in neural TSP papers: x y x y ...
    Neural,
    /// JSON, GeoJSON, or lists as Python and NumPy print them.
    #[value(aliases = ["geojson", "python"])]
    #[serde(alias = "geojson", alias = "python")]
    Json,
    /// GPX, KML or GraphML.
    #[value(aliases = ["gpx", "kml", "graphml"])]
    #[serde(alias = "gpx", alias = "kml", alias = "graphml")]
    Xml,
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Choices that override the file. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it should not be recognised from the content.
    pub format: Option<Format>,
    /// The problem to pose.
    pub problem: Option<Problem>,
    /// The depots, by the file's ids or names. A vertex may be named several times.
    pub depots: Option<Vec<Label>>,
    /// The terminals, likewise. A depot may be one too.
    pub terminals: Option<Vec<Label>>,
    /// p in `gmdhpp`, and k in `kgptsp`.
    pub salesmen: Option<usize>,
    /// Keep only the largest component of a disconnected graph.
    pub largest_component: bool,
    /// Lower every cost to that of the cheapest path.
    pub metric_closure: bool,
    /// Read a weighted graph as if every edge cost 1.
    pub ignore_weights: bool,
    /// The decimal mark of a table whose numbers leave it open.
    pub decimal: Option<Decimal>,
    /// Which instance to take from a file of many, counted from 1.
    pub index: Option<usize>,
    /// The vertices to visit, if not all.
    pub destinations: Option<Vec<Label>>,
    /// What a pair costs whose two directions differ.
    pub symmetric: Option<Symmetric>,
    /// Names for a table's columns in place of its header, `_` for one to leave out. For a JSON
    /// object with several tables, the key of one.
    pub columns: Option<Vec<String>>,
    /// Whether a table's first row is a header or a count, and not data, where that is open.
    pub header: Option<bool>,
}

impl ReadOptions {
    /// The choices that do not depend on a file.
    pub fn request(&self) -> Request {
        Request {
            problem: self.problem,
            depots: self.depots.clone(),
            terminals: self.terminals.clone(),
            destinations: self.destinations.clone(),
            salesmen: self.salesmen,
            symmetric: self.symmetric,
            largest_component: self.largest_component,
            metric_closure: self.metric_closure,
            ignore_weights: self.ignore_weights,
        }
    }
}
