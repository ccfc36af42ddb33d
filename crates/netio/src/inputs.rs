//! Reads a study's files together, so that one run reports the problems of them all.

use std::path::PathBuf;

use serde::Serialize;
use truckway_core::{Demand, Geometry, Network, Task};

use crate::{
    LengthUnit, Problems, ReadError, ReadOptions, Sources, TimeUnit, demand, network,
    reader::Reader, tasks,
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

/// The units of a network, where its files or the settings say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Units {
    /// The unit of link times and deadlines.
    pub time: Option<TimeUnit>,
    /// The unit of link lengths.
    pub length: Option<LengthUnit>,
}

/// What became of the trips in a demand file: `read * multiplier = loaded + intrazonal`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TripAccount {
    /// The trips in the file.
    pub read: f64,
    /// The factor that was applied to them.
    pub multiplier: f64,
    /// The trips that load the network.
    pub loaded: f64,
    /// The trips left out because they end where they start.
    pub intrazonal: f64,
    /// How many entries repeated an OD pair and were added to it.
    pub summed_entries: usize,
}

/// A file that was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct InputFile {
    /// The path as given, or the name of bytes in memory.
    pub name: String,
    /// Where it is on disk.
    #[serde(skip)]
    pub path: Option<PathBuf>,
    /// Its size in bytes.
    pub size: u64,
    /// The SHA-256 of its bytes as stored, in lower-case hexadecimal, unless
    /// [`Sources::checksums`] is off.
    pub sha256: Option<String>,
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

/// Reads a network, and whichever of demand, tasks, coordinates and link attributes are given.
///
/// Reading goes on after an error for as long as it can, so the error holds all that was found.
pub fn read_inputs(sources: &Sources, options: &ReadOptions) -> Result<Inputs, ReadError> {
    let mut reader = Reader::new(options);
    reader.checksums = sources.checksums;
    options.validate(&mut reader.problems);
    let inputs = if reader.problems.has_errors() {
        None
    } else {
        read_all(sources, &mut reader)
    };
    let (problems, files) = (reader.problems, reader.files);
    match inputs {
        Some(inputs) if !problems.has_errors() => Ok(Inputs {
            problems,
            files,
            ..inputs
        }),
        _ => Err(ReadError { problems }),
    }
}

fn read_all(sources: &Sources, reader: &mut Reader) -> Option<Inputs> {
    let draft = network::read(sources, reader);
    let mut draft = reader.problems.keep(draft);
    // Without a network, the other files are still checked for all but their ids.

    let demand = sources.demand.as_ref().and_then(|source| {
        let demand = demand::read(source, draft.as_mut(), reader);
        reader.problems.keep(demand)?
    });
    let nodes = draft.as_ref().map(|draft| &draft.nodes);
    let time_unit = draft.as_ref().and_then(|draft| draft.units.time);
    let tasks = sources.tasks.as_ref().and_then(|source| {
        let tasks = tasks::read(source, nodes, time_unit, reader);
        reader.problems.keep(tasks)
    });
    if reader.problems.has_errors() {
        return None;
    }
    let mut inputs = reader.problems.keep(draft?.into_inputs())?;
    inputs.tasks = tasks.unwrap_or_default();
    if let Some(loaded) = demand {
        inputs.demand = loaded.demand;
        inputs.trips = Some(loaded.account);
        inputs.places.demand_file = loaded.file;
        inputs.places.zone_lines = loaded.zone_lines;
    }
    Some(inputs)
}
