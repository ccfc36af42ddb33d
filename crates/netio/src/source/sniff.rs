//! Recognises formats by their content, and says what a misplaced file looks like.

use crate::source::problem::{Problem, ProblemKind};

/// How far into a text its format must show.
const OPENING_LINES: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TextFormat {
    TntpNetwork,
    TntpTrips,
    Json,
    Markup,
    Table,
}

pub(crate) fn text_format(text: &str) -> TextFormat {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let opening: Vec<&str> = lines.take(OPENING_LINES).collect();
    let any_starts = |start: &str| opening.iter().any(|line| starts_with(line, start));
    let has_metadata = any_starts("<number of") || any_starts("<end of metadata");
    let has_origin = opening.iter().enumerate().any(|(i, line)| {
        let zone = line.get("origin".len()..).unwrap_or("").trim();
        starts_with(line, "origin")
            && zone.parse::<f64>().is_ok()
            && (has_metadata || opening[i..].iter().any(|line| line.contains(':')))
    });
    let first = opening.first().unwrap_or(&"");
    if first.starts_with('{') {
        TextFormat::Json
    } else if has_origin || (any_starts("<total od flow") && !any_starts("<number of links")) {
        TextFormat::TntpTrips
    } else if has_metadata || (first.starts_with('~') && opening.iter().any(|l| l.ends_with(';'))) {
        TextFormat::TntpNetwork
    } else if ["<?xml", "<!doctype", "<html", "<osm", "<network"]
        .into_iter()
        .any(any_starts)
    {
        TextFormat::Markup
    } else {
        TextFormat::Table
    }
}

/// Whether text starts with a lower-case ASCII word, in any case.
pub(crate) fn starts_with(text: &str, word: &str) -> bool {
    let start = text.as_bytes().get(..word.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
}

pub(crate) fn is_hdf5(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89HDF\r\n\x1a\n")
}

/// A dBASE table has no mark of its own, but opens with a version, a date and a first field.
pub(crate) fn is_dbf(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [
            0x03 | 0x30 | 0x83 | 0x8b | 0xf5,
            _,
            ..=12,
            ..=31,
            _,
            _,
            _,
            0,
            ..
        ]
    ) && bytes.get(43).is_some_and(u8::is_ascii_uppercase)
}

/// An AequilibraE matrix: version 1, not compressed, of whole numbers or floats of some size.
pub(crate) fn is_aem(bytes: &[u8]) -> bool {
    bytes.starts_with(&[1, 0])
        && matches!(
            bytes.get(12..18),
            Some([_, 0, 1..=255, 1..=255, 0 | 1, 1..=16])
        )
}

pub(crate) fn wrong_file(file: &str, found: &str, wanted: &str) -> Problem {
    let cause = format!("this looks like {found}, not {wanted}");
    Problem::error(ProblemKind::WrongFile, cause).in_file(file)
}
