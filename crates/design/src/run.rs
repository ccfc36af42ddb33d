//! One design run from start to end: the baseline, the method, the comparisons and the final solve.

use std::ops::ControlFlow;

use truckway_core::{Design, LinkSet, Route};

use crate::assignment::{Assignment, Baseline, Solved};
use crate::fleet::{Fleet, mixed_times};
use crate::frozen::{self, Frozen};
use crate::monitor::{Monitor, Step};
use crate::reroute::Rerouter;
use crate::search::Search;
use crate::{
    Error, Method, Note, Outcome, Problem, Progress, RouteCount, Settings, Stage, Status, bound,
    evolve,
};

/// A bound this close to a total, relative to it, proves it optimal.
pub(crate) const PROOF_TOLERANCE: f64 = 1e-9;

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
    let network = &problem.network;
    let fleet = Fleet::new(
        network,
        &problem.tasks,
        &mixed_times(network, Some(&baseline.solved)),
    )?;
    monitor.set_baseline_total(baseline.solved.total());
    monitor.raise_bound(0.0);
    monitor.enter(Stage::Search);
    let context = Context {
        problem,
        settings,
        baseline,
        fleet: &fleet,
        monitor,
    };
    let mut run = Run::new(context);
    let status = run.apply_method()?;
    Ok(run.conclude(status))
}

/// What every method works with.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a, 'o> {
    pub(crate) problem: &'a Problem,
    pub(crate) settings: &'a Settings,
    pub(crate) baseline: &'a Baseline,
    pub(crate) fleet: &'a Fleet<'a>,
    pub(crate) monitor: &'a Monitor<'o>,
}

/// A design with its equilibrium.
pub(crate) struct Evaluated {
    pub(crate) design: Design,
    pub(crate) assignment: Assignment,
    pub(crate) solved: Solved,
}

struct Run<'a, 'o> {
    context: Context<'a, 'o>,
    start: Option<Design>,
    frozen: Option<Frozen>,
    /// The designs solved to full accuracy that the result may not be worse than.
    rivals: Vec<Evaluated>,
    route_counts: Vec<RouteCount>,
    notes: Vec<Note>,
}

impl<'a, 'o> Run<'a, 'o> {
    fn new(context: Context<'a, 'o>) -> Self {
        let stays = context
            .problem
            .tasks
            .iter()
            .filter(|task| task.origin == task.destination);
        let notes = stays
            .map(|task| Note::EmptyRoute(task.name.clone()))
            .collect();
        let mut run = Self {
            context,
            start: None,
            frozen: None,
            rivals: Vec::new(),
            route_counts: Vec::new(),
            notes,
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

    fn apply_method(&mut self) -> Result<Status, Error> {
        let Context {
            settings, fleet, ..
        } = self.context;
        let end = match settings.method {
            _ if fleet.has_no_choice() => self.take_only_design(),
            Method::Shortest => self.enter(fleet.quickest()).map(|()| Status::Completed),
            Method::FrozenFlow => {
                let design = self.frozen().design.clone();
                self.enter(design).map(|()| Status::Completed)
            }
            Method::Idea | Method::Bdea | Method::Random => self.evolve()?,
            Method::Auto | Method::Search | Method::Exact => self.search_and_prove(),
        };
        Ok(end.unwrap_or_else(|status| status))
    }

    fn take_only_design(&mut self) -> Step<Status> {
        let fleet = self.context.fleet;
        self.frozen = Some(Frozen {
            design: fleet.quickest(),
            is_exact: true,
        });
        // The final solve completes this proof, so no limit can prevent it.
        self.enter(fleet.quickest()).ok();
        Ok(Status::Optimal)
    }

    fn evolve(&mut self) -> Result<Step<Status>, Error> {
        let Context {
            settings,
            fleet,
            monitor,
            ..
        } = self.context;
        let mut lists = Vec::new();
        if settings.method != Method::Bdea {
            for task in 0..fleet.tasks.len() {
                match fleet.list(task, settings.max_routes, monitor) {
                    Ok((routes, count)) => {
                        lists.push(routes);
                        self.route_counts.push(count);
                    }
                    Err(status) => {
                        self.route_counts.clear();
                        return Ok(Err(status));
                    }
                }
            }
            let cut: Vec<usize> = (0..lists.len())
                .filter(|&task| self.route_counts[task].truncated)
                .collect();
            if !cut.is_empty() {
                self.notes.push(Note::RoutesTruncated(fleet.names(cut)));
            }
        }
        evolve::run(self.context, &lists, self.start.as_ref()).map(Ok)
    }

    fn search_and_prove(&mut self) -> Step<Status> {
        let context = self.context;
        if let Some(start) = self.start.clone() {
            self.enter(start)?;
        }
        let frozen = self.frozen().design.clone();
        self.enter(frozen)?;
        self.enter(context.fleet.quickest())?;
        context.monitor.spend(1)?;
        bound::at_root(context)?;
        Search::new(context, &self.rivals).run()
    }

    fn frozen(&mut self) -> &Frozen {
        self.frozen
            .get_or_insert_with(|| frozen::design(self.context))
    }

    fn rival(&self, lanes: &LinkSet) -> Option<&Evaluated> {
        self.rivals
            .iter()
            .find(|rival| rival.assignment.lanes() == lanes)
    }

    /// Solves a design to full accuracy, as one of the method's evaluations.
    fn enter(&mut self, design: Design) -> Step {
        let Context {
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let lanes = fleet.lanes(&design);
        if self.rival(&lanes).is_none() {
            monitor.spend(1)?;
            let mut assignment = baseline.warm.with_lanes(&lanes);
            let solved = assignment.solve(monitor)?;
            monitor.offer(&design, solved.total());
            self.rivals.push(Evaluated {
                design,
                assignment,
                solved,
            });
        }
        Ok(())
    }

    /// The design to return when the run ended before it had solved any.
    fn fallback(&self) -> Design {
        let frozen = self.frozen.as_ref().map(|frozen| &frozen.design);
        self.start
            .as_ref()
            .or(frozen)
            .cloned()
            .unwrap_or_else(|| self.context.fleet.quickest())
    }

    /// Gives the best design its final solve. A rival wins if that shows it to be better.
    fn choose(&self) -> Evaluated {
        let Context {
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let design = monitor
            .best()
            .map_or_else(|| self.fallback(), |(design, _)| design);
        let lanes = fleet.lanes(&design);
        let fresh = self.rival(&lanes).is_none().then(|| {
            let mut assignment = baseline.warm.with_lanes(&lanes);
            let solved = assignment.finish(monitor);
            Evaluated {
                design,
                assignment,
                solved,
            }
        });
        let entrants = self.rivals.iter().chain(&fresh);
        let best = entrants.min_by(|a, b| a.solved.total().total_cmp(&b.solved.total()));
        let best = best.expect("the best design is a rival or was just solved");
        Evaluated {
            design: best.design.clone(),
            assignment: best.assignment.clone(),
            solved: Solved(best.solved.0.clone()),
        }
    }

    /// The total of a design to compare with. It is solved now if that is wanted and time allows.
    fn total_of(&self, design: &Design, chosen: &Evaluated, may_solve: bool) -> Option<f64> {
        let Context {
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let lanes = fleet.lanes(design);
        let known = self
            .rival(&lanes)
            .or((*chosen.assignment.lanes() == lanes).then_some(chosen));
        if let Some(known) = known {
            return Some(known.solved.total());
        }
        monitor.poll().ok().filter(|()| may_solve)?;
        Some(
            baseline
                .warm
                .with_lanes(&lanes)
                .solve(monitor)
                .ok()?
                .total(),
        )
    }

    fn conclude(mut self, status: Status) -> Outcome {
        let Context {
            settings,
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let is_own = matches!(
            settings.method,
            Method::Auto | Method::Search | Method::Exact
        );
        let compare = settings.compare && !is_own && monitor.poll().is_ok();
        if compare && status != Status::Optimal {
            self.frozen();
            bound::at_root(self.context).ok();
        }
        monitor.enter(Stage::FinalSolve);
        let chosen = self.choose();
        let total = chosen.solved.total();
        let shortest_total = self.total_of(&fleet.quickest(), &chosen, compare);
        let frozen = self.frozen.as_ref();
        let frozen_flow_total =
            frozen.and_then(|frozen| self.total_of(&frozen.design, &chosen, compare));
        if is_own && (shortest_total.is_none() || frozen_flow_total.is_none()) {
            self.notes.push(Note::NotCompared);
        }
        let is_proved =
            status == Status::Optimal || monitor.lower_bound() >= total * (1.0 - PROOF_TOLERANCE);
        let lower_bound = if is_proved {
            total
        } else {
            monitor.lower_bound()
        };
        Outcome {
            status: if is_proved { Status::Optimal } else { status },
            reserved_links: chosen.assignment.lanes().clone(),
            traffic: chosen.assignment.traffic(&chosen.solved),
            design: fleet.hasten(chosen.design),
            baseline: baseline.traffic(),
            lower_bound,
            shortest_total,
            frozen_flow_total,
            frozen_flow_exact: frozen.is_some_and(|frozen| frozen.is_exact),
            evaluations: monitor.evaluations(),
            route_counts: self.route_counts,
            history: monitor.finish(total, lower_bound),
            notes: self.notes,
        }
    }
}
