//! A table of results, and how its numbers are written.

use serde::Serialize;
use truckway_core::text::{fixed, signed};

#[derive(Serialize)]
pub(super) struct Table {
    pub(super) caption: String,
    pub(super) header: Vec<String>,
    pub(super) rows: Vec<Vec<String>>,
}

impl Table {
    pub(super) fn new(
        caption: impl Into<String>,
        header: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        Self {
            caption: caption.into(),
            header: header.into_iter().map(|name| name.to_string()).collect(),
            rows: Vec::new(),
        }
    }

    pub(super) fn markdown(&self) -> String {
        let line = |cells: &[String]| {
            let cells: Vec<String> = cells
                .iter()
                .map(|cell| escape(cell).replace('|', "\\|"))
                .collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let rule = "|---".repeat(self.header.len());
        let rows: String = self.rows.iter().map(|row| line(row)).collect();
        format!(
            "{}\n\n{}{rule}|\n{rows}",
            escape(&self.caption),
            line(&self.header)
        )
    }
}

/// Text that stays text in HTML and Markdown.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub(super) fn whole(value: f64) -> String {
    fixed(value, 0)
}

/// A share as a percentage with its sign, and with the same decimals all down a column.
pub(super) fn signed_percent(share: f64) -> String {
    signed(fixed(100.0 * share, 2)) + "%"
}

pub(super) fn or_dash(text: Option<String>) -> String {
    text.unwrap_or_else(|| "-".to_owned())
}
