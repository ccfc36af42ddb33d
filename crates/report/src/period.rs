//! The plain description of general traffic in one demand period.

use truckway_core::{Demand, LinkId, OdPair};

/// One period's demand, and the traffic that it makes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Period<'a> {
    /// The user's name for the period. It is shown when there are several.
    pub name: String,
    /// The period's weight in the total. Default 1.
    pub weight: f64,
    /// The demand.
    pub demand: &'a Demand,
    /// The traffic with the run's lanes reserved.
    pub traffic: Traffic<'a>,
    /// The traffic with no new lanes. A run with [`Lanes`] needs it.
    pub baseline: Option<Traffic<'a>>,
    /// The relative gap after each iteration of an assignment, or nothing.
    pub relative_gaps: Vec<f64>,
    /// The factor on every capacity in this period. Default 1.
    pub capacity_factor: f64,
    /// The vehicle classes, the same in each period. With none, `demand` is the only one.
    pub classes: Vec<Class<'a>>,
    /// The trips over some links of the user's choice.
    pub select_link: Option<SelectLink<'a>>,
}

impl<'a> Period<'a> {
    /// A period of weight 1 with no baseline.
    pub fn new(name: impl Into<String>, demand: &'a Demand, traffic: Traffic<'a>) -> Self {
        Self {
            name: name.into(),
            weight: 1.0,
            demand,
            traffic,
            baseline: None,
            relative_gaps: Vec::new(),
            capacity_factor: 1.0,
            classes: Vec::new(),
            select_link: None,
        }
    }
}

/// General traffic in one equilibrium.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Traffic<'a> {
    /// Each link's flow, in cars' worth and without its preload.
    pub flows: &'a [f64],
    /// Each link's travel time.
    pub times: &'a [f64],
    /// The least cost of each of [`Demand::pairs`], not finite where there is no path; or nothing.
    pub od_costs: &'a [f64],
    /// The total travel time, where it is not the sum of flow times time.
    pub total_travel_time: Option<f64>,
}

impl<'a> Traffic<'a> {
    /// Traffic from its columns.
    pub fn new(flows: &'a [f64], times: &'a [f64], od_costs: &'a [f64]) -> Self {
        Self {
            flows,
            times,
            od_costs,
            total_travel_time: None,
        }
    }
}

/// One vehicle class in one period.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Class<'a> {
    /// The user's name for it.
    pub name: String,
    /// Its demand.
    pub demand: &'a Demand,
    /// Its vehicles on each link, or nothing.
    pub flows: &'a [f64],
    /// Its journeys in this run.
    pub journeys: Journeys<'a>,
    /// Its journeys without the lanes: doing nothing, where [`Lanes`](crate::Lanes) describes that,
    /// and otherwise with no new lanes.
    pub before: Option<Journeys<'a>>,
}

impl<'a> Class<'a> {
    /// A class with no flows, and nothing to compare with.
    pub fn new(name: impl Into<String>, demand: &'a Demand, journeys: Journeys<'a>) -> Self {
        Self {
            name: name.into(),
            demand,
            flows: &[],
            journeys,
            before: None,
        }
    }
}

/// What a [`Class`]'s trips take in one equilibrium.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Journeys<'a> {
    /// The time of all its vehicles, unweighted.
    pub travel_time: f64,
    /// As [`Traffic::od_costs`], for its own demand.
    pub od_costs: &'a [f64],
}

impl<'a> Journeys<'a> {
    /// Journeys from their parts.
    pub fn new(travel_time: f64, od_costs: &'a [f64]) -> Self {
        Self {
            travel_time,
            od_costs,
        }
    }
}

/// The trips that use any of some links.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SelectLink<'a> {
    /// The links.
    pub links: &'a [LinkId],
    /// Those trips' flow on each link of the network.
    pub flows: &'a [f64],
    /// Those trips, by OD pair.
    pub trips: Vec<OdPair>,
}
