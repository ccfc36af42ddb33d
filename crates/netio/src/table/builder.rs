//! Makes a table from typed cells, for formats that are tables underneath.

use truckway_core::Point;

use super::{
    frame::Table,
    heading::Heading,
    rows::{Body, Grid},
    schema::Schema,
};
use crate::source::{limits, problem::Outcome, reader::Reader};

/// A table that is filled row by row, and within a row from left to right.
pub(crate) struct Builder {
    file: String,
    headings: Vec<Heading>,
    grid: Grid,
    /// The line and column of the next cell.
    next: (usize, usize),
    /// Of all shapes.
    points: usize,
    /// By column.
    is_filled: Vec<bool>,
    scratch: String,
}

impl Builder {
    pub(crate) fn new<T: AsRef<str>>(file: &str, headings: impl IntoIterator<Item = T>) -> Self {
        let headings = headings.into_iter().map(|name| Heading::new(name.as_ref()));
        let headings: Vec<Heading> = headings.collect();
        Self {
            is_filled: vec![false; headings.len()],
            scratch: String::new(),
            file: file.to_owned(),
            headings,
            grid: Grid::default(),
            next: (0, 0),
            points: 0,
        }
    }

    /// Starts a row. Lines count from 1.
    pub(crate) fn row(&mut self, line: usize) {
        if line == self.next.0 {
            // A blank row keeps apart the two that one line gives. The next cell meets any limit too.
            let _ = self.grid.push(&self.file, (0, 0), "", false);
        }
        self.next = (line, 0);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.next.0 == 0
    }

    pub(crate) fn blank(&mut self) {
        self.next.1 += 1;
    }

    fn cell(&mut self, text: &str, is_typed: bool) -> Outcome<()> {
        if !text.is_empty() {
            self.grid.push(&self.file, self.next, text, is_typed)?;
            self.is_filled[self.next.1] = true;
        }
        self.blank();
        Ok(())
    }

    pub(crate) fn text(&mut self, text: &str) -> Outcome<()> {
        self.cell(text, false)
    }

    /// One cell of several texts.
    pub(crate) fn joined(&mut self, parts: &[&str]) -> Outcome<()> {
        let mut text = std::mem::take(&mut self.scratch);
        text.clear();
        text.extend(parts.iter().copied());
        self.text(&text)?;
        self.scratch = text;
        Ok(())
    }

    /// A number that is text already, with a point as its decimal mark.
    pub(crate) fn digits(&mut self, digits: &str) -> Outcome<()> {
        self.cell(digits, true)
    }

    pub(crate) fn number(&mut self, value: f64) -> Outcome<()> {
        // Most numbers are whole, and those are several times quicker to write.
        match value as i64 {
            whole if whole as f64 == value => self.digits(itoa::Buffer::new().format(whole)),
            _ => self.digits(zmij::Buffer::new().format(value)),
        }
    }

    /// A cell for each, blank where it is `None`.
    pub(crate) fn numbers(&mut self, values: &[Option<f64>]) -> Outcome<()> {
        values.iter().try_for_each(|value| match value {
            Some(value) => self.number(*value),
            None => self.text(""),
        })
    }

    /// The same table as if it lacked the columns in which no row has anything.
    pub(crate) fn without_blank_columns(mut self) -> Self {
        let columns = self.headings.iter_mut().zip(&self.is_filled);
        let blank = columns.filter(|(_, is_filled)| self.next.0 > 0 && !**is_filled);
        blank.for_each(|(heading, _)| *heading = Heading::new(""));
        self
    }

    /// The row's geometry, for a table whose lines are the numbers of its rows.
    pub(super) fn shape(&mut self, parts: Vec<Vec<Point>>) -> Outcome<()> {
        self.points += parts.iter().map(|part| part.len() + 1).sum::<usize>();
        limits::check(&self.file, "points", self.points, limits::CELLS)?;
        limits::make_room(&self.file, &mut self.grid.shapes)?;
        self.grid.shapes.resize(self.next.0 - 1, Vec::new());
        self.grid.shapes.push(parts);
        Ok(())
    }

    pub(super) fn line(&self) -> usize {
        self.next.0
    }

    /// The table before its columns are bound, with the system of its shapes.
    pub(super) fn into_table(mut self, crs: Option<String>) -> Table<'static> {
        self.grid.crs = crs;
        Table::new(&self.file, self.headings, 0, Body::Stored(self.grid))
    }

    pub(crate) fn finish(self, schema: &Schema, reader: &mut Reader) -> Outcome<Table<'static>> {
        self.into_table(None).bind(schema, reader)
    }
}
