//! Settles a network's units, checks its lengths against its coordinates, and works out the time
//! of each link that has only a length and a speed.

use std::ops::RangeInclusive;

use truckway_core::{
    CoordinateSystem,
    text::{counted, plain},
};

use super::measure::measure;
use crate::{
    draft::{
        network::{Dialect, Draft},
        stated::Stated,
    },
    settings::choices::{LengthUnit, SpeedUnit, TimeUnit},
    source::{
        problem::{Problem, ProblemKind, Severity},
        reader::Reader,
    },
};

const LENGTH_UNITS: [LengthUnit; 4] = [
    LengthUnit::Meter,
    LengthUnit::Foot,
    LengthUnit::Kilometer,
    LengthUnit::Mile,
];

/// A typical link's stated length over its drawn one, in the right unit. Roads bend.
const AGREES: RangeInclusive<f64> = 0.9..=1.5;
/// The same for a unit that is beyond doubt, which it must be to tell miles from kilometres.
const AGREES_CLOSELY: RangeInclusive<f64> = 0.98..=1.1;
/// The same for a unit that no bend or rough drawing rules out.
const POSSIBLE: RangeInclusive<f64> = 0.4..=2.5;

pub(super) fn settle(draft: &mut Draft, reader: &mut Reader) {
    let options = reader.options;
    let needs_speeds = draft.links.iter().any(|link| link.speed.is_some());
    let mut length = options.length_unit.or(draft.stated.length);
    let time = options.time_unit.or(draft.stated.time);
    let is_seconds = draft.dialect != Dialect::Tntp && draft.stated.times_are_seconds(options);
    if is_seconds {
        draft.stated.time = Some(TimeUnit::Second);
    }
    if is_seconds && time.is_none() {
        let cause = "by the lengths and speeds, the links' times are in seconds: they were converted to minutes";
        let problem = Problem::warning(ProblemKind::Units, cause).in_file(&draft.file);
        reader.report(problem.with_remedy(
            "give --time-unit minute to agree, or second to keep seconds for times and deadlines",
        ));
    }
    let is_minutes = needs_speeds || is_seconds || draft.dialect == Dialect::Gmns;
    if time.is_none() && is_minutes {
        let problem = Problem::assumption(ProblemKind::Units, "times and deadlines are in minutes");
        reader.report(problem.with_remedy("--time-unit sets another unit"));
    }
    let time = time.or(is_minutes.then_some(TimeUnit::Minute));
    convert_times(draft, time, reader);
    if needs_speeds {
        refuse_unknown_units(draft, reader);
        let units = assume_missing(&draft.stated, reader);
        check_lengths(draft, units.0, true, reader);
        derive_times(draft, units, time.unwrap_or(TimeUnit::Minute), reader);
        length = Some(units.0);
    } else if let Some(unit) = length.filter(|_| draft.dialect != Dialect::Tntp) {
        check_lengths(draft, unit, false, reader);
    }
    (draft.units.length, draft.units.time) = (length, time);
}

/// Brings columns whose headings name a time unit to the network's.
fn convert_times(draft: &mut Draft, to: Option<TimeUnit>, reader: &mut Reader) {
    let Some(to) = to else {
        if let Some(unit) = draft.stated.truck_time {
            let cause = format!("the network's times are in {unit}s, as truck_time is");
            let problem = Problem::assumption(ProblemKind::Units, cause).in_file(&draft.file);
            reader.report(problem.with_remedy("if they are not, give their unit with --time-unit"));
        }
        return;
    };
    let mut scale = |name: &str, from: Option<TimeUnit>| {
        let Some(from) = from.filter(|&from| from != to) else {
            return 1.0;
        };
        let cause = format!("{name} was converted from {from}s to {to}s");
        reader.report(Problem::assumption(ProblemKind::Units, cause).in_file(&draft.file));
        from.seconds() / to.seconds()
    };
    let implied = draft.stated.is_vdf_time.then_some(TimeUnit::Minute);
    let cars = scale("free_flow_time", draft.stated.time.or(implied));
    let trucks = scale("truck_time", draft.stated.truck_time);
    for link in &mut draft.links {
        link.time = link.time.map(|time| time * cars);
        link.truck_time = link.truck_time.map(|time| time * trucks);
    }
}

fn refuse_unknown_units(draft: &Draft, reader: &mut Reader) {
    let options = reader.options;
    let settings = [
        ("--length-unit", options.length_unit.is_some()),
        ("--speed-unit", options.speed_unit.is_some()),
    ];
    for (unit, (flag, is_set)) in draft.stated.unknown.iter().zip(settings) {
        if let Some(unit) = unit.as_ref().filter(|_| !is_set) {
            let cause = format!("`{unit}` in the header is not a known unit");
            let problem = Problem::error(ProblemKind::Units, cause).in_file(&draft.file);
            reader.report(problem.with_remedy(format!("give the unit with {flag}")));
        }
    }
}

/// The units of lengths and speeds. Those that nothing states are said aloud.
fn assume_missing(stated: &Stated, reader: &mut Reader) -> (LengthUnit, SpeedUnit) {
    let options = reader.options;
    let (length, speed) = stated.length_and_speed(options);
    let mut assume = |cause: String, flag: &str| {
        let problem = Problem::assumption(ProblemKind::Units, cause);
        reader.report(problem.with_remedy(format!("if not, give {flag}")));
    };
    if options.length_unit.or(stated.length).is_none() {
        assume(
            format!("lengths are in {}", length.plural()),
            "--length-unit",
        );
    }
    if options.speed_unit.or(stated.speed).is_none() {
        let name = if length.is_imperial() { "mph" } else { "km/h" };
        assume(format!("speeds are in {name}"), "--speed-unit");
    }
    (length, speed)
}

fn derive_times(
    draft: &mut Draft,
    units: (LengthUnit, SpeedUnit),
    time: TimeUnit,
    reader: &mut Reader,
) {
    let meters = units.0.meters();
    let scale = meters / units.1.meters_per_hour() * (3_600.0 / time.seconds());
    let globe = draft
        .system
        .filter(|&system| system == CoordinateSystem::Geographic);
    let mut measured = 0;
    for index in 0..draft.links.len() {
        let Some(speed) = draft.links[index].speed else {
            continue;
        };
        let length = draft.links[index].length.or_else(|| {
            let length = measure(draft, index, globe?)?;
            measured += 1;
            Some(length / meters)
        });
        let link = &mut draft.links[index];
        (link.length, link.time) = (length, length.map(|length| length / speed * scale));
        if length.is_none() && !link.is_reverse {
            let problem = Problem::error(
                ProblemKind::MissingValue,
                "the link has no time and no length",
            )
            .in_column("length")
            .with_remedy("fill it in, or give coordinates in longitude and latitude");
            reader.report(draft.row_places.place(link.row, problem));
        }
    }
    if measured > 0 {
        let links = counted(measured, "link");
        let cause = format!("the length of {links} without one was measured from the coordinates");
        reader.report(Problem::assumption(ProblemKind::Default, cause).in_file(&draft.file));
    }
}

/// The median of a value over a sample of the links, and the number of links behind it.
fn median(draft: &Draft, value: impl Fn(usize) -> Option<f64>) -> Option<(f64, usize)> {
    const SAMPLE: usize = 2_000;
    let sample = (0..draft.links.len()).step_by(draft.links.len() / SAMPLE + 1);
    let mut values: Vec<f64> = sample.filter_map(value).filter(|v| v.is_normal()).collect();
    values.sort_by(f64::total_cmp);
    Some((*values.get(values.len() / 2)?, values.len()))
}

/// The [`median`] of stated length over drawn length.
fn median_ratio(draft: &Draft, system: CoordinateSystem) -> Option<(f64, usize)> {
    median(draft, |link| {
        Some(draft.links[link].length? / measure(draft, link, system)?)
    })
}

/// Whether the lengths, in any unit, agree with the coordinates taken as degrees.
pub(super) fn lengths_fit_globe(draft: &Draft) -> bool {
    median_ratio(draft, CoordinateSystem::Geographic).is_some_and(|(ratio, _)| {
        LENGTH_UNITS
            .iter()
            .any(|unit| AGREES.contains(&(ratio * unit.meters())))
    })
}

/// Where no coordinates can tell, a wrong unit still shows in links of 3 metres or 3,000 miles.
fn check_typical_length(draft: &Draft, unit: LengthUnit, reader: &mut Reader) {
    const LIKELY_METERS: RangeInclusive<f64> = 30.0..=300_000.0;
    let Some((length, _)) = median(draft, |link| draft.links[link].length) else {
        return;
    };
    if !LIKELY_METERS.contains(&(length * unit.meters())) {
        let cause = format!("a typical link is {} {} long", plain(length), unit.plural());
        let problem = Problem::warning(ProblemKind::Units, cause).in_file(&draft.file);
        reader.report(problem.with_remedy("give the unit of the lengths with --length-unit"));
    }
}

fn check_lengths(draft: &Draft, unit: LengthUnit, decides_times: bool, reader: &mut Reader) {
    const ENOUGH_LINKS: usize = 10;
    let system = draft.system.filter(|_| draft.stated.has_scale);
    let Some((system, (ratio, links))) = system.and_then(|s| Some((s, median_ratio(draft, s)?)))
    else {
        if decides_times && reader.options.length_unit.is_none() {
            check_typical_length(draft, unit, reader);
        }
        return;
    };
    // A plane does not say whether it counts metres or feet.
    let scales: &[f64] = match system {
        CoordinateSystem::Geographic => &[1.0],
        _ => &[1.0, LengthUnit::Foot.meters()],
    };
    let fits = |unit: LengthUnit, range: &RangeInclusive<f64>| {
        scales
            .iter()
            .any(|scale| range.contains(&(ratio * unit.meters() / scale)))
    };
    let is_possible = fits(unit, &POSSIBLE);
    let range = if is_possible {
        &AGREES_CLOSELY
    } else {
        &AGREES
    };
    let mut better: Vec<LengthUnit> = LENGTH_UNITS
        .into_iter()
        .filter(|&u| fits(u, range))
        .collect();
    if fits(unit, &AGREES) || (is_possible && (better.is_empty() || links < ENOUGH_LINKS)) {
        return;
    }
    if better.len() > 1 {
        // Metres or feet: the files' other units tell which system they use.
        better.retain(|other| other.is_imperial() == unit.is_imperial());
    }
    let is_chosen = reader.options.length_unit.is_some();
    let claim = match draft.stated.length {
        _ if is_chosen => "--length-unit says",
        Some(_) => "the file says",
        None => "it was assumed",
    };
    let (finding, remedy) = match better.first() {
        Some(unit) => (
            format!("by the coordinates they are in {}", unit.plural()),
            format!("give --length-unit {unit}"),
        ),
        None => {
            let times = plain(ratio * unit.meters());
            (
                format!("a typical link is then {times} times as long as it is drawn"),
                "check the lengths, the coordinates and --length-unit".to_owned(),
            )
        }
    };
    let is_error = decides_times && !is_chosen && !better.is_empty();
    let severity = if is_error {
        Severity::Error
    } else {
        Severity::Warning
    };
    let cause = format!(
        "{claim} that lengths are in {}, but {finding}",
        unit.plural()
    );
    let problem = Problem::new(severity, ProblemKind::Units, cause).with_remedy(remedy);
    reader.report(match &draft.stated.length_place {
        (file, line) if !is_chosen && !file.is_empty() => problem.at(file, *line),
        _ => problem.in_file(&draft.file),
    });
}
