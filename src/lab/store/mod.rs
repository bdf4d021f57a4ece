//! What is stored: the result folder, the record of each run, and the results that they add up to.

mod folder;
mod provenance;
mod record;
mod results;

pub(super) use folder::unwritable;
pub(crate) use folder::{Folder, write_whole};
pub(super) use record::{Answer, Record, Reported, Usage};
pub(crate) use record::{Finding, Outcome};
pub(crate) use results::{Measured, Results, Row, ratio};
