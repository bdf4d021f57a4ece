//! The audit's findings and tallies as tables.

use super::runs::RATIO_DECIMALS;
use super::table::{Column, Table, csv_of};
use crate::Result;
use crate::lab::{Results, ratio};
use crate::report::numbers::{known, rounded};
use crate::report::statistics::{Case, Tally, cases, generator};

fn columns<'t, 'a>() -> [Column<&'t Tally<'a>>; 8] {
    [
        ("problem", |tally| tally.cases[0].0.entry.problem.to_string()),
        ("claim", |tally| tally.cases[0].1.claim.clone()),
        ("instances", |tally| tally.cases.len().to_string()),
        ("violated", |tally| tally.violations.len().to_string()),
        ("share", |tally| {
            format!("{:.4}", tally.violations.len() as f64 / tally.cases.len() as f64)
        }),
        ("mean_factor", |tally| known(tally.mean().map(|mean| format!("{mean:.6}")))),
        ("worst_factor", |tally| known(tally.worst().map(|(worst, _)| format!("{worst:.6}")))),
        ("worst_instance", |tally| known(tally.worst().map(|(_, case)| &case.0.entry.name))),
    ]
}

pub(crate) fn findings_csv(results: &Results) -> Result<Vec<u8>> {
    let columns: [Column<Case>; _] = [
        ("instance", |(instance, _)| instance.entry.name.clone()),
        ("problem", |(instance, _)| instance.entry.problem.to_string()),
        ("generator", |(instance, _)| generator(instance)),
        ("n", |(instance, _)| instance.entry.n.to_string()),
        ("k", |(instance, _)| instance.entry.k.to_string()),
        ("claim", |(_, finding)| finding.claim.clone()),
        ("verdict", |(_, finding)| finding.verdict.to_string()),
        ("left", |(_, finding)| known(finding.left)),
        ("right", |(_, finding)| known(finding.right)),
        ("left_over_right", |(_, f)| rounded(ratio(f.left, f.right), RATIO_DECIMALS)),
        ("reason", |(_, finding)| known(finding.reason.as_ref())),
    ];
    csv_of(&columns, cases(results))
}

pub(crate) fn tallies_csv(tallies: &[Tally]) -> Result<Vec<u8>> {
    csv_of(&columns(), tallies)
}

pub(crate) fn table(tallies: &[Tally]) -> Table {
    Table::new(
        "The papers' claims",
        "Each claim on the instances to which it applies. The factor is the larger side over the \
         smaller, where the claim is violated. No violation here is no proof.",
        &columns(),
        tallies,
    )
}
