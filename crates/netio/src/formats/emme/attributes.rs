//! Reads the extra attributes of links: a table with `inode`, `jnode` and columns such as `@cap`.

use rustc_hash::FxHashMap;

use super::records::{Record, Section, words};
use crate::source::{limits, problem::Outcome, sniff::starts_with};

pub(super) struct Attributes<'a> {
    pub(super) names: Vec<&'a str>,
    /// For the links that have no row.
    defaults: Vec<&'a str>,
    /// Where each link's row starts in `values`.
    rows: FxHashMap<[u32; 2], usize>,
    values: Vec<&'a str>,
}

/// The attributes that a line names, if it is the header of a table of links.
fn header(line: &str) -> Option<Vec<&str>> {
    let mut words = words(line);
    let is_links = starts_with(words.next()?, "inode") && starts_with(words.next()?, "jnode");
    let names: Vec<&str> = words.take(limits::COLUMNS).collect();
    // Turns and transit segments have further keys.
    let is_key = |name: &&str| {
        ["knode", "loop_idx", "line"]
            .iter()
            .any(|k| starts_with(name, k))
    };
    (is_links && !names.iter().any(is_key)).then_some(names)
}

/// Whether a text opens as such a table, after its declarations if it has any.
pub(super) fn are_in(text: &str) -> bool {
    let is_declaration = |line: &&str| {
        let first = words(line).next().unwrap_or("@");
        first.starts_with(['@', '#', '/']) || ["c", "t", "end"].contains(&first)
    };
    text.lines()
        .find(|line| !is_declaration(line))
        .and_then(header)
        .is_some()
}

impl<'a> Attributes<'a> {
    pub(super) fn read(file: &str, text: &'a str) -> Outcome<Self> {
        let mut lines = (1..).zip(text.lines());
        let mut declared = FxHashMap::default();
        let names = lines.find_map(|(_, line)| {
            let mut words = words(line);
            declared.extend(words.next().zip(words.nth(1)));
            header(line)
        });
        let names = names.unwrap_or_default();
        let default = |name: &&str| declared.get(name).copied().unwrap_or("");
        let defaults = names.iter().map(default).collect();
        let (mut rows, mut values) = (FxHashMap::default(), Vec::new());
        for (line, rest) in lines {
            let mut words = words(rest);
            let Some(from) = words.next() else { continue };
            let (section, code, mark) = (Section::Attributes, b' ', b' ');
            let record = Record {
                file,
                line,
                section,
                code,
                mark,
                rest,
            };
            let ends = [record.id(from)?, record.id(words.next().unwrap_or(""))?];
            let start = values.len();
            values.extend(words.take(names.len() + 1));
            if values.len() - start != names.len() {
                let cause = format!("the row does not have the header's {} values", names.len());
                return record.malformed(cause).into();
            }
            limits::check(file, "cells", values.len(), limits::CELLS)?;
            rows.insert(ends, start);
        }
        Ok(Self {
            names,
            defaults,
            rows,
            values,
        })
    }

    pub(super) fn of(&self, link: [u32; 2]) -> &[&'a str] {
        let row = |&start: &usize| &self.values[start..start + self.names.len()];
        self.rows.get(&link).map_or(&self.defaults, row)
    }
}
