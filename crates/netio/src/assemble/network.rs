//! Takes a network from its draft to `core`'s.

use truckway_core::{Demand, Geometry, NetworkBuilder};

use super::{
    attributes, coordinates,
    inputs::{Inputs, Places},
    lanes, nodes,
    sources::Sources,
    units,
};
use crate::{
    draft::network::Draft,
    formats::{self, node_file},
    source::{
        problem::{Outcome, Problem, ProblemKind, Problems},
        reader::Reader,
    },
};

pub(super) fn read(sources: &Sources, reader: &mut Reader) -> Outcome<Draft> {
    let mut draft = Draft::default();
    formats::read_network(&sources.network, &mut draft, reader)?;
    if let Some(source) = &sources.nodes {
        let outcome = node_file::read(source, &mut draft, reader);
        reader.problems.keep(outcome);
    }
    nodes::settle(&mut draft, reader);
    coordinates::settle(&mut draft, reader);
    units::settle(&mut draft, reader);
    if let Some(source) = &sources.link_attributes {
        let outcome = attributes::read(source, &mut draft, reader);
        reader.problems.keep(outcome);
    }
    attributes::apply_lists(&mut draft, reader);
    draft.settled = lanes::settle(&draft, reader);
    Ok(draft)
}

pub(super) fn finish(mut draft: Draft) -> Outcome<Inputs> {
    let count = draft.settled.len();
    let mut builder = NetworkBuilder::default();
    let added = std::mem::take(&mut draft.connector_names);
    let names = draft.links.iter().map(|link| draft.link_name(link));
    for (name, link) in names.chain(added).zip(&draft.settled) {
        builder.add_link(name, *link);
    }
    for (name, facts) in draft.nodes.ids.names().zip(&draft.nodes.facts) {
        let node = builder.add_node(name);
        builder.set_through(node, !facts.is_centroid);
    }
    let network = builder.build().map_err(|error| {
        Problem::error(ProblemKind::InvalidValue, error.to_string())
            .in_file(&draft.file)
            .with_remedy("check the link's values and their units")
    })?;
    let geometry = draft.system.map(|system| {
        let positions = draft.nodes.facts.iter().map(|node| node.position);
        let mut geometry = Geometry::new(system, positions.collect(), 0);
        geometry.shapes = draft.shapes;
        geometry.shapes.resize(count, Vec::new());
        geometry
    });
    let has_names = draft.street_names.iter().any(|name| !name.is_empty());
    draft
        .street_names
        .resize(if has_names { count } else { 0 }, String::new());
    Ok(Inputs {
        network,
        demand: Demand::default(),
        trips: None,
        tasks: Vec::new(),
        geometry,
        street_names: draft.street_names,
        units: draft.units,
        files: Vec::new(),
        problems: Problems::default(),
        places: Places {
            network_file: draft.file,
            link_lines: draft.links.iter().map(|link| link.line).collect(),
            has_own_lanes: draft
                .links
                .iter()
                .map(|link| link.lanes.is_some())
                .collect(),
            ..Places::default()
        },
    })
}
