//! Refuses a description whose parts don't fit, so that the rest of the crate can index freely.

use truckway_core::{Geometry, LinkId, Network, NodeId, OdPair, Route, Task};

use crate::error::Error;
use crate::lanes::Lanes;
use crate::period::Period;
use crate::run::Run;

pub(crate) fn run(run: &Run<'_>) -> Result<(), Error> {
    let network = run.network;
    require(!run.periods.is_empty(), "the run has no demand period")?;
    roads(network, run.geometry, run.street_names)?;
    optional_length("zone_names", run.zone_names.len(), network.node_count())?;
    for each in &run.periods {
        require(
            run.lanes.is_none() || each.baseline.is_some(),
            "a run with reserved lanes needs each period's baseline",
        )?;
        length("classes", each.classes.len(), run.periods[0].classes.len())?;
        period(network, each)?;
    }
    let counted = run.counts.iter().flat_map(|counts| &counts.links);
    known_links(network, counted.map(|it| &it.link))?;
    run.lanes.iter().try_for_each(|it| lanes(network, it))
}

pub(crate) fn roads(
    network: &Network,
    geometry: Option<&Geometry>,
    street_names: &[String],
) -> Result<(), Error> {
    let (nodes, links) = (network.node_count(), network.link_count());
    if let Some(geometry) = geometry {
        length("the geometry's nodes", geometry.nodes.len(), nodes)?;
        optional_length("the geometry's shapes", geometry.shapes.len(), links)?;
    }
    optional_length("street_names", street_names.len(), links)
}

fn period(network: &Network, period: &Period<'_>) -> Result<(), Error> {
    let links = network.link_count();
    known_pairs(network, period.demand.pairs())?;
    for traffic in period.baseline.iter().chain([&period.traffic]) {
        length("flows", traffic.flows.len(), links)?;
        length("times", traffic.times.len(), links)?;
        optional_length(
            "od_costs",
            traffic.od_costs.len(),
            period.demand.pairs().len(),
        )?;
    }
    for class in &period.classes {
        known_pairs(network, class.demand.pairs())?;
        optional_length("a class's flows", class.flows.len(), links)?;
        for journeys in class.before.iter().chain([&class.journeys]) {
            optional_length(
                "od_costs",
                journeys.od_costs.len(),
                class.demand.pairs().len(),
            )?;
        }
    }
    if let Some(selected) = &period.select_link {
        length("select link's flows", selected.flows.len(), links)?;
        known_links(network, selected.links)?;
        known_pairs(network, &selected.trips)?;
    }
    Ok(())
}

fn lanes(network: &Network, lanes: &Lanes<'_>) -> Result<(), Error> {
    routes(network, lanes.tasks, lanes.routes)?;
    known_links(network, lanes.reserved_links.as_slice())?;
    if let Some(balance) = &lanes.balance {
        optional_length("task_times", balance.task_times.len(), lanes.tasks.len())?;
    }
    let corridors = lanes.corridors.iter().map(|it| (&it.links, &it.tasks));
    for (links, tasks) in corridors.chain(lanes.stages.iter().map(|it| (&it.links, &it.tasks))) {
        known_links(network, links)?;
        require(
            tasks.iter().all(|&task| task < lanes.tasks.len()),
            "a corridor or stage names a task that the run lacks",
        )?;
    }
    Ok(())
}

pub(crate) fn routes(
    network: &Network,
    tasks: &[Task],
    routes: &[Option<Route>],
) -> Result<(), Error> {
    length("routes", routes.len(), tasks.len())?;
    known_links(network, routes.iter().flatten().flat_map(|it| &it.links))?;
    require(
        tasks
            .iter()
            .all(|it| has(network, [it.origin, it.destination])),
        "a task names a node outside the network",
    )
}

pub(crate) fn known_links<'a>(
    network: &Network,
    links: impl IntoIterator<Item = &'a LinkId>,
) -> Result<(), Error> {
    require(
        links
            .into_iter()
            .all(|it| it.index() < network.link_count()),
        "the run names a link outside the network",
    )
}

fn known_pairs(network: &Network, pairs: &[OdPair]) -> Result<(), Error> {
    require(
        pairs
            .iter()
            .all(|it| has(network, [it.origin, it.destination])),
        "the demand names a node outside the network",
    )
}

fn has(network: &Network, [one, other]: [NodeId; 2]) -> bool {
    one.index().max(other.index()) < network.node_count()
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
