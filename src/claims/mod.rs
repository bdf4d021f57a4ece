//! The papers' claims put to the test: `audit` checks given instances, and `hunt` looks for worse.

mod audit;
mod claim;
mod collection;
pub(crate) mod hunt;
mod optimum;
#[cfg(test)]
mod records;
mod summary;

pub(crate) use audit::audit_instance;
pub(crate) use claim::{Claim, Finding, Verdict};
pub(crate) use collection::{counterexamples, sample};
pub(crate) use summary::{Summary, summarise};
