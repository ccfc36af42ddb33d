//! Says what to do about text that is not TOML.

use crate::source::problem::{Problem, ProblemKind, shown};

pub(super) fn explain(file: &str, text: &str, error: &toml::de::Error) -> Problem {
    let offset = error.span().map_or(0, |span| span.start).min(text.len());
    let before = text.as_bytes()[..offset].iter();
    let position = before.filter(|&&byte| byte == b'\n').count();
    let line = text.split('\n').nth(position).unwrap_or("").trim();
    let cause = format!("{} in `{}`", error.message(), shown(line));
    Problem::error(ProblemKind::Syntax, cause)
        .at(file, position + 1)
        .with_remedy(remedy(text, line, error.message()))
}

fn remedy(text: &str, line: &str, message: &str) -> &'static str {
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    let has_settings = text.lines().take(5).any(|line| line.contains('='));
    if message.contains("duplicate") {
        "give each key once"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "this line has a non-breaking or other special space; type it again"
    } else if line.contains(['“', '”', '„', '‘', '’']) {
        "use straight quotes, as in method = \"idea\""
    } else if value.starts_with('"') && value.contains('\\') {
        "put a path with backslashes in single quotes, as in network = 'C:\\data\\link.csv'"
    } else if value.starts_with(|c: char| c.is_ascii_digit()) && value.contains(',') {
        "write numbers with a decimal point and no thousands separator, and lists as [1, 2]"
    } else if ["true", "false"].contains(&value.to_lowercase().as_str()) {
        "write true and false in lower case"
    } else if value.starts_with('.') && value.parse::<f64>().is_ok() {
        "write a digit before the decimal point, as in 0.8"
    } else if value.starts_with(|c: char| c.is_alphabetic() || "./~".contains(c)) {
        "put text and paths in quotes, as in method = \"idea\""
    } else if has_settings {
        "a study file is TOML, with one `key = value` on each line"
    } else {
        "this does not look like a study file, which is TOML with one `key = value` on each line; \
         give data files with --network, --demand and --tasks"
    }
}
