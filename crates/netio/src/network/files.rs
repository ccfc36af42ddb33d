//! Finds and reads the tables of a network: one file, a GMNS folder, or a workbook's sheets.

use super::{Dialect, Draft, links, nodes, shape::Library, uses::Uses};
use crate::{
    Problem, ProblemKind, Source, Sources,
    problem::{Outcome, listed, shown},
    reader::{Content, Document, Reader},
    sniff::{self, TextFormat},
    table::{
        Table,
        schema::{self, Schema},
    },
    tntp::network::NetworkFile,
    workbook::Workbook,
};

/// Where the tables that accompany a link table are.
enum Companions<'a> {
    Folder(Source),
    Sheets(&'a Document, Vec<String>),
    None,
}

impl Companions<'_> {
    /// Reads a table if it is there. A fault in it is reported, and does not stop the others.
    fn read<T>(
        &self,
        schema: &Schema,
        reader: &mut Reader,
        read: impl FnOnce(&Table, &mut Reader) -> Outcome<T>,
    ) -> Option<T> {
        let opened;
        let document = match self {
            Self::Folder(folder) => {
                let outcome = reader.open(&table_in(folder, schema)?);
                opened = reader.problems.keep(outcome)?;
                &opened
            }
            Self::Sheets(document, sheets) => {
                let is_named = sheets.iter().any(|sheet| schema.is_called(sheet));
                (is_named || schema.sheet(reader.options).is_some()).then_some(*document)?
            }
            Self::None => return None,
        };
        let outcome = Table::find(document, schema, reader).and_then(|mut table| {
            table.nan_is_blank = true;
            read(&table, reader)
        });
        reader.problems.keep(outcome)
    }
}

fn table_in(folder: &Source, schema: &Schema) -> Option<Source> {
    schema.stems.iter().find_map(|stem| folder.table(stem))
}

pub(super) fn read(sources: &Sources, reader: &mut Reader) -> Outcome<Draft> {
    let (link_source, folder) = link_table(&sources.network)?;
    let document = reader.open(&link_source)?;
    let companions = match (folder, &document.content) {
        (Some(folder), _) => Companions::Folder(folder),
        (None, Content::Workbook(bytes)) => {
            Companions::Sheets(&document, Workbook::open(&document.name, bytes)?.sheets())
        }
        _ => Companions::None,
    };
    let mut draft = Draft::default();
    let mut first_thru_node = reader.options.first_thru_node;
    match &document.content {
        Content::Text(text) if sniff::text_format(text) == TextFormat::TntpNetwork => {
            let file = NetworkFile::open(&document.name, text, reader)?;
            draft.dialect = Dialect::Tntp;
            let (shapes, uses) = (Library::default(), Uses::default());
            let rows = links::read(&file.table, &shapes, &uses, &mut draft, reader)?;
            if !reader.problems.has_errors() {
                file.compare_counts(rows, draft.nodes.ids.len(), reader);
            }
            first_thru_node = first_thru_node.or(file.first_thru_node);
        }
        _ => read_tables(&document, &companions, &mut draft, reader)?,
    }
    if let Some(source) = &sources.nodes {
        let outcome = nodes::read_extra(source, &mut draft, reader);
        reader.problems.keep(outcome);
    }
    nodes::settle(&mut draft, first_thru_node, reader);
    Ok(draft)
}

/// The GMNS folder that a file stands for: `link.csv` does, beside a `node.csv`.
pub(crate) fn folder_of(file: &Source) -> Option<Source> {
    let is_this = |table: Source| table.file_name() == file.file_name();
    file.parent().filter(|folder| {
        file.file_name().starts_with("link")
            && table_in(folder, &schema::LINKS).is_some_and(is_this)
            && table_in(folder, &schema::NODES).is_some()
    })
}

/// The link table, and the folder that it is part of.
fn link_table(network: &Source) -> Outcome<(Source, Option<Source>)> {
    if !network.is_folder() {
        return Ok((network.clone(), folder_of(network)));
    }
    if let Some(links) = table_in(network, &schema::LINKS) {
        return Ok((links, Some(network.clone())));
    }
    let files = network.files();
    let names = listed(files.iter().map(Source::file_name));
    let holds = if files.is_empty() { "nothing" } else { &names };
    let cause = format!("this folder has no link.csv; it holds {holds}");
    let remedy = match files.iter().find(|file| file.file_name().contains("_net")) {
        Some(file) => format!("name the network file itself: {}", file.name()),
        None => "give a GMNS folder, or name the network file itself".to_owned(),
    };
    let problem = Problem::error(ProblemKind::WrongFile, cause);
    problem.in_file(&network.name()).with_remedy(remedy).into()
}

fn read_tables(
    document: &Document,
    companions: &Companions,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let mut table = Table::find(document, &schema::LINKS, reader)?;
    let has = |key: &str| table.headings.iter().any(|heading| heading.key == key);
    let has_gmns_columns = has("fromnodeid") && (has("freespeed") || has("directed"));
    if has_gmns_columns || (has("fromnodeid") && matches!(companions, Companions::Folder(_))) {
        draft.dialect = Dialect::Gmns;
        table.nan_is_blank = true;
    }
    draft.crs.clone_from(&table.crs);
    companions.read(&schema::CONFIG, reader, |config, reader| {
        read_config(config, draft, reader)
    });
    let shapes = table.column(schema::GEOMETRY_ID);
    let shapes = shapes.and_then(|_| companions.read(&schema::SHAPES, reader, Library::read));
    let uses = companions.read(&schema::USE_GROUPS, reader, Uses::read);
    let listed_in = companions.read(&schema::NODES, reader, |table, reader| {
        nodes::read(table, nodes::Role::Defines, draft, reader)?;
        Ok(table.file.clone())
    });
    if listed_in.is_some() && draft.nodes.zones.len() == 0 {
        companions.read(&schema::ZONES, reader, |table, reader| {
            draft.nodes.read_zones(table, reader)
        });
    }
    draft.nodes.listed_in = listed_in;
    let (shapes, uses) = (shapes.unwrap_or_default(), uses.unwrap_or_default());
    links::read(&table, &shapes, &uses, draft, reader).map(drop)
}

fn read_config(table: &Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let options = reader.options;
    let mut rows = 0;
    table.for_each_row(&mut reader.problems, |cells| {
        rows += 1;
        if rows > 1 {
            let problem = Problem::error(ProblemKind::Syntax, "there is more than one row");
            cells.report(None, problem.with_remedy("keep the row of this network"));
            return Ok(());
        }
        let mut unit = |field, is_known: fn(&str) -> bool, is_overruled: bool, flag: &str| {
            let column = table.column(field);
            let text = cells.text(column);
            if !(is_overruled || cells.is_blank(column) || is_known(text)) {
                let cause = format!("`{}` is not a known unit", shown(text));
                let remedy = format!("give the unit with {flag}");
                cells.report(
                    column,
                    Problem::error(ProblemKind::Units, cause).with_remedy(remedy),
                );
            }
            text
        };
        let is_length = |text: &str| text.parse::<crate::LengthUnit>().is_ok();
        let is_speed = |text: &str| text.parse::<crate::SpeedUnit>().is_ok();
        let length = unit(
            schema::LONG_LENGTH,
            is_length,
            options.length_unit.is_some(),
            "--length-unit",
        );
        let speed = unit(
            schema::SPEED_UNIT,
            is_speed,
            options.speed_unit.is_some(),
            "--speed-unit",
        );
        draft.stated.length = length.parse().ok();
        draft.stated.speed = speed.parse().ok();
        if draft.stated.length.is_some() {
            draft.stated.length_place = (table.file.clone(), cells.line());
        }
        let crs = table.column(schema::CRS);
        if !cells.is_blank(crs) {
            draft.crs = Some(cells.text(crs).to_owned());
        }
        Ok(())
    })
}
