//! Numbers and units, as a reader would write them.

use crate::About;

const METRES_PER_MILE: f64 = 1_609.344;

/// A number with thousands separators, a true minus sign, and no "−0".
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    if !value.is_finite() {
        return "n/a".into();
    }
    let digits = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::new();
    if value < 0.0 && !is_zero(&digits) {
        text.push('−');
    }
    for (position, digit) in whole.chars().enumerate() {
        if position > 0 && (whole.len() - position).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// The decimals that show three significant digits of a value, up to 6.
pub(crate) fn decimals_for(value: f64) -> usize {
    if value == 0.0 || !value.is_finite() {
        return 0;
    }
    (2.0 - value.abs().log10().floor()).clamp(0.0, 6.0) as usize
}

/// A number to at least three significant digits, with no trailing zeros.
pub(crate) fn number(value: f64) -> String {
    let text = fixed(value, decimals_for(value));
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

/// A fraction as a percentage, to at least two significant digits.
pub(crate) fn percent(fraction: f64) -> String {
    let value = 100.0 * fraction;
    if !value.is_finite() {
        return "n/a".into();
    }
    // Rounding must not turn a little into nothing, or nearly all into all.
    if value != 0.0 && value.abs() < 0.001 {
        return "under 0.001%".into();
    }
    if (99.95..100.0).contains(&value) {
        return "over 99.9%".into();
    }
    let least = usize::from(value != 0.0 && value.abs() < 100.0);
    fixed(value, decimals_for(value).saturating_sub(1).clamp(least, 4)) + "%"
}

/// Marks a written number above zero as a rise.
pub(crate) fn signed(text: String) -> String {
    if text.starts_with(|c: char| c.is_ascii_digit()) && !is_zero(&text) {
        format!("+{text}")
    } else {
        text
    }
}

/// `1 lane`, `1,200 lanes`.
pub(crate) fn count(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", fixed(count as f64, 0))
}

/// A message as a sentence. One that opens with a name, such as a file's, keeps its case.
pub(crate) fn sentence(message: &str) -> String {
    let mut text = message.to_owned();
    let word = message.split(' ').next().unwrap_or_default();
    if !word.is_empty() && word.chars().all(|c| c.is_ascii_lowercase()) {
        text[..1].make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

fn is_zero(text: &str) -> bool {
    !text.contains(|c| matches!(c, '1'..='9'))
}

/// The names of a study's units, in the plural.
#[derive(Debug)]
pub(crate) struct Units {
    pub(crate) time: String,
    /// The unit of flow × time.
    pub(crate) total: String,
    /// Lengths are shown in miles or kilometres where their unit is known.
    pub(crate) length: String,
    /// Turns a link's length into the unit shown.
    pub(crate) length_factor: f64,
    /// The metres in one unit of a link's length.
    pub(crate) metres: Option<f64>,
}

impl Units {
    pub(crate) fn new(about: &About) -> Self {
        let (length, length_factor, metres) = match about.length_unit.as_deref() {
            Some("mile") => ("miles".into(), 1.0, Some(METRES_PER_MILE)),
            Some("foot") => ("miles".into(), 1.0 / 5_280.0, Some(0.3048)),
            Some("kilometre" | "kilometer" | "km") => ("km".into(), 1.0, Some(1_000.0)),
            Some("metre" | "meter") => ("km".into(), 0.001, Some(1.0)),
            Some(other) => (format!("{other}s"), 1.0, None),
            None => ("length units".into(), 1.0, None),
        };
        let (time, total) = match &about.time_unit {
            Some(unit) => (format!("{unit}s"), format!("vehicle-{unit}s")),
            None => ("time units".into(), "vehicle time units".into()),
        };
        Self {
            time,
            total,
            length,
            length_factor,
            metres,
        }
    }

    pub(crate) fn length_of(&self, length: f64) -> String {
        format!("{} {}", number(length * self.length_factor), self.length)
    }

    /// One trip's time. Small changes read better in a smaller unit.
    pub(crate) fn duration(&self, time: f64) -> String {
        let (time, unit) = match self.time.as_str() {
            "hours" if time.abs() < 1.0 / 60.0 => (time * 3_600.0, "seconds"),
            "hours" if time.abs() < 1.0 => (time * 60.0, "minutes"),
            "minutes" if time.abs() < 1.0 => (time * 60.0, "seconds"),
            unit => (time, unit),
        };
        if time != 0.0 && time.abs() < 0.001 {
            return format!("under 0.001 {unit}");
        }
        format!("{} {unit}", number(time))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_people_write_them() {
        assert_eq!(number(8_880_599.908), "8,880,600");
        assert_eq!(number(999.96), "1,000");
        assert_eq!(number(-0.012_345), "−0.0123");
        assert_eq!(number(20.0), "20");
        assert_eq!(number(f64::NAN), "n/a");
        assert_eq!(signed(number(-1e-12)), "0");
        assert_eq!(signed(percent(0.187_2)), "+18.7%");
        assert_eq!(percent(0.000_42), "0.042%");
        assert_eq!(percent(0.0), "0%");
        assert_eq!(signed(percent(3e-8)), "under 0.001%");
        assert_eq!(percent(0.999_94), "over 99.9%");
    }

    #[test]
    fn messages_become_sentences_and_names_keep_their_case() {
        assert_eq!(
            sentence("every link has 2 lanes"),
            "Every link has 2 lanes."
        );
        assert_eq!(sentence("link.csv: is it empty?"), "link.csv: is it empty?");
    }
}
