//! Runs the paper's IDEA, its rival BDEA and the random control on the lower level.

use std::ops::ControlFlow;

use truckway_core::{Design, Evaluator, LinkSet, Route};
use truckway_de as de;
use truckway_kpaths::Scratch;

use crate::outcome::{Note, RouteCount, Status};
use crate::problem::assignment::Assignment;
use crate::problem::context::Context;
use crate::run::monitor::{Monitor, Step};
use crate::settings::Method;

/// Every solve starts from the same flows, so that a total depends on its lanes alone.
struct LowerLevel<'a, 'o> {
    start: Assignment,
    monitor: &'a Monitor<'o>,
}

impl Evaluator for LowerLevel<'_, '_> {
    fn total_travel_time(&self, reserved_links: &LinkSet) -> Option<f64> {
        self.monitor.spend(1).ok()?;
        let solved = self.start.with_lanes(reserved_links).solve(self.monitor);
        Some(solved.ok()?.total())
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
        monitor,
    };
    let mut search = de::Search::new(fleet.network, &lower_level);
    search.settings = settings.evolution;
    search.seed = settings.seed;
    search.max_evaluations = Some(monitor.evaluations_left());
    search.start = start;

    let observer = |progress: &de::Progress<'_>| {
        monitor.advance(
            (progress.generation as f64 + 1.0) / (settings.evolution.generations as f64 + 1.0),
        );
        monitor.offer(&progress.best.design, progress.best.total_travel_time);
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
    if let Some(best) = &outcome.best {
        monitor.offer(&best.design, best.total_travel_time);
    }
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
        .map(|task| fleet.list(task, settings.max_routes, monitor));
    let (lists, counts): (Vec<_>, Vec<RouteCount>) = listed.collect::<Step<_>>()?;
    let truncated = fleet.names(tasks.filter(|&task| counts[task].truncated));
    if !truncated.is_empty() {
        notes.push(Note::RoutesTruncated(truncated));
    }
    Ok((lists, counts))
}
