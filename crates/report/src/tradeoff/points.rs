//! The plain description of a trade-off.

use truckway_core::{Geometry, LinkSet, Network, Route, Task};

use crate::about::About;

/// Designs under other deadlines, without one task, or within budgets of lane length.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tradeoff {
    /// Each factor on all deadlines, with its design, or `None` where a task has no feasible route.
    /// A factor of 1 is the study as given.
    pub deadlines: Vec<(f64, Option<Cost>)>,
    /// Each dropped task's name, with the design for the others at the deadlines as given.
    pub dropped_tasks: Vec<(String, Option<Cost>)>,
    /// Each budget on the length of new lanes, with its design.
    pub lengths: Vec<(f64, Option<Cost>)>,
    /// The designs on their network. Without them the page has no map.
    pub map: Option<TradeoffMap>,
    /// The total travel time with no new lanes. Delays that are tiny beside it count as none.
    pub baseline_total_travel_time: f64,
    /// What the runs were made from.
    pub about: About,
}

/// What one design of a [`Tradeoff`] costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cost {
    /// The total travel time, less that with no new lanes.
    pub delay: f64,
    /// The number of reserved links.
    pub lanes: usize,
    /// Their length.
    pub length: f64,
    /// Whether the design is proved optimal.
    pub optimal: bool,
    /// The design's position in [`TradeoffMap::designs`].
    pub design: Option<usize>,
}

impl Cost {
    /// A cost from its parts.
    pub fn new(delay: f64, lanes: usize, length: f64, optimal: bool) -> Self {
        Self {
            delay,
            lanes,
            length,
            optimal,
            design: None,
        }
    }
}

/// What the map of a [`Tradeoff`] shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TradeoffMap {
    /// The network.
    pub network: Network,
    /// Its coordinates. Without them the map is a computed layout.
    pub geometry: Option<Geometry>,
    /// Each link's street name, or nothing.
    pub street_names: Vec<String>,
    /// The tasks as given.
    pub tasks: Vec<Task>,
    /// The designs that the points refer to.
    pub designs: Vec<TradeoffDesign>,
}

impl TradeoffMap {
    /// A map with no coordinates, and as yet no designs.
    pub fn new(network: Network, tasks: Vec<Task>) -> Self {
        Self {
            network,
            geometry: None,
            street_names: Vec::new(),
            tasks,
            designs: Vec::new(),
        }
    }
}

/// The lanes and routes of one point of a [`Tradeoff`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TradeoffDesign {
    /// The links that lose a lane.
    pub reserved_links: LinkSet,
    /// One route per task; `None` for a task that was dropped.
    pub routes: Vec<Option<Route>>,
}

/// A factor in percent, without the noise of binary fractions.
pub(super) fn percentage(factor: f64) -> f64 {
    (factor * 1e8).round() / 1e6
}

impl Tradeoff {
    /// The design for the deadlines as given, if that point was tried.
    pub(super) fn given(&self) -> Option<Option<Cost>> {
        let given = self.deadlines.iter().find(|(factor, _)| *factor == 1.0);
        given.map(|point| point.1)
    }
}
