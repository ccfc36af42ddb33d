//! What a given set of lanes costs general traffic, and which tasks it serves.

use std::ops::ControlFlow;

use truckway_core::{LinkId, LinkSet, Network, Route, Task, TruckAccess};
use truckway_kpaths::Router;

use crate::error::Error;
use crate::outcome::{Status, Traffic};
use crate::problem::assignment::Assignment;
use crate::problem::definition::Problem;
use crate::problem::fleet::{mixed_times, route_over, truck_times};
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;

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
    /// Each task's route on those lanes, or `None` if they give it none within its deadline.
    ///
    /// It is the route in [`Settings::start`] where that will do, and otherwise the quickest.
    pub routes: Vec<Option<Route>>,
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
    let mut status = Status::Completed;
    let mut must_stop = |_: &_| monitor.poll().inspect_err(|&end| status = end).is_err();

    monitor.enter(Stage::Baseline);
    let mut without = Assignment::new(problem, &settings.equilibrium)?.accurate();
    let baseline = without.solve_until(&mut must_stop);
    monitor.set_baseline_total(baseline.total());
    monitor.advance(0.5);
    monitor.enter(Stage::FinalSolve);
    let mut with = without.with_lanes(&lanes);
    let solved = match lanes.is_empty() {
        true => baseline.clone(),
        false => with.solve_until(&mut must_stop),
    };

    let mut times = truck_times(network, &mixed_times(network, Some(&baseline)));
    for link in network.link_ids() {
        if network.link(link).truck_access == TruckAccess::Reserve && !lanes.contains(link) {
            times[link] = f64::INFINITY;
        }
    }
    let route = |(position, task): (usize, &Task)| {
        let given = settings
            .start
            .as_ref()
            .map(|start| &start.routes[position].links);
        let given = given.and_then(|links| route_over(network, &times, task, links));
        given.or_else(|| Some(Router::new(network, &times, task).ok()?.quickest()))
    };
    Ok(Evaluation {
        status,
        traffic: with.traffic(&solved),
        baseline: without.traffic(&baseline),
        routes: problem.tasks.iter().enumerate().map(route).collect(),
        reserved_links: lanes,
    })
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
