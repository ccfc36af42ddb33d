//! The time that a run keeps for its final solves, and the evidence that it ends with.

use std::time::Duration;

use crate::outcome::Status;
use crate::problem::context::{Context, Evaluated};
use crate::run::evidence::{Evidence, Findings};
use crate::run::monitor::Monitor;
use crate::run::progress::Stage;
use crate::settings::Method;

/// The most of a time limit that is kept from the method.
const MAX_CLOSING_SHARE: f64 = 0.3;
/// A baseline that was cut short goes on to this share, which halves that time.
pub(super) const BASELINE_SHARE: f64 = 1.0 - 0.5 * MAX_CLOSING_SHARE;
/// The times of the final solve and of a stage of building, relative to the baseline's.
const FINAL_SOLVE: f64 = 0.8;
const STAGE: f64 = 0.5;
/// The same for the rest of a baseline that was cut short, where all else takes longer too.
const REST_OF_BASELINE: f64 = 2.0;
/// Solves of a millisecond vary too much to forecast.
const MIN_CLOSING_TIME: Duration = Duration::from_millis(20);

/// A solve that takes no longer than this fits in the grace after a limit.
const QUICK_SOLVE: Duration = Duration::from_millis(200);

/// Makes the method stop in time for the solves that follow it, and for routing every task once more.
pub(super) fn hold_back_time(context: Context<'_, '_>, routing_time: Duration) {
    let Context {
        problem,
        settings,
        baseline,
        monitor,
        ..
    } = context;
    if matches!(settings.method, Method::Shortest | Method::FrozenFlow) {
        return;
    }
    let mut solves = FINAL_SOLVE + REST_OF_BASELINE * f64::from(baseline.solved.was_stopped());
    if settings.compare {
        let stages = settings
            .max_stages
            .min(problem.tasks.len())
            .saturating_sub(1);
        solves += STAGE * stages as f64 + f64::from(problem.has_volumes());
    }
    let time = baseline.time.mul_f64(solves) + routing_time + MIN_CLOSING_TIME;
    monitor.hold_back(time, MAX_CLOSING_SHARE);
}

/// Begins the final solves, with the time that was kept for them.
pub(super) fn release_time(monitor: &Monitor<'_>) {
    monitor.hold_back(Duration::ZERO, 0.0);
    monitor.enter(Stage::FinalSolve);
}

/// Whether the final solve goes on from the search's flows. That is quicker, while a start from the
/// baseline gives the very figures of `evaluate`.
pub(super) fn starts_from_search(context: Context<'_, '_>, status: Status) -> bool {
    let is_urgent = matches!(status, Status::Interrupted | Status::TimeLimit);
    context.effort.has_slow_solves() || (is_urgent && context.baseline.time > QUICK_SOLVE)
}

/// What this run's searches and those of earlier rounds say of the design chosen.
pub(super) fn evidence(
    context: Context<'_, '_>,
    mut findings: Findings,
    chosen: &Evaluated,
) -> Option<Evidence> {
    let baseline = context.baseline.solved.total();
    for round in &context.settings.earlier_rounds {
        let lanes = context.fleet.lanes(&round.design);
        findings.add(&lanes, round.objective, baseline);
        if round.is_independent {
            findings.add_end(lanes, round.objective);
        }
    }
    findings.evidence(chosen.lanes(), chosen.objective(), baseline)
}
