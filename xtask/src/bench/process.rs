//! Times a whole process, and takes its peak memory.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use wait4::Wait4;

pub(super) struct Measured {
    pub(super) seconds: f64,
    /// On all cores, those of its own children included.
    pub(super) cpu_seconds: f64,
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
    // On Linux a child's peak memory starts at its parent's, unless that is reset.
    fs::write("/proc/self/clear_refs", "5").ok();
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
        std::thread::sleep((start.elapsed() / 100).min(Duration::from_millis(50)));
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
        cpu_seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        stdout,
    }))
}

/// Runs a program to its end, however long that takes.
pub(super) fn finish(command: &mut Command) -> Result<Measured> {
    measure(command, tempfile::tempdir()?.path(), Duration::MAX)?.context("it ran out of time")
}
