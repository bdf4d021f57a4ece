//! Every instance in `instances/records` has the value that `expected.csv` states.

use std::collections::BTreeSet;
use std::path::Path;

use serde::Deserialize;

use super::optimum::Method;
use crate::formats::{ReadOptions, read_instance};
use crate::{Algorithm, Bound, Cost, Options, Stop, Ties, Triangle};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/records");

#[derive(Debug, Deserialize)]
struct Row {
    file: String,
    optimum: Cost,
    lagrangian: f64,
    algorithm: Option<Algorithm>,
    ties: Option<Ties>,
    cost: Option<Cost>,
    walk_cost: Option<Cost>,
}

fn rows() -> Vec<Row> {
    let mut table = csv::Reader::from_path(Path::new(FOLDER).join("expected.csv")).unwrap();
    table.deserialize().map(Result::unwrap).collect()
}

#[test]
fn every_record_has_its_value_and_two_proofs_of_its_optimum() {
    for row in rows() {
        let file = Path::new(FOLDER).join(&row.file);
        let instance = read_instance(&file, &ReadOptions::default()).unwrap().instance;
        assert_eq!(instance.triangle(), Triangle::Holds, "{row:?}");
        for method in Method::two_for(&instance) {
            assert_eq!(
                method.optimum(&instance, &Stop::never()).unwrap(),
                row.optimum,
                "{row:?} by {method}"
            );
        }
        let lagrangian = crate::bound(&instance, Bound::Lagrangian, &Stop::never()).unwrap();
        assert!((lagrangian - row.lagrangian).abs() < 1e-4, "{row:?}: {lagrangian}");
        if let Some(algorithm) = row.algorithm {
            let options = Options { ties: row.ties.unwrap_or_default(), ..Options::default() };
            let solution = crate::solve(&instance, algorithm, &options).unwrap();
            assert_eq!(
                (Some(solution.cost()), solution.walk_cost()),
                (row.cost, row.walk_cost),
                "{row:?}"
            );
        }
    }
}

#[test]
fn every_record_is_listed() {
    let files = std::fs::read_dir(FOLDER).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let stored: BTreeSet<String> = names.filter(|name| name.ends_with(".tsp")).collect();
    assert_eq!(stored, rows().into_iter().map(|row| row.file).collect());
}
