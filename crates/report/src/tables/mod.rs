//! The report's tables: tasks, reserved lanes, and who loses and gains most.

mod period;
mod table;

use serde::Serialize;
use truckway_core::{LinkId, Route, Task, meets_deadline};

use crate::summary::trips;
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
    let (network, tasks) = (run.network, lanes.tasks.iter());
    let by_route = |value: &dyn Fn(&Task, &Route) -> f64| -> Vec<f64> {
        let values = tasks.clone().zip(lanes.routes);
        let values = values.map(|(task, route)| Some(value(task, route.as_ref()?)));
        values.map(|value| value.unwrap_or(f64::NAN)).collect()
    };
    let slack = by_route(&|task, route| match task.deadline - route.time {
        slack if meets_deadline(route.time, task.deadline) => slack.max(0.0),
        slack => slack,
    });
    let links = by_route(&|_, route| route.links.len() as f64);
    let is_reserved = |link: &&LinkId| lanes.reserved_links.contains(**link);
    let reserved = by_route(&|_, route| route.links.iter().filter(is_reserved).count() as f64);
    let origins = tasks.clone().map(|task| network.node_name(task.origin));
    let destinations = tasks
        .clone()
        .map(|task| network.node_name(task.destination));
    let times = [
        ("Time", by_route(&|_, route| route.time)),
        (
            "Deadline",
            tasks.clone().map(|task| task.deadline).collect(),
        ),
        ("Slack", slack),
    ];
    let mut columns = vec![
        Column::text("Task", tasks.clone().map(|task| &task.name)),
        Column::text("From", origins),
        Column::text("To", destinations),
    ];
    columns.extend(Column::alike(&units.time, times));
    columns.push(Column::numbers("Links", "", links.into_iter()));
    columns.push(Column::numbers("Reserved", "links", reserved.into_iter()));
    let mut note = "Slack is the time to spare before the deadline.".to_owned();
    if lanes.routes.contains(&None) {
        note += " A task with no time has no route over these lanes within its deadline.";
    }
    Table::new("tasks", "Truck tasks", note, columns)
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
        Column::numbers("Trips", "", periods.clone().map(trips)),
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
