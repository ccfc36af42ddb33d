//! Rounds of search on one baseline, for a search that is spread over several processes.

use std::ops::ControlFlow;
use std::time::Duration;

use truckway_core::Design;

use crate::error::Error;
use crate::problem::assignment::Baseline;
use crate::problem::context::{Context, Evaluated};
use crate::problem::definition::Problem;
use crate::problem::fleet::{Fleet, check_free_flow};
use crate::run::effort::Effort;
use crate::run::finalists::Finalists;
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::run::round::Round;
use crate::run::start::repair;
use crate::search::team::{Stop, Team};
use crate::settings::{Method, Settings};

/// A problem with its baseline solved, on which [rounds](Self::round) of search can be run.
///
/// Finish with [`design`](crate::design), from the best round's design and with
/// [`Settings::earlier_rounds`].
pub struct Session {
    problem: Problem,
    settings: Settings,
    baseline: Baseline,
}

impl Session {
    /// Solves the baseline, for as long as the time limit of `settings` and `observer` allow.
    pub fn new(
        problem: Problem,
        settings: Settings,
        mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Self, Error> {
        problem.check()?;
        settings.check(&problem)?;
        check_free_flow(&problem)?;
        let monitor = Monitor::new(&settings, &mut observer);
        monitor.enter(Stage::Baseline);
        Ok(Self {
            baseline: Baseline::solve(&problem, &settings.equilibrium, &monitor)?,
            problem,
            settings,
        })
    }

    /// Searches, with no comparison, bound or final solve. Unless time ends it, the result depends
    /// on the arguments alone.
    ///
    /// With no `starts` it is one independent search. Otherwise it solves the first, goes on from
    /// there, and tries parts of the others. Given neither limit, it stops as `search` does.
    pub fn round(
        &self,
        starts: &[Design],
        seed: u64,
        evaluations: Option<usize>,
        time_limit: Option<Duration>,
        mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Round, Error> {
        let (problem, baseline) = (&self.problem, &self.baseline);
        let mut settings = Settings {
            method: Method::Search,
            seed,
            time_limit,
            max_evaluations: evaluations,
            evaluations_spent: 0,
            ..self.settings.clone()
        };
        for start in starts {
            settings.start = Some(start.clone());
            settings.check(problem)?;
        }
        let monitor = &Monitor::new(&settings, &mut observer);
        monitor.set_baseline_total(baseline.solved.total());
        monitor.enter(Stage::Search);
        let context = Context {
            problem,
            settings: &settings,
            effort: &Effort::for_size_of(problem, baseline),
            baseline,
            fleet: &Fleet::new(problem, &baseline.solved)?,
            monitor,
        };
        let starts: Vec<Design> = (starts.iter().map(|start| repair(context, start).0)).collect();
        let mut team = Team::new(context, false);
        starts.iter().for_each(|start| team.suggest(start));
        let mut search = || {
            if let Some(start) = starts.first() {
                let mut finalists = Finalists::new(context);
                finalists.enter(&[start], context.effort.comparison_gap)?;
                (finalists.designs().iter()).for_each(|solved| team.adopt(solved));
            }
            team.run(Stop::of(context))
        };
        let status = search().unwrap_or_else(|status| status);
        let best = team.best();
        let unsolved = || (starts.first().cloned()).unwrap_or_else(|| context.fleet.quickest());
        Ok(Round {
            design: best.map_or_else(unsolved, |best| best.design.clone()),
            total_travel_time: best.map_or(f64::INFINITY, Evaluated::total),
            objective: best.map_or(f64::INFINITY, Evaluated::objective),
            is_feasible: best.is_some_and(Evaluated::is_feasible),
            evaluations: monitor.evaluations(),
            status,
            is_independent: starts.is_empty() && team.has_searched(),
        })
    }
}
