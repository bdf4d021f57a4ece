//! `pathlab export`.

use std::path::PathBuf;

use serde_json::json;

use super::InstanceArgs;
use crate::Result;
use crate::cli::output;
use crate::formats::{Exported, Target, export_to_fit};

pub(super) const EXAMPLES: &str = "\
Examples:
  pathlab export depots.tsp --to tsp -o tour.tsp    write a problem for Concorde or LKH
  pathlab verify depots.tsp tour.sol                turn their tour back into routes
  pathlab export depots.tsp --to mps -o model.mps   write a model for any MILP solver";

#[derive(clap::Args)]
#[group(skip)]
pub(in crate::cli) struct Args {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Target,
    /// Write it here instead of printing it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print a summary as JSON, with the text unless it goes to a file
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceArgs,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        let instance = self.instance.load()?;
        let Exported { text, offset, scale, notes } = export_to_fit(&instance, self.to)?;
        notes.iter().for_each(output::warn);
        if offset != 0 || scale != 1.0 {
            output::note(format_args!("the cost is (tour length - {offset}) / {scale}"));
        }
        let summary = json!({
            "instance": instance.name(),
            "problem": instance.problem(),
            "format": self.to,
            "offset": offset,
            "scale": scale,
        });
        super::deliver(text, self.output.as_deref(), self.json.then_some(summary))
    }
}
