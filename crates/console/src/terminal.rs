//! Where words go: the result to standard output, and all else to standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::time::Instant;

use clap::ArgMatches;
use serde_json::{Map, Value};
use tracing::Level;
use truckway_study::{FORMAT_VERSION, Problem, Severity};

use crate::failure::{Failure, MACHINE};
use crate::progress::Bar;

#[derive(Clone)]
pub(crate) struct Terminal {
    pub(crate) json: bool,
    quiet: bool,
    started: Instant,
    /// Only where a person watches.
    pub(crate) bar: Option<Bar>,
}

impl Terminal {
    /// Also starts the log, if it is asked for.
    pub(crate) fn new(matches: &ArgMatches) -> Self {
        let (quiet, verbosity) = (matches.get_flag("quiet"), matches.get_count("verbose"));
        if verbosity > 0 {
            let log = tracing_subscriber::fmt()
                .with_max_level(if verbosity > 1 {
                    Level::DEBUG
                } else {
                    Level::INFO
                })
                .with_timer(tracing_subscriber::fmt::time::uptime())
                .with_target(false)
                .with_writer(io::stderr)
                .log_internal_errors(false);
            // A host program's log stays as it is.
            let _ = log.try_init();
        }
        let is_watched = !quiet && verbosity == 0 && io::stderr().is_terminal();
        Self {
            json: matches.get_flag("json"),
            quiet,
            started: Instant::now(),
            bar: is_watched.then(Bar::new),
        }
    }

    /// Whether a person reads the summary on the spot, so that it need not be repeated.
    pub(crate) fn shows_summary(&self) -> bool {
        !self.json && io::stdout().is_terminal()
    }

    /// Writes a labelled message to standard error.
    pub(crate) fn tell(&self, label: &str, message: &str) {
        let line = format!("{label}: {}\n", printable(message));
        // With standard error closed, there is nowhere to say so.
        let write = || drop(io::stderr().write_all(line.as_bytes()));
        match &self.bar {
            Some(bar) => bar.around(write),
            None => write(),
        }
    }

    pub(crate) fn note(&self, message: &str) {
        if !self.quiet {
            self.tell("note", message);
        }
    }

    pub(crate) fn report(&self, problem: &Problem) {
        let is_wanted = match problem.severity {
            Severity::Error | Severity::Warning => true,
            Severity::Assumption => !self.quiet && !self.shows_summary(),
            _ => !self.quiet,
        };
        if is_wanted {
            self.tell(&problem.severity.to_string(), &problem.to_string());
        }
    }

    pub(crate) fn clear_progress(&self) {
        if let Some(bar) = &self.bar {
            bar.clear();
        }
    }

    /// Prints the result, in the form that was asked for.
    pub(crate) fn print(
        &self,
        json: impl FnOnce() -> Map<String, Value>,
        summary: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        self.clear_progress();
        let text = match self.json {
            true => format!("{:#}\n", Value::Object(json())),
            false => printable(&summary()),
        };
        write_out(text.as_bytes())
    }

    /// The JSON result of a command that has no study.
    pub(crate) fn object(&self, command: &str, keys: Value) -> Map<String, Value> {
        let mut object = Map::new();
        object.insert("format_version".into(), FORMAT_VERSION.into());
        object.insert("command".into(), command.into());
        if let Value::Object(keys) = keys {
            object.extend(keys);
        }
        object.insert(
            "seconds".into(),
            self.started.elapsed().as_secs_f64().into(),
        );
        object
    }
}

/// A reader that has seen enough and closed its pipe is no failure.
pub(crate) fn write_out(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Failure::new(
            MACHINE,
            format!("cannot write to standard output: {error}"),
        )),
        _ => Ok(()),
    }
}

/// Keeps the ids in users' files from steering the terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}
