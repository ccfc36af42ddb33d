//! A column's name, and the fields that it may stand for.

use std::collections::BTreeMap;

use super::schema::{Field, Schema};
use crate::{
    settings::choices::{LengthUnit, SpeedUnit, TimeUnit},
    source::problem::{Problem, ProblemKind, listed},
};

/// A column's position in its table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Column(pub(crate) usize);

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

pub(crate) fn squeezed(name: &str) -> String {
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

pub(super) fn missing(headings: &[Heading], names: &str) -> Problem {
    let present = headings.iter().map(|h| &h.text).filter(|t| !t.is_empty());
    let cause = format!(
        "there is no column {names}; the columns are: {}",
        listed(present)
    );
    Problem::error(ProblemKind::Column, cause)
        .with_remedy("add or rename the column, or give its name under [columns] in a study file")
}

/// Whether a label is one that spreadsheets put beside sums.
pub(super) fn is_total(label: &str) -> bool {
    let labels = [
        "total",
        "totals",
        "sum",
        "grand total",
        "row total",
        "column total",
    ];
    labels.iter().any(|total| total.eq_ignore_ascii_case(label))
}

/// Whether a label is that of a matrix's sums, which pandas calls `All`.
pub(crate) fn is_margin(label: &str) -> bool {
    label == "All" || is_total(label)
}
