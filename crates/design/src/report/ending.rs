//! Turns the end of a run into its outcome.

use rayon::prelude::*;
use truckway_core::{Design, Link, Task};
use truckway_kpaths::Router;

use crate::outcome::{FailedSolves, Note, Outcome, RouteCount, Status};
use crate::problem::assess::Assessment;
use crate::problem::assignment::FINAL_GAP;
use crate::problem::context::{Context, Evaluated};
use crate::problem::definition::Problem;
use crate::problem::routers::least_mixed;
use crate::report::{do_nothing, stages};
use crate::run::evidence::Evidence;

/// From this share of their time in mixed traffic, lanes no longer decide how trucks fare.
const MUCH_MIXED_TIME: f64 = 0.25;

/// So many tasks get their quickest routes even after a time limit, as that takes milliseconds.
const ALWAYS_QUICKENED: usize = 100;

/// What a run knows at its end, beside the design that it chose.
pub(crate) struct Ending<'a> {
    pub(crate) status: Status,
    pub(crate) shortest: Option<&'a Evaluated>,
    pub(crate) frozen_flow: Option<&'a Evaluated>,
    pub(crate) frozen_flow_exact: bool,
    pub(crate) evidence: Option<Evidence>,
    pub(crate) route_counts: Vec<RouteCount>,
    pub(crate) notes: Vec<Note>,
}

impl Ending<'_> {
    /// The outcome for a feasible design that has had its final solve, and is the monitor's best.
    pub(crate) fn outcome(self, context: Context<'_, '_>, chosen: &Evaluated) -> Outcome {
        let Context {
            problem,
            settings,
            baseline,
            fleet,
            monitor,
            ..
        } = context;
        let status = honest_status(context, self.status, chosen);
        let times = fleet.times_in(&chosen.solved);
        let mut assessment = Assessment::new(fleet, &chosen.design, &times);
        assessment.quicken(|task| task < ALWAYS_QUICKENED || monitor.poll().is_ok());
        let (costs, design) = (assessment.costs(chosen.total()), assessment.design);
        let lower_bound = match status {
            Status::Optimal => costs.objective,
            Status::Overflow => 0.0,
            _ => monitor.lower_bound().min(costs.objective),
        };
        let do_nothing = do_nothing::solve(problem, settings, &fleet.terms, monitor);
        let stages = stages::plan(context, chosen, &design);

        let (mut notes, failed_solves) = (self.notes, monitor.failed_solves());
        let solves = [&chosen.solved, &baseline.solved];
        let delay_error = (solves.iter().any(|solved| solved.was_stopped()))
            .then(|| solves.iter().map(|solved| solved.standing().error()).sum());
        notes.extend(delay_error.map(|delay_error| {
            Note::Unconverged {
                relative_gap: chosen
                    .solved
                    .relative_gap()
                    .max(baseline.solved.relative_gap()),
                delay: chosen.total() - baseline.solved.total(),
                delay_error,
            }
        }));
        notes.extend(unused_rules(problem));
        notes.extend(mixed_traffic(problem, &design, &times));
        if failed_solves != FailedSolves::default() {
            notes.push(Note::FailedSolves(failed_solves));
        }
        let is_cut_short = do_nothing.is_err() || stages.iter().any(|stage| stage.delay.is_none());
        if is_cut_short && !monitor.is_interrupted() {
            notes.push(Note::NotReported);
        }
        let [shortest, frozen_flow] = [self.shortest, self.frozen_flow]
            .map(|rival| rival.filter(|rival| rival.is_feasible()));
        Outcome {
            status,
            reserved_links: chosen.lanes().clone(),
            traffic: chosen.assignment.traffic(&chosen.solved),
            design,
            baseline: baseline.traffic(),
            costs,
            do_nothing: do_nothing.unwrap_or_default(),
            stages,
            lower_bound,
            shortest_total_travel_time: shortest.map(Evaluated::total),
            frozen_flow_total_travel_time: frozen_flow.map(Evaluated::total),
            shortest_objective: shortest.map(Evaluated::objective),
            frozen_flow_objective: frozen_flow.map(Evaluated::objective),
            frozen_flow_exact: self.frozen_flow_exact,
            evaluations: monitor.evaluations(),
            evidence: self.evidence,
            delay_error,
            failed_solves,
            route_counts: self.route_counts,
            history: monitor.finish(costs.objective, lower_bound),
            notes,
        }
    }
}

/// A run is optimal only if it has a proof, nothing overflowed, and its own solves converged.
fn honest_status(context: Context<'_, '_>, status: Status, chosen: &Evaluated) -> Status {
    let Context {
        baseline, monitor, ..
    } = context;
    let is_proved = status == Status::Optimal || monitor.is_proved();
    let solves = [&chosen.solved, &baseline.solved];
    match solves
        .iter()
        .find_map(|solved| solved.failure())
        .map(Status::of_failure)
    {
        _ if status == Status::Interrupted && !is_proved => status,
        Some(Status::Overflow) => Status::Overflow,
        _ if !is_proved => status,
        _ if monitor.failed_solves().overflowed > 0 => Status::Overflow,
        Some(failure) => failure,
        None if solves
            .iter()
            .all(|solved| solved.relative_gap() <= FINAL_GAP) =>
        {
            Status::Optimal
        }
        None => monitor.poll().err().unwrap_or(Status::Unconverged),
    }
}

fn unused_rules(problem: &Problem) -> impl Iterator<Item = Note> {
    let rules = &problem.rules;
    let has_length = |link: &Link| link.length > 0.0;
    let no_volumes = (!problem.has_volumes()).then_some("no task has trucks_per_hour");
    let no_lengths =
        (!problem.network.links().iter().any(has_length)).then_some("no link has a length");
    [
        ("truck_weight", rules.truck_weight > 0.0, no_volumes),
        (
            "truck_lane_capacity",
            rules.truck_lane_capacity.is_some(),
            no_volumes,
        ),
        ("lane_cost", rules.lane_cost > 0.0, no_lengths),
        (
            "max_lane_length",
            rules.max_lane_length.is_some(),
            no_lengths,
        ),
    ]
    .into_iter()
    .filter_map(|(rule, is_set, reason)| {
        reason
            .filter(|_| is_set)
            .map(|reason| Note::RuleUnused { rule, reason })
    })
}

fn mixed_traffic(problem: &Problem, design: &Design, times: &[f64]) -> Option<Note> {
    let Problem {
        network,
        tasks,
        rules,
        ..
    } = problem;
    let is_limited =
        rules.mixed_allowance.is_some() || tasks.iter().all(|task| task.max_mixed_time.is_some());
    let time: f64 = design.routes.iter().map(|route| route.time).sum();
    let share = design
        .routes
        .iter()
        .map(|route| route.mixed_time)
        .sum::<f64>()
        / time;
    let least = |task: &Task| {
        Some(least_mixed(network, times, &Router::new(network, times, task).ok()?).mixed_time)
    };
    (!is_limited && share >= MUCH_MIXED_TIME).then(|| Note::MixedTraffic {
        share,
        unavoidable_share: tasks
            .par_iter()
            .filter_map(least)
            .collect::<Vec<f64>>()
            .iter()
            .sum::<f64>()
            / time,
    })
}
