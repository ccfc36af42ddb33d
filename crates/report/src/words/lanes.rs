//! The headline and figures of a design or an evaluation.

use truckway_core::text::{count, counted, percent, signed};

use super::figure::{Figure, of_all};
use super::gains::deadlines_doing_nothing;
use super::rivals::{MUCH_MIXED, rivals};
use crate::lanes::Lanes;
use crate::measures::{length, share};
use crate::run::Run;
use crate::units::{Units, typeset};

/// So many fit in one row.
const MOST_FIGURES: usize = 4;

pub(super) fn headline(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> String {
    let action = match (lanes.reserved_links.len(), lanes.corridors.len()) {
        (0, _) => "Reserving no new lane".to_owned(),
        (links, corridors) => {
            let extent = match corridors {
                0 => counted(links, "link"),
                _ => counted(corridors, "corridor"),
            };
            match known_length(run, lanes, units) {
                Some(length) => format!("Reserving {length} of lane on {extent}"),
                None => format!("Reserving a lane on {extent}"),
            }
        }
    };
    let tasks = lanes.tasks.len();
    let met = (0..tasks).filter(|&task| lanes.is_on_time(task)).count();
    let deadlines = match (met, tasks) {
        (0, 1) => "misses the truck deadline".to_owned(),
        _ if 0 < met && met < tasks => {
            format!("meets only {}", of_all(met, tasks, "truck deadline"))
        }
        _ => format!("meets {}", of_all(met, tasks, "truck deadline")),
    };
    let delay = run.delay(lanes);
    let mut change = percent(share(delay.abs(), lanes.baseline_total_travel_time));
    if lanes.delay_error.is_some() {
        change.insert_str(0, "roughly ");
    }
    let effect = match delay {
        _ if run.is_delay_unknown(lanes) => {
            "has an effect on general traffic that is not known yet".to_owned()
        }
        0.0 => "leaves general traffic’s travel time unchanged".to_owned(),
        ..0.0 => format!("cuts general traffic’s travel time by {change}"),
        _ => format!("adds {change} to general traffic’s travel time"),
    };
    match lanes.mixed_share() {
        _ if tasks == 0 => format!("{action} {effect}."),
        // A small delay is no merit in a design that leaves its trucks among the cars.
        mixed @ MUCH_MIXED.. => format!(
            "{action} {deadlines}, but leaves trucks in mixed traffic for {} of their time.",
            percent(mixed)
        ),
        _ => format!("{action} {deadlines} and {effect}."),
    }
}

/// The length of the lanes, where it has a unit that a reader knows.
fn known_length(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<String> {
    let length = length(run.network, lanes.reserved_links.as_slice());
    (length > 0.0 && run.about.length_unit.is_some()).then(|| units.length_of(length))
}

pub(super) fn mixed_caution(lanes: &Lanes<'_>) -> Option<String> {
    (lanes.mixed_share() >= MUCH_MIXED).then(|| {
        "Trucks have no lane of their own for much of the way. The delay counts only the lanes \
         that are reserved, so it understates what separating trucks from cars would cost."
            .into()
    })
}

pub(super) fn paradox(run: &Run<'_>, lanes: &Lanes<'_>) -> Option<String> {
    (run.delay(lanes) < -lanes.delay_error.unwrap_or(0.0)).then(|| {
        "General traffic gains by losing lanes, as in Braess’s paradox: fewer drivers take a \
         shortcut that slows everyone."
            .into()
    })
}

pub(super) fn figures(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Vec<Figure> {
    let links = counted(lanes.reserved_links.len(), "link");
    let corridors = counted(lanes.corridors.len(), "corridor");
    let (extent, note) = match (known_length(run, lanes, units), lanes.corridors.len()) {
        (Some(length), 0) => (length, format!("on {links}")),
        (Some(length), _) => (length, format!("on {corridors}, made of {links}")),
        (None, 0) => (
            links,
            format!("of the network’s {}", count(run.network.link_count())),
        ),
        (None, _) => (corridors, format!("made of {links}")),
    };
    let delay = run.delay(lanes);
    let per_trip = units.duration(share(delay, run.weighted(|it| it.trips())));
    let mut figures = vec![
        Figure::new("lanes", "New truck lanes", extent, note),
        Figure::new(
            "delay",
            "Delay to general traffic",
            typeset(signed(percent(share(
                delay,
                lanes.baseline_total_travel_time,
            )))),
            format!("{} in all, or {per_trip} a trip", units.hours_of(delay)),
        ),
    ];
    if run.is_delay_unknown(lanes) {
        let note = "the run needs more time";
        figures[1] =
            Figure::new("delay", "Delay to general traffic", "Not known", note).cautioning(true);
    }
    if let Some(balance) = &lanes.balance {
        let saved = balance.truck_time_saved;
        let label = if saved < 0.0 {
            "Truck time lost"
        } else {
            "Truck time saved"
        };
        let note = match deadlines_doing_nothing(lanes) {
            Some(deadlines) => format!("against doing nothing, which {deadlines}"),
            None => "against doing nothing".into(),
        };
        figures.push(Figure::new(
            "trucks",
            label,
            units.hours_of(saved.abs()),
            note,
        ));
    }
    let mixed = lanes.mixed_share();
    if mixed > 0.0 {
        let note = "of truck time is among cars, with no lane";
        let figure = Figure::new("mixed", "In mixed traffic", percent(mixed), note);
        figures.push(figure.cautioning(mixed >= MUCH_MIXED));
    }
    // Where there is room for only one rival, it is the stronger.
    let mut rivals = rivals(run, lanes, units);
    rivals.sort_by(|a, b| a.delay.total_cmp(&b.delay));
    figures.extend(rivals.iter().map(|it| it.figure()));
    figures.truncate(MOST_FIGURES);
    figures
}
