//! What a job found, in words and figures that a planner can read.

mod lanes;
mod listings;
mod parts;

use std::path::Path;

use truckway_core::text::{counted, precise};
use truckway_study::summary::Assignment;
use truckway_study::{Outcome, Severity, Summary};

use self::parts::{headline, period_table, total_unit, trips};
use crate::wording::{gap, seconds, wrapped};

/// The summary. Of each task's paths it lists only the first few, unless all are asked for.
pub(crate) fn of(outcome: &Outcome, lists_every_path: bool) -> String {
    let mut parts = match &outcome.summary {
        Summary::Assign(summary) => assignment(outcome, summary),
        Summary::Design(summary) => lanes::design(outcome, summary),
        Summary::Evaluate(summary) => lanes::evaluation(outcome, summary),
        Summary::Paths(summary) => listings::paths(outcome, summary, lists_every_path),
        Summary::Tradeoff(summary) => listings::tradeoff(outcome, summary),
        Summary::Check(summary) => listings::check(outcome, summary),
        _ => Vec::new(),
    };
    if !matches!(outcome.summary, Summary::Check(_)) {
        parts.push(assumptions(outcome));
    }
    parts.push(files(outcome));
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

pub(crate) fn report_of(outcome: &Outcome) -> Option<&Path> {
    let mut files = outcome.files.iter().map(|file| file.as_path());
    files.find(|file| file.ends_with("report.html"))
}

fn assignment(outcome: &Outcome, summary: &Assignment) -> Vec<String> {
    let what = if summary.system_optimum {
        "system optimum"
    } else {
        "user equilibrium"
    };
    let ending = match summary.status {
        "converged" => "converged".into(),
        "interrupted" => "interrupted before it converged".into(),
        "overflow" => "with times too large to compute".into(),
        "stalled" => "as close as rounding allows".into(),
        limit => format!(
            "stopped by the {} before it converged",
            limit.replace('_', " ")
        ),
    };
    let figures = format!(
        "  Total travel time   {}{}\n  Beckmann objective  {}\n  Relative gap        {}\n",
        precise(summary.total_travel_time),
        total_unit(outcome),
        precise(summary.beckmann_objective),
        gap(summary.relative_gap),
    );
    let work = format!(
        "Algorithm {}: {} in {}.\n",
        summary.algorithm,
        counted(summary.iterations, "iteration"),
        seconds(outcome.seconds),
    );
    let periods = &summary.periods;
    vec![
        headline(outcome, &format!("{what}, {ending}")),
        figures,
        period_table(periods),
        trips(periods) + &work,
    ]
}

fn assumptions(outcome: &Outcome) -> String {
    let assumed = outcome
        .problems
        .iter()
        .filter(|it| it.severity == Severity::Assumption);
    let lines = assumed.map(|problem| match &problem.remedy {
        Some(remedy) => wrapped("  - ", &format!("{} ({remedy})", problem.cause)),
        None => wrapped("  - ", &problem.cause),
    });
    match lines.collect::<String>() {
        lines if lines.is_empty() => lines,
        lines => format!("Assumed:\n{lines}"),
    }
}

fn files(outcome: &Outcome) -> String {
    let Some(folder) = outcome.files.first().and_then(|file| file.parent()) else {
        return String::new();
    };
    let names = outcome
        .files
        .iter()
        .filter_map(|file| file.file_name()?.to_str());
    let names: Vec<&str> = names.collect();
    let mut text = wrapped(
        "",
        &format!("Wrote {} to {}", names.join(", "), folder.display()),
    );
    if let Some(report) = report_of(outcome) {
        text += &format!("The report is {}\n", report.display());
    }
    text
}
