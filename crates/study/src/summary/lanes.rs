//! Reserved lanes: a design or an evaluation, with its routes and stages.

use serde::Serialize;

use super::traffic::{Class, Period};
use crate::outcome::corridors::Corridor;

/// The best design that a method found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Design {
    /// `optimal` with a proof, and otherwise what stopped the search.
    pub status: &'static str,
    /// The method's name.
    pub method: &'static str,
    /// No design has a lower objective. Where no bound holds it is minus infinity, and null in JSON.
    pub lower_bound: f64,
    /// The equilibria and system optima solved.
    pub evaluations: usize,
    /// The total with every task on its quickest route, if it was solved.
    pub shortest_total_travel_time: Option<f64>,
    /// The total of the frozen-flow design, if it was solved.
    pub frozen_flow_total_travel_time: Option<f64>,
    /// Whether the frozen-flow model was solved exactly, and not by local search alone.
    pub frozen_flow_exact: bool,
    /// The objective with every task on its quickest route, if that was solved and is feasible.
    pub shortest_objective: Option<f64>,
    /// The same for the frozen-flow design.
    pub frozen_flow_objective: Option<f64>,
    /// An order in which to build the lanes.
    pub stages: Vec<BuildStage>,
    /// What speaks for the design short of a proof, if independent searches ran to their end.
    pub evidence: Option<Evidence>,
    /// An estimate of how far the delay may be off, if a limit cut its solves short.
    pub delay_error: Option<f64>,
    /// The lanes and what they cost.
    #[serde(flatten)]
    pub lanes: Lanes,
}

/// What lanes of the user's choice cost.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// `converged`, or what stopped the solve.
    pub status: &'static str,
    /// The sum over links of the integral of cost.
    pub beckmann_objective: f64,
    /// The iterations of the solves with the lanes reserved.
    pub iterations: usize,
    /// Whether the lanes serve every task, and keep to the limits on length and on trucks.
    pub feasible: bool,
    /// The lanes and what they cost.
    #[serde(flatten)]
    pub lanes: Lanes,
}

/// Reserved lanes, the routes on them, and their cost. Totals are weighted over the periods.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Lanes {
    /// General traffic's total travel time with the lanes reserved.
    pub total_travel_time: f64,
    /// The same with no new lanes.
    pub baseline_total_travel_time: f64,
    /// The total less the baseline's. It can be negative.
    pub delay: f64,
    /// The delay in percent of the baseline's total, or 0 where that is 0.
    pub delay_percent: f64,
    /// What a design minimises: the total, the trucks' time at its weight, and the lanes' cost.
    pub objective: f64,
    /// The trucks' time, all together. It is 0 if no task has a volume.
    pub truck_time: f64,
    /// The cost of the new lanes, in the unit of the total.
    pub lane_cost: f64,
    /// The largest of the periods' relative gaps.
    pub relative_gap: f64,
    /// The links that lose a lane.
    pub reserved_links: Vec<String>,
    /// Their length.
    pub reserved_length: f64,
    /// The same links as corridors, the longest first.
    pub corridors: Vec<Corridor>,
    /// One entry per task.
    pub routes: Vec<Route>,
    /// The demand periods.
    pub periods: Vec<Period>,
    /// The vehicle classes. A study without classes has one, named `all`.
    pub classes: Vec<Class>,
    /// The comparison with building nothing, if the tasks have volumes.
    pub do_nothing: Option<DoNothing>,
}

/// A task and its route. Only an evaluation can leave a task without one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Route {
    /// The task.
    pub task: String,
    /// Where it starts.
    pub origin: String,
    /// Where it ends.
    pub destination: String,
    /// The route's links, in order.
    pub links: Option<Vec<String>>,
    /// The route's nodes, in order.
    pub nodes: Option<Vec<String>>,
    /// The truck's time, with the lanes built.
    pub time: Option<f64>,
    /// The part of it on shared links other than zone connectors.
    pub mixed_time: Option<f64>,
    /// Its time in mixed traffic if nothing is built, if the tasks have volumes.
    pub do_nothing_time: Option<f64>,
    /// The task's volume.
    pub trucks_per_hour: Option<f64>,
    /// The longest time allowed.
    pub deadline: f64,
    /// The deadline less the time.
    pub slack: Option<f64>,
    /// How many routes the method chose from, if it listed them.
    pub routes_listed: Option<usize>,
    /// Whether the task has more routes than were listed.
    pub truncated: bool,
}

/// How far separate searches agree with a design.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evidence {
    /// The searches that ran on their own.
    pub searches: usize,
    /// Those that ended on this design's lanes.
    pub reached: usize,
    /// Those that ended within 1% of its delay, which includes those that reached it.
    pub within_one_percent: usize,
    /// The distinct designs solved that came within 1%. They are not independent of one another.
    pub good_designs: usize,
    /// The links that all of those reserve.
    pub shared_links: Vec<String>,
}

/// One step of building a design. Its figures are those after it, with the earlier stages built.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BuildStage {
    /// The tasks whose routes it completes.
    pub tasks: Vec<String>,
    /// The links on which it reserves a lane.
    pub new_links: Vec<String>,
    /// The trucks an hour that have a complete route.
    pub trucks_per_hour: f64,
    /// The length of the lanes.
    pub reserved_length: f64,
    /// General traffic's delay, unless time ran out before it was solved.
    pub delay: Option<f64>,
    /// The tasks with a complete route that are late until later stages are built.
    pub late_tasks: Vec<String>,
}

/// The same trucks in mixed traffic, with no new lanes.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DoNothing {
    /// General traffic's total travel time.
    pub total_travel_time: f64,
    /// The trucks' time, all together.
    pub truck_time: f64,
    /// The total plus the trucks' time at its weight.
    pub objective: f64,
    /// The tasks that miss their deadlines.
    pub late_tasks: Vec<String>,
}
