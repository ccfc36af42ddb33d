//! A link table, alone or with the other tables of the General Modeling Network Specification.

mod config;
pub(super) mod folder;
mod taplite;

use folder::Companions;

use crate::{
    draft::{
        classes::ClassSource,
        links,
        network::{Dialect, Draft},
        node_table::{self, Role},
        shapes::ShapeLibrary,
        turns,
    },
    settings::{choices::LengthUnit, options::ReadOptions},
    source::{
        input::Source,
        limits,
        problem::Outcome,
        reader::{Content, Document, Reader},
    },
    table::{
        Table,
        schema::{self, Schema},
        workbook::Workbook,
    },
};

/// The tables that describe the network.
#[rustfmt::skip]
const TABLES: [Schema; 10] = [
    schema::LINKS, schema::NODES, schema::CONFIG, schema::SHAPES, schema::USE_GROUPS, schema::ZONES,
    schema::USE_DEFINITIONS, schema::MOVEMENTS, schema::SETTINGS, schema::MODE_TYPES,
];

/// Reads a link table with the tables of its folder or workbook.
pub(super) fn read(
    document: &Document,
    folder: Option<Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    draft.folder.clone_from(&folder);
    let companions = match (folder.clone(), &document.content) {
        (Some(folder), _) => Companions::Folder(folder),
        (None, Content::Workbook(bytes)) => {
            Companions::Sheets(document, Workbook::open(&document.name, bytes)?.sheets())
        }
        _ => Companions::None,
    };
    let mut table = Table::find(document, &schema::LINKS, reader)?;
    let has = |key: &str| table.headings.iter().any(|heading| heading.key == key);
    let is_gmns = has("fromnodeid")
        && (has("freespeed") || has("directed") || has("vdfplf") || folder.is_some());
    if has("vdflength") && has("length") {
        draft.stated.length = Some(LengthUnit::Meter);
    }
    if is_gmns {
        draft.dialect = Dialect::Gmns;
        table.nan_is_blank = true;
    }
    draft.crs.clone_from(&table.crs);
    companions.read(&schema::CONFIG, reader, |config, reader| {
        config::read(config, draft, reader)
    });
    if table.column(schema::GEOMETRY_ID).is_some() {
        draft.shape_library = companions
            .read(&schema::SHAPES, reader, ShapeLibrary::read)
            .unwrap_or_default();
    }
    read_nodes(&companions, draft, reader);
    let settings = companions.read_if_fits(&schema::SETTINGS, reader, |table, reader| {
        taplite::read_settings(table, draft, reader)
    });
    let mode_types = companions.read_if_fits(&schema::MODE_TYPES, reader, |table, reader| {
        taplite::read_mode_types(table, folder.as_ref(), draft, reader)
    });
    if settings.is_some() || mode_types.is_some() || (is_gmns && taplite::has_own_columns(&table)) {
        // A GMNS folder with a column of this dialect still has its penalties in seconds.
        let is_taplite = settings.is_some()
            || mode_types.is_some()
            || table.column(schema::PEAK_FACTOR).is_some();
        draft.conventions.banning_penalty = is_taplite.then_some(taplite::BANNING_PENALTY);
        draft.conventions.has_part_lanes = is_taplite;
        draft.conventions.ids_may_repeat = is_taplite;
        if reader.options.first_thru_node.is_none() && draft.nodes.listed_in.is_some() {
            reader
                .problems
                .keep(taplite::settle_zones(settings.flatten(), draft));
        }
    }
    companions.read(&schema::USE_GROUPS, reader, |table, reader| {
        draft.uses.read_groups(table, reader)
    });
    companions.read_if_fits(&schema::USE_DEFINITIONS, reader, |table, reader| {
        read_use_definitions(table, draft, reader)
    });
    draft
        .demand
        .extend(folder.as_ref().and_then(|folder| folder.table("demand")));
    links::read(&mut table, draft, reader)?;
    if !reader.problems.has_errors() {
        companions.read(&schema::MOVEMENTS, reader, |table, reader| {
            turns::read(table, draft, reader)
        });
    }
    Ok(())
}

fn read_nodes(companions: &Companions, draft: &mut Draft, reader: &mut Reader) {
    let listed_in = companions.read(&schema::NODES, reader, |table, reader| {
        node_table::read(table, Role::Defines, draft, reader)?;
        Ok(table.file.clone())
    });
    if listed_in.is_some() && draft.nodes.zones.len() == 0 {
        companions.read(&schema::ZONES, reader, |table, reader| {
            draft.nodes.read_zones(table, reader)
        });
    }
    draft.nodes.listed_in = listed_in;
}

/// Gives each class that is named as a use that use's `pce`.
fn read_use_definitions(table: &Table, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    const MOST_USES: usize = 1_000;
    let (name, pce) = (table.require(schema::USE)?, table.column(schema::PCE));
    table.for_each_row(&mut reader.problems, |cells| {
        let mut class = ClassSource::new(cells.text(name));
        // Walking and parking have 0.
        class.pce = cells.amount(pce).filter(|&pce| pce > 0.0);
        draft.classes.define(class);
        limits::check(&table.file, "uses", draft.classes.defined.len(), MOST_USES)
    })
}

/// The files of a folder that reading its network may open.
pub(super) fn files(folder: &Source) -> Vec<Source> {
    let stems = TABLES.iter().flat_map(|schema| schema.stems);
    let mut files: Vec<Source> = stems.filter_map(|stem| folder.table(stem)).collect();
    let options = ReadOptions::default();
    let named = Companions::Folder(folder.clone()).read(
        &schema::MODE_TYPES,
        &mut Reader::new(&options),
        |table, _| Ok(taplite::demand_files(table, folder)),
    );
    files.extend(named.into_iter().flatten());
    files
}
