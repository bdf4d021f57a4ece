//! `compare`, on tables written by hand.

use crate::support::{Bench, SMALL};

const OLD: &str = "instance,algorithm,status,cost,optimum,forest,clp,lagrangian,seconds
a,exact,optimal,100,100,80,90.5,95,1.0
a,paper,feasible,120,100,80,90.5,95,0.5
b,exact,time_limit,70,,50,,60,9.0
b,paper,feasible,75,,50,,60,0.25
";

fn against(new: &str) -> Bench {
    let bench = Bench::with("");
    bench.write("old/runs.csv", OLD);
    bench.write("new/runs.csv", new);
    bench
}

#[test]
fn regressions_fail_and_improvements_pass() {
    for (before, after, code) in [
        ("", "", 0),
        (",100,80", ",99,80", 1),
        (",80,", ",81,", 1),
        ("90.5", "90.51", 1),
        ("90.5", "90.5000000001", 0),
        (",95,", ",,", 1),
        ("50,,60", "50,55,60", 0),
        ("feasible,120", "feasible,121", 1),
        ("feasible,120", "feasible,119", 0),
        ("feasible,120", "error,", 1),
        ("optimal", "time_limit", 1),
        ("optimal", "feasible", 1),
        ("time_limit,70", "time_limit,71", 0),
        ("time_limit,70", "invalid,", 1),
        ("time_limit,70,", "optimal,65,65", 0),
        ("b,paper,feasible,75,,50,,60,0.25\n", "", 1),
        ("0.25\n", "0.25\nc,paper,error,,,,,,\n", 0),
        ("120", "many", 2),
        ("b,paper", "b,exact", 2),
    ] {
        let ran = against(&OLD.replace(before, after)).call("compare old new");
        assert_eq!(ran.code, Some(code), "{before} to {after}: {}{}", ran.out, ran.err);
    }
}

#[test]
fn times_fail_only_when_surely_past_the_threshold() {
    let steady = against(&OLD.replace(",0.5\n", ",1.5\n").replace("0.25", "0.75"));
    let paper = &steady.json("compare old new")["times"][1];
    assert!((paper["geometric_mean"].as_f64().unwrap() - 3.0).abs() < 1e-9);
    assert_eq!(steady.call("compare old new --max-slowdown 2").code, Some(1));
    assert_eq!(steady.call("compare old new --max-slowdown 4").code, Some(0));

    let noisy = against(&OLD.replace(",0.5\n", ",4.5\n"));
    assert_eq!(noisy.call("compare old new --max-slowdown 2").code, Some(0));
}

#[test]
fn real_folders_compare() {
    let bench = Bench::with(SMALL);
    bench.succeed("run e.toml --out a");
    bench.succeed("run e.toml --out b --jobs 3");
    let comparison = bench.json("compare a b");
    assert!(comparison["compared"] == 36 && comparison["changes"] == serde_json::json!([]));
}
