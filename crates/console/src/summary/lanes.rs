//! The summary of a design or an evaluation: the answer and its corridors, then how sure it is.
//!
//! It fits one screen whatever the study's size. The report and the files hold the rest.

use truckway_core::text::{self, count, counted, fixed, number, precise};
use truckway_study::summary::{Design, Evaluation, Lanes, Period, Route};
use truckway_study::{Brief, Outcome};
use unicode_width::UnicodeWidthChar;

use super::parts::{accounts, clear_delay, headline, period_table, total_unit, trips};
use crate::wording::{Columns, gap, seconds, wrapped};

/// The most rows of the tables of corridors and of tasks.
const MOST_ROWS: usize = 6;
/// With more periods than this, their trips are added up.
const MOST_PERIODS: usize = 3;

pub(super) fn design(outcome: &Outcome, design: &Design) -> Vec<String> {
    let work = format!(
        "Method {}: {} in {}; final relative gap {}.\n",
        design.method,
        counted(design.evaluations, "evaluation"),
        seconds(outcome.seconds),
        gap(design.lanes.relative_gap),
    );
    summary(outcome, &design.lanes, &work)
}

pub(super) fn evaluation(outcome: &Outcome, evaluation: &Evaluation) -> Vec<String> {
    summary(
        outcome,
        &evaluation.lanes,
        &format!("Solved in {}.\n", seconds(outcome.seconds)),
    )
}

fn summary(outcome: &Outcome, lanes: &Lanes, work: &str) -> Vec<String> {
    let totals = totals(outcome, lanes) + &periods(&lanes.periods) + work;
    let Ok(brief) = outcome.brief() else {
        return vec![totals];
    };
    let findings = brief.findings.iter().chain([&brief.verdict]);
    vec![
        // The terminal's own marks, which any code page has.
        headline(outcome, &brief.headline.replace('’', "'")),
        corridors(lanes, &brief),
        tasks(&lanes.routes),
        findings
            .map(|it| wrapped("", &it.replace('’', "'")))
            .collect(),
        totals,
    ]
}

fn totals(outcome: &Outcome, lanes: &Lanes) -> String {
    let text = format!(
        "Total travel time {}{}, against {} with no new lanes: a delay of {}.",
        precise(lanes.total_travel_time),
        total_unit(outcome),
        precise(lanes.baseline_total_travel_time),
        precise(clear_delay(lanes.delay, lanes.total_travel_time)),
    );
    wrapped("", &text)
}

fn periods(periods: &[Period]) -> String {
    if periods.len() <= MOST_PERIODS {
        return period_table(periods) + &trips(periods);
    }
    let sum = |of: fn(&Period) -> f64| periods.iter().map(of).sum();
    let mut all = periods[0].trips;
    (all.read, all.multiplier) = (sum(|it| it.trips.read * it.trips.multiplier), 1.0);
    (all.loaded, all.intrazonal) = (sum(|it| it.trips.loaded), sum(|it| it.trips.intrazonal));
    all.unreachable = sum(|it| it.trips.unreachable);
    let note = format!(
        "Totals are weighted over {} periods, and trips are added up.\n",
        periods.len()
    );
    note + &accounts([(&periods[0].name, all)].into_iter())
}

fn corridors(lanes: &Lanes, brief: &Brief) -> String {
    if lanes.corridors.is_empty() {
        return String::new();
    }
    let unit = if brief.length_unit.len() > 6 {
        "Length"
    } else {
        &brief.length_unit
    };
    let mut table = Columns::new(&[
        "Corridor",
        "From",
        "To",
        &format!(">{unit}"),
        ">Tasks",
        ">Trucks/h",
    ]);
    let decimals = text::decimals(lanes.corridors[0].length * brief.length_factor, 3);
    let length = |length: f64| match lanes.reserved_length > 0.0 {
        true => fixed(length * brief.length_factor, decimals),
        false => String::new(),
    };
    let shown = if lanes.corridors.len() > MOST_ROWS {
        MOST_ROWS - 1
    } else {
        lanes.corridors.len()
    };
    let (shown, rest) = lanes.corridors.split_at(shown);
    let has_names = shown
        .iter()
        .any(|it| it.name != format!("{} to {}", it.from, it.to));
    let (name_width, end_width) = if has_names { (19, 15) } else { (45, 0) };
    for corridor in shown {
        table.row([
            cut(&corridor.name, name_width),
            cut(&corridor.from, end_width),
            cut(&corridor.to, end_width),
            length(corridor.length),
            if lanes.routes.is_empty() {
                String::new()
            } else {
                count(corridor.tasks.len())
            },
            corridor.trucks_per_hour.map(number).unwrap_or_default(),
        ]);
    }
    if !rest.is_empty() {
        let length = length(rest.iter().map(|it| it.length).sum());
        table.row([
            format!("{} more", count(rest.len())),
            String::new(),
            String::new(),
            length,
        ]);
    }
    table.to_string()
}

/// Every task if they are few, and otherwise those that are late or have least time to spare.
fn tasks(routes: &[Route]) -> String {
    if routes.is_empty() {
        return String::new();
    }
    let mut shown: Vec<&Route> = routes.iter().collect();
    if routes.len() > MOST_ROWS {
        let spare = |route: &Route| {
            route
                .time
                .map_or(f64::NEG_INFINITY, |time| route.deadline - time)
        };
        shown.sort_by(|a, b| spare(a).total_cmp(&spare(b)));
        shown.truncate(MOST_ROWS / 2);
    }
    let is_mixed = shown.iter().any(|route| route.mixed_time > Some(0.0));
    let longest = shown
        .iter()
        .fold(0.0, |longest, route| route.deadline.max(longest));
    let time = |time: f64| fixed(time, text::decimals(longest, 3).max(2));
    let mut table = Columns::new(&[
        "Task",
        "From",
        "To",
        ">Time",
        ">Deadline",
        ">Mixed",
        ">Doing nothing",
    ]);
    for route in &shown {
        table.row([
            cut(&route.task, 14),
            cut(&route.origin, 9),
            cut(&route.destination, 9),
            route.time.map_or("no route".into(), time),
            time(route.deadline),
            route
                .mixed_time
                .filter(|_| is_mixed)
                .map(time)
                .unwrap_or_default(),
            route.do_nothing_time.map(time).unwrap_or_default(),
        ]);
    }
    match routes.len() - shown.len() {
        0 => table.to_string(),
        more => format!(
            "{table}  and {} more, with no less time to spare\n",
            count(more)
        ),
    }
}

/// A name on one line, within so many columns.
fn cut(name: &str, most: usize) -> String {
    let letters = name.chars().map(|c| if c.is_control() { ' ' } else { c });
    let width = |c: char| c.width().unwrap_or(0);
    if letters.clone().map(width).sum::<usize>() <= most {
        return letters.collect();
    }
    let mut used = 0;
    let kept = letters.take_while(|&c| {
        used += width(c);
        used + 2 <= most
    });
    kept.chain("..".chars().take(most)).collect()
}
