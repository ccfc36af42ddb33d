//! The finished runs, one JSON line each, so that a killed experiment loses only those under way.

use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use super::plan::Run;

const FORMAT_VERSION: u32 = 1;

/// What one run gave.
#[derive(Deserialize, Serialize)]
pub(super) struct Record {
    pub(super) status: String,
    pub(super) total: f64,
    pub(super) baseline_total: f64,
    pub(super) reserved_links: Vec<String>,
    pub(super) evaluations: usize,
    /// How many tasks had more routes than the method listed.
    pub(super) truncated_tasks: usize,
    /// The evaluations so far and the best total, at each improvement.
    pub(super) history: Vec<(usize, f64)>,
    pub(super) seconds: f64,
    pub(super) cpu_seconds: f64,
}

impl Record {
    pub(super) fn delay(&self) -> f64 {
        self.total - self.baseline_total
    }
}

/// A later line replaces an earlier one with its key. One without a record withdraws it.
#[derive(Deserialize, Serialize)]
struct Line {
    format_version: u32,
    key: String,
    record: Option<Record>,
}

pub(super) struct Journal {
    path: PathBuf,
    file: File,
    records: HashMap<String, Record>,
}

impl Journal {
    /// Opens the journal in `folder`, and keeps other processes from it until it is dropped.
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let path = folder.join("journal.jsonl");
        let open = || {
            fs::create_dir_all(folder)?;
            File::options()
                .read(true)
                .append(true)
                .create(true)
                .open(&path)
        };
        let file = open().with_context(|| format!("cannot write {}", path.display()))?;
        // Some network file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            bail!(
                "another run is writing to {}; wait, or give another --out",
                folder.display()
            );
        }
        let mut journal = Self {
            path,
            file,
            records: HashMap::new(),
        };
        journal.load()?;
        Ok(journal)
    }

    fn load(&mut self) -> Result<()> {
        let mut bytes = Vec::new();
        self.file.read_to_end(&mut bytes)?;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n');
        for (number, text) in (1..).zip(lines) {
            if !text.ends_with(b"\n") {
                // A kill cut this line short. Ending it lets the next one start afresh.
                self.file.write_all(b"\n")?;
            }
            let Ok(line) = serde_json::from_slice::<Line>(text) else {
                eprintln!(
                    "{}, line {number}: left out, as it is damaged",
                    self.path.display()
                );
                continue;
            };
            ensure!(
                line.format_version == FORMAT_VERSION,
                "{} has format {}, but this program reads {FORMAT_VERSION}; give another --out",
                self.path.display(),
                line.format_version
            );
            self.apply(line);
        }
        Ok(())
    }

    pub(super) fn get(&self, key: &str) -> Option<&Record> {
        self.records.get(key)
    }

    pub(super) fn add(&mut self, key: String, record: Record) -> Result<()> {
        self.append(key, Some(record))
    }

    /// Withdraws runs for good, so that a kill cannot leave old and new ones mixed.
    pub(super) fn forget<'a>(&mut self, runs: impl Iterator<Item = Run<'a>>) -> Result<()> {
        for key in runs.map(|run| run.key()) {
            if self.records.contains_key(&key) {
                self.append(key, None)?;
            }
        }
        Ok(())
    }

    fn append(&mut self, key: String, record: Option<Record>) -> Result<()> {
        let line = Line {
            format_version: FORMAT_VERSION,
            key,
            record,
        };
        let text = serde_json::to_string(&line)? + "\n";
        let written = self.file.write_all(text.as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.display()))?;
        self.apply(line);
        Ok(())
    }

    fn apply(&mut self, line: Line) {
        match line.record {
            Some(record) => self.records.insert(line.key, record),
            None => self.records.remove(&line.key),
        };
    }
}
