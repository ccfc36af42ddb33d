//! One view of every table, whether it is delimited text, TNTP rows, a sheet or GeoJSON.
//!
//! Text is never split ahead of time: rows are streamed, so a table costs no more than its file.

mod cell;
mod decimal;
mod header;
mod locate;
mod rows;
pub(crate) mod schema;

use std::{cell::LazyCell, ops::ControlFlow};

pub(crate) use cell::{Cells, Column, bad_number};
pub(crate) use header::{Heading, candidates, filled};
pub(crate) use locate::{Layout, several_sheets};
pub(crate) use rows::{Body, Grid, Row};
use schema::{Field, Schema};

use crate::{
    DecimalMark, Problem, ProblemKind, Problems, TimeUnit,
    problem::{Outcome, counted, listed, shown},
    reader::Reader,
};

/// A table whose header has been found and matched with a [`Schema`].
pub(crate) struct Table<'a> {
    /// The file's name, with the sheet's where there is one.
    pub(crate) file: String,
    pub(crate) headings: Vec<Heading>,
    /// The line of the header. Only later rows are data.
    pub(crate) header_line: usize,
    pub(crate) body: Body<'a>,
    /// The coordinate system that a GeoJSON file declares or implies.
    pub(crate) crs: Option<String>,
    /// GMNS lists `NaN` as a missing value. Elsewhere it is a fault.
    pub(crate) nan_is_blank: bool,
    bound: Vec<(&'static str, Column)>,
    mark: Option<DecimalMark>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(file: &str, headings: Vec<Heading>, line: usize, body: Body<'a>) -> Self {
        Self {
            file: file.to_owned(),
            headings,
            header_line: line,
            body,
            crs: None,
            nan_is_blank: false,
            bound: Vec::new(),
            mark: None,
        }
    }

    /// Matches the headings with a schema's fields, and settles how their numbers are written.
    pub(crate) fn bind(mut self, schema: &Schema, reader: &mut Reader) -> Outcome<Self> {
        self.bound = header::bind(&self, schema, reader)?;
        let numeric = schema.fields.iter().filter(|field| field.is_numeric);
        let numeric: Vec<Column> = numeric.filter_map(|field| self.column(field)).collect();
        self.settle_decimal_mark(&numeric, reader)?;
        Ok(self)
    }

    pub(crate) fn settle_decimal_mark(
        &mut self,
        of: &[Column],
        reader: &mut Reader,
    ) -> Outcome<()> {
        self.mark = decimal::settle(self, of, reader)?;
        Ok(())
    }

    pub(crate) fn column(&self, field: &Field) -> Option<Column> {
        let found = self.bound.iter().find(|(name, _)| *name == field.name);
        found.map(|&(_, column)| column)
    }

    /// A column that the table cannot do without.
    pub(crate) fn require(&self, field: &Field) -> Outcome<Column> {
        match self.column(field) {
            Some(column) => Ok(column),
            None => self.missing_column(field.name).into(),
        }
    }

    pub(crate) fn missing_column(&self, names: &str) -> Problem {
        header::missing(&self.headings, names).at(&self.file, self.header_line)
    }

    /// The headings of the columns that are not among `read`.
    pub(crate) fn unread(&self, read: &[Option<Column>]) -> impl Iterator<Item = &Heading> {
        let headings = self.headings.iter().enumerate();
        let unread =
            headings.filter(|(i, h)| !h.text.is_empty() && !read.contains(&Some(Column(*i))));
        unread.map(|(_, heading)| heading)
    }

    /// Names the columns that are not among `read`, since one may hold what a default stands for.
    pub(crate) fn note_unread(
        &self,
        read: &[Option<Column>],
        schema: &Schema,
        reader: &mut Reader,
    ) {
        let names = listed(self.unread(read).map(|heading| &heading.text));
        if !names.is_empty() {
            let cause = format!("these columns are not read: {names}");
            let remedy = format!(
                "if one matters, name it under [columns.{}] in a study file",
                schema.key
            );
            let problem = Problem::note(ProblemKind::Column, cause).with_remedy(remedy);
            reader.report(problem.in_file(&self.file));
        }
    }

    pub(crate) fn heading(&self, column: Column) -> &Heading {
        &self.headings[column.0]
    }

    /// The unit in a field's heading, as in `length (km)` or `time_min`.
    pub(crate) fn unit<U: std::str::FromStr>(&self, field: &Field) -> Option<U> {
        self.heading(self.column(field)?).unit.parse().ok()
    }

    /// The factor that brings a column whose heading names a time unit to the network's unit.
    pub(crate) fn time_scale(
        &self,
        field: &Field,
        to: Option<TimeUnit>,
        reader: &mut Reader,
    ) -> f64 {
        let name = field.name;
        let (scale, problem) = match (self.unit::<TimeUnit>(field), to) {
            (Some(from), Some(to)) if from != to => {
                let cause = format!("{name} was converted from {from}s to the network's {to}s");
                (
                    from.seconds() / to.seconds(),
                    Problem::note(ProblemKind::Units, cause),
                )
            }
            (Some(from), None) => {
                let cause = format!("the network's times are in {from}s, as {name} is");
                let problem = Problem::assumption(ProblemKind::Units, cause);
                (
                    1.0,
                    problem.with_remedy("if they are not, give their unit with --time-unit"),
                )
            }
            _ => {
                self.warn_of_unknown_time_unit(self.column(field), reader);
                return 1.0;
            }
        };
        reader.report(problem.at(&self.file, self.header_line));
        scale
    }

    /// Warns of a column of times whose heading has brackets that hold no known unit.
    pub(crate) fn warn_of_unknown_time_unit(&self, column: Option<Column>, reader: &mut Reader) {
        let Some(heading) = column.map(|column| self.heading(column)) else {
            return;
        };
        if !heading.unit.is_empty() && heading.unit.parse::<TimeUnit>().is_err() {
            let cause = format!(
                "`{}` is not a known unit, so the times are not converted",
                shown(&heading.unit)
            );
            let problem = Problem::warning(ProblemKind::Units, cause)
                .at(&self.file, self.header_line)
                .in_column(&shown(&heading.text));
            reader.report(problem.with_remedy("write (s), (min) or (h)"));
        }
    }

    /// Visits each data row. A row of the wrong shape is reported instead.
    pub(crate) fn for_each_row(
        &self,
        problems: &mut Problems,
        mut visit: impl FnMut(&mut Cells) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut outcome = Ok(());
        let mut first_width = None;
        let last_line = LazyCell::new(|| self.last_line(|_| true));
        let is_marked = |row: &Row| row.raw(0).starts_with(b"#");
        let has_unmarked =
            LazyCell::new(|| self.last_line(|row| !is_marked(row)) > self.header_line);
        let named = filled(&self.headings).len();
        self.body.scan(&self.file, |row| {
            if row.line <= self.header_line || self.is_aside(row) {
                return ControlFlow::Continue(());
            }
            if self.is_totals(row) && row.line == *last_line {
                problems.push(self.totals_left_out(row));
                return ControlFlow::Continue(());
            }
            let first_width = *first_width.get_or_insert(row.len());
            let is_cut_off =
                row.len() < first_width && self.ends_mid_line() && row.line == *last_line;
            if self.has_right_shape(row, first_width, is_cut_off, problems) {
                let mut cells = Cells::new(self, row, problems);
                cells.expect_no_number_from(named);
                if is_marked(row) && *has_unmarked {
                    let cause = "a row that starts with # but has every cell is read as data";
                    let problem = Problem::warning(ProblemKind::Syntax, cause);
                    cells.report(None, problem.with_remedy("to leave it out, delete it"));
                }
                outcome = visit(&mut cells);
            }
            match outcome {
                Ok(()) => ControlFlow::Continue(()),
                Err(_) => ControlFlow::Break(()),
            }
        })?;
        outcome
    }

    /// Whether a row is a comment, or the header again where files were joined end to end.
    fn is_aside(&self, row: &Row) -> bool {
        if row.starts_with_digit() {
            return false;
        }
        let first = row.cell(0);
        let repeats = |(i, heading): (usize, &Heading)| heading.is_written(row.cell(i));
        let is_alone = || (1..row.len()).all(|i| row.cell(i).is_empty());
        let is_remark = || row.len() < self.headings.len() && first.starts_with("# ");
        (first.starts_with('#') && (is_alone() || is_remark()))
            || self.headings.iter().enumerate().all(repeats)
    }

    /// The line of the last row of a kind, or 0.
    fn last_line(&self, is_wanted: impl Fn(&Row) -> bool) -> usize {
        let mut last = 0;
        // A fault in the rows is reported when they are read.
        let _ = self.body.scan(&self.file, |row| {
            if is_wanted(row) {
                last = row.line;
            }
            ControlFlow::Continue(())
        });
        last
    }

    fn ends_mid_line(&self) -> bool {
        matches!(self.body, Body::Delimited { text, .. } if !text.ends_with('\n'))
    }

    fn totals_left_out(&self, row: &Row) -> Problem {
        let cause = "the last row is taken for totals, and left out";
        let is_filled = |(_, column): &(&str, Column)| !row.cell(column.0).is_empty();
        let problem = match !self.bound.is_empty() && self.bound.iter().all(is_filled) {
            true => Problem::warning(ProblemKind::LeftOut, cause)
                .with_remedy("delete it; or, if it is data, rename it"),
            false => Problem::note(ProblemKind::LeftOut, cause),
        };
        problem.at(&self.file, row.line)
    }

    fn is_totals(&self, row: &Row) -> bool {
        !row.starts_with_digit()
            && self.crs.is_none()
            && row
                .cells()
                .find(|cell| !cell.is_empty())
                .is_some_and(if self.bound.is_empty() {
                    is_margin
                } else {
                    is_total
                })
    }

    fn has_right_shape(
        &self,
        row: &Row,
        first_width: usize,
        is_cut_off: bool,
        problems: &mut Problems,
    ) -> bool {
        let (width, named) = (row.len(), self.headings.len());
        let misfit = || {
            format!(
                "the row has {}, but the header has {named}",
                counted(width, "cell")
            )
        };
        let lacks_read_cell = || self.bound.iter().any(|(_, column)| column.0 >= width);
        let problem = match self.body {
            Body::Delimited { .. } if (named..width).any(|i| !row.cell(i).is_empty()) => {
                Problem::error(ProblemKind::Syntax, misfit())
                    .with_remedy("put quotes around any text or number that holds the separator")
            }
            Body::Delimited { .. } if width < named && (is_cut_off || lacks_read_cell()) => {
                let remedy = match is_cut_off {
                    true => "the file ends in this row: check that it is not cut off",
                    false => "its last cells were read as blank; check that none is missing",
                };
                let warning = Problem::warning(ProblemKind::Syntax, misfit()).with_remedy(remedy);
                problems.push(warning.at(&self.file, row.line));
                return true;
            }
            // Without separators, a missing or split value shifts all that follow it.
            Body::Spaced { .. } if width != first_width => {
                let cause = format!("the row has {width} values, but the first has {first_width}");
                Problem::error(ProblemKind::Syntax, cause)
                    .with_remedy("give each row every value; a short last row is a cut-off file")
            }
            _ => return true,
        };
        problems.push(problem.at(&self.file, row.line));
        false
    }
}

/// Whether a label is one that spreadsheets put beside sums.
fn is_total(label: &str) -> bool {
    let labels = [
        "total",
        "totals",
        "sum",
        "grand total",
        "row total",
        "column total",
    ];
    labels.iter().any(|total| total.eq_ignore_ascii_case(label))
}

/// Whether a label is that of a matrix's sums, which pandas calls `All`.
pub(crate) fn is_margin(label: &str) -> bool {
    label == "All" || is_total(label)
}
