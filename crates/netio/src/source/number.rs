//! Numbers as people and spreadsheets write them: with either decimal mark, and grouped digits.

use crate::settings::choices::DecimalMark;

/// Signs that only ever group digits.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Why text is not a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unparsed {
    /// It is a number with either decimal mark, but not the same one.
    Ambiguous,
    /// It is a number only with the other decimal mark.
    OtherMark,
    Invalid,
}

/// Parses a number. Without a decimal mark, the text must mean the same with both.
#[inline]
pub(crate) fn parse(text: &str, mark: Option<DecimalMark>) -> Result<f64, Unparsed> {
    if (mark == Some(DecimalMark::Point) || !text.contains('.'))
        && let Ok(value) = text.parse()
    {
        return Ok(value);
    }
    match (mark, readings(text)) {
        (_, (None, None)) => Err(Unparsed::Invalid),
        (Some(DecimalMark::Point), (value, _)) | (Some(DecimalMark::Comma), (_, value)) => {
            value.ok_or(Unparsed::OtherMark)
        }
        (None, (Some(point), Some(comma))) if point != comma => Err(Unparsed::Ambiguous),
        (None, (Some(value), _) | (_, Some(value))) => Ok(value),
    }
}

/// The value and the end of `digits` or `digits.digits` at a position. Nearly every number in a
/// file has this form.
#[inline]
pub(crate) fn plain(bytes: &[u8], start: usize, mark: Option<DecimalMark>) -> Option<(f64, usize)> {
    #[rustfmt::skip]
    const POWERS: [f64; 19] = [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
        1e17, 1e18,
    ];
    let (whole, point) = digits(bytes, start, 0);
    let (mantissa, end, decimals) = match bytes.get(point) {
        Some(b'.') if mark == Some(DecimalMark::Point) => {
            let (mantissa, end) = digits(bytes, point + 1, whole);
            (mantissa, end, end - point - 1)
        }
        _ => (whole, point, 0),
    };
    let has_not_wrapped = point > start && point - start + decimals <= POWERS.len();
    // Both numbers are exact, so their quotient is correctly rounded.
    (has_not_wrapped && mantissa <= 1 << f64::MANTISSA_DIGITS)
        .then(|| (mantissa as i64 as f64 / POWERS[decimals], end))
}

/// Appends the digits at a position to a number, and gives where they end.
#[inline]
pub(crate) fn digits(bytes: &[u8], mut at: usize, mut number: u64) -> (u64, usize) {
    while let Some(digit) = bytes
        .get(at)
        .map(|b| b.wrapping_sub(b'0'))
        .filter(|&d| d < 10)
    {
        number = number.wrapping_mul(10).wrapping_add(u64::from(digit));
        at += 1;
    }
    (number, at)
}

/// The text's value with a decimal point, and with a decimal comma.
pub(crate) fn readings(text: &str) -> (Option<f64>, Option<f64>) {
    (reading(text, '.', ','), reading(text, ',', '.'))
}

fn reading(text: &str, mark: char, grouper: char) -> Option<f64> {
    let (sign, unsigned) = match text.strip_prefix(['-', '−']) {
        Some(unsigned) => ("-", unsigned),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let (whole, rest) =
        unsigned.split_at(unsigned.find([mark, 'e', 'E']).unwrap_or(unsigned.len()));
    if rest.contains(grouper) {
        return None;
    }
    let whole = ungrouped(whole, grouper)?;
    let rest = rest.replacen(mark, ".", 1);
    format!("{sign}{whole}{rest}").parse().ok()
}

/// The digits of `1,234,567` or of India's `12,34,567`, where `grouper` is the comma.
pub(crate) fn ungrouped(whole: &str, grouper: char) -> Option<String> {
    let groups: Vec<&str> = whole
        .split(|c| c == grouper || SPACERS.contains(&c))
        .collect();
    let is_regular = match groups[..] {
        [first, ref middle @ .., last] => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && (middle.iter().all(|g| g.len() == 3) || middle.iter().all(|g| g.len() == 2))
                && last.len() == 3
        }
        _ => true,
    };
    let digits = groups.concat();
    (is_regular && digits.bytes().all(|b| b.is_ascii_digit())).then_some(digits)
}

/// For a whole number such as `1e+05`, its value, unless digits were dropped in writing it.
///
/// R and NumPy write a small `e` and keep every digit. Spreadsheets write `E`, and round.
pub(crate) fn whole_in_exponent_form(text: &str) -> Option<Option<u64>> {
    let (mantissa, exponent) = text.split_once("e+").or_else(|| text.split_once("E+"))?;
    let value: f64 = format!("{}e{exponent}", mantissa.replace(',', "."))
        .parse()
        .ok()?;
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count();
    let is_exact =
        value < 1e15 && (text.contains('e') || exponent.parse().is_ok_and(|e: usize| e < digits));
    (value >= 0.0 && value.fract() == 0.0).then_some(is_exact.then_some(value as u64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn self_evident_numbers_need_no_mark() {
        let cases = [
            ("1.5e+006", 1.5e6),
            ("0,15", 0.15),
            ("0,150", 0.15),
            ("1234,567", 1234.567),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1\u{a0}234,5", 1234.5),
            ("1'234.5", 1234.5),
            ("12,34,567", 1_234_567.0),
            ("1,5E-3", 0.0015),
            ("−2", -2.0),
        ];
        for (text, value) in cases {
            assert_eq!(parse(text, None), Ok(value), "{text}");
        }
    }

    #[test]
    fn doubtful_numbers_are_not_guessed() {
        assert_eq!(parse("1,800", None), Err(Unparsed::Ambiguous));
        assert_eq!(parse("1.800", None), Err(Unparsed::Ambiguous));
        assert_eq!(parse("1.800", Some(DecimalMark::Comma)), Ok(1800.0));
        assert_eq!(parse("1,800", Some(DecimalMark::Comma)), Ok(1.8));
        let point = Some(DecimalMark::Point);
        assert_eq!(parse("1,5", point), Err(Unparsed::OtherMark));
        for text in ["1 2", "1,2,3", "12%", "1.2.3", "-", "0:20", "--1", "e5"] {
            assert_eq!(parse(text, None), Err(Unparsed::Invalid), "{text}");
        }
    }
}
