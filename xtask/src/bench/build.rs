//! Release builds: the one to measure, and what a fresh one costs beside the released commit's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::process::{Measured, finish};
use super::table::{heading, row};

const BUILD: [&str; 4] = ["build", "--release", "--package", "truckway-cli"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder);
    command
}

/// Builds this checkout's executable, and gives its path.
pub(super) fn truckway() -> Result<PathBuf> {
    let output = cargo(&root())
        .args(BUILD)
        .args(["--message-format", "json-render-diagnostics"])
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "the release build failed");
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .find_map(|message| Some(PathBuf::from(message.ok()?["executable"].as_str()?)))
        .context("cargo built no executable")
}

pub(super) fn run() -> Result<()> {
    let commit = fs::read_to_string(root().join(".ci/released"))?;
    let (commit, scratch) = (commit.trim(), tempfile::tempdir()?);
    let released = scratch.path().join("released");
    finish(
        Command::new("git")
            .args(["clone", "--no-checkout"])
            .args([&root(), &released]),
    )?;
    finish(
        Command::new("git")
            .args(["checkout", commit])
            .current_dir(&released),
    )?;
    let columns = ["source", "seconds", "CPU seconds", "CPU time / release's"];
    heading(
        "A fresh release build of `truckway-cli`, downloads aside",
        &columns,
    );
    let mut first = None;
    for (name, source) in [(&commit[..7], released), ("this checkout", root())] {
        let built = build_afresh(&source)?;
        row(&[
            name.to_owned(),
            format!("{:.0}", built.seconds),
            format!("{:.0}", built.cpu_seconds),
            format!(
                "{:.2}",
                built.cpu_seconds / *first.get_or_insert(built.cpu_seconds)
            ),
        ]);
    }
    Ok(())
}

fn build_afresh(source: &Path) -> Result<Measured> {
    finish(cargo(source).args(["fetch", "--locked"]))?;
    let target = tempfile::tempdir()?;
    let mut command = cargo(source);
    command
        .args(BUILD)
        .args(["--locked", "--target-dir"])
        .arg(target.path());
    // A compiler cache would hide the work.
    finish(command.env("RUSTC_WRAPPER", ""))
}
