//! The arguments that say which instance to read, and how.

use std::path::PathBuf;

use crate::cli::output;
use crate::formats::{self, Decimal, Format, Loaded, ReadOptions, Symmetric};
use crate::{Instance, Label, Problem, Result};

#[derive(clap::Args)]
pub(in crate::cli) struct InstanceArgs {
    /// The instance: TSPLIB, a benchmark file, a table, JSON or a graph; - reads standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: ReadArgs,
}

impl InstanceArgs {
    /// Reads the instance, and prints what the user should know about it.
    pub(in crate::cli) fn load(&self) -> Result<Instance> {
        let Loaded { instance, notes, warnings } =
            formats::read_instance(&self.file, &self.reading.options())?.with_triangle_checked();
        notes.iter().filter(|note| !warnings.contains(note)).for_each(output::note);
        warnings.iter().for_each(output::warn);
        Ok(instance)
    }
}

#[derive(clap::Args)]
pub(in crate::cli) struct ReadArgs {
    /// The problem to pose [default: from the file and the roles]
    #[arg(long, ignore_case = true, help_heading = HEADING)]
    problem: Option<Problem>,
    /// The depots, by the file's ids or names; one may be named several times
    #[arg(long, value_name = "1,2,3", value_delimiter = ',', help_heading = HEADING)]
    depots: Option<Vec<String>>,
    /// The terminals, likewise; a depot may be one too
    #[arg(long, value_name = "4,5,6", value_delimiter = ',', help_heading = HEADING)]
    terminals: Option<Vec<String>>,
    /// The vertices to visit [default: all others]
    #[arg(long, value_name = "7,8,9", value_delimiter = ',', help_heading = HEADING)]
    destinations: Option<Vec<String>>,
    /// The most depots used in gmdhpp, the walks in kgptsp, or how many share a single depot
    #[arg(long, value_name = "P", help_heading = HEADING)]
    salesmen: Option<usize>,
    /// The file's format [default: recognised from its content]
    #[arg(long, ignore_case = true, help_heading = HEADING)]
    format: Option<Format>,
    /// Names for a table's columns, with _ for one to leave out; or the key of a table in JSON
    #[arg(long, value_name = "id,x,y", value_delimiter = ',', help_heading = HEADING)]
    columns: Option<Vec<String>>,
    /// Whether a table's first row is a header or a count, where that is open
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new())]
    #[arg(hide_possible_values = true, help_heading = HEADING)]
    header: Option<bool>,
    /// What a pair costs whose two directions differ
    #[arg(long, value_name = "RULE", ignore_case = true, help_heading = HEADING)]
    symmetric: Option<Symmetric>,
    /// Keep only the largest component of a disconnected graph
    #[arg(long, help_heading = HEADING)]
    largest_component: bool,
    /// Lower each cost to that of the cheapest path, so that the triangle inequality holds
    #[arg(long, help_heading = HEADING)]
    metric_closure: bool,
    /// Read a weighted graph as if every edge cost 1
    #[arg(long, help_heading = HEADING)]
    ignore_weights: bool,
    /// The decimal mark of a table whose numbers leave it open
    #[arg(long, value_name = "MARK", help_heading = HEADING)]
    decimal: Option<Decimal>,
    /// Which instance to take from a file of many, counted from 1
    #[arg(long, value_name = "I", help_heading = HEADING)]
    index: Option<usize>,
}

const HEADING: &str = "Reading the instance";

impl ReadArgs {
    pub(in crate::cli) fn options(&self) -> ReadOptions {
        let labels =
            |list: &Vec<String>| list.iter().map(|text| Label::from(text.trim())).collect();
        ReadOptions {
            format: self.format,
            problem: self.problem,
            depots: self.depots.as_ref().map(labels),
            terminals: self.terminals.as_ref().map(labels),
            salesmen: self.salesmen,
            largest_component: self.largest_component,
            metric_closure: self.metric_closure,
            ignore_weights: self.ignore_weights,
            decimal: self.decimal,
            index: self.index,
            destinations: self.destinations.as_ref().map(labels),
            symmetric: self.symmetric,
            columns: self.columns.clone(),
            header: self.header,
        }
    }
}
