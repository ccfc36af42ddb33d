//! What looser or tighter deadlines, or one task fewer, would do to the delay and the lanes.

use std::ops::ControlFlow;

use truckway_core::{Design, LinkSet};

use crate::error::{Error, InfeasibleTask};
use crate::outcome::{Note, Status};
use crate::problem::assignment::Baseline;
use crate::problem::definition::Problem;
use crate::run::driver::design_from;
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;

/// Which variants of a problem to design.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TradeoffSettings {
    /// Each multiplies every deadline. The factor 1 always joins them.
    /// Default 0.8, 0.9, 1, 1.1, 1.25 and 1.5.
    pub deadline_factors: Vec<f64>,
    /// Whether to leave out each task in turn, at the deadlines as given. Default true.
    pub drop_tasks: bool,
}

impl Default for TradeoffSettings {
    fn default() -> Self {
        Self {
            deadline_factors: vec![0.8, 0.9, 1.0, 1.1, 1.25, 1.5],
            drop_tasks: true,
        }
    }
}

/// How a problem is changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Variant {
    /// Every deadline is multiplied by this.
    DeadlineFactor(f64),
    /// The task at this position is left out.
    WithoutTask(usize),
}

/// The result of [`tradeoff`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The total travel time with no new lanes.
    pub baseline_total_travel_time: f64,
    /// Each variant with its design, or with the tasks that it leaves without a route. Deadline
    /// factors come first, rising, and then the tasks left out, in order.
    pub points: Vec<(Variant, Result<TradeoffPoint, Vec<InfeasibleTask>>)>,
    /// Whether the observer stopped the runs. The variants not yet begun are then missing.
    pub interrupted: bool,
}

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
    /// No design for this variant has a lower total.
    pub lower_bound: f64,
    /// The evaluations of its run.
    pub evaluations: usize,
    /// What the user should know about its run.
    pub notes: Vec<Note>,
}

/// Designs each variant of a problem. The limits of `settings` hold for each run on its own.
///
/// A run starts from the design for the next tighter deadlines, so delay never rises as deadlines
/// loosen. A run without a task starts from the design with it.
pub fn tradeoff(
    problem: &Problem,
    settings: &Settings,
    variants: &TradeoffSettings,
) -> Result<Tradeoff, Error> {
    tradeoff_with(
        problem,
        settings,
        variants,
        |_, _| ControlFlow::Continue(()),
    )
}

/// Like [`tradeoff`], and reports to `observer`, which may stop the runs. The progress is that of
/// the variant in hand, except that its fraction done covers them all.
pub fn tradeoff_with(
    problem: &Problem,
    settings: &Settings,
    variants: &TradeoffSettings,
    mut observer: impl FnMut(Variant, &Progress<'_>) -> ControlFlow<()> + Send,
) -> Result<Tradeoff, Error> {
    problem.check()?;
    settings.check(problem)?;
    let variants = variants.list(problem)?;
    let mut report = |position: usize, progress: &Progress<'_>| {
        let fraction_done = (position as f64 + progress.fraction_done) / variants.len() as f64;
        observer(
            variants[position],
            &Progress {
                fraction_done,
                ..*progress
            },
        )
    };
    let (baseline, interrupted) = {
        let mut report = |progress: &Progress<'_>| report(0, progress);
        let monitor = Monitor::new(&Settings::default(), &mut report);
        monitor.enter(Stage::Baseline);
        (
            Baseline::solve(problem, &settings.equilibrium, &monitor)?,
            monitor.is_interrupted(),
        )
    };
    let mut result = Tradeoff {
        baseline_total_travel_time: baseline.solved.total(),
        points: Vec::new(),
        interrupted,
    };
    for (position, &variant) in variants.iter().enumerate() {
        if result.interrupted {
            break;
        }
        let mut settings = Settings {
            compare: false,
            evaluations_spent: 0,
            ..settings.clone()
        };
        let problem = result.prepare(variant, problem, &mut settings);
        let mut report = |progress: &Progress<'_>| report(position, progress);
        let monitor = Monitor::new(&settings, &mut report);
        let point = match design_from(&problem, &settings, &baseline, &monitor) {
            Ok(outcome) => Ok(result.no_worse_than_tighter(
                variant,
                TradeoffPoint {
                    status: outcome.status,
                    total_travel_time: outcome.traffic.total_travel_time,
                    delay: outcome.delay(),
                    lower_bound: outcome.lower_bound,
                    evaluations: outcome.evaluations,
                    notes: outcome.notes,
                    design: outcome.design,
                    reserved_links: outcome.reserved_links,
                },
            )),
            Err(Error::Infeasible(mut tasks)) => {
                if let Variant::WithoutTask(dropped) = variant {
                    tasks
                        .iter_mut()
                        .for_each(|late| late.task += usize::from(late.task >= dropped));
                }
                Err(tasks)
            }
            Err(error) => return Err(error),
        };
        result.points.push((variant, point));
        result.interrupted = monitor.is_interrupted();
    }
    Ok(result)
}

impl TradeoffSettings {
    fn list(&self, problem: &Problem) -> Result<Vec<Variant>, Error> {
        let mut factors = self.deadline_factors.clone();
        if let Some(factor) = factors
            .iter()
            .find(|factor| !(factor.is_finite() && **factor > 0.0))
        {
            return Err(Error::invalid(
                "a deadline factor",
                factor,
                "finite and above 0",
            ));
        }
        factors.push(1.0);
        factors.sort_by(f64::total_cmp);
        factors.dedup();
        let dropped = (0..problem.tasks.len()).filter(|_| self.drop_tasks);
        Ok(factors
            .into_iter()
            .map(Variant::DeadlineFactor)
            .chain(dropped.map(Variant::WithoutTask))
            .collect())
    }
}

impl Tradeoff {
    /// The variant's problem. Its neighbour's design becomes the start in `settings`.
    fn prepare(&self, variant: Variant, problem: &Problem, settings: &mut Settings) -> Problem {
        let mut problem = problem.clone();
        if let Some(neighbour) = self.neighbour(variant) {
            settings.start = Some(neighbour.design.clone());
        }
        match variant {
            Variant::DeadlineFactor(factor) => {
                for task in &mut problem.tasks {
                    task.deadline = (task.deadline * factor).min(f64::MAX);
                }
            }
            Variant::WithoutTask(task) => {
                problem.tasks.remove(task);
                if let Some(start) = &mut settings.start {
                    start.routes.remove(task);
                }
            }
        }
        problem
    }

    fn neighbour(&self, variant: Variant) -> Option<&TradeoffPoint> {
        let (_, point) = match variant {
            Variant::DeadlineFactor(_) => self.points.last(),
            Variant::WithoutTask(_) => self
                .points
                .iter()
                .find(|(other, _)| *other == Variant::DeadlineFactor(1.0)),
        }?;
        point.as_ref().ok()
    }

    /// Some methods ignore their start, and a crude lower level can misjudge it.
    fn no_worse_than_tighter(&self, variant: Variant, point: TradeoffPoint) -> TradeoffPoint {
        match (variant, self.neighbour(variant)) {
            (Variant::DeadlineFactor(_), Some(tighter)) if tighter.delay < point.delay => {
                TradeoffPoint {
                    status: point.status,
                    lower_bound: point.lower_bound.min(tighter.total_travel_time),
                    evaluations: point.evaluations,
                    notes: point.notes,
                    ..tighter.clone()
                }
            }
            _ => point,
        }
    }
}
