//! Reads demand from a table: long, with a row for each OD pair, or square.

use super::Entries;
use crate::{
    DemandKeys, Problem, ProblemKind,
    ids::{Ids, Key},
    number,
    problem::{Outcome, counted, shown},
    reader::{Document, Reader},
    sniff,
    table::{Column, Heading, Layout, Table, is_total, schema, several_sheets},
};

pub(super) fn read(document: &Document, reader: &mut Reader) -> Outcome<Entries> {
    let schema = &schema::DEMAND;
    if document.is_json() {
        return read_long(&Table::find(document, schema, reader)?, reader);
    }
    let mut layouts = Table::layouts(document, schema, reader)?;
    let is_long = |layout: &Layout| layout.best_row(schema, reader.options).1.0;
    let squares = layouts
        .iter()
        .enumerate()
        .filter_map(|(i, l)| Some((i, square_header(l)?)));
    let squares: Vec<(usize, usize)> = squares.collect();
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
        if let Some(&(layout, row)) = squares.first() {
            let layout = layouts.swap_remove(layout);
            let lacks_corner = lacks_corner(&layout, row);
            let mut table = layout.into_table(row);
            if lacks_corner {
                table.headings.insert(0, Heading::new(""));
            }
            return read_square(table, reader);
        }
        if let Some(line) = layouts.iter().find_map(starts_with_numbers) {
            let remedy = "add the header origin,destination,trips; or, for a matrix, put the zone \
                          ids along the top and down the side, and leave the corner blank";
            let problem = Problem::error(ProblemKind::Column, "the table has no header");
            return problem.at(&document.name, line).with_remedy(remedy).into();
        }
    }
    read_long(
        &Table::choose(layouts, &document.name, schema, reader)?,
        reader,
    )
}

fn read_long(table: &Table, reader: &mut Reader) -> Outcome<Entries> {
    let ends = [
        table.require(schema::ORIGIN)?,
        table.require(schema::DESTINATION)?,
    ];
    let trips = table.require(schema::TRIPS)?;
    let mut entries = Entries::new(&table.file);
    let heading = &table.heading(ends[0]).key;
    if heading.contains("node") {
        entries.keyed_by = Some(DemandKeys::Node);
    } else if heading.contains("zone") || heading.contains("taz") {
        entries.keyed_by = Some(DemandKeys::Zone);
    }
    if table.headings.iter().any(|heading| heading.key == "linkid") {
        let problem = sniff::wrong_file(&table.file, "a table of links", schema::DEMAND.what);
        return problem
            .with_remedy("give trips between zones, not flows on links")
            .into();
    }
    let is_unread = |&column: &Column| column != trips && !ends.contains(&column);
    let unread = (0..table.headings.len()).map(Column).filter(is_unread);
    entries.unread_columns = unread
        .map(|column| table.heading(column).text.clone())
        .filter(|name| !name.is_empty())
        .collect();
    if !entries.unread_columns.is_empty() {
        let cause = format!(
            "the trips are the column {} alone",
            shown(&table.heading(trips).text)
        );
        let problem = Problem::assumption(ProblemKind::Column, cause).in_file(&table.file);
        reader.report(problem.with_remedy("--matrix NAME reads another column"));
    }
    table.for_each_row(&mut reader.problems, |cells| {
        let ends = ends.map(|column| cells.id(column));
        let trips = cells.needed_amount(trips, "write 0 for no trips");
        if let ([Some(origin), Some(destination)], Some(trips)) = (ends, trips.filter(|&t| t > 0.0))
        {
            let origin = entries.zone(origin, cells.line())?;
            let destination = entries.zone(destination, cells.line())?;
            entries.push(origin, destination, trips)?;
        }
        Ok(())
    })?;
    Ok(entries)
}

fn is_number(heading: &Heading) -> bool {
    number::readings(&heading.text) != (None, None)
}

fn filled(headings: &[Heading]) -> &[Heading] {
    let end = headings
        .iter()
        .rposition(|heading| !heading.text.is_empty());
    &headings[..end.map_or(0, |last| last + 1)]
}

fn starts_with_numbers(layout: &Layout) -> Option<usize> {
    let row = layout.opening.first()?;
    let cells = filled(&row.headings);
    (cells.len() >= 3 && cells.iter().all(is_number)).then_some(row.line)
}

/// R and some others write no cell above the column of origins.
fn lacks_corner(layout: &Layout, row: usize) -> bool {
    let (header, next) = (
        &layout.opening[row].headings,
        &layout.opening[row + 1].headings,
    );
    filled(next).len() == filled(header).len() + 1
        && Key::of(&header[0].text) == Key::of(&next[0].text)
}

/// The opening row that holds a matrix's destinations.
pub(crate) fn square_header(layout: &Layout) -> Option<usize> {
    let is_header = |row: usize| {
        let (header, next) = (
            filled(&layout.opening[row].headings),
            &layout.opening[row + 1].headings,
        );
        let corner = next.iter().position(|cell| !cell.text.is_empty())?;
        let origin = &next[corner];
        let zones = header
            .get(corner + 1..)
            .filter(|zones| zones.len() >= 2 || lacks_corner(layout, row))?;
        let is_amount = |cell: &Heading| cell.text.is_empty() || is_number(cell);
        let is_destination = |zone: &Heading| Key::of(&zone.text) == Key::of(&origin.text);
        let is_numbered =
            is_number(origin) && zones.iter().all(|z| is_number(z) || is_total(&z.text));
        let has_labels = !is_number(&header[corner])
            && zones.iter().all(|zone| !zone.text.is_empty())
            && (is_numbered || zones.iter().any(is_destination));
        Some(next[corner + 1..].iter().any(is_amount) && (has_labels || lacks_corner(layout, row)))
    };
    // Below a row of numbers there is only data.
    let is_data = |row: usize| starts_with_id_and_numbers(&layout.opening[row].headings);
    let rows = 0..layout.opening.len().checked_sub(1)?;
    rows.take_while(|&row| row == 0 || !is_data(row - 1))
        .find(|&row| is_header(row) == Some(true))
}

fn starts_with_id_and_numbers(cells: &[Heading]) -> bool {
    cells.iter().filter(|cell| is_number(cell)).count() >= 2
}

/// Whether the corner names the rows as destinations, as `to\from` does.
fn is_transposed(table: &Table, corner: usize) -> Outcome<bool> {
    let label = table
        .headings
        .get(corner)
        .map_or(String::new(), |heading| heading.text.to_lowercase());
    let mut sides = label
        .split(|c: char| !c.is_alphabetic())
        .filter_map(|word| match word {
            "to" | "d" | "dest" | "destination" | "destinations" => Some(true),
            "from" | "o" | "orig" | "origin" | "origins" => Some(false),
            _ => None,
        });
    match (sides.next(), sides.next()) {
        (Some(true), Some(false)) => Ok(true),
        (Some(true), _) => {
            let cause = format!(
                "the corner, `{}`, may name the rows or the columns",
                shown(&label)
            );
            Problem::error(ProblemKind::Ambiguous, cause)
                .at(&table.file, table.header_line)
                .with_remedy("write from/to there if the rows are origins, or else to/from")
                .into()
        }
        _ => Ok(false),
    }
}

fn read_square(mut table: Table, reader: &mut Reader) -> Outcome<Entries> {
    let width = filled(&table.headings).len();
    let corner = table.first_filled_column();
    let is_transposed = is_transposed(&table, corner)?;
    let mut has_totals = false;
    let columns = (corner + 1..width).map(Column).filter(|&column| {
        let is_total = is_total(&table.heading(column).text);
        has_totals |= is_total;
        !is_total
    });
    let columns: Vec<Column> = columns.collect();
    table.settle_decimal_mark(&columns, reader)?;
    let mut entries = Entries::new(&table.file);
    for (position, &column) in columns.iter().enumerate() {
        let heading = table.heading(column);
        let key = table.key(crate::unescape_formula(&heading.text), heading.is_typed);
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
        for (destination, &column) in columns.iter().enumerate().take(cells.width()) {
            if let Some(trips) = cells.amount(column).filter(|&trips| trips > 0.0) {
                match is_transposed {
                    true => entries.push(destination, origin, trips)?,
                    false => entries.push(origin, destination, trips)?,
                }
            }
        }
        Ok(())
    })?;
    let here = |problem: Problem| problem.in_file(&table.file);
    reader.report(here(Problem::assumption(
        ProblemKind::Zones,
        if is_transposed {
            "the matrix's rows are destinations, as its corner says"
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
