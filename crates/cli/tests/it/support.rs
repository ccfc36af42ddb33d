//! A folder with a tiny study whose answers are known by hand, and ways to run the binary in it.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// Two parallel roads of linear cost, and 1,000 trips. Drivers split 800 to 200, for a total of
/// 18,000. A lane on `a` makes that 150,000 / 7, and one on `b` 18,750.
pub(crate) const ROADS: &str = "\
link_id,from_node_id,to_node_id,free_flow_time,capacity,alpha,beta,length,toll
a,1,2,10,1000,1,1,4,1
b,1,2,15,1000,1,1,6,0
";
pub(crate) const STUDY: &str = "\
network = \"roads.csv\"
demand = \"trips.csv\"
tasks = \"tasks.csv\"
";

pub(crate) struct Desk(TempDir);

impl Desk {
    /// Holds `study.toml` and its files. The one task may take either road.
    pub(crate) fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("roads.csv", ROADS);
        desk.write("trips.csv", "origin,destination,trips\n1,2,1000\n");
        desk.tasks("t,1,2,20");
        desk.write("study.toml", STUDY);
        desk
    }

    pub(crate) fn tasks(&self, rows: &str) {
        self.write(
            "tasks.csv",
            &format!("task_id,origin,destination,deadline\n{rows}\n"),
        );
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub(crate) fn read_json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// A column of numbers, from a CSV file with no quoted cells.
    pub(crate) fn column(&self, file: &str, name: &str) -> Vec<f64> {
        let text = self.read(file);
        let mut rows = text.lines().map(|line| line.split(','));
        let position = rows.next().unwrap().position(|heading| heading == name);
        rows.map(|mut row| {
            row.nth(position.unwrap())
                .unwrap()
                .parse()
                .unwrap_or(f64::NAN)
        })
        .collect()
    }

    /// The names in a folder, in order.
    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().unwrap();
        let mut names: Vec<_> = entries
            .map(|it| it.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// The binary in this folder, with arguments that are split at spaces.
    pub(crate) fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_truckway"));
        command
            .current_dir(self.0.path())
            .args(args.split_whitespace());
        command
    }

    pub(crate) fn run(&self, args: &str) -> Run {
        self.command(args).output().unwrap().into()
    }

    /// The JSON result of a run that must succeed.
    #[track_caller]
    pub(crate) fn json(&self, args: &str) -> Value {
        self.run(&format!("{args} --json")).exits(0).json()
    }

    /// Asserts that a run is refused as bad input, with these words and no result.
    #[track_caller]
    pub(crate) fn refuses(&self, args: &str, words: &[&str]) {
        assert_eq!(self.run(args).exits(2).tells(words).stdout, "");
    }
}

#[derive(Debug)]
pub(crate) struct Run {
    code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{self:#?}");
        self
    }

    /// Asserts that standard output has these words, however they are wrapped and aligned.
    #[track_caller]
    pub(crate) fn prints(self, words: &[&str]) -> Self {
        has(&self.stdout, words);
        self
    }

    /// The same for standard error.
    #[track_caller]
    pub(crate) fn tells(self, words: &[&str]) -> Self {
        has(&self.stderr, words);
        self
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

#[track_caller]
fn has(text: &str, words: &[&str]) {
    let flowing = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for words in words {
        assert!(flowing.contains(words), "no `{words}` in:\n{text}");
    }
}

/// The folder in `TRUCKWAY_DATA`. Without it, the test says that it is skipped.
#[expect(
    clippy::print_stderr,
    reason = "the test runner lists what was skipped"
)]
pub(crate) fn public_networks() -> Option<PathBuf> {
    let data = std::env::var_os("TRUCKWAY_DATA");
    if data.is_none() {
        eprintln!("skipped: TRUCKWAY_DATA is not set");
    }
    data.map(|folder| std::path::absolute(folder).unwrap())
}

pub(crate) fn number(value: &Value) -> f64 {
    value
        .as_f64()
        .unwrap_or_else(|| panic!("{value} is no number"))
}

/// Asserts a result's total, to one part in 10^7.
#[track_caller]
pub(crate) fn assert_total(result: &Value, expected: f64) {
    assert_near(&[number(&result["total_travel_time"])], &[expected]);
}

#[track_caller]
pub(crate) fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-7 * b.abs().max(1.0);
    let fits = found.len() == expected.len() && found.iter().zip(expected).all(is_near);
    assert!(fits, "{found:?} is not {expected:?}");
}

/// Waits for something that another process does. The limit only keeps a fault from hanging.
#[cfg(unix)]
#[track_caller]
pub(crate) fn wait_until(is_done: impl Fn() -> bool) {
    let pause = || std::thread::sleep(std::time::Duration::from_millis(10));
    assert!(
        (0..12_000).inspect(|_| pause()).any(|_| is_done()),
        "it never happened"
    );
}
