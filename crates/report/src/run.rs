//! The plain description of a run, from which a report is made.

use truckway_core::{Demand, Geometry, LinkSet, Network, Route, Task};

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
            periods,
            total_travel_time,
            status: status.into(),
            relative_gap,
            system_optimum: false,
            lanes: None,
            about: About::default(),
        }
    }
}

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
        }
    }
}

/// General traffic in one equilibrium.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Traffic<'a> {
    /// Each link's flow.
    pub flows: &'a [f64],
    /// Each link's travel time.
    pub times: &'a [f64],
    /// The least cost of each of [`Demand::pairs`], not finite where there is no path; or nothing.
    pub od_costs: &'a [f64],
}

impl<'a> Traffic<'a> {
    /// Traffic from its columns.
    pub fn new(flows: &'a [f64], times: &'a [f64], od_costs: &'a [f64]) -> Self {
        Self {
            flows,
            times,
            od_costs,
        }
    }
}

/// Reserved lanes, and the tasks that they serve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lanes<'a> {
    /// The links that lose a lane.
    pub reserved_links: &'a LinkSet,
    /// The total travel time with no new lanes, weighted over the periods.
    pub baseline_total_travel_time: f64,
    /// The tasks, or nothing.
    pub tasks: &'a [Task],
    /// One route per task; `None` where the lanes give it none within its deadline.
    pub routes: &'a [Option<Route>],
    /// The search that chose the lanes.
    pub search: Option<Search>,
}

impl<'a> Lanes<'a> {
    /// Lanes that the user chose, with no tasks.
    pub fn new(reserved_links: &'a LinkSet, baseline_total_travel_time: f64) -> Self {
        Self {
            reserved_links,
            baseline_total_travel_time,
            tasks: &[],
            routes: &[],
            search: None,
        }
    }
}

/// How a design was found, and how it compares.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Search {
    /// The method, as the user names it.
    pub method: String,
    /// Whether the design is proved optimal.
    pub optimal: bool,
    /// No design has a lower total travel time than this.
    pub lower_bound: Option<f64>,
    /// The number of equilibria and system optima solved.
    pub evaluations: usize,
    /// The total travel time when every task takes its quickest route.
    pub shortest_total_travel_time: Option<f64>,
    /// The total travel time of the frozen-flow design.
    pub frozen_flow_total_travel_time: Option<f64>,
    /// The search's progress, in order.
    pub history: Vec<SearchStep>,
}

/// Where a search stood at one moment.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SearchStep {
    /// The evaluations made so far.
    pub evaluations: usize,
    /// The best total travel time so far.
    pub total_travel_time: f64,
    /// The lower bound so far.
    pub lower_bound: Option<f64>,
}

impl SearchStep {
    /// A step from its parts.
    pub fn new(evaluations: usize, total_travel_time: f64, lower_bound: Option<f64>) -> Self {
        Self {
            evaluations,
            total_travel_time,
            lower_bound,
        }
    }
}

/// What a reader needs to trust and repeat a run. Every part may be left empty.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct About {
    /// The study's name, such as `Sioux Falls`.
    pub title: String,
    /// The unit of times, in the singular: `minute`. Not all inputs say.
    pub time_unit: Option<String>,
    /// The unit of link lengths, in the singular: `mile`, `foot`, `kilometre`, `metre`.
    pub length_unit: Option<String>,
    /// The settings, as study key and value.
    pub settings: Vec<(String, String)>,
    /// What the run assumed where the inputs were silent.
    pub assumptions: Vec<String>,
    /// What the run warned of.
    pub warnings: Vec<String>,
    /// The inputs, as name and SHA-256 in hexadecimal.
    pub checksums: Vec<(String, String)>,
}
