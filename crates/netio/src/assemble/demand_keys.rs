//! Matches the ids of a demand file with nodes: as node ids, or through the `zone_id` column.

use std::cell::LazyCell;

use truckway_core::{NodeId, text::plain};

use crate::{
    draft::{network::Draft, trips::Entries},
    settings::choices::DemandKeys,
    source::{
        ids::{Ids, Key},
        problem::{Outcome, Problem, ProblemKind},
        reader::Reader,
    },
};

/// What the ids of a demand file are, and the position of each among the network's zones or nodes.
/// `None` once it is reported that some zone with trips has none.
pub(super) fn matched(
    entries: &Entries,
    network: &Draft,
    members: &[Vec<NodeId>],
    reader: &mut Reader,
) -> Option<(DemandKeys, Vec<Option<usize>>)> {
    let mut is_used = vec![false; entries.zones.len()];
    for pair in &entries.pairs {
        (is_used[pair.origin], is_used[pair.destination]) = (true, true);
    }
    let used: Vec<usize> = (0..is_used.len()).filter(|&zone| is_used[zone]).collect();
    let trips = LazyCell::new(|| trips_by_zone(entries));
    let keys = choose_keys(entries, &used, network, members, reader);
    let keys = reader
        .problems
        .keep(keys.map_err(|p| Box::new(p.in_file(&entries.file))))?;
    let known = if keys == DemandKeys::Zone {
        &network.nodes.zones
    } else {
        &network.nodes.ids
    };
    let mut found: Vec<_> = (0..is_used.len())
        .map(|zone| known.find(entries.zones.key(zone)))
        .collect();
    let unknown = || used.iter().copied().filter(|&zone| found[zone].is_none());
    for zone in unknown() {
        let key = entries.zones.key(zone);
        let lack = match keys {
            DemandKeys::Zone => "no node has that zone_id",
            DemandKeys::Node => "the network has no such node",
        };
        let (trips, hint) = (plain(trips[zone]), known.hint(key));
        let cause = format!("zone {key} has {trips} trips, but {lack}{hint}");
        let problem = Problem::error(ProblemKind::UnknownId, cause)
            .at(&entries.file, entries.lines[zone] as usize)
            .with_remedy("connect the zone to the network, or correct its id");
        reader.report(problem);
    }
    if unknown().next().is_some() {
        return None;
    }
    // A `zone_id` of 0 stands for no zone, unless it has trips.
    if let Some(zero) = entries
        .zones
        .find(Key::Number(0))
        .filter(|&zero| !is_used[zero])
    {
        found[zero] = found[zero].filter(|_| keys == DemandKeys::Node);
    }
    Some((keys, found))
}

fn trips_by_zone(entries: &Entries) -> Vec<f64> {
    let mut trips = vec![0.0; entries.zones.len()];
    for pair in &entries.pairs {
        trips[pair.origin] += pair.trips;
        if pair.destination != pair.origin {
            trips[pair.destination] += pair.trips;
        }
    }
    trips
}

fn choose_keys(
    entries: &Entries,
    used: &[usize],
    network: &Draft,
    members: &[Vec<NodeId>],
    reader: &mut Reader,
) -> Outcome<DemandKeys> {
    let nodes = &network.nodes;
    let mut assume = |keys: DemandKeys, cause: &str| {
        let problem = Problem::assumption(ProblemKind::Zones, cause).in_file(&entries.file);
        // Once is enough for the files of all classes and periods.
        if reader.problems.iter().all(|earlier| earlier.cause != cause) {
            reader
                .problems
                .push(problem.with_remedy("--demand-keys zone or node sets this"));
        }
        Ok(keys)
    };
    match (
        reader
            .options
            .demand_keys
            .or(network.conventions.demand_keys),
        entries.keyed_by,
    ) {
        _ if !network.may_have_zones() || used.is_empty() => return Ok(DemandKeys::Node),
        (Some(DemandKeys::Zone), _) if nodes.zones.len() == 0 => {
            let cause = "--demand-keys is zone, but no node has a zone_id";
            let remedy = "fill in the node table's zone_id, or give --demand-keys node";
            return Problem::error(ProblemKind::Zones, cause)
                .with_remedy(remedy)
                .into();
        }
        (Some(keys), _) | (None, Some(keys @ DemandKeys::Node)) => return Ok(keys),
        _ if nodes.zones.len() == 0 => {
            return assume(
                DemandKeys::Node,
                "origins and destinations are node ids, as no node has a zone_id",
            );
        }
        _ => {}
    }
    let keys = || used.iter().map(|&zone| entries.zones.key(zone));
    let missing = |known: &Ids| keys().filter(|&key| known.find(key).is_none()).count();
    let (not_zones, not_nodes) = (missing(&nodes.zones), missing(&nodes.ids));
    let members_of = |key| nodes.zones.find(key).map_or(&[][..], |zone| &members[zone]);
    let is_same = |key| {
        nodes
            .ids
            .find(key)
            .is_some_and(|node| members_of(key) == [NodeId::new(node)])
    };
    let spread = keys().filter(|&key| members_of(key).len() > 1).count();
    let ask = |cause: String, remedy: &str| {
        Problem::error(ProblemKind::Ambiguous, cause)
            .with_remedy(remedy)
            .into()
    };
    let ids = used.len();
    if keys().all(is_same) {
        Ok(DemandKeys::Zone)
    } else if not_nodes == 0 && not_zones > 0 {
        let example = keys().find(|&key| nodes.zones.find(key).is_none());
        let example = example.map_or(String::new(), |key| key.to_string());
        ask(
            format!(
                "all {ids} ids here are node ids, but zone_id lacks {not_zones} of them, such as \
                 {example}"
            ),
            "if the demand is between nodes, give --demand-keys node; if not, add the unknown zones",
        )
    } else if not_nodes == 0 && (spread > 0 || entries.keyed_by.is_none()) {
        ask(
            "the ids here are both zone ids and node ids, and mean different nodes".to_owned(),
            "say which with --demand-keys zone or --demand-keys node",
        )
    } else if not_nodes < not_zones {
        assume(DemandKeys::Node, "origins and destinations are node ids")
    } else {
        assume(
            DemandKeys::Zone,
            "origins and destinations are values of the nodes' zone_id",
        )
    }
}
