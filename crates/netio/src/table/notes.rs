//! Tells the notes that people write under a table from its rows.

use super::rows::Row;
use crate::source::number;

/// What notes start with, in the languages in which models are most often kept.
#[rustfmt::skip]
const LABELS: [&str; 12] = [
    "source", "sources", "note", "notes", "nb", "quelle", "hinweis", "bron", "fuente", "nota",
    "fonte", "remarque",
];

/// Follows a table's rows in order. A row that reads as a note is one only if no data follows it.
#[derive(Default)]
pub(super) struct Notes {
    /// The columns in which the first row has numbers.
    numeric: Option<Vec<usize>>,
    /// The line of the last row that was data.
    last_data: usize,
}

impl Notes {
    #[inline]
    pub(super) fn reads_as_note(&mut self, row: &Row) -> bool {
        let is_note = match &self.numeric {
            // Nearly every row opens with an id of one word, and goes on.
            Some(_) if is_word(row.raw(0)) && !row.raw(1).is_empty() => false,
            Some(numeric) => is_prose(row, numeric, row.line > self.last_data + 1),
            None => {
                self.numeric = Some((0..row.len()).filter(|&i| is_number(row.cell(i))).collect());
                false
            }
        };
        if !is_note {
            self.last_data = row.line;
        }
        is_note
    }
}

fn is_word(cell: &[u8]) -> bool {
    !cell.is_empty() && !cell.iter().any(|byte| matches!(byte, b' ' | b':'))
}

fn is_number(cell: &str) -> bool {
    number::readings(cell) != (None, None)
}

/// A row with a slip in it must not pass, so the less a row reads like a note, the more it needs to
/// stand apart: by an empty line or another note above it.
fn is_prose(row: &Row, numeric: &[usize], stands_apart: bool) -> bool {
    let mut filled = row.cells().filter(|cell| !cell.is_empty());
    let Some(first) = filled
        .next()
        .filter(|cell| cell.contains(char::is_alphabetic))
    else {
        return false;
    };
    let numbers = numeric.iter().filter(|&&i| is_number(row.cell(i))).count();
    let word = first.split([' ', ':', '.']).next().unwrap_or("");
    let is_labelled = LABELS.iter().any(|label| label.eq_ignore_ascii_case(word))
        || first.starts_with(['*', '©', '†'])
        || first.ends_with(':')
        || first.contains(": ");
    let words = first.split_whitespace().count();
    match filled.count() {
        0 => !numeric.is_empty() && (is_labelled || stands_apart || words > 1),
        // One number may be a year.
        _ if numbers > 1 || numbers == numeric.len() => false,
        _ => {
            is_labelled && first.contains(':')
                || words > 2 && (stands_apart || numbers == 0 && row.len() < 3)
        }
    }
}
