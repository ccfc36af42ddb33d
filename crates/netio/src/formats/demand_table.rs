//! Finds demand in a table, and reads the long form, which has a row for each OD pair.

use super::{square_table, trip_cells::Blanks};
use crate::{
    draft::trips::Entries,
    settings::choices::DemandKeys,
    source::{
        problem::{Outcome, Problem, ProblemKind, shown},
        reader::{Document, Reader},
        sniff,
    },
    table::{
        Layout, Table, schema, several_sheets,
        square::{Square, starts_with_numbers},
    },
};

pub(super) fn read(document: &Document, reader: &mut Reader) -> Outcome<Entries> {
    let schema = &schema::DEMAND;
    if document.is_json() {
        return read_long(Table::find(document, schema, reader)?, reader);
    }
    let mut layouts = Table::layouts(document, schema, reader)?;
    let is_long = |layout: &Layout| layout.best_row(schema, reader.options).1.0;
    let squares = layouts
        .iter()
        .enumerate()
        .filter_map(|(i, l)| Some((i, Square::find(l)?)));
    let squares: Vec<(usize, Square)> = squares.collect();
    let is_square = |i: usize| squares.iter().any(|&(square, _)| square == i);
    let sheets = layouts
        .iter()
        .enumerate()
        .filter(|&(i, layout)| is_square(i) || is_long(layout));
    let sheets: Vec<&String> = sheets
        .filter_map(|(_, layout)| layout.sheet.as_ref())
        .collect();
    if sheets.len() > 1 && !squares.is_empty() {
        return several_sheets(&document.name, &sheets, schema).into();
    }
    if !layouts.iter().any(is_long) {
        if let Some(&(layout, square)) = squares.first() {
            return square_table::read(square, layouts.swap_remove(layout), reader);
        }
        if let Some(line) = layouts.iter().find_map(starts_with_numbers) {
            let remedy = "add the header origin,destination,trips; or, for a matrix, put the zone \
                          ids along the top and down the side, and leave the corner blank";
            let problem = Problem::error(ProblemKind::Column, "the table has no header");
            return problem.at(&document.name, line).with_remedy(remedy).into();
        }
    }
    read_long(
        Table::choose(layouts, &document.name, schema, reader)?,
        reader,
    )
}

fn read_long(mut table: Table, reader: &mut Reader) -> Outcome<Entries> {
    table.nan_is_blank = true;
    let ends = [
        table.require(schema::ORIGIN)?,
        table.require(schema::DESTINATION)?,
    ];
    let trips = table.require(schema::TRIPS)?;
    let mut entries = Entries::new(&table.file);
    let heading = table.heading(ends[0]);
    if heading.key.contains("node") {
        entries.keyed_by = Some(DemandKeys::Node);
    } else if heading.names_zones() {
        entries.keyed_by = Some(DemandKeys::Zone);
    }
    let read = [ends[0], ends[1], trips].map(Some);
    if table
        .unread(&read)
        .any(|heading| ["linkid", "capacity"].contains(&&*heading.key))
    {
        let problem = sniff::wrong_file(&table.file, "a table of links", schema::DEMAND.what);
        return problem
            .with_remedy("give trips between zones, not flows on links")
            .into();
    }
    entries.unread_columns = table.unread(&read).map(|h| h.text.clone()).collect();
    if !entries.unread_columns.is_empty() {
        let cause = format!(
            "the trips are the column {} alone",
            shown(&table.heading(trips).text)
        );
        let problem = Problem::assumption(ProblemKind::Column, cause).in_file(&table.file);
        reader.report(problem.with_remedy("--matrix NAME reads another column"));
    }
    let mut blanks = Blanks::default();
    table.for_each_row(&mut reader.problems, |cells| {
        let (ends, trips) = (
            ends.map(|column| cells.id(column)),
            blanks.trips(cells, trips),
        );
        if let [Some(origin), Some(destination)] = ends {
            // A zone without trips is a zone all the same, and has skims.
            let origin = entries.zone(origin, cells.line())?;
            let destination = entries.zone(destination, cells.line())?;
            if let Some(trips) = trips {
                entries.push(origin, destination, trips)?;
            }
        }
        Ok(())
    })?;
    blanks.report(&entries, reader);
    Ok(entries)
}
