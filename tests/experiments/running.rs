//! What a run computes and writes.

use std::fs::File;

use itertools::Itertools;

use crate::support::{Bench, SMALL, finish, number, on_line};

#[test]
fn every_row_can_be_checked_from_the_folder_alone() {
    let bench = Bench::with(SMALL);
    let rows = bench.run();
    assert_eq!(rows.len(), 36);
    assert!(bench.read("out/e/runs.csv").starts_with(
        "instance,problem,generator,n,k,salesmen,seed,algorithm,status,cost,walk_cost,optimum,\
         forest,clp,lagrangian,ratio_to_optimum,ratio_to_clp,integrality_gap,lagrangian_gap,seconds,"
    ));
    for row in &rows {
        for (ratio, above, below) in [
            ("ratio_to_optimum", "cost", "optimum"),
            ("ratio_to_clp", "cost", "clp"),
            ("integrality_gap", "optimum", "clp"),
            ("lagrangian_gap", "optimum", "lagrangian"),
        ] {
            assert!((number(row, ratio) - number(row, above) / number(row, below)).abs() < 1e-9);
            assert!(number(row, ratio) > 1.0 - 1e-9, "{row:?}");
        }
        assert!(number(row, "seconds") < number(row, "wall_seconds"));
        assert!(number(row, "cpu_seconds") > 0.0 && number(row, "peak_memory_mib") > 0.5);
    }
    for row in rows.iter().step_by(5) {
        let files = format!("out/e/{} out/e/{}", row["instance_file"], row["solution_file"]);
        assert_eq!(bench.json(&format!("verify {files}"))["cost"], number(row, "cost"));
    }
    // Three algorithms and three bounds each: the optimum is the run of `exact`.
    assert_eq!(bench.list("out/e/runs").len(), 12 * 6);

    let first = &rows[0];
    let made = bench.succeed(&format!("generate euclidean -n 6 --seed {}", first["seed"]));
    assert_eq!(made.out.trim(), bench.read(&format!("out/e/{}", first["instance_file"])).trim());
}

#[test]
fn an_unknown_value_stays_empty() {
    let bench = Bench::with(
        "algorithms = 'double-tree'\noptimum = false\nbounds = 'forest'
         [[instances]]\ngenerator = 'euclidean'\nn = 30",
    );
    let row = &bench.run()[0];
    assert!(number(row, "forest") < number(row, "cost"));
    for name in ["optimum", "clp", "ratio_to_optimum", "integrality_gap", "lagrangian_gap"] {
        assert_eq!(row[name], "", "{name}");
    }
}

#[test]
fn limits_apply_to_the_labs_own_algorithms() {
    let experiment = |limit: &str, algorithm: &str, n: usize| {
        let bench = Bench::with(&format!(
            "{limit}\nalgorithms = '{algorithm}'\nbounds = []\noptimum = false
             [[instances]]\ngenerator = 'euclidean'\nproblem = 'gmdhpp'\nn = {n}"
        ));
        bench.run().remove(0)
    };
    let stopped = experiment("time_limit = 0.001", "exact", 400);
    assert_eq!((&*stopped["status"], &*stopped["optimum"]), ("time_limit", ""));
    assert_eq!(experiment("memory_limit = 1", "exact", 10)["status"], "memory_limit");
    assert_eq!(experiment("", "milp", 20_000)["status"], "skipped");
}

#[test]
fn the_starter_runs_in_an_empty_folder_and_overwrites_nothing() {
    let bench = Bench::with("");
    bench.succeed("init");
    assert_eq!(bench.json("run experiment.toml --dry-run")["runs"], 45 * 5);
    assert!(!bench.path("out").exists());
    assert_eq!(bench.call("init line.tsp").code, Some(2));
    assert_eq!(bench.read("line.tsp"), crate::support::LINE);
}

#[test]
fn the_shipped_experiments_can_be_planned() {
    let bench = Bench::with("");
    let files = glob::glob(concat!(env!("CARGO_MANIFEST_DIR"), "/experiments/*.toml")).unwrap();
    let planned = files.map(|file| finish(bench.command("run --dry-run").arg(file.unwrap())));
    let planned = planned.map(|ran| (ran.code, ran.err)).collect_vec();
    assert!(planned.len() >= 5 && planned.iter().all(|(code, _)| *code == Some(0)), "{planned:?}");
}

#[test]
fn standard_input_gives_many_graphs_with_crossed_options() {
    let bench = Bench::with("algorithms = 'exact'\n[[instances]]\nfiles = '-'\nsalesmen = [1, 2]");
    // A star and a complete graph, on four vertices.
    bench.write("graphs", "CF\nC~\n");
    let ran = finish(bench.command("run e.toml").stdin(File::open(bench.path("graphs")).unwrap()));
    assert_eq!(ran.code, Some(0), "{}", ran.err);
    let rows = bench.table("out/e/runs.csv");
    assert_eq!(rows.iter().map(|row| &row["optimum"]).collect_vec(), ["4", "3", "2", "2"]);
    assert!(rows.iter().map(|row| &row["instance"]).all_unique());
}

#[test]
fn files_count_from_the_experiment_and_keep_their_units() {
    let bench = Bench::with("");
    let solver = r#"echo '{"routes": [[2, 1, 3]]}' > $2"#;
    let experiment = on_line("algorithms = 'exact'", &[("mine", solver)]);
    bench.write("a[1]/e.toml", experiment.replace("'line.tsp'", "'data/*.csv'\ndepots = ['yard']"));
    bench.write("a[1]/data/sites.csv", "name,x,y\nmill,1.5,0\nyard,0,0\nfarm,2.25,0\n");
    bench.succeed("run a[1]/e.toml");
    for row in bench.table("out/e/runs.csv") {
        assert!((number(&row, "cost") - 2.25).abs() < 1e-5, "{row:?}");
        assert_eq!(row["source"], "data/sites.csv");
        let solution = bench.read(&format!("out/e/{}", row["solution_file"]));
        assert!(solution.contains(r#"[["yard","mill","farm"]]"#), "{solution}");
    }
}

#[test]
fn tie_rules_are_rows_and_the_audit_is_tallied() {
    let claims = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/claims");
    let bench = Bench::with(&format!(
        "algorithms = 'paper'\nties = ['lp', 'worst']\naudit = true\n[[instances]]
         files = ['{claims}/star-tie.tsp', '{claims}/gmdhpp-no-decomposition.tsp']"
    ));
    let rows = bench.run();
    let on_star = rows[..2].iter().map(|row| (&*row["algorithm"], &*row["cost"])).collect_vec();
    assert_eq!(on_star, [("paper", "3"), ("paper-worst", "5")]);
    assert!(bench.read("out/e/summary.md").contains("runs exceed their claimed ratio"));
    let tallies = bench.table("out/e/audit-summary.csv");
    let tally = tallies.iter().find(|tally| tally["claim"] == "decomposition").unwrap();
    assert_eq!((&*tally["instances"], &*tally["violated"]), ("2", "1"));
    // There max w is 10.5, and the parts of any partition sum to at least 11.
    let findings = bench.table("out/e/audit.csv");
    let found = findings.iter().rfind(|finding| finding["claim"] == "decomposition").unwrap();
    assert!(number(found, "left") >= 11.0 && number(found, "right") == 10.5);
    assert!((number(tally, "worst_factor") - number(found, "left") / 10.5).abs() < 1e-6);
}
