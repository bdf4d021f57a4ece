//! What an experiment showed, in sentences.

use itertools::Itertools;
use strum::VariantArray;

use crate::Bound;
use crate::lab::{Outcome, Results, Row};
use crate::report::numbers::rounded;
use crate::report::statistics::{
    Tally, exceeds_claim, excess, family, grouped, largest, rows_by_family, witness,
};

/// A family that comes this near to its limit has shown it.
const NEAR_LIMIT: f64 = 0.01;

/// What went wrong, if anything did, and then one sentence for each kind of result.
pub(crate) fn findings(
    results: &Results,
    tallies: &[Tally],
    contradictions: &[String],
) -> Vec<String> {
    let mut findings =
        contradictions.iter().take(5).map(|fault| format!("Contradiction: {fault}.")).collect_vec();
    findings.extend(completeness(results));
    findings.extend(faults(results));
    findings.extend(claimed_ratios(results));
    findings.extend(worst_case(results));
    findings.extend(limits(results));
    findings.extend(failed_claims(tallies));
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
    let rated = results.rows().filter(|row| excess(row).is_some()).count();
    let past = results.rows().filter(exceeds_claim).collect_vec();
    if past.is_empty() {
        return (rated > 0).then(|| {
            format!(
                "No run exceeds its claimed ratio, of {rated} that have one and a known optimum."
            )
        });
    }
    let furthest = |(_, rows): (_, Vec<&Row>)| {
        let (_, row) = largest(rows, |row| excess(row))?;
        let limit = family(row.instance).and_then(|kind| kind.limit());
        Some(format!(
            "{:.4} against {} on {}{}",
            row.ratio_to_optimum()?,
            rounded(row.answer.claimed_ratio, 4),
            row.instance.entry.name,
            limit.map_or(String::new(), |limit| format!(" (limit {})", rounded(Some(limit), 4)))
        ))
    };
    let proven = match past.iter().filter(|row| row.answer.guarantee.is_some()).count() {
        0 => "No run exceeds a proven guarantee.".into(),
        count => format!("{count} of them exceed a proven guarantee, which is a fault in pathlab."),
    };
    let by_problem = grouped(&past, |row| row.instance.entry.problem);
    Some(format!(
        "{} of {rated} runs exceed their claimed ratio: {} reaches {}. {proven}",
        past.len(),
        past.iter().map(|row| &row.method.label).unique().join(" or "),
        by_problem.into_iter().filter_map(furthest).join(", and ")
    ))
}

fn worst_case(results: &Results) -> Option<String> {
    let rows = || results.rows().filter(|row| family(row.instance).is_none());
    let (ratio, worst) = largest(rows(), Row::ratio_to_optimum)?;
    let gap = [Bound::Lagrangian, Bound::Clp].into_iter().find_map(|bound| {
        let (gap, _) = largest(rows(), |row| row.instance.gap(bound))?;
        Some(format!(", and the largest optimum / {bound} is {gap:.3}"))
    });
    Some(format!(
        "On random instances and files, the worst cost / optimum is {ratio:.3}, by {}{}.",
        worst.method.label,
        gap.unwrap_or_default()
    ))
}

/// How many families have shown their limits, and the one that is furthest from doing so.
fn limits(results: &Results) -> Vec<String> {
    let reached = rows_by_family(results).into_iter().filter_map(|(kind, rows)| {
        let (name, measure, group) = witness(kind, &rows);
        Some((kind, name, group.stats(measure)?.most, kind.limit()?))
    });
    let (near, far): (Vec<_>, Vec<_>) =
        reached.partition(|&(.., most, limit)| limit - most <= NEAR_LIMIT);
    let names = near.iter().map(|(kind, .., limit)| format!("{kind} {}", rounded(Some(*limit), 4)));
    let shown = format!(
        "Against proved optima, {} within {NEAR_LIMIT} of its limit ({}).",
        if far.is_empty() { "each family comes" } else { "each of these families comes" },
        names.format(", ")
    );
    let furthest = largest(far, |&(.., most, limit)| Some(limit - most));
    let furthest = furthest.map(|(_, (kind, name, most, limit))| {
        format!("On {kind}, {name} reaches {most:.4}, on its way to {limit:.4}.")
    });
    (!near.is_empty()).then_some(shown).into_iter().chain(furthest).collect()
}

fn failed_claims(tallies: &[Tally]) -> Option<String> {
    let failed = tallies.iter().filter(|tally| !tally.violations.is_empty());
    let share = |tally: &&Tally| Some(tally.violations.len() as f64 / tally.cases.len() as f64);
    let (_, tally) = largest(failed.clone(), share)?;
    let (instance, finding) = tally.cases[0];
    let by = tally.worst().map(|(worst, _)| format!(", by a factor of up to {worst:.4}"));
    Some(format!(
        "The audit refutes {} of the papers' claims. Most often, {} fails: on {} of {} {} instances{}.",
        failed.unique_by(|tally| &tally.cases[0].1.claim).count(),
        finding.claim,
        tally.violations.len(),
        tally.cases.len(),
        instance.entry.problem,
        by.unwrap_or_default()
    ))
}
