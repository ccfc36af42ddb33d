//! Reads typed values from a row, and reports each bad one with its file, line and column.

use truckway_core::text::counted;

use super::{
    frame::Table,
    heading::Column,
    rows::{Body, DATE, Row, UNCALCULATED},
};
use crate::{
    settings::choices::DecimalMark,
    source::{
        formula::unescape_formula,
        ids::Key,
        number::{self, Unparsed},
        problem::{Problem, ProblemKind, Problems, shown},
    },
};

#[rustfmt::skip]
const SPREADSHEET_ERRORS: [&str; 8] = [
    "#N/A", "#NV", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!",
];

/// One data row. A method gives `None` for a blank cell, and for a bad one, which it reports.
pub(crate) struct Cells<'a> {
    table: &'a Table<'a>,
    row: &'a Row<'a>,
    pub(crate) problems: &'a mut Problems,
}

impl<'a> Cells<'a> {
    pub(super) fn new(table: &'a Table, row: &'a Row, problems: &'a mut Problems) -> Self {
        Self {
            table,
            row,
            problems,
        }
    }

    pub(crate) fn file(&self) -> &'a str {
        &self.table.file
    }

    pub(crate) fn width(&self) -> usize {
        self.row.len()
    }

    /// Refuses a line of text with too few cells. A sheet does not store its blank ones.
    pub(crate) fn expect_width(&mut self, width: usize) {
        if self.width() < width && !matches!(self.table.body, Body::Stored(_)) {
            let cells = counted(self.width(), "cell");
            let cause = format!("the row has {cells}, but the header has {width}");
            let remedy = "give each row every value; a short last row is a cut-off file";
            self.report(
                None,
                Problem::error(ProblemKind::Syntax, cause).with_remedy(remedy),
            );
        }
    }

    /// Warns of a number past the last heading: a column that lost its name, or half of `1,800`.
    #[inline]
    pub(super) fn expect_no_number_from(&mut self, first: usize) {
        let is_number = |&i: &usize| self.row.cell(i).starts_with(|c: char| c.is_ascii_digit());
        if let Some(column) = (first..self.width()).find(is_number)
            && !matches!(self.table.body, Body::Spaced { .. })
        {
            let cause = format!("column {} has no heading, and is not read", column + 1);
            let remedy = "give it a heading, and put quotes around numbers that hold the separator";
            self.report(
                None,
                Problem::warning(ProblemKind::Column, cause).with_remedy(remedy),
            );
        }
    }

    pub(crate) fn decimal_mark(&self) -> Option<DecimalMark> {
        self.table.mark
    }

    pub(crate) fn line(&self) -> usize {
        self.row.line
    }

    /// The parts of the row's geometry, where the file stores it in binary.
    pub(super) fn stored_shape(&self) -> Option<&'a [Vec<truckway_core::Point>]> {
        match &self.table.body {
            Body::Stored(grid) => Some(grid.shapes.get(self.line().checked_sub(1)?)?),
            _ => None,
        }
    }

    /// The cell's text. It is blank where the column is absent, or the cell says `NULL`.
    #[inline]
    pub(crate) fn text(&self, column: impl Into<Option<Column>>) -> &'a str {
        let cell = column.into().map_or("", |column| self.row.cell(column.0));
        match cell {
            "NULL" | "null" | "Null" | "<Null>" | "(null)" | "\\N" => "",
            _ => unescape_formula(cell),
        }
    }

    /// Whether a cell holds no number, in any of the ways in which programs say so.
    #[inline]
    pub(crate) fn is_blank(&self, column: impl Into<Option<Column>>) -> bool {
        match self.text(column) {
            "" | "NA" | "N/A" | "n/a" | "<NA>" | "None" => true,
            "NaN" | "nan" | "NAN" => self.table.nan_is_blank,
            _ => false,
        }
    }

    /// An id that must be there.
    #[inline]
    pub(crate) fn id(&mut self, column: Column) -> Option<Key<'a>> {
        let bytes = self.row.raw(column.0);
        match (bytes, number::digits(bytes, 0, 0)) {
            ([b'1'..=b'9', ..], (number, end @ ..=19)) if end == bytes.len() => {
                Some(Key::Number(number))
            }
            _ => self.unusual_id(column),
        }
    }

    fn unusual_id(&mut self, column: Column) -> Option<Key<'a>> {
        let text = self.text(column);
        if text.is_empty() {
            self.report_blank(column, "fill it in, or delete the row");
            return None;
        }
        if number::whole_in_exponent_form(text) == Some(None) {
            let cause = format!("the id {} has lost digits in a spreadsheet", shown(text));
            let remedy = "format the column as text, and export the ids again";
            self.refuse(column, cause, remedy);
            return None;
        }
        if SPREADSHEET_ERRORS.contains(&text) {
            let cause = format!("{text} is a spreadsheet's error, not an id");
            self.refuse(column, cause, "correct the formula, or delete the row");
            return None;
        }
        if [DATE, UNCALCULATED].contains(&text) {
            let remedy = "format the column as text, and enter the id again";
            self.refuse(column, format!("the cell holds {text}, not an id"), remedy);
            return None;
        }
        let is_typed = self.row.is_typed(column.0);
        if self.table.mark.is_none() && !is_typed && is_doubtful_id(text) {
            self.report_number(column, Some(Unparsed::Ambiguous));
            return None;
        }
        // `NA` may be a name. If it is a blank, it joins every link that has one.
        if self.is_blank(column) || matches!(text, "NaN" | "nan") {
            let cause = format!("{text} is read as an id");
            let problem = Problem::warning(ProblemKind::MissingValue, cause);
            self.report(
                column,
                problem.with_remedy("if it stands for a blank, fill it in"),
            );
        }
        Some(self.table.key(text, is_typed))
    }

    /// A finite number of either sign.
    #[inline]
    pub(crate) fn signed(&mut self, column: impl Into<Option<Column>>) -> Option<f64> {
        let column = column.into()?;
        let bytes = self.row.raw(column.0);
        match number::plain(bytes, 0, self.table.mark) {
            Some((value, end)) if end == bytes.len() => Some(value),
            _ => self.unusual_number(column),
        }
    }

    fn unusual_number(&mut self, column: Column) -> Option<f64> {
        let mark = match self.row.is_typed(column.0) {
            true => Some(DecimalMark::Point),
            false => self.table.mark,
        };
        match number::parse(self.text(column), mark) {
            // Adding zero turns -0 into 0.
            Ok(value) if value.is_finite() => return Some(value + 0.0),
            _ if self.is_blank(column) => {}
            outcome => self.report_number(column, outcome.err()),
        }
        None
    }

    /// A finite number of at least 0.
    #[inline]
    pub(crate) fn amount(&mut self, column: impl Into<Option<Column>>) -> Option<f64> {
        let column = column.into()?;
        let value = self.signed(column)?;
        if value < 0.0 {
            let cause = format!("{} is negative", shown(self.text(column)));
            self.refuse(column, cause, "give a number of at least 0");
            return None;
        }
        Some(value)
    }

    /// An amount that must be there.
    #[inline]
    pub(crate) fn needed_amount(&mut self, column: Column, remedy: &str) -> Option<f64> {
        let amount = self.amount(column);
        if amount.is_none() && self.is_blank(column) {
            self.report_blank(column, remedy);
        }
        amount
    }

    pub(crate) fn flag(&mut self, column: Option<Column>) -> Option<bool> {
        if self.is_blank(column?) {
            return None;
        }
        let text = self.text(column);
        let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
        // Spreadsheets translate TRUE and FALSE when they save.
        let yes = ["1", "true", "t", "yes", "y", "wahr", "vrai", "verdadero"];
        let no = ["0", "false", "f", "no", "n", "falsch", "faux", "falso"];
        if is_one_of(&yes) || number::parse(text, self.table.mark) == Ok(1.0) {
            Some(true)
        } else if is_one_of(&no) || number::parse(text, self.table.mark) == Ok(0.0) {
            Some(false)
        } else {
            let cause = format!("`{}` is neither true nor false", shown(text));
            self.refuse(column?, cause, "write 1 or 0, or true or false");
            None
        }
    }

    /// Reports a problem in this row.
    #[cold]
    pub(crate) fn report(&mut self, column: impl Into<Option<Column>>, problem: Problem) {
        let problem = problem.at(&self.table.file, self.line());
        self.problems.push(match column.into() {
            Some(column) => self.table.place_in_column(problem, column),
            None => problem,
        });
    }

    #[cold]
    pub(crate) fn refuse(&mut self, column: Column, cause: String, remedy: &str) {
        let problem = Problem::error(ProblemKind::InvalidValue, cause);
        self.report(column, problem.with_remedy(remedy));
    }

    #[cold]
    pub(crate) fn report_blank(&mut self, column: Column, remedy: &str) {
        let problem = Problem::error(ProblemKind::MissingValue, "the cell is blank");
        self.report(column, problem.with_remedy(remedy));
    }

    #[cold]
    pub(crate) fn report_duplicate(
        &mut self,
        id: Option<Column>,
        noun: &str,
        key: Key,
        first: usize,
    ) {
        let cause = format!("{noun} {key} is listed already, at line {first}");
        let remedy = format!("give each {noun} its own id, or delete the repeated row");
        self.report(
            id,
            Problem::error(ProblemKind::DuplicateId, cause).with_remedy(remedy),
        );
    }

    #[cold]
    fn report_number(&mut self, column: Column, fault: Option<Unparsed>) {
        let problem = bad_number(self.text(column), fault);
        self.report(column, problem);
    }
}

/// Whether an id is a whole number with either decimal mark, as `1.000` is.
fn is_doubtful_id(text: &str) -> bool {
    (text.ends_with(".000") || text.ends_with(",000"))
        && number::parse(text, None) == Err(Unparsed::Ambiguous)
}

/// The error for text that is not a number or, without a fault, is not a finite one.
pub(crate) fn bad_number(text: &str, fault: Option<Unparsed>) -> Problem {
    let text = shown(text);
    let (kind, cause, remedy) = match fault {
        Some(Unparsed::Ambiguous) => (
            ProblemKind::Ambiguous,
            format!("{text} may have a decimal mark or a thousands separator"),
            "say which sign starts the decimals: --decimal-mark point or --decimal-mark comma",
        ),
        Some(Unparsed::OtherMark) => (
            ProblemKind::InvalidValue,
            format!("{text} does not have the decimal mark that the file is read with"),
            "write every number with the same mark, and check --decimal-mark",
        ),
        Some(Unparsed::Invalid) => (
            ProblemKind::InvalidValue,
            format!("`{text}` is not a number"),
            "give a plain number, without a unit",
        ),
        None => (
            ProblemKind::InvalidValue,
            format!("{text} is not a finite number"),
            "give a finite number, or delete the row",
        ),
    };
    Problem::error(kind, cause).with_remedy(remedy)
}

impl Table<'_> {
    /// An id, even if a spreadsheet formatted it as a number: `12,0` or `1,234`.
    pub(crate) fn key<'t>(&self, text: &'t str, is_typed: bool) -> Key<'t> {
        if let Some(Some(id)) = number::whole_in_exponent_form(text) {
            return Key::Number(id);
        }
        let is_formatted = !is_typed
            && text.contains(['.', ',', '\u{a0}', '\u{202f}', '\'', '’'])
            && text.starts_with(|c: char| c.is_ascii_digit())
            && !text.contains(['e', 'E', ' '])
            && !text.ends_with(['.', ','])
            && !matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        if is_formatted {
            let (point, comma) = number::readings(text);
            let value = match self.mark {
                Some(DecimalMark::Point) => point,
                Some(DecimalMark::Comma) => comma.or(point),
                None => point.or(comma),
            };
            if let Some(value) = value.filter(|v| v.fract() == 0.0 && *v < 1e15) {
                return Key::Number(value as u64);
            }
        }
        Key::of(text)
    }

    /// A matrix has a column for each zone: naming it would keep repeats from being grouped.
    fn place_in_column(&self, mut problem: Problem, column: Column) -> Problem {
        let name = shown(&self.heading(column).text);
        if self.bound.is_empty() {
            problem.cause = format!("in column {} ({name}), {}", column.0 + 1, problem.cause);
            problem
        } else {
            problem.in_column(&name)
        }
    }
}
