//! The tables with a row for each link.

use truckway_core::{Link, LinkId, Network, TruckAccess};
use truckway_netio::output::Table;
use truckway_ue as ue;

use super::Flows;
use super::columns::of_class;
use crate::model::Model;
use crate::validation::geh;

pub(super) fn links(model: &Model, flows: &Flows, position: usize) -> Table {
    let (period, traffic) = (&model.periods[position], &flows.periods[position]);
    let (network, solution) = (&flows.network, traffic.solution());
    let (ids, links) = (|| network.link_ids(), || network.links().iter());
    let capacity = |id: LinkId| {
        period.capacity_factor
            * network
                .link(id)
                .car_capacity(flows.reserved_links.contains(id))
    };
    let access = |link: &Link| match link.truck_access {
        TruckAccess::Reserve => "reserve",
        TruckAccess::Existing => "existing",
        TruckAccess::Shared => "shared",
        _ => "closed",
    };
    let mut table = Table::default();
    table.text("link_id", ids().map(|id| network.link_name(id)));
    table.text(
        "from_node_id",
        links().map(|link| network.node_name(link.from)),
    );
    table.text("to_node_id", links().map(|link| network.node_name(link.to)));
    table.numbers("flow", solution.flows.iter().copied());
    table.numbers("time", solution.times.iter().copied());
    table.flags(
        "reserved",
        ids().map(|id| flows.reserved_links.contains(id)),
    );
    if let Some(baseline) = traffic.baseline() {
        table.numbers("baseline_flow", baseline.flows.iter().copied());
        table.numbers("baseline_time", baseline.times.iter().copied());
    }
    table.numbers(
        "volume_capacity_ratio",
        ids().map(|id| (solution.flows[id] + network.preload(id)) / capacity(id)),
    );
    table.numbers("car_capacity", ids().map(capacity));
    table.numbers("free_flow_time", links().map(|link| link.free_flow_time));
    table.numbers("length", links().map(|link| link.length));
    if traffic.baseline().is_some() {
        table.counts("lanes", links().map(|link| link.lanes as usize));
        table.text("truck_access", links().map(access));
    }
    if !model.inputs.street_names.is_empty() {
        table.text("name", model.inputs.street_names.iter());
    }
    if ids().any(|id| network.preload(id) > 0.0) {
        table.numbers("preload", ids().map(|id| network.preload(id)));
    }
    if model.inputs.has_classes {
        for (class, traffic) in period
            .classes
            .iter()
            .zip(&flows.class_flows(&|| false)[position])
        {
            table.numbers(of_class("flow", &class.name), traffic.flows.iter().copied());
        }
    }
    if !model.inputs.compared.is_empty() {
        let (counts, flows) = (&model.inputs.compared, flows.weighted(model));
        table.numbers("compared", counts.iter().copied());
        table.numbers("geh", ids().map(|id| Some(geh(flows[id], counts[id]?))));
    }
    table
}

pub(super) fn selected_flows(network: &Network, selected: &ue::SelectLink) -> Table {
    let mut table = Table::default();
    table.text(
        "link_id",
        network.link_ids().map(|id| network.link_name(id)),
    );
    table.numbers("flow", selected.flows.iter().copied());
    table
}
