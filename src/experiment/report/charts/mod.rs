//! The plots of an experiment.

mod axis;
mod canvas;
mod chart;
mod families;
mod profiles;
mod series;
mod sizes;
mod view;

use std::path::Path;

use itertools::Itertools;

use crate::Result;
use crate::experiment::Stored;

/// How the names of all plots begin.
const SUBJECTS: [&str; 8] =
    ["ratio-", "gaps-", "bounds-", "time-", "family-", "profile-", "solved-", "counterexample-"];

pub(super) struct Plot {
    pub(super) name: String,
    pub(super) svg: String,
}

/// Whether a file in `plots/` is named like one of ours, and not the user's own.
pub(super) fn is_ours(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    name.ends_with(".svg") && SUBJECTS.iter().any(|subject| name.starts_with(subject))
}

pub(super) fn all(results: &Stored) -> Result<Vec<Plot>> {
    let charts = families::broken_claims(results)
        .into_iter()
        .chain(families::by_depots(results))
        .chain(sizes::charts(results))
        .chain(families::charts(results));
    let drawn = charts
        .chain(profiles::charts(results))
        .map(|(name, chart)| Ok(chart.draw()?.map(|svg| Plot { name, svg })));
    drawn.flatten_ok().collect()
}
