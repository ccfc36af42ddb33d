//! What each job found, with the user's own ids. These types are the keys of the JSON result.

use serde::Serialize;
pub use truckway_netio::Description;

pub use crate::outcome::corridors::Corridor;

/// What a job found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "command", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Summary {
    /// From [`assign`](crate::assign) and [`Solver::solve`](crate::Solver::solve).
    Assign(Assignment),
    /// From [`design`](crate::design()).
    Design(Design),
    /// From [`evaluate`](crate::evaluate).
    Evaluate(Evaluation),
    /// From [`paths`](crate::paths).
    Paths(Paths),
    /// From [`check`](crate::check).
    Check(Check),
    /// From [`tradeoff`](crate::tradeoff).
    Tradeoff(Tradeoff),
}

/// An equilibrium or system optimum with no new lanes. Totals are weighted over the periods.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Assignment {
    /// `converged`, or what stopped the solve.
    pub status: &'static str,
    /// The algorithm's name.
    pub algorithm: String,
    /// Whether the flows are the system optimum.
    pub system_optimum: bool,
    /// The sum over links of flow times time.
    pub total_travel_time: f64,
    /// The sum over links of the integral of cost.
    pub beckmann_objective: f64,
    /// The largest of the periods' relative gaps.
    pub relative_gap: f64,
    /// The iterations of all periods.
    pub iterations: usize,
    /// The demand periods.
    pub periods: Vec<Period>,
    /// The vehicle classes. A study without classes has one, named `all`.
    pub classes: Vec<Class>,
    /// Who uses the links of the key `select_link`.
    pub select_link: Option<SelectLink>,
    /// The flows against the column of the key `compare`.
    pub comparison: Option<Comparison>,
}

/// One vehicle class. Its figures are weighted over the periods, and not by its own weight.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Its name.
    pub name: String,
    /// The cars' worth of road that one vehicle takes.
    pub pce: f64,
    /// What one vehicle's time counts in the total travel time.
    pub weight: f64,
    /// Its vehicles on the network.
    pub trips: f64,
    /// Their time, turn penalties included.
    pub travel_time: f64,
    /// The same with no new lanes, where lanes were reserved.
    pub baseline_travel_time: Option<f64>,
}

/// The trips that use any of some links.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SelectLink {
    /// The links.
    pub links: Vec<String>,
    /// The vehicles, each counted once, and weighted over the periods.
    pub trips: f64,
}

/// Assigned flows against counts or another model's flows, on the links that have one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The link column that holds them.
    pub column: String,
    /// How many links have a value there.
    pub links: usize,
    /// The mean of their flows.
    pub mean_flow: f64,
    /// The mean of the column.
    pub mean_compared: f64,
    /// The root of the mean squared difference.
    pub rmse: f64,
    /// That in percent of the column's mean, unless this is 0.
    pub percent_rmse: Option<f64>,
    /// The square of the correlation, unless either side is constant.
    pub r_squared: Option<f64>,
    /// The mean of the links' GEH statistics.
    pub mean_geh: f64,
    /// The share of links with a GEH below 5, in percent.
    pub percent_geh_below_5: f64,
}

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
    /// The lanes and what they cost.
    #[serde(flatten)]
    pub lanes: Lanes,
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

/// One demand period. Its totals are not weighted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Period {
    /// Its name.
    pub name: String,
    /// Its weight in the totals.
    pub weight: f64,
    /// General traffic's total travel time.
    pub total_travel_time: f64,
    /// The same with no new lanes, where lanes were reserved.
    pub baseline_total_travel_time: Option<f64>,
    /// The relative gap of its flows.
    pub relative_gap: f64,
    /// What became of its trips.
    pub trips: Trips,
}

/// One demand period of a job that has no single total for it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PeriodTrips {
    /// Its name.
    pub name: String,
    /// Its weight in the totals.
    pub weight: f64,
    /// What became of its trips.
    pub trips: Trips,
}

/// Accounts for every trip: `read * multiplier = loaded + intrazonal + unreachable`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trips {
    /// The trips in the demand file.
    pub read: f64,
    /// The factor on them.
    pub multiplier: f64,
    /// The trips on the network.
    pub loaded: f64,
    /// The trips left out because they end where they start.
    pub intrazonal: f64,
    /// The trips left out because they have no path.
    pub unreachable: f64,
    /// The OD pairs of those trips.
    pub unreachable_pairs: usize,
}

/// Each task's routes within its deadline.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Paths {
    /// One entry per task.
    pub tasks: Vec<TaskPaths>,
}

/// One task's routes, quickest first.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TaskPaths {
    /// The task.
    pub task: String,
    /// Where it starts.
    pub origin: String,
    /// Where it ends.
    pub destination: String,
    /// The longest time allowed.
    pub deadline: f64,
    /// Whether there are more routes than the limit.
    pub truncated: bool,
    /// The routes.
    pub paths: Vec<Path>,
}

/// One route of a task.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Path {
    /// Its links, in order.
    pub links: Vec<String>,
    /// The truck's time.
    pub time: f64,
    /// The part of it on shared links other than zone connectors.
    pub mixed_time: f64,
}

/// The verdict on a study's inputs. The findings are in [`Outcome::problems`](crate::Outcome).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// `ok`, `invalid` for input that cannot be used, or `infeasible` for a missed deadline.
    pub status: &'static str,
    /// The network and the first period's demand, if they could be read.
    pub network: Option<Description>,
    /// The demand periods that were read.
    pub periods: Vec<PeriodTrips>,
}

/// Designs under other deadlines, without one task, or within budgets on the lanes' length.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tradeoff {
    /// `completed` or `interrupted`.
    pub status: &'static str,
    /// The method's name.
    pub method: &'static str,
    /// General traffic's total travel time with no new lanes.
    pub baseline_total_travel_time: f64,
    /// The evaluations of all points.
    pub evaluations: usize,
    /// The deadline factors in ascending order, and then the dropped tasks; or else the budgets.
    pub points: Vec<Point>,
    /// The demand periods.
    pub periods: Vec<PeriodTrips>,
}

/// One design of a [`Tradeoff`]. Its figures are `None` where a task has no feasible route.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Point {
    /// The factor on every deadline.
    pub deadline_factor: f64,
    /// The task that is left out.
    pub dropped_task: Option<String>,
    /// The budget on the length of new lanes, where that is what varies.
    pub max_lane_length: Option<f64>,
    /// The status of its design, or `infeasible`.
    pub status: &'static str,
    /// General traffic's total travel time.
    pub total_travel_time: Option<f64>,
    /// The total less the baseline's.
    pub delay: Option<f64>,
    /// The delay in percent of the baseline's total.
    pub delay_percent: Option<f64>,
    /// What the design minimises.
    pub objective: Option<f64>,
    /// No design for this point has a lower objective.
    pub lower_bound: Option<f64>,
    /// The links that lose a lane.
    pub reserved_links: Option<Vec<String>>,
    /// Their length.
    pub reserved_length: Option<f64>,
    /// The tasks that have no route within their deadlines.
    pub infeasible_tasks: Vec<String>,
}
