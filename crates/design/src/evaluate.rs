//! What a given set of lanes costs general traffic, and which tasks it serves.

use std::ops::ControlFlow;

use truckway_core::{LinkId, LinkSet, Network, Route, TruckAccess};

use crate::error::{Error, InfeasibleTask};
use crate::outcome::{Costs, DoNothing, Status, Traffic};
use crate::problem::assignment::Assignment;
use crate::problem::definition::Problem;
use crate::problem::routers::{mixed_limit, router_within};
use crate::problem::terms::{Terms, excess};
use crate::problem::times::{is_route, slowest_times, timed, truck_times};
use crate::report::do_nothing;
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;

/// The share of a time limit that the baseline may take. The design's solve starts from it, and so
/// needs less.
const BASELINE_SHARE: f64 = 0.6;

/// The result of [`evaluate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// [`Status::Completed`], or what stopped the solves short of their accuracy.
    pub status: Status,
    /// The links given, less those whose lane exists already.
    pub reserved_links: LinkSet,
    /// General traffic with those lanes.
    pub traffic: Traffic,
    /// General traffic with no new lanes.
    pub baseline: Traffic,
    /// Each task's route on those lanes, or `None` if they give it none within its deadline and
    /// its limit on mixed time, at the times of [`traffic`](Self::traffic).
    ///
    /// It is the route in [`Settings::start`] where that will do, and otherwise the quickest
    /// that overloads no lane, and otherwise the quickest.
    pub routes: Vec<Option<Route>>,
    /// The objective and its parts. Tasks without a route add no time.
    pub costs: Costs,
    /// The length budget, if the lanes exceed it, and the lanes that those routes overload.
    /// [`InfeasibleTask::fault`] words each.
    pub breaches: Vec<InfeasibleTask>,
    /// What would happen with no lanes, if tasks have volumes and there was time to solve it.
    pub do_nothing: Option<DoNothing>,
}

impl Evaluation {
    /// The total travel time less the baseline's. It can be negative.
    pub fn delay(&self) -> f64 {
        self.traffic.total_travel_time - self.baseline.total_travel_time
    }
}

/// Solves the equilibrium with and without a lane reserved on each of `reserved_links`, exactly as
/// [`design`](crate::design) does for its result. The problem needs no tasks.
pub fn evaluate(
    problem: &Problem,
    reserved_links: &LinkSet,
    settings: &Settings,
) -> Result<Evaluation, Error> {
    evaluate_with(problem, reserved_links, settings, |_| {
        ControlFlow::Continue(())
    })
}

/// Like [`evaluate`], and reports to `observer`. It and the time limit may stop the solves.
pub fn evaluate_with(
    problem: &Problem,
    reserved_links: &LinkSet,
    settings: &Settings,
    mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
) -> Result<Evaluation, Error> {
    problem.check()?;
    settings.check(problem)?;
    let network = &problem.network;
    let lanes = new_lanes(network, reserved_links)?;
    let monitor = Monitor::new(settings, &mut observer);
    let must_stop = || monitor.poll().is_err();

    monitor.enter(Stage::Baseline);
    let mut without = Assignment::new(problem, &settings.equilibrium)?.accurate();
    let baseline = without.solve_until(|| must_stop() || monitor.is_past(BASELINE_SHARE));
    monitor.set_baseline_total(baseline.total());
    monitor.advance(0.5);
    monitor.enter(Stage::FinalSolve);
    let mut with = without.with_lanes(&lanes);
    let solved = match lanes.is_empty() {
        true => baseline.clone(),
        false => with.solve_until(must_stop),
    };

    let mut status = match baseline.was_stopped() || solved.was_stopped() {
        true => monitor.poll().err().unwrap_or(Status::TimeLimit),
        false => Status::Completed,
    };
    for solved in [&baseline, &solved] {
        status = solved.failure().map_or(status, Status::of_failure);
    }

    let terms = Terms::new(problem);
    let times = truck_times(network, &slowest_times(network, &solved));
    let routes = route_tasks(problem, settings, &terms, &lanes, &times);
    let served: Vec<Route> = routes
        .iter()
        .map(|route| route.clone().unwrap_or_default())
        .collect();
    Ok(Evaluation {
        status,
        costs: terms.costs(
            solved.total(),
            &lanes,
            served.iter().map(|route| route.time),
        ),
        breaches: terms.breaches(problem, &served, &lanes),
        do_nothing: do_nothing::solve(problem, settings, &terms, &monitor).unwrap_or_default(),
        traffic: with.traffic(&solved),
        baseline: without.traffic(&baseline),
        routes,
        reserved_links: lanes,
    })
}

fn route_tasks(
    problem: &Problem,
    settings: &Settings,
    terms: &Terms,
    lanes: &LinkSet,
    times: &[f64],
) -> Vec<Option<Route>> {
    let (network, tasks) = (&problem.network, &problem.tasks);
    let is_open =
        |link| network.link(link).truck_access != TruckAccess::Reserve || lanes.contains(link);
    let limits: Vec<_> = tasks
        .iter()
        .map(|task| mixed_limit(problem, task, times))
        .collect();
    let given = |task: usize| {
        let links = &settings.start.as_ref()?.routes[task].links;
        let is_whole = is_route(network, &tasks[task], links) && links.iter().copied().all(is_open);
        let route = is_whole.then(|| timed(network, times, links))?;
        let over =
            excess(route.time, Some(tasks[task].deadline)) + excess(route.mixed_time, limits[task]);
        (over == 0.0).then_some(route)
    };
    let mut routes: Vec<Option<Route>> = (0..tasks.len()).map(given).collect();
    let mut loads = terms.loads(
        routes
            .iter()
            .enumerate()
            .filter_map(|(task, route)| Some((task, route.as_ref()?))),
    );
    for (task, route) in routes
        .iter_mut()
        .enumerate()
        .filter(|(_, route)| route.is_none())
    {
        let within = |open: &dyn Fn(LinkId) -> bool| {
            router_within(network, &tasks[task], times, limits[task], open)
        };
        let router = within(&|link| is_open(link) && loads.has_room(task, link))
            .or_else(|| within(&is_open));
        *route = router.map(|router| timed(network, times, &router.quickest().links));
        route.iter().for_each(|route| loads.add(task, route));
    }
    routes
}

fn new_lanes(network: &Network, links: &LinkSet) -> Result<LinkSet, Error> {
    let check = |id: LinkId| {
        let Some(link) = network.links().get(id.index()) else {
            let expected = format!("below {}, the number of links", network.link_count());
            return Some(Err(Error::invalid(
                "the position of a reserved link",
                id.index(),
                expected,
            )));
        };
        let reason = match link.truck_access {
            TruckAccess::Reserve => return Some(Ok(id)),
            TruckAccess::Existing => return None,
            _ if link.lanes < 2 => "it has only one lane",
            TruckAccess::Shared => "trucks share it with general traffic",
            _ => "it is closed to trucks",
        };
        Some(Err(Error::NotReservable {
            link: network.link_name(id).to_owned(),
            reason,
        }))
    };
    links.iter().filter_map(check).collect()
}
