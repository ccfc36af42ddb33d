//! The layers that go with a layer of links, in a GeoPackage or a folder of shapefiles.

use crate::{
    draft::{
        network::Draft,
        node_table::{self, Role},
    },
    source::{problem::Outcome, reader::Reader},
    table::{layers::Layers, schema},
};

pub(super) fn read(layers: &Layers, draft: &mut Draft, reader: &mut Reader) -> Outcome<()> {
    if let Some(layer) = layers.find(&schema::NODES, reader.options)? {
        let nodes = layers.read(layer, &schema::NODES, reader)?;
        node_table::read(
            &nodes.bind(&schema::NODES, reader)?,
            Role::Describes,
            draft,
            reader,
        )?;
    }
    Ok(())
}
