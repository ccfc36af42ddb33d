//! How a design compares with the simpler ones.

use truckway_core::text::percent;

use super::figure::Figure;
use crate::lanes::Lanes;
use crate::measures::difference;
use crate::run::Run;
use crate::units::Units;

/// With this share of truck time in mixed traffic, a design earns no credit for a small delay.
pub(crate) const MUCH_MIXED: f64 = 0.25;

/// A simpler design.
pub(crate) struct Rival {
    key: &'static str,
    pub(crate) name: &'static str,
    pub(crate) delay: f64,
    /// Such as `40% less delay`.
    margin: String,
    /// Such as `than sending each truck its quickest way`.
    other: String,
}

/// The simpler designs that were solved, other than the design's own method.
pub(crate) fn rivals(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Vec<Rival> {
    let search = lanes.search.as_ref();
    let is_comparable = lanes.mixed_share() < MUCH_MIXED && !run.is_delay_unknown(lanes);
    let Some(search) = search.filter(|_| is_comparable) else {
        return Vec::new();
    };
    let designs = [
        (
            [
                "shortest",
                "Quickest routes",
                "sending each truck its quickest way",
            ],
            search.shortest_total_travel_time,
            search.shortest_objective,
        ),
        (
            [
                "frozen_flow",
                "Frozen flow",
                "planning as if no driver re-routed",
            ],
            search.frozen_flow_total_travel_time,
            search.frozen_flow_objective,
        ),
    ];
    let rival =
        |([key, name, way], total, objective): ([&'static str; 3], Option<f64>, Option<f64>)| {
            let total = total.filter(|_| key != search.method.replace('-', "_"))?;
            let delay = difference(total, lanes.baseline_total_travel_time);
            // Designs are compared on what the search was asked to minimise.
            let (gain, measure) = match search.objective {
                Some(own) => (difference(objective?, own), "overall cost"),
                None => (difference(total, run.total_travel_time), "delay"),
            };
            // A share of the rival's delay means nothing unless both designs delay traffic.
            let size = match search.objective.is_none() && delay > 0.0 && run.delay(lanes) >= 0.0 {
                true => percent((1.0 - run.delay(lanes) / delay).abs()),
                false => units.hours_of(gain.abs()),
            };
            let (margin, other) = match gain {
                // Where neither design delays anyone, there is nothing to compare.
                0.0 if delay == 0.0 => return None,
                0.0 => (format!("the same {measure}"), format!("as {way}")),
                ..0.0 => (format!("{size} more {measure}"), format!("than {way}")),
                _ => (format!("{size} less {measure}"), format!("than {way}")),
            };
            Some(Rival {
                key,
                name,
                delay,
                margin,
                other,
            })
        };
    designs.into_iter().filter_map(rival).collect()
}

impl Rival {
    pub(super) fn figure(&self) -> Figure {
        let label = format!("Against {}", self.name.to_lowercase());
        Figure::new(
            self.key,
            label,
            self.margin.replace("the same", "Same"),
            &self.other,
        )
    }
}

/// The same in a sentence.
pub(crate) fn sentence(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<String> {
    let rivals = rivals(run, lanes, units);
    let phrases: Vec<_> = rivals
        .iter()
        .map(|it| format!("{} {}", it.margin, it.other))
        .collect();
    let opening = match lanes.search.as_ref()?.objective {
        Some(_) => "With delay, truck time and lanes all counted, this design has",
        None => "This design causes",
    };
    (!phrases.is_empty()).then(|| format!("{opening} {}.", phrases.join(", and ")))
}
