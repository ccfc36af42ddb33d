//! Unpacks zip archives, within the limits.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use crate::source::{
    input::Source,
    limits::{self, check_size},
    problem::{Outcome, Problem, ProblemKind, shown},
    sniff::starts_with,
};

/// The files of a zip archive as a folder, or `None` for a workbook, which has its own parser.
///
/// The sizes that an archive states may be false, so no part may unpack to more than it states.
pub(crate) fn unpack(file: &str, bytes: &[u8]) -> Outcome<Option<Source>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|e| cut_off(file, e))?;
    let (mut total, mut names) = (0_u64, Vec::new());
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(|e| cut_off(file, e))?;
        names.push(String::from_utf8_lossy(part.name_raw()).replace('\\', "/"));
        total = total.saturating_add(part.size());
        check_size(file, total, "unpacks to")?;
    }
    let is_workbook = names
        .iter()
        .any(|n| n.to_lowercase().ends_with("workbook.xml"));
    if !is_workbook {
        limits::check(file, "files", names.len(), limits::ARCHIVE_FILES)?;
    }
    let mut files = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let part = archive.by_index(index).map_err(|e| cut_off(file, e))?;
        let (stated, mut content) = (part.size(), Vec::new());
        let mut part = part.take(stated + 1);
        let size = match is_workbook {
            true => io::copy(&mut part, &mut io::sink()),
            false => part.read_to_end(&mut content).map(|size| size as u64),
        };
        if size.map_err(|e| cut_off(file, e))? > stated {
            return cut_off(file, "a part is larger than it says").into();
        }
        if !is_workbook && !name.ends_with('/') && !name.starts_with("__MACOSX") {
            limits::check_room(file, content.len())?;
            files.push((
                name.as_str(),
                Source::bytes(format!("{file}/{name}"), content),
            ));
        }
    }
    if is_workbook {
        // The parser holds the shared text and each XML token whole.
        return limits::check_room(file, total as usize).map(|()| None);
    }
    files.sort_by_key(|(name, _)| *name);
    Ok(Some(folder(file, files)))
}

/// Files by their paths, less the folders that only wrap them. Those below stay folders.
fn folder(name: &str, mut files: Vec<(&str, Source)>) -> Source {
    let is_remark = |path: &str| {
        ["readme", "licen", "."]
            .iter()
            .any(|s| starts_with(path, s))
    };
    files.retain(|(path, _)| path.contains('/') || !is_remark(path));
    while let Some((wrapper, _)) = files.first().and_then(|(path, _)| path.split_once('/'))
        && files.iter().all(|(path, _)| top(path) == Some(wrapper))
    {
        files
            .iter_mut()
            .for_each(|(path, _)| *path = &path[wrapper.len() + 1..]);
    }
    let groups = files.chunk_by(|(a, _), (b, _)| top(a).is_some() && top(a) == top(b));
    let member = |group: &[(&str, Source)]| match top(group[0].0) {
        Some(top) => Source::folder(
            format!("{name}/{top}"),
            group.iter().map(|(_, f)| f.clone()),
        ),
        None => group[0].1.clone(),
    };
    Source::folder(name, groups.map(member))
}

fn top(path: &str) -> Option<&str> {
    Some(path.split_once('/')?.0)
}

fn cut_off(file: &str, error: impl std::fmt::Display) -> Problem {
    let error = shown(&error.to_string());
    let cause = format!("the workbook or zip archive is damaged or cut off ({error})");
    Problem::error(ProblemKind::Unreadable, cause)
        .in_file(file)
        .with_remedy("save, pack or download it again, without a password")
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
