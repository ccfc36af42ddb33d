//! Visits a table's data rows, and sets aside comments, notes, totals and rows of the wrong shape.

use std::{cell::LazyCell, ops::ControlFlow};

use truckway_core::text::counted;

use super::{
    cell::Cells,
    frame::Table,
    heading::{Column, Heading, filled, is_margin, is_total},
    notes::Notes,
    rows::{Body, Row},
};
use crate::source::problem::{Outcome, Problem, ProblemKind, Problems, shown};

impl Table<'_> {
    /// Visits each data row. A row of the wrong shape is reported instead.
    pub(crate) fn for_each_row(
        &self,
        problems: &mut Problems,
        mut visit: impl FnMut(&mut Cells) -> Outcome<()>,
    ) -> Outcome<()> {
        let mut outcome = Ok(());
        let mut first_width = None;
        let last_line = LazyCell::new(|| self.last_line_of_data());
        let mut notes = Notes::default();
        let is_marked = |row: &Row| row.raw(0).starts_with(b"#");
        let has_unmarked =
            LazyCell::new(|| self.last_line(|row| !is_marked(row)) > self.header_line);
        let named = filled(&self.headings).len();
        self.body.scan(&self.file, |row| {
            if row.line <= self.header_line || self.is_aside(row) {
                return ControlFlow::Continue(());
            }
            if self.may_have_notes && notes.reads_as_note(row) && row.line > *last_line {
                problems.push(self.note_left_out(row));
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

    fn last_line_of_data(&self) -> usize {
        let mut notes = Notes::default();
        self.last_line(|row| {
            row.line > self.header_line
                && !self.is_aside(row)
                && !(self.may_have_notes && notes.reads_as_note(row))
        })
    }

    fn note_left_out(&self, row: &Row) -> Problem {
        let text = Vec::from_iter(row.cells().filter(|cell| !cell.is_empty())).join(", ");
        let cause = format!("a note under the table is left out: `{}`", shown(&text));
        Problem::note(ProblemKind::LeftOut, cause).at(&self.file, row.line)
    }

    /// The line of the last row of a kind, or 0.
    fn last_line(&self, mut is_wanted: impl FnMut(&Row) -> bool) -> usize {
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
