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
    /// How it is made, to follow "than".
    way: &'static str,
    pub(crate) delay: f64,
    /// Such as `40% less delay`; `None` if they are the same.
    margin: Option<String>,
}

/// The simpler designs that were solved, other than the design's own method.
pub(crate) fn rivals(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Vec<Rival> {
    let search = lanes.search.as_ref();
    let Some(search) = search.filter(|_| lanes.mixed_share() < MUCH_MIXED) else {
        return Vec::new();
    };
    let designs = [
        (
            "shortest",
            "Quickest routes",
            "sending each truck its quickest way",
            search.shortest_total_travel_time,
        ),
        (
            "frozen_flow",
            "Frozen flow",
            "planning as if no driver re-routed",
            search.frozen_flow_total_travel_time,
        ),
    ];
    let rival = |(key, name, way, total): (&'static str, _, _, Option<f64>)| {
        let total = total.filter(|_| key != search.method.replace('-', "_"))?;
        let gain = difference(total, run.total_travel_time);
        let delay = difference(total, lanes.baseline_total_travel_time);
        let direction = if gain > 0.0 { "less" } else { "more" };
        // A share of the rival's delay means nothing unless both designs delay traffic.
        let size = match delay > 0.0 && run.delay(lanes) >= 0.0 {
            true => percent((1.0 - run.delay(lanes) / delay).abs()),
            false => units.hours_of(gain.abs()),
        };
        let margin = (gain != 0.0).then(|| format!("{size} {direction} delay"));
        // Where neither design delays anyone, there is nothing to compare.
        (gain != 0.0 || delay != 0.0).then_some(Rival {
            key,
            name,
            way,
            delay,
            margin,
        })
    };
    designs.into_iter().filter_map(rival).collect()
}

impl Rival {
    fn comparison(&self) -> (&str, String) {
        match &self.margin {
            Some(margin) => (margin, format!("than {}", self.way)),
            None => ("the same delay", format!("as {}", self.way)),
        }
    }

    pub(super) fn figure(&self) -> Figure {
        let label = format!("Against {}", self.name.to_lowercase());
        let text = self.margin.as_deref().unwrap_or("Same delay");
        Figure::new(self.key, label, text, self.comparison().1)
    }
}

/// The same in a sentence.
pub(crate) fn sentence(run: &Run<'_>, lanes: &Lanes<'_>, units: &Units) -> Option<String> {
    let phrase = |rival: &Rival| {
        let (margin, other) = rival.comparison();
        format!("{margin} {other}")
    };
    let phrases: Vec<_> = rivals(run, lanes, units).iter().map(phrase).collect();
    let aim = match lanes.search.as_ref()?.objective {
        Some(_) => " It was not chosen for its delay alone.",
        None => "",
    };
    (!phrases.is_empty()).then(|| format!("It causes {}.{aim}", phrases.join(", and ")))
}
