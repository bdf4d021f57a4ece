//! Which character parts the cells of a table.

use itertools::Itertools;

use super::numbers::is_numeric;
use super::rows::COMMENT_MARKS;
use crate::formats::text::lines;

const SAMPLED_LINES: usize = 100;

/// The first of `;`, tab, `|` and `,` that splits most lines into sound cells, or else a space,
/// which stands for any run of spaces and tabs.
pub(super) fn delimiter(text: &str) -> char {
    let data = || lines(text).map(|line| line.text).filter(|line| !line.starts_with(COMMENT_MARKS));
    let sample = data().take(SAMPLED_LINES).map(unquoted).collect_vec();
    let fits = |delimiter: char| {
        let split = sample.iter().filter(|line| line.contains(delimiter)).collect_vec();
        let reaches_end = split.len() > 1 && sample.last() == split.last().copied();
        let is_used = 2 * split.len() >= sample.len().max(1) || reaches_end;
        match delimiter {
            _ if !is_used => false,
            // One space among the tabs may stand anywhere in the file.
            '\t' => {
                !is_layout(&split)
                    && !data().flat_map(|line| line.split('\t')).any(is_several_numbers)
            }
            // In "1,5 2,5" the commas are decimal marks.
            ',' => !split.iter().flat_map(|line| line.split(',')).any(is_several_numbers),
            _ => true,
        }
    };
    [';', '\t', '|', ','].into_iter().find(|&delimiter| fits(delimiter)).unwrap_or(' ')
}

/// Whether the tabs in these lines only pad commas, or line up words.
fn is_layout(lines: &[&String]) -> bool {
    let has = |pair: &str| lines.iter().any(|line| line.contains(pair));
    let aligns = has("\t\t")
        && !lines.iter().map(|line| line.matches('\t').count()).all_equal()
        && lines.iter().map(|line| line.split_whitespace().count()).all_equal();
    aligns || has(",\t") || has("\t,")
}

fn is_several_numbers(cell: &str) -> bool {
    let mut words = cell.split_ascii_whitespace();
    words.clone().count() > 1 && words.all(is_numeric)
}

/// The line with a letter in place of each quoted piece.
fn unquoted(line: &str) -> String {
    line.split('"').step_by(2).join("q")
}
