//! Runs an experiment from a program of your own, and reads its results.
//!
//! `cargo run --release --example experiment`

use std::path::Path;

use pathlab::Result;
use pathlab::experiment::{Experiment, Runner};

const EXPERIMENT: &str = r#"
algorithms = ["one-matching", "local-search"]

[[instances]]
generator = "euclidean"
n = [20, 40]
k = 3
"#;

fn main() -> Result<()> {
    // First in `main`, because each run starts this program again.
    let runner = Runner::this_program();
    let results = runner.run(&Experiment::parse(EXPERIMENT, Path::new("example"), Vec::new())?)?;
    for run in results.runs() {
        let cells = ["instance", "algorithm", "ratio_to_optimum"].map(|column| run.text(column));
        println!("{}", cells.map(Option::unwrap_or_default).join("  "));
    }
    println!("The report is in {}", results.folder().display());
    Ok(())
}
