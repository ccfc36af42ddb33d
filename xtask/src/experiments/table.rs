//! A table of results, and how its numbers are written.

use serde::Serialize;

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

/// Text that stays text in HTML, SVG and Markdown.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

/// Rounded to a whole number, with thousands set apart.
pub(super) fn whole(value: f64) -> String {
    let mut text = format!("{:.0}", value.abs());
    for position in (1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(position, ',');
    }
    if value.round() < 0.0 {
        format!("-{text}")
    } else {
        text
    }
}

/// A share as a percentage with its sign.
pub(super) fn signed_percent(share: f64) -> String {
    match format!("{:+.2}%", 100.0 * share) {
        zero if zero.ends_with("+0.00%") || zero.ends_with("-0.00%") => "0.00%".to_owned(),
        text => text,
    }
}

pub(super) fn or_dash(text: Option<String>) -> String {
    text.unwrap_or_else(|| "-".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_zero_has_no_sign() {
        let values = [-0.2, 999.4, 999.6, -123_456.0, 7_480_225.3];
        assert_eq!(
            values.map(whole),
            ["0", "999", "1,000", "-123,456", "7,480,225"]
        );
        assert_eq!(
            [-1e-9, 0.052, -0.1].map(signed_percent),
            ["0.00%", "+5.20%", "-10.00%"]
        );
    }
}
