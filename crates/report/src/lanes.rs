//! The plain description of reserved lanes, and of the search that chose them.

use truckway_core::{LinkId, LinkSet, Route, Task};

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
    /// The reserved links as corridors, the most important first; or nothing.
    pub corridors: Vec<Corridor>,
    /// The comparison with doing nothing, given truck volumes.
    pub balance: Option<Balance>,
    /// What the lanes cost, in the total's unit.
    pub lane_cost: f64,
    /// The order of building, or nothing.
    pub stages: Vec<Stage>,
    /// How far the delay may be off, if the run was cut short before traffic had settled.
    pub delay_error: Option<f64>,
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
            corridors: Vec::new(),
            balance: None,
            lane_cost: 0.0,
            stages: Vec::new(),
            delay_error: None,
        }
    }
}

/// A run of reserved links along one road.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Corridor {
    /// The street's name, or else its ends.
    pub name: String,
    /// Where it starts and where it ends, in words.
    pub ends: [String; 2],
    /// Its links, of both directions.
    pub links: Vec<LinkId>,
    /// Whether some of it is reserved in each direction.
    pub both_directions: bool,
    /// The positions of the tasks that use it.
    pub tasks: Vec<usize>,
}

/// The design against doing nothing: the same trucks in mixed traffic.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Balance {
    /// The time of all trucks doing nothing, less that with the lanes.
    pub truck_time_saved: f64,
    /// General traffic's total travel time with the lanes, less that doing nothing.
    pub general_time_lost: f64,
    /// What a truck's time counts against general traffic's; 0 if the study does not say.
    pub truck_weight: f64,
    /// One truck's time doing nothing, for each task; or nothing.
    pub task_times: Vec<f64>,
}

/// One step in the order of building.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Stage {
    /// The positions of the tasks whose routes it completes.
    pub tasks: Vec<usize>,
    /// The links that it reserves, beyond those of earlier stages.
    pub links: Vec<LinkId>,
    /// The delay to general traffic once it is built, if that was solved.
    pub delay: Option<f64>,
}

/// What speaks for a design that has no proof.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// The searches that ran independently of each other.
    pub searches: usize,
    /// Those that ended on this design.
    pub reached: usize,
    /// Those that came within 1% of it, the ones that reached it included.
    pub within_one_percent: usize,
    /// The different designs within 1% that were met on the way, this one included.
    pub good_designs: usize,
    /// The links that all of those reserve.
    pub shared_links: LinkSet,
}

/// How a design was found, and how it compares.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Search {
    /// The method, as the user names it.
    pub method: String,
    /// Whether the design is proved optimal.
    pub optimal: bool,
    /// What the search minimised, where that is more than the total travel time.
    pub objective: Option<f64>,
    /// No design has a lower objective, or else total travel time, than this.
    pub lower_bound: Option<f64>,
    /// The number of equilibria and system optima solved.
    pub evaluations: usize,
    /// The total travel time when every task takes its quickest route.
    pub shortest_total_travel_time: Option<f64>,
    /// The total travel time of the frozen-flow design.
    pub frozen_flow_total_travel_time: Option<f64>,
    /// The objective of the quickest routes, where there is an [`objective`](Self::objective).
    pub shortest_objective: Option<f64>,
    /// The same of the frozen-flow design.
    pub frozen_flow_objective: Option<f64>,
    /// The search's progress, in order.
    pub history: Vec<SearchStep>,
    /// What speaks for the design, short of a proof.
    pub evidence: Option<Evidence>,
}

/// Where a search stood at one moment.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SearchStep {
    /// The evaluations made so far.
    pub evaluations: usize,
    /// The best objective, or else total travel time, so far.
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
