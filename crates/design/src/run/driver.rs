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
use crate::proof::cuts::Cut;
use crate::proof::exact::{self, Proof};
use crate::proof::feasible;
use crate::reference::evolve;
use crate::reference::frozen::{self, Frozen};
use crate::report::ending::Ending;
use crate::run::closing;
use crate::run::effort::Effort;
use crate::run::finalists::Finalists;
use crate::run::monitor::{Monitor, Step};
use crate::run::progress::{Progress, Stage};
use crate::run::start::repair;
use crate::search::team::{Stop, Team};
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
/// Once the observer breaks, the best design so far is returned within a second, or a tenth of the
/// time so far. Its final solve gets that long.
pub fn design_with(
    problem: &Problem,
    settings: &Settings,
    mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    problem.check()?;
    settings.check(problem)?;
    let monitor = Monitor::new(settings, &mut observer);
    check_free_flow(problem)?;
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
    let effort = &Effort::for_size_of(problem, baseline);
    let started = monitor.elapsed();
    let fleet = &Fleet::new(problem, &baseline.solved)?;
    let routing_time = monitor.elapsed() - started;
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
    closing::hold_back_time(context, routing_time);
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
    team: Option<Team<'a, 'o>>,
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
            team: None,
            has_root_cut: false,
            infeasible: None,
            route_counts: Vec::new(),
            notes: stays
                .map(|task| Note::EmptyRoute(task.name.clone()))
                .collect(),
        };
        match (&context.settings.start, context.settings.method) {
            (Some(_), Method::Shortest | Method::FrozenFlow) => run.notes.push(Note::StartIgnored),
            (Some(start), _) => {
                let (start, broken) = repair(context, start);
                run.start = Some(start);
                if !broken.is_empty() {
                    run.notes
                        .push(Note::StartRepaired(context.fleet.names(broken)));
                }
            }
            (None, _) => {}
        }
        run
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
            self.finalists.enter(&[&fleet.quickest()], FINAL_GAP).ok();
            return Ok(Status::Optimal);
        }
        let design = match settings.method {
            Method::Shortest => fleet.quickest(),
            Method::FrozenFlow => self.frozen_design(),
            Method::Idea | Method::Bdea | Method::Random => return self.evolve(),
            Method::Auto | Method::Search | Method::Exact => {
                let mut team = Team::new(self.context, self.start.is_none());
                let status = self.search_and_prove(&mut team);
                self.team = Some(team);
                return status;
            }
        };
        self.context.monitor.spend(1)?;
        let solved = self.finalists.finish(&design, None);
        (self.context.monitor).offer(&solved.design, solved.objective());
        match solved.solved.was_stopped() {
            true => self.context.monitor.poll().map(|()| Status::Completed),
            false => Ok(Status::Completed),
        }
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

    fn search_and_prove(&mut self, team: &mut Team<'_, '_>) -> Step<Status> {
        let Context {
            settings, monitor, ..
        } = self.context;
        let mut stop = Stop::of(self.context);
        self.solve_first_designs(team, stop)?;
        if monitor.best().is_none() && !self.find_feasible(team, stop)? {
            return Ok(Status::Completed);
        }
        let mut relaxation = Relaxation::new(self.context);
        monitor.spend(1)?;
        let root_cut = relaxation.root_cut()?;
        self.has_root_cut = true;
        if settings.method == Method::Exact
            || (settings.method == Method::Auto && self.all_routes.is_some())
        {
            team.run(Stop {
                patience: PATIENCE_BEFORE_PROOF.min(stop.patience),
                ends_run: false,
                ..stop
            })?;
            let before = monitor.evaluations();
            if self.prove(team, relaxation, &root_cut)? {
                return Ok(Status::Optimal);
            }
            monitor.enter(Stage::Search);
            self.finalists.confirm_best()?;
            (self.finalists.designs().iter()).for_each(|solved| team.adopt(solved));
            stop.evaluations = (stop.evaluations).saturating_add(monitor.evaluations() - before);
        } else {
            drop(relaxation);
        }
        let status = team.run(stop)?;
        let lacks_routes = |note: &Note| matches!(note, Note::TooManyRoutesToProve(_));
        match self.notes.iter().any(lacks_routes) && monitor.evaluations_left() > 0 {
            true => Ok(Status::RouteLimit),
            false => Ok(status),
        }
    }

    /// Solves the start or else the search's first designs, and then the two simple ones, which are
    /// seldom as good and so can wait.
    fn solve_first_designs(&mut self, team: &mut Team<'_, '_>, stop: Stop) -> Step {
        let gap = self.context.effort.comparison_gap;
        match &self.start {
            Some(start) => self.finalists.enter(&[start], gap)?,
            None => team.round(stop)?,
        }
        (self.finalists.designs().iter()).for_each(|solved| team.adopt(solved));
        let simple = [&self.frozen_design(), &self.context.fleet.quickest()];
        self.finalists.enter(&simple, gap)?;
        (self.finalists.designs().iter()).for_each(|solved| team.adopt(solved));
        self.finalists.free_flows();
        Ok(())
    }

    /// Whether repair, enumeration or else the search finds a design that meets the constraints.
    fn find_feasible(&mut self, team: &mut Team<'_, '_>, stop: Stop) -> Step<bool> {
        let nearest: Vec<Evaluated> = team.best().into_iter().cloned().collect();
        match feasible::find(self.context, &nearest) {
            Ok(found) => team.adopt(&found),
            Err(error) => {
                let is_proved = matches!(&error, Error::Infeasible(tasks) if tasks.iter().any(|task| task.is_proved));
                self.infeasible = Some(error);
                if !is_proved {
                    let patience = self.context.effort.patience.min(stop.patience);
                    team.run(Stop { patience, ..stop })?;
                }
            }
        }
        Ok(self.context.monitor.best().is_some())
    }

    /// Whether the best design is now proved optimal.
    fn prove(
        &mut self,
        team: &mut Team<'_, '_>,
        relaxation: Relaxation<'a, 'o>,
        root_cut: &Cut,
    ) -> Step<bool> {
        let Context {
            settings,
            effort,
            monitor,
            ..
        } = self.context;
        monitor.enter(Stage::Proof);
        self.finalists.confirm_best()?;
        if monitor.is_proved() {
            return Ok(true);
        }
        let listed = exact::list_routes(self.context, self.all_routes.take(), &mut self.notes)?;
        let Some(lists) = listed else {
            return Ok(false);
        };
        // A proof that fails must leave the search some evaluations.
        let left = monitor.evaluations_left();
        let allowed = match settings.max_evaluations {
            Some(_) => left - (left / 4).min(effort.patience),
            None => effort.proof_evaluations,
        };
        let budget = (settings.method != Method::Exact).then_some(allowed);
        Proof::new(self.context, relaxation, &mut team.least_totals, budget).run(&lists, root_cut)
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
        let team = self.team.as_ref();
        let frozen = (self.frozen.as_ref()).filter(|_| settings.method != Method::Shortest);
        (monitor.best().map(|(design, _)| design))
            .or_else(|| Some(team?.best()?.design.clone()))
            .or_else(|| self.start.clone())
            .or_else(|| team?.first_proposal.clone())
            .or_else(|| Some(frozen?.design.clone()))
            .unwrap_or_else(|| fleet.quickest())
    }

    /// Solves the two simple designs for the report, unless that is done.
    fn compare(&mut self) -> Step {
        self.context.monitor.poll()?;
        for design in [self.frozen_design(), self.context.fleet.quickest()] {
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

    fn conclude(mut self, status: Status) -> Result<Outcome, Error> {
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        if let Some(error) = self.infeasible.take().filter(|_| monitor.best().is_none()) {
            return Err(error);
        }
        closing::release_time(monitor);
        let (design, team) = (self.best_design(), self.team.take());
        let (best, findings) = team.map(Team::into_results).unwrap_or_default();
        let flows = best.filter(|_| closing::starts_from_search(self.context, status));
        let mut baseline = self.context.baseline.clone();
        if flows.is_some() {
            baseline.resume(monitor, closing::BASELINE_SHARE);
        }
        let mut chosen =
            (self.finalists).finish(&design, flows.map(|best| best.assignment).as_ref());
        baseline.resume(monitor, 1.0);
        if settings.method.searches() {
            // The result is never worse than these, even if a limit on evaluations came before them.
            self.compare().ok();
            chosen = self.finalists.choose(chosen);
        }
        if chosen.lanes().is_empty() {
            chosen = Evaluated::new(
                fleet,
                chosen.design,
                baseline.warm.clone(),
                baseline.solved.clone(),
            );
        }
        if !chosen.is_feasible() {
            return Err(feasible::not_found(self.context, &chosen, status));
        }
        monitor.replace_best(&chosen.design, chosen.objective());
        if settings.compare && status != Status::Optimal {
            self.bound().and_then(|()| self.compare()).ok();
        }
        let shortest = self.finalists.find(&fleet.quickest());
        let frozen = self.frozen.as_ref();
        let frozen_flow = frozen.and_then(|frozen| self.finalists.find(&frozen.design));
        if settings.method.searches() && (shortest.is_none() || frozen_flow.is_none()) {
            self.notes.push(Note::NotCompared);
        }
        let context = Context {
            baseline: &baseline,
            ..self.context
        };
        let ending = Ending {
            status,
            shortest,
            frozen_flow,
            frozen_flow_exact: frozen.is_some_and(|frozen| frozen.is_exact),
            evidence: closing::evidence(context, findings, &chosen),
            route_counts: self.route_counts,
            notes: self.notes,
        };
        Ok(ending.outcome(context, &chosen))
    }
}
