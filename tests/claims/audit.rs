use std::path::{Path, PathBuf};

use itertools::Itertools;
use pathlab::formats::write_instance;
use serde_json::Value;
use tempfile::tempdir;

use crate::{assert_refused, disguised, in_project, json_of, pathlab, read, stdout_of};

const CLAIMS: [&str; 9] = [
    "clp-equals-dual",
    "decomposition",
    "tree",
    "matching",
    "gap-to-clp",
    "ratio-to-clp",
    "ratio-to-optimum",
    "ratio-any-tie",
    "connected-join",
];

/// Each false claim, the instance that refutes it, and the two sides there.
const REFUTED: [(&str, &str, f64, f64); 7] = [
    ("clp-equals-dual", "mdthpp-two-islands", 452.0, 111.5),
    ("gap-to-clp", "mdthpp-two-islands", 452.0, 111.5 * 5.0 / 3.0),
    ("decomposition", "mdthpp-no-decomposition", 11.0, 10.5),
    ("decomposition", "gmdhpp-no-decomposition", 11.0, 10.5),
    ("gap-to-clp", "far-destination", 1003.0, 6.0),
    ("ratio-to-clp", "far-destination", 1003.0, 6.0),
    ("ratio-any-tie", "star-tie", 5.0, 4.5),
];

fn known(name: &str) -> PathBuf {
    in_project(&format!("instances/claims/{name}.tsp"))
}

/// The entries of `audit --json`, in an empty folder.
fn audit(options: &str, files: &[PathBuf]) -> Vec<Value> {
    let folder = tempdir().unwrap();
    let report = json_of(pathlab(folder.path(), &format!("audit --json {options}"), files));
    let entries = report["claims"].as_array().unwrap().clone();
    assert!(entries.iter().map(|entry| entry["claim"].as_str().unwrap()).eq(CLAIMS));
    entries
}

fn entry<'a>(entries: &'a [Value], claim: &str) -> &'a Value {
    entries.iter().find(|entry| entry["claim"] == claim).unwrap()
}

fn with_verdict<'a>(entries: &'a [Value], verdict: &str) -> Vec<&'a str> {
    let matching = entries.iter().filter(|entry| entry["verdict"] == verdict);
    matching.map(|entry| entry["claim"].as_str().unwrap()).collect()
}

fn written(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

fn side(entry: &Value, name: &str) -> f64 {
    entry[name].as_f64().unwrap()
}

/// Checks the refutations of the known instance `name` on a file with its costs times `factor`.
fn assert_refutes(name: &str, file: PathBuf, factor: f64) {
    let entries = audit("", &[file]);
    for (claim, _, left, right) in REFUTED.into_iter().filter(|refuted| refuted.1 == name) {
        let entry = entry(&entries, claim);
        assert_eq!(entry["verdict"], "violated", "{name} times {factor}: {entry}");
        assert!((side(entry, "right") / factor - right).abs() < 1e-6, "{entry}");
        // The sum over the parts depends on the forest. It is this much for the best one.
        let excess = side(entry, "left") / factor - left;
        assert!(excess > -1e-6 && (excess < 1e-6 || claim == "decomposition"), "{entry}");
    }
    let sound = with_verdict(&entries, "holds");
    assert!(sound.contains(&"tree") && sound.contains(&"matching"), "{name} times {factor}");
}

fn known_names() -> impl Iterator<Item = &'static str> {
    REFUTED.into_iter().map(|refuted| refuted.1).unique()
}

#[test]
fn every_false_claim_is_refuted_with_its_two_numbers() {
    known_names().for_each(|name| assert_refutes(name, known(name), 1.0));
}

#[test]
fn relabelled_and_rescaled_copies_are_refuted_too() {
    let folder = tempdir().unwrap();
    for name in known_names() {
        // The islands have many tied forests, which take a second to go through.
        let copies = if name == "mdthpp-two-islands" { 2 } else { 12 };
        for (seed, factor) in (0..copies).zip([7, 50_000_000, 1, 999_983].into_iter().cycle()) {
            let copy = write_instance(&disguised(&read(&known(name)), seed, factor));
            assert_refutes(name, written(folder.path(), "copy.tsp", &copy), factor as f64);
        }
    }
}

#[test]
fn without_files_the_built_in_instances_refute_all_that_is_false() {
    let entries = audit("--sample 8 --seed 2", &[]);
    assert_eq!(with_verdict(&entries, "holds"), ["tree", "matching", "connected-join"]);
    assert_eq!(with_verdict(&entries, "violated").len(), 6);
    assert_eq!(entry(&entries, "connected-join")["instances"], 8);
    assert!(entry(&entries, "connected-join")["instance"].as_str().unwrap().starts_with("graphic"));
    for claim in ["ratio-to-optimum", "ratio-any-tie"] {
        assert!(entry(&entries, claim)["violations"].as_u64().unwrap() >= 2);
    }
}

#[test]
fn the_table_names_the_proposition_and_counts_the_instances() {
    let files = [known("star-tie"), known("far-destination")];
    let table = stdout_of(pathlab(&in_project(""), "audit", &files));
    let row = |claim| table.lines().find(|line| line.starts_with(claim)).unwrap();
    assert!(table.starts_with("The 3/2 paper (gmdhpp)"), "{table}");
    assert!(row("matching").contains("Prop. IV.4"), "{table}");
    assert!(row("matching").contains("holds on these 2 instances"), "{table}");
    assert!(row("ratio-any-tie").contains("violated on 1 of 2 instances"), "{table}");
    assert!(row("ratio-any-tie").ends_with("star-tie"), "{table}");
}

#[test]
fn a_claim_of_another_paper_does_not_apply() {
    let graph = audit("", &[in_project("tests/data/reference/kgptsp-ears-s03.tsp")]);
    assert_eq!(with_verdict(&graph, "not-applicable"), CLAIMS[..8]);
    let depots = audit("", &[known("far-destination")]);
    assert_eq!(with_verdict(&depots, "not-applicable"), ["clp-equals-dual", "connected-join"]);
    assert!(entry(&depots, "connected-join")["left"].is_null());
}

#[test]
fn costs_that_are_no_metric_refute_no_ratio() {
    let text = "TYPE : MDTHPP\nDIMENSION : 5\nEDGE_WEIGHT_TYPE : EXPLICIT\n\
                EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 99 99 99\n1 1 1\n99 99\n99\n\
                DEPOT_SECTION\n1\n-1\nTERMINAL_SECTION\n5\n-1\nEOF\n";
    let folder = tempdir().unwrap();
    let file = [written(folder.path(), "detour.tsp", text)];
    let entries = audit("", &file);
    assert_eq!(with_verdict(&entries, "holds"), CLAIMS[..3]);
    assert_eq!(with_verdict(&entries, "not-applicable"), CLAIMS[3..]);
    assert!(entry(&entries, "matching")["reason"].as_str().unwrap().contains("triangle"));
    assert_eq!(with_verdict(&audit("--metric-closure", &file), "holds"), CLAIMS[..8]);
}

#[test]
fn a_side_that_is_not_known_in_time_stays_empty() {
    let entries =
        audit("--time-limit 0", &[in_project("instances/speed/mdthpp-clustered-n200.tsp")]);
    assert_eq!(with_verdict(&entries, "not-applicable"), CLAIMS);
    let entry = entry(&entries, "gap-to-clp");
    assert!(entry["left"].is_null() && entry["reason"].as_str().unwrap().contains("undecided"));
}

#[test]
fn bad_input_is_refused() {
    let folder = tempdir().unwrap();
    assert_refused(pathlab(folder.path(), "audit missing.tsp", &[]), "missing.tsp");
    assert_refused(pathlab(folder.path(), "audit --depots 1,2", &[]), "FILES");
}
