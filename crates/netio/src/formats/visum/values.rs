//! Visum's numbers, which carry their units: `0.176km`, `50km/h`, `1min 30s`.

use crate::{settings::choices::DecimalMark, source::number::plain};

const KM_PER_MILE: f64 = 1.609_344;

/// Visum groups no digits, so a comma is the decimal mark.
#[inline]
pub(super) fn number(text: &str) -> Option<f64> {
    let value = match plain(text.as_bytes(), 0, Some(DecimalMark::Point)) {
        Some((value, end)) if end == text.len() => value,
        _ => text.replace(',', ".").parse().ok()?,
    };
    value.is_finite().then_some(value)
}

/// A number and the unit that follows it.
#[inline]
fn with_unit(text: &str) -> Option<(f64, &str)> {
    let unit = text.bytes().position(|byte| byte.is_ascii_alphabetic());
    let (digits, unit) = text.split_at(unit.unwrap_or(text.len()));
    Some((number(digits.trim_end())?, unit))
}

/// The units of a file, in which its numbers without one are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Units {
    Metric,
    Imperial,
}

impl Units {
    /// In kilometres or miles.
    pub(super) fn length(self, text: &str) -> Option<f64> {
        let (value, unit) = with_unit(text)?;
        Some(match unit {
            "" => value,
            "km" => self.of(value, Self::Metric),
            "m" => self.of(value / 1000.0, Self::Metric),
            "mi" => self.of(value, Self::Imperial),
            "ft" => self.of(value / 5280.0, Self::Imperial),
            _ => return None,
        })
    }

    /// In kilometres or miles an hour.
    pub(super) fn speed(self, text: &str) -> Option<f64> {
        let (value, unit) = with_unit(text)?;
        Some(match unit {
            "" => value,
            "km/h" => self.of(value, Self::Metric),
            "m/s" => self.of(value * 3.6, Self::Metric),
            "mph" | "mi/h" => self.of(value, Self::Imperial),
            _ => return None,
        })
    }

    fn of(self, value: f64, other: Self) -> f64 {
        match (other, self) {
            (Self::Imperial, Self::Metric) => value * KM_PER_MILE,
            (Self::Metric, Self::Imperial) => value / KM_PER_MILE,
            _ => value,
        }
    }
}

/// A duration in minutes. A bare number counts seconds.
pub(super) fn minutes(text: &str) -> Option<f64> {
    let seconds = if let [hours, minutes, seconds] = text.split(':').collect::<Vec<_>>()[..] {
        3600.0 * number(hours)? + 60.0 * number(minutes)? + number(seconds)?
    } else {
        let part = |text| match with_unit(text)? {
            (value, "" | "s") => Some(value),
            (value, "min") => Some(60.0 * value),
            (value, "h") => Some(3600.0 * value),
            _ => None,
        };
        part(text).or_else(|| text.split(' ').map(part).sum())?
    };
    Some(seconds / 60.0)
}
