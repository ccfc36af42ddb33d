//! How long a truck takes on each link, and on a route.

use truckway_core::{Link, LinkId, Network, Route, Task, TruckAccess};

use crate::problem::assignment::Solved;
use crate::problem::definition::Problem;

/// Each link's time in mixed traffic, in the period in which it is slowest.
pub(crate) fn slowest_times(network: &Network, solved: &Solved) -> Vec<f64> {
    let time = |link: LinkId| {
        let times = solved.0.iter().map(|(_, solution)| solution.times[link]);
        times.fold(0.0, f64::max)
    };
    network.link_ids().map(time).collect()
}

/// The same with nothing but the preloads on the road. No design makes a shared link quicker.
pub(crate) fn free_flow_times(problem: &Problem) -> Vec<f64> {
    let network = &problem.network;
    let time = |link: LinkId| {
        let capacity = network.link(link).car_capacity(false);
        let curves = problem
            .periods
            .iter()
            .map(|period| network.curve(link, capacity * period.capacity_factor));
        curves
            .map(|curve| curve.time(network.preload(link)))
            .fold(0.0, f64::max)
    };
    network.link_ids().map(time).collect()
}

/// Each link's time for a truck; infinity where trucks may not go.
pub(crate) fn truck_times(network: &Network, mixed_times: &[f64]) -> Vec<f64> {
    let time = |(link, &mixed): (&Link, &f64)| match link.truck_access {
        TruckAccess::Reserve | TruckAccess::Existing => link.truck_time,
        TruckAccess::Shared => mixed,
        _ => f64::INFINITY,
    };
    network.links().iter().zip(mixed_times).map(time).collect()
}

/// Whether a truck's time on a link depends on the design.
pub(crate) fn varies(network: &Network, id: LinkId) -> bool {
    let link = network.link(id);
    link.truck_access == TruckAccess::Shared && !network.curve(id, link.capacity).is_constant()
}

/// Whether time on a link counts as time in mixed traffic. That on a zone connector does not.
pub(crate) fn is_mixed(network: &Network, id: LinkId) -> bool {
    let link = network.link(id);
    link.truck_access == TruckAccess::Shared
        && !network.is_centroid(link.from)
        && !network.is_centroid(link.to)
}

/// A link's time for a truck if that is in mixed traffic, and otherwise 0.
pub(crate) fn mixed_time(network: &Network, times: &[f64], link: LinkId) -> f64 {
    if is_mixed(network, link) {
        times[link]
    } else {
        0.0
    }
}

/// The route over `links`, at a truck's `times`.
pub(crate) fn timed(network: &Network, times: &[f64], links: &[LinkId]) -> Route {
    let mut route = Route::new(links.to_vec(), 0.0);
    let mut last = None;
    for &link in links {
        let penalty = last
            .replace(link)
            .map_or(0.0, |last| network.turn_penalty(last, link));
        route.time += penalty + times[link];
        route.mixed_time += mixed_time(network, times, link);
    }
    route
}

/// Whether `links` lead from a task's origin to its destination with no loop and through no zone.
pub(crate) fn is_route(network: &Network, task: &Task, links: &[LinkId]) -> bool {
    let mut visited = vec![task.origin];
    for (position, id) in links.iter().enumerate() {
        let Some(link) = network.links().get(id.index()) else {
            return false;
        };
        let may_leave =
            link.from != task.destination && (position == 0 || network.allows_through(link.from));
        let is_loop = match network.turns() {
            [] => visited.contains(&link.to),
            _ => links[..position].contains(id),
        };
        if visited[position] != link.from || !may_leave || is_loop {
            return false;
        }
        visited.push(link.to);
    }
    visited.last() == Some(&task.destination)
}
