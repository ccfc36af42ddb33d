//! Refuses a description whose parts don't fit, so that the rest of the crate can index freely.

use truckway_core::NodeId;

use crate::{Error, Run};

pub(crate) fn run(run: &Run<'_>) -> Result<(), Error> {
    let (nodes, links) = (run.network.node_count(), run.network.link_count());
    let known = |ends: [NodeId; 2]| ends.iter().all(|node| node.index() < nodes);
    require(!run.periods.is_empty(), "the run has no demand period")?;
    optional_length("street_names", run.street_names.len(), links)?;
    if let Some(geometry) = run.geometry {
        length("the geometry's nodes", geometry.nodes.len(), nodes)?;
        optional_length("the geometry's shapes", geometry.shapes.len(), links)?;
    }
    for period in &run.periods {
        let pairs = period.demand.pairs();
        require(
            pairs
                .iter()
                .all(|pair| known([pair.origin, pair.destination])),
            "the demand names a node outside the network",
        )?;
        require(
            run.lanes.is_none() || period.baseline.is_some(),
            "a run with reserved lanes needs each period's baseline",
        )?;
        for traffic in period.baseline.iter().chain([&period.traffic]) {
            length("flows", traffic.flows.len(), links)?;
            length("times", traffic.times.len(), links)?;
            optional_length("od_costs", traffic.od_costs.len(), pairs.len())?;
        }
    }
    if let Some(lanes) = &run.lanes {
        length("routes", lanes.routes.len(), lanes.tasks.len())?;
        let routed = lanes.routes.iter().flatten().flat_map(|route| &route.links);
        require(
            routed
                .chain(lanes.reserved_links.as_slice())
                .all(|link| link.index() < links),
            "the design names a link outside the network",
        )?;
        require(
            lanes
                .tasks
                .iter()
                .all(|task| known([task.origin, task.destination])),
            "a task names a node outside the network",
        )?;
    }
    Ok(())
}

fn require(holds: bool, fault: &'static str) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(Error::Inconsistent(fault))
    }
}

fn length(what: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == expected {
        Ok(())
    } else {
        Err(Error::LengthMismatch {
            what,
            found,
            expected,
        })
    }
}

fn optional_length(what: &'static str, found: usize, expected: usize) -> Result<(), Error> {
    if found == 0 {
        Ok(())
    } else {
        length(what, found, expected)
    }
}
