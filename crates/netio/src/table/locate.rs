//! Finds a table in a file: its sheet, its separator and its header row.

use super::{
    frame::Table,
    geojson,
    heading::{self, Heading},
    layers::Layers,
    layout::Layout,
    rows::Body,
    schema::{self, Schema},
    square::Square,
    workbook::Workbook,
};
use crate::{
    settings::options::ReadOptions,
    source::{
        foreign,
        problem::{Outcome, Problem, ProblemKind, listed, shown},
        reader::{Content, Document, Reader},
        sniff::{self, TextFormat},
    },
};

impl<'a> Table<'a> {
    /// The table of a kind in a file, with its columns bound.
    pub(crate) fn find(
        document: &'a Document,
        schema: &Schema,
        reader: &mut Reader,
    ) -> Outcome<Self> {
        if let Content::Text(text) = &document.content
            && document.is_json()
        {
            return geojson::table(&document.name, text, schema, reader)?.bind(schema, reader);
        }
        let layouts = Self::layouts(document, schema, reader)?;
        Self::choose(layouts, &document.name, schema, reader)
    }

    /// A text under each separator, or the sheets of a workbook that may hold a kind of table.
    pub(crate) fn layouts(
        document: &'a Document,
        schema: &Schema,
        reader: &mut Reader,
    ) -> Outcome<Vec<Layout<'a>>> {
        let file = &document.name;
        if let Some(problem) = not_a_table(document, schema.what) {
            return problem.into();
        }
        match &document.content {
            Content::Text(text) => {
                let delimited = b",\t;|".map(|delimiter| Body::Delimited { text, delimiter });
                let bodies = delimited.into_iter().chain([Body::Spaced { text }]);
                bodies
                    .map(|body| Layout::new(file.clone(), None, body))
                    .collect()
            }
            Content::Files(_) | Content::Database(_) => {
                let table = Layers::of(document, reader)?.table(schema, reader)?;
                Ok(vec![Layout::of(table)])
            }
            Content::Workbook(bytes) | Content::Hdf5(bytes) | Content::Aem(bytes) => {
                let mut workbook = Workbook::open(file, bytes)?;
                let sheets = workbook.sheets_for(schema, reader.options)?;
                let hidden = workbook.hidden_sheets().into_iter();
                let mut layout = |sheet: String| {
                    let body = Body::Stored(workbook.grid(&sheet)?);
                    Layout::new(
                        format!("{file}, sheet {}", shown(&sheet)),
                        Some(sheet),
                        body,
                    )
                };
                let fits = |layout: &Layout| {
                    layout.best_row(schema, reader.options).1.0
                        || (schema.key == schema::DEMAND.key && Square::find(layout).is_some())
                };
                let hidden = hidden.filter(|_| schema.sheet(reader.options).is_none());
                let hidden = hidden.filter_map(|sheet| layout(sheet).ok()).filter(fits);
                let hidden = listed(hidden.filter_map(|layout| layout.sheet));
                if !hidden.is_empty() {
                    let cause = format!(
                        "hidden sheets are not read, though these could be {}: {hidden}",
                        schema.what
                    );
                    let problem = Problem::note(ProblemKind::LeftOut, cause).in_file(file);
                    reader.report(
                        problem.with_remedy("to read one, name it under [sheets] in a study file"),
                    );
                }
                sheets.into_iter().map(layout).collect()
            }
        }
    }

    /// The layout whose header fits a schema best.
    pub(crate) fn choose(
        mut layouts: Vec<Layout<'a>>,
        file: &str,
        schema: &Schema,
        reader: &mut Reader,
    ) -> Outcome<Self> {
        let rows: Vec<_> = layouts
            .iter()
            .map(|l| l.best_row(schema, reader.options))
            .collect();
        let earliest_best = rows
            .iter()
            .enumerate()
            .rev()
            .max_by_key(|(_, (_, fit))| *fit);
        // Two columns of node ids alone are as likely the start of another kind of table.
        let is_other = |count: usize| {
            count == 2
                && schema.key == schema::LINKS.key
                && other_table(&layouts, schema, reader.options).is_some()
        };
        let earliest_best = earliest_best.filter(|(_, (_, (_, count)))| !is_other(*count));
        let Some((best, &(row, (true, _)))) = earliest_best else {
            return no_header(&layouts, file, schema, reader.options).into();
        };
        let is_rival =
            |&(_, (fits, count)): &(usize, (bool, usize))| fits && count >= rows[best].1.1.min(4);
        let rivals = layouts.iter().zip(&rows).filter(|(_, row)| is_rival(row));
        let rivals: Vec<&String> = rivals.filter_map(|(l, _)| l.sheet.as_ref()).collect();
        if rivals.len() > 1 {
            return several_sheets(file, &rivals, schema).into();
        }
        let layout = layouts.swap_remove(best);
        layout.check_spaced_width(row)?;
        let mut table = layout.into_table(row);
        table.prefer_blanks_to_ragged_tabs();
        table.bind(schema, reader)
    }

    /// TNTP node and flow files separate values by any number of tabs, and may end rows with `;`.
    fn prefer_blanks_to_ragged_tabs(&mut self) {
        let Body::Delimited {
            text,
            delimiter: b'\t',
        } = self.body
        else {
            return;
        };
        let mut rows = text.lines().skip(self.header_line).map(str::trim_end);
        let is_word = |heading: &Heading| !heading.text.contains(' ');
        if rows
            .find(|row| !row.is_empty())
            .is_some_and(|row| row.ends_with(';'))
            && self.headings.iter().all(is_word)
        {
            self.headings
                .retain(|h| !matches!(h.text.as_str(), "" | ";" | "~"));
            self.body = Body::Spaced { text };
        }
    }
}

pub(crate) fn several_sheets(file: &str, sheets: &[&String], schema: &Schema) -> Problem {
    let cause = format!(
        "several sheets could be {}: {}",
        schema.what,
        listed(sheets)
    );
    let remedy = format!(
        "choose one with `{} = \"NAME\"` under [sheets] in a study file",
        schema.key
    );
    Problem::error(ProblemKind::Ambiguous, cause)
        .in_file(file)
        .with_remedy(remedy)
}

/// The kind of table that a file clearly is instead, and the flag that takes it.
fn other_table(
    layouts: &[Layout],
    wanted: &Schema,
    options: &ReadOptions,
) -> Option<(&'static str, &'static str)> {
    let fit = |other: &Schema| {
        let fits = layouts
            .iter()
            .map(|layout| layout.best_row(other, options).1);
        fits.max().unwrap_or_default()
    };
    // Of equal fits, the last wins.
    let others = [schema::NODES, schema::LINKS, schema::DEMAND, schema::TASKS];
    let others = others.into_iter().filter(|other| other.key != wanted.key);
    let best = others
        .max_by_key(fit)
        .filter(|other| fit(other) >= (true, 3));
    let other = best.map(|other| (other.what, other.flag));
    let is_matrix = || layouts.iter().any(|layout| Square::find(layout).is_some());
    other.or_else(|| is_matrix().then_some(("a demand matrix", schema::DEMAND.flag)))
}

/// Says what the file is instead, or else which columns it lacks.
fn no_header(layouts: &[Layout], file: &str, wanted: &Schema, options: &ReadOptions) -> Problem {
    let fit = |layout: &Layout, schema: &Schema| layout.best_row(schema, options).1;
    let nearest = layouts.iter().rev().max_by_key(|layout| {
        let width = layout.opening.first().map_or(0, |row| row.headings.len());
        let is_spaced = matches!(layout.body, Body::Spaced { .. });
        (fit(layout, wanted), width > 1 && !is_spaced, width)
    });
    let Some(nearest) = nearest.filter(|layout| !layout.opening.is_empty()) else {
        return Problem::error(ProblemKind::Unreadable, "there are no rows")
            .in_file(file)
            .with_remedy(format!("give {}", wanted.what));
    };
    if let Some((what, flag)) = other_table(layouts, wanted, options) {
        return sniff::wrong_file(file, what, wanted.what)
            .with_remedy(format!("give it as {flag}"));
    }
    let (row, (_, count)) = nearest.best_row(wanted, options);
    let widest = || {
        nearest
            .opening
            .iter()
            .rev()
            .max_by_key(|row| row.headings.len())
    };
    let row = if count > 0 {
        nearest.opening.get(row)
    } else {
        widest()
    };
    let (line, headings) = row.map_or((0, &[][..]), |row| (row.line, &row.headings));
    let renamed = wanted.renamed(options);
    let found = heading::candidates(headings, wanted, &renamed);
    let needed = if wanted.telling.is_empty() {
        wanted.fields
    } else {
        wanted.telling
    };
    let absent = needed
        .iter()
        .filter(|field| found.iter().all(|(f, _)| f.name != field.name));
    let name = |field: &&schema::Field| renamed.get(field.name).map_or(field.name, String::as_str);
    let names: Vec<&str> = absent.map(name).collect();
    let problem = heading::missing(headings, &names.join(" or ")).at(&nearest.file, line);
    match names == [schema::TRIPS.name] {
        true => problem.with_remedy("name the column of trips with --matrix NAME"),
        false => problem,
    }
}

/// The error for a file that is recognisably not a table, where `wanted` was expected.
fn not_a_table(document: &Document, wanted: &str) -> Option<Problem> {
    let (found, remedy) = match &document.content {
        Content::Workbook(_) | Content::Files(_) | Content::Database(_) => return None,
        Content::Aem(_) => ("an AequilibraE matrix", "give it as --demand"),
        Content::Hdf5(_) => ("an OMX or other HDF5 file", "give it as --demand"),
        Content::Text(text) => match sniff::text_format(text) {
            TextFormat::Table | TextFormat::Json => return None,
            TextFormat::TntpNetwork => ("a TNTP network file", "give it as --network"),
            TextFormat::TntpTrips => ("a TNTP trips file", "give it as --demand"),
            TextFormat::Markup => foreign::markup(text),
        },
    };
    Some(sniff::wrong_file(&document.name, found, wanted).with_remedy(remedy))
}
