//! A network while it is being read.

use std::ops::Range;

use rustc_hash::FxHashSet;
use serde::Serialize;
use truckway_core::{CoordinateSystem, Link, NodeId, Point, TruckAccess};

use super::{
    classes::{ClassSet, Classes},
    functions::Functions,
    link_types::LinkTypes,
    nodes::Nodes,
    shapes::ShapeLibrary,
    stated::Stated,
    trips::CostTags,
    uses::{Allowed, Uses},
    values::{Capacity, Delay},
};
use crate::{
    settings::choices::{DemandKeys, LengthUnit, Permission, TimeUnit},
    settings::options::ReadOptions,
    source::{
        ids::{Ids, Key},
        input::Source,
        problem::Problem,
    },
};

/// What follows a two-way row's id to name its link against the row's direction.
pub(crate) const REVERSE_SUFFIX: &str = ":r";

/// The units of a network, where its files or the settings say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Units {
    /// The unit of link times and deadlines.
    pub time: Option<TimeUnit>,
    /// The unit of link lengths.
    pub length: Option<LengthUnit>,
}

/// A place where trips may start and end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Zone {
    /// Its id in the demand files.
    pub id: String,
    /// The node that stands for it.
    pub node: NodeId,
}

/// The family of link tables that one belongs to, which decides what its vaguer columns mean.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Dialect {
    Tntp,
    Gmns,
    #[default]
    Plain,
}

/// What a format sets before it hands over its links.
#[derive(Default)]
pub(crate) struct Conventions {
    /// A factor on every capacity, such as the hours of the period.
    pub(crate) capacity_factor: Option<f64>,
    /// Whether lanes may be fractions. Capacity counts them, and reserving takes whole ones only.
    pub(crate) has_part_lanes: bool,
    /// Whether several rows may have one id. The later ones are then numbered: `7`, `7:2`, `7:3`.
    pub(crate) ids_may_repeat: bool,
    /// Whether a speed, capacity or lane count of 0 was never set, as where a tool has no blanks.
    pub(crate) zero_is_unset: bool,
    /// A penalty of at least this bans a movement, and a lower one does nothing.
    pub(crate) banning_penalty: Option<f64>,
    /// What to do about links without a capacity, or without a time, in the format's own words.
    pub(crate) capacity_remedy: Option<&'static str>,
    pub(crate) time_remedy: Option<&'static str>,
    /// What the ids of the demand stand for, unless the study says.
    pub(crate) demand_keys: Option<DemandKeys>,
}

/// A directed link, with what its file leaves open still open.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DraftLink {
    /// Its position in [`Draft::row_ids`].
    pub(crate) row: u32,
    pub(crate) is_reverse: bool,
    pub(crate) from: NodeId,
    pub(crate) to: NodeId,
    pub(crate) capacity: Option<Capacity>,
    pub(crate) capacity_factor: f64,
    pub(crate) time: Option<f64>,
    pub(crate) length: Option<f64>,
    /// Only of a link without a time.
    pub(crate) speed: Option<f64>,
    pub(crate) delay: Delay,
    pub(crate) toll: f64,
    pub(crate) lanes: Option<f64>,
    /// Those that may use it.
    pub(crate) classes: ClassSet,
    pub(crate) truck_time: Option<f64>,
    pub(crate) access: Option<TruckAccess>,
}

/// An amount that few networks have, and so sits beside the links.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extra {
    Preload,
    LaneCost,
    Compared,
    TollOf(usize),
}

/// A row of a turn table, for one pair of links.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DraftTurn {
    /// Positions in [`Draft::links`].
    pub(crate) links: [u32; 2],
    /// Infinite for a ban. `None` only lists the turn.
    pub(crate) penalty: Option<f64>,
    /// The classes that the row is limited to.
    pub(crate) classes: Option<ClassSet>,
    /// The turn is banned to everyone else.
    pub(crate) allowed: Allowed,
}

pub(crate) struct TurnTable {
    pub(crate) file: String,
    /// Without one, penalties are in the network's unit.
    pub(crate) unit: Option<TimeUnit>,
    pub(crate) turns: Vec<DraftTurn>,
}

/// Where the rows of the link tables stand.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowPlaces {
    /// Each table's first row, and its file.
    pub(crate) files: Vec<(usize, String)>,
    pub(crate) lines: Vec<u32>,
}

impl RowPlaces {
    pub(crate) fn place(&self, row: u32, problem: Problem) -> Problem {
        let row = row as usize;
        let table = self.files.iter().rfind(|(first, _)| *first <= row);
        problem.at(table.map_or("", |(_, file)| file), self.lines[row] as usize)
    }
}

#[derive(Default)]
pub(crate) struct Draft {
    // From the study, before a format is read.
    pub(crate) classes: Classes,
    pub(crate) functions: Functions,
    pub(crate) link_types: Option<LinkTypes>,

    // From the format.
    pub(crate) dialect: Dialect,
    pub(crate) conventions: Conventions,
    pub(crate) stated: Stated,
    pub(crate) uses: Uses,
    pub(crate) cost_tags: CostTags,
    /// The shapes that a `geometry_id` column refers to.
    pub(crate) shape_library: ShapeLibrary,
    /// The coordinate system that a file names.
    pub(crate) crs: Option<String>,
    /// Nodes with a lower number are zones that nobody passes through.
    pub(crate) first_thru_node: Option<u64>,
    /// The nodes numbered from 1 to this are zones, with or without trips.
    pub(crate) zone_count: u64,
    /// The demand that comes with the network.
    pub(crate) demand: Vec<Source>,
    /// The folder in which a file that was not read may deserve a warning.
    pub(crate) folder: Option<Source>,

    // From its tables.
    /// The first link table.
    pub(crate) file: String,
    pub(crate) nodes: Nodes,
    /// The id of every row, those that are left out included.
    pub(crate) row_ids: Ids,
    pub(crate) row_places: RowPlaces,
    /// The ends of the rows that are left out, so that their turns can be.
    pub(crate) left_out: FxHashSet<[String; 2]>,
    /// In order of row.
    pub(crate) links: Vec<DraftLink>,
    /// By link. These stop short where the last links have none.
    pub(crate) shapes: Vec<Vec<Point>>,
    pub(crate) street_names: Vec<String>,
    pub(crate) extras: Vec<(Extra, Vec<Option<f64>>)>,
    pub(crate) turn_tables: Vec<TurnTable>,
    /// Whether paths pass through zones, once some rule says.
    pub(crate) through_zones: Option<Permission>,

    // From `assemble`.
    pub(crate) units: Units,
    pub(crate) system: Option<CoordinateSystem>,
    /// In order of id, and what the demand's ids stand for.
    pub(crate) zones: Vec<Zone>,
    pub(crate) demand_keys: Option<DemandKeys>,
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

    /// The factor on every link's capacity, besides its own.
    pub(crate) fn capacity_factor(&self, options: &ReadOptions) -> f64 {
        self.conventions.capacity_factor.unwrap_or(1.0) * options.capacity_factor.unwrap_or(1.0)
    }

    pub(crate) fn link_name(&self, link: &DraftLink) -> String {
        let id = self.row_ids.name(link.row as usize);
        match link.is_reverse {
            true => [id, REVERSE_SUFFIX].concat(),
            false => id.to_owned(),
        }
    }

    /// The links with an id: both of a two-way row, and none of a row that was left out.
    pub(crate) fn links_named(&self, key: Key) -> Option<Range<usize>> {
        let of_row = |key: Key| {
            let row = self.row_ids.find(key)? as u32;
            let start = self.links.partition_point(|link| link.row < row);
            Some(
                start
                    ..start
                        + self.links[start..]
                            .iter()
                            .take_while(|l| l.row == row)
                            .count(),
            )
        };
        of_row(key).or_else(|| {
            let Key::Text(text) = key else { return None };
            let mut links = of_row(Key::of(text.strip_suffix(REVERSE_SUFFIX)?))?;
            let reverse = links.find(|&link| self.links[link].is_reverse)?;
            Some(reverse..reverse + 1)
        })
    }

    /// By link, where some table has a column of it. It may stop short.
    pub(crate) fn extra(&self, extra: Extra) -> Option<&[Option<f64>]> {
        let found = self.extras.iter().find(|(kind, _)| *kind == extra);
        found.map(|(_, values)| &values[..])
    }

    /// Sets a link's amount. A blank leaves the one that it has.
    pub(crate) fn set_extra(&mut self, extra: Extra, link: usize, value: Option<f64>) {
        let position = self.extras.iter().position(|(kind, _)| *kind == extra);
        let position = position.unwrap_or_else(|| {
            self.extras.push((extra, Vec::new()));
            self.extras.len() - 1
        });
        let values = &mut self.extras[position].1;
        values.resize(values.len().max(link + 1), None);
        values[link] = value.or(values[link]);
    }
}
