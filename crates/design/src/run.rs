//! One design run from start to end: the baseline, the method, the comparisons and the final solve.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use truckway_core::{Design, Route};

use crate::assignment::{Baseline, FINAL_GAP};
use crate::bound::{Relaxation, from_baseline};
use crate::context::Context;
use crate::effort::Effort;
use crate::finalists::Finalists;
use crate::fleet::{Fleet, mixed_times};
use crate::frozen::{self, Frozen};
use crate::monitor::{Monitor, Step};
use crate::proof::Proof;
use crate::reroute::Rerouter;
use crate::search::{Search, Stop};
use crate::{
    Error, Method, Note, Outcome, Problem, Progress, RouteCount, Settings, Stage, Status, evolve,
};

/// Beyond this many combinations of routes, only `exact` lists them all.
const MAX_COMBINATIONS: f64 = 1e30;
/// The routes that `exact` lists for a task, unless the settings allow more.
const EXACT_ROUTES: usize = 20_000;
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
    let (network, effort) = (&problem.network, &Effort::for_size_of(problem));
    let fleet = &Fleet::new(
        network,
        &problem.tasks,
        &mixed_times(network, Some(&baseline.solved)),
    )?;
    monitor.set_baseline_total(baseline.solved.total());
    monitor.enter(Stage::Search);
    let context = Context {
        settings,
        effort,
        baseline,
        fleet,
        monitor,
    };
    monitor.raise_bound(from_baseline(context));
    let mut run = Run::new(context);
    let status = run.apply_method().unwrap_or_else(|status| status);
    Ok(run.conclude(status))
}

struct Run<'a, 'o> {
    context: Context<'a, 'o>,
    start: Option<Design>,
    frozen: Option<Frozen>,
    /// Every route of every task, where the frozen-flow model found them few enough to list.
    all_routes: Option<Vec<Vec<Route>>>,
    finalists: Finalists<'a, 'o>,
    has_root_cut: bool,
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
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        // These methods use up a time limit, which would leave none for the bound.
        if settings.time_limit.is_some() {
            self.bound()?;
        }
        let mut lists = Vec::new();
        if settings.method != Method::Bdea {
            let listed =
                (0..fleet.tasks.len()).map(|task| fleet.list(task, settings.max_routes, monitor));
            (lists, self.route_counts) = listed.collect::<Step<_>>()?;
            let cut: Vec<usize> = (0..lists.len())
                .filter(|&task| self.route_counts[task].truncated)
                .collect();
            if !cut.is_empty() {
                self.notes.push(Note::RoutesTruncated(fleet.names(cut)));
            }
        }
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
            if let Some(lists) = self.routes_for_proof()? {
                // A proof that fails must leave the search some evaluations.
                let left = monitor.evaluations_left();
                let allowed = match settings.max_evaluations {
                    Some(_) => left - (left / 4).min(effort.patience),
                    None => effort.proof_evaluations,
                };
                let budget = (!is_exact).then_some(allowed);
                if Proof::new(self.context, relaxation, &mut search.floors, budget)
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

    fn routes_for_proof(&mut self) -> Step<Option<Vec<Vec<Route>>>> {
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        if self.all_routes.is_some() {
            return Ok(self.all_routes.take());
        }
        // The task with the most room is the likeliest to have too many routes.
        let mut tasks: Vec<usize> = (0..fleet.tasks.len()).collect();
        tasks.sort_by_key(|&task| Reverse(fleet.routers[task].usable_links().len()));
        let mut lists = vec![Vec::new(); tasks.len()];
        for task in tasks {
            let (routes, count) =
                fleet.list(task, settings.max_routes.max(EXACT_ROUTES), monitor)?;
            if count.truncated {
                self.notes
                    .push(Note::TooManyRoutesToProve(fleet.names([task])));
                return Ok(None);
            }
            lists[task] = routes;
        }
        Ok(Some(lists))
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
            if self.finalists.total(&design).is_none() && !monitor.is_interrupted() {
                self.finalists.finish(&design);
            }
        }
    }

    fn conclude(mut self, status: Status) -> Outcome {
        let Context {
            settings,
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        monitor.enter(Stage::FinalSolve);
        let promises_comparison = matches!(
            settings.method,
            Method::Auto | Method::Search | Method::Exact
        );
        if promises_comparison && !monitor.is_interrupted() {
            self.finish_simple_designs();
        }
        let chosen = self.finalists.choose(&self.best_design());
        let total = chosen.total();
        monitor.replace_best(&chosen.design, total);
        if settings.compare && status != Status::Optimal {
            self.bound().and_then(|()| self.compare()).ok();
        }
        let shortest_total_travel_time = self.finalists.total(&fleet.quickest());
        let frozen_flow_total_travel_time = self
            .frozen
            .as_ref()
            .and_then(|frozen| self.finalists.total(&frozen.design));
        if promises_comparison
            && (shortest_total_travel_time.is_none() || frozen_flow_total_travel_time.is_none())
        {
            self.notes.push(Note::NotCompared);
        }
        let is_proved = status == Status::Optimal || monitor.is_proved();
        let lower_bound = if is_proved {
            total
        } else {
            monitor.lower_bound()
        };
        Outcome {
            status: if is_proved { Status::Optimal } else { status },
            reserved_links: chosen.lanes().clone(),
            traffic: chosen.assignment.traffic(&chosen.solved),
            design: fleet.hasten(chosen.design),
            baseline: baseline.traffic(),
            lower_bound,
            shortest_total_travel_time,
            frozen_flow_total_travel_time,
            frozen_flow_exact: self.frozen.is_some_and(|frozen| frozen.is_exact),
            evaluations: monitor.evaluations(),
            route_counts: self.route_counts,
            history: monitor.finish(total, lower_bound),
            notes: self.notes,
        }
    }
}
