//! Who gains and who loses, in sentences.

use truckway_core::text::{number, percent};

use super::figure::of_all;
use crate::lanes::Lanes;
use crate::measures::share;
use crate::run::Run;
use crate::units::Units;

/// A traveller would not notice a change below this share of a trip's time.
const NOTICEABLE: f64 = 0.01;

/// Such as `misses 4 of 6 deadlines`.
pub(super) fn deadlines_doing_nothing(lanes: &Lanes<'_>) -> Option<String> {
    let tasks = lanes.tasks.len();
    let known: Vec<bool> = (0..tasks)
        .filter_map(|it| lanes.is_late_doing_nothing(it))
        .collect();
    (!known.is_empty()).then(|| match known.iter().filter(|&&is_late| is_late).count() {
        0 => "misses no deadline".into(),
        late => format!("misses {}", of_all(late, tasks, "deadline")),
    })
}

/// What trucks save, against what general traffic loses and what the lanes cost.
pub(crate) fn balance(lanes: &Lanes<'_>, units: &Units) -> Option<String> {
    let cost = format!(
        "The lanes cost as much as {}.",
        units.hours_of(lanes.lane_cost)
    );
    let cost = (lanes.lane_cost > 0.0).then_some(cost);
    let Some(balance) = &lanes.balance else {
        return cost;
    };
    let gain = |amount: f64, [gains, loses]: [&str; 2]| {
        let verb = if amount < 0.0 { loses } else { gains };
        format!("{verb} {}", units.hours_of(amount.abs()))
    };
    let mut sentences = vec![format!(
        "Against doing nothing, trucks {} and general traffic {}.",
        gain(balance.truck_time_saved, ["save", "lose"]),
        gain(balance.general_time_lost, ["loses", "gains"]),
    )];
    sentences.extend(cost);
    if balance.truck_weight > 0.0 {
        let net = balance.truck_weight * balance.truck_time_saved
            - balance.general_time_lost
            - lanes.lane_cost;
        sentences.push(format!(
            "With truck time at a weight of {}, the balance is a {}.",
            number(balance.truck_weight),
            gain(net, ["gain of", "loss of"]),
        ));
    }
    sentences.extend(deadlines_doing_nothing(lanes).map(|it| format!("Doing nothing {it}.")));
    Some(sentences.join(" "))
}

/// The shares of general traffic's trips that get slower and quicker.
pub(crate) fn travellers(run: &Run<'_>, lanes: &Lanes<'_>) -> Option<String> {
    let (mut all, mut slower, mut quicker) = (0.0, 0.0, 0.0);
    for period in &run.periods {
        for class in period.all_classes() {
            let costs = class.journeys.od_costs.iter().zip(class.changes());
            for (pair, (cost, change)) in class.demand.pairs().iter().zip(costs) {
                let trips = if change.is_finite() {
                    period.weight * pair.trips
                } else {
                    0.0
                };
                all += trips;
                match change / (cost - change) {
                    NOTICEABLE.. => slower += trips,
                    part if part <= -NOTICEABLE => quicker += trips,
                    _ => {}
                }
            }
        }
    }
    (all > 0.0).then(|| {
        format!(
            "Against {}, {} of general traffic’s trips get slower by 1% or more, and {} get that much quicker.",
            lanes.alternative(),
            percent(share(slower, all)),
            percent(share(quicker, all)),
        )
    })
}
