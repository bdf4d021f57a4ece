//! Reading and writing instances and solutions.
//!
//! ```
//! use std::path::Path;
//! use pathlab::formats::{ReadOptions, parse_instance, write_instance};
//!
//! let text = "name,x,y,role\nyard,0,0,depot\nmill,3,4,\nfarm,6,8,\n";
//! let loaded = parse_instance(text, Path::new("sites.csv"), &ReadOptions::default())?;
//! assert_eq!((loaded.instance.n(), loaded.instance.k()), (2, 1));
//! assert!(write_instance(&loaded.instance).contains("TYPE : GMDHPP"));
//! # Ok::<(), pathlab::Error>(())
//! ```

mod cordeau;
mod draft;
mod export;
mod fault;
mod graphs;
mod matrix;
mod options;
mod real;
mod solution;
mod table;
mod text;
mod tsplib;

use std::path::Path;

pub use export::{Exported, Target, export};
pub use options::{Decimal, Format, ReadOptions};
pub use solution::{SolutionFile, read_routes};
pub(crate) use text::read_text;
pub use tsplib::write_instance;

use crate::{Instance, Result};
use fault::{Fault, Parsed};
use graphs::{dimacs, graph6, matrix_market};

/// The most vertices in a file or from a generator.
pub(crate) const MAX_VERTICES: usize = 10_000_000;

/// An instance, and what the user should know about how it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The instance.
    pub instance: Instance,
    /// What was left out, assumed or changed, one sentence each.
    pub notes: Vec<String>,
}

/// Reads the instance in a file, or on standard input if `path` is `-`.
///
/// # Errors
/// [`Error::File`](crate::Error::File) if the file is unreadable, faulty or ambiguous, holds several
/// instances and no [`index`](ReadOptions::index) picks one, or poses an impossible problem.
pub fn read_instance(path: &Path, options: &ReadOptions) -> Result<Loaded> {
    read(path, options, false).map(|mut only| only.remove(0))
}

/// Reads every instance in a file. Only graph6 and sparse6 files hold more than one.
///
/// # Errors
/// As for [`read_instance`], at the first faulty instance.
pub fn read_instances(path: &Path, options: &ReadOptions) -> Result<Vec<Loaded>> {
    read(path, options, true)
}

/// Reads an instance from text. `origin` names it in messages, and gives it a name if it has none.
///
/// # Errors
/// As for [`read_instance`].
pub fn parse_instance(text: &str, origin: &Path, options: &ReadOptions) -> Result<Loaded> {
    parse(&text::tidy(text), origin, options, false)
        .map(|mut only| only.remove(0))
        .map_err(|fault| fault.in_file(origin))
}

fn read(path: &Path, options: &ReadOptions, takes_many: bool) -> Result<Vec<Loaded>> {
    let text::Decoded { text, note } = text::read_decoded(path)?;
    let mut all = parse(&text, path, options, takes_many).map_err(|fault| fault.in_file(path))?;
    all[0].notes.extend(note);
    Ok(all)
}

/// At least one instance, and exactly one unless `takes_many`.
fn parse(
    text: &str,
    origin: &Path,
    options: &ReadOptions,
    takes_many: bool,
) -> Parsed<Vec<Loaded>> {
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    let name = default_name(origin);
    let draft = match options.format.unwrap_or_else(|| recognise(text)) {
        Format::Graph6 => return graph6::read(text, &name, options, takes_many),
        Format::Tsplib => tsplib::read(text, options),
        Format::Cordeau => cordeau::read(text),
        Format::Dimacs => dimacs::read(text, options),
        Format::MatrixMarket => matrix_market::read(text, options),
        Format::Points | Format::Matrix | Format::Edges | Format::Csv => table::read(text, options),
    }?;
    match options.index {
        None | Some(1) => Ok(vec![draft.pose(&name, options)?]),
        Some(index) => Err(Fault::new(format!("there is no instance {index}: the file holds one"))),
    }
}

/// Formats with a mark of their own come first. What has none is tried as a table.
fn recognise(text: &str) -> Format {
    type Test = fn(&str) -> bool;
    let tests: [(Test, Format); 5] = [
        (matrix_market::recognises, Format::MatrixMarket),
        (dimacs::recognises, Format::Dimacs),
        (tsplib::Document::recognises, Format::Tsplib),
        (graph6::recognises, Format::Graph6),
        (cordeau::recognises, Format::Cordeau),
    ];
    tests.into_iter().find(|(test, _)| test(text)).map_or(Format::Csv, |(_, format)| format)
}

fn default_name(origin: &Path) -> String {
    match origin.file_stem() {
        Some(stem) if !text::is_standard_input(origin) => stem.to_string_lossy().into_owned(),
        _ => "stdin".into(),
    }
}
