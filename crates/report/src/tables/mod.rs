//! The report's tables: tasks, reserved lanes, and who loses and gains most.

mod period;
mod table;

use serde::Serialize;
use truckway_core::meets_deadline;

use crate::wording::Units;
use crate::{Lanes, Period, Run, Traffic};
use period::Tabulator;
pub(crate) use table::{Column, Table};

/// A change below this fraction is the solver's noise.
const NOISE: f64 = 1e-5;

#[derive(Debug, Serialize)]
pub(crate) struct Tables {
    /// Those that hold for every period.
    general: Vec<Table>,
    periods: Vec<PeriodTables>,
}

#[derive(Debug, Serialize)]
struct PeriodTables {
    name: String,
    tables: Vec<Table>,
}

impl Tables {
    pub(crate) fn new(run: &Run<'_>, units: &Units) -> Self {
        let mut general = Vec::new();
        if let Some(lanes) = run.lanes.as_ref().filter(|lanes| !lanes.tasks.is_empty()) {
            general.push(tasks(run, lanes, units));
        }
        if run.periods.len() > 1 {
            general.push(periods(run, units));
        }
        let of_period = |period: &Period<'_>| PeriodTables {
            name: period.name.clone(),
            tables: Tabulator { run, period, units }.tables(),
        };
        Self {
            general,
            periods: run.periods.iter().map(of_period).collect(),
        }
    }
}

fn tasks(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Table {
    let (network, tasks, routes) = (run.network, lanes.tasks.iter(), lanes.routes.iter());
    let slack = tasks.clone().zip(lanes.routes).map(|(task, route)| {
        let slack = task.deadline - route.time;
        if meets_deadline(route.time, task.deadline) {
            slack.max(0.0)
        } else {
            slack
        }
    });
    let reserved = routes.clone().map(|route| {
        route
            .links
            .iter()
            .filter(|&&link| lanes.reserved_links.contains(link))
            .count() as f64
    });
    let columns = [
        Column::text("Task", tasks.clone().map(|task| &task.name)),
        Column::text(
            "From",
            tasks.clone().map(|task| network.node_name(task.origin)),
        ),
        Column::text(
            "To",
            tasks
                .clone()
                .map(|task| network.node_name(task.destination)),
        ),
        Column::numbers("Time", &units.time, routes.clone().map(|route| route.time)),
        Column::numbers("Deadline", &units.time, tasks.map(|task| task.deadline)),
        Column::numbers("Slack", &units.time, slack),
        Column::numbers("Links", "", routes.map(|route| route.links.len() as f64)),
        Column::numbers("Reserved", "links", reserved),
    ];
    Table::new(
        "tasks",
        "Truck tasks",
        "Slack is the time to spare before the deadline.",
        columns,
    )
    .pointing_at((0..lanes.tasks.len()).map(|task| format!("task {task}")))
}

fn periods(run: &Run<'_>, units: &Units) -> Table {
    let total = |traffic: &Traffic<'_>| -> f64 {
        traffic
            .flows
            .iter()
            .zip(traffic.times)
            .map(|(flow, time)| flow * time)
            .sum()
    };
    let periods = run.periods.iter();
    let mut columns = vec![
        Column::text("Period", periods.clone().map(|period| &period.name)),
        Column::numbers("Weight", "", periods.clone().map(|period| period.weight)),
        Column::numbers(
            "Trips",
            "",
            periods.clone().map(|period| period.demand.total_trips()),
        ),
        Column::numbers(
            "Total travel time",
            &units.total,
            periods.clone().map(|period| total(&period.traffic)),
        ),
    ];
    if run.lanes.is_some() {
        let delay = |period: &Period<'_>| {
            total(&period.traffic) - period.baseline.as_ref().map_or(f64::NAN, total)
        };
        columns.push(Column::changes("Delay", &units.total, periods.map(delay)));
    }
    Table::new(
        "periods",
        "Demand periods",
        "The figures at the top add these up by their weights.",
        columns,
    )
}

/// The difference that a design makes, with noise taken for none.
pub(crate) fn change(after: f64, before: f64) -> f64 {
    if (after - before).abs() <= NOISE * before {
        0.0
    } else {
        after - before
    }
}
