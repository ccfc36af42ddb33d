//! Tables to and from Python, a column at a time. Numbers cross as the bytes of doubles.

use std::io::{self, Write};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;
use truckway_study::{Column, Table};

/// A column's name, its kind and its cells.
pub(crate) type NamedColumn<'py> = (&'static str, &'static str, Bound<'py, PyAny>);

pub(crate) fn of<'py>(py: Python<'py>, table: &Table) -> PyResult<Vec<NamedColumn<'py>>> {
    let convert = |(name, column): &(&'static str, Column)| {
        let (kind, cells) = match column {
            Column::Text(cells) => ("text", cells.into_pyobject(py)?),
            Column::Count(cells) => ("count", cells.into_pyobject(py)?),
            Column::Flag(cells) => ("flag", cells.into_pyobject(py)?),
            Column::Number(cells) => {
                let doubles = cells.iter().map(|cell| cell.unwrap_or(f64::NAN));
                let bytes: Vec<u8> = doubles.flat_map(f64::to_ne_bytes).collect();
                ("number", PyBytes::new(py, &bytes).into_any())
            }
            _ => return Err(PyTypeError::new_err(format!("cannot convert {name}"))),
        };
        Ok((*name, kind, cells))
    };
    table.columns().iter().map(convert).collect()
}

#[derive(FromPyObject)]
pub(crate) enum Cells {
    Numbers(PyBackedBytes),
    Text(Vec<String>),
}

impl Cells {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(bytes) => bytes.len() / size_of::<f64>(),
            Self::Text(cells) => cells.len(),
        }
    }

    /// A number is written in the shortest form that reads back exactly, and NaN as a blank.
    fn write(&self, row: usize, cell: &mut Vec<u8>) -> io::Result<()> {
        match self {
            Self::Numbers(bytes) => match f64::from_ne_bytes(bytes.as_chunks().0[row]) {
                number if number.is_nan() => Ok(()),
                number if number.is_infinite() => write!(cell, "{number}"),
                // Ids must have no `.0`, and serde_json is several times quicker than `Display`.
                number if number as i64 as f64 == number && number.abs() < 1e18 => {
                    Ok(serde_json::to_writer(cell, &(number as i64))?)
                }
                number => Ok(serde_json::to_writer(cell, &number)?),
            },
            Self::Text(cells) => cell.write_all(cells[row].as_bytes()),
        }
    }
}

/// The CSV file of some columns.
#[pyfunction]
pub(crate) fn to_csv(py: Python<'_>, columns: Vec<(String, Cells)>) -> io::Result<Vec<u8>> {
    py.detach(|| {
        let mut csv = csv::Writer::from_writer(Vec::new());
        csv.write_record(columns.iter().map(|(name, _)| name))?;
        let rows = columns.iter().map(|(_, cells)| cells.len()).min();
        let mut cell = Vec::new();
        for row in 0..rows.unwrap_or(0) {
            for (_, cells) in &columns {
                cell.clear();
                cells.write(row, &mut cell)?;
                csv.write_field(&cell)?;
            }
            csv.write_record(None::<&[u8]>)?;
        }
        csv.into_inner().map_err(|error| error.into_error())
    })
}
