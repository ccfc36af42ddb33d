//! What a job found, in words and figures that a planner can read.

mod assignment;
mod lanes;
mod listings;
mod parts;

use std::path::Path;

use truckway_study::{Outcome, ProblemKind, Severity, Summary};

use crate::wording::wrapped;

/// The summary. Of each task's paths it lists only the first few, unless all are asked for.
pub(crate) fn of(outcome: &Outcome, lists_every_path: bool) -> String {
    let mut parts = match &outcome.summary {
        Summary::Assign(summary) => assignment::assignment(outcome, summary),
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

fn assumptions(outcome: &Outcome) -> String {
    let mut assumed: Vec<_> = outcome.problems.iter().collect();
    assumed.retain(|it| it.severity == Severity::Assumption);
    // What moves the answer comes before how ids were read, which each demand file repeats.
    assumed.sort_by_key(|it| it.kind == ProblemKind::Zones);
    assumed.dedup_by_key(|it| it.cause.as_str());
    let lines = assumed.iter().map(|problem| match &problem.remedy {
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
