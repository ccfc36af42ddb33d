//! The results that are lists: routes, a check's findings, and a tradeoff's points.

use serde::Serialize;
use truckway_netio::Description;

use super::traffic::PeriodTrips;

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
