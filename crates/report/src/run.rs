//! The plain description of a run, from which a report is made.

use truckway_core::{Geometry, LinkId, Network};

use crate::about::About;
use crate::lanes::Lanes;
use crate::period::Period;

/// One run: what was asked, and what came out. [`Run::html`] makes its report.
///
/// It describes an assignment when it has no [`lanes`](Self::lanes), an evaluation when those have
/// no [`search`](Lanes::search), and otherwise a design.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run<'a> {
    /// The network.
    pub network: &'a Network,
    /// Its coordinates. Without them the map is a computed layout.
    pub geometry: Option<&'a Geometry>,
    /// Each link's street name, or nothing.
    pub street_names: &'a [String],
    /// Each node's zone id, blank where that is the node's own; or nothing.
    pub zone_names: &'a [String],
    /// The demand periods; at least one.
    pub periods: Vec<Period<'a>>,
    /// General traffic's total travel time, weighted over the periods.
    pub total_travel_time: f64,
    /// How the run ended, as in its result: `converged`, `optimal`, `time_limit` and so on.
    pub status: String,
    /// The relative gap of the reported flows.
    pub relative_gap: f64,
    /// Whether the flows are the system optimum and not the user equilibrium.
    pub system_optimum: bool,
    /// The reserved lanes.
    pub lanes: Option<Lanes<'a>>,
    /// What the flows were compared with.
    pub counts: Option<Counts>,
    /// What the run was made from.
    pub about: About,
}

impl<'a> Run<'a> {
    /// An assignment with no coordinates.
    pub fn new(
        network: &'a Network,
        periods: Vec<Period<'a>>,
        total_travel_time: f64,
        status: impl Into<String>,
        relative_gap: f64,
    ) -> Self {
        Self {
            network,
            geometry: None,
            street_names: &[],
            zone_names: &[],
            periods,
            total_travel_time,
            status: status.into(),
            relative_gap,
            system_optimum: false,
            lanes: None,
            counts: None,
            about: About::default(),
        }
    }
}

/// Flows set against counts, or against another model's flows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Counts {
    /// What the user calls them, such as a column's heading.
    pub name: String,
    /// The links that have one.
    pub links: Vec<CountedLink>,
    /// The root mean square of the differences.
    pub rmse: f64,
}

/// One link of [`Counts`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CountedLink {
    /// The link.
    pub link: LinkId,
    /// Its count.
    pub count: f64,
    /// Its flow in this run.
    pub flow: f64,
    /// The GEH statistic of the two.
    pub geh: f64,
}

impl CountedLink {
    /// A link from its parts.
    pub fn new(link: LinkId, count: f64, flow: f64, geh: f64) -> Self {
        Self {
            link,
            count,
            flow,
            geh,
        }
    }
}
