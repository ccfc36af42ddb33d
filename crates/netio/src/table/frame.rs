//! A table: its headings, the fields that they stand for, and their units.

use super::{
    heading::{self, Column, Heading},
    rows::Body,
    schema::Field,
};
use crate::{
    settings::choices::{DecimalMark, TimeUnit},
    source::{
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// A table whose header has been found and matched with a [`Schema`].
pub(crate) struct Table<'a> {
    /// The file's name, with the sheet's where there is one.
    pub(crate) file: String,
    pub(crate) headings: Vec<Heading>,
    /// The line of the header. Only later rows are data.
    pub(crate) header_line: usize,
    pub(crate) body: Body<'a>,
    /// The coordinate system of its geometry, where the file declares or implies one.
    pub(crate) crs: Option<String>,
    /// GMNS lists `NaN` as a missing value. Elsewhere it is a fault.
    pub(crate) nan_is_blank: bool,
    /// Whether people, and not a program alone, may have written under it.
    pub(super) may_have_notes: bool,
    pub(super) bound: Vec<(&'static str, Column)>,
    pub(super) mark: Option<DecimalMark>,
}

impl<'a> Table<'a> {
    pub(crate) fn new(file: &str, headings: Vec<Heading>, line: usize, body: Body<'a>) -> Self {
        let crs = match &body {
            Body::Stored(grid) => grid.crs.clone(),
            _ => None,
        };
        Self {
            file: file.to_owned(),
            headings,
            header_line: line,
            body,
            crs,
            nan_is_blank: false,
            may_have_notes: false,
            bound: Vec::new(),
            mark: None,
        }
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
        heading::missing(&self.headings, names).at(&self.file, self.header_line)
    }

    /// The headings of the columns that are not among `read`.
    pub(crate) fn unread(&self, read: &[Option<Column>]) -> impl Iterator<Item = &Heading> {
        let headings = self.headings.iter().enumerate();
        let unread =
            headings.filter(|(i, h)| !h.text.is_empty() && !read.contains(&Some(Column(*i))));
        unread.map(|(_, heading)| heading)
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
}
