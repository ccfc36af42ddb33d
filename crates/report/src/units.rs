//! Amounts with their units, as a reader would write them.

use truckway_core::text::number;

use crate::about::About;

const METRES_PER_MILE: f64 = 1_609.344;

/// A written number with a true minus sign, which is as wide as the plus.
pub(crate) fn typeset(number: String) -> String {
    number.replace('-', "−")
}

/// The names of a study's units, in the plural.
#[derive(Debug)]
pub(crate) struct Units {
    pub(crate) time: String,
    /// The unit of flow × time.
    pub(crate) total: String,
    /// Totals are shown in hours where their unit is known, except to a modeller.
    pub(crate) hours: String,
    /// Turns a total into that unit.
    pub(crate) hours_factor: f64,
    /// Lengths are shown in miles or kilometres where their unit is known.
    pub(crate) length: String,
    /// Turns a link's length into the unit shown.
    pub(crate) length_factor: f64,
    /// The metres in one unit of a link's length.
    pub(crate) metres: Option<f64>,
}

impl Units {
    pub(crate) fn new(about: &About) -> Self {
        let (length, length_factor, metres) = match about.length_unit.as_deref() {
            Some("mile") => ("miles".into(), 1.0, Some(METRES_PER_MILE)),
            Some("foot") => ("miles".into(), 1.0 / 5_280.0, Some(0.3048)),
            Some("kilometre" | "kilometer" | "km") => ("km".into(), 1.0, Some(1_000.0)),
            Some("metre" | "meter") => ("km".into(), 0.001, Some(1.0)),
            Some(other) => (format!("{other}s"), 1.0, None),
            None => ("length units".into(), 1.0, None),
        };
        let (time, total) = match &about.time_unit {
            Some(unit) => (format!("{unit}s"), format!("vehicle-{unit}s")),
            None => ("time units".into(), "vehicle time units".into()),
        };
        let (hours, hours_factor) = match about.time_unit.as_deref() {
            Some("second") => ("hours".into(), 1.0 / 3_600.0),
            Some("minute") => ("hours".into(), 1.0 / 60.0),
            Some("hour") => ("hours".into(), 1.0),
            _ => (total.clone(), 1.0),
        };
        Self {
            hours,
            hours_factor,
            time,
            total,
            length,
            length_factor,
            metres,
        }
    }

    pub(crate) fn length_of(&self, length: f64) -> String {
        format!("{} {}", number(length * self.length_factor), self.length)
    }

    /// The time of many trips together.
    pub(crate) fn hours_of(&self, total: f64) -> String {
        match total * self.hours_factor {
            hours if self.hours == "hours" && hours != 0.0 && hours.abs() < 1.0 => {
                self.duration(total)
            }
            hours => format!("{} {}", number(hours), self.hours),
        }
    }

    /// One trip's time. Small changes read better in a smaller unit.
    pub(crate) fn duration(&self, time: f64) -> String {
        let (time, unit) = match self.time.as_str() {
            "hours" if time.abs() < 1.0 / 60.0 => (time * 3_600.0, "seconds"),
            "hours" if time.abs() < 1.0 => (time * 60.0, "minutes"),
            "seconds" if time.abs() >= 120.0 => (time / 60.0, "minutes"),
            "minutes" if time.abs() < 1.0 => (time * 60.0, "seconds"),
            unit => (time, unit),
        };
        if time != 0.0 && time.abs() < 0.001 {
            return format!("under 0.001 {unit}");
        }
        format!("{} {unit}", number(time))
    }
}
