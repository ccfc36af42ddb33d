//! `cargo xtask experiments` repeats itself, resumes, and notices what changed.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::{TempDir, tempdir};

/// 2 points, 3 methods and 2 seeds.
const TINY: &str = r#"
format_version = 1
title = "Tiny <b>"
methods = ["idea", "bdea", "shortest"]
seeds = 2
settings = { population = 5, generations = 3 }

[study.random]
generator = "../generator.toml"
sizes = [[12, 44]]
vary = "tasks"
tasks = [2, 4]
od_pairs = [60]
compare = [["idea", "bdea"]]
"#;

/// A folder with one config, and the results of running it.
struct Lab(TempDir);

impl Lab {
    fn new(config: &str) -> Self {
        let lab = Self(tempdir().unwrap());
        fs::create_dir(lab.0.path().join("configs")).unwrap();
        lab.write("configs/tiny.toml", config);
        lab.write("generator.toml", "seed = 5");
        lab
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, flags: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
        command
            .current_dir(self.0.path())
            .env_remove("TRUCKWAY_DATA");
        command.args(["experiments", "--configs", "configs", "--out", "out"]);
        command.args(flags.split_whitespace());
        command
    }

    /// All that was printed, as an error if the run failed.
    fn run(&self, flags: &str) -> Result<String, String> {
        let output = self.command(flags).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if output.status.success() {
            Ok(text)
        } else {
            Err(text)
        }
    }

    fn runs_made(&self, flags: &str) -> usize {
        self.run(flags)
            .unwrap()
            .split(' ')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    }

    /// The rows of `runs.csv`, less the two timings.
    fn rows(&self) -> Vec<String> {
        let untimed = |row: &str| row.rsplitn(3, ',').last().unwrap().to_owned();
        self.read("out/runs.csv")
            .lines()
            .skip(1)
            .map(untimed)
            .collect()
    }
}

#[test]
fn results_are_the_same_on_any_number_of_threads() {
    let [one, three] = ["--threads 1", "--threads 3"].map(|flags| {
        let lab = Lab::new(TINY);
        assert_eq!(lab.runs_made(flags), 12);
        lab
    });
    assert_eq!(one.rows().len(), 12);
    assert_eq!(one.rows(), three.rows());
    for file in [
        "summary.csv",
        "tiny.svg",
        "tiny-differences.svg",
        "tiny-convergence.svg",
    ] {
        let path = format!("out/{file}");
        assert_eq!(one.read(&path), three.read(&path));
        assert!(!one.read(&path).contains("NaN"));
    }
    let page = one.read("out/index.html");
    assert_eq!(page.matches("<svg xmlns").count(), 3);
    assert!(page.contains("Tiny &lt;b&gt;") && !page.contains("<b>"));
}

#[test]
fn a_killed_run_goes_on_where_it_was() {
    let config = TINY.replace("seeds = 2", "seeds = 20");
    let (whole, killed) = (Lab::new(&config), Lab::new(&config));
    whole.run("").unwrap();

    let mut child = killed
        .command("")
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // It first speaks once its journal is open.
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    while !killed.read("out/journal.jsonl").contains('\n') && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let journal = killed.read("out/journal.jsonl");
    let finished = journal.rsplit_once('\n').unwrap().0;
    killed.write(
        "out/journal.jsonl",
        &format!("{finished}\n{{\"format_version\":1,\"ke"),
    );

    assert_eq!(killed.runs_made(""), 120 - finished.lines().count());
    assert_eq!(killed.rows(), whole.rows());
    assert_eq!(killed.runs_made(""), 0);
}

#[test]
fn only_runs_whose_inputs_changed_are_made_again() {
    let lab = Lab::new(TINY);
    assert_eq!(lab.runs_made("--methods idea,bdea"), 8);
    assert_eq!(lab.runs_made(""), 4);
    assert_eq!(lab.runs_made("--redo bdea"), 4);
    lab.write("configs/tiny.toml", &TINY.replace("Tiny", "Renamed"));
    assert_eq!(lab.runs_made(""), 0);
    lab.write(
        "configs/tiny.toml",
        &format!("{TINY}[method.idea]\nmutation_factor = 0.5"),
    );
    assert_eq!(lab.runs_made(""), 4);
    lab.write("generator.toml", "seed = 5\ntrips = [100, 401]");
    assert_eq!(lab.runs_made(""), 12);
}

#[test]
fn two_runs_never_share_a_folder() {
    let lab = Lab::new(TINY);
    lab.run("--methods shortest").unwrap();
    let journal = fs::File::open(lab.0.path().join("out/journal.jsonl")).unwrap();
    journal.lock().unwrap();
    assert!(lab.run("").unwrap_err().contains("another run is writing"));
}

#[test]
fn without_the_public_files_the_rest_runs() {
    let lab = Lab::new(TINY);
    lab.write(
        "configs/public.toml",
        include_str!("../../../configs/experiments/sensitivity.toml"),
    );
    let advice = "truckway datasets get sioux-falls";
    assert!(lab.run("").unwrap().contains(advice));
    assert!(lab.read("out/index.html").contains(advice));
    assert_eq!(lab.rows().len(), 12);
    assert!(lab.run("--only public").unwrap_err().contains(advice));
}

#[test]
fn mistakes_are_named() {
    for (right, wrong, message) in [
        ("seeds", "seds", "line 5"),
        ("seeds = 2", "seeds = 0", "seeds must be"),
        ("shortest", "shortst", "shortst"),
        ("shortest", "idea", "`idea` twice"),
        ("population = 5", "population = 2", "population is 2"),
        ("[2, 4]", "[]", "nothing to run"),
        ("[60]", "[60, 70]", "needs one value"),
        ("44", "4", "links is 4"),
        ("[[\"idea\"", "[[\"ida\"", "no method `ida`"),
        ("../generator", "missing", "missing.toml"),
        ("version = 1", "version = 2", "format_version is 2"),
    ] {
        let error = Lab::new(&TINY.replace(right, wrong)).run("").unwrap_err();
        assert!(
            error.starts_with("error:") && error.contains(message),
            "{error}"
        );
    }
    assert!(
        Lab::new(TINY)
            .run("--only tony")
            .unwrap_err()
            .contains("choose from tiny")
    );
}

#[test]
#[expect(clippy::print_stderr, reason = "says that it was skipped")]
fn the_published_designs_get_their_true_totals() {
    let Some(data) = std::env::var_os("TRUCKWAY_DATA") else {
        return eprintln!("skipped: TRUCKWAY_DATA is not set");
    };
    let out = tempdir().unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .args([
            "experiments",
            "--quick",
            "--only",
            "sioux-falls",
            "--methods",
            "shortest",
        ])
        .args([
            Path::new("--data"),
            Path::new(&data),
            Path::new("--out"),
            out.path(),
        ])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let tables = fs::read_to_string(out.path().join("tables.md")).unwrap();
    for figure in [
        "| 28 | 34 |",
        "7,480,225",
        "9,208,412",
        "10,383,470",
        "9,128,931",
    ] {
        assert!(tables.contains(figure), "{figure} is not in {tables}");
    }
}
