//! Reads a study's files together, so that one run reports the problems of them all.

use super::{demand, inputs::Inputs, network, settings, sources::Sources};
use crate::{
    formats::task_table,
    settings::options::ReadOptions,
    source::{problem::ReadError, reader::Reader},
};

/// Reads a network, and whichever of demand, tasks, coordinates and link attributes are given.
///
/// Reading goes on after an error for as long as it can, so the error holds all that was found.
pub fn read_inputs(sources: &Sources, options: &ReadOptions) -> Result<Inputs, ReadError> {
    let mut reader = Reader::new(options);
    reader.checksums = sources.checksums;
    settings::validate(options, &mut reader.problems);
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
        let tasks = task_table::read(source, nodes, time_unit, reader);
        reader.problems.keep(tasks)
    });
    if reader.problems.has_errors() {
        return None;
    }
    let mut inputs = reader.problems.keep(network::finish(draft?))?;
    inputs.tasks = tasks.unwrap_or_default();
    if let Some(loaded) = demand {
        inputs.demand = loaded.demand;
        inputs.trips = Some(loaded.account);
        inputs.places.demand_file = loaded.file;
        inputs.places.zone_lines = loaded.zone_lines;
    }
    Some(inputs)
}
