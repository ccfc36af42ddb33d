//! Guards what users have stored and scripted: version 1 files, flags, JSON keys and columns.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::starting::COMMANDS;
use crate::support::{Desk, assert_total};

/// That of the stored study: lanes on `b`, with two periods of weights 2 and 3.
const TOTAL: f64 = 2.0 * 18_750.0 + 3.0 * 5_600.0;

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests")
        .join(name)
}

/// The files of `version-1` were written once, and are never written again.
fn version_1() -> Desk {
    let desk = Desk::new();
    for file in stored("version-1").read_dir().unwrap().flatten() {
        fs::copy(file.path(), desk.path(file.file_name().to_str().unwrap())).unwrap();
    }
    desk
}

#[test]
fn version_1_files_still_open() {
    let desk = version_1();
    assert_total(&desk.json("design study.toml"), TOTAL);
    assert_total(&desk.json("design study.toml --start result.json"), TOTAL);
    let run = desk.run("evaluate --design result.json --json").exits(0);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert_total(&run.json(), TOTAL);
    let run = desk
        .run("design study.toml --resume --out . --json")
        .exits(0);
    assert_eq!(
        run.tells(&["resumed"]).json()["reserved_links"],
        json!(["b"])
    );
}

#[test]
fn newer_files_are_refused() {
    let desk = version_1();
    let words = ["format_version 2", "newer Truckway", "upgrade"];
    let newer = r#"{"format_version": 2, "reserved_links": {"new": "shape"}}"#;
    desk.write("new.toml", "format_version = 2\nnew_key = 1\n");
    desk.write("new/checkpoint.json", newer);
    desk.refuses("design new.toml", &words);
    desk.refuses("evaluate study.toml --design new/checkpoint.json", &words);
    desk.refuses("design study.toml --start new/checkpoint.json", &words);
    desk.refuses("design study.toml --resume --out new", &words);
}

/// A name may be added to the snapshot, with `UPDATE_SNAPSHOT=1`. Losing one breaks scripts.
#[test]
fn flags_keys_and_columns_match_the_snapshot() {
    let desk = version_1();
    let mut lines = BTreeSet::new();
    for command in COMMANDS {
        let help = desk.run(&format!("{command} --help")).stdout;
        let entries = help
            .lines()
            .filter(|line| line.starts_with("      --") || line.starts_with("  -"));
        let flags = entries
            .flat_map(str::split_whitespace)
            .filter(|it| it.starts_with("--"));
        let flags: BTreeSet<_> = flags.map(|flag| flag.trim_end_matches('.')).collect();
        lines.insert(format!("flags of {command}: {}", joined(flags)));
    }
    for args in [
        "design study.toml",
        "evaluate study.toml --reserve a",
        "assign study.toml --skims --used-paths",
        "paths study.toml --limit 1",
        "check study.toml",
        "tradeoff study.toml",
    ] {
        let command = args.split(' ').next().unwrap();
        desk.json(&format!("{args} --out {command}"));
        for name in desk.list(command) {
            let (path, place) = (format!("{command}/{name}"), format!("{command} {name}"));
            match name.rsplit('.').next() {
                Some("json") => keys(&place, &desk.read_json(&path), &mut lines),
                Some("csv") => drop(lines.insert(format!(
                    "{place}: {}",
                    desk.read(&path).lines().next().unwrap()
                ))),
                _ => drop(lines.insert(place)),
            }
        }
    }
    keys(
        "generate",
        &desk.json("generate --nodes 5 --out city"),
        &mut lines,
    );
    keys("datasets list", &desk.json("datasets list"), &mut lines);

    let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
    if std::env::var_os("UPDATE_SNAPSHOT").is_some() {
        fs::write(stored("interface.txt"), &text).unwrap();
    }
    let snapshot = fs::read_to_string(stored("interface.txt")).unwrap();
    let snapshot: BTreeSet<String> = snapshot.lines().map(String::from).collect();
    let changed: Vec<_> = snapshot.symmetric_difference(&lines).collect();
    assert!(changed.is_empty(), "the interface changed: {changed:#?}");
}

/// A line for each object within a value. A list stands for its first item.
fn keys(place: &str, value: &Value, lines: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items
            .iter()
            .take(1)
            .for_each(|item| keys(&format!("{place}[]"), item, lines)),
        Value::Object(entries) => {
            let names = entries.keys().map(String::as_str).collect();
            lines.insert(format!("{place}: {}", joined(names)));
            // These are alike in every file, so one stands for all.
            let is_common = |key: &str| ["inputs", "problems", "settings", "units"].contains(&key);
            let is_shown = |key: &str| !is_common(key) || place == "design result.json";
            for (key, value) in entries.iter().filter(|(key, _)| is_shown(key)) {
                keys(&format!("{place} .{key}"), value, lines);
            }
        }
        _ => {}
    }
}

fn joined(words: BTreeSet<&str>) -> String {
    Vec::from_iter(words).join(" ")
}
