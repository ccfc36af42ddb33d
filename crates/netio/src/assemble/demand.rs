//! Puts demand on a network's nodes, and accounts for every trip.

use serde::Serialize;
use truckway_core::{Demand, NodeId};

use super::zones;
use crate::{
    draft::{network::Draft, trips::Entries},
    formats,
    source::{
        input::Source,
        number::rounded,
        problem::{Outcome, Problem, ProblemKind, listed},
        reader::Reader,
    },
};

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

/// Demand between a network's nodes.
pub(crate) struct Loaded {
    pub(crate) demand: Demand,
    pub(crate) account: TripAccount,
    pub(crate) file: String,
    /// By node: the line that first names it, or 0.
    pub(crate) zone_lines: Vec<u32>,
}

/// Without a network, or with zones that it lacks, the file is only checked.
pub(crate) fn read(
    source: &Source,
    network: Option<&mut Draft>,
    reader: &mut Reader,
) -> Outcome<Option<Loaded>> {
    let entries = formats::read_demand(source, reader)?;
    let Some(network) = network else {
        return Ok(None);
    };
    let Some(nodes) = zones::nodes_of(&entries, network, reader) else {
        return Ok(None);
    };
    let mut zone_lines = vec![0; network.nodes.ids.len()];
    for (node, &line) in nodes.iter().zip(&entries.lines) {
        if let Some(node) = node {
            zone_lines[*node] = line;
        }
    }
    let file = entries.file.clone();
    let (demand, account) = load(entries, &nodes, reader)?;
    Ok(Some(Loaded {
        demand,
        account,
        file,
        zone_lines,
    }))
}

fn load(
    mut entries: Entries,
    nodes: &[Option<NodeId>],
    reader: &mut Reader,
) -> Outcome<(Demand, TripAccount)> {
    let multiplier = reader.options.demand_multiplier.unwrap_or(1.0);
    let (read, mut between_zones) = (entries.total, 0);
    for pair in &mut entries.pairs {
        pair.trips *= multiplier;
        // Every zone that has trips has a node.
        pair.origin = nodes[pair.origin].unwrap_or(pair.origin);
        pair.destination = nodes[pair.destination].unwrap_or(pair.destination);
        between_zones += usize::from(pair.origin != pair.destination && pair.trips > 0.0);
    }
    let here = |problem: Problem| problem.in_file(&entries.file);
    let is_finite = read.is_finite() && (read * multiplier).is_finite();
    let Some(demand) = Demand::new(entries.pairs).ok().filter(|_| is_finite) else {
        let problem = Problem::error(ProblemKind::InvalidValue, "the trips add up to infinity");
        return here(problem.with_remedy("check the values and --demand-multiplier")).into();
    };
    let account = TripAccount {
        read,
        multiplier,
        loaded: demand.total_trips(),
        intrazonal: demand.intrazonal_trips(),
        summed_entries: between_zones - demand.pairs().len(),
    };
    if account.intrazonal > 0.0 {
        let trips = rounded(account.intrazonal);
        let cause = format!("intrazonal trips use no link, and are left out: {trips}");
        reader.report(here(Problem::note(ProblemKind::LeftOut, cause)));
    }
    if account.summed_entries > 0 {
        let count = account.summed_entries;
        let cause = format!("entries that repeat an OD pair were added to it: {count}");
        reader.report(here(match &entries.unread_columns[..] {
            [] => Problem::note(ProblemKind::DuplicateId, cause),
            columns => Problem::warning(
                ProblemKind::DuplicateId,
                format!("{cause}, whatever their {}", listed(columns)),
            )
            .with_remedy("if the rows are of several periods or modes, keep those of one"),
        }));
    }
    if read == 0.0 && !reader.problems.has_errors() {
        let problem = Problem::warning(ProblemKind::MissingValue, "there are no trips");
        reader.report(here(problem.with_remedy("check that the file is complete")));
    }
    Ok((demand, account))
}
