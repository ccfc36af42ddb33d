//! The parts that several summaries share.

use truckway_core::text::{number, precise};
use truckway_study::Outcome;
use truckway_study::summary::{Period, Trips};

use crate::wording::{Columns, wrapped};

/// A first line, after the study's title if it has one.
pub(super) fn headline(outcome: &Outcome, text: &str) -> String {
    match outcome.title() {
        title if title.is_empty() => {
            let (first, rest) = text.split_at(1);
            wrapped("", &format!("{}{rest}", first.to_uppercase()))
        }
        title => wrapped("", &format!("{title}: {text}")),
    }
}

/// With a space before it, or nothing where the network's files don't say.
pub(super) fn total_unit(outcome: &Outcome) -> String {
    (outcome.units.time).map_or(String::new(), |unit| format!(" vehicle-{unit}s"))
}

pub(super) fn period_table(periods: &[Period]) -> String {
    if periods.len() < 2 {
        return String::new();
    }
    let mut table = Columns::new(&["Period", ">Weight", ">Total travel time", ">Delay"]);
    for period in periods {
        let total = period.total_travel_time;
        let delay = period
            .baseline_total_travel_time
            .map(|baseline| precise(clear_delay(total - baseline, total)));
        table.row([
            period.name.clone(),
            number(period.weight),
            precise(total),
            delay.unwrap_or_default(),
        ]);
    }
    format!("The totals above are weighted sums over the periods:\n{table}")
}

pub(super) fn trips(periods: &[Period]) -> String {
    accounts(periods.iter().map(|period| (&period.name, period.trips)))
}

/// Accounts for every trip that was read, by the name of its period.
pub(super) fn accounts<'a>(periods: impl ExactSizeIterator<Item = (&'a String, Trips)>) -> String {
    let count = periods.len();
    let account = |(name, trips): (&String, Trips)| {
        let mut text = format!("{} read", number(trips.read));
        if trips.multiplier != 1.0 {
            text += &format!(" and multiplied by {}", trips.multiplier);
        }
        text += &format!(", {} loaded", number(trips.loaded));
        if trips.intrazonal > 0.0 {
            text += &format!(", {} intrazonal and left out", number(trips.intrazonal));
        }
        if trips.unreachable > 0.0 {
            text += &format!(
                ", {} without a path and left out",
                number(trips.unreachable)
            );
        }
        match count {
            1 => wrapped("Trips: ", &format!("{text}.")),
            _ => wrapped(&format!("Trips of {name}: "), &format!("{text}.")),
        }
    };
    periods.map(account).collect()
}

/// Zero where two totals differ by no more than the error of their final solves.
pub(super) fn clear_delay(delay: f64, total: f64) -> f64 {
    if delay.abs() > 1e-8 * total {
        delay
    } else {
        0.0
    }
}
