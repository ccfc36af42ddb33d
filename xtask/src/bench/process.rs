//! Times a whole process, and takes its peak memory.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use wait4::Wait4;

use super::Bench;

pub(super) struct Measured {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
    pub(super) stdout: String,
}

/// Keeps the program's output in `folder`. Gives nothing if it had to be stopped.
pub(super) fn measure(
    command: &mut Command,
    folder: &Path,
    limit: Duration,
) -> Result<Option<Measured>> {
    let [stdout, stderr] = ["stdout", "stderr"].map(|name| folder.join(name));
    command
        .stdin(Stdio::null())
        .stdout(File::create(&stdout)?)
        .stderr(File::create(&stderr)?);
    let start = Instant::now();
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot run {}", command.get_program().display()))?;
    let ended = loop {
        if let Some(ended) = child.try_wait4()? {
            break ended;
        }
        if start.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        // This errs by 1% at most, and takes next to nothing from the program.
        std::thread::sleep(start.elapsed() / 100);
    };
    let seconds = start.elapsed().as_secs_f64();
    let read =
        |path: &Path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let stdout = read(&stdout)?;
    if !ended.status.success() {
        let said = format!("{stdout}\n{}", read(&stderr)?);
        bail!(
            "{}: {}",
            ended.status,
            said.trim().lines().last().unwrap_or_default()
        );
    }
    Ok(Some(Measured {
        seconds,
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        stdout,
    }))
}

impl Bench {
    /// Runs `truckway assign`, which must converge, and gives its JSON too.
    pub(super) fn assign(
        &self,
        network: &Path,
        demand: &Path,
        gap: f64,
    ) -> Result<(Measured, serde_json::Value)> {
        let mut command = Command::new(&self.truckway);
        command
            .arg("assign")
            .arg("--network")
            .arg(network)
            .arg("--demand")
            .arg(demand);
        command.args([
            "--json",
            "--gap",
            &gap.to_string(),
            "--threads",
            &self.threads.to_string(),
        ]);
        let measured = measure(&mut command, tempfile::tempdir()?.path(), self.time_limit)?
            .context("Truckway ran out of time")?;
        let result: serde_json::Value = serde_json::from_str(&measured.stdout)?;
        let converged = result["relative_gap"]
            .as_f64()
            .is_some_and(|reached| reached <= gap);
        ensure!(
            converged,
            "Truckway did not converge on {}",
            network.display()
        );
        Ok((measured, result))
    }
}
