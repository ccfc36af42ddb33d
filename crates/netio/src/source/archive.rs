//! Holds zip archives to the limits before a parser sees them.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::source::{
    limits::{self, check_size},
    problem::{Outcome, Problem, ProblemKind, shown},
    sniff,
};

/// Refuses a zip archive that is not a workbook, or that unpacks to more than the limits.
///
/// The sizes that an archive states may be false, so each part is also unpacked and counted.
pub(crate) fn check(file: &str, bytes: &[u8]) -> Outcome<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|e| damaged(file, e))?;
    let (mut total, mut is_workbook) = (0, false);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|e| damaged(file, e))?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        is_workbook |= name.ends_with("workbook.xml");
        check_size(file, part.size().saturating_add(total), "unpacks to")?;
        let mut limited = part.take(limits::FILE_BYTES + 1 - total);
        total += io::copy(&mut limited, &mut io::sink()).map_err(|e| damaged(file, e))?;
        check_size(file, total, "unpacks to")?;
    }
    if is_workbook {
        // The parser holds the shared text and each XML token whole.
        return limits::check_room(file, total as usize);
    }
    let problem = sniff::wrong_file(file, "a zip archive", "an .xlsx workbook");
    problem
        .with_remedy("unpack it; or, if it is a spreadsheet, save it as .xlsx or CSV")
        .into()
}

pub(crate) fn damaged(file: &str, error: impl std::fmt::Display) -> Problem {
    let cause = format!(
        "the workbook is damaged or cut off ({})",
        shown(&error.to_string())
    );
    Problem::error(ProblemKind::Unreadable, cause)
        .in_file(file)
        .with_remedy("open it in a spreadsheet, and save it again as .xlsx or CSV")
}
