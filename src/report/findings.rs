//! What an experiment showed, in sentences.

use itertools::Itertools;
use strum::VariantArray;

use super::audit::Tally;
use super::overview::{by_algorithm, rows_by_family, rows_by_problem, witness};
use super::stats::largest;
use crate::lab::{Outcome, Results, Row};
use crate::{Bound, Problem};

/// A ratio must pass its claim by more than the rounding of two quotients.
const ROUNDING: f64 = 1e-9;

pub(super) fn all(results: &Results, tallies: &[Tally], contradictions: &[String]) -> Vec<String> {
    let mut findings =
        contradictions.iter().take(5).map(|fault| format!("Contradiction: {fault}.")).collect_vec();
    findings.extend(completeness(results));
    findings.extend(faults(results));
    findings.extend(claimed_ratios(results));
    for (problem, rows) in rows_by_problem(results) {
        findings.extend(worst_cases(problem, &rows));
    }
    for (kind, rows) in rows_by_family(results) {
        let (name, measure, group) = witness(kind, &rows);
        if let Some(stats) = group.stats(measure) {
            let limit = kind.limit().map(|limit| format!(", on its way to {limit:.4}"));
            findings.push(format!(
                "On {kind}, {name} reaches {:.4}{}.",
                stats.most,
                limit.unwrap_or_default()
            ));
        }
    }
    for tally in tallies.iter().filter(|tally| !tally.violations.is_empty()) {
        let (instance, finding) = tally.cases[0];
        let by = tally.worst().map(|(worst, _)| format!(", by a factor of up to {worst:.4}"));
        findings.push(format!(
            "The claim {} fails on {} of {} {} instances{}.",
            finding.claim,
            tally.violations.len(),
            tally.cases.len(),
            instance.entry.problem,
            by.unwrap_or_default()
        ));
    }
    findings
}

/// Such as "3 optimal, 1 error".
fn statuses<'a>(rows: impl Iterator<Item = Row<'a>>) -> String {
    let statuses = rows.map(|row| row.answer.status).collect_vec();
    let counted = Outcome::VARIANTS
        .iter()
        .map(|wanted| (statuses.iter().filter(|&s| s == wanted).count(), wanted));
    counted
        .filter(|&(count, _)| count > 0)
        .map(|(count, status)| format!("{count} {status}"))
        .join(", ")
}

fn completeness(results: &Results) -> Vec<String> {
    let mut findings = Vec::new();
    if results.pending > 0 {
        findings.push(format!(
            "The experiment is not finished: {} runs, with those for bounds and optima, are still \
             to do, and no table counts them.",
            results.pending
        ));
    }
    let proved = results.instances.iter().filter(|instance| instance.optimum.is_some()).count();
    if results.rows().next().is_some() {
        findings.push(format!(
            "{} runs: {}. The optimum is proved for {proved} of {} instances.",
            results.rows().count(),
            statuses(results.rows()),
            results.instances.len()
        ));
    }
    let missing = statuses(results.references().filter(|row| !row.answer.status.is_solved()));
    if !missing.is_empty() {
        findings.push(format!(
            "Some bounds, optima or audits are missing ({missing}); bounds.csv says which."
        ));
    }
    findings
}

/// For each method that crashed or answered wrongly, the first such run.
fn faults(results: &Results) -> impl Iterator<Item = String> {
    let rows = results.rows().chain(results.references());
    let faulty = rows.filter(|row| matches!(row.answer.status, Outcome::Error | Outcome::Invalid));
    faulty.unique_by(|row| &row.method.label).map(|row| {
        let log = row.record.has_log.then(|| format!("; see {}", row.key().log().display()));
        format!(
            "{} first fails on {} ({}: {}){}.",
            row.method.label,
            row.instance.entry.name,
            row.answer.status,
            row.answer.detail,
            log.unwrap_or_default()
        )
    })
}

fn claimed_ratios(results: &Results) -> Option<String> {
    let excess = |row: &Row| {
        let claimed =
            row.answer.claimed_ratio.filter(|&r| r > 1.0 && row.answer.status.is_solved())?;
        Some(row.ratio_to_optimum()? - claimed)
    };
    let rows = results.rows().filter(|row| excess(row).is_some()).collect_vec();
    let (most, row) = largest(rows.iter().copied(), excess)?;
    if most <= ROUNDING {
        return Some(format!(
            "No run exceeds its claimed ratio, of {} that have one and a known optimum.",
            rows.len()
        ));
    }
    Some(format!(
        "{} of {} runs exceed their claimed ratio. Furthest past it is {} on {}: {:.4} against {:.4}.",
        rows.iter().filter(|row| excess(row) > Some(ROUNDING)).count(),
        rows.len(),
        row.method.label,
        row.instance.entry.name,
        row.ratio_to_optimum()?,
        row.answer.claimed_ratio?
    ))
}

fn worst_cases(problem: Problem, rows: &[Row]) -> Option<String> {
    let ratios = by_algorithm(rows).filter_map(|group| {
        let stats = group.stats(|row| row.ratio_to_optimum())?;
        Some(format!("{:.3} for {}", stats.most, group.first().method.label))
    });
    let ratios = ratios.collect_vec();
    let gaps = [Bound::Clp, Bound::Lagrangian].into_iter().filter_map(|bound| {
        let (gap, _) = largest(rows, |row| row.instance.gap(bound))?;
        Some(format!(" The largest optimum / {bound} is {gap:.3}."))
    });
    (!ratios.is_empty()).then(|| {
        format!(
            "On {problem}, the worst cost / optimum is {}.{}",
            ratios.join(", "),
            gaps.format("")
        )
    })
}
