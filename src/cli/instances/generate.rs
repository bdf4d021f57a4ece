//! `pathlab generate`.

use std::path::PathBuf;

use serde_json::json;

use crate::cli::output;
use crate::formats::write_instance;
use crate::generate::{GraphKind, Kind, Placement, Spec, generate};
use crate::{Cost, Problem, Result};

pub(super) const EXAMPLES: &str = "\
Examples:
  pathlab generate euclidean --problem gmdhpp -n 40 -k 4 --salesmen 2 -o points.tsp
  pathlab generate clustered -n 60 -k 3 --placement opposite --seed 7
  pathlab generate graphic -n 30 -k 2 --graph subdivided-cubic
  pathlab generate subdivided -n 100 -k 2
  pathlab generate square-chain -n 29 -c 1000 | pathlab solve - -a hoogeveen";

#[derive(clap::Args)]
#[group(skip)]
pub(in crate::cli) struct Args {
    /// The generator
    kind: Kind,
    /// Destinations; a family gives its smallest member with at least this many
    #[arg(short)]
    n: usize,
    /// Depots, or walks in a graph [default: 2; 1 for graphic]
    #[arg(short)]
    k: Option<usize>,
    /// The problem to pose on points or subdivided [default: mdthpp; gmdhpp with --salesmen; a
    /// closed tour for subdivided without -k]
    #[arg(long, ignore_case = true)]
    problem: Option<Problem>,
    /// The most depots used in gmdhpp [default: k]
    #[arg(long, value_name = "P")]
    salesmen: Option<usize>,
    /// The same seed gives the same file on every platform
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Where depots and terminals stand among points [default: random]
    #[arg(long)]
    placement: Option<Placement>,
    /// The shape of the graph [default: ears]
    #[arg(long, value_name = "SHAPE")]
    graph: Option<GraphKind>,
    /// The numbers of edges from which each ear draws its length [default: 2,3]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    ear_lengths: Option<Vec<usize>>,
    /// The cost parameter of a family or of subdivided [default: 100; 1000 for far-destination, comb and spoked-cycle]
    #[arg(short, long = "cost")]
    c: Option<Cost>,
    /// Write the instance here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print a summary as JSON, with the instance's text unless it goes to a file
    #[arg(long)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        let Self { kind, n, k, problem, salesmen, seed, placement, graph, ear_lengths, c, .. } =
            self;
        let spec = Spec { kind, problem, n, k, salesmen, seed, placement, graph, ear_lengths, c };
        let instance = generate(&spec)?;
        if instance.n() != n {
            output::note(format_args!("the next {kind} from n = {n} on has n = {}", instance.n()));
        }
        let summary = json!({
            "instance": instance.name(),
            "problem": instance.problem(),
            "generator": kind,
            "n": instance.n(),
            "k": instance.k(),
            "salesmen": instance.salesmen(),
            "seed": kind.is_random().then_some(seed),
        });
        let text = write_instance(&instance);
        super::deliver(text, self.output.as_deref(), self.json.then_some(summary))
    }
}
