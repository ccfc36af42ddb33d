//! A study's files once they are read.

use truckway_core::{Demand, Geometry, Network, Task};

use super::demand::TripAccount;
use crate::{
    draft::network::Units,
    source::{problem::Problems, reader::InputFile},
};

/// A study's files, read and validated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inputs {
    /// The network, with lanes, truck times and truck access settled.
    pub network: Network,
    /// The demand. Empty when no file was given.
    pub demand: Demand,
    /// What became of every trip, when a demand file was given.
    pub trips: Option<TripAccount>,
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

/// Where the model's parts stand in their files, for findings made after reading.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    pub(crate) network_file: String,
    pub(crate) link_lines: Vec<u32>,
    /// By link: whether a file gave its lanes.
    pub(crate) has_own_lanes: Vec<bool>,
    pub(crate) demand_file: String,
    /// By node: the first line of the demand file that names it, or 0.
    pub(crate) zone_lines: Vec<u32>,
}
