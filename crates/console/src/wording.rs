//! Numbers, lists and tables as people read them.

use std::fmt;
use std::path::Path;

use unicode_width::UnicodeWidthStr;

/// The width to which prose is wrapped.
const WIDTH: usize = 80;
/// A table's last column is wrapped too, but never made narrower than this.
const NARROWEST: usize = 30;

pub(crate) fn count(count: usize) -> String {
    grouped(&count.to_string())
}

/// A count with its noun: `1 link`, `1,200 links`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        count(number),
        if number == 1 { "" } else { "s" }
    )
}

/// Two decimals, or as many as it takes to show three digits.
pub(crate) fn number(value: f64) -> String {
    number_beside(value, value)
}

/// With the decimals that [`number`] gives to `scale`, so that a column's points align.
pub(crate) fn number_beside(value: f64, scale: f64) -> String {
    let size = value.abs();
    if !value.is_finite() || size >= 1e15 {
        return format!("{value:.3e}");
    }
    let decimals = match scale.abs() {
        scale @ 1e-6..1.0 => 2 - scale.log10().floor() as isize,
        _ => 2,
    };
    let digits = format!("{size:.*}", decimals as usize);
    let is_zero = digits.bytes().all(|byte| b"0.".contains(&byte));
    let sign = if value < 0.0 && !is_zero { "-" } else { "" };
    format!("{sign}{}", grouped(&digits))
}

/// Like [`number`], without zeros at the end.
pub(crate) fn short(value: f64) -> String {
    let text = number(value);
    match text.contains('e') {
        true => text,
        false => text.trim_end_matches('0').trim_end_matches('.').into(),
    }
}

pub(crate) fn percent(value: f64) -> String {
    match value.abs() {
        1e-6..0.01 => format!("{}%", short(value)),
        ..1e-6 => "0.00%".into(),
        _ => format!("{value:.2}%"),
    }
}

pub(crate) fn signed_percent(value: f64) -> String {
    format!("{}{}", if value >= 1e-6 { "+" } else { "" }, percent(value))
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

fn grouped(digits: &str) -> String {
    let whole = digits.find('.').unwrap_or(digits.len());
    let mut text = digits.to_owned();
    for position in (1..whole).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    text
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
        for row in &self.rows {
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
    fn numbers_show_what_matters() {
        let cases = [
            (8_880_599.908, "8,880,599.91"),
            (-999.996, "-1,000.00"),
            (0.012_345, "0.0123"),
            (-1e-9, "0.00"),
            (1e300, "1.000e300"),
        ];
        for (value, text) in cases {
            assert_eq!(number(value), text);
        }
        assert_eq!(
            [short(100.0), short(0.0), short(1e20)],
            ["100", "0", "1.000e20"]
        );
        assert_eq!(
            [signed_percent(0.004), signed_percent(-9.783)],
            ["+0.004%", "-9.78%"]
        );
    }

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
