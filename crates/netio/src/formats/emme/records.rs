//! The syntax that Emme's transaction files share.
//!
//! A line's first character says what it is: `t` opens a section, `c` is a comment, and `a`, `m`
//! and `d` add, modify and delete. Fields come in a fixed order, or by keyword as in `ul1=900`.

use crate::{
    settings::choices::DecimalMark,
    source::{
        number::plain,
        problem::{Outcome, Problem, ProblemKind, shown},
        sniff::starts_with,
    },
};

/// What a `t` line opens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Section {
    Nodes,
    Links,
    Turns,
    Vertices,
    Modes,
    Attributes,
    Matrices,
    /// Functions, transit lines, vehicles and the like.
    Other,
}

impl Section {
    fn named(name: &str) -> Self {
        let sections = [
            ("linkvert", Self::Vertices),
            ("node", Self::Nodes),
            ("link", Self::Links),
            ("turn", Self::Turns),
            ("mode", Self::Modes),
            ("extra_attr", Self::Attributes),
            ("network_field", Self::Attributes),
            ("matri", Self::Matrices),
        ];
        let found = sections.iter().find(|(start, _)| starts_with(name, start));
        found.map_or(Self::Other, |&(_, section)| section)
    }
}

/// Blanks, and what a spreadsheet puts between and around cells.
#[inline]
fn is_separator(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b',' | b';' | b'"')
}

/// The words of a line, of which a text in apostrophes is one.
pub(super) fn words(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = &rest[rest.bytes().position(|byte| !is_separator(byte))?..];
        let word;
        (word, rest) = match rest.strip_prefix('\'') {
            Some(quoted) => quoted.split_once('\'').unwrap_or((quoted, "")),
            None => rest.split_at(rest.bytes().position(is_separator).unwrap_or(rest.len())),
        };
        Some(word)
    })
}

/// A line that is no comment and opens no section.
pub(super) struct Record<'a> {
    pub(super) file: &'a str,
    pub(super) line: usize,
    pub(super) section: Section,
    /// In lower case. A blank goes on with the record before.
    pub(super) code: u8,
    /// The `*` of a centroid or the `=` of a two-way link, or else a blank.
    pub(super) mark: u8,
    pub(super) rest: &'a str,
}

/// The section that a line opens.
fn opened_by(line: &str) -> Option<Section> {
    let mut words = words(line);
    let is_title = line.starts_with(['t', 'T', '"']) && words.next()?.eq_ignore_ascii_case("t");
    is_title.then(|| words.next().map(Section::named))?
}

fn is_comment(line: &str) -> bool {
    line.trim_start_matches('"').starts_with(['c', 'C', '/']) || line.bytes().all(is_separator)
}

/// The section that a text starts with, if it is a transaction file.
pub(crate) fn first_section(text: &str) -> Option<Section> {
    /// A table whose rows all start with `c` need not be read to its end.
    const MOST_COMMENTS: usize = 1_000;
    let mut lines = text.lines().take(MOST_COMMENTS);
    let first = lines.find(|line| !is_comment(line))?;
    // A table may have a first column called `t`.
    opened_by(first).filter(|_| {
        words(first)
            .nth(2)
            .is_none_or(|word| starts_with(word, "init"))
    })
}

pub(super) fn records<'a>(file: &'a str, text: &'a str) -> impl Iterator<Item = Record<'a>> {
    let mut section = Section::Other;
    (1..).zip(text.lines()).filter_map(move |(line, text)| {
        if let Some(opened) = opened_by(text) {
            section = opened;
            return None;
        }
        if is_comment(text) {
            return None;
        }
        let text = text.trim_start_matches('"');
        let (code, mark, start) = match *text.as_bytes() {
            _ if section == Section::Attributes => (b' ', b' ', 0),
            [code, mark @ (b'*' | b'='), ..] if code.is_ascii_alphabetic() => (code, mark, 2),
            [code, ..] if code.is_ascii_alphabetic() => (code, b' ', 1),
            _ => (b' ', b' ', 0),
        };
        Some(Record {
            file,
            line,
            section,
            code: code.to_ascii_lowercase(),
            mark,
            rest: &text[start..],
        })
    })
}

impl<'a> Record<'a> {
    /// The record's fields, blank where it has none. A keyword needs only its first letters.
    pub(super) fn fields<const N: usize>(&self, keywords: [&str; N]) -> Outcome<[&'a str; N]> {
        let (mut fields, mut next) = ([""; N], 0);
        let mut words = words(self.rest).take_while(|word| !word.starts_with('/'));
        while let Some(mut word) = words.next() {
            if let Some(sign) = word.bytes().position(|byte| byte == b'=') {
                let is_meant = |known: &&str| match (known.len(), &word[..sign]) {
                    (1, keyword) => keyword.eq_ignore_ascii_case(known),
                    (_, keyword) => starts_with(keyword, known),
                };
                next = keywords.iter().position(is_meant).unwrap_or(N);
                if next < N {
                    word = &word[sign + 1..];
                    word = if word.is_empty() {
                        words.next().unwrap_or("")
                    } else {
                        word
                    };
                }
            }
            let Some(field) = fields.get_mut(next) else {
                let (word, keywords) = (shown(word), keywords.join(", "));
                let cause = format!("`{word}` is not one of the fields {keywords}");
                return self.malformed(cause).into();
            };
            (*field, next) = (word, next + 1);
        }
        Ok(fields)
    }

    /// A node's or zone's number.
    pub(super) fn id(&self, field: &str) -> Outcome<u32> {
        let cause = || format!("`{}` stands where a node number should", shown(field));
        field.parse().or_else(|_| self.malformed(cause()).into())
    }

    pub(super) fn number(&self, field: &str) -> Outcome<f64> {
        let cause = || format!("`{}` is not a number", shown(field));
        number(field).map_or_else(|| self.malformed(cause()).into(), Ok)
    }

    pub(super) fn malformed(&self, cause: String) -> Problem {
        Problem::error(ProblemKind::Syntax, cause)
            .at(self.file, self.line)
            .with_remedy("correct the record, with a point as the decimal mark, or export it again")
    }
}

/// To fit a narrow field, Emme puts a prefix where the decimal point would be: `12k5` is 12,500.
#[inline]
pub(super) fn number(field: &str) -> Option<f64> {
    let engineering = || {
        let at = field.find(|c: char| c.is_ascii_alphabetic())?;
        let power = 3 * "pnum.kMGT".find(&field[at..=at])? as i32 - 12;
        let (whole, fraction) = (&field[..at], &field[at + 1..]);
        let point = if whole.contains('.') { "" } else { "." };
        format!("{whole}{point}{fraction}e{power}").parse().ok()
    };
    let value = match plain(field.as_bytes(), 0, Some(DecimalMark::Point)) {
        Some((value, end)) if end == field.len() => value,
        _ => field.parse().ok().or_else(engineering)?,
    };
    value.is_finite().then_some(value)
}
