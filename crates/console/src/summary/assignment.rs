//! The summary of an assignment: its totals, its classes, and the analyses that were asked for.

use truckway_core::text::{counted, fixed, number, percent, precise};
use truckway_study::Outcome;
use truckway_study::summary::{Assignment, Class, Comparison, SelectLink};

use super::parts::{headline, period_table, total_unit, trips};
use crate::wording::{Columns, gap, listed, seconds, wrapped};

const MOST_SELECTED: usize = 10;

pub(super) fn assignment(outcome: &Outcome, summary: &Assignment) -> Vec<String> {
    let what = match summary.system_optimum {
        true => "system optimum",
        false => "user equilibrium",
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
    vec![
        headline(outcome, &format!("{what}, {ending}")),
        figures,
        classes(&summary.classes),
        period_table(&summary.periods),
        summary.comparison.iter().map(comparison).collect(),
        summary.select_link.iter().map(select_link).collect(),
        trips(&summary.periods) + &work,
    ]
}

fn classes(classes: &[Class]) -> String {
    if matches!(classes, [only] if only.pce == 1.0 && only.weight == 1.0) {
        return String::new();
    }
    let mut table = Columns::new(&[
        "Class",
        ">Trips",
        ">Travel time",
        ">Per trip",
        ">PCE",
        ">Weight",
    ]);
    for class in classes {
        let mean = (class.trips > 0.0).then(|| precise(class.travel_time / class.trips));
        table.row([
            class.name.clone(),
            number(class.trips),
            precise(class.travel_time),
            mean.unwrap_or_default(),
            number(class.pce),
            number(class.weight),
        ]);
    }
    table.to_string()
}

fn comparison(it: &Comparison) -> String {
    let of_mean = it
        .percent_rmse
        .map(|it| format!(" ({} of its mean)", percent(it / 100.0)));
    let r_squared = it
        .r_squared
        .map(|it| format!("  R squared   {}\n", fixed(it, 3)));
    format!(
        "Against {}, on {}:\n  Mean flow   {}, against {}\n  RMSE        {}{}\n  \
         GEH         below 5 on {} of them; mean {}\n{}",
        it.column,
        counted(it.links, "link"),
        number(it.mean_flow),
        number(it.mean_compared),
        number(it.rmse),
        of_mean.unwrap_or_default(),
        percent(it.percent_geh_below_5 / 100.0),
        fixed(it.mean_geh, 2),
        r_squared.unwrap_or_default(),
    )
}

fn select_link(selected: &SelectLink) -> String {
    let which = if selected.links.len() == 1 {
        "link"
    } else {
        "any of the links"
    };
    let (trips, links) = (
        number(selected.trips),
        listed(&selected.links, MOST_SELECTED),
    );
    wrapped("", &format!("{trips} trips use {which} {links}."))
}
