//! Values, and the axes that place them.

use truckway_core::text::{self, fixed};

use crate::units::typeset;

/// A value within a range, such as the mean of several runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spread {
    /// The value.
    pub mean: f64,
    /// The low end of its range.
    pub low: f64,
    /// The high end.
    pub high: f64,
}

impl Spread {
    /// The mean and range of some values.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        let values: Vec<f64> = values.into_iter().collect();
        Self {
            mean: values.iter().sum::<f64>() / values.len() as f64,
            low: values.iter().copied().fold(f64::INFINITY, f64::min),
            high: values.iter().copied().fold(f64::NEG_INFINITY, f64::max),
        }
    }
}

impl From<f64> for Spread {
    fn from(value: f64) -> Self {
        Self {
            mean: value,
            low: value,
            high: value,
        }
    }
}

/// What an axis counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    /// Any numbers.
    Real,
    /// Whole numbers.
    Whole,
    /// Numbers above 0, by their powers of ten.
    Logarithmic,
}

/// One axis of a line chart.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(super) label: String,
    scale: Scale,
    from_zero: bool,
}

impl Axis {
    /// An axis that covers its values.
    pub fn new(label: impl Into<String>, scale: Scale) -> Self {
        Self {
            label: label.into(),
            scale,
            from_zero: false,
        }
    }

    /// The same axis, covering zero too.
    #[must_use]
    pub fn with_zero(self) -> Self {
        Self {
            from_zero: true,
            ..self
        }
    }
}

/// Maps values onto an axis that starts and ends on round ticks.
pub(super) struct Ruler {
    scale: Scale,
    step: f64,
    /// The first and last tick, in steps.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl Ruler {
    /// The values span at most this many steps, which leaves room for every tick's label.
    const MOST_STEPS: f64 = 8.0;

    pub(super) fn new(axis: &Axis, values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let values = values.chain(axis.from_zero.then_some(0.0));
        let values = values.map(|value| warped(axis.scale, value));
        let bounds = values
            .filter(|value| value.is_finite())
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = bounds.unwrap_or_default();
        let is_flat = high - low <= 1e-7 * high.abs().max(1e-3);
        let span = if is_flat {
            high.abs().max(1.0)
        } else {
            high - low
        };
        let least = span / Self::MOST_STEPS * (1.0 - 1e-9);
        let magnitude = 10_f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|digit| digit * magnitude);
        let step = steps.into_iter().find(|&step| step >= least);
        let mut step = step.unwrap_or(10.0 * magnitude);
        if axis.scale != Scale::Real {
            step = step.max(1.0);
        }
        let first = (low / step + 1e-9).floor();
        let last = (high / step - 1e-9).ceil().max(first + 1.0);
        Self {
            scale: axis.scale,
            step,
            range: [first, last],
            pixels,
        }
    }

    pub(super) fn place(&self, value: f64) -> f64 {
        self.place_step(warped(self.scale, value) / self.step)
    }

    fn place_step(&self, steps: f64) -> f64 {
        let along = (steps - self.range[0]) / (self.range[1] - self.range[0]);
        tenths(self.pixels[0] + along * (self.pixels[1] - self.pixels[0]))
    }

    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let (unit, suffix) = match self.step * self.range[0].abs().max(self.range[1].abs()) {
            1e6.. => (1e6, "M"),
            1e4.. => (1e3, "k"),
            _ => (1.0, ""),
        };
        let decimals = text::decimals(self.step / unit * (1.0 + 1e-9), 1);
        let label = |value: f64| match self.scale {
            Scale::Logarithmic if (0.0..6.0).contains(&value) => fixed(10_f64.powf(value), 0),
            Scale::Logarithmic => format!("1e{value}"),
            _ if value == 0.0 => "0".into(),
            _ => fixed(value / unit, decimals) + suffix,
        };
        let steps =
            (0..=(self.range[1] - self.range[0]) as usize).map(|i| self.range[0] + i as f64);
        steps
            .map(|steps| (self.place_step(steps), typeset(label(steps * self.step))))
            .collect()
    }
}

fn warped(scale: Scale, value: f64) -> f64 {
    match scale {
        Scale::Logarithmic => value.log10(),
        _ => value,
    }
}

pub(super) fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> String {
        let ruler = Ruler::new(&Axis::new("", scale), values.iter().copied(), [0.0, 100.0]);
        let labels: Vec<_> = ruler.ticks().into_iter().map(|tick| tick.1).collect();
        labels.join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        use Scale::*;
        assert_eq!(labels(Real, &[0.8, 1.3]), "0.8 0.9 1.0 1.1 1.2 1.3");
        assert_eq!(labels(Real, &[4.0, 20.0]), "4 6 8 10 12 14 16 18 20");
        assert_eq!(labels(Real, &[-3e5, 1.4e6]), "−0.5M 0 0.5M 1.0M 1.5M");
        assert_eq!(
            labels(Real, &[8.875e6, 8.915e6]),
            "8.875M 8.880M 8.885M 8.890M 8.895M 8.900M 8.905M 8.910M 8.915M"
        );
        assert_eq!(labels(Whole, &[11.0, 12.0]), "11 12");
        assert_eq!(
            labels(Logarithmic, &[0.003, 30.0]),
            "1e−3 1e−2 1e−1 1 10 100"
        );
        assert_eq!(labels(Whole, &[7.0]), "7 8");
        assert_eq!(labels(Whole, &[]), "0 1");
    }
}
