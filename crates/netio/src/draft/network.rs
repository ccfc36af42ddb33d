//! A network while it is being read.

use serde::Serialize;
use truckway_core::{CoordinateSystem, Link, NodeId, Point, TruckAccess};

use super::{nodes::Nodes, shapes::ShapeLibrary, stated::Stated, uses::Uses};
use crate::{
    settings::choices::{LengthUnit, TimeUnit},
    source::ids::Ids,
};

/// The units of a network, where its files or the settings say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Units {
    /// The unit of link times and deadlines.
    pub time: Option<TimeUnit>,
    /// The unit of link lengths.
    pub length: Option<LengthUnit>,
}

/// What follows a two-way row's id to name its link against the row's direction.
pub(crate) const REVERSE_SUFFIX: &str = ":r";

/// The conventions that a link table follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Dialect {
    Tntp,
    Gmns,
    #[default]
    Plain,
}

/// A capacity as its column gives it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Capacity {
    OfLink(f64),
    OfLane(f64),
    /// From a column that does not say which.
    Unlabelled(f64),
    Blank,
}

/// A directed link, with what its file leaves open still open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DraftLink {
    /// Its position in [`Draft::row_ids`].
    pub(crate) row: u32,
    pub(crate) line: u32,
    pub(crate) is_reverse: bool,
    pub(crate) from: NodeId,
    pub(crate) to: NodeId,
    pub(crate) capacity: Capacity,
    pub(crate) time: Option<f64>,
    pub(crate) length: Option<f64>,
    pub(crate) speed: Option<f64>,
    pub(crate) alpha: f64,
    pub(crate) beta: f64,
    pub(crate) toll: f64,
    pub(crate) lanes: Option<u32>,
    pub(crate) truck_time: Option<f64>,
    pub(crate) access: Option<TruckAccess>,
}

/// A network while it is being read.
#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) nodes: Nodes,
    pub(crate) units: Units,
    pub(crate) file: String,
    pub(crate) dialect: Dialect,
    /// The id of every row, those that are left out included.
    pub(crate) row_ids: Ids,
    /// In order of row.
    pub(crate) links: Vec<DraftLink>,
    /// By link. These two stay empty where the table has no such column.
    pub(crate) shapes: Vec<Vec<Point>>,
    pub(crate) street_names: Vec<String>,
    /// The shapes that a `geometry_id` column refers to.
    pub(crate) shape_library: ShapeLibrary,
    pub(crate) uses: Uses,
    /// Nodes with a lower number are zones that nobody passes through.
    pub(crate) first_thru_node: Option<u64>,
    pub(crate) stated: Stated,
    /// The coordinate system that a file names.
    pub(crate) crs: Option<String>,
    pub(crate) system: Option<CoordinateSystem>,
    /// `links` once settled, and then the connectors that were added for zones.
    pub(crate) settled: Vec<Link>,
    pub(crate) connector_names: Vec<String>,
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

    pub(crate) fn link_name(&self, link: &DraftLink) -> String {
        let id = self.row_ids.name(link.row as usize);
        match link.is_reverse {
            true => [id, REVERSE_SUFFIX].concat(),
            false => id.to_owned(),
        }
    }
}
