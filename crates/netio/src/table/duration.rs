//! Lengths of time as people write them: `25`, `25 min`, `1 h 30 min`, `0:25` or `PT25M`.

use crate::{
    settings::choices::{DecimalMark, TimeUnit},
    source::number,
};

/// From this many hours on, `h:mm` is more likely a time of day, or minutes and seconds.
const EARLIEST_CLOCK_HOUR: f64 = 5.0;

const SECONDS_A_DAY: f64 = 86_400.0;

/// What a cell says beyond a plain number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Written {
    Seconds(f64),
    TimeOfDay,
}

/// `None` for a plain number, and for text that is no time at all.
pub(crate) fn parse(text: &str, mark: Option<DecimalMark>) -> Option<Written> {
    let text = text.to_lowercase();
    let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    let has_half_day = ["am", "pm", "a.m.", "p.m.", "uhr"]
        .iter()
        .any(|half| text.ends_with(half));
    if (is_digits && text.len() == 4 && text.starts_with('0'))
        || (has_half_day && text.starts_with(|c: char| c.is_ascii_digit()))
    {
        return Some(Written::TimeOfDay);
    }
    let (amounts, clock) = match text.rsplit_once(' ') {
        _ if !text.contains(':') => return with_units(&text, mark).map(Written::Seconds),
        // pandas writes `0 days 00:25:00`.
        Some((days, clock)) => (Some(with_units(days, mark)?), clock),
        None => (None, &text[..]),
    };
    let field = |text: &str| {
        text.parse::<f64>()
            .ok()
            .filter(|v| v.is_finite() && *v >= 0.0)
    };
    let fields: Vec<f64> = clock.split(':').map(field).collect::<Option<_>>()?;
    let (hours, minutes, seconds) = match fields[..] {
        _ if clock.starts_with('-') => return None,
        [hours, minutes] => (hours, minutes, 0.0),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    let total = amounts.unwrap_or(0.0) + (hours * 60.0 + minutes) * 60.0 + seconds;
    (minutes < 60.0 && seconds < 60.0).then_some(match amounts {
        None if hours >= EARLIEST_CLOCK_HOUR => Written::TimeOfDay,
        _ => Written::Seconds(total),
    })
}

/// The seconds in numbers that are each followed by a unit.
fn with_units(text: &str, mark: Option<DecimalMark>) -> Option<f64> {
    // ISO 8601 has `P1DT2H`, where an `M` before the `T` would be months.
    let iso = text.strip_prefix('p').and_then(|rest| rest.split_once('t'));
    let text = match iso {
        Some((days, _)) if days.contains('m') => return None,
        Some((days, time)) => [days, time].concat(),
        None => text.to_owned(),
    };
    let (mut rest, mut total) = (text.trim_end_matches('.'), None);
    while !rest.is_empty() {
        let (amount, after) = rest.split_at(rest.find(char::is_alphabetic)?);
        let (unit, after) = after.split_at(
            after
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(after.len()),
        );
        let amount = amount.trim();
        let amount = number::parse(amount, mark).or_else(|_| number::parse(amount, None));
        let seconds = match unit {
            "d" | "day" | "days" => SECONDS_A_DAY,
            "m" => TimeUnit::Minute.seconds(),
            _ => unit.parse::<TimeUnit>().ok()?.seconds(),
        };
        total = Some(total.unwrap_or(0.0) + amount.ok().filter(|&v| v >= 0.0)? * seconds);
        rest = after.trim_start();
    }
    total.filter(|total: &f64| total.is_finite())
}

/// A spreadsheet's time, which counts days, as text that [`parse`] takes back.
pub(super) fn of_spreadsheet(days: f64, is_duration: bool) -> Option<String> {
    let milliseconds = (days * SECONDS_A_DAY * 1e3).round();
    let (minutes, seconds) = ((milliseconds / 6e4).floor(), milliseconds % 6e4 / 1e3);
    match days {
        _ if is_duration => Some(format!("{} s", milliseconds / 1e3)),
        0.0..1.0 => Some(format!(
            "{}:{:02}:{seconds:02}",
            (minutes / 60.0).floor(),
            minutes % 60.0
        )),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_its_seconds() {
        for text in [
            "90 min",
            "90min",
            "90 Minutes",
            "90 min.",
            "1.5 h",
            "1,5 h",
            "1h 30m",
            "1 hr 30 min",
            "5400 s",
            "1:30",
            "01:30:00",
            "0 days 01:30:00",
            "PT1H30M",
            "P0DT1H30M0S",
        ] {
            assert_eq!(
                parse(text, Some(DecimalMark::Point)),
                Some(Written::Seconds(5400.0)),
                "{text}"
            );
        }
    }

    #[test]
    fn a_clock_is_not_a_duration() {
        for text in [
            "0830", "8:30", "08:30:00", "17:00", "25:00", "3:15 PM", "9am",
        ] {
            assert_eq!(parse(text, None), Some(Written::TimeOfDay), "{text}");
        }
        for text in [
            "830", "0.25", "25 km", "-5 min", "-0:25", "0:75", "1h30", "P1MT1H", "1e3", "min", "",
        ] {
            assert_eq!(parse(text, None), None, "{text}");
        }
    }
}
