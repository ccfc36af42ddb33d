//! What looser or tighter deadlines, one task fewer or a budget on length would do to the delay and the lanes.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use truckway_core::{Design, LinkSet};

use crate::error::{Error, InfeasibleTask};
use crate::outcome::{Costs, Note, Outcome, Status};
use crate::problem::assignment::Baseline;
use crate::problem::definition::{Problem, check_amount};
use crate::problem::fleet::Fleet;
use crate::proof::feasible::shortest_lanes;
use crate::run::driver::design_from;
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;

/// The budgets tried where none are given: enough to show the curve's bend.
const DEFAULT_BUDGETS: usize = 6;

/// What a trade-off varies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Vary {
    /// The deadlines, and then the tasks.
    #[default]
    Deadlines,
    /// The budget on the length of new lanes.
    Length,
}

/// Which variants of a problem to design.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TradeoffSettings {
    /// Each multiplies every deadline. The factor 1 always joins them.
    /// Default 0.8, 0.9, 1, 1.1, 1.25 and 1.5.
    pub deadline_factors: Vec<f64>,
    /// Whether to leave out each task in turn, at the deadlines as given. Default true.
    pub drop_tasks: bool,
    /// Default [`Vary::Deadlines`], for which the two fields above hold.
    pub vary: Vary,
    /// The budgets for [`Vary::Length`]. By default there are six, from the shortest lanes that
    /// can be found to those of the best design for the problem as given.
    pub max_lane_lengths: Vec<f64>,
    /// A limit on all runs together. Each gets an equal share of what is left. Default none.
    pub time_limit: Option<Duration>,
}

impl Default for TradeoffSettings {
    fn default() -> Self {
        Self {
            deadline_factors: vec![0.8, 0.9, 1.0, 1.1, 1.25, 1.5],
            drop_tasks: true,
            vary: Vary::default(),
            max_lane_lengths: Vec::new(),
            time_limit: None,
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
    /// New lanes may be this long at most. It is infinite while the run that sets the default
    /// budgets reports its progress.
    MaxLaneLength(f64),
}

/// The result of [`tradeoff`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The total travel time with no new lanes.
    pub baseline_total_travel_time: f64,
    /// Each variant with its design, or with the tasks that it leaves without a route. Deadline
    /// factors or budgets come first, rising, and then the tasks left out, in order.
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
    /// The objective and its parts.
    pub costs: Costs,
    /// No design for this variant has a lower objective.
    pub lower_bound: f64,
    /// The evaluations of its run.
    pub evaluations: usize,
    /// What the user should know about its run.
    pub notes: Vec<Note>,
}

/// Designs each variant of a problem. The limits of `settings` hold for each run on its own.
///
/// A run starts from the design for the next tighter deadlines or budget, so the objective never
/// rises as they loosen, unless a later deadline lowers a limit on mixed time. A run without a task starts from the design with it.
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
    let mut list = variants.list(problem)?;
    let mut runs = Runs {
        observer: &mut observer,
        started: Instant::now(),
        time_limit: variants.time_limit,
        done: 0,
        count: if list.is_empty() {
            DEFAULT_BUDGETS
        } else {
            list.len()
        },
        is_interrupted: false,
    };
    let mut settings = Settings {
        compare: false,
        evaluations_spent: 0,
        ..settings.clone()
    };
    let first = list
        .first()
        .copied()
        .unwrap_or(Variant::MaxLaneLength(f64::INFINITY));
    let whole = Settings {
        time_limit: variants.time_limit,
        ..Settings::default()
    };
    let baseline = runs.watch(first, &whole, |monitor| {
        monitor.enter(Stage::Baseline);
        Baseline::solve(problem, &settings.equilibrium, monitor)
    })?;
    let mut result = Tradeoff {
        baseline_total_travel_time: baseline.solved.total(),
        points: Vec::new(),
        interrupted: false,
    };
    let mut loosest = None;
    if list.is_empty() && !runs.is_interrupted {
        let best = runs.design(first, problem, settings.clone(), &baseline)?;
        let fleet = Fleet::new(problem, &baseline.solved)?;
        let share = Settings {
            time_limit: runs.share(),
            ..Settings::default()
        };
        let shortest = runs.watch(first, &share, |monitor| shortest_lanes(&fleet, monitor));
        let lengths = [
            fleet.terms.length(&fleet.lanes(&shortest)),
            best.costs.lane_length,
        ];
        list = budgets_between(lengths, problem.rules.max_lane_length);
        settings.start = Some(shortest);
        loosest = list.pop().map(|variant| (variant, best));
    }
    for variant in list {
        if runs.is_interrupted {
            break;
        }
        let mut settings = settings.clone();
        let changed = result.prepare(variant, problem, &mut settings);
        let point = match runs.design(variant, &changed, settings, &baseline) {
            Ok(point) => Ok(result.no_worse_than_tighter(problem, variant, point)),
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
    }
    if let Some((variant, point)) = loosest {
        let point = result.no_worse_than_tighter(problem, variant, point);
        result.points.push((variant, Ok(point)));
    }
    result.interrupted = runs.is_interrupted;
    Ok(result)
}

/// Evenly spaced budgets from one length to another, rounded up to four figures.
fn budgets_between([least, most]: [f64; 2], limit: Option<f64>) -> Vec<Variant> {
    let least = least.min(most);
    let scale = 10.0_f64.powi(3 - most.max(1e-9).log10().floor() as i32);
    let budget = |step: usize| {
        let length = least + (most - least) * step as f64 / (DEFAULT_BUDGETS - 1) as f64;
        let rounded = (length * scale * (1.0 - 1e-12)).ceil() / scale;
        Variant::MaxLaneLength(rounded.min(limit.unwrap_or(f64::INFINITY)))
    };
    let mut budgets: Vec<Variant> = (0..DEFAULT_BUDGETS).map(budget).collect();
    budgets.dedup();
    budgets
}

/// The runs of one trade-off, which share an observer and a time limit.
struct Runs<'a> {
    observer: &'a mut (dyn FnMut(Variant, &Progress<'_>) -> ControlFlow<()> + Send),
    started: Instant,
    time_limit: Option<Duration>,
    done: usize,
    count: usize,
    is_interrupted: bool,
}

impl Runs<'_> {
    fn watch<T>(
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
    fn share(&self) -> Option<Duration> {
        let left = self.time_limit?.saturating_sub(self.started.elapsed());
        Some(left.div_f64((self.count - self.done).max(1) as f64))
    }

    fn design(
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

impl TradeoffSettings {
    /// The variants, or none if they are the default budgets.
    fn list(&self, problem: &Problem) -> Result<Vec<Variant>, Error> {
        if self.vary == Vary::Length {
            if problem
                .network
                .links()
                .iter()
                .all(|link| link.length == 0.0)
            {
                return Err(Error::invalid(
                    "the length of every link",
                    0,
                    "above 0 for some, to vary the lanes' length",
                ));
            }
            let mut budgets = self.max_lane_lengths.clone();
            for &budget in &budgets {
                check_amount(format_args!("a budget on length"), Some(budget))?;
            }
            budgets.sort_by(f64::total_cmp);
            budgets.dedup();
            return Ok(budgets.into_iter().map(Variant::MaxLaneLength).collect());
        }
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
            Variant::MaxLaneLength(budget) => problem.rules.max_lane_length = Some(budget),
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
            Variant::DeadlineFactor(_) | Variant::MaxLaneLength(_) => self.points.last(),
            Variant::WithoutTask(_) => self
                .points
                .iter()
                .find(|(other, _)| *other == Variant::DeadlineFactor(1.0)),
        }?;
        point.as_ref().ok()
    }

    /// Some methods ignore their start, and a crude lower level can misjudge it.
    fn no_worse_than_tighter(
        &self,
        problem: &Problem,
        variant: Variant,
        point: TradeoffPoint,
    ) -> TradeoffPoint {
        let stays_feasible = match variant {
            Variant::DeadlineFactor(_) => problem.rules.mixed_allowance.is_none(),
            Variant::MaxLaneLength(_) => true,
            Variant::WithoutTask(_) => false,
        };
        match self.neighbour(variant) {
            Some(tighter) if stays_feasible && tighter.costs.objective < point.costs.objective => {
                TradeoffPoint {
                    status: point.status,
                    lower_bound: point.lower_bound.min(tighter.costs.objective),
                    evaluations: point.evaluations,
                    notes: point.notes,
                    ..tighter.clone()
                }
            }
            _ => point,
        }
    }
}
