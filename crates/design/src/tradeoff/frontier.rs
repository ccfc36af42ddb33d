//! What looser or tighter deadlines, one task fewer or a budget on length would do to the delay and the lanes.

use std::ops::ControlFlow;

use crate::error::{Error, InfeasibleTask};
use crate::problem::assignment::Baseline;
use crate::problem::definition::Problem;
use crate::problem::fleet::Fleet;
use crate::proof::feasible::shortest_lanes;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;
use crate::tradeoff::runs::{Runs, TradeoffPoint};
use crate::tradeoff::variants::{DEFAULT_BUDGETS, TradeoffSettings, Variant, budgets_between};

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
    let count = if list.is_empty() {
        DEFAULT_BUDGETS
    } else {
        list.len()
    };
    let mut runs = Runs::new(&mut observer, count, variants.time_limit);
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
