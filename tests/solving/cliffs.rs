//! Ordinary instances on which the plain methods take thousands of LP solves, or miss the optimum.

use std::path::Path;

use pathlab::formats::{ReadOptions, read_instance};
use pathlab::{Algorithm, Counter, Counts, Options, Status, Stop, bound, solve};

#[test]
fn each_cliff_has_its_value_after_few_lp_solves() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("instances/cliffs");
    let mut table = csv::Reader::from_path(folder.join("expected.csv")).unwrap();
    let rows: Vec<(String, String, f64, u64)> = table.deserialize().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 6);
    for (file, method, value, most_lp_solves) in rows {
        let instance =
            read_instance(&folder.join(&file), &ReadOptions::default()).unwrap().instance;
        let (found, counts) = Counts::during(|| match method.parse() {
            Ok(algorithm) => {
                let solution = solve(&instance, algorithm, &Options::default()).unwrap();
                assert!(algorithm != Algorithm::Exact || solution.status() == Status::Optimal);
                assert!(solution.guarantee().is_some(), "{file}");
                solution.cost() as f64
            }
            Err(_) => bound(&instance, method.parse().unwrap(), &Stop::never()).unwrap(),
        });
        assert_eq!(found, value, "{file}");
        assert!(counts.get(Counter::LpSolves) <= most_lp_solves, "{file}: {counts:?}");
    }
}
