//! What Truckway's own file formats share: Unicode text, and a version.

use std::fs::File;
use std::io::Read;

use serde_json::Value;

use crate::source::{
    input::Source,
    problem::{Outcome, Problem, ProblemKind, Problems, ReadError, shown},
};

/// The `format_version` of the studies, results and checkpoints that this release reads and writes.
pub const FORMAT_VERSION: u64 = 1;

impl From<Problem> for ReadError {
    fn from(problem: Problem) -> Self {
        let mut problems = Problems::default();
        problems.push(problem);
        Self { problems }
    }
}

pub(crate) fn check_format_version(version: &Value) -> Outcome<()> {
    let from_text = || version.as_str()?.parse().ok();
    let (cause, remedy) = match version.as_f64().or_else(from_text) {
        Some(number) if number == FORMAT_VERSION as f64 => return Ok(()),
        Some(number) if number > FORMAT_VERSION as f64 => (
            format!("format_version {version} comes from a newer Truckway"),
            format!("upgrade Truckway; this release reads format_version {FORMAT_VERSION}"),
        ),
        _ => (
            format!("format_version is {}", shown(&version.to_string())),
            format!("give the number {FORMAT_VERSION}"),
        ),
    };
    Problem::error(ProblemKind::WrongFile, cause)
        .with_remedy(remedy)
        .into()
}

/// Reads `what` as UTF-8 or UTF-16, with every line end as `\n`. Its bytes come too.
/// `if_folder` is the remedy for a folder.
///
/// TOML and JSON are Unicode by their specifications, so no code page is guessed.
pub(crate) fn read_text(
    source: &Source,
    what: &str,
    if_folder: &str,
    most_bytes: u64,
) -> Result<(String, Vec<u8>), ReadError> {
    let name = source.name();
    let refuse = |kind, cause: String| Problem::error(kind, cause).in_file(&name);
    let mut bytes = Vec::new();
    let read = match source {
        Source::Bytes { bytes: given, .. } => given.take(most_bytes + 1).read_to_end(&mut bytes),
        Source::Path(path) if !path.is_dir() => {
            File::open(path).and_then(|file| file.take(most_bytes + 1).read_to_end(&mut bytes))
        }
        _ => {
            let problem = refuse(ProblemKind::WrongFile, format!("a folder is not {what}"));
            return Err(problem.with_remedy(if_folder).into());
        }
    };
    if let Err(error) = read {
        let problem = refuse(ProblemKind::Unreadable, format!("cannot be read: {error}"));
        return Err(problem
            .with_remedy(format!("give the path of {what}"))
            .into());
    }
    if bytes.len() as u64 > most_bytes {
        let cause = format!("over {} MB is too large for {what}", most_bytes >> 20);
        let problem = refuse(ProblemKind::TooLarge, cause);
        return Err(problem
            .with_remedy("check that this is the right file")
            .into());
    }
    let encoding = match bytes[..] {
        [0, 1..=127, ..] => encoding_rs::UTF_16BE,
        [1..=127, 0, ..] => encoding_rs::UTF_16LE,
        _ => encoding_rs::UTF_8,
    };
    // A byte-order mark overrules the guess.
    let (text, _, damaged) = encoding.decode(&bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if damaged {
        let line = text.lines().position(|line| line.contains('\u{fffd}'));
        let problem = refuse(ProblemKind::Encoding, "the text is not Unicode".into());
        let problem = problem.at(&name, line.map_or(0, |line| line + 1));
        return Err(problem
            .with_remedy(format!("give {what}, saved as UTF-8"))
            .into());
    }
    if text.trim().is_empty() {
        let problem = refuse(ProblemKind::Unreadable, "the file is empty".into());
        return Err(problem.with_remedy(format!("give {what}")).into());
    }
    Ok((text, bytes))
}
