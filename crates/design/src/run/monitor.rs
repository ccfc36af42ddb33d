//! Keeps the score of a run, holds it to its limits, and reports to its observer.

use std::ops::ControlFlow;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use truckway_core::Design;
use truckway_ue as ue;

use crate::outcome::{FailedSolves, Status};
use crate::run::progress::{HistoryPoint, Progress, Stage};
use crate::settings::Settings;

/// The observer hears at most this often, unless the stage or the best design changes.
const REPORT_INTERVAL: Duration = Duration::from_millis(40);

/// A bound this close to a total, relative to it, proves it optimal.
const PROOF_TOLERANCE: f64 = 1e-9;

/// The time that solves may take past a limit or an interruption. A small problem's then converge,
/// and a run still ends within a second.
const GRACE: Duration = Duration::from_millis(300);

/// The share of a time limit that is left for the caller to write results, and the share of its
/// time so far that an interrupted run may add.
const MARGIN: f64 = 0.04;

/// Before this share of the work is done, its pace says little about the time left.
const FIRST_FORECAST: f64 = 0.05;

pub(crate) type Observer<'a> = &'a mut (dyn FnMut(&Progress<'_>) -> ControlFlow<()> + Send + 'a);

/// A step's result, or the status that ends the run instead.
pub(crate) type Step<T = ()> = Result<T, Status>;

/// Shared by the threads of a run. Only one of them changes the score, so its order is fixed.
///
/// Its totals and bounds are of the objective, so it never holds a design that is not feasible.
pub(crate) struct Monitor<'a> {
    started: Instant,
    time_limit: Option<Duration>,
    max_evaluations: Option<usize>,
    score: Mutex<Score<'a>>,
}

struct Score<'a> {
    observer: Observer<'a>,
    stage: Stage,
    evaluations: usize,
    best: Option<(Design, f64)>,
    baseline_total: Option<f64>,
    lower_bound: Option<f64>,
    fraction_done: f64,
    history: Vec<HistoryPoint>,
    last_report: Duration,
    /// The part of the time limit that the method must leave for the final solves.
    held_back: Duration,
    interrupted_at: Option<Duration>,
    failed_solves: FailedSolves,
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(settings: &Settings, observer: Observer<'a>) -> Self {
        Self {
            started: Instant::now(),
            // A limit of centuries is none, and would overflow the sums below.
            time_limit: (settings.time_limit).filter(|limit| limit.as_secs() < u32::MAX.into()),
            max_evaluations: settings.max_evaluations,
            score: Mutex::new(Score {
                observer,
                stage: Stage::Baseline,
                evaluations: settings.evaluations_spent,
                best: None,
                baseline_total: None,
                lower_bound: None,
                fraction_done: 0.0,
                history: Vec::new(),
                last_report: Duration::ZERO,
                held_back: Duration::ZERO,
                interrupted_at: None,
                failed_solves: FailedSolves::default(),
            }),
        }
    }

    /// Whether the run may go on. Long loops call this often, from any thread.
    pub(crate) fn poll(&self) -> Step {
        let (mut score, now) = (self.score(), self.started.elapsed());
        if now >= score.last_report + REPORT_INTERVAL {
            self.report(&mut score, false);
        }
        let is_up = |limit: Duration| now + score.held_back >= limit.mul_f64(1.0 - MARGIN);
        if score.interrupted_at.is_some() {
            Err(Status::Interrupted)
        } else if self.time_limit.is_some_and(is_up) {
            Err(Status::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// Whether a solve that the result needs must stop, if it may take this share of the time limit
    /// or of the grace after an interruption. It keeps the observer informed.
    pub(crate) fn is_past(&self, share: f64) -> bool {
        self.poll().ok();
        let by_limit = |limit: Duration| limit.mul_f64(share * (1.0 - MARGIN));
        let by_interruption = |at: Duration| at.mul_f64(1.0 + share * MARGIN);
        let interrupted_at = self.score().interrupted_at;
        let ends = [
            self.time_limit.map(by_limit),
            interrupted_at.map(by_interruption),
        ];
        let now = self.started.elapsed();
        (ends.into_iter().flatten()).any(|end| now >= end + GRACE.mul_f64(share))
    }

    /// Makes [`poll`](Self::poll) fail this long before the time limit, but no more than
    /// `max_share` of it.
    pub(crate) fn hold_back(&self, time: Duration, max_share: f64) {
        let most = self.time_limit.unwrap_or_default().mul_f64(max_share);
        self.score().held_back = time.min(most);
    }

    /// The time until [`poll`](Self::poll) fails for the time limit.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        let used = self.elapsed() + self.score().held_back;
        Some(self.time_limit?.mul_f64(1.0 - MARGIN).saturating_sub(used))
    }

    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.score().interrupted_at.is_some()
    }

    pub(crate) fn evaluations(&self) -> usize {
        self.score().evaluations
    }

    /// The evaluations that the limit still allows.
    pub(crate) fn evaluations_left(&self) -> usize {
        let left = |limit: usize| limit.saturating_sub(self.evaluations());
        self.max_evaluations.map_or(usize::MAX, left)
    }

    /// Counts evaluations that are about to start, if the limits allow them all.
    pub(crate) fn spend(&self, evaluations: usize) -> Step {
        self.poll()?;
        if evaluations > self.evaluations_left() {
            return Err(Status::EvaluationLimit);
        }
        self.count(evaluations);
        Ok(())
    }

    /// Counts evaluations that their caller has kept within the limit.
    pub(crate) fn count(&self, evaluations: usize) {
        let mut score = self.score();
        score.evaluations = score.evaluations.saturating_add(evaluations);
    }

    /// Counts a solve if it failed to converge.
    pub(crate) fn note_solve(&self, failure: Option<ue::Status>) {
        match failure {
            Some(ue::Status::Overflow) => self.score().failed_solves.overflowed += 1,
            Some(_) => self.score().failed_solves.unconverged += 1,
            None => {}
        }
    }

    pub(crate) fn failed_solves(&self) -> FailedSolves {
        self.score().failed_solves
    }

    pub(crate) fn enter(&self, stage: Stage) {
        let mut score = self.score();
        score.stage = stage;
        self.report(&mut score, false);
    }

    pub(crate) fn set_baseline_total(&self, total: f64) {
        self.score().baseline_total = Some(total);
    }

    /// Notes the share of its own work that the method has done.
    pub(crate) fn advance(&self, fraction_done: f64) {
        let mut score = self.score();
        score.fraction_done = score.fraction_done.max(fraction_done).min(1.0);
    }

    pub(crate) fn best(&self) -> Option<(Design, f64)> {
        self.score().best.clone()
    }

    /// A design must be below this to count as better than the best so far.
    pub(crate) fn cutoff(&self) -> f64 {
        self.score().best_total() * (1.0 - PROOF_TOLERANCE)
    }

    /// Whether the bound has reached the best total.
    pub(crate) fn is_proved(&self) -> bool {
        self.lower_bound() >= self.cutoff()
    }

    /// Makes a design the best, as a more accurate solve has shown it to be.
    pub(crate) fn replace_best(&self, design: &Design, total: f64) {
        self.score().best = Some((design.clone(), total));
    }

    /// Drops the best design, as a more accurate solve has shown that it is not feasible.
    pub(crate) fn forget_best(&self) {
        self.score().best = None;
    }

    /// Keeps a design if it is the best so far.
    pub(crate) fn offer(&self, design: &Design, total: f64) {
        let mut score = self.score();
        if total < score.best_total() {
            score.best = Some((design.clone(), total));
            self.record(&mut score);
            self.report(&mut score, true);
        }
    }

    pub(crate) fn lower_bound(&self) -> f64 {
        self.score().lower_bound.unwrap_or(0.0)
    }

    /// Keeps a valid bound if it is the highest so far.
    pub(crate) fn raise_bound(&self, bound: f64) {
        let mut score = self.score();
        if bound > score.lower_bound.unwrap_or(f64::NEG_INFINITY) {
            score.lower_bound = Some(bound);
            // A proof raises the bound at each node; the history keeps the steps that show.
            let shows = |last: &HistoryPoint| {
                bound - last.lower_bound > 0.05 * (last.total_travel_time - last.lower_bound)
            };
            if score.history.last().is_none_or(shows) {
                self.record(&mut score);
            }
        }
    }

    /// The history, closed with the final figures.
    pub(crate) fn finish(&self, total_travel_time: f64, lower_bound: f64) -> Vec<HistoryPoint> {
        let mut score = self.score();
        score.fraction_done = 1.0;
        self.report(&mut score, false);
        let mut history = std::mem::take(&mut score.history);
        // A solve that was stopped early can come out a little below the true total.
        let mut least = f64::INFINITY;
        for point in &mut history {
            least = least.min(point.total_travel_time);
            point.total_travel_time = least.max(total_travel_time);
            point.lower_bound = point.lower_bound.min(lower_bound);
        }
        history.push(HistoryPoint {
            evaluations: score.evaluations,
            total_travel_time,
            lower_bound,
            seconds: self.started.elapsed().as_secs_f64(),
        });
        history
    }

    fn score(&self) -> MutexGuard<'_, Score<'a>> {
        self.score.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn record(&self, score: &mut Score<'_>) {
        if let Some((_, total)) = score.best {
            score.history.push(HistoryPoint {
                evaluations: score.evaluations,
                total_travel_time: total,
                lower_bound: score.lower_bound.unwrap_or(0.0).min(total),
                seconds: self.started.elapsed().as_secs_f64(),
            });
        }
    }

    fn report(&self, score: &mut Score<'_>, improved: bool) {
        let now = self.started.elapsed();
        let shares = [
            self.time_limit.map(|limit| now.div_duration_f64(limit)),
            (self.max_evaluations).map(|limit| score.evaluations as f64 / limit as f64),
        ];
        let shares = shares.into_iter().flatten();
        score.fraction_done = shares.fold(score.fraction_done, f64::max).min(1.0);
        score.last_report = now;
        let best_total = score.best_total();
        let progress = Progress {
            stage: score.stage,
            evaluations: score.evaluations,
            best_design: score.best.as_ref().map(|best| &best.0),
            best_total_travel_time: score.best.as_ref().map(|best| best.1),
            improved,
            baseline_total_travel_time: score.baseline_total,
            lower_bound: score.lower_bound.map(|bound| bound.min(best_total)),
            fraction_done: score.fraction_done,
            seconds: now.as_secs_f64(),
            seconds_left: self.seconds_left(now, score.fraction_done),
        };
        if (score.observer)(&progress).is_break() {
            score.interrupted_at.get_or_insert(now);
        }
    }

    /// At the pace so far, and within the time limit.
    fn seconds_left(&self, now: Duration, fraction_done: f64) -> Option<f64> {
        let at_pace = (fraction_done >= FIRST_FORECAST)
            .then(|| now.as_secs_f64() * (1.0 - fraction_done) / fraction_done);
        let at_most = (self.time_limit).map(|limit| limit.saturating_sub(now).as_secs_f64());
        at_pace.into_iter().chain(at_most).reduce(f64::min)
    }
}

impl Score<'_> {
    fn best_total(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.1)
    }
}
