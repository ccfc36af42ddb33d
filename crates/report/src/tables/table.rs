//! A sortable table whose rows can point at something on the map.

use serde::Serialize;

use crate::wording::{decimals_for, fixed, signed};

#[derive(Debug, Serialize)]
pub(crate) struct Table {
    key: &'static str,
    title: &'static str,
    note: String,
    columns: Vec<Column>,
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
        Self {
            key,
            title,
            note: note.into(),
            columns: columns.into_iter().collect(),
            targets: Vec::new(),
        }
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
            cells: cells.map(Into::into).collect(),
            values: Vec::new(),
        }
    }

    /// Numbers that line up. NaN is blank.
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
                    if value.is_nan() {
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
            cells: written(&|value| fixed(value, decimals)),
            values: written(&|value| value.to_string()),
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
    let mut sizes: Vec<f64> = sizes.filter(|size| *size > 0.0).collect();
    if sizes.iter().all(|size| size.fract() == 0.0) {
        return 0;
    }
    sizes.sort_by(f64::total_cmp);
    let typical = decimals_for(sizes[sizes.len() / 2]).saturating_sub(1);
    typical.max(decimals_for(sizes[sizes.len() - 1])).min(4)
}
