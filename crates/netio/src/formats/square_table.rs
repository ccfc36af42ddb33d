//! Reads demand from a square table: zone ids along the top and down the side.

use truckway_core::text::counted;

use super::trip_cells::Blanks;
use crate::{
    draft::trips::Entries,
    source::{
        ids::Ids,
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
    table::{Column, Heading, Layout, Table, filled, is_margin, square::Square},
};

pub(super) fn read(square: Square, layout: Layout, reader: &mut Reader) -> Outcome<Entries> {
    let is_transposed = square.is_transposed(&layout)?;
    let last_label = layout.opening[square.body - 1].line;
    let mut table = layout.into_table(square.row);
    (table.header_line, table.nan_is_blank) = (last_label, true);
    if square.lacks_corner {
        table.headings.insert(0, Heading::new(""));
    }
    read_cells(table, square.corner, is_transposed, reader)
}

fn read_cells(
    mut table: Table,
    corner: usize,
    is_transposed: bool,
    reader: &mut Reader,
) -> Outcome<Entries> {
    let width = filled(&table.headings).len();
    let mut has_totals = false;
    let columns = (corner + 1..width).map(Column).filter(|&column| {
        let is_margin = is_margin(&table.heading(column).text);
        has_totals |= is_margin;
        !is_margin
    });
    let columns: Vec<Column> = columns.collect();
    table.settle_decimal_mark(&columns, reader)?;
    let mut entries = Entries::new(&table.file);
    for (position, &column) in columns.iter().enumerate() {
        let heading = table.heading(column);
        let key = table.key(
            crate::source::formula::unescape_formula(&heading.text),
            heading.is_typed,
        );
        if entries.zone(key, table.header_line)? != position {
            return Problem::error(
                ProblemKind::DuplicateId,
                format!("zone {key} heads two columns"),
            )
            .at(&table.file, table.header_line)
            .with_remedy("give each zone one column")
            .into();
        }
    }
    let (mut origins, mut lines) = (Ids::default(), Vec::new());
    let mut blanks = Blanks::default();
    table.for_each_row(&mut reader.problems, |cells| {
        let Some(key) = cells.id(Column(corner)) else {
            return Ok(());
        };
        if let Some(first) = origins.find(key) {
            cells.report_duplicate(None, "origin", key, lines[first]);
            return Ok(());
        }
        origins.add(key);
        lines.push(cells.line());
        cells.expect_width(width);
        let origin = entries.zone(key, cells.line())?;
        blanks.add(columns.len().saturating_sub(cells.width()), cells.line());
        for (destination, &column) in columns.iter().enumerate().take(cells.width()) {
            if let Some(trips) = blanks.trips(cells, column) {
                match is_transposed {
                    true => entries.push(destination, origin, trips)?,
                    false => entries.push(origin, destination, trips)?,
                }
            }
        }
        Ok(())
    })?;
    blanks.report(&entries, reader);
    let here = |problem: Problem| problem.in_file(&table.file);
    reader.report(here(Problem::assumption(
        ProblemKind::Zones,
        if is_transposed {
            "the matrix's rows are destinations, as its labels say"
        } else {
            "the matrix's rows are origins"
        },
    )));
    if has_totals {
        reader.report(here(Problem::note(
            ProblemKind::LeftOut,
            "a column of totals is left out",
        )));
    }
    if origins.len() < columns.len() {
        let (rows, columns) = (
            counted(origins.len(), "row"),
            counted(columns.len(), "column"),
        );
        let problem = Problem::warning(
            ProblemKind::CountMismatch,
            format!("the matrix has {columns}, but {rows}"),
        );
        reader.report(here(
            problem.with_remedy("check that the file is not cut off"),
        ));
    }
    Ok(entries)
}
