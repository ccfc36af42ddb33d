//! What a job found, in words and figures that a planner can read.

mod lanes;
mod listings;

use std::path::Path;

use truckway_study::summary::{Assignment, Period, Trips};
use truckway_study::{Outcome, Severity, Summary};

use crate::wording::{Columns, counted, gap, number, seconds, short, wrapped};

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
        number(summary.total_travel_time),
        total_unit(outcome),
        number(summary.beckmann_objective),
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

/// A first line, after the study's title if it has one.
fn headline(outcome: &Outcome, text: &str) -> String {
    match outcome.title() {
        title if title.is_empty() => {
            let (first, rest) = text.split_at(1);
            wrapped("", &format!("{}{rest}", first.to_uppercase()))
        }
        title => wrapped("", &format!("{title}: {text}")),
    }
}

/// With a space before it, or nothing where the network's files don't say.
fn total_unit(outcome: &Outcome) -> String {
    (outcome.units.time).map_or(String::new(), |unit| format!(" vehicle-{unit}s"))
}

fn period_table(periods: &[Period]) -> String {
    if periods.len() < 2 {
        return String::new();
    }
    let mut table = Columns::new(&["Period", ">Weight", ">Total travel time", ">Delay"]);
    for period in periods {
        let total = period.total_travel_time;
        let delay = period
            .baseline_total_travel_time
            .map(|baseline| number(clear_delay(total - baseline, total)));
        table.row([
            period.name.clone(),
            short(period.weight),
            number(total),
            delay.unwrap_or_default(),
        ]);
    }
    format!("The totals above are weighted sums over the periods:\n{table}")
}

fn trips(periods: &[Period]) -> String {
    accounts(periods.iter().map(|period| (&period.name, period.trips)))
}

/// Accounts for every trip that was read, by the name of its period.
fn accounts<'a>(periods: impl ExactSizeIterator<Item = (&'a String, Trips)>) -> String {
    let count = periods.len();
    let account = |(name, trips): (&String, Trips)| {
        let mut text = format!("{} read", short(trips.read));
        if trips.multiplier != 1.0 {
            text += &format!(" and multiplied by {}", trips.multiplier);
        }
        text += &format!(", {} loaded", short(trips.loaded));
        if trips.intrazonal > 0.0 {
            text += &format!(", {} intrazonal and left out", short(trips.intrazonal));
        }
        if trips.unreachable > 0.0 {
            text += &format!(", {} without a path and left out", short(trips.unreachable));
        }
        match count {
            1 => wrapped("Trips: ", &format!("{text}.")),
            _ => wrapped(&format!("Trips of {name}: "), &format!("{text}.")),
        }
    };
    periods.map(account).collect()
}

/// Zero where two totals differ by no more than the error of their final solves.
fn clear_delay(delay: f64, total: f64) -> f64 {
    if delay.abs() > 1e-8 * total {
        delay
    } else {
        0.0
    }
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
