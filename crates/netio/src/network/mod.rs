//! Reads a network in any format. All formats become one link table, which the steps here turn
//! into the model's links.

mod attributes;
mod columns;
mod coordinates;
mod direction;
mod files;
mod lanes;
mod links;
mod nodes;
mod shape;
mod units;
mod uses;

pub(crate) use files::folder_of;
pub(crate) use nodes::Nodes;
use truckway_core::{
    CoordinateSystem, Demand, Geometry, Link, NetworkBuilder, NodeId, Point, TruckAccess,
};

use crate::{
    Inputs, Problem, ProblemKind, Problems, Sources, Units, ids::Ids, inputs::Places,
    problem::Outcome, reader::Reader,
};

/// What follows a two-way row's id to name its link against the row's direction.
const REVERSE_SUFFIX: &str = ":r";

/// The conventions that a link table follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Dialect {
    Tntp,
    Gmns,
    #[default]
    Plain,
}

/// A capacity as its column gives it.
#[derive(Clone, Copy, Debug)]
enum Capacity {
    OfLink(f64),
    OfLane(f64),
    /// From a column that does not say which.
    Unlabelled(f64),
    Blank,
}

/// A directed link, with what its file leaves open still open.
#[derive(Clone, Copy, Debug)]
struct DraftLink {
    /// Its position in [`Draft::row_ids`].
    row: u32,
    line: u32,
    is_reverse: bool,
    from: NodeId,
    to: NodeId,
    capacity: Capacity,
    time: Option<f64>,
    length: Option<f64>,
    speed: Option<f64>,
    alpha: f64,
    beta: f64,
    toll: f64,
    lanes: Option<u32>,
    truck_time: Option<f64>,
    access: Option<TruckAccess>,
}

/// A network while it is being read.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) nodes: Nodes,
    pub(crate) units: Units,
    file: String,
    dialect: Dialect,
    /// The id of every row, those that are left out included.
    row_ids: Ids,
    /// In order of row.
    links: Vec<DraftLink>,
    /// By link. These two stay empty where the table has no such column.
    shapes: Vec<Vec<Point>>,
    street_names: Vec<String>,
    stated: units::Stated,
    /// The coordinate system that a file names.
    crs: Option<String>,
    system: Option<CoordinateSystem>,
    /// `links` once settled, and then the connectors that were added for zones.
    settled: Vec<Link>,
    connector_names: Vec<String>,
}

pub(crate) fn read(sources: &Sources, reader: &mut Reader) -> Outcome<Draft> {
    let mut draft = files::read(sources, reader)?;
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

impl Draft {
    /// Whether demand could be keyed by something else than node ids.
    pub(crate) fn may_have_zones(&self) -> bool {
        self.dialect != Dialect::Tntp || self.nodes.zones.len() > 0
    }

    /// Adds a node that stands for a zone, with free links to and from each of the zone's nodes.
    pub(crate) fn add_centroid(&mut self, zone: usize, members: &[NodeId]) -> NodeId {
        let centroid = self.nodes.add_centroid(zone, members);
        for &node in members {
            for (from, to) in [(centroid, node), (node, centroid)] {
                let mut link = Link::new(from, to, 0.0, 0.0).with_bpr(0.0, 1.0);
                (link.lanes, link.truck_access) = (1, TruckAccess::Shared);
                self.settled.push(link);
                let [from, to] = [from, to].map(|end| self.nodes.ids.name(end.index()));
                self.connector_names.push(format!("{from}>{to}"));
            }
        }
        centroid
    }

    fn link_name(&self, link: &DraftLink) -> String {
        let id = self.row_ids.name(link.row as usize);
        match link.is_reverse {
            true => [id, REVERSE_SUFFIX].concat(),
            false => id.to_owned(),
        }
    }

    pub(crate) fn into_inputs(mut self) -> Outcome<Inputs> {
        let count = self.settled.len();
        let mut builder = NetworkBuilder::default();
        let added = std::mem::take(&mut self.connector_names);
        let names = self.links.iter().map(|link| self.link_name(link));
        for (name, link) in names.chain(added).zip(&self.settled) {
            builder.add_link(name, *link);
        }
        for (name, facts) in self.nodes.ids.names().zip(&self.nodes.facts) {
            let node = builder.add_node(name);
            builder.set_through(node, !facts.is_centroid);
        }
        let network = builder.build().map_err(|error| {
            Problem::error(ProblemKind::InvalidValue, error.to_string())
                .in_file(&self.file)
                .with_remedy("check the link's values and their units")
        })?;
        let geometry = self.system.map(|system| {
            let positions = self.nodes.facts.iter().map(|node| node.position);
            let mut geometry = Geometry::new(system, positions.collect(), 0);
            geometry.shapes = self.shapes;
            geometry.shapes.resize(count, Vec::new());
            geometry
        });
        let has_names = self.street_names.iter().any(|name| !name.is_empty());
        self.street_names
            .resize(if has_names { count } else { 0 }, String::new());
        Ok(Inputs {
            network,
            demand: Demand::default(),
            trips: None,
            tasks: Vec::new(),
            geometry,
            street_names: self.street_names,
            units: self.units,
            files: Vec::new(),
            problems: Problems::default(),
            places: Places {
                network_file: self.file,
                link_lines: self.links.iter().map(|link| link.line).collect(),
                has_own_lanes: self.links.iter().map(|link| link.lanes.is_some()).collect(),
                ..Places::default()
            },
        })
    }
}
