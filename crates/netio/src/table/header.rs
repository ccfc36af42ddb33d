//! Matches a table's headings with the fields that a reader knows.

use std::collections::BTreeMap;

use super::{
    Column, Table,
    schema::{Field, Schema},
};
use crate::{
    LengthUnit, Problem, ProblemKind, SpeedUnit, TimeUnit,
    problem::{Outcome, listed, shown},
    reader::Reader,
};

/// A column's name.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    /// As written.
    pub(crate) text: String,
    /// Its letters and digits in lower case, without the unit.
    pub(crate) key: String,
    /// What stood in brackets, or a unit that ended the name, in lower case.
    pub(crate) unit: String,
    pub(crate) is_typed: bool,
}

impl Heading {
    pub(crate) fn new(text: &str) -> Self {
        // Data rows are tried as headers too, and a shape can take megabytes.
        const LONGEST: usize = 256;
        let text = &text[..text.floor_char_boundary(LONGEST)];
        let lower = text.trim().to_lowercase();
        let is_unit = |word: &str| {
            word.parse::<LengthUnit>().is_ok()
                || word.parse::<SpeedUnit>().is_ok()
                || word.parse::<TimeUnit>().is_ok()
        };
        let suffixed = || {
            let (name, unit) = lower.rsplit_once(['_', ' '])?;
            // `capacity_min` is not a capacity in minutes.
            let measures = ["len", "dist", "speed", "time", "fft", "deadline"];
            (is_unit(unit) && measures.iter().any(|m| name.contains(m))).then_some((name, unit))
        };
        let bracketed = lower.split_once(['(', '[']);
        let (name, unit) = bracketed.or_else(suffixed).unwrap_or((&lower, ""));
        Self {
            text: text.trim().to_owned(),
            key: squeezed(name),
            unit: unit
                .trim_start_matches("in ")
                .trim_end_matches([')', ']', '.', ' '])
                .trim()
                .to_owned(),
            is_typed: false,
        }
    }

    /// Whether it says that its ids are zones, as `o_zone_id` and `orig_taz` do.
    pub(crate) fn names_zones(&self) -> bool {
        self.key.contains("zone") || self.key.contains("taz")
    }

    pub(super) fn is_written(&self, cell: &str) -> bool {
        self.text == cell
    }

    /// The period that this heading has under an alias: `VDF_cap2` is period 2 of `vdfcap#`.
    fn period_as(&self, alias: &str) -> Option<u32> {
        match alias.strip_suffix('#') {
            None => (self.key == alias).then_some(0),
            Some(stem) => match self.key.strip_prefix(stem)? {
                "" => Some(0),
                digits => digits.parse().ok(),
            },
        }
    }
}

/// A row's headings up to the last that is not blank.
pub(crate) fn filled(headings: &[Heading]) -> &[Heading] {
    let last = headings.iter().rposition(|h| !h.text.is_empty());
    &headings[..last.map_or(0, |last| last + 1)]
}

fn squeezed(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// For each field that the headings have, the columns that could be it, the best first.
pub(crate) fn candidates(
    headings: &[Heading],
    schema: &Schema,
    renamed: &BTreeMap<String, String>,
) -> Vec<(&'static Field, Vec<usize>)> {
    let own_name = |field: &Field| renamed.get(field.name);
    let is_named = |heading: &Heading, name: &String| {
        heading.text == name.trim()
            || (!heading.key.is_empty() && heading.key == squeezed(name))
            || squeezed(&heading.text) == squeezed(name) && !heading.key.is_empty()
    };
    let is_renamed = |heading: &Heading| renamed.values().any(|name| is_named(heading, name));
    let mut taken: Vec<bool> = headings.iter().map(is_renamed).collect();
    let mut found = Vec::new();
    for &field in schema.fields {
        let all = 0..headings.len();
        let columns: Vec<usize> = match own_name(field) {
            Some(name) => all.filter(|&i| is_named(&headings[i], name)).collect(),
            None => {
                let by_alias = |alias: &&str| {
                    let free = all.clone().filter(|&i| !taken[i]);
                    let period = |i: usize| Some((headings[i].period_as(alias)?, i));
                    let mut periods: Vec<(u32, usize)> = free.filter_map(period).collect();
                    periods.sort_unstable();
                    let columns: Vec<usize> = periods.into_iter().map(|(_, i)| i).collect();
                    (!columns.is_empty()).then_some(columns)
                };
                field.aliases.iter().find_map(by_alias).unwrap_or_default()
            }
        };
        if let Some(&best) = columns.first() {
            taken[best] = true;
            found.push((field, columns));
        }
    }
    found
}

/// How well headings fit a schema: whether the telling fields are all there, and how many are.
pub(crate) fn fit(
    headings: &[Heading],
    schema: &Schema,
    renamed: &BTreeMap<String, String>,
) -> (bool, usize) {
    let found = candidates(headings, schema, renamed);
    let has = |wanted: &&Field| found.iter().any(|(field, _)| field.name == wanted.name);
    (
        !found.is_empty() && schema.telling.iter().all(has),
        found.len(),
    )
}

pub(super) fn bind(
    table: &Table,
    schema: &Schema,
    reader: &mut Reader,
) -> Outcome<Vec<(&'static str, Column)>> {
    let renamed = schema.renamed(reader.options);
    let found = candidates(&table.headings, schema, &renamed);
    let here = |problem: Problem| problem.at(&table.file, table.header_line);
    for (ours, theirs) in renamed.iter() {
        if !found.iter().any(|(field, _)| field.name == ours) {
            let remedy = format!("correct `{ours}` under [columns.{}]", schema.key);
            return here(missing(&table.headings, &shown(theirs)).with_remedy(remedy)).into();
        }
    }
    for (field, columns) in &found {
        let [best, next, ..] = columns[..] else {
            continue;
        };
        let (best, next) = (&table.headings[best], &table.headings[next]);
        let remedy = format!(
            "name another as `{}` under [columns.{}]",
            field.name, schema.key
        );
        let (best_text, next_text) = (shown(&best.text), shown(&next.text));
        if best.key == next.key {
            let cause = format!(
                "two columns could be {}: {best_text} and {next_text}",
                field.name
            );
            let problem = Problem::error(ProblemKind::Column, cause);
            return here(problem.with_remedy("delete or rename one of them")).into();
        }
        let cause = format!("there are several periods, and {best_text} was read");
        reader.report(here(
            Problem::assumption(ProblemKind::Column, cause).with_remedy(remedy),
        ));
    }
    warn_of_misspellings(table, schema, &found, reader);
    let first = |(field, columns): (&Field, Vec<usize>)| (field.name, Column(columns[0]));
    Ok(found.into_iter().map(first).collect())
}

/// A misspelt optional column would otherwise turn into a default without a word.
fn warn_of_misspellings(
    table: &Table,
    schema: &Schema,
    found: &[(&Field, Vec<usize>)],
    reader: &mut Reader,
) {
    let is_used = |i: usize| found.iter().any(|(_, columns)| columns.contains(&i));
    let unused = (0..table.headings.len()).filter(|&i| !is_used(i));
    for heading in unused.map(|i| &table.headings[i]) {
        let is_absent = |field: &Field| found.iter().all(|(f, _)| f.name != field.name);
        let is_near = |field: &Field| {
            let name = squeezed(field.name);
            name.len() >= 5
                && name.len().abs_diff(heading.key.len()) <= 1
                && strsim::osa_distance(&name, &heading.key) == 1
        };
        if let Some(field) = schema.fields.iter().find(|f| is_absent(f) && is_near(f)) {
            let problem = Problem::warning(ProblemKind::Column, "this column is not read")
                .at(&table.file, table.header_line)
                .in_column(&shown(&heading.text))
                .with_remedy(format!("if it is {}, spell it so", field.name));
            reader.report(problem);
        }
    }
}

pub(super) fn missing(headings: &[Heading], names: &str) -> Problem {
    let present = headings.iter().map(|h| &h.text).filter(|t| !t.is_empty());
    let cause = format!(
        "there is no column {names}; the columns are: {}",
        listed(present)
    );
    Problem::error(ProblemKind::Column, cause)
        .with_remedy("add or rename the column, or give its name under [columns] in a study file")
}
