use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    /// A scratch folder with `demo.tsp`, a `gmdhpp` instance with optimum 11 and bounds 9 and 10.5.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder
            .write("demo.tsp", include_str!("../../instances/claims/gmdhpp-no-decomposition.tsp"));
        folder
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: impl ToString) {
        fs::write(self.0.path().join(name), text.to_string()).unwrap();
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pathlab"));
        command.args(line.split(' ')).current_dir(&self.0);
        command
    }

    /// Standard output and standard error of a command that must exit with `status`.
    pub fn run(&self, line: &str, status: i32) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{line}: {err}");
        (out, err)
    }

    pub fn json(&self, line: &str, status: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --json"), status).0).unwrap()
    }
}

#[test]
fn solve_writes_what_verify_accepts() {
    let folder = Folder::new();
    let solved = folder.json("solve demo.tsp -o demo.json --plot demo.svg", 0);
    for (key, value) in [
        ("status", json!("optimal")),
        ("cost", json!(11)),
        ("lower_bound", json!(11)),
        ("algorithm", json!("exact")),
    ] {
        assert_eq!(solved[key], value);
    }
    let verified = folder.json("verify demo.tsp demo.json", 0);
    assert_eq!((&verified["valid"], &verified["cost"]), (&json!(true), &json!(11)));
    roxmltree::Document::parse(&fs::read_to_string(folder.0.path().join("demo.svg")).unwrap())
        .unwrap();
    assert!(
        folder.run("solve demo.tsp -a hoogeveen", 0).0.contains("at most 2.0000 times the optimum")
    );
}

#[test]
fn verify_names_the_fault() {
    let folder = Folder::new();
    for (routes, options, reason) in [
        (json!([[1, 3, 4, 5]]), "", "vertex 6 is not visited"),
        (json!([[1, 3, 4, 5, 6, 3]]), "", "vertex 3 is visited more than once"),
        (json!([[3, 4, 5, 6]]), "", "route 1 starts at 3, which is not a depot"),
        (json!([[1, 3, 2, 4, 5, 6]]), "", "route 1 passes through 2, which is not a destination"),
        (json!([[1, 3, 4, 5, 6], []]), "", "route 2 is empty"),
        (json!([[1, 3, 4, 5, 6, 9]]), "", "there is no vertex 9"),
        (
            json!([[1, 3, 4], [2, 5, 6]]),
            " --salesmen 1",
            "there are 2 routes, but at most 1 are allowed",
        ),
        (json!([[1, 5], [2, 3, 4, 6]]), " --terminals 5,6", "route 1 visits no destination"),
        (
            json!([[1, 3], [2, 4, 6]]),
            " --terminals 5,6",
            "route 1 ends at 3, which is not a terminal",
        ),
    ] {
        folder.write("bad.json", json!({ "routes": routes }));
        let verdict = folder.json(&format!("verify demo.tsp bad.json{options}"), 1);
        assert_eq!((&verdict["valid"], &verdict["reason"]), (&json!(false), &json!(reason)));
    }
}

#[test]
fn verify_recomputes_a_stated_cost_and_wants_walks_in_a_graph() {
    let folder = Folder::new();
    folder.write("star.txt", "1 2\n1 3\n1 4\n");
    folder.write("walk.json", json!({"cost": 3, "routes": [[2, 1, 3, 1, 4]]}));
    assert!(
        folder
            .run("verify star.txt walk.json", 0)
            .1
            .contains("says that the cost is 3, but it is 4")
    );
    folder.write("jump.json", json!({"routes": [[2, 1, 3, 4]]}));
    assert!(folder.run("verify star.txt jump.json", 1).1.contains("steps from 3 to 4"));
}

#[test]
fn a_certificate_proves_the_lagrangian_bound() {
    let folder = Folder::new();
    let bounds = folder.json("bound demo.tsp --certificate pi.json", 0);
    assert_eq!([&bounds["forest"], &bounds["clp"], &bounds["lagrangian"]], [9.0, 10.5, 10.5]);
    assert!(folder.json("bound demo.tsp --only clp", 0).get("forest").is_none());
    folder.run("solve demo.tsp -o demo.json", 0);
    let proof = folder.json("verify demo.tsp demo.json pi.json", 0);
    assert_eq!(
        [&proof["lagrangian"], &proof["lower_bound"], &proof["proved_optimal"]],
        [&json!(10.5), &json!(11), &json!(true)]
    );

    let certificate = |multipliers| json!({"certificate_version": 1, "instance": "demo", "denominator": 1, "multipliers": multipliers});
    folder.write("zero.json", certificate([0; 6]));
    assert_eq!(folder.json("verify demo.tsp zero.json", 0)["lower_bound"], 9);
    folder.write("negative.json", certificate([-50, -50, 0, 0, 0, 0]));
    assert!(folder.run("verify demo.tsp negative.json", 1).1.contains("negative"));
}

#[test]
fn impossible_requests_exit_with_2() {
    let folder = Folder::new();
    folder.run("generate euclidean -n 10001 -o large.tsp", 0);
    for (line, cause) in [
        ("solve demo.tsp --depots 1,2,3 --terminals 4,5,6", "must visit a destination"),
        ("solve demo.tsp --terminals 3", "as many terminals as depots"),
        ("solve demo.tsp --depots 1,9", "9"),
        ("solve demo.tsp --salesmen 3", "between 1 and 2"),
        ("solve demo.tsp --time-limit soon", "seconds"),
        ("solve demo.tsp -o nowhere/demo.json", "folder does not exist"),
        ("solve large.tsp", "use hoogeveen, or local-search"),
        ("bound large.tsp --only clp", "forest works"),
    ] {
        let (out, err) = folder.run(line, 2);
        assert!(out.is_empty() && err.contains(cause), "{line}: {err}");
    }
}

#[test]
fn broken_triangles_are_solved_with_a_warning_and_no_guarantee() {
    let folder = Folder::new();
    folder.write("bent.csv", "0,1,9,4\n1,0,1,4\n9,1,0,4\n4,4,4,0\n");
    let (_, warning) = folder.run("solve bent.csv -a hoogeveen", 0);
    assert!(warning.contains("costs 9, but 1 + 1 by way of 2"), "{warning}");
    assert_eq!(folder.json("solve bent.csv -a hoogeveen", 0)["guarantee"], Value::Null);
    assert_eq!(folder.json("solve bent.csv", 0)["cost"], 10);
}

#[test]
fn a_limit_of_no_time_still_gives_routes_and_a_true_bound() {
    let folder = Folder::new();
    folder.run("generate clustered -n 80 -k 3 -o points.tsp", 0);
    let optimum = folder.json("solve points.tsp", 0)["cost"].as_i64();
    for algorithm in ["paper", "local-search", "milp", "exact"] {
        let solved = folder.json(&format!("solve points.tsp -a {algorithm} --time-limit 0"), 0);
        assert_eq!(solved["status"], "time_limit", "{algorithm}");
        assert!(solved["lower_bound"].as_i64() <= optimum && optimum <= solved["cost"].as_i64());
    }
    assert_eq!(folder.json("bound points.tsp --time-limit 0", 1)["lagrangian"], Value::Null);
}

#[test]
fn ctrl_c_returns_the_best_routes_so_far() {
    let folder = Folder::new();
    folder.run("generate euclidean -n 3000 -k 5 -o points.tsp", 0);
    // The warning about --ties comes once the signal is being caught.
    let mut command = folder.command("solve points.tsp --ties lp --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    nix::sys::signal::kill(nix::unistd::Pid::from_raw(child.id() as i32), nix::sys::signal::SIGINT)
        .unwrap();
    let solved: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(solved["status"], "time_limit");
    assert_eq!(solved["routes"].as_array().unwrap().len(), 5);
}

#[test]
fn completions_know_the_commands() {
    assert!(Folder::new().run("completions bash", 0).0.contains("--time-limit"));
}
