//! Lays out line and bar charts, which `templates/chart.svg` then draws.

use serde::Serialize;

use crate::wording::{fixed, number};

/// The edges of the plotting area, in a picture 480 wide and 300 high.
const LEFT: f64 = 66.0;
const RIGHT: f64 = 462.0;
const TOP: f64 = 60.0;
const BOTTOM: f64 = 252.0;

/// Blue, vermilion, green, purple and orange of Okabe and Ito's palette for colour-blind readers.
const COLOURS: [&str; 5] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"];

/// What an axis counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    Real,
    Whole,
    /// Values are exponents of 10.
    Powers,
}

#[derive(Debug)]
pub(crate) struct Axis {
    pub(crate) label: String,
    pub(crate) scale: Scale,
    pub(crate) from_zero: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    Line,
    /// A value holds until the next.
    Steps,
    /// A line with its points marked.
    Dots,
}

#[derive(Debug)]
pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) style: Style,
    pub(crate) points: Vec<[f64; 2]>,
}

#[derive(Debug, Serialize)]
pub(crate) struct LineChart {
    title: String,
    x_label: String,
    y_label: String,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    lines: Vec<Line>,
    /// Where along the x axis there is no feasible route.
    infeasible: Vec<f64>,
}

#[derive(Debug, Serialize)]
struct Line {
    name: String,
    colour: &'static str,
    path: String,
    dots: Vec<[f64; 2]>,
}

impl LineChart {
    pub(crate) fn new(
        title: &str,
        x: Axis,
        y: Axis,
        mut series: Vec<Series>,
        infeasible: &[f64],
    ) -> Self {
        for series in &mut series {
            series
                .points
                .retain(|point| point.iter().all(|value| value.is_finite()));
        }
        let points = series.iter().flat_map(|series| &series.points);
        let across = Ruler::new(
            &x,
            points
                .clone()
                .map(|point| point[0])
                .chain(infeasible.iter().copied()),
            [LEFT, RIGHT],
        );
        let up = Ruler::new(&y, points.map(|point| point[1]), [BOTTOM, TOP]);
        let lines = series
            .into_iter()
            .zip(COLOURS.into_iter().cycle())
            .map(|(series, colour)| {
                let mut points: Vec<_> = series
                    .points
                    .iter()
                    .map(|&[x, y]| [across.place(x), up.place(y)])
                    .collect();
                points.dedup();
                let step = |(i, [x, y]): (usize, &[f64; 2])| match (i, series.style) {
                    (0, _) => format!("M{x} {y}"),
                    (_, Style::Steps) => format!("H{x}V{y}"),
                    _ => format!("L{x} {y}"),
                };
                let path = points.iter().enumerate().map(step).collect();
                let unmarked = if series.style == Style::Dots {
                    0
                } else {
                    points.len().saturating_sub(1)
                };
                Line {
                    name: series.name,
                    colour,
                    path,
                    dots: points.split_off(unmarked),
                }
            });
        Self {
            title: title.into(),
            lines: lines.collect(),
            infeasible: infeasible.iter().map(|&x| across.place(x)).collect(),
            x_ticks: across.ticks(),
            y_ticks: up.ticks(),
            x_label: x.label,
            y_label: y.label,
        }
    }
}

/// Maps values onto an axis that starts and ends on round ticks.
struct Ruler {
    scale: Scale,
    step: f64,
    /// The first and last tick, in steps.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl Ruler {
    fn new(axis: &Axis, values: impl Iterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let values = values
            .chain(axis.from_zero.then_some(0.0))
            .filter(|value| value.is_finite());
        let bounds = values
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = bounds.unwrap_or_default();
        let span = if high - low > 1e-9 * high.abs().max(1e-3) {
            high - low
        } else {
            high.abs().max(1.0)
        };
        let magnitude = 10_f64.powf((span / 6.0).log10().floor());
        let steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * magnitude);
        let step = steps
            .into_iter()
            .find(|step| span / step <= 6.0)
            .unwrap_or(10.0 * magnitude);
        let step = if axis.scale == Scale::Real {
            step
        } else {
            step.max(1.0)
        };
        let first = (low / step + 1e-9).floor();
        let last = (high / step - 1e-9).ceil().max(first + 1.0);
        Self {
            scale: axis.scale,
            step,
            range: [first, last],
            pixels,
        }
    }

    fn place(&self, value: f64) -> f64 {
        let along = (value / self.step - self.range[0]) / (self.range[1] - self.range[0]);
        tenths(self.pixels[0] + along * (self.pixels[1] - self.pixels[0]))
    }

    fn ticks(&self) -> Vec<(f64, String)> {
        let decimals = |step: f64| (-(step.log10() + 1e-9).floor()).clamp(0.0, 9.0) as usize;
        let label = |value: f64| match self.scale {
            Scale::Powers if value == 0.0 => "1".to_owned(),
            Scale::Powers => format!("1e{}", fixed(value, 0)),
            _ if self.step >= 2e5 && value != 0.0 => {
                fixed(value / 1e6, decimals(self.step / 1e6)) + "M"
            }
            _ => fixed(value, decimals(self.step)),
        };
        let values = (0..=(self.range[1] - self.range[0]) as usize)
            .map(|i| (self.range[0] + i as f64) * self.step);
        values
            .map(|value| (self.place(value), label(value)))
            .collect()
    }
}

/// Horizontal bars from a common zero, each under its label.
#[derive(Debug, Serialize)]
pub(crate) struct BarChart {
    title: String,
    unit: String,
    zero: f64,
    bars: Vec<Bar>,
}

#[derive(Debug, Serialize)]
struct Bar {
    label: String,
    text: String,
    x: f64,
    width: f64,
    emphasised: bool,
}

impl BarChart {
    /// Emphasises the first bar. One with no value stands for a task with no feasible route.
    pub(crate) fn new(title: &str, unit: &str, values: &[(String, Option<f64>)]) -> Self {
        const WIDTH: f64 = 462.0;
        const LONGEST_LABEL: usize = 44;
        let known = values
            .iter()
            .filter_map(|(_, value)| value.filter(|value| value.is_finite()));
        let (low, high) = known.fold((0.0, 0.0), |(low, high), value| {
            (value.min(low), value.max(high))
        });
        let place = |value: f64| {
            if high > low {
                tenths(WIDTH * (value - low) / (high - low))
            } else {
                0.0
            }
        };
        let bars = values.iter().enumerate().map(|(position, (label, value))| {
            let end = place(value.filter(|value| value.is_finite()).unwrap_or(0.0));
            let cut = label.char_indices().nth(LONGEST_LABEL);
            Bar {
                label: cut.map_or_else(|| label.clone(), |(at, _)| format!("{}…", &label[..at])),
                text: value.map_or_else(|| "no feasible route".into(), number),
                x: end.min(place(0.0)),
                width: tenths((end - place(0.0)).abs()),
                emphasised: position == 0,
            }
        });
        Self {
            title: title.into(),
            unit: unit.into(),
            zero: place(0.0),
            bars: bars.collect(),
        }
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, values: &[f64]) -> String {
        let axis = Axis {
            label: String::new(),
            scale,
            from_zero: false,
        };
        let ticks = Ruler::new(&axis, values.iter().copied(), [0.0, 100.0]).ticks();
        ticks
            .into_iter()
            .map(|(_, label)| label)
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(labels(Scale::Real, &[0.8, 1.3]), "0.8 0.9 1.0 1.1 1.2 1.3");
        assert_eq!(
            labels(Scale::Real, &[-3e5, 1.4e6]),
            "−0.5M 0 0.5M 1.0M 1.5M"
        );
        assert_eq!(labels(Scale::Whole, &[11.0, 12.0]), "11 12");
        assert_eq!(labels(Scale::Powers, &[-2.5, -0.5]), "1e−3 1e−2 1e−1 1");
        assert_eq!(labels(Scale::Whole, &[7.0]), "6 8");
        assert_eq!(labels(Scale::Whole, &[]), "0 1");
    }
}
