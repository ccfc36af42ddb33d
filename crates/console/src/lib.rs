//! The `truckway` command as a function, so that the binary and the Python package offer the same
//! one. It parses flags, calls `truckway-study`, and prints. It has no model logic.

mod command;
mod datasets;
mod failure;
mod flags;
mod generate;
mod init;
mod interrupt;
mod jobs;
mod progress;
mod summary;
mod terminal;
mod wording;

use std::ffi::OsString;

use clap::ArgMatches;
use clap_complete::Shell;

use failure::Failure;
use terminal::Terminal;

/// Runs a command line, the program's name first, and gives its exit code.
///
/// This is meant to be a process's whole work. It prints, takes over Ctrl-C for good, may end the
/// process on one, and leaves its result's memory for the exit to free.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    let matches = match command::parse(&args) {
        Ok(matches) => matches,
        Err(usage) => {
            // Nobody is left to tell of a closed pipe.
            let _ = usage.print();
            return if usage.use_stderr() {
                failure::BAD_INPUT
            } else {
                0
            };
        }
    };
    let terminal = Terminal::new(&matches);
    let result = dispatch(&matches, &terminal);
    terminal.clear_progress();
    result.unwrap_or_else(|failure| {
        for message in &failure.messages {
            terminal.tell("error", message);
        }
        failure.code
    })
}

fn dispatch(matches: &ArgMatches, terminal: &Terminal) -> Result<u8, Failure> {
    match matches.subcommand() {
        Some(("init", matches)) => init::run(matches, terminal)?,
        Some(("generate", matches)) => generate::run(matches, terminal)?,
        Some(("datasets", matches)) => datasets::run(matches, terminal)?,
        Some(("completions", matches)) => {
            let shell = matches.get_one("shell").copied().unwrap_or(Shell::Bash);
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut command::command(), "truckway", &mut script);
            terminal::write_out(&script)?;
        }
        Some((job, matches)) => return jobs::run(job, matches, terminal),
        None => {}
    }
    Ok(0)
}
