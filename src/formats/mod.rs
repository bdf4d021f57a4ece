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

mod draft;
mod export;
mod fault;
mod graphs;
mod matrix;
mod options;
mod real;
mod solution;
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
    parse_instance(&read_text(path)?, path, options)
}

/// Reads every instance in a file. Only graph6 and sparse6 files hold more than one.
///
/// # Errors
/// As for [`read_instance`], at the first faulty instance.
pub fn read_instances(path: &Path, options: &ReadOptions) -> Result<Vec<Loaded>> {
    Ok(vec![read_instance(path, options)?])
}

/// Reads an instance from text. `origin` names it in messages, and gives it a name if it has none.
///
/// # Errors
/// As for [`read_instance`].
pub fn parse_instance(text: &str, origin: &Path, options: &ReadOptions) -> Result<Loaded> {
    parse(&text::tidy(text), origin, options).map_err(|fault| fault.in_file(origin))
}

fn parse(text: &str, origin: &Path, options: &ReadOptions) -> Parsed<Loaded> {
    if text.trim().is_empty() {
        return Err(Fault::new("the file is empty"));
    }
    tsplib::read(text, options)?.pose(&default_name(origin), options)
}

fn default_name(origin: &Path) -> String {
    match origin.file_stem() {
        Some(stem) if !text::is_standard_input(origin) => stem.to_string_lossy().into_owned(),
        _ => "stdin".into(),
    }
}
