//! The tables of what is built for trucks: corridors, tasks and stages.

use truckway_core::text::percent;
use truckway_core::{LinkId, Network, Route};

use super::table::{Column, Table};
use crate::lanes::{Corridor, Lanes, Stage};
use crate::measures::length;
use crate::run::Run;
use crate::units::Units;
use crate::words::certainty::shared_part;
use crate::words::figure::listed;

/// A longer list of names would crowd out its row.
const MOST_NAMES: usize = 4;

fn task_names(lanes: &Lanes<'_>, tasks: &[usize]) -> String {
    listed(
        tasks.iter().map(|&task| lanes.tasks[task].name.as_str()),
        MOST_NAMES,
    )
}

/// In the unit shown; NaN if the network has no lengths.
fn shown_length(network: &Network, links: &[LinkId], units: &Units) -> f64 {
    match network.links().iter().any(|link| link.length > 0.0) {
        true => length(network, links) * units.length_factor,
        false => f64::NAN,
    }
}

pub(crate) fn corridors(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<Table> {
    let all = lanes.corridors.iter();
    let ways = all
        .clone()
        .map(|it| if it.both_directions { "both" } else { "one" });
    let lengths = all
        .clone()
        .map(|it| shown_length(run.network, &it.links, units));
    let shared = all.clone().map(|it| match shared_part(lanes, it) {
        None => String::new(),
        Some(1.0) => "all of it".into(),
        Some(0.0) => "none of it".into(),
        Some(part) => format!("{} of it", percent(part)),
    });
    // A corridor with no street name is called by its ends.
    let end = |end: usize| {
        let is_named = |it: &Corridor| it.name != it.ends.join(" to ");
        let has_names = all.clone().any(is_named);
        all.clone()
            .map(move |it| if has_names { it.ends[end].as_str() } else { "" })
    };
    let columns = [
        Column::text("Corridor", all.clone().map(|it| &it.name)),
        Column::text("From", end(0)).optional(),
        Column::text("To", end(1)).optional(),
        Column::text("Directions", ways),
        Column::numbers("Lane", &units.length, lengths).optional(),
        Column::numbers(
            "Trucks",
            "an hour",
            all.clone().map(|it| lanes.trucks_of(&it.tasks)),
        )
        .optional(),
        Column::text("Tasks", all.clone().map(|it| task_names(lanes, &it.tasks))).optional(),
        Column::text("In all good designs", shared).optional(),
    ];
    let note = "A corridor is a run of reserved lane along one road. Each direction counts towards its length.";
    let targets = (0..all.len()).map(|row| format!("corridor {row}"));
    (all.len() > 0).then(|| {
        Table::new("corridors", "Corridors", note, columns)
            .numbered("No.")
            .pointing_at(targets)
    })
}

pub(crate) fn tasks(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<Table> {
    let (network, tasks, rows) = (run.network, lanes.tasks.iter(), 0..lanes.tasks.len());
    let by_route = |value: &dyn Fn(usize, &Route) -> Option<f64>| -> Vec<f64> {
        let values = rows
            .clone()
            .map(|row| value(row, lanes.routes[row].as_ref()?));
        values.map(|value| value.unwrap_or(f64::NAN)).collect()
    };
    let slack = by_route(&|row, route| match lanes.tasks[row].deadline - route.time {
        slack if lanes.is_on_time(row) => Some(slack.max(0.0)),
        slack => Some(slack),
    });
    let is_mixed = lanes.mixed_share() > 0.0;
    let mixed = by_route(&|_, route| is_mixed.then_some(route.mixed_time));
    let doing_nothing = rows.clone().map(|row| lanes.time_doing_nothing(row));
    let [time, deadline, slack, mixed, doing_nothing] = Column::alike(
        &units.time,
        [
            ("Time", by_route(&|_, route| Some(route.time))),
            (
                "Deadline",
                tasks.clone().map(|task| task.deadline).collect(),
            ),
            ("To spare", slack),
            ("In mixed traffic", mixed),
            (
                "Doing nothing",
                doing_nothing.map(|it| it.unwrap_or(f64::NAN)).collect(),
            ),
        ],
    );
    let verdicts = rows
        .clone()
        .map(|row| match lanes.is_late_doing_nothing(row) {
            Some(true) => "late",
            Some(false) => "on time",
            None => "",
        });
    let columns = [
        Column::text("Task", tasks.clone().map(|task| &task.name)),
        Column::text("From", tasks.clone().map(|it| network.node_name(it.origin))),
        Column::text("To", tasks.map(|it| network.node_name(it.destination))),
        Column::numbers(
            "Trucks",
            "an hour",
            rows.clone().map(|row| lanes.trucks_of(&[row])),
        )
        .optional(),
        time,
        deadline,
        slack,
        mixed.optional(),
        doing_nothing.optional(),
        Column::text("Without lanes", verdicts).optional(),
    ];
    let mut note = "A task is a truck trip that must be made within a deadline.".to_owned();
    if lanes.routes.contains(&None) {
        note += " One with no time has no route over these lanes within its deadline.";
    }
    let targets = rows.clone().map(|row| format!("task {row}"));
    (!rows.is_empty()).then(|| {
        Table::new("tasks", "Truck tasks", note, columns)
            .numbered("No.")
            .pointing_at(targets)
    })
}

pub(crate) fn stages(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<Table> {
    let all = lanes.stages.iter();
    let so_far = |values: Vec<f64>| {
        values.into_iter().scan(0.0, |sum, value| {
            *sum += value;
            Some(*sum)
        })
    };
    let mut corridor_of = vec![None; run.network.link_count()];
    for (number, corridor) in (1_usize..).zip(&lanes.corridors) {
        corridor
            .links
            .iter()
            .for_each(|&link| corridor_of[link] = Some(number));
    }
    let corridors = |stage: &Stage| {
        let mut numbers: Vec<_> = stage
            .links
            .iter()
            .filter_map(|&it| corridor_of[it])
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        let numbers: Vec<_> = numbers.iter().map(usize::to_string).collect();
        listed(numbers.iter().map(String::as_str), 2 * MOST_NAMES)
    };
    let lengths: Vec<_> = all
        .clone()
        .map(|it| shown_length(run.network, &it.links, units))
        .collect();
    let totals = so_far(lengths.clone()).collect();
    let [new, built] = Column::alike(
        &units.length,
        [("New lane", lengths), ("Lane so far", totals)],
    );
    let trucks = so_far(all.clone().map(|it| lanes.trucks_of(&it.tasks)).collect());
    let served = so_far(all.clone().map(|it| it.tasks.len() as f64).collect());
    let delays = all
        .clone()
        .map(|it| it.delay.unwrap_or(f64::NAN) * units.hours_factor);
    let columns = [
        Column::text(
            "Completes",
            all.clone().map(|it| task_names(lanes, &it.tasks)),
        ),
        Column::text("On corridors", all.clone().map(corridors)).optional(),
        new.optional(),
        built.optional(),
        Column::numbers("Tasks served", "so far", served),
        Column::numbers("Trucks served", "an hour", trucks).optional(),
        Column::numbers("Delay so far", &units.hours, delays).optional(),
    ];
    let note =
        "Each stage completes some tasks’ routes, so it is of use even if the next is never built.";
    let targets = (0..all.len()).map(|row| format!("stage {row}"));
    (all.len() > 1).then(|| {
        Table::new("stages", "Stages", note, columns)
            .numbered("Stage")
            .pointing_at(targets)
    })
}
