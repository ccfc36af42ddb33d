//! Keeps users' text from running as a formula when a spreadsheet opens our CSV.

use std::borrow::Cow;

/// The text for a CSV cell: with an apostrophe in front if a spreadsheet would run it.
///
/// Plain numbers such as `-5` are left alone. [`unescape_formula`] gives any text back exactly.
///
/// ```
/// use truckway_netio::{escape_formula, unescape_formula};
///
/// assert_eq!(escape_formula("=1+1"), "'=1+1");
/// assert_eq!(unescape_formula("'=1+1"), "=1+1");
/// assert_eq!(escape_formula("'s-Hertogenbosch"), "'s-Hertogenbosch");
/// ```
pub fn escape_formula(text: &str) -> Cow<'_, str> {
    if needs_apostrophe(text) {
        Cow::Owned(format!("'{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// The inverse of [`escape_formula`].
#[inline]
pub fn unescape_formula(cell: &str) -> &str {
    match cell.strip_prefix('\'') {
        Some(text) if needs_apostrophe(text) => text,
        _ => cell,
    }
}

/// Text that only looks escaped is escaped again, which makes the inverse exact.
fn needs_apostrophe(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_number = || {
        let mut digits = bare.bytes().skip(1);
        digits.all(|b| b.is_ascii_digit() || b == b'.') && bare.parse::<f64>().is_ok()
    };
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    bare.starts_with(['\t', '\r', '\n']) || (bare.trim_start().starts_with(signs) && !is_number())
}
