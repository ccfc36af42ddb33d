//! The summaries that are lists: routes, a tradeoff's points, and a check's problems.

use truckway_core::text::{count, counted, precise};
use truckway_study::summary::{Check, Paths, PeriodTrips, Point, Tradeoff};
use truckway_study::{Outcome, Severity};

use super::parts::{accounts, clear_delay, headline, total_unit};
use crate::wording::{Columns, listed, number_beside, seconds, signed_percent, wrapped};

/// The routes shown for a task, unless a limit says how many.
const FIRST_PATHS: usize = 5;
/// Longer lists of links are for `--json` and the files.
const MOST_ON_A_ROUTE: usize = 20;

pub(super) fn paths(outcome: &Outcome, summary: &Paths, lists_all: bool) -> Vec<String> {
    let tasks = counted(summary.tasks.len(), "task");
    let mut parts = vec![headline(
        outcome,
        &format!("the routes of {tasks}, quickest first"),
    )];
    let most = if lists_all { usize::MAX } else { FIRST_PATHS };
    for task in &summary.tasks {
        let mut table = Columns::new(&[">Time", "Links"]);
        for path in task.paths.iter().take(most) {
            table.row([
                number_beside(path.time, task.deadline),
                listed(&path.links, most.max(MOST_ON_A_ROUTE)),
            ]);
        }
        parts.push(format!(
            "Task {}, from {} to {} within {}: {}{}\n{table}",
            task.task,
            task.origin,
            task.destination,
            precise(task.deadline),
            if task.truncated { "more than " } else { "" },
            counted(task.paths.len(), "route"),
        ));
    }
    if summary.tasks.iter().any(|task| task.paths.len() > most) {
        let hint =
            format!("The first {most} of each are shown. --limit K, --json or --out gives more.");
        parts.push(wrapped("", &hint));
    }
    parts
}

pub(super) fn tradeoff(outcome: &Outcome, summary: &Tradeoff) -> Vec<String> {
    let table = |heading: &str, name: fn(&Point) -> Option<String>| {
        let mut table = Columns::new(&[heading, ">Delay", ">", ">Lanes", ">Length", "Status"]);
        let points = summary
            .points
            .iter()
            .filter_map(|point| Some((name(point)?, point)));
        points.for_each(|(name, point)| table.row(point_row(name, point)));
        table.to_string()
    };
    let varies_length = summary.points.iter().any(|it| it.max_lane_length.is_some());
    let question = match varies_length {
        true => "what each length of lanes buys",
        false => "what the deadlines and the tasks cost",
    };
    let mut parts = vec![
        headline(outcome, question),
        format!(
            "With no new lanes, the total travel time is {}{}.\n",
            precise(summary.baseline_total_travel_time),
            total_unit(outcome),
        ),
        table("Budget", |point| point.max_lane_length.map(precise)),
        table("Deadlines", |point| match point.deadline_factor {
            _ if point.dropped_task.is_some() || point.max_lane_length.is_some() => None,
            1.0 => Some("as given".into()),
            factor => Some(format!("x {factor}")),
        }),
        table("Without task", |point| point.dropped_task.clone()),
    ];
    parts.push(format!(
        "{}Method {}: {} in {}{}.\n",
        trips(&summary.periods),
        summary.method,
        counted(summary.evaluations, "evaluation"),
        seconds(outcome.seconds),
        if summary.status == "interrupted" {
            ", interrupted"
        } else {
            ""
        },
    ));
    parts
}

fn point_row(name: String, point: &Point) -> [String; 6] {
    let late = &point.infeasible_tasks;
    [
        name,
        (point.delay.zip(point.total_travel_time))
            .map(|(delay, total)| precise(clear_delay(delay, total)))
            .unwrap_or_default(),
        point.delay_percent.map(signed_percent).unwrap_or_default(),
        point
            .reserved_links
            .as_ref()
            .map(|it| count(it.len()))
            .unwrap_or_default(),
        point
            .reserved_length
            .filter(|&it| it > 0.0)
            .map(precise)
            .unwrap_or_default(),
        match (point.status, late.len()) {
            ("optimal", _) => "proved optimal".into(),
            ("infeasible", _) if point.max_lane_length.is_some() => {
                "no design found within it".into()
            }
            (status, 0) => status.replace('_', " "),
            (_, 1) => format!("no feasible route for task {}", late[0]),
            _ => format!("no feasible route for tasks {}", listed(late, 10)),
        },
    ]
}

pub(super) fn check(outcome: &Outcome, summary: &Check) -> Vec<String> {
    let severities = [
        Severity::Error,
        Severity::Warning,
        Severity::Note,
        Severity::Assumption,
    ];
    let of = |severity| {
        outcome
            .problems
            .iter()
            .filter(move |it| it.severity == severity)
    };
    let group = |severity| {
        of(severity)
            .map(|it| format!("{severity}: {it}\n"))
            .collect()
    };
    let mut parts: Vec<String> = severities.into_iter().map(group).collect();
    let verdict = match summary.status {
        "ok" => "the inputs can be used",
        "infeasible" => "some tasks have no feasible route",
        _ => "the inputs cannot be used",
    };
    let errors = counted(of(Severity::Error).count(), "error");
    let warnings = counted(of(Severity::Warning).count(), "warning");
    parts.push(headline(
        outcome,
        &format!("{verdict} ({errors}, {warnings})"),
    ));
    if let Some(mut network) = summary.network.clone() {
        // The description knows of one demand, with all its trips loaded.
        let is_plain = matches!(&summary.periods[..], [only] if only.trips.unreachable == 0.0);
        let mut rest = String::new();
        if !is_plain {
            (network.trips, rest) = (None, trips(&summary.periods));
        }
        parts.push(format!("{}\n{rest}", network.to_string().trim_end()));
    }
    parts
}

fn trips(periods: &[PeriodTrips]) -> String {
    accounts(periods.iter().map(|period| (&period.name, period.trips)))
}
