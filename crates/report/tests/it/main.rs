//! The pages as text. `browser/report.test.js` drives them in Chromium.

mod run;
mod tradeoff;

/// A name that would break out of a script, an element or an attribute.
const HOSTILE: &str = "</script><img src=x>\"'&";

/// The text between two marks.
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).expect(start);
    rest.split_once(end).expect(end).0
}
