//! The worst case of each claim over many instances.

use serde::Serialize;
use strum::VariantArray;

use super::claim::{paper_on, tightness};
use super::{Claim, Finding, Verdict};
use crate::Problem;

/// The finding that tells most against a claim, and how many there were.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Summary {
    #[serde(flatten)]
    pub(crate) worst: Finding,
    pub(crate) paper: Option<&'static str>,
    pub(crate) proposition: Option<&'static str>,
    pub(crate) statement: Option<String>,
    /// The instances that gave a verdict.
    pub(crate) instances: usize,
    pub(crate) violations: usize,
}

/// One summary for each claim that has a finding, of one problem or of all.
pub(crate) fn summarise(findings: &[Finding], problem: Option<Problem>) -> Vec<Summary> {
    let summary = |&claim: &Claim| {
        let is_wanted = |f: &&Finding| f.claim == claim && problem.is_none_or(|p| p == f.problem);
        let relevant = findings.iter().filter(is_wanted);
        let weight = |f: &Finding| f.left.zip(f.right).map_or(0.0, |(l, r)| tightness(l, r));
        // In reverse, so that the first of equals wins.
        let worst = relevant.clone().rev().max_by(|a, b| {
            let by_verdict = (a.verdict, a.reason.is_some()).cmp(&(b.verdict, b.reason.is_some()));
            by_verdict.then(weight(a).total_cmp(&weight(b)))
        })?;
        let proposition = claim.proposition(worst.problem);
        Some(Summary {
            worst: worst.clone(),
            paper: proposition.map(|_| paper_on(worst.problem)),
            proposition,
            statement: proposition.map(|_| claim.statement(worst.problem)),
            instances: relevant.clone().filter(|f| f.verdict != Verdict::NotApplicable).count(),
            violations: relevant.filter(|f| f.verdict == Verdict::Violated).count(),
        })
    };
    Claim::VARIANTS.iter().filter_map(summary).collect()
}
