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
}

impl Builder {
    pub(crate) fn new<T: AsRef<str>>(file: &str, headings: impl IntoIterator<Item = T>) -> Self {
        let headings = headings.into_iter().map(|name| Heading::new(name.as_ref()));
        Self {
            file: file.to_owned(),
            headings: headings.collect(),
            grid: Grid::default(),
            next: (0, 0),
            points: 0,
        }
    }

    /// Starts a row. Lines count from 1, and two rows in a row must differ in theirs.
    pub(crate) fn row(&mut self, line: usize) {
        self.next = (line, 0);
    }

    pub(crate) fn blank(&mut self) {
        self.next.1 += 1;
    }

    pub(crate) fn text(&mut self, text: &str) -> Outcome<()> {
        if !text.is_empty() {
            self.grid.push(&self.file, self.next, text, false)?;
        }
        self.blank();
        Ok(())
    }

    /// A number that is text already, with a point as its decimal mark.
    pub(crate) fn digits(&mut self, digits: &str) -> Outcome<()> {
        if !digits.is_empty() {
            self.grid.push(&self.file, self.next, digits, true)?;
        }
        self.blank();
        Ok(())
    }

    pub(crate) fn number(&mut self, value: f64) -> Outcome<()> {
        // Most numbers are whole, and those are several times quicker to write.
        match value as i64 {
            whole if whole as f64 == value => self.digits(itoa::Buffer::new().format(whole)),
            _ => self.digits(zmij::Buffer::new().format(value)),
        }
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

    #[allow(dead_code)]
    pub(crate) fn finish(self, schema: &Schema, reader: &mut Reader) -> Outcome<Table<'static>> {
        self.into_table(None).bind(schema, reader)
    }
}
