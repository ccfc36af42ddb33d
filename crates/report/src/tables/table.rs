//! A sortable table whose rows can point at something on the map.

use serde::Serialize;
use truckway_core::text::{decimals, fixed, signed};

use crate::units::{Units, typeset};

/// The rows of a table of extremes.
const ROWS: usize = 10;

#[derive(Debug, Serialize)]
pub(crate) struct Table {
    key: &'static str,
    title: &'static str,
    note: String,
    columns: Vec<Column>,
    /// The column that names a row.
    naming: usize,
    /// What each row shows on the map, such as `link 12`; or nothing.
    targets: Vec<String>,
}

impl Table {
    pub(crate) fn new(
        key: &'static str,
        title: &'static str,
        note: impl Into<String>,
        columns: impl IntoIterator<Item = Column>,
    ) -> Self {
        let mut columns: Vec<Column> = columns.into_iter().collect();
        columns.retain(|it| !it.is_optional || it.cells.iter().any(|cell| !cell.is_empty()));
        Self {
            key,
            title,
            note: note.into(),
            columns,
            naming: 0,
            targets: Vec::new(),
        }
    }

    /// Puts 1, 2, 3 and so on before the rows: the numbers that the map shows too.
    pub(crate) fn numbered(mut self, heading: &'static str) -> Self {
        let numbers = (1..=self.columns[0].cells.len()).map(|row| row.to_string());
        self.columns.insert(0, Column::text(heading, numbers));
        Self { naming: 1, ..self }
    }

    pub(crate) fn pointing_at(self, targets: impl Iterator<Item = String>) -> Self {
        Self {
            targets: targets.collect(),
            ..self
        }
    }
}

#[derive(Debug, Serialize)]
pub(crate) struct Column {
    heading: &'static str,
    unit: String,
    numeric: bool,
    #[serde(skip)]
    is_optional: bool,
    cells: Vec<String>,
    /// What a numeric column sorts by.
    values: Vec<String>,
}

impl Column {
    pub(crate) fn text<T: Into<String>>(
        heading: &'static str,
        cells: impl Iterator<Item = T>,
    ) -> Self {
        Self {
            heading,
            unit: String::new(),
            numeric: false,
            is_optional: false,
            cells: cells.map(Into::into).collect(),
            values: Vec::new(),
        }
    }

    /// Numbers that line up. What is not finite is blank.
    pub(crate) fn numbers(
        heading: &'static str,
        unit: &str,
        values: impl Iterator<Item = f64>,
    ) -> Self {
        let values: Vec<f64> = values.collect();
        Self::rounded(heading, unit, &values, decimals_of(&values))
    }

    /// Columns that a reader adds up or compares, and which so need the same decimals.
    pub(crate) fn alike<const N: usize>(
        unit: &str,
        columns: [(&'static str, Vec<f64>); N],
    ) -> [Self; N] {
        let decimals = columns.iter().map(|(_, values)| decimals_of(values)).max();
        columns
            .map(|(heading, values)| Self::rounded(heading, unit, &values, decimals.unwrap_or(0)))
    }

    fn rounded(heading: &'static str, unit: &str, values: &[f64], decimals: usize) -> Self {
        let written = |write: &dyn Fn(f64) -> String| {
            values
                .iter()
                .map(|&value| {
                    if !value.is_finite() {
                        String::new()
                    } else {
                        write(value)
                    }
                })
                .collect()
        };
        Self {
            heading,
            unit: unit.into(),
            numeric: true,
            is_optional: false,
            cells: written(&|value| typeset(fixed(value, decimals))),
            values: written(&|value| value.to_string()),
        }
    }

    /// Totals of time lost, or of time saved if none is a loss.
    pub(crate) fn time_lost(units: &Units, losses: impl Iterator<Item = f64> + Clone) -> Self {
        let hours = losses.map(|loss| loss * units.hours_factor);
        match hours.clone().all(|loss| loss < 0.0) {
            true => Self::numbers("Time saved", &units.hours, hours.map(f64::abs)),
            false => Self::numbers("Time lost", &units.hours, hours),
        }
    }

    /// Left out if it is blank all the way down.
    pub(crate) fn optional(self) -> Self {
        Self {
            is_optional: true,
            ..self
        }
    }

    /// Numbers with a sign, whichever way they go.
    pub(crate) fn changes(
        heading: &'static str,
        unit: &str,
        values: impl Iterator<Item = f64>,
    ) -> Self {
        let column = Self::numbers(heading, unit, values);
        Self {
            cells: column.cells.into_iter().map(signed).collect(),
            ..column
        }
    }
}

/// Enough for three digits of the largest value, and two of the median.
fn decimals_of(values: &[f64]) -> usize {
    let sizes = values.iter().map(|value| value.abs());
    let mut sizes: Vec<f64> = sizes.filter(|size| size.is_normal()).collect();
    if sizes.iter().all(|size| size.fract() == 0.0) {
        return 0;
    }
    sizes.sort_by(f64::total_cmp);
    let typical = decimals(sizes[sizes.len() / 2], 2);
    typical.max(decimals(sizes[sizes.len() - 1], 3)).min(4)
}

/// The positions of the highest scores above 0, highest first.
pub(super) fn highest(scores: impl Iterator<Item = f64>) -> Vec<usize> {
    let mut scored: Vec<_> = scores
        .enumerate()
        .filter(|(_, score)| score.is_finite() && *score > 0.0)
        .collect();
    let order = |a: &(usize, f64), b: &(usize, f64)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
    if scored.len() > ROWS {
        scored.select_nth_unstable_by(ROWS, order);
        scored.truncate(ROWS);
    }
    scored.sort_by(order);
    scored.into_iter().map(|(position, _)| position).collect()
}
