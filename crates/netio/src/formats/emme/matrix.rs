//! Reads a full matrix from a transaction file: `a matrix=mf1 name 0`, then `1 2:100 3:50`.

use super::records::{self, Record, Section, records, words};
use crate::{
    draft::trips::Entries,
    formats::matrix::{self, Matrix},
    source::{
        ids::Key,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// The record that opens a matrix.
struct Title<'a> {
    line: usize,
    id: &'a str,
    name: &'a str,
    default: f64,
}

impl<'a> Title<'a> {
    fn of(record: &Record<'a>) -> Option<Self> {
        let value = |word: &'a str| word.split_once('=').map_or(word, |(_, value)| value);
        let mut words = words(record.rest)
            .map(value)
            .filter(|word| !word.is_empty());
        let id = words.next().filter(|id| id.starts_with("mf"))?;
        Some(Self {
            line: record.line,
            id,
            name: words.next().unwrap_or(""),
            default: words.next().and_then(records::number).unwrap_or(0.0),
        })
    }
}

pub(crate) fn read(file: &str, text: &str, reader: &mut Reader) -> Outcome<Entries> {
    let records = || records(file, text).filter(|record| record.section == Section::Matrices);
    let titles = records().filter(|record| matches!(record.code, b'a' | b'm'));
    let titles: Vec<Title> = titles.filter_map(|record| Title::of(&record)).collect();
    let names: Vec<_> = titles.iter().map(|t| vec![t.id, t.name]).collect();
    let title = &titles[matrix::choose(file, &names, reader.options.matrix.as_deref())?];
    if title.default != 0.0 {
        let cause = format!("every pair that is not listed has {} trips", title.default);
        return unlisted(cause).at(file, title.line).into();
    }
    let mut matrix = Matrix::new(file, "");
    let rows = records().skip_while(|record| record.line <= title.line);
    for row in rows.take_while(|record| record.code == b' ') {
        let words = words(row.rest).take_while(|word| !word.starts_with('/'));
        let mut words = words
            .flat_map(|word| word.split(':'))
            .filter(|w| !w.is_empty());
        let Some(origin) = words.next() else { continue };
        let origin = zone(&row, origin, &mut matrix)?;
        while let Some(destination) = words.next() {
            let zones = [origin, zone(&row, destination, &mut matrix)?];
            let trips = row.number(words.next().unwrap_or(""))?;
            matrix.add(zones, trips, row.line, reader)?;
        }
    }
    Ok(matrix.finish(reader))
}

fn zone(row: &Record, id: &str, matrix: &mut Matrix) -> Outcome<usize> {
    if id.starts_with(['a', 'g']) {
        let cause = format!("`{}` stands for several zones", shown(id));
        return unlisted(cause).at(row.file, row.line).into();
    }
    matrix
        .entries
        .zone(Key::Number(row.id(id)?.into()), row.line)
}

fn unlisted(cause: String) -> Problem {
    Problem::error(ProblemKind::Zones, cause)
        .with_remedy("export the matrix with a value for each pair of zones, or as OMX")
}
