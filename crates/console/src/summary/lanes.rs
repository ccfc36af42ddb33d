//! The summary of a design or an evaluation: the answer first, then how sure it is, then the routes.

use truckway_core::text::{count, counted, number, percent, precise};
use truckway_study::Outcome;
use truckway_study::summary::{Design, Evaluation, Lanes, Route};

use super::parts::{clear_delay, headline, period_table, total_unit, trips};
use crate::wording::{Columns, gap, listed, number_beside, seconds, signed_percent, wrapped};

/// Longer lists are for `--json` and the files.
const MOST_RESERVED: usize = 80;
pub(super) const MOST_ON_A_ROUTE: usize = 20;

pub(super) fn design(outcome: &Outcome, design: &Design) -> Vec<String> {
    let lanes = &design.lanes;
    let tasks = counted(lanes.routes.len(), "task");
    let answer = match lanes.reserved_links.len() {
        0 => format!("no new lane is needed for {tasks}"),
        links => format!("reserve a lane on {} for {tasks}", counted(links, "link")),
    };
    let frozen_flow = match design.frozen_flow_exact {
        true => "Frozen-flow (exact)",
        false => "Frozen-flow (local search)",
    };
    let rivals = [
        ("Quickest routes", design.shortest_total_travel_time),
        (frozen_flow, design.frozen_flow_total_travel_time),
    ];
    let mut table = totals(lanes, "This design");
    for (name, total) in rivals {
        if let Some(total) = total {
            table.row(total_row(lanes, name, total));
        }
    }
    let work = format!(
        "Method {}: {} in {}; final relative gap {}.\n",
        design.method,
        counted(design.evaluations, "evaluation"),
        seconds(outcome.seconds),
        gap(lanes.relative_gap),
    );
    vec![
        headline(outcome, &answer),
        wrapped("", &(delay(outcome, lanes) + &gains(design))),
        wrapped("", &certainty(design)),
        table.to_string(),
        period_table(&lanes.periods),
        reserved(outcome, lanes),
        routes(&lanes.routes),
        trips(&lanes.periods) + &work,
    ]
}

pub(super) fn evaluation(outcome: &Outcome, evaluation: &Evaluation) -> Vec<String> {
    let lanes = &evaluation.lanes;
    let mut verdict = delay(outcome, lanes);
    if evaluation.status != "converged" {
        let ending = evaluation.status.replace('_', " ");
        verdict += &format!(" The solves ended early ({ending}), so these figures are rough.");
    }
    let work = format!(
        "Solved to a relative gap of {} in {}.\n",
        gap(lanes.relative_gap),
        seconds(outcome.seconds),
    );
    let links = counted(lanes.reserved_links.len(), "link");
    vec![
        headline(outcome, &format!("a lane reserved on {links}")),
        wrapped("", &verdict),
        totals(lanes, "These lanes").to_string(),
        period_table(&lanes.periods),
        reserved(outcome, lanes),
        routes(&lanes.routes),
        trips(&lanes.periods) + &work,
    ]
}

fn delay(outcome: &Outcome, lanes: &Lanes) -> String {
    let size = format!("{}{}", number(lanes.delay.abs()), total_unit(outcome));
    let share = percent(lanes.delay_percent.abs() / 100.0);
    match lanes.delay_percent {
        1e-6.. => {
            format!("General traffic's total travel time rises by {share}, a delay of {size}.")
        }
        ..-1e-6 => format!(
            "General traffic's total travel time falls by {share}, or {size}, as in Braess's paradox."
        ),
        _ => "General traffic is not delayed.".into(),
    }
}

/// Either that the design is proved optimal, or how much better one could at most be.
fn certainty(design: &Design) -> String {
    let ending = match design.status {
        "optimal" => return "This design is proved optimal.".into(),
        "completed" => "the method ran to its end",
        "stalled" => "the search found no more improvements",
        "evaluation_limit" => "the search reached its limit of evaluations",
        "time_limit" => "the search reached its time limit",
        "route_limit" => "there are too many routes for a proof",
        "interrupted" => "the search was interrupted",
        other => other,
    };
    if design.lower_bound <= 0.0 {
        return format!(
            "There is no proof that it is the best, and no bound on how much better one could be, as {ending}."
        );
    }
    let total = design.lanes.total_travel_time;
    let room = (total - design.lower_bound).max(0.0);
    format!(
        "There is no proof that it is the best, as {ending}. No design has a total below {}, so \
         one could be at most {} better ({} of the total).",
        precise(design.lower_bound),
        number(room),
        percent(if total > 0.0 { room / total } else { 0.0 }),
    )
}

fn totals(lanes: &Lanes, name: &str) -> Columns {
    let mut table = Columns::new(&["", ">Total time", ">Delay", ">"]);
    table.row([
        "No new lanes".into(),
        precise(lanes.baseline_total_travel_time),
    ]);
    table.row(total_row(lanes, name, lanes.total_travel_time));
    table
}

fn total_row(lanes: &Lanes, name: &str, total: f64) -> impl Iterator<Item = String> {
    let baseline = lanes.baseline_total_travel_time;
    let share = if baseline > 0.0 {
        100.0 * (total / baseline - 1.0)
    } else {
        0.0
    };
    [
        name.into(),
        precise(total),
        precise(clear_delay(total - baseline, total)),
        signed_percent(share),
    ]
    .into_iter()
}

/// How the design compares with the simple ones, after a space.
fn gains(design: &Design) -> String {
    let lanes = &design.lanes;
    let rivals = [
        (
            "the quickest routes",
            design.shortest_total_travel_time,
            "shortest",
        ),
        (
            "the frozen-flow design",
            design.frozen_flow_total_travel_time,
            "frozen-flow",
        ),
    ];
    let others = rivals
        .into_iter()
        .filter(|(_, _, method)| *method != design.method);
    let phrases = others.filter_map(|(name, total, _)| {
        let total = total?;
        let (gain, delay) = (
            total - lanes.total_travel_time,
            total - lanes.baseline_total_travel_time,
        );
        if clear_delay(gain, total) == 0.0 && clear_delay(delay, total) == 0.0 {
            // Neither design delays anyone, so there is nothing to compare.
            return None;
        }
        let is_clear = |difference: f64| clear_delay(difference, total) > 0.0;
        // A share means little unless the other design delays traffic and this one does not aid it.
        let size = match is_clear(delay) && !is_clear(-lanes.delay) {
            true => percent(gain.abs() / delay),
            false => number(gain.abs()),
        };
        Some(match (is_clear(gain), is_clear(-gain)) {
            (true, _) => format!("{size} less than with {name}"),
            (_, true) => format!("{size} more than with {name}"),
            _ => format!("the same as with {name}"),
        })
    });
    match phrases.collect::<Vec<_>>().join(", and ") {
        phrases if phrases.is_empty() => phrases,
        phrases => format!(" The delay is {phrases}."),
    }
}

fn reserved(outcome: &Outcome, lanes: &Lanes) -> String {
    if lanes.reserved_links.is_empty() {
        return String::new();
    }
    let length = number(lanes.reserved_length);
    let length = match outcome.units.length.map(|unit| unit.name()) {
        _ if lanes.reserved_length == 0.0 => String::new(),
        Some("foot") => format!(", {length} feet in all"),
        Some(unit) => format!(", {length} {}s in all", unit.replace("meter", "metre")),
        None => format!(", of length {length} in all"),
    };
    let links = wrapped("  ", &listed(&lanes.reserved_links, MOST_RESERVED));
    format!("Reserved links{length}:\n{links}")
}

fn routes(routes: &[Route]) -> String {
    if routes.is_empty() {
        return String::new();
    }
    let headings = [
        "Task",
        "From",
        "To",
        ">Time",
        ">Deadline",
        ">Slack",
        ">Routes",
        "Links",
    ];
    let mut table = Columns::new(&headings);
    let longest = routes
        .iter()
        .map(|route| route.deadline)
        .fold(0.0, f64::max);
    let precise = |time: f64| number_beside(time, longest);
    for route in routes {
        let more = if route.truncated { "+" } else { "" };
        table.row([
            route.task.clone(),
            route.origin.clone(),
            route.destination.clone(),
            route.time.map(precise).unwrap_or_default(),
            precise(route.deadline),
            route.slack.map(precise).unwrap_or_default(),
            route
                .routes_listed
                .map(|it| count(it) + more)
                .unwrap_or_default(),
            match route.links.as_deref() {
                None => "no route within the deadline".into(),
                Some([]) => "none needed".into(),
                Some(links) => listed(links, MOST_ON_A_ROUTE),
            },
        ]);
    }
    table.to_string()
}
