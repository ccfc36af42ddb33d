//! Takes a network from its draft to `core`'s.

use truckway_core::{Demand, Geometry, LinkId, NetworkBuilder, VehicleClass};

use super::{
    attributes, coordinates,
    inputs::{Inputs, Places},
    nodes,
    sources::Sources,
    turns, units,
};
use crate::{
    draft::{
        self,
        functions::Functions,
        link_types::LinkTypes,
        network::{Draft, Extra},
    },
    formats::{self, node_file},
    settings::choices::Permission,
    source::{
        input::Source,
        problem::{Outcome, Problem, ProblemKind, Problems, shown},
        reader::Reader,
    },
    table::{
        Table,
        schema::{self, Schema},
    },
};

/// Reads all that describes the roads, and settles their nodes, coordinates and units.
pub(super) fn read(sources: &Sources, functions: Functions, reader: &mut Reader) -> Outcome<Draft> {
    let mut draft = Draft::default();
    draft.classes.list.clone_from(&sources.classes);
    draft.classes.has_given_demand = sources.has_common_demand();
    if let Some(source) = &sources.link_types {
        let read = |table: &Table, reader: &mut Reader| LinkTypes::read(table, &functions, reader);
        draft.link_types = Some(with_table(source, &schema::LINK_TYPES, reader, read)?);
    }
    draft.functions = functions;
    formats::read_network(&sources.network, &mut draft, reader)?;
    // Faults in the links would come back as faults of the turns between them.
    if let Some(source) = sources
        .turns
        .as_ref()
        .filter(|_| !reader.problems.has_errors())
    {
        let outcome = with_table(source, &schema::TURNS, reader, |table, reader| {
            draft::turns::read(table, &mut draft, reader)
        });
        reader.problems.keep(outcome);
    }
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
    if let Some(name) = &reader.options.compare
        && draft.extra(Extra::Compared).is_none()
        && !reader.problems.has_errors()
    {
        let cause = format!("there is no column {} to compare with", shown(name));
        let remedy = "name a column of the link table, or give counts with --link-attributes";
        reader.report(
            Problem::error(ProblemKind::Column, cause)
                .in_file(&draft.file)
                .with_remedy(remedy),
        );
    }
    Ok(draft)
}

fn with_table<T>(
    source: &Source,
    schema: &Schema,
    reader: &mut Reader,
    read: impl FnOnce(&Table, &mut Reader) -> Outcome<T>,
) -> Outcome<T> {
    let document = reader.open(source)?;
    read(&Table::find(&document, schema, reader)?, reader)
}

/// The inputs without demand or tasks. The classes get their own turns.
pub(super) fn finish(
    mut draft: Draft,
    classes: &mut [VehicleClass],
    reader: &mut Reader,
) -> Outcome<Inputs> {
    let count = draft.settled.len();
    let mut builder = builder(&mut draft, reader);
    turns::settle(&draft, &mut builder, classes, reader)?;
    let network = builder.build().map_err(|error| {
        Problem::error(ProblemKind::InvalidValue, error.to_string())
            .in_file(&draft.file)
            .with_remedy("check the link's values and their units")
    })?;
    let mut compared = draft.extra(Extra::Compared).unwrap_or_default().to_vec();
    compared.resize(if compared.is_empty() { 0 } else { count }, None);
    let lane_capacity = |position: usize| {
        let (row, link) = (&draft.links[position], &draft.settled[position]);
        let factor = row.capacity_factor * draft.capacity_factor(reader.options);
        Some((link.capacity / factor / row.lanes?.max(1.0)) as f32)
    };
    let places = Places {
        network_file: draft.file.clone(),
        link_rows: draft.links.iter().map(|link| link.row).collect(),
        lane_capacities: (0..draft.links.len()).map(lane_capacity).collect(),
        rows: draft.row_places,
        zones: Vec::new(),
    };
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
        periods: Vec::new(),
        has_classes: !draft.classes.list.is_empty(),
        zones: draft.zones,
        through_zones: draft.through_zones,
        toll_factor: None,
        distance_factor: None,
        compared,
        tasks: Vec::new(),
        geometry,
        street_names: draft.street_names,
        units: draft.units,
        files: Vec::new(),
        problems: Problems::default(),
        places,
    })
}

fn builder(draft: &mut Draft, reader: &Reader) -> NetworkBuilder {
    let mut builder = NetworkBuilder::default();
    let added = std::mem::take(&mut draft.connector_names);
    let names = draft.links.iter().map(|link| draft.link_name(link));
    for (name, link) in names.chain(added).zip(&draft.settled) {
        builder.add_link(name, *link);
    }
    for (position, link) in draft.links.iter().enumerate() {
        let function = draft.functions.get(link.delay.function);
        builder.set_delay_function(LinkId::new(position), function.clone());
    }
    let amounts = |extra| {
        let amounts = draft.extra(extra).unwrap_or_default().iter().enumerate();
        amounts.filter_map(|(position, amount)| Some((LinkId::new(position), (*amount)?)))
    };
    amounts(Extra::Preload).for_each(|(link, volume)| builder.set_preload(link, volume));
    amounts(Extra::LaneCost).for_each(|(link, cost)| builder.set_lane_cost(link, cost));
    let opens_zones = reader.options.through_zones == Some(Permission::Allowed);
    for (name, facts) in draft.nodes.ids.names().zip(&draft.nodes.facts) {
        let node = builder.add_node(name);
        if facts.is_centroid && opens_zones {
            builder.set_centroid(node);
        }
        // A path through an added centroid would cross its zone in no time.
        builder.set_through(node, !facts.is_centroid || (opens_zones && !facts.is_added));
    }
    builder
}
