//! A result's tables, with the user's ids.

use std::iter;

use truckway_netio::Problem;
use truckway_netio::output::Table;
use truckway_ue as ue;

use super::links::{links, selected_flows};
use super::trips::{self, Parts, SEPARATOR};
use super::{Flows, Outcome};
use crate::model::Model;
use crate::summary::{self, Summary};

impl Outcome {
    /// The names of the job's tables, the main one first.
    pub fn table_names(&self) -> &'static [&'static str] {
        match &self.summary {
            Summary::Assign(summary) => {
                let all = &[
                    "links",
                    "history",
                    "skims",
                    "used_paths",
                    "select_link",
                    "select_link_trips",
                ];
                if summary.select_link.is_some() {
                    all
                } else {
                    &all[..4]
                }
            }
            Summary::Design(_) => &["links", "routes", "history", "corridors", "stages"],
            Summary::Evaluate(_) => &["links", "routes", "corridors"],
            Summary::Paths(_) => &["paths"],
            Summary::Check(_) => &["problems"],
            Summary::Tradeoff(_) => &["tradeoff"],
        }
    }

    /// One of the job's tables, as the CSV file of that name holds it.
    pub fn table(&self, name: &str) -> Option<Table> {
        self.table_names().contains(&name).then(|| {
            let mut parts = parts(self, name);
            let mut table = parts.next().unwrap_or_default();
            parts.for_each(|part| table.append(part));
            table
        })
    }
}

pub(super) fn parts<'a>(outcome: &'a Outcome, name: &'a str) -> Parts<'a> {
    let flows = (outcome.details.model.as_deref()).zip(outcome.details.flows.as_ref());
    let whole = match (name, &outcome.summary, flows) {
        (_, Summary::Paths(summary), _) => paths(summary),
        (_, Summary::Tradeoff(summary), _) => tradeoff(summary),
        ("routes", Summary::Design(summary), _) => routes(&summary.lanes.routes),
        ("routes", Summary::Evaluate(summary), _) => routes(&summary.lanes.routes),
        ("corridors", Summary::Design(summary), _) => corridors(&summary.lanes.corridors),
        ("corridors", Summary::Evaluate(summary), _) => corridors(&summary.lanes.corridors),
        ("stages", Summary::Design(summary), _) => stages(&summary.stages),
        ("history", Summary::Design(_), Some((_, flows))) => search_history(flows),
        (_, _, Some((model, flows))) => return by_period(name, model, flows),
        (_, _, None) => problems(&outcome.problems),
    };
    Box::new(iter::once(whole))
}

/// Each period's rows in turn. They name their period if there are several.
fn by_period<'a>(name: &'a str, model: &'a Model, flows: &'a Flows) -> Parts<'a> {
    Box::new(
        model
            .periods
            .iter()
            .enumerate()
            .flat_map(move |(position, period)| {
                let (traffic, whole) = (&flows.periods[position], |table| {
                    Box::new(iter::once(table))
                });
                let parts: Parts<'a> = match (name, traffic.solver(), flows.selected.get(position))
                {
                    ("skims", Some(solver), _) => trips::skims(model, period, solver),
                    ("used_paths", Some(solver), _) => trips::used_paths(model, period, solver),
                    ("select_link", _, Some(selected)) => {
                        whole(selected_flows(&flows.network, selected))
                    }
                    ("select_link_trips", _, Some(selected)) => {
                        whole(trips::selected(model, period, selected))
                    }
                    ("history", ..) => whole(convergence(traffic.solution())),
                    _ => whole(links(model, flows, position)),
                };
                parts.map(|mut part| {
                    if model.periods.len() > 1 {
                        part.text("period", iter::repeat_n(&period.name, part.row_count()));
                    }
                    part
                })
            }),
    )
}

fn corridors(corridors: &[summary::Corridor]) -> Table {
    let corridors = || corridors.iter();
    let mut table = Table::default();
    table.text("name", corridors().map(|it| &it.name));
    table.text("from", corridors().map(|it| &it.from));
    table.text("to", corridors().map(|it| &it.to));
    table.numbers("length", corridors().map(|it| it.length));
    table.flags("both_directions", corridors().map(|it| it.both_directions));
    table.numbers("trucks_per_hour", corridors().map(|it| it.trucks_per_hour));
    table.text("tasks", corridors().map(|it| it.tasks.join(SEPARATOR)));
    table.text("links", corridors().map(|it| it.links.join(SEPARATOR)));
    table
}

fn stages(stages: &[summary::BuildStage]) -> Table {
    let stages = || stages.iter();
    let mut table = Table::default();
    table.counts("stage", 1..=stages().len());
    table.text("tasks", stages().map(|it| it.tasks.join(SEPARATOR)));
    table.numbers("trucks_per_hour", stages().map(|it| it.trucks_per_hour));
    table.numbers("reserved_length", stages().map(|it| it.reserved_length));
    table.numbers("delay", stages().map(|it| it.delay));
    table.text(
        "late_tasks",
        stages().map(|it| it.late_tasks.join(SEPARATOR)),
    );
    table.text("new_links", stages().map(|it| it.new_links.join(SEPARATOR)));
    table
}

fn routes(routes: &[summary::Route]) -> Table {
    let routes = || routes.iter();
    let mut table = Table::default();
    table.text("task_id", routes().map(|route| &route.task));
    table.text("origin", routes().map(|route| &route.origin));
    table.text("destination", routes().map(|route| &route.destination));
    table.numbers("deadline", routes().map(|route| route.deadline));
    table.numbers("time", routes().map(|route| route.time));
    table.numbers("slack", routes().map(|route| route.slack));
    table.text("links", routes().map(|route| joined(&route.links)));
    table.text("nodes", routes().map(|route| joined(&route.nodes)));
    table.numbers("mixed_time", routes().map(|route| route.mixed_time));
    if routes().any(|route| route.trucks_per_hour.is_some()) {
        table.numbers(
            "trucks_per_hour",
            routes().map(|route| route.trucks_per_hour),
        );
        table.numbers(
            "do_nothing_time",
            routes().map(|route| route.do_nothing_time),
        );
    }
    table
}

fn paths(summary: &summary::Paths) -> Table {
    let rows = || {
        let tasks = summary.tasks.iter();
        tasks.flat_map(|task| iter::repeat(task).zip(1..).zip(&task.paths))
    };
    let mut table = Table::default();
    table.text("task_id", rows().map(|((task, _), _)| &task.task));
    table.counts("rank", rows().map(|((_, rank), _)| rank));
    table.numbers("time", rows().map(|(_, path)| path.time));
    table.numbers("deadline", rows().map(|((task, _), _)| task.deadline));
    table.text("links", rows().map(|(_, path)| path.links.join(SEPARATOR)));
    table.flags("truncated", rows().map(|((task, _), _)| task.truncated));
    table.numbers("mixed_time", rows().map(|(_, path)| path.mixed_time));
    table
}

fn tradeoff(summary: &summary::Tradeoff) -> Table {
    let points = || summary.points.iter();
    let lane_count = |point: &summary::Point| point.reserved_links.as_ref().map(Vec::len);
    let mut table = Table::default();
    table.numbers(
        "deadline_factor",
        points().map(|point| point.deadline_factor),
    );
    table.text(
        "dropped_task",
        points().map(|point| point.dropped_task.clone().unwrap_or_default()),
    );
    table.text("status", points().map(|point| point.status));
    table.numbers(
        "total_travel_time",
        points().map(|point| point.total_travel_time),
    );
    table.numbers("delay", points().map(|point| point.delay));
    table.numbers("delay_percent", points().map(|point| point.delay_percent));
    table.numbers("lower_bound", points().map(|point| point.lower_bound));
    table.counts("reserved_count", points().map(lane_count));
    table.numbers(
        "reserved_length",
        points().map(|point| point.reserved_length),
    );
    table.text(
        "reserved_links",
        points().map(|point| joined(&point.reserved_links)),
    );
    table.text(
        "infeasible_tasks",
        points().map(|point| point.infeasible_tasks.join(SEPARATOR)),
    );
    table.numbers(
        "max_lane_length",
        points().map(|point| point.max_lane_length),
    );
    table.numbers("objective", points().map(|point| point.objective));
    table
}

fn problems(problems: &[Problem]) -> Table {
    let problems = || problems.iter();
    let text = |text: &Option<String>| text.clone().unwrap_or_default();
    let kind = |problem: &Problem| serde_json::json!(problem.kind).as_str().map(str::to_owned);
    let mut table = Table::default();
    table.text(
        "severity",
        problems().map(|problem| problem.severity.to_string()),
    );
    table.text("kind", problems().map(|problem| text(&kind(problem))));
    table.text("file", problems().map(|problem| text(&problem.file)));
    table.counts("line", problems().map(|problem| problem.line));
    table.text("column", problems().map(|problem| text(&problem.column)));
    table.text("cause", problems().map(|problem| &problem.cause));
    table.text("remedy", problems().map(|problem| text(&problem.remedy)));
    table.counts("count", problems().map(|problem| problem.count));
    table
}

fn search_history(flows: &Flows) -> Table {
    let points = || flows.history.iter();
    let mut table = Table::default();
    table.counts("evaluations", points().map(|point| point.evaluations));
    table.numbers(
        "total_travel_time",
        points().map(|point| point.total_travel_time),
    );
    table.numbers("lower_bound", points().map(|point| point.lower_bound));
    table.numbers("seconds", points().map(|point| point.seconds));
    table
}

fn convergence(solution: &ue::Solution) -> Table {
    let steps = || solution.history.iter();
    let mut table = Table::default();
    table.counts("iteration", steps().map(|step| step.iteration));
    table.numbers("relative_gap", steps().map(|step| step.relative_gap));
    table.numbers(
        "total_travel_time",
        steps().map(|step| step.total_travel_time),
    );
    table.numbers("seconds", steps().map(|step| step.seconds));
    table
}

fn joined(ids: &Option<Vec<String>>) -> String {
    ids.as_deref().unwrap_or_default().join(SEPARATOR)
}
