//! Finds a table's decimal mark from its numbers. `1,800` alone does not say.

use std::ops::ControlFlow;

use memchr::memchr;

use super::{frame::Table, heading::Column, rows::Body};
use crate::{
    settings::choices::DecimalMark,
    source::{
        number,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// The decimal mark that goes with a way of storing a table.
#[derive(Clone, Copy)]
enum Style {
    Points,
    Commas,
    /// Spreadsheets of every locale write tabs, and hold numbers as text.
    Either,
}

/// What one column shows.
#[derive(Clone, Default)]
struct Evidence {
    /// Cells that are numbers only with a decimal point.
    points: usize,
    /// Cells that are numbers only with a decimal comma.
    commas: usize,
    has_plain_integer: bool,
    /// A sheet or GeoJSON holds a cell as a number, and not as text.
    has_stored_number: bool,
    has_stored_fraction: bool,
    /// The least and the greatest of those that are above 0.
    stored_range: Option<(f64, f64)>,
    /// The greatest size of a number in text, where a lone sign starts the decimals.
    reach: f64,
    /// The signs in doubtful cells that do not end in 000.
    has_uneven: [bool; 2],
    /// The first cell that is a number either way, with its line.
    doubtful: Option<(usize, String)>,
    /// The sign in a doubtful cell that ends in a zero.
    padded_sign: Option<char>,
}

impl Evidence {
    fn add_stored(&mut self, cell: &str) {
        self.has_stored_number = true;
        if let Some(value) = cell.parse().ok().filter(|&value: &f64| value > 0.0) {
            self.has_stored_fraction |= value.fract() != 0.0;
            let (least, greatest) = self.stored_range.unwrap_or((value, value));
            self.stored_range = Some((least.min(value), greatest.max(value)));
        }
    }

    fn add(&mut self, line: usize, cell: &str) {
        self.reach = self.reach.max(cell.parse().map_or(0.0, f64::abs));
        if !cell.contains(['.', ',']) {
            self.has_plain_integer |= cell.parse::<u64>().is_ok_and(|value| value > 0);
            return;
        }
        match number::readings(cell) {
            (Some(_), None) => self.points += 1,
            (None, Some(_)) => self.commas += 1,
            (Some(point), Some(comma)) => {
                self.reach = self.reach.max(point.abs().min(comma.abs()));
                self.has_uneven[usize::from(cell.contains(','))] |= !cell.ends_with("000");
                self.doubtful.get_or_insert_with(|| (line, cell.to_owned()));
                if cell.ends_with('0') {
                    self.padded_sign = cell.chars().find(|c| matches!(c, '.' | ','));
                }
            }
            (None, None) => {}
        }
    }

    /// `1.234` beside `900` is as likely to have thousands as decimals.
    fn is_mixed(&self) -> bool {
        self.doubtful.is_some() && (self.has_plain_integer || self.has_stored_number)
    }

    /// A format that pads `1,8` to `1,800` would not leave `900` bare, so that sign groups digits.
    fn grouping_sign(&self) -> Option<char> {
        self.padded_sign.filter(|_| self.has_plain_integer)
    }
}

/// The mark by which a sheet's text `3,200` is of a size with the numbers stored in its column. If
/// that has none, decimals that are stored as numbers elsewhere show that these are not decimals.
fn mark_by_stored_numbers(evidence: &[Evidence]) -> Option<DecimalMark> {
    // The two readings differ a thousandfold, and only one may be this near.
    const NEAR: f64 = 20.0;
    let mut marks = evidence.iter().filter_map(|column| {
        let (_, cell) = column
            .doubtful
            .as_ref()
            .filter(|(_, cell)| cell.contains(','))?;
        let Some((least, greatest)) = column.stored_range else {
            let has_fractions = evidence.iter().any(|other| other.has_stored_fraction);
            return Some(has_fractions.then_some(DecimalMark::Point));
        };
        let is_near = |value: Option<f64>| {
            value.is_some_and(|v| (least / NEAR..=greatest * NEAR).contains(&v))
        };
        let (point, comma) = number::readings(cell);
        Some(match (is_near(point), is_near(comma)) {
            (true, false) => Some(DecimalMark::Point),
            (false, true) => Some(DecimalMark::Comma),
            _ => None,
        })
    });
    let first = marks.next()??;
    marks.all(|mark| mark == Some(first)).then_some(first)
}

/// The mark by which `5.100;52.100` are degrees, where only coordinates are in doubt.
fn mark_by_degrees<'a>(columns: impl Iterator<Item = (&'a Evidence, bool)>) -> Option<DecimalMark> {
    let mut signs = [false; 2];
    for (column, is_coordinate) in columns {
        if (is_coordinate && column.reach > 180.0) || (!is_coordinate && column.doubtful.is_some())
        {
            return None;
        }
        signs = [0, 1].map(|sign| signs[sign] || column.has_uneven[sign]);
    }
    match signs {
        [true, false] => Some(DecimalMark::Point),
        [false, true] => Some(DecimalMark::Comma),
        _ => None,
    }
}

/// The mark of the numbers in some columns, or `None` if the table leaves it open.
pub(super) fn settle(
    table: &Table,
    columns: &[Column],
    coordinates: &[Option<Column>],
    reader: &mut Reader,
) -> Outcome<Option<DecimalMark>> {
    let has = |sign: u8, text: &str| memchr(sign, text.as_bytes()).is_some();
    let chosen = reader.options.decimal_mark;
    let (style, is_plain) = match table.body {
        // One setting covers every file of a study, and cannot apply where commas end cells.
        Body::Delimited {
            text,
            delimiter: b',',
        } => (Style::Points, !has(b'"', text)),
        Body::Spaced { text } => (Style::Points, !has(b',', text) && chosen.is_none()),
        Body::Delimited {
            delimiter: b';', ..
        } => (Style::Commas, false),
        Body::Delimited { .. } => (Style::Either, false),
        Body::Stored(ref grid) => (Style::Either, !grid.has_untyped(['.', ','])),
    };
    if is_plain {
        return Ok(Some(DecimalMark::Point));
    }
    let evidence = gather(table, columns)?;
    let points: usize = evidence.iter().map(|column| column.points).sum();
    let commas: usize = evidence.iter().map(|column| column.commas).sum();
    let doubtful = evidence.iter().filter_map(|c| c.doubtful.as_ref());
    let doubtful: Vec<&(usize, String)> = doubtful.collect();
    let has_doubtful_comma = doubtful.iter().any(|(_, cell)| cell.contains(','));
    let grouping_sign = evidence.iter().find_map(Evidence::grouping_sign);
    let is_coordinate = columns
        .iter()
        .map(|&column| coordinates.contains(&Some(column)));
    let likely = mark_by_degrees(evidence.iter().zip(is_coordinate))
        .or_else(|| mark_by_stored_numbers(&evidence));
    let mark = match (chosen, grouping_sign, style) {
        _ if commas > points => DecimalMark::Comma,
        _ if points > 0 => DecimalMark::Point,
        (Some(mark), ..) => return Ok(Some(mark)),
        // In comma-separated text, a point needs no excuse.
        (.., Style::Points) if !has_doubtful_comma => DecimalMark::Point,
        _ if let (Some(mark), Some((line, cell))) = (likely, doubtful.first()) => {
            let value = number::parse(cell, Some(mark)).unwrap_or_default();
            let cause = format!("{} is {value}, going by the other numbers", shown(cell));
            let problem = Problem::assumption(ProblemKind::Ambiguous, cause).at(&table.file, *line);
            reader.report(
                problem.with_remedy(
                    "--decimal-mark point or comma says which sign starts the decimals",
                ),
            );
            return Ok(Some(mark));
        }
        (None, Some(','), _) => DecimalMark::Point,
        (None, Some(_), Style::Commas) => DecimalMark::Comma,
        (.., Style::Either) if !has_doubtful_comma && !evidence.iter().any(Evidence::is_mixed) => {
            if let Some((line, cell)) = doubtful.first() {
                let cause = format!("the point in {} starts the decimals", shown(cell));
                let problem = Problem::assumption(ProblemKind::Ambiguous, cause);
                let remedy = "if it separates thousands, give --decimal-mark comma";
                reader.report(problem.at(&table.file, *line).with_remedy(remedy));
            }
            DecimalMark::Point
        }
        _ => return Ok(None),
    };
    let grouper = if mark == DecimalMark::Point { ',' } else { '.' };
    if let Some((line, cell)) = doubtful.iter().find(|(_, cell)| cell.contains(grouper)) {
        let value = number::parse(cell, Some(mark)).unwrap_or_default();
        let cause = format!(
            "{} is {value}: the other numbers show that `{grouper}` separates thousands",
            shown(cell)
        );
        reader.report(Problem::assumption(ProblemKind::Ambiguous, cause).at(&table.file, *line));
    }
    Ok(Some(mark))
}

fn gather(table: &Table, columns: &[Column]) -> Outcome<Vec<Evidence>> {
    // So many numbers of one kind settle it, and the rest need not be parsed twice.
    const ENOUGH: usize = 1_000;
    let mut evidence = vec![Evidence::default(); columns.len()];
    table.body.scan(&table.file, |row| {
        let mut decisive = 0;
        for (column, evidence) in columns.iter().zip(&mut evidence) {
            match row.is_typed(column.0) {
                _ if row.line <= table.header_line => {}
                true => evidence.add_stored(row.cell(column.0)),
                false => evidence.add(row.line, row.cell(column.0)),
            }
            decisive += evidence.points + evidence.commas;
        }
        match decisive < ENOUGH {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        }
    })?;
    Ok(evidence)
}
