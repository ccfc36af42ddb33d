//! Runs the paper's IDEA, its rival BDEA and the random control on the lower level.

use std::ops::ControlFlow;
use std::sync::Mutex;

use rustc_hash::FxHashMap;
use truckway_core::{Design, Evaluator, LinkId, LinkSet, Route};
use truckway_de as de;
use truckway_kpaths::Scratch;

use crate::outcome::{Note, RouteCount, Status};
use crate::problem::assess::Assessment;
use crate::problem::assignment::Assignment;
use crate::problem::context::Context;
use crate::problem::lists::list;
use crate::problem::times::varies;
use crate::run::monitor::Step;
use crate::settings::Method;

/// A design that breaks a constraint is valued at this or more, by how far it does.
const INFEASIBLE: f64 = 1e250;

/// Every solve starts from the same flows, so that a total depends on its lanes alone.
struct LowerLevel<'a, 'o> {
    context: Context<'a, 'o>,
    start: Assignment,
    /// The links whose time for a truck depends on the design.
    varying: Vec<LinkId>,
    /// Their times under each set of lanes that has been solved.
    times: Mutex<FxHashMap<LinkSet, Vec<f64>>>,
}

impl Evaluator for LowerLevel<'_, '_> {
    fn total_travel_time(&self, reserved_links: &LinkSet) -> Option<f64> {
        let Context { fleet, monitor, .. } = self.context;
        monitor.spend(1).ok()?;
        let solved = self.start.with_lanes(reserved_links).solve(monitor).ok()?;
        if !self.varying.is_empty() {
            let times = fleet.times_in(&solved);
            let varying = self.varying.iter().map(|&link| times[link]).collect();
            self.times
                .lock()
                .ok()?
                .insert(reserved_links.clone(), varying);
        }
        Some(solved.total())
    }
}

impl LowerLevel<'_, '_> {
    /// A solved design's objective, or else a penalty that leads towards feasible designs.
    fn fitness(&self, design: &Design, lanes: &LinkSet, total: f64) -> f64 {
        let mut times = self.context.fleet.times.clone();
        if let Some(known) = self
            .times
            .lock()
            .ok()
            .and_then(|times| times.get(lanes).cloned())
        {
            self.varying
                .iter()
                .zip(known)
                .for_each(|(&link, time)| times[link] = time);
        }
        let assessment = Assessment::new(self.context.fleet, design, &times);
        match assessment.violation() {
            0.0 => assessment.costs(total).objective,
            violation => INFEASIBLE * (1.0 + violation),
        }
    }
}

/// Runs the method of the settings. BDEA needs no `lists` of routes.
pub(crate) fn run(
    context: Context<'_, '_>,
    lists: &[Vec<Route>],
    start: Option<&Design>,
) -> Status {
    let Context {
        settings,
        baseline,
        fleet,
        monitor,
        ..
    } = context;
    let lower_level = LowerLevel {
        start: baseline.for_comparing(&settings.equilibrium),
        context,
        varying: fleet
            .network
            .link_ids()
            .filter(|&link| varies(fleet.network, link))
            .collect(),
        times: Mutex::default(),
    };
    let fitness =
        |design: &Design, lanes: &LinkSet, total| lower_level.fitness(design, lanes, total);
    let offer = |best: &de::Best| {
        if best.total_travel_time < INFEASIBLE {
            monitor.offer(&best.design, best.total_travel_time);
        }
    };
    let mut search = de::Search::new(fleet.network, &lower_level);
    search.fitness = Some(&fitness);
    search.settings = settings.evolution;
    search.seed = settings.seed;
    search.max_evaluations = Some(monitor.evaluations_left());
    search.start = start;

    let observer = |progress: &de::Progress<'_>| {
        monitor.advance(
            (progress.generation as f64 + 1.0) / (settings.evolution.generations as f64 + 1.0),
        );
        offer(progress.best);
        match monitor.poll() {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    };
    let cheapest_route = |task: usize, prices: &[f64]| {
        let router = &fleet.routers[task];
        // A generation's repairs can take seconds on a city, and a stopped run has no use for them.
        let cheapest = monitor
            .poll()
            .ok()
            .and_then(|()| router.cheapest(prices, &mut Scratch::default()));
        cheapest.unwrap_or_else(|| router.quickest())
    };
    let outcome = match settings.method {
        Method::Idea => search.idea(lists, observer),
        Method::Bdea => search.bdea(fleet.tasks.len(), cheapest_route, observer),
        _ => search.random_routes(lists, observer),
    };
    let outcome = outcome.expect("the settings, the routes and the start were checked");
    outcome.best.iter().for_each(offer);
    match outcome.status {
        de::Status::EvaluationLimit => Status::EvaluationLimit,
        de::Status::Interrupted => monitor.poll().err().unwrap_or(Status::Interrupted),
        _ => Status::Completed,
    }
}

/// The routes that the method of the settings chooses from, and how many each task has.
pub(crate) fn list_routes(
    context: Context<'_, '_>,
    notes: &mut Vec<Note>,
) -> Step<(Vec<Vec<Route>>, Vec<RouteCount>)> {
    let Context {
        settings,
        fleet,
        monitor,
        ..
    } = context;
    if settings.method == Method::Bdea {
        return Ok(Default::default());
    }
    let tasks = 0..fleet.tasks.len();
    let listed = tasks
        .clone()
        .map(|task| list(&fleet.routers[task], settings.max_routes, monitor));
    let (lists, counts): (Vec<_>, Vec<RouteCount>) = listed.collect::<Step<_>>()?;
    let truncated = fleet.names(tasks.filter(|&task| counts[task].truncated));
    if !truncated.is_empty() {
        notes.push(Note::RoutesTruncated(truncated));
    }
    Ok((lists, counts))
}
