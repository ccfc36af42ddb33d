//! Reads the matrices of a demand file (`.dmd`), which lists the cells of them all in one table.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    file::{File, Table},
    systems::Segment,
    values::number,
};
use crate::{
    draft::trips::Entries,
    formats::matrix::{self, Matrix},
    source::{
        ids::Key,
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::Reader,
    },
};

/// A matrix of trips between zones.
struct Title<'a> {
    number: &'a str,
    code: &'a str,
    name: &'a str,
    /// The demand segment that it is for.
    segment: &'a str,
}

/// The matrices of trips, without skims and those between main zones or stop areas.
fn titles<'a>(file: &File<'a>) -> Outcome<Vec<Title<'a>>> {
    let (table, mut titles) = (file.table("MATRIX")?, Vec::new());
    let [number, code, name, segment, kind, between] = [
        "NO",
        "CODE",
        "NAME",
        "DSEGCODE",
        "MATRIXTYPE",
        "OBJECTTYPEREF",
    ]
    .map(|c| table.column(c));
    table.for_each(|row| {
        let has = |column, words: &[&str]| {
            let text = row.text(column).to_lowercase();
            words.iter().any(|word| text.contains(word))
        };
        if !has(kind, &["skim", "kenngr"]) && !has(between, &["main", "ober", "stop", "hst"]) {
            let [number, code, name, segment] = [number, code, name, segment].map(|c| row.text(c));
            titles.push(Title {
                number,
                code,
                name,
                segment,
            });
        }
        Ok(())
    })?;
    Ok(titles)
}

/// For each demand segment, the number of the matrix that it is assigned with, if one is clear.
pub(super) fn matrices_of(file: &File, segments: &[Segment]) -> Outcome<Vec<Option<String>>> {
    let (table, titles) = (file.table("DEMANDDESCRIPTION")?, titles(file)?);
    let [code, matrix] = ["DSEGCODE", "MATRIX"].map(|name| table.column(name));
    let mut references = BTreeMap::new();
    table.for_each(|row| {
        // A reference is `Matrix(7)` or `Matrix([NO] = 7)`, or else a search by attributes.
        let number = row
            .text(matrix)
            .trim_end_matches(')')
            .rsplit(['(', '=', ' '])
            .next();
        references.insert(row.text(code), number.unwrap_or(""));
        Ok(())
    })?;
    let matrix = |segment: &Segment| {
        let is_described = |title: &&Title| references.get(segment.code) == Some(&title.number);
        let mut own = titles.iter().filter(|title| title.segment == segment.code);
        let only = own.next().filter(|_| own.next().is_none());
        Some(titles.iter().find(is_described).or(only)?.number.to_owned())
    };
    Ok(segments.iter().map(matrix).collect())
}

pub(crate) fn read(name: &str, text: &str, reader: &mut Reader) -> Outcome<Entries> {
    let file = File::new(name, text)?;
    let remedy = "give a .dmd file with its matrix entries";
    let cells = file.require("MATRIXSINGLELISTITEM", "demand", remedy)?;
    let columns = cells.require(["MATRIXNO", "FROMNO", "TONO", "VALUE"])?;
    let [number_column, from, to, value] = columns;
    let titles = titles(&file)?;
    let names = match titles.is_empty() {
        true => numbers(&cells)?,
        false => titles
            .iter()
            .map(|t| vec![t.number, t.code, t.name])
            .collect(),
    };
    let wanted = names[matrix::choose(name, &names, reader.options.matrix.as_deref())?][0];
    let (mut matrix, mut is_stored) = (Matrix::new(name, ""), false);
    cells.for_each(|row| {
        if row.text(number_column) != wanted {
            return Ok(());
        }
        is_stored = true;
        let mut zone = |column| matrix.entries.zone(Key::Number(row.id(column)?), row.line);
        let zones = [zone(from)?, zone(to)?];
        let trips = row.value(value, number)?.unwrap_or(f64::NAN);
        matrix.add(zones, trips, row.line, reader)
    })?;
    if !is_stored {
        let cause = format!("matrix {} has no entries in this file", shown(wanted));
        return Problem::error(ProblemKind::MissingValue, cause)
            .in_file(name)
            .with_remedy("if it is a formula or a file of its own, save it in $O or $V form")
            .into();
    }
    Ok(matrix.finish(reader))
}

/// The matrices of a file that does not describe them.
fn numbers<'a>(cells: &Table<'a>) -> Outcome<Vec<Vec<&'a str>>> {
    let (column, mut numbers) = (cells.column("MATRIXNO"), BTreeSet::new());
    cells.for_each_up_to(&[column], |row| {
        numbers.insert(row.text(column));
        Ok(())
    })?;
    Ok(numbers.into_iter().map(|number| vec![number]).collect())
}
