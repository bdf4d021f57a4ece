//! Outside solvers that behave, and others that hang, eat memory, crash or lie.

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{Bench, LINE, number, on_line, wait_until};

/// Leaves a process in a session of its own, and lists its id and the script's in the file `pids`.
const ESCAPE: &str = "setsid sleep 600 & echo $! $$ >> pids";

fn answer(json: &str) -> String {
    format!("echo '{json}' > $2")
}

fn is_any_alive(pids: &str) -> bool {
    pids.split_whitespace().any(|pid| kill(Pid::from_raw(pid.parse().unwrap()), None).is_ok())
}

#[test]
fn wrong_answers_are_invalid_with_their_reason() {
    let cases = [
        (r#"{"routes": [[1, 2, 3, 4]], "status": "optimal"}"#, "feasible", "30", ""),
        (r#"{"routes": [[1, 4, 3, 2]], "cost": 50}"#, "feasible", "50", ""),
        (r#"{"routes": [[1, 4, 3, 2]], "status": "time_limit"}"#, "time_limit", "50", ""),
        (r#"{"status": "time_limit"}"#, "time_limit", "", "no routes"),
        (r#"{"routes": [[1, 4, 3, 2]], "cost": 30}"#, "invalid", "", "routes cost 50"),
        (r#"{"routes": [[1, 4, 3, 2]], "status": "optimal"}"#, "invalid", "", "some cost 30"),
        (r#"{"routes": [[1, 4, 3, 2]], "lower_bound": 31}"#, "invalid", "", "less than 31"),
        (r#"{"routes": [[1, 2, 3]]}"#, "invalid", "", "vertex 4 is not visited"),
        (r#"{"routes": [[1, 2, 3, 9]]}"#, "invalid", "", "no vertex 9"),
        (r#"{"routes": [[1, 2"#, "invalid", "", "solution file"),
    ];
    let scripts = cases.map(|(json, ..)| (json, answer(json)));
    let bench =
        Bench::with(&on_line("", &scripts.each_ref().map(|(name, script)| (*name, &**script))));
    let rows = bench.run();
    assert_eq!(rows.len(), cases.len());
    for (row, (_, status, cost, detail)) in rows.iter().zip(cases) {
        assert_eq!((&*row["status"], &*row["cost"]), (status, cost), "{row:?}");
        assert!(row["detail"].contains(detail), "{row:?}");
    }
}

#[test]
fn a_solver_cannot_change_what_it_is_checked_against() {
    let script = format!("cp smaller.tsp $1; {}", answer(r#"{"routes": [[1, 2, 3, 4]]}"#));
    let bench = Bench::with(&on_line("", &[("cheat", &script)]));
    bench.write("smaller.tsp", LINE.replace("4 30 0", "4 21 0"));
    assert_eq!(bench.run()[0]["cost"], "30");
}

#[test]
fn crashes_are_rows_with_their_logs() {
    let bench = Bench::with(&on_line(
        "",
        &[
            ("exit", "echo out; echo err >&2; exit 3"),
            ("signal", "kill -SEGV $$"),
            ("silent", "true"),
            ("loud", "yes | head -c 5000000; exit 1"),
        ],
    ));
    let rows = bench.run();
    for (row, detail) in rows.iter().zip(["status 3", "SIGSEGV", "no solution", "status 1"]) {
        assert!(row["status"] == "error" && row["detail"].contains(detail), "{row:?}");
    }
    let log = |index: usize| bench.read(&format!("out/e/{}", rows[index]["log_file"]));
    assert!(log(0).starts_with("out\nerr\n"));
    assert!(log(3).len() < 100_000);
    assert!(
        bench.read("out/e/summary.md").contains("exit first fails on line (error: exit status 3)")
    );
    let summary = &bench.table("out/e/summary.csv")[0];
    assert_eq!(["count", "unsolved", "ratio_mean"].map(|name| &*summary[name]), ["1", "1", ""]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_hang_is_killed_with_all_that_it_started() {
    let hang = format!("trap '' TERM; {ESCAPE}; sleep 600");
    let anytime = format!("{}; sleep 600", answer(r#"{"routes": [[1, 4, 3, 2]]}"#));
    let bench =
        Bench::with(&on_line("time_limit = 0.2", &[("hang", &hang), ("anytime", &anytime)]));
    let rows = bench.run();
    assert_eq!((&*rows[0]["status"], &*rows[0]["cost"]), ("time_limit", ""));
    assert_eq!((&*rows[1]["status"], &*rows[1]["cost"]), ("time_limit", "50"));
    assert!(!is_any_alive(&bench.read("pids")));
}

#[test]
#[cfg(target_os = "linux")]
fn memory_counts_over_all_processes_of_a_run() {
    // Each `tail` holds its 30 MB while the pipe stays open.
    let hog = "for i in 1 2 3 4; do (head -c 30000000 /dev/zero; sleep 600) | tail & done; wait";
    let row = &Bench::with(&on_line("memory_limit = 80", &[("hog", hog)])).run()[0];
    assert_eq!(row["status"], "memory_limit");
    assert!(number(row, "peak_memory_mib") > 80.0);
}

#[test]
#[cfg(target_os = "linux")]
fn no_process_outlives_its_run_or_the_experiment() {
    let bench = Bench::with(&on_line("", &[("daemon", ESCAPE)]));
    bench.run();
    assert!(!is_any_alive(&bench.read("pids")));

    for signal in [Signal::SIGINT, Signal::SIGTERM, Signal::SIGKILL] {
        let bench = Bench::with(&on_line("", &[("hang", &format!("{ESCAPE}; sleep 600"))]));
        bench.write("pids", "");
        let mut run = bench.start("run e.toml");
        wait_until("the solver runs", || !bench.read("pids").is_empty());
        kill(Pid::from_raw(run.id() as i32), signal).unwrap();
        assert!(!run.wait().unwrap().success());
        wait_until("the solver is gone", || !is_any_alive(&bench.read("pids")));
        assert!(bench.list("out/e/runs").is_empty(), "an interrupted run is no result");
    }
}

#[test]
fn arguments_reach_the_solver_without_a_shell() {
    let command = "command = ['echo', '$(touch x); *', '{seed}/{time_limit}/{memory_limit}']";
    let bench =
        Bench::with(&format!("{}[[solvers]]\nname = 'echo'\n{command}", on_line("seed = 7", &[])));
    let log = bench.read(&format!("out/e/{}", bench.run()[0]["log_file"]));
    assert!(log.starts_with("$(touch x); * 7/60/4096\n"), "{log}");
}
