//! Designs a trade-off's variants one after another.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use truckway_core::{Design, LinkSet};

use crate::error::Error;
use crate::outcome::{Costs, Note, Outcome, Status};
use crate::problem::assignment::Baseline;
use crate::problem::definition::Problem;
use crate::run::driver::design_from;
use crate::run::monitor::Monitor;
use crate::run::progress::Progress;
use crate::settings::Settings;
use crate::tradeoff::variants::Variant;

type Observer<'a> = &'a mut (dyn FnMut(Variant, &Progress<'_>) -> ControlFlow<()> + Send);

/// The design for one variant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TradeoffPoint {
    /// How its run ended.
    pub status: Status,
    /// One route for each task of the variant.
    pub design: Design,
    /// The links on which it reserves a new lane.
    pub reserved_links: LinkSet,
    /// General traffic's total travel time.
    pub total_travel_time: f64,
    /// That total less the baseline's.
    pub delay: f64,
    /// The objective and its parts.
    pub costs: Costs,
    /// No design for this variant has a lower objective.
    pub lower_bound: f64,
    /// The evaluations of its run.
    pub evaluations: usize,
    /// What the user should know about its run.
    pub notes: Vec<Note>,
}

/// The runs of one trade-off, which share an observer and a time limit.
pub(super) struct Runs<'a> {
    observer: Observer<'a>,
    started: Instant,
    time_limit: Option<Duration>,
    done: usize,
    count: usize,
    pub(super) is_interrupted: bool,
}

impl<'a> Runs<'a> {
    pub(super) fn new(observer: Observer<'a>, count: usize, time_limit: Option<Duration>) -> Self {
        Self {
            observer,
            started: Instant::now(),
            time_limit,
            done: 0,
            count,
            is_interrupted: false,
        }
    }

    pub(super) fn watch<T>(
        &mut self,
        variant: Variant,
        settings: &Settings,
        work: impl FnOnce(&Monitor<'_>) -> T,
    ) -> T {
        let mut report = |progress: &Progress<'_>| {
            let fraction_done = (self.done as f64 + progress.fraction_done) / self.count as f64;
            (self.observer)(
                variant,
                &Progress {
                    fraction_done,
                    ..*progress
                },
            )
        };
        let monitor = Monitor::new(settings, &mut report);
        let result = work(&monitor);
        self.is_interrupted |= monitor.is_interrupted();
        result
    }

    /// The next run's share of the time that is left.
    pub(super) fn share(&self) -> Option<Duration> {
        let left = self.time_limit?.saturating_sub(self.started.elapsed());
        Some(left.div_f64((self.count - self.done).max(1) as f64))
    }

    pub(super) fn design(
        &mut self,
        variant: Variant,
        problem: &Problem,
        mut settings: Settings,
        baseline: &Baseline,
    ) -> Result<TradeoffPoint, Error> {
        settings.time_limit = settings.time_limit.into_iter().chain(self.share()).min();
        let outcome = self.watch(variant, &settings, |monitor| {
            design_from(problem, &settings, baseline, monitor)
        });
        self.done += 1;
        outcome.map(|outcome: Outcome| TradeoffPoint {
            status: outcome.status,
            total_travel_time: outcome.traffic.total_travel_time,
            delay: outcome.delay(),
            costs: outcome.costs,
            lower_bound: outcome.lower_bound,
            evaluations: outcome.evaluations,
            notes: outcome.notes,
            design: outcome.design,
            reserved_links: outcome.reserved_links,
        })
    }
}
