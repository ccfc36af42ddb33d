//! What a run returns.

use std::fmt;

use truckway_core::{Design, LinkSet, OdPair};
use truckway_ue as ue;

use crate::run::progress::HistoryPoint;

/// How a run ended. Whatever the status, its design is feasible and its bound valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No combination of feasible routes has a lower total.
    Optimal,
    /// The method ran to its end, such as IDEA's last generation, without a proof.
    Completed,
    /// The search stopped by its own rule, as it no longer found better designs.
    Stalled,
    /// The evaluation limit was reached: the caller's, or else the search's own.
    EvaluationLimit,
    /// The time limit was reached.
    TimeLimit,
    /// `exact` could not prove its design, as a task has too many routes to list.
    RouteLimit,
    /// The observer stopped the run.
    Interrupted,
}

impl Status {
    /// The status in snake case, such as `time_limit`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::Completed => "completed",
            Self::Stalled => "stalled",
            Self::EvaluationLimit => "evaluation_limit",
            Self::TimeLimit => "time_limit",
            Self::RouteLimit => "route_limit",
            Self::Interrupted => "interrupted",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// General traffic's equilibrium on one set of lanes, solved to a relative gap of 1e-10.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Traffic {
    /// The weighted sum of the periods' totals.
    pub total_travel_time: f64,
    /// The largest of the periods' relative gaps.
    pub relative_gap: f64,
    /// Each period's equilibrium.
    pub periods: Vec<PeriodTraffic>,
}

/// One period's equilibrium.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PeriodTraffic {
    /// Link flows, times and totals.
    pub solution: ue::Solution,
    /// The cost of a trip, for each of the demand's pairs.
    pub od_costs: Vec<f64>,
    /// The pairs that were dropped for want of a path.
    pub unreachable_pairs: Vec<OdPair>,
}

/// The result of [`design`](crate::design).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// How the run ended.
    pub status: Status,
    /// The best design found.
    pub design: Design,
    /// The links on which it reserves a new lane.
    pub reserved_links: LinkSet,
    /// General traffic with those lanes.
    pub traffic: Traffic,
    /// General traffic with no new lanes.
    pub baseline: Traffic,
    /// No design has a lower total. It equals the total when the status is optimal.
    pub lower_bound: f64,
    /// The total with every task on its quickest route, unless it was not solved.
    pub shortest_total_travel_time: Option<f64>,
    /// The total of the frozen-flow design, unless it was not solved.
    pub frozen_flow_total_travel_time: Option<f64>,
    /// Whether the frozen-flow model was solved exactly, and not by local search alone.
    pub frozen_flow_exact: bool,
    /// The equilibria and system optima that the method solved, those it stopped early included.
    ///
    /// The periods of one design count once. Not counted are repeats served from the cache, and
    /// solves that only serve the report: the baseline, the final solves, and those that
    /// [`Settings::compare`](crate::Settings::compare) adds.
    pub evaluations: usize,
    /// The solves that did not converge. No proof rests on one.
    pub failed_solves: FailedSolves,
    /// How many routes each task had to choose from. Empty if the method listed none.
    pub route_counts: Vec<RouteCount>,
    /// A point for each change of the best total or the bound, and one for the end.
    pub history: Vec<HistoryPoint>,
    /// What the user should know about the run.
    pub notes: Vec<Note>,
}

impl Outcome {
    /// The total travel time less the baseline's. It can be negative.
    pub fn delay(&self) -> f64 {
        self.traffic.total_travel_time - self.baseline.total_travel_time
    }
}

/// The solves of a run that did not converge, although nothing stopped them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailedSolves {
    /// Those in which a link's time was too large to compute with.
    pub overflowed: usize,
    /// Those that stalled or reached their iteration limit.
    pub unconverged: usize,
}

/// The number of routes listed for a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RouteCount {
    /// The routes listed.
    pub routes: usize,
    /// Whether there are more within the deadline.
    pub truncated: bool,
}

/// Something that the user should know about a run. `Display` says it in a sentence.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// The named task's origin is its destination.
    EmptyRoute(String),
    /// The named tasks have more routes than the method listed, so it never tried some.
    RoutesTruncated(Vec<String>),
    /// The named tasks have too many routes for a proof. Others may have too.
    TooManyRoutesToProve(Vec<String>),
    /// The starting design gave the named tasks no feasible route, so they were given one.
    StartRepaired(Vec<String>),
    /// The method has no use for a starting design.
    StartIgnored,
    /// The run was interrupted before the quickest-route and frozen-flow designs were both solved.
    NotCompared,
}

impl Note {
    /// Whether the run may have fallen short of what was asked for.
    pub fn is_warning(&self) -> bool {
        !matches!(self, Self::EmptyRoute(_))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tasks = |names: &[String]| match names {
            [name] => format!("task {name}"),
            _ => format!("tasks {}", names.join(", ")),
        };
        match self {
            Self::EmptyRoute(name) => {
                write!(
                    f,
                    "task {name} starts at its destination, so its route is empty"
                )
            }
            Self::RoutesTruncated(names) => write!(
                f,
                "the cap on routes cut the list for {}, so some routes were never tried; raise \
                 the cap, or use the method auto, which needs no list",
                tasks(names)
            ),
            Self::TooManyRoutesToProve(names) => write!(
                f,
                "a proof lists every route, and there are too many for {}; raise the cap on \
                 routes or tighten the deadlines",
                tasks(names)
            ),
            Self::StartRepaired(names) => write!(
                f,
                "the starting design has no feasible route for {}, so one was found",
                tasks(names)
            ),
            Self::StartIgnored => f.write_str("this method does not use the starting design"),
            Self::NotCompared => f.write_str(
                "the run stopped before it had solved both the quickest-route and the \
                 frozen-flow design, so either may be better",
            ),
        }
    }
}
