//! Splits a table's body into rows of cells.

use std::ops::ControlFlow;

use memchr::{memchr, memchr_iter};

use crate::{Problem, ProblemKind, limits, problem::Outcome};

/// Where a table's rows come from.
#[derive(Clone)]
pub(crate) enum Body<'a> {
    /// CSV and its kin.
    Delimited { text: &'a str, delimiter: u8 },
    /// TNTP's rows: values between blanks, up to a `;` or a `~` comment.
    Spaced { text: &'a str },
    /// Cells that were decoded from a sheet or from GeoJSON.
    Stored(Grid),
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
    /// The file stored a number here, so it has no locale.
    is_typed: bool,
}

impl Span {
    fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
            is_typed: false,
        }
    }
}

/// A row with at least one cell that is not blank.
pub(crate) struct Row<'a> {
    pub(crate) line: usize,
    text: &'a str,
    spans: &'a [Span],
}

impl<'a> Row<'a> {
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    /// A cell without its padding. Cells past the row's end are blank.
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> &'a str {
        let Some(span) = self.spans.get(index) else {
            return "";
        };
        let cell = &self.text[span.start as usize..span.end as usize];
        match cell.as_bytes() {
            [b'#'..=b'z', .., b'#'..=b'z'] | [b'#'..=b'z'] | [] => cell,
            _ => unpadded(cell),
        }
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub(crate) fn is_typed(&self, index: usize) -> bool {
        self.spans.get(index).is_some_and(|span| span.is_typed)
    }

    fn is_blank(&self) -> bool {
        self.cells().all(str::is_empty)
    }
}

/// Also takes off quotes that follow padding, as in `1, "2"`, which CSV itself keeps.
fn unpadded(cell: &str) -> &str {
    let trimmed = cell.trim_matches(|c: char| c.is_whitespace() || "\u{feff}\u{200b}".contains(c));
    let inner = trimmed.strip_prefix('"').and_then(|t| t.strip_suffix('"'));
    match inner {
        Some(inner) if cell.starts_with(' ') && !inner.contains('"') => inner.trim(),
        _ => trimmed,
    }
}

/// Rows held in memory. Only filled cells take room.
#[derive(Clone, Default)]
pub(crate) struct Grid {
    text: String,
    /// Line, column and content, by line.
    cells: Vec<(u32, u32, Span)>,
}

impl Grid {
    /// Adds a cell. Those of one line must come together.
    pub(crate) fn push(
        &mut self,
        file: &str,
        (line, column): (usize, usize),
        text: &str,
        is_typed: bool,
    ) -> Outcome<()> {
        let (start, end) = (self.text.len(), self.text.len() + text.len());
        limits::check(file, "columns", column + 1, limits::COLUMNS)?;
        limits::check(file, "cells", self.cells.len() + 1, limits::CELLS)?;
        crate::reader::check_size(file, end as u64, "unpacks to")?;
        limits::make_room(file, &mut self.cells)?;
        if self.text.try_reserve(text.len()).is_err() {
            return limits::out_of_memory(file).into();
        }
        self.text.push_str(text);
        let span = Span {
            is_typed,
            ..Span::new(start, end)
        };
        self.cells.push((line as u32, column as u32, span));
        Ok(())
    }

    pub(crate) fn has_untyped(&self, sign: char) -> bool {
        let text = |span: &Span| &self.text[span.start as usize..span.end as usize];
        let mut spans = self.cells.iter().map(|(_, _, span)| span);
        spans.any(|span| !span.is_typed && text(span).contains(sign))
    }

    fn scan(&self, mut visit: impl FnMut(&Row) -> ControlFlow<()>) {
        let mut spans = Vec::new();
        for cells in self.cells.chunk_by(|a, b| a.0 == b.0) {
            spans.clear();
            for &(_, column, span) in cells {
                spans.resize(spans.len().max(column as usize + 1), Span::default());
                spans[column as usize] = span;
            }
            let (line, text, spans) = (cells[0].0 as usize, &self.text[..], &spans[..]);
            if visit(&Row { line, text, spans }).is_break() {
                break;
            }
        }
    }
}

impl Body<'_> {
    /// Visits every row that is not blank, titles and header included.
    pub(crate) fn scan(
        &self,
        file: &str,
        mut visit: impl FnMut(&Row) -> ControlFlow<()>,
    ) -> Outcome<()> {
        let visit = |row: &Row| match row.is_blank() {
            true => ControlFlow::Continue(()),
            false => visit(row),
        };
        match self {
            Self::Delimited { text, delimiter } => scan_delimited(file, text, *delimiter, visit),
            Self::Spaced { text } => scan_spaced(file, text, visit),
            Self::Stored(grid) => {
                grid.scan(visit);
                Ok(())
            }
        }
    }
}

/// Refuses overlong lines before any is split into cells.
pub(crate) fn check_line_lengths(file: &str, text: &str) -> Outcome<()> {
    let mut rest = text.as_bytes();
    while rest.len() > limits::LINE_BYTES {
        let Some(end) = memchr::memrchr(b'\n', &rest[..=limits::LINE_BYTES]) else {
            return limits::check(file, "bytes on one line", rest.len(), limits::LINE_BYTES);
        };
        rest = &rest[end + 1..];
    }
    Ok(())
}

fn scan_delimited(
    file: &str,
    text: &str,
    delimiter: u8,
    mut visit: impl FnMut(&Row) -> ControlFlow<()>,
) -> Outcome<()> {
    let bytes = text.as_bytes();
    let mut csv = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(bytes);
    let mut record = csv::StringRecord::new();
    let mut spans = Vec::new();
    let (mut line, mut position) = (1, 0);
    // Valid UTF-8 in memory, with rows of any width, gives the parser no way to fail.
    while csv.read_record(&mut record).unwrap_or(false) {
        let end = csv.position().byte() as usize;
        // The parser's own line count is taken before it skips blank lines.
        while position < end && matches!(bytes[position], b'\r' | b'\n') {
            line += usize::from(bytes[position] == b'\n');
            position += 1;
        }
        let raw = &bytes[position..end];
        limits::check(file, "columns", record.len(), limits::COLUMNS)?;
        let inner_breaks = memchr(b'\n', record.as_slice().as_bytes()).map_or(0, |_| {
            memchr_iter(b'\n', record.as_slice().as_bytes()).count()
        });
        if inner_breaks > 0 && !quotes_close_cells(raw, delimiter) {
            let cause = "a quote opens here and swallows the rows after it";
            return Problem::error(ProblemKind::Syntax, cause)
                .at(file, line)
                .with_remedy("close the quote, or remove it")
                .into();
        }
        spans.clear();
        let ranges = (0..record.len()).filter_map(|index| record.range(index));
        spans.extend(ranges.map(|range| Span::new(range.start, range.end)));
        let (text, spans) = (record.as_slice(), &spans[..]);
        if visit(&Row { line, text, spans }).is_break() {
            break;
        }
        line += inner_breaks + usize::from(raw.last() == Some(&b'\n'));
        position = end;
    }
    Ok(())
}

/// Whether each quoted cell of a record is closed, and ends there. The parser forgives both.
fn quotes_close_cells(raw: &[u8], delimiter: u8) -> bool {
    let ends_cell = |at: usize| raw.get(at).is_none_or(|&b| b == delimiter || b < b' ');
    let mut is_open = false;
    let mut quotes = memchr_iter(b'"', raw);
    while let Some(at) = quotes.next() {
        if !is_open {
            is_open = at == 0 || raw[at - 1] == delimiter;
        } else if raw.get(at + 1) == Some(&b'"') {
            quotes.next();
        } else if ends_cell(at + 1) {
            is_open = false;
        } else {
            return false;
        }
    }
    !is_open
}

fn scan_spaced(
    file: &str,
    text: &str,
    mut visit: impl FnMut(&Row) -> ControlFlow<()>,
) -> Outcome<()> {
    let bytes = text.as_bytes();
    let mut spans = Vec::new();
    let (mut line, mut at) = (1, 0);
    while at < bytes.len() {
        spans.clear();
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'\n' | b';' | b'~' => break,
                ..=b' ' => at += 1,
                _ => {
                    let start = at;
                    while bytes.get(at).is_some_and(|&b| b > b' ' && b != b';') {
                        at += 1;
                    }
                    spans.push(Span::new(start, at));
                    limits::check(file, "columns", spans.len(), limits::COLUMNS)?;
                }
            }
        }
        let spans = &spans[..];
        if visit(&Row { line, text, spans }).is_break() {
            break;
        }
        if bytes.get(at) == Some(&b'~') {
            at += memchr(b'\n', &bytes[at..]).unwrap_or(bytes.len() - at);
        }
        line += usize::from(bytes.get(at) == Some(&b'\n'));
        at += 1;
    }
    Ok(())
}
