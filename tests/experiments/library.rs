//! Experiments through the public library.

use std::os::unix::fs::PermissionsExt;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use pathlab::experiment::{Event, Experiment, Results, Runner};
use pathlab::generate::{Kind, Spec, generate};
use pathlab::{Algorithm, Error, Options, Stop};

use crate::support::{Bench, SMALL};

fn runner(bench: &Bench) -> Runner {
    let mut runner = Runner::command(env!("CARGO_BIN_EXE_pathlab")).unwrap();
    runner.out = Some(bench.path("out/e"));
    runner
}

#[test]
fn the_library_gives_the_rows_of_the_command_and_shares_its_folder() {
    let bench = Bench::with(SMALL);
    let (mut runner, events) = (runner(&bench), Arc::new(Mutex::new(Vec::new())));
    let heard = Arc::clone(&events);
    runner.listener = Some(Arc::new(move |event| heard.lock().unwrap().push(event)));
    let results = runner.run(&Experiment::read(&bench.path("e.toml"), None).unwrap()).unwrap();
    assert_eq!(events.lock().unwrap().last(), Some(&Event::Progress { done: 72, total: 72 }));

    assert_eq!(bench.json("run e.toml")["ran"], 0);
    let rows = bench.table("out/e/runs.csv");
    for results in [results, Results::read(&bench.path("out/e")).unwrap()] {
        assert_eq!((results.runs().len(), results.pending()), (36, 0));
        for (run, row) in results.runs().zip(&rows) {
            assert!(row.iter().all(|(column, cell)| run.text(column).unwrap_or("") == cell));
        }
    }
}

#[test]
fn instances_in_memory_run_under_the_top_settings() {
    let bench = Bench::with("");
    let instance = generate(&Spec::new(Kind::Euclidean, 9)).unwrap();
    let best = pathlab::solve(&instance, Algorithm::Exact, &Options::default()).unwrap();
    let text = "algorithms = 'long-edges'\nepsilon = [0.1, 0.2]";
    let experiment = Experiment::parse(text, &bench.path("mine"), vec![instance]).unwrap();
    let results = runner(&bench).run(&experiment).unwrap();
    let seen: Vec<_> =
        results.runs().map(|run| (run.text("algorithm").unwrap(), run.number("optimum"))).collect();
    let optimum = Some(best.cost() as f64);
    assert_eq!(seen, [("long-edges epsilon=0.1", optimum), ("long-edges epsilon=0.2", optimum)]);
}

#[test]
fn a_stop_ends_the_experiment() {
    let bench = Bench::with(SMALL);
    let mut runner = runner(&bench);
    runner.stop = Stop::after(Duration::ZERO);
    let outcome = runner.run(&Experiment::read(&bench.path("e.toml"), None).unwrap());
    assert!(matches!(outcome, Err(Error::Stopped)));
    assert!(bench.list("out/e/runs").is_empty());
}

#[test]
fn a_missing_command_or_one_of_another_version_is_refused() {
    let bench = Bench::with("");
    bench.write("old", "#!/bin/sh\necho pathlab 0.0.1\n");
    let refusal = || Runner::command(bench.path("old")).err().unwrap().to_string();
    assert!(refusal().contains("no such program"));
    std::fs::set_permissions(bench.path("old"), PermissionsExt::from_mode(0o755)).unwrap();
    // The file is busy for a moment if another test forked while it was being written.
    crate::support::wait_until("its version is refused", || refusal().contains("pathlab 0.0.1"));
}
