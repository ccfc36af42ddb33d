//! What a run returns.

use std::fmt;

use truckway_core::text::percent;
use truckway_core::{Design, LinkSet, OdPair};
use truckway_ue as ue;

use crate::error::name_tasks;
use crate::run::evidence::Evidence;
use crate::run::progress::HistoryPoint;

/// How a run ended. Whatever the status, its design is feasible and its bound valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// No feasible design has a lower objective, and every solve that shows it converged.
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
    /// Some link's time was too large to compute with, so totals are wrong and nothing is proved.
    Overflow,
    /// A proof would rest on a solve that did not converge.
    Unconverged,
}

impl Status {
    /// The status of a result that rests on a solve which failed in this way.
    pub(crate) fn of_failure(failure: ue::Status) -> Self {
        match failure {
            ue::Status::Overflow => Self::Overflow,
            _ => Self::Unconverged,
        }
    }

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
            Self::Overflow => "overflow",
            Self::Unconverged => "unconverged",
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
    /// The solver at this equilibrium, for each class's flows and costs. The two fields above are
    /// the first class's.
    pub solver: ue::Solver,
}

/// A design's objective, and what it adds to general traffic's total.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Costs {
    /// The total travel time, plus the truck weight times `truck_time`, plus `lane_cost`.
    pub objective: f64,
    /// The time of all trucks, with the periods weighted as in the total. 0 without volumes.
    pub truck_time: f64,
    /// The cost of the new lanes.
    pub lane_cost: f64,
    /// Their length.
    pub lane_length: f64,
}

/// The same trucks in mixed traffic, with no new lanes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DoNothing {
    /// The equilibrium. The trucks are its last class, and are in its flows but not in its total.
    pub traffic: Traffic,
    /// The time of all trucks, as in [`Costs`].
    pub truck_time: f64,
    /// The total travel time plus the truck weight times that.
    pub objective: f64,
    /// Each task's quickest time. It is infinite for a task with no route.
    pub task_times: Vec<f64>,
    /// The positions of the tasks that miss their deadlines.
    pub late_tasks: Vec<usize>,
}

/// One step in the order of building a design.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BuildStage {
    /// The positions of the tasks whose routes it completes.
    pub tasks: Vec<usize>,
    /// The lanes that it adds.
    pub new_links: LinkSet,
    /// The trucks an hour of all tasks completed so far.
    pub trucks_per_hour: f64,
    /// The length of all lanes so far.
    pub lane_length: f64,
    /// General traffic's delay with those lanes, unless the run ended before that was solved.
    pub delay: Option<f64>,
    /// The tasks completed so far that are late, or too long in mixed traffic, in that equilibrium.
    pub late_tasks: Vec<usize>,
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
    /// The objective and its parts.
    pub costs: Costs,
    /// What would happen with no lanes, if tasks have volumes and the run had time to solve it.
    pub do_nothing: Option<DoNothing>,
    /// An order of building that serves the most trucks for each length of lane first.
    pub stages: Vec<BuildStage>,
    /// No feasible design has a lower objective. It equals the objective when the status is
    /// optimal, and is 0 where nothing is known; see [`Outcome::bound`].
    pub lower_bound: f64,
    /// The total with every task on its quickest route, if that was solved and is feasible.
    pub shortest_total_travel_time: Option<f64>,
    /// The total of the frozen-flow design, if that was solved and is feasible.
    pub frozen_flow_total_travel_time: Option<f64>,
    /// The objective of the first of those two.
    pub shortest_objective: Option<f64>,
    /// The objective of the second.
    pub frozen_flow_objective: Option<f64>,
    /// Whether the frozen-flow model was solved exactly, and not by local search alone.
    pub frozen_flow_exact: bool,
    /// The equilibria and system optima that the method solved, those it stopped early included.
    ///
    /// The periods of one design count once. Not counted are repeats served from the cache, and
    /// solves that only serve the report: the baseline, the final solves, and those that
    /// [`Settings::compare`](crate::Settings::compare) adds.
    pub evaluations: usize,
    /// How independent searches agree with the design, if any ran to their end.
    pub evidence: Option<Evidence>,
    /// How far the delay may be off, if a limit cut the baseline's or the final solve short. It is
    /// an estimate from the gaps reached, and no bound.
    pub delay_error: Option<f64>,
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
    /// The lower bound, unless none holds for this model or the run had no time for one.
    pub fn bound(&self) -> Option<f64> {
        (self.lower_bound > 0.0 || self.status == Status::Optimal).then_some(self.lower_bound)
    }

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
    /// The run was cut short before the quickest-route and frozen-flow designs were both solved.
    NotCompared,
    /// Trucks spend much of their time in mixed traffic, and no rule limits that.
    #[non_exhaustive]
    MixedTraffic {
        /// The share of the routes' time that is in mixed traffic.
        share: f64,
        /// The least mixed time that the deadlines allow, as a share of the same time.
        unavoidable_share: f64,
    },
    /// Some solves did not converge.
    FailedSolves(FailedSolves),
    /// The time limit came before the run had solved the stages of building, or doing nothing.
    NotReported,
    /// The run ended before the baseline's and the final solve had both converged.
    #[non_exhaustive]
    Unconverged {
        /// The larger of the two gaps.
        relative_gap: f64,
        /// The delay found.
        delay: f64,
        /// [`Outcome::delay_error`].
        delay_error: f64,
    },
    /// A rule has nothing to act on.
    #[non_exhaustive]
    RuleUnused {
        /// The rule's name.
        rule: &'static str,
        /// What the problem lacks.
        reason: &'static str,
    },
}

impl Note {
    /// Whether the run may have fallen short of what was asked for.
    pub fn is_warning(&self) -> bool {
        !matches!(self, Self::EmptyRoute(_) | Self::NotReported)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tasks = name_tasks;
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
            Self::MixedTraffic {
                share,
                unavoidable_share,
            } => write!(
                f,
                "trucks spend {} of their time in mixed traffic, where {} is unavoidable. \
                 Shared links cost the design nothing, so it may avoid lanes by side streets; set \
                 single_lane to minimal to prevent that",
                percent(*share),
                percent(*unavoidable_share)
            ),
            Self::FailedSolves(FailedSolves {
                overflowed: 0,
                unconverged,
            }) => write!(
                f,
                "{unconverged} of the run's solves did not converge, so designs may be misjudged; no proof rests on one"
            ),
            Self::FailedSolves(FailedSolves { overflowed, .. }) => write!(
                f,
                "link times overflowed in {overflowed} of the run's solves, so totals are wrong \
                 and nothing is proved; check the capacities and the delay functions' powers"
            ),
            Self::NotReported => f.write_str(
                "time ran out before the run had solved each stage of building and, given volumes, \
                 the case of doing nothing",
            ),
            Self::Unconverged {
                relative_gap,
                delay,
                delay_error,
            } => {
                write!(
                    f,
                    "the run stopped before its totals were exact: at a relative gap of \
                     {relative_gap:.0e}, the delay may be off by "
                )?;
                match 100.0 * delay_error / delay.abs() {
                    ..0.01 => f.write_str("less than 0.01%"),
                    share @ ..10.0 => write!(f, "about {share:.2}%"),
                    share @ ..100.0 => write!(f, "about {share:.0}%; allow more time"),
                    _ => f.write_str("more than its own size; allow more time"),
                }
            }
            Self::RuleUnused { rule, reason } => write!(f, "{rule} has no effect, as {reason}"),
            Self::NotCompared => f.write_str(
                "the run stopped before it had solved both the quickest-route and the \
                 frozen-flow design, so either may be better",
            ),
        }
    }
}
