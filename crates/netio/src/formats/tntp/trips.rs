//! Reads a TNTP trips file: `Origin 1`, then entries such as `2 : 100.0;`.
//!
//! These are the largest TNTP files, so a plain entry is parsed in one pass over its bytes.
//! Anything else, faults included, takes a slower path through the same text.

use memchr::{memchr, memchr_iter};

use truckway_core::text::plain;

use super::metadata::Metadata;
use crate::{
    draft::trips::Entries,
    settings::choices::DecimalMark,
    source::{
        ids::Key,
        number::{self, digits},
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
        sniff,
    },
    table::bad_number,
};

pub(crate) fn read(file: &str, text: &str, reader: &mut Reader) -> Outcome<Entries> {
    let metadata = Metadata::read(text);
    let mut scanner = Scanner {
        text: metadata.rows,
        at: 0,
        line: metadata.lines + 1,
        mark: decimal_mark(metadata.rows, reader),
    };
    let mut entries = Entries::new(file);
    entries.cost_tags = metadata.cost_tags(file, reader);
    entries.expect(memchr_iter(b':', metadata.rows.as_bytes()).count());
    let mut origin = None;
    let mut has_faults = false;
    while scanner.skip_to_entry() {
        let line = scanner.line;
        let (destination, trips) = match scanner.plain_entry() {
            Some((destination, trips)) => (Key::Number(destination), trips),
            None => match scanner.other_item() {
                Ok(Item::Entry(destination, trips)) => (destination, trips),
                Ok(Item::Origin(zone)) => {
                    origin = Some(entries.zone(zone, line)?);
                    continue;
                }
                Err(problem) => {
                    reader.report(problem.at(file, line));
                    has_faults = true;
                    continue;
                }
            },
        };
        let Some(origin) = origin else {
            return Problem::error(ProblemKind::Syntax, "trips come before any origin")
                .at(file, line)
                .with_remedy("start each block with a line such as `Origin 1`")
                .into();
        };
        if trips > 0.0 {
            let destination = entries.zone(destination, line)?;
            entries.push(origin, destination, trips)?;
        }
    }
    if let Some((line, declared)) = metadata.number("TOTAL OD FLOW").filter(|_| !has_faults) {
        compare_total(declared, entries.total, (file, line), reader);
    }
    Ok(entries)
}

/// TNTP has decimal points, unless some entry can only be read with a comma.
fn decimal_mark(rows: &str, reader: &Reader) -> Option<DecimalMark> {
    if memchr(b',', rows.as_bytes()).is_none() {
        return Some(DecimalMark::Point);
    }
    let code = rows.lines().filter_map(|line| line.split('~').next());
    let values = code
        .flat_map(|line| line.split(';'))
        .filter_map(|e| e.split(':').nth(1));
    let mut values = values
        .map(str::trim)
        .filter(|value| value.contains([',', '.']));
    let evident = values
        .clone()
        .find_map(|value| match number::readings(value) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            _ => None,
        });
    let has_no_commas = !values.any(|value| value.contains(','));
    evident
        .or(has_no_commas.then_some(DecimalMark::Point))
        .or(reader.options.decimal_mark)
}

fn compare_total(declared: f64, found: f64, (file, line): (&str, usize), reader: &mut Reader) {
    // Headers round to six digits, or to whole trips.
    if (declared - found).abs() <= (1e-5 * declared).max(0.5) {
        return;
    }
    let (said, sum) = (plain(declared), plain(found));
    let cause = format!("the header says {said} trips, but the entries add up to {sum}");
    let problem = if found < declared {
        Problem::warning(ProblemKind::CountMismatch, cause)
            .with_remedy("the file may be cut off: download it again")
    } else {
        Problem::note(ProblemKind::CountMismatch, cause)
    };
    reader.report(problem.at(file, line));
}

enum Item<'a> {
    Origin(Key<'a>),
    Entry(Key<'a>, f64),
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    line: usize,
    mark: Option<DecimalMark>,
}

impl<'a> Scanner<'a> {
    /// Skips blanks, separators and comments. False at the end of the text.
    #[inline]
    fn skip_to_entry(&mut self) -> bool {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.at) {
            match byte {
                b'\n' => self.line += 1,
                ..=b' ' | b';' => {}
                b'~' => {
                    let rest = &bytes[self.at..];
                    self.at += memchr(b'\n', rest).unwrap_or(rest.len()) - 1;
                }
                _ => return true,
            }
            self.at += 1;
        }
        false
    }

    /// Takes `digits : digits.digits` if that is what comes next, and nothing otherwise.
    #[inline]
    fn plain_entry(&mut self) -> Option<(u64, f64)> {
        let bytes = self.text.as_bytes();
        let (zone, zone_end) = digits(bytes, self.at, 0);
        let colon = after_blanks(bytes, zone_end);
        if !(1..=15).contains(&(zone_end - self.at))
            || bytes[self.at] == b'0'
            || bytes.get(colon) != Some(&b':')
        {
            return None;
        }
        let start = after_blanks(bytes, colon + 1);
        let (trips, end) = number::plain(bytes, start, self.mark)?;
        let next = after_blanks(bytes, end);
        if !matches!(bytes.get(next), None | Some(b';' | b'\r' | b'\n')) {
            return None;
        }
        self.at = next;
        Some((zone, trips))
    }

    #[cold]
    fn other_item(&mut self) -> Outcome<Item<'a>> {
        let start = self.at;
        let mut word = self.word();
        if sniff::starts_with(word, "origin") {
            word = match &word["origin".len()..] {
                "" => self.word(),
                glued => glued,
            };
            if !word.is_empty() {
                return Ok(Item::Origin(Key::of(word)));
            }
        } else if self.take_colon() && !word.is_empty() {
            let value = self.value();
            let problem = match number::parse(value, self.mark) {
                Ok(trips) if trips.is_finite() && trips >= 0.0 => {
                    return Ok(Item::Entry(Key::of(word), trips));
                }
                Ok(trips) if trips < 0.0 => {
                    let cause = format!("{} is negative", shown(value));
                    Problem::error(ProblemKind::InvalidValue, cause)
                        .with_remedy("give a number of at least 0")
                }
                _ if value.is_empty() => {
                    let cause = format!("destination {} has no value", shown(word));
                    Problem::error(ProblemKind::MissingValue, cause)
                        .with_remedy("fill it in; at the end of a file, it is a cut-off download")
                }
                outcome => bad_number(value, outcome.err()),
            };
            return problem.in_column("trips").into();
        }
        let rest = &self.text[start..];
        let entry = &rest[..rest.find([';', '\n']).unwrap_or(rest.len())];
        self.at = start + entry.len();
        let cause = format!("`{}` is not an origin or an entry", shown(entry.trim()));
        Problem::error(ProblemKind::Syntax, cause)
            .with_remedy("write `Origin 1` on a line, and entries as `2 : 100.0;`")
            .into()
    }

    fn word(&mut self) -> &'a str {
        self.at = after_blanks(self.text.as_bytes(), self.at);
        let rest = &self.text[self.at..];
        let length = rest.find(|c| c <= ' ' || matches!(c, ':' | ';' | '~'));
        let word = &rest[..length.unwrap_or(rest.len())];
        self.at += word.len();
        word
    }

    /// A value, which may hold blanks between its thousands unless another entry follows unended.
    fn value(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let end = rest.find([';', '\n', '~', ':']).unwrap_or(rest.len());
        if rest[end..].starts_with(':') {
            return self.word();
        }
        self.at += end;
        rest[..end].trim()
    }

    fn take_colon(&mut self) -> bool {
        self.at = after_blanks(self.text.as_bytes(), self.at);
        let is_there = self.text[self.at..].starts_with(':');
        self.at += usize::from(is_there);
        is_there
    }
}

#[inline]
fn after_blanks(bytes: &[u8], mut at: usize) -> usize {
    while matches!(bytes.get(at), Some(b' ' | b'\t')) {
        at += 1;
    }
    at
}
