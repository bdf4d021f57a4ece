//! A folder to work in, and ways to read what the binary leaves there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

pub type Row = BTreeMap<String, String>;

/// Twelve instances of all three problems, with three algorithms each.
pub const SMALL: &str = r#"
algorithms = ["double-tree", "hoogeveen", "exact"]

[[instances]]
generator = "euclidean"
problem = ["mdthpp", "gmdhpp"]
n = [6, 9]
repeats = 2

[[instances]]
generator = "graphic"
n = [8, 10]
k = 2
repeats = 2
"#;

/// A depot and three destinations on a line. The best route is 1 2 3 4, and costs 30.
pub const LINE: &str = "NAME : line\nTYPE : GMDHPP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : CEIL_2D
NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 20 0\n4 30 0\nDEPOT_SECTION\n1\n-1\nEOF\n";

pub struct Bench(TempDir);

pub struct Ran {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Bench {
    /// A folder with the experiment `e.toml`, whose results go to `out/e`, and with `line.tsp`.
    pub fn with(experiment: &str) -> Self {
        let bench = Self(TempDir::new().unwrap());
        bench.write("e.toml", experiment);
        bench.write("line.tsp", LINE);
        bench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn list(&self, name: &str) -> Vec<PathBuf> {
        let files = fs::read_dir(self.path(name)).into_iter().flatten();
        files.map(|file| file.unwrap().path()).collect()
    }

    /// Copies the files of one folder into another, as `cp -r from/. to` does.
    pub fn copy(&self, from: &Path, to: &str) {
        let mut copy = Command::new("cp");
        assert!(copy.arg("-R").arg(from.join(".")).arg(self.path(to)).status().unwrap().success());
    }

    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pathlab"));
        command.args(words.split(' ')).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn start(&self, words: &str) -> Child {
        self.command(words).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }

    pub fn call(&self, words: &str) -> Ran {
        finish(&mut self.command(words))
    }

    #[track_caller]
    pub fn succeed(&self, words: &str) -> Ran {
        let ran = self.call(words);
        assert_eq!(ran.code, Some(0), "{words}: {}{}", ran.out, ran.err);
        ran
    }

    #[track_caller]
    pub fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.succeed(&format!("{words} --json")).out).unwrap()
    }

    pub fn table(&self, name: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(name)).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// Runs the experiment and returns its rows.
    #[track_caller]
    pub fn run(&self) -> Vec<Row> {
        self.succeed("run e.toml --jobs 2");
        self.table("out/e/runs.csv")
    }

    /// The rows of a result folder, without times and memory.
    pub fn results(&self, folder: &str) -> Vec<Row> {
        let mut rows = self.table(&format!("{folder}/runs.csv"));
        for row in &mut rows {
            row.retain(|name, _| !name.ends_with("seconds") && name != "peak_memory_mib");
        }
        rows
    }
}

pub fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

#[track_caller]
pub fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap_or_else(|_| panic!("no {name} in {row:?}"))
}

/// An experiment on `line.tsp`, with solvers given by name and shell script. `$2` is the solution.
pub fn on_line(settings: &str, solvers: &[(&str, &str)]) -> String {
    let mut text = format!("{settings}\nbounds = []\n[[instances]]\nfiles = 'line.tsp'\n");
    for (name, script) in solvers {
        let command = serde_json::json!(["sh", "-c", script, "sh", "{instance}", "{solution}"]);
        text += &format!("[[solvers]]\nname = {}\ncommand = {command}\n", Value::from(*name));
    }
    text
}

#[track_caller]
pub fn wait_until(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(60), "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(2));
    }
}
