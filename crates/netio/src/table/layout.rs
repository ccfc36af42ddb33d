//! One way to split a file into rows, with those that may be its header.

use std::ops::ControlFlow;

use super::{
    frame::Table,
    heading::{self, Heading},
    rows::{Body, Row},
    schema::Schema,
};
use crate::{
    settings::options::ReadOptions,
    source::{
        limits,
        problem::{Outcome, Problem, ProblemKind},
    },
};

/// How many rows of titles and notes may stand above a header.
const OPENING_ROWS: usize = 30;

/// A row that may be a header.
pub(crate) struct Candidate {
    pub(crate) line: usize,
    pub(crate) headings: Vec<Heading>,
}

/// One way to split a file, or one sheet, into rows.
pub(crate) struct Layout<'a> {
    pub(crate) file: String,
    pub(crate) sheet: Option<String>,
    pub(crate) opening: Vec<Candidate>,
    pub(super) body: Body<'a>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(file: String, sheet: Option<String>, body: Body<'a>) -> Outcome<Self> {
        let (mut opening, mut cells) = (Vec::new(), 0);
        let is_last_resort = matches!(body, Body::Spaced { .. });
        let scanned = body.scan(&file, |row| {
            opening.push(candidate(row));
            cells += row.len();
            match opening.len() < OPENING_ROWS && cells <= 2 * limits::COLUMNS {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
        // The wrong separator may trip over quotes. The right one will report them later.
        match scanned {
            Err(problem) if problem.kind == ProblemKind::TooLarge && !is_last_resort => {
                Err(problem)
            }
            _ => Ok(Self {
                file,
                sheet,
                opening,
                body,
            }),
        }
    }

    /// A table that is stored with its headings.
    pub(super) fn of(table: Table<'a>) -> Self {
        let (line, headings) = (table.header_line, table.headings);
        Self {
            file: table.file,
            sheet: None,
            opening: vec![Candidate { line, headings }],
            body: table.body,
        }
    }

    pub(crate) fn into_table(mut self, row: usize) -> Table<'a> {
        let header = self.opening.swap_remove(row);
        let may_have_notes = self.sheet.is_some() || !matches!(self.body, Body::Stored(_));
        Table {
            may_have_notes,
            ..Table::new(&self.file, header.headings, header.line, self.body)
        }
    }

    /// Refuses values between blanks that outnumber their headings, as R's row names make them.
    pub(super) fn check_spaced_width(&self, row: usize) -> Outcome<()> {
        match (&self.body, &self.opening[row..]) {
            (Body::Spaced { .. }, [header, first, ..])
                if first.headings.len() > header.headings.len() =>
            {
                let (width, named) = (first.headings.len(), header.headings.len());
                let cause = format!("the row has {width} values, but the header has {named}");
                Problem::error(ProblemKind::Syntax, cause)
                    .at(&self.file, first.line)
                    .with_remedy("name every column, or save the table as CSV")
                    .into()
            }
            _ => Ok(()),
        }
    }

    /// The opening row that fits a schema best, and how well.
    pub(crate) fn best_row(
        &self,
        schema: &Schema,
        options: &ReadOptions,
    ) -> (usize, (bool, usize)) {
        let renamed = schema.renamed(options);
        let fits = self
            .opening
            .iter()
            .map(|row| heading::fit(&row.headings, schema, &renamed));
        let earliest_best = fits.enumerate().rev().max_by_key(|&(_, fit)| fit);
        earliest_best.unwrap_or_default()
    }
}

fn candidate(row: &Row) -> Candidate {
    let heading = |(index, cell)| Heading {
        is_typed: row.is_typed(index),
        ..Heading::new(cell)
    };
    Candidate {
        line: row.line,
        headings: row.cells().enumerate().map(heading).collect(),
    }
}
