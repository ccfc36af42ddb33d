//! One design run from start to end: the baseline, the method, the comparisons and the final solve.

use std::ops::ControlFlow;

use truckway_core::{Design, Route};

use crate::error::Error;
use crate::outcome::{Note, Outcome, RouteCount, Status};
use crate::problem::assignment::{Baseline, FINAL_GAP};
use crate::problem::context::{Context, Evaluated};
use crate::problem::definition::Problem;
use crate::problem::fleet::{Fleet, check_free_flow};
use crate::proof::bound::{Relaxation, from_baseline};
use crate::proof::exact::{self, Proof};
use crate::proof::feasible;
use crate::reference::evolve;
use crate::reference::frozen::{self, Frozen};
use crate::report::ending::Ending;
use crate::run::effort::Effort;
use crate::run::finalists::Finalists;
use crate::run::monitor::{Monitor, Step};
use crate::run::progress::{Progress, Stage};
use crate::search::reroute::Rerouter;
use crate::search::walk::{Search, Stop};
use crate::settings::{Method, Settings};

/// Beyond this many combinations of routes, only `exact` lists them all.
const MAX_COMBINATIONS: f64 = 1e30;
/// The patience of the search before a proof, which goes on improving the design by itself.
const PATIENCE_BEFORE_PROOF: usize = 40;

/// Chooses a route for each task, so that the lanes they reserve delay general traffic least.
pub fn design(problem: &Problem, settings: &Settings) -> Result<Outcome, Error> {
    design_with(problem, settings, |_| ControlFlow::Continue(()))
}

/// Like [`design`], and reports to `observer`, from any thread but one call at a time.
///
/// Once the observer breaks, the best design so far gets its final solve and is returned.
pub fn design_with(
    problem: &Problem,
    settings: &Settings,
    mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    problem.check()?;
    settings.check(problem)?;
    check_free_flow(problem)?;
    let monitor = Monitor::new(settings, &mut observer);
    monitor.enter(Stage::Baseline);
    let baseline = Baseline::solve(problem, &settings.equilibrium, &monitor)?;
    design_from(problem, settings, &baseline, &monitor)
}

/// A run whose baseline is solved already.
pub(crate) fn design_from(
    problem: &Problem,
    settings: &Settings,
    baseline: &Baseline,
    monitor: &Monitor<'_>,
) -> Result<Outcome, Error> {
    let effort = &Effort::for_size_of(problem);
    let fleet = &Fleet::new(problem, &baseline.solved)?;
    monitor.set_baseline_total(baseline.solved.total());
    monitor.enter(Stage::Search);
    let context = Context {
        problem,
        settings,
        effort,
        baseline,
        fleet,
        monitor,
    };
    monitor.raise_bound(from_baseline(context));
    let mut run = Run::new(context);
    let status = run.apply_method().unwrap_or_else(|status| status);
    run.conclude(status)
}

struct Run<'a, 'o> {
    context: Context<'a, 'o>,
    start: Option<Design>,
    frozen: Option<Frozen>,
    /// Every route of every task, where the frozen-flow model found them few enough to list.
    all_routes: Option<Vec<Vec<Route>>>,
    finalists: Finalists<'a, 'o>,
    has_root_cut: bool,
    /// Why the method has no feasible design to start from.
    infeasible: Option<Error>,
    route_counts: Vec<RouteCount>,
    notes: Vec<Note>,
}

impl<'a, 'o> Run<'a, 'o> {
    fn new(context: Context<'a, 'o>) -> Self {
        let stays = context
            .fleet
            .tasks
            .iter()
            .filter(|task| task.origin == task.destination);
        let mut run = Self {
            context,
            start: None,
            frozen: None,
            all_routes: None,
            finalists: Finalists::new(context),
            has_root_cut: false,
            infeasible: None,
            route_counts: Vec::new(),
            notes: stays
                .map(|task| Note::EmptyRoute(task.name.clone()))
                .collect(),
        };
        match (&context.settings.start, context.settings.method) {
            (Some(_), Method::Shortest | Method::FrozenFlow) => run.notes.push(Note::StartIgnored),
            (Some(start), _) => run.start = Some(run.repair(start)),
            (None, _) => {}
        }
        run
    }

    /// The given design, with the cheapest route in the place of each that is not feasible.
    fn repair(&mut self, start: &Design) -> Design {
        let fleet = self.context.fleet;
        let check = |(task, route): (usize, &Route)| fleet.route_over(task, &route.links);
        let routes: Vec<Option<Route>> = start.routes.iter().enumerate().map(check).collect();
        let broken: Vec<usize> = (0..routes.len())
            .filter(|&task| routes[task].is_none())
            .collect();
        let design = Design::new(routes.into_iter().map(Option::unwrap_or_default).collect());
        let (mut rerouter, impacts) =
            (Rerouter::new(fleet, &design), frozen::impacts(self.context));
        for &task in &broken {
            rerouter.respond(task, &impacts);
        }
        if !broken.is_empty() {
            self.notes.push(Note::StartRepaired(fleet.names(broken)));
        }
        rerouter.design().clone()
    }

    fn apply_method(&mut self) -> Step<Status> {
        let Context {
            settings, fleet, ..
        } = self.context;
        if fleet.has_no_choice() {
            self.frozen = Some(Frozen {
                design: fleet.quickest(),
                is_exact: true,
            });
            // The final solve completes this proof, so no limit can prevent it.
            self.finalists.enter(&fleet.quickest(), FINAL_GAP).ok();
            return Ok(Status::Optimal);
        }
        let design = match settings.method {
            Method::Shortest => fleet.quickest(),
            Method::FrozenFlow => self.frozen_design(),
            Method::Idea | Method::Bdea | Method::Random => return self.evolve(),
            Method::Auto | Method::Search | Method::Exact => return self.search_and_prove(),
        };
        self.finalists.enter(&design, FINAL_GAP)?;
        Ok(Status::Completed)
    }

    fn evolve(&mut self) -> Step<Status> {
        // These methods use up a time limit, which would leave none for the bound.
        if self.context.settings.time_limit.is_some() {
            self.bound()?;
        }
        let lists;
        (lists, self.route_counts) = evolve::list_routes(self.context, &mut self.notes)?;
        Ok(evolve::run(self.context, &lists, self.start.as_ref()))
    }

    fn search_and_prove(&mut self) -> Step<Status> {
        let Context {
            settings,
            effort,
            fleet,
            monitor,
            ..
        } = self.context;
        if let Some(start) = &self.start {
            self.finalists.enter(start, effort.comparison_gap)?;
        }
        for design in [self.frozen_design(), fleet.quickest()] {
            self.finalists.enter(&design, effort.comparison_gap)?;
        }
        if !self.finalists.designs().iter().any(Evaluated::is_feasible) {
            match feasible::find(self.context, self.finalists.designs()) {
                Ok(found) => {
                    monitor.offer(&found.design, found.objective());
                    self.finalists.keep(found);
                }
                Err(error) => {
                    self.infeasible = Some(error);
                    return Ok(Status::Completed);
                }
            }
        }
        let mut relaxation = Relaxation::new(self.context);
        monitor.spend(1)?;
        let root_cut = relaxation.root_cut()?;
        self.has_root_cut = true;
        let mut search = Search::new(self.context, self.finalists.designs());
        let mut stop = match settings.has_limit() {
            true => Stop {
                patience: usize::MAX,
                evaluations: usize::MAX,
                ends_run: true,
            },
            false => Stop {
                patience: effort.patience,
                evaluations: settings
                    .evaluations_spent
                    .saturating_add(effort.search_evaluations),
                ends_run: true,
            },
        };
        let is_exact = settings.method == Method::Exact;
        if is_exact || (settings.method == Method::Auto && self.all_routes.is_some()) {
            search.run(Stop {
                patience: PATIENCE_BEFORE_PROOF.min(effort.patience),
                ends_run: false,
                ..stop
            })?;
            let before = monitor.evaluations();
            monitor.enter(Stage::Proof);
            self.finalists.confirm_best()?;
            if monitor.is_proved() {
                return Ok(Status::Optimal);
            }
            if let Some(lists) =
                exact::list_routes(self.context, self.all_routes.take(), &mut self.notes)?
            {
                // A proof that fails must leave the search some evaluations.
                let left = monitor.evaluations_left();
                let allowed = match settings.max_evaluations {
                    Some(_) => left - (left / 4).min(effort.patience),
                    None => effort.proof_evaluations,
                };
                let budget = (!is_exact).then_some(allowed);
                if Proof::new(self.context, relaxation, &mut search.least_totals, budget)
                    .run(&lists, &root_cut)?
                {
                    return Ok(Status::Optimal);
                }
            }
            stop.evaluations = stop
                .evaluations
                .saturating_add(monitor.evaluations() - before);
            monitor.enter(Stage::Search);
            search.resume_from_best()?;
        }
        let status = search.run(stop)?;
        let lacks_routes = |note: &Note| matches!(note, Note::TooManyRoutesToProve(_));
        Ok(
            if self.notes.iter().any(lacks_routes) && monitor.evaluations_left() > 0 {
                Status::RouteLimit
            } else {
                status
            },
        )
    }

    fn frozen_design(&mut self) -> Design {
        let Context {
            effort,
            fleet,
            monitor,
            ..
        } = self.context;
        let solve = || {
            self.all_routes = fleet
                .list_all(effort.routes, MAX_COMBINATIONS, monitor)
                .unwrap_or_default();
            frozen::design(self.context, self.all_routes.as_deref())
        };
        self.frozen.get_or_insert_with(solve).design.clone()
    }

    /// The best design solved, or else the most promising one at hand.
    fn best_design(&self) -> Design {
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        let frozen = self
            .frozen
            .as_ref()
            .filter(|_| settings.method != Method::Shortest);
        let unsolved = || self.start.clone().or_else(|| Some(frozen?.design.clone()));
        monitor
            .best()
            .map(|(design, _)| design)
            .or_else(unsolved)
            .unwrap_or_else(|| fleet.quickest())
    }

    /// Solves what the report of a method that does not need it would lack.
    fn compare(&mut self) -> Step {
        self.context.monitor.poll()?;
        for design in [self.context.fleet.quickest(), self.frozen_design()] {
            self.finalists.compare_with(&design)?;
        }
        Ok(())
    }

    /// Bounds the total for the report alone, unless that is done or not wanted.
    fn bound(&mut self) -> Step {
        if self.context.settings.compare && !self.has_root_cut {
            self.context.monitor.poll()?;
            Relaxation::new(self.context).root_cut()?;
            self.has_root_cut = true;
        }
        Ok(())
    }

    /// Keeps the promise to be no worse than the two simple designs, if a limit came before them.
    fn finish_simple_designs(&mut self) {
        let Context { fleet, monitor, .. } = self.context;
        for design in [self.frozen_design(), fleet.quickest()] {
            if self.finalists.find(&design).is_none() && !monitor.is_interrupted() {
                self.finalists.finish(&design);
            }
        }
    }

    fn conclude(mut self, status: Status) -> Result<Outcome, Error> {
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        if let Some(error) = self.infeasible.take() {
            return Err(error);
        }
        monitor.enter(Stage::FinalSolve);
        let promises_comparison = matches!(
            settings.method,
            Method::Auto | Method::Search | Method::Exact
        );
        if promises_comparison && !monitor.is_interrupted() {
            self.finish_simple_designs();
        }
        let chosen = self.finalists.choose(&self.best_design());
        if !chosen.is_feasible() {
            return Err(feasible::not_found(self.context, &chosen));
        }
        monitor.replace_best(&chosen.design, chosen.objective());
        if settings.compare && status != Status::Optimal {
            self.bound().and_then(|()| self.compare()).ok();
        }
        let shortest = self.finalists.find(&fleet.quickest());
        let frozen = self.frozen.as_ref();
        let frozen_flow = frozen.and_then(|frozen| self.finalists.find(&frozen.design));
        if promises_comparison && (shortest.is_none() || frozen_flow.is_none()) {
            self.notes.push(Note::NotCompared);
        }
        let ending = Ending {
            status,
            shortest,
            frozen_flow,
            frozen_flow_exact: frozen.is_some_and(|frozen| frozen.is_exact),
            route_counts: self.route_counts,
            notes: self.notes,
        };
        Ok(ending.outcome(self.context, &chosen))
    }
}
