//! Result tables as typed columns, and their CSV form.

use std::fmt::Write as _;
use std::io::{self, Write};

use serde_json::Value;

use crate::source::formula::escape_formula;

/// The values of one column.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Column {
    /// Ids and other text.
    Text(Vec<String>),
    /// Numbers, `None` where there is none.
    Number(Vec<Option<f64>>),
    /// Whole numbers, `None` where there is none.
    Count(Vec<Option<u64>>),
    /// Yes or no: 1 or 0 in CSV.
    Flag(Vec<bool>),
}

impl Column {
    fn len(&self) -> usize {
        match self {
            Self::Text(cells) => cells.len(),
            Self::Number(cells) => cells.len(),
            Self::Count(cells) => cells.len(),
            Self::Flag(cells) => cells.len(),
        }
    }

    pub(super) fn json(&self, row: usize) -> Value {
        match self {
            Self::Text(cells) => cells[row].as_str().into(),
            Self::Number(cells) => cells[row].into(),
            Self::Count(cells) => cells[row].into(),
            Self::Flag(cells) => cells[row].into(),
        }
    }

    fn write_cell(&self, row: usize, cell: &mut String) -> std::fmt::Result {
        match self {
            Self::Text(cells) => cell.write_str(&escape_formula(&cells[row])),
            // Both forms are the shortest that reads back exactly.
            Self::Number(cells) => cells[row].map_or(Ok(()), |number| {
                if number == 0.0 || (1e-5..1e16).contains(&number.abs()) {
                    write!(cell, "{}", number + 0.0)
                } else {
                    write!(cell, "{number:e}")
                }
            }),
            Self::Count(cells) => cells[row].map_or(Ok(()), |count| write!(cell, "{count}")),
            Self::Flag(cells) => write!(cell, "{}", u8::from(cells[row])),
        }
    }
}

/// Named columns of equal length.
///
/// The methods that add a column panic if its length differs from the others'.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    columns: Vec<(&'static str, Column)>,
}

impl Table {
    /// The columns, in order.
    pub fn columns(&self) -> &[(&'static str, Column)] {
        &self.columns
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.columns.first().map_or(0, |(_, column)| column.len())
    }

    /// Adds a column of text.
    pub fn text(&mut self, name: &'static str, cells: impl Iterator<Item = impl Into<String>>) {
        self.push(name, Column::Text(cells.map(Into::into).collect()));
    }

    /// Adds a column of numbers. One that is not finite is left blank.
    pub fn numbers(
        &mut self,
        name: &'static str,
        cells: impl Iterator<Item = impl Into<Option<f64>>>,
    ) {
        let cells = cells.map(|cell| cell.into().filter(|number| number.is_finite()));
        self.push(name, Column::Number(cells.collect()));
    }

    /// Adds a column of whole numbers.
    pub fn counts(
        &mut self,
        name: &'static str,
        cells: impl Iterator<Item = impl Into<Option<usize>>>,
    ) {
        let cells = cells.map(|cell| cell.into().map(|count| count as u64));
        self.push(name, Column::Count(cells.collect()));
    }

    /// Adds a column of yes or no.
    pub fn flags(&mut self, name: &'static str, cells: impl Iterator<Item = bool>) {
        self.push(name, Column::Flag(cells.collect()));
    }

    /// Adds the rows of a table with the same columns, and panics if they differ.
    pub fn append(&mut self, other: Self) {
        assert_eq!(self.columns.len(), other.columns.len());
        for ((name, column), (_, more)) in self.columns.iter_mut().zip(other.columns) {
            match (column, more) {
                (Column::Text(cells), Column::Text(more)) => cells.extend(more),
                (Column::Number(cells), Column::Number(more)) => cells.extend(more),
                (Column::Count(cells), Column::Count(more)) => cells.extend(more),
                (Column::Flag(cells), Column::Flag(more)) => cells.extend(more),
                _ => panic!("column {name} differs in type"),
            }
        }
    }

    fn push(&mut self, name: &'static str, column: Column) {
        let fits = self.columns.is_empty() || column.len() == self.row_count();
        assert!(fits, "column {name} differs in length from the others");
        self.columns.push((name, column));
    }

    /// Writes the table as UTF-8 CSV with a header. No text in it runs as a spreadsheet formula.
    pub fn write_csv(&self, mut writer: impl Write) -> io::Result<()> {
        let mut header = csv::Writer::from_writer(Vec::new());
        let names = self
            .columns
            .iter()
            .map(|(name, _)| escape_formula(name).into_owned());
        header.write_record(names)?;
        header.flush()?;
        writer.write_all(header.get_ref())?;
        self.write_csv_rows(writer)
    }

    /// Like [`write_csv`](Self::write_csv) without the header, to continue a file.
    pub fn write_csv_rows(&self, writer: impl Write) -> io::Result<()> {
        let unwrap_io = |error: csv::Error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        };
        let mut csv = csv::Writer::from_writer(writer);
        let mut cell = String::new();
        for row in 0..self.row_count() {
            for (_, column) in &self.columns {
                cell.clear();
                column
                    .write_cell(row, &mut cell)
                    .map_err(io::Error::other)?;
                csv.write_field(&cell).map_err(unwrap_io)?;
            }
            csv.write_record(None::<&[u8]>).map_err(unwrap_io)?;
        }
        csv.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_numbers_stay_exact() {
        let mut table = Table::default();
        table.text("id", ["=1+1", "a,\"b\"", "-5"].into_iter());
        table.numbers("flow", [0.1 + 0.2, f64::INFINITY, 1e-300].into_iter());
        table.counts("lanes", [Some(2), None, Some(0)].into_iter());
        table.flags("reserved", [true, false, false].into_iter());
        let mut csv = Vec::new();
        table.write_csv(&mut csv).unwrap();
        assert_eq!(
            String::from_utf8(csv).unwrap(),
            "id,flow,lanes,reserved\n'=1+1,0.30000000000000004,2,1\n\"a,\"\"b\"\"\",,,0\n-5,1e-300,0,0\n"
        );
    }
}
