//! Charts of horizontal bars from a common zero, each under its label.

use serde::Serialize;
use truckway_core::text::number;

use super::axis::{Spread, tenths};
use crate::units::typeset;

const WIDTH: f64 = 462.0;
/// More characters would run into the value at the right.
const LONGEST_LABEL: usize = 44;

/// A chart of labelled bars. A value's range is drawn as a whisker.
#[derive(Debug, Serialize)]
pub struct BarChart {
    title: String,
    pub(super) height: f64,
    unit: String,
    zero: f64,
    bars: Vec<Bar>,
    /// Whether the first bar stands out from the others.
    emphasised: bool,
}

#[derive(Debug, Serialize)]
struct Bar {
    label: String,
    text: String,
    x: f64,
    width: f64,
    whisker: Option<[f64; 2]>,
}

impl BarChart {
    /// A chart whose scale goes up to `reach` at least, so that several can share one.
    /// A bar with no value stands for no feasible design.
    pub fn new(title: &str, unit: &str, values: &[(String, Option<Spread>)], reach: f64) -> Self {
        let finite = |value: &Option<Spread>| value.filter(|value| value.mean.is_finite());
        let known = values.iter().filter_map(|(_, value)| finite(value));
        let (low, high) = known.fold((0.0, reach), |(low, high), value| {
            (value.low.min(low), value.high.max(high))
        });
        let place = |value: f64| match high > low {
            true => tenths(WIDTH * (value - low) / (high - low)),
            false => 0.0,
        };
        let bars = values.iter().map(|(label, value)| {
            let value = finite(value);
            let end = place(value.map_or(0.0, |value| value.mean));
            let cut = label.char_indices().nth(LONGEST_LABEL);
            let range = value.filter(|value| value.low < value.high);
            Bar {
                label: cut.map_or_else(|| label.clone(), |(at, _)| format!("{}…", &label[..at])),
                text: value.map_or("no feasible route".into(), |it| typeset(number(it.mean))),
                x: end.min(place(0.0)),
                width: tenths((end - place(0.0)).abs()),
                whisker: range.map(|range| [range.low, range.high].map(place)),
            }
        });
        Self {
            title: title.into(),
            height: 56.0 + 40.0 * values.len() as f64,
            unit: unit.into(),
            zero: place(0.0),
            bars: bars.collect(),
            emphasised: false,
        }
    }

    /// The same chart, in which the first bar stands out.
    pub(crate) fn emphasising_first(self) -> Self {
        Self {
            emphasised: true,
            ..self
        }
    }
}
