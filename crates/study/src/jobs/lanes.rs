//! Sums up a set of reserved lanes, for the jobs that have one.

use truckway_core::{LinkSet, Network, Route, Task};
use truckway_design::Traffic;

use crate::context::Context;
use crate::model::Model;
use crate::outcome::{Flows, PeriodFlows};
use crate::saved::link_names;
use crate::summary;

/// Lanes, the routes on them, and general traffic with and without them.
pub(super) struct Comparison {
    pub(super) reserved_links: LinkSet,
    pub(super) routes: Vec<Option<Route>>,
    pub(super) traffic: Traffic,
    pub(super) baseline: Traffic,
}

impl Comparison {
    pub(super) fn sum_up(
        self,
        model: &Model,
        context: &mut Context<'_>,
    ) -> (summary::Lanes, Flows) {
        let (network, traffic, baseline) = (&model.inputs.network, self.traffic, self.baseline);
        let delay = traffic.total_travel_time - baseline.total_travel_time;
        let routes = model.inputs.tasks.iter().zip(&self.routes);
        let periods = model
            .periods
            .iter()
            .zip(&traffic.periods)
            .zip(&baseline.periods);
        let periods = periods.map(|((period, with), without)| summary::Period {
            baseline_total_travel_time: Some(without.solution.total_travel_time),
            ..period.summary(&with.solution, &with.unreachable_pairs, context)
        });
        let lanes = summary::Lanes {
            total_travel_time: traffic.total_travel_time,
            baseline_total_travel_time: baseline.total_travel_time,
            delay,
            delay_percent: percent(delay, baseline.total_travel_time),
            relative_gap: traffic.relative_gap,
            reserved_links: link_names(network, self.reserved_links.iter()),
            reserved_length: length(network, &self.reserved_links),
            routes: routes
                .map(|(task, it)| route(network, task, it.as_ref()))
                .collect(),
            periods: periods.collect(),
        };
        let periods = traffic.periods.into_iter().zip(baseline.periods);
        let flows = Flows {
            network: network.clone(),
            reserved_links: self.reserved_links,
            routes: self.routes,
            periods: periods
                .map(|(with, without)| PeriodFlows::Compared(with, without))
                .collect(),
            history: Vec::new(),
        };
        (lanes, flows)
    }
}

fn route(network: &Network, task: &Task, route: Option<&Route>) -> summary::Route {
    let name = |node| network.node_name(node).to_owned();
    let nodes = |route: &Route| {
        let ends = route.links.iter().map(|&link| network.link(link).to);
        std::iter::once(task.origin).chain(ends).map(name).collect()
    };
    summary::Route {
        task: task.name.clone(),
        origin: name(task.origin),
        destination: name(task.destination),
        links: route.map(|route| link_names(network, route.links.iter().copied())),
        nodes: route.map(nodes),
        time: route.map(|route| route.time),
        deadline: task.deadline,
        // A route exactly on its deadline may pass it by a rounding error.
        slack: route.map(|route| (task.deadline - route.time).max(0.0)),
        routes_listed: None,
        truncated: false,
    }
}

pub(super) fn length(network: &Network, links: &LinkSet) -> f64 {
    links
        .iter()
        .fold(0.0, |sum, link| sum + network.link(link).length)
}

pub(super) fn percent(part: f64, whole: f64) -> f64 {
    if whole > 0.0 {
        100.0 * part / whole
    } else {
        0.0
    }
}
