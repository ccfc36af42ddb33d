//! A link table, alone or with the other tables of the General Modeling Network Specification.

mod config;
pub(super) mod folder;

use folder::Companions;

use crate::{
    draft::{
        links,
        network::{Dialect, Draft},
        node_table::{self, Role},
        shapes::ShapeLibrary,
        uses::Uses,
    },
    source::{
        input::Source,
        problem::Outcome,
        reader::{Content, Document, Reader},
    },
    table::{Table, schema, workbook::Workbook},
};

/// Reads a link table with the tables of its folder or workbook.
pub(super) fn read(
    document: &Document,
    folder: Option<Source>,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let companions = match (folder, &document.content) {
        (Some(folder), _) => Companions::Folder(folder),
        (None, Content::Workbook(bytes)) => {
            Companions::Sheets(document, Workbook::open(&document.name, bytes)?.sheets())
        }
        _ => Companions::None,
    };
    let mut table = Table::find(document, &schema::LINKS, reader)?;
    let has = |key: &str| table.headings.iter().any(|heading| heading.key == key);
    let has_gmns_columns = has("fromnodeid") && (has("freespeed") || has("directed"));
    if has_gmns_columns || (has("fromnodeid") && matches!(companions, Companions::Folder(_))) {
        draft.dialect = Dialect::Gmns;
        table.nan_is_blank = true;
    }
    draft.crs.clone_from(&table.crs);
    companions.read(&schema::CONFIG, reader, |config, reader| {
        config::read(config, draft, reader)
    });
    let shapes = table.column(schema::GEOMETRY_ID);
    let shapes = shapes.and_then(|_| companions.read(&schema::SHAPES, reader, ShapeLibrary::read));
    let uses = companions.read(&schema::USE_GROUPS, reader, Uses::read);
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
    (draft.shape_library, draft.uses) = (shapes.unwrap_or_default(), uses.unwrap_or_default());
    links::read(&mut table, draft, reader).map(drop)
}
