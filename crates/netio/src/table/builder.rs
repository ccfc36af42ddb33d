//! Makes a table from typed cells, for formats that are tables underneath.
#![allow(dead_code)]

use std::fmt::Write;

use super::{
    frame::Table,
    heading::Heading,
    rows::{Body, Grid},
    schema::Schema,
};
use crate::source::{problem::Outcome, reader::Reader};

/// A table that is filled row by row, and within a row from left to right.
pub(crate) struct Builder {
    file: String,
    headings: Vec<Heading>,
    grid: Grid,
    /// The line and column of the next cell.
    next: (usize, usize),
    digits: String,
}

impl Builder {
    pub(crate) fn new<T: AsRef<str>>(file: &str, headings: impl IntoIterator<Item = T>) -> Self {
        let headings = headings.into_iter().map(|name| Heading::new(name.as_ref()));
        Self {
            file: file.to_owned(),
            headings: headings.collect(),
            grid: Grid::default(),
            next: (0, 0),
            digits: String::new(),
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

    pub(crate) fn number(&mut self, value: f64) -> Outcome<()> {
        self.digits.clear();
        // Most numbers are whole, and those are several times quicker to write.
        match value as i64 {
            whole if whole as f64 == value => self.digits += itoa::Buffer::new().format(whole),
            _ => drop(write!(self.digits, "{value}")),
        }
        self.grid.push(&self.file, self.next, &self.digits, true)?;
        self.blank();
        Ok(())
    }

    pub(crate) fn finish(self, schema: &Schema, reader: &mut Reader) -> Outcome<Table<'static>> {
        Table::new(&self.file, self.headings, 0, Body::Stored(self.grid)).bind(schema, reader)
    }
}
