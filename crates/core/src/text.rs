//! Numbers as people read them, for messages, summaries and reports alike.

/// Sizes below this are rounding errors, in a figure that a person reads.
const NEGLIGIBLE: f64 = 1e-6;
/// From here on an `f64` no longer holds every digit of a whole number.
const HUGE: f64 = 1e15;

/// A number with so many decimals and its thousands set apart: `-1,234.50`. Zero has no sign.
pub fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() || value.abs() >= HUGE {
        return format!("{value:.3e}");
    }
    let mut text = format!("{:.decimals$}", value.abs());
    let whole = text.find('.').unwrap_or(text.len());
    for position in (1..whole).rev().skip(2).step_by(3) {
        text.insert(position, ',');
    }
    if value < 0.0 && !is_zero(&text) {
        text.insert(0, '-');
    }
    text
}

/// The decimals that show so many significant digits of a value; 0 if it is negligible.
pub fn decimals(value: f64, digits: usize) -> usize {
    match value.abs() {
        size @ NEGLIGIBLE..HUGE => (digits as f64 - 1.0 - size.log10().floor()).max(0.0) as usize,
        _ => 0,
    }
}

/// A figure for prose, to at least three digits: `8,880,600`, `12.5`, `0.0123`.
pub fn number(value: f64) -> String {
    trimmed(fixed(value, decimals(value, 3)))
}

/// A figure to look up or compare, with at least two decimals: `8,880,599.91`, `0.0123`.
pub fn precise(value: f64) -> String {
    fixed(value, decimals(value, 3).max(2))
}

/// A value as an input file would hold it, to at least six digits: `1200`, `0.3`, `1.000e-9`.
pub fn plain(value: f64) -> String {
    if value != 0.0 && value.abs() < NEGLIGIBLE {
        return format!("{value:.3e}");
    }
    trimmed(fixed(value, decimals(value, 6))).replace(',', "")
}

/// A fraction in percent, to at least two digits: `18.7%`, `0.042%`.
///
/// Rounding never turns a little into nothing, or nearly all into all.
pub fn percent(fraction: f64) -> String {
    let value = 100.0 * fraction;
    match value.abs() {
        0.0 => "0%".into(),
        ..0.001 => "under 0.001%".into(),
        99.95..100.0 if value > 0.0 => "over 99.9%".into(),
        ..100.0 => fixed(value, decimals(value, 2).max(1)) + "%",
        _ => fixed(value, 0) + "%",
    }
}

/// Marks a written number above zero as a rise: `+18.7%`.
pub fn signed(text: String) -> String {
    if text.starts_with(|c: char| c.is_ascii_digit()) && !is_zero(&text) {
        format!("+{text}")
    } else {
        text
    }
}

/// A count: `1,200`.
pub fn count(count: usize) -> String {
    fixed(count as f64, 0)
}

/// A count with a noun whose plural ends in `s`: `1 link`, `1,200 links`.
pub fn counted(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", count(number))
}

fn trimmed(text: String) -> String {
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

fn is_zero(text: &str) -> bool {
    !text.contains(|c| matches!(c, '1'..='9'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_shows_what_its_reader_needs() {
        let cases = [
            (8_880_599.908, ["8,880,600", "8,880,599.91", "8880600"]),
            (-999.996, ["-1,000", "-1,000.00", "-999.996"]),
            (0.012_345, ["0.0123", "0.0123", "0.012345"]),
            (0.1 + 0.2, ["0.3", "0.300", "0.3"]),
            (1_200.0, ["1,200", "1,200.00", "1200"]),
            (0.0, ["0", "0.00", "0"]),
            (-1e-9, ["0", "0.00", "-1.000e-9"]),
            (1e300, ["1.000e300"; 3]),
            (f64::INFINITY, ["inf"; 3]),
        ];
        for (value, texts) in cases {
            assert_eq!([number, precise, plain].map(|form| form(value)), texts);
        }
        assert_eq!(
            [1, 1_200].map(|n| counted(n, "link")),
            ["1 link", "1,200 links"]
        );
    }

    #[test]
    fn percentages_keep_a_little_and_nearly_all() {
        let fractions = [0.187_2, -0.000_42, 0.0, 3e-8, 0.999_94, 2.5];
        assert_eq!(
            fractions.map(|fraction| signed(percent(fraction))),
            [
                "+18.7%",
                "-0.042%",
                "0%",
                "under 0.001%",
                "over 99.9%",
                "+250%"
            ]
        );
    }
}
