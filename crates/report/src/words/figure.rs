//! A labelled figure, and a list in words.

use serde::Serialize;
use truckway_core::text::count;

#[derive(Debug, Serialize)]
pub(crate) struct Figure {
    /// Names the figure for programs that read the page.
    key: &'static str,
    label: String,
    pub(crate) text: String,
    pub(crate) note: String,
    /// Whether it should worry the reader.
    is_caution: bool,
}

impl Figure {
    pub(super) fn new(
        key: &'static str,
        label: impl Into<String>,
        text: impl Into<String>,
        note: impl Into<String>,
    ) -> Self {
        Self {
            key,
            label: label.into(),
            text: text.into(),
            note: note.into(),
            is_caution: false,
        }
    }

    pub(super) fn cautioning(self, is_caution: bool) -> Self {
        Self { is_caution, ..self }
    }
}

/// `A, B and C`, or `A, B and 12 more` where there are over `most`.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>, most: usize) -> String {
    let names: Vec<&str> = names.into_iter().collect();
    match names[..] {
        _ if names.len() > most => {
            let shown = &names[..most - 1];
            format!(
                "{} and {} more",
                shown.join(", "),
                count(names.len() - shown.len())
            )
        }
        [ref first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => names.concat(),
    }
}

/// `all 6 deadlines`, `4 of 6 deadlines`.
pub(super) fn of_all(part: usize, all: usize, noun: &str) -> String {
    match (part, all) {
        (1, 1) => format!("the {noun}"),
        (2, 2) => format!("both {noun}s"),
        (0, 1) => format!("no {noun}"),
        (0, _) => format!("none of {} {noun}s", count(all)),
        _ if part == all => format!("all {} {noun}s", count(all)),
        _ => format!("{} of {} {noun}s", count(part), count(all)),
    }
}
