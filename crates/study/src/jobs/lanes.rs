//! Sums up a set of reserved lanes, for the jobs that have one.

use truckway_core::{LinkSet, Network, Route, Task};
use truckway_design::{Costs, DoNothing, Traffic};

use crate::context::Context;
use crate::model::Model;
use crate::outcome::{Flows, PeriodFlows, corridors};
use crate::saved::link_names;
use crate::summary;
use crate::traffic;

/// Lanes, the routes on them, and general traffic with and without them.
pub(super) struct Comparison {
    pub(super) reserved_links: LinkSet,
    pub(super) routes: Vec<Option<Route>>,
    pub(super) traffic: Traffic,
    pub(super) baseline: Traffic,
    pub(super) costs: Costs,
    pub(super) do_nothing: Option<DoNothing>,
}

impl Comparison {
    pub(super) fn sum_up(
        self,
        model: &Model,
        context: &mut Context<'_>,
    ) -> (summary::Lanes, Flows) {
        let (network, traffic, baseline) = (&model.inputs.network, self.traffic, self.baseline);
        let delay = traffic.total_travel_time - baseline.total_travel_time;
        let (mut periods, mut classes, mut baseline_classes) = (Vec::new(), Vec::new(), Vec::new());
        for (position, period) in model.periods.iter().enumerate() {
            let (with, without) = (&traffic.periods[position], &baseline.periods[position]);
            periods.push(summary::Period {
                baseline_total_travel_time: Some(without.solution.total_travel_time),
                ..traffic::period(model, period, (&with.solution, &with.solver), context)
            });
            classes.push(with.solver.class_totals());
            baseline_classes.push(without.solver.class_totals());
        }
        let mut class_totals = traffic::class_totals(model, &classes);
        let before = traffic::class_totals(model, &baseline_classes);
        for (class, before) in class_totals.iter_mut().zip(before) {
            class.baseline_travel_time = Some(before.travel_time);
        }
        let do_nothing = self.do_nothing.as_ref();
        let routes = model.inputs.tasks.iter().zip(&self.routes).enumerate();
        let routes = routes.map(|(position, (task, it))| summary::Route {
            do_nothing_time: do_nothing.map(|it| it.task_times[position]),
            ..route(network, task, it.as_ref())
        });
        let lanes = summary::Lanes {
            total_travel_time: traffic.total_travel_time,
            baseline_total_travel_time: baseline.total_travel_time,
            delay,
            delay_percent: percent(delay, baseline.total_travel_time),
            objective: self.costs.objective,
            truck_time: self.costs.truck_time,
            lane_cost: self.costs.lane_cost,
            relative_gap: traffic.relative_gap,
            reserved_links: link_names(network, self.reserved_links.iter()),
            reserved_length: self.costs.lane_length,
            corridors: corridors::find(
                network,
                model.inputs.geometry.as_ref(),
                &model.inputs.street_names,
                &self.reserved_links,
                &model.inputs.tasks,
                &self.routes,
            ),
            routes: routes.collect(),
            periods,
            classes: class_totals,
            do_nothing: do_nothing.map(|it| summary::DoNothing {
                total_travel_time: it.traffic.total_travel_time,
                truck_time: it.truck_time,
                objective: it.objective,
                late_tasks: task_names(model, &it.late_tasks),
            }),
        };
        let periods = traffic.periods.into_iter().zip(baseline.periods);
        let periods = periods.map(|(with, without)| PeriodFlows::Compared(with, without));
        let mut flows = Flows::new(network, self.reserved_links, periods.collect(), classes);
        flows.classes_before = match &self.do_nothing {
            Some(it) => {
                let periods = it.traffic.periods.iter();
                periods.map(|it| it.solver.class_totals()).collect()
            }
            None => baseline_classes,
        };
        (flows.routes, flows.do_nothing) = (self.routes, self.do_nothing);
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
        mixed_time: route.map(|route| route.mixed_time),
        do_nothing_time: None,
        trucks_per_hour: task.trucks_per_hour,
        deadline: task.deadline,
        // A route exactly on its deadline may pass it by a rounding error.
        slack: route.map(|route| (task.deadline - route.time).max(0.0)),
        routes_listed: None,
        truncated: false,
    }
}

pub(super) fn task_names(model: &Model, positions: &[usize]) -> Vec<String> {
    let name = |&position: &usize| model.inputs.tasks[position].name.clone();
    positions.iter().map(name).collect()
}

pub(super) fn percent(part: f64, whole: f64) -> f64 {
    if whole > 0.0 {
        100.0 * part / whole
    } else {
        0.0
    }
}
