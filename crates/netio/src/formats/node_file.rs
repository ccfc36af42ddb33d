//! Reads the file of coordinates that may go with a network.

use rustc_hash::FxHashMap;
use truckway_core::Point;

use crate::{
    draft::{
        network::{Draft, DraftLink},
        node_table::{self, Role},
    },
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind},
        reader::{Content, Document, Reader},
    },
    table::{Body, Heading, Table, schema, shape},
};

/// Reads a file of coordinates: a node table, or lines with the ids of their ends.
pub(crate) fn read(source: &Source, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    let document = reader.open(source)?;
    let table = match Table::find(
        &document,
        &schema::LINK_SHAPES,
        &mut Reader::new(reader.options),
    ) {
        Ok(table) if !document.has_sheets() && table.column(schema::FROM_NODE).is_some() => table,
        _ => {
            let table = match headerless_nodes(&document) {
                Some(table) => table.bind(&schema::NODES, reader)?,
                None => Table::find(&document, &schema::NODES, reader)?,
            };
            return node_table::read(&table, Role::Describes, draft, reader);
        }
    };
    let ends = [
        table.require(schema::FROM_NODE)?,
        table.require(schema::TO_NODE)?,
    ];
    let mut shapes = FxHashMap::default();
    table.for_each_row(&mut reader.problems, |cells| {
        let ends = ends.map(|end| draft.nodes.ids.find(cells.id(end)?));
        if let [Some(from), Some(to)] = ends {
            shapes.insert(
                (from, to),
                shape::in_cell(cells, table.column(schema::GEOMETRY)),
            );
        }
        Ok(())
    })?;
    if shapes.is_empty() {
        return Problem::error(
            ProblemKind::UnknownId,
            "none of these lines is in the network",
        )
        .in_file(&table.file)
        .with_remedy("check that the file belongs to this network")
        .into();
    }
    draft.crs = table.crs.clone().or(draft.crs.take());
    let shape_of = |link: &DraftLink| {
        let (from, to) = (link.from.index(), link.to.index());
        let reversed = || Some(shapes.get(&(to, from))?.iter().rev().copied().collect());
        let shape: Option<Vec<Point>> = shapes.get(&(from, to)).cloned().or_else(reversed);
        shape.filter(|shape| shape.len() > 1).unwrap_or_default()
    };
    draft.shapes = draft.links.iter().map(shape_of).collect();
    read_points(&document, draft, reader)
}

/// Reads the points among a GeoJSON file's lines as nodes, if they have the ids of some.
pub(super) fn read_points(
    document: &Document,
    draft: &mut Draft,
    reader: &mut Reader,
) -> Outcome<()> {
    let has_points = matches!(&document.content, Content::Text(text) if document.is_json() && text.contains("Point\""));
    if !has_points || reader.problems.has_errors() {
        return Ok(());
    }
    let Ok(table) = Table::find(document, &schema::NODES, &mut Reader::new(reader.options)) else {
        return Ok(());
    };
    // A plain `id` may as well number signals or counting sites.
    let names_nodes = |id| {
        table.heading(id).key.contains("node")
            || reader.options.columns.nodes.contains_key("node_id")
    };
    match table.column(schema::NODE_ID).is_some_and(names_nodes)
        || table.column(schema::ZONE_ID).is_some()
    {
        true => node_table::read(&table, Role::Describes, draft, reader),
        false => Ok(()),
    }
}

/// Some published TNTP node files have no header, and start with a row of node, x and y.
fn headerless_nodes(document: &Document) -> Option<Table<'_>> {
    let Content::Text(text) = &document.content else {
        return None;
    };
    let row = text.trim_start().split([';', '\n']).next()?;
    let is_number: Vec<bool> = row
        .split_whitespace()
        .take(4)
        .map(|word| word.parse::<f64>().is_ok())
        .collect();
    let headings = ["node", "x", "y"].map(Heading::new).to_vec();
    (is_number == [true; 3]).then(|| Table::new(&document.name, headings, 0, Body::Spaced { text }))
}
