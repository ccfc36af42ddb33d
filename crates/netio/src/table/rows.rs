//! Splits a table's body into rows of cells.

use std::ops::ControlFlow;

use memchr::{memchr, memchr_iter};
use truckway_core::Point;

use crate::source::{
    limits,
    problem::{Outcome, Problem, ProblemKind},
};

/// What stands in a sheet's cells that hold neither text nor a number.
pub(super) const DATE: &str = "a date";
pub(super) const UNCALCULATED: &str = "a formula that was never calculated";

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

    /// A cell as it is stored.
    #[inline]
    pub(crate) fn raw(&self, index: usize) -> &'a [u8] {
        let span = self.spans.get(index).copied().unwrap_or_default();
        &self.text.as_bytes()[span.start as usize..span.end as usize]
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

    /// Whether the row opens as most data rows do, and so is no comment, header or total.
    #[inline]
    pub(crate) fn starts_with_digit(&self) -> bool {
        self.raw(0).first().is_some_and(u8::is_ascii_digit)
    }

    #[inline]
    fn is_blank(&self) -> bool {
        !self.starts_with_digit() && self.cells().all(str::is_empty)
    }
}

fn unpadded(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
}

/// Rows held in memory. Only filled cells take room.
#[derive(Clone, Default)]
pub(crate) struct Grid {
    text: String,
    /// Line, column and content, by line.
    cells: Vec<(u32, u32, Span)>,
    /// By line less one: the parts of a geometry that the file stores in binary.
    pub(super) shapes: Vec<Vec<Vec<Point>>>,
    /// The coordinate system of `shapes`.
    pub(super) crs: Option<String>,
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
        limits::check_size(file, end as u64, "unpacks to")?;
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

    pub(crate) fn has_untyped(&self, signs: [char; 2]) -> bool {
        let text = |span: &Span| &self.text[span.start as usize..span.end as usize];
        let mut spans = self.cells.iter().map(|(_, _, span)| span);
        spans.any(|span| !span.is_typed && text(span).contains(signs))
    }

    /// Each line with its cells: their column, their text, and whether they are stored as numbers.
    pub(super) fn lines(
        &self,
    ) -> impl Iterator<Item = (usize, impl Iterator<Item = (usize, &str, bool)>)> {
        let cell = |&(_, column, span): &(u32, u32, Span)| {
            (
                column as usize,
                &self.text[span.start as usize..span.end as usize],
                span.is_typed,
            )
        };
        let lines = self.cells.chunk_by(|a, b| a.0 == b.0);
        lines.map(move |cells| (cells[0].0 as usize, cells.iter().map(cell)))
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

/// Splits CSV in place. Only a row with a doubled quote is copied.
///
/// General CSV parsers forgive a quote that is never closed, and lose the rows after it.
fn scan_delimited(
    file: &str,
    text: &str,
    delimiter: u8,
    mut visit: impl FnMut(&Row) -> ControlFlow<()>,
) -> Outcome<()> {
    let bytes = text.as_bytes();
    let (mut spans, mut unquoted) = (Vec::new(), String::new());
    let (mut next_line, mut at) = (1, 0);
    while at < bytes.len() {
        let (line, row_start) = (next_line, at);
        let mut has_doubled_quote = false;
        spans.clear();
        loop {
            let start = at + bytes[at..].iter().take_while(|&&byte| byte == b' ').count();
            let quoted = match bytes.get(start) {
                Some(b'"') => {
                    quoted_cell(bytes, start, delimiter).map_err(|p| p.at(file, next_line))?
                }
                _ => None,
            };
            if let Some((close, end)) = quoted {
                let inside = &bytes[start + 1..close];
                next_line += memchr_iter(b'\n', inside).count();
                has_doubled_quote |= memchr(b'"', inside).is_some();
                spans.push(Span::new(start + 1, close));
                at = end;
            } else {
                let is_inside = |&&byte: &&u8| byte != delimiter && byte != b'\n';
                at = start + bytes[start..].iter().take_while(is_inside).count();
                let has_return = at > start && bytes[at - 1] == b'\r';
                spans.push(Span::new(start, at - usize::from(has_return)));
            }
            limits::check(file, "columns", spans.len(), limits::COLUMNS)?;
            if bytes.get(at) != Some(&delimiter) {
                break;
            }
            at += 1;
        }
        limits::check(file, "bytes in one row", at - row_start, limits::LINE_BYTES)?;
        (at, next_line) = (at + 1, next_line + 1);
        if has_doubled_quote {
            unquoted.clear();
            for span in &mut spans {
                let start = unquoted.len();
                unquoted
                    .push_str(&text[span.start as usize..span.end as usize].replace("\"\"", "\""));
                *span = Span::new(start, unquoted.len());
            }
        }
        let (text, spans) = (if has_doubled_quote { &unquoted } else { text }, &spans[..]);
        if visit(&Row { line, text, spans }).is_break() {
            break;
        }
    }
    Ok(())
}

/// Where a quoted cell's closing quote is, and where the cell ends. `None` for text that only
/// starts with a quotation, as in `"Old" Road`.
fn quoted_cell(bytes: &[u8], open: usize, delimiter: u8) -> Outcome<Option<(usize, usize)>> {
    let mut at = open + 1;
    while let Some(offset) = memchr(b'"', &bytes[at..]) {
        let quote = at + offset;
        if bytes.get(quote + 1) == Some(&b'"') {
            at = quote + 2;
            continue;
        }
        let is_padding = |&&byte: &&u8| byte <= b' ' && byte != delimiter && byte != b'\n';
        let end = quote + 1 + bytes[quote + 1..].iter().take_while(is_padding).count();
        if bytes
            .get(end)
            .is_none_or(|&byte| byte == delimiter || byte == b'\n')
        {
            return Ok(Some((quote, end)));
        }
        if memchr(b'\n', &bytes[open..quote]).is_none() {
            return Ok(None);
        }
        break;
    }
    Problem::error(ProblemKind::Syntax, "a quote opens here and is not closed")
        .with_remedy("close the quote or remove it; in the last row, the file is cut off")
        .into()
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
                    at = end_of_word(bytes, at);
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

/// The position of the next blank or `;`, looking at eight bytes at a time.
#[inline]
fn end_of_word(bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // Sets the top bit of the first byte below a limit. Later bytes may be set wrongly.
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word;
    while let Some(&eight) = bytes[at..].first_chunk() {
        let word = u64::from_le_bytes(eight);
        let ends =
            (below(word, b' ' + 1) | below(word ^ (ONES * u64::from(b';')), 1)) & (ONES << 7);
        if ends != 0 {
            return at + ends.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at + bytes[at..]
        .iter()
        .take_while(|&&byte| byte > b' ' && byte != b';')
        .count()
}
