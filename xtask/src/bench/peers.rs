//! How to run other open solvers, and read their answers.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::cases::Case;

#[derive(Clone, Copy)]
pub(super) enum Peer {
    /// Algorithm B, at its defaults.
    TapB,
    /// TAPAS, with the factors that its inventor gives. It has one thread.
    Task,
    /// Gradient projection, at its defaults.
    Pytraf,
}

impl Peer {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::TapB => "tap-b",
            Self::Task => "TAsK",
            Self::Pytraf => "pytraf",
        }
    }

    /// Writes the peer's inputs to `folder`, and gives the command that solves them there.
    pub(super) fn prepare(
        self,
        program: &Path,
        case: &Case,
        threads: usize,
        folder: &Path,
    ) -> Result<Command> {
        // TAsK stumbles over this tag, which says nothing that a solver needs.
        let network = fs::read_to_string(&case.network)?;
        let lines = network
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("<ORIGINAL HEADER>"));
        fs::write(folder.join("net.txt"), lines.collect::<String>())?;
        fs::write(folder.join("trips.txt"), fs::read(&case.demand)?)?;
        let template = match self {
            Self::TapB => include_str!("peers/tap-b.txt"),
            Self::Task => include_str!("peers/task.txt"),
            Self::Pytraf => include_str!("peers/pytraf.py"),
        };
        let (gap, threads) = (format!("{:e}", case.gap), threads.to_string());
        fs::write(
            folder.join("job"),
            template.replace("$GAP", &gap).replace("$THREADS", &threads),
        )?;
        let mut command = Command::new(std::path::absolute(program)?);
        command.current_dir(folder).arg("job");
        Ok(command)
    }

    /// The total travel time that a finished run found.
    pub(super) fn total(self, stdout: &str, folder: &Path) -> Result<f64> {
        let after = |label: &str| {
            stdout
                .rsplit_once(label)?
                .1
                .split_whitespace()
                .next()?
                .parse()
                .ok()
        };
        match self {
            Self::TapB => after("Aggregate TSTT:"),
            Self::Pytraf => after("total:"),
            Self::Task => {
                let link = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
                    [_, _, flow, time] => {
                        Some(flow.parse::<f64>().ok()? * time.parse::<f64>().ok()?)
                    }
                    _ => None,
                };
                fs::read_to_string(folder.join("flows.txt"))?
                    .lines()
                    .map(link)
                    .sum()
            }
        }
        .context("its output has no total")
    }
}
