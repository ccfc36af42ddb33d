//! The layers that go with a layer of links, in a GeoPackage or a folder of shapefiles.

use crate::{
    draft::{
        network::Draft,
        node_table::{self, Role},
        turns,
    },
    source::{problem::Outcome, reader::Reader},
    table::{
        layers::Layers,
        schema::{self, Schema},
    },
};

pub(super) fn read(layers: &Layers, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    if layers.len() == 1 || reader.problems.has_errors() {
        return Ok(());
    }
    let table = |schema: &Schema, reader: &mut Reader| match layers.find(schema, reader.options)? {
        Some(layer) if !reader.options.ignores(&layer.name) => layers
            .read(layer, schema, reader)?
            .bind(schema, reader)
            .map(Some),
        _ => Ok(None),
    };
    if let Some(nodes) = table(&schema::NODES, reader)? {
        node_table::read(&nodes, Role::Describes, draft, reader)?;
    }
    for schema in [&schema::MOVEMENTS, &schema::TURNS] {
        if let Some(table) = table(schema, reader)? {
            turns::read(&table, draft, reader)?;
        }
    }
    Ok(())
}
