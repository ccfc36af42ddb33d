//! A study's files once they are read.

use rustc_hash::FxHashMap;
use truckway_core::{Demand, Geometry, Network, NodeId, Task, VehicleClass};

use super::demand::TripAccount;
use crate::{
    draft::network::{RowPlaces, Units, Zone},
    settings::choices::Permission,
    source::{problem::Problems, reader::InputFile},
};

/// A study's files, read and validated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inputs {
    /// The network, with lanes, truck times and truck access settled.
    pub network: Network,
    /// The vehicles of all classes in the first period. Empty when no file was given.
    pub demand: Demand,
    /// What became of those trips, when a demand file was given.
    pub trips: Option<TripAccount>,
    /// The traffic of each period, in the order given. There is at least one.
    pub periods: Vec<PeriodDemand>,
    /// Whether the study or the model's files name classes.
    pub has_classes: bool,
    /// Every zone, with or without trips, in order of id.
    pub zones: Vec<Zone>,
    /// Whether paths may pass through zones. `None` where no rule says, and so they may.
    pub through_zones: Option<Permission>,
    /// The time that the files say a unit of toll is worth.
    pub toll_factor: Option<f64>,
    /// The time that the files say a unit of length is worth.
    pub distance_factor: Option<f64>,
    /// By link, the column that [`ReadOptions::compare`](crate::ReadOptions::compare) names, or empty.
    pub compared: Vec<Option<f64>>,
    /// The tasks. Empty when no file was given.
    pub tasks: Vec<Task>,
    /// Node positions and link shapes, when the files have any.
    pub geometry: Option<Geometry>,
    /// Each link's street name, blank where unknown. Empty when the files have none.
    pub street_names: Vec<String>,
    /// The network's units.
    pub units: Units,
    /// Every file that was read.
    pub files: Vec<InputFile>,
    /// Warnings, notes and assumptions. Never an error.
    pub problems: Problems,
    pub(crate) places: Places,
}

/// The general traffic of one period.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PeriodDemand {
    /// The same classes in every period, each with its trips. Without classes, one named `all`.
    pub classes: Vec<VehicleClass>,
    /// What became of the trips of them all, when there is demand.
    pub trips: Option<TripAccount>,
}

/// Where the model's parts stand in their files, for findings made after reading.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    pub(crate) network_file: String,
    pub(crate) rows: RowPlaces,
    /// By link, but for added connectors.
    pub(crate) link_rows: Vec<u32>,
    /// By link, where a file gave its lanes: the capacity of one, before any factor.
    pub(crate) lane_capacities: Vec<Option<f32>>,
    pub(crate) zones: Vec<ZoneLines>,
}

/// The first line of a demand file that names each of its zones.
#[derive(Clone, Debug)]
pub(crate) struct ZoneLines {
    pub(crate) file: String,
    pub(crate) lines: FxHashMap<NodeId, u32>,
}
