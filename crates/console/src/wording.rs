//! Gaps, times, lists and tables as a terminal shows them.

use std::fmt;
use std::path::Path;

use truckway_core::text::{self, count};
use unicode_width::UnicodeWidthStr;

/// The width to which prose is wrapped.
const WIDTH: usize = 80;
/// A table's last column is wrapped too, but never made narrower than this.
const NARROWEST: usize = 30;

/// With the decimals that `scale` needs, so that a column's points align.
pub(crate) fn number_beside(value: f64, scale: f64) -> String {
    text::fixed(value, text::decimals(scale, 3).max(2))
}

/// A change that is given in percent, with its sign.
pub(crate) fn signed_percent(value: f64) -> String {
    // Two final solves of the same lanes differ by less than this.
    let is_error = value.abs() < 1e-6;
    text::signed(text::percent(if is_error { 0.0 } else { value / 100.0 }))
}

pub(crate) fn gap(value: f64) -> String {
    if value == 0.0 {
        "0".into()
    } else {
        format!("{value:.1e}")
    }
}

pub(crate) fn seconds(value: f64) -> String {
    match value {
        ..1.0 => format!("{:.0} ms", (value * 1e3).max(1.0)),
        ..100.0 => format!("{value:.1} s"),
        _ => format!(
            "{:.0} min {:.0} s",
            (value / 60.0).floor(),
            (value % 60.0).floor()
        ),
    }
}

/// Up to `most` ids, and how many more there are.
pub(crate) fn listed(ids: &[String], most: usize) -> String {
    match ids.split_at_checked(most) {
        Some((shown, rest)) if rest.len() > 3 => {
            format!("{} and {} more", shown.join(", "), count(rest.len()))
        }
        _ => ids.join(", "),
    }
}

/// A path as one word of a command line.
pub(crate) fn quoted(path: &Path) -> String {
    let path = path.display().to_string();
    let is_plain = |c: char| c.is_alphanumeric() || "/\\._-:".contains(c);
    if path.chars().all(is_plain) {
        path
    } else {
        format!("\"{path}\"")
    }
}

/// A paragraph that starts with `lead`, and whose further lines align after it.
pub(crate) fn wrapped(lead: &str, text: &str) -> String {
    let (indent, mut lines) = (lead.width(), lead.to_owned());
    let (room, mut used) = (WIDTH.saturating_sub(indent).max(NARROWEST), 0);
    for word in text.split(' ') {
        if used > 0 && used + 1 + word.width() > room {
            lines += &format!("\n{:indent$}", "");
            used = 0;
        } else if used > 0 {
            lines.push(' ');
            used += 1;
        }
        lines += word;
        used += word.width();
    }
    format!("{}\n", lines.trim_end())
}

/// A table. A heading that starts with `>` aligns its column to the right.
pub(crate) struct Columns {
    to_the_right: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Columns {
    pub(crate) fn new(headings: &[&str]) -> Self {
        Self {
            to_the_right: headings.iter().map(|it| it.starts_with('>')).collect(),
            rows: vec![
                headings
                    .iter()
                    .map(|it| it.trim_start_matches('>').into())
                    .collect(),
            ],
        }
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut cells: Vec<String> = cells.into_iter().collect();
        cells.resize(self.to_the_right.len(), String::new());
        self.rows.push(cells);
    }
}

/// Leaves out the columns that are blank in every row.
impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = |column: usize| self.rows.iter().map(move |row| row[column].width());
        let columns = (0..self.to_the_right.len()).filter(|&it| widths(it).skip(1).any(|w| w > 0));
        let columns: Vec<_> = columns
            .map(|it| (it, widths(it).max().unwrap_or(0)))
            .collect();
        for row in self.rows.iter().filter(|_| !columns.is_empty()) {
            let (mut line, mut prose) = (String::new(), "");
            for &(column, width) in &columns {
                let (cell, padding) = (&row[column], " ".repeat(width - row[column].width()));
                line += "  ";
                match self.to_the_right[column] {
                    true => line += &format!("{padding}{cell}"),
                    false if column + 1 == row.len() => prose = cell,
                    false => line += &format!("{cell}{padding}"),
                }
            }
            f.write_str(&wrapped(&line, prose))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_align_whatever_the_script() {
        let mut table = Columns::new(&["Task", ">Routes", ">Time", "Links"]);
        table.row(["北京路", "", "5", "a, b"].map(String::from));
        assert_eq!(
            table.to_string(),
            "  Task    Time  Links\n  北京路     5  a, b\n"
        );
    }
}
