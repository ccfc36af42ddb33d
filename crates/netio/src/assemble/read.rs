//! Reads a study's files together, so that one run reports the problems of them all.

use truckway_core::VehicleClass;

use super::{
    classes,
    demand::{self, Matrix, TripAccount},
    inputs::{Inputs, PeriodDemand, ZoneLines},
    lanes, leftovers, network, settings,
    sources::Sources,
    zones::Zones,
};
use crate::{
    draft::{classes::DemandSource, functions::Functions, trips::CostTags},
    formats::task_table,
    settings::options::ReadOptions,
    source::{
        problem::{Outcome, ReadError},
        reader::Reader,
    },
};

/// Reads a network, and whichever of demand, tasks and further tables are given.
///
/// Reading goes on after an error for as long as it can, so the error holds all that was found.
pub fn read_inputs(sources: &Sources, options: &ReadOptions) -> Result<Inputs, ReadError> {
    let mut reader = Reader::new(options);
    reader.checksums = sources.checksums;
    settings::validate(sources, options, &mut reader.problems);
    let functions = Functions::new(options, &mut reader.problems);
    let inputs = if reader.problems.has_errors() {
        None
    } else {
        read_all(sources, functions, &mut reader)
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

/// Without a network, the other files are still checked for all but their ids.
fn read_all(sources: &Sources, functions: Functions, reader: &mut Reader) -> Option<Inputs> {
    let draft = network::read(sources, functions, reader);
    let mut draft = reader.problems.keep(draft);
    let wanted = classes::demand(sources, draft.as_ref(), reader);
    let wanted = reader.problems.keep(wanted).unwrap_or_default();
    let mut matrices = demand::read(wanted.iter().flatten(), reader).unwrap_or_default();
    if let Some(draft) = &mut draft {
        // Which links are zone connectors bears on trucks, and added centroids do not.
        let zones = Zones::find(&matrices, draft, reader);
        draft.settled = lanes::settle(draft, reader);
        if let Some(zones) = zones {
            zones.settle(&mut matrices, draft, reader);
        }
    }
    let tasks = sources.tasks.as_ref().and_then(|source| {
        let tasks = task_table::read(source, draft.as_ref(), reader);
        reader.problems.keep(tasks)
    });
    let draft = draft?;
    if reader.problems.has_errors() {
        return None;
    }
    // After an error, files that were given may not have been reached.
    if let Some(folder) = &draft.folder {
        leftovers::report(folder, reader);
    }
    let (tags, mut classes) = (draft.cost_tags, classes::build(&draft));
    let inputs = network::finish(draft, &mut classes, reader);
    let mut inputs = reader.problems.keep(inputs)?;
    inputs.tasks = tasks.unwrap_or_default();
    let outcome = add_demand(&mut inputs, &classes, &wanted, matrices, tags, reader);
    reader.problems.keep(outcome).map(|()| inputs)
}

fn add_demand(
    inputs: &mut Inputs,
    classes: &[VehicleClass],
    wanted: &[Vec<DemandSource>],
    mut matrices: Vec<Matrix>,
    network_tags: CostTags,
    reader: &mut Reader,
) -> Outcome<()> {
    let mut tags = CostTags::default();
    for period in wanted {
        let (mut classes, mut trips) = (classes.to_vec(), None);
        for (class, wanted) in classes.iter_mut().zip(period) {
            let loaded = demand::load(wanted, &mut matrices, network_tags, reader)?;
            class.demand = loaded.demand;
            trips = trips
                .into_iter()
                .chain(loaded.account)
                .reduce(TripAccount::and);
            if inputs.has_classes {
                class.toll_factor = class.toll_factor.or(loaded.cost_tags.toll_factor);
                class.distance_factor = class.distance_factor.or(loaded.cost_tags.distance_factor);
            } else {
                tags = tags.or(loaded.cost_tags);
            }
        }
        if inputs.periods.is_empty() {
            let parts: Vec<_> = classes.iter().map(|class| class.demand.clone()).collect();
            (inputs.demand, inputs.trips) = (demand::sum(&parts)?, trips);
        }
        inputs.periods.push(PeriodDemand { classes, trips });
    }
    let tags = tags.or(network_tags);
    (inputs.toll_factor, inputs.distance_factor) = (tags.toll_factor, tags.distance_factor);
    let lines = |matrix: Matrix| {
        let lines = matrix.nodes.into_iter().zip(matrix.entries.lines);
        ZoneLines {
            file: matrix.entries.file,
            lines: lines
                .filter_map(|(node, line)| Some((node?, line)))
                .collect(),
        }
    };
    inputs.places.zones = matrices.into_iter().map(lines).collect();
    Ok(())
}
