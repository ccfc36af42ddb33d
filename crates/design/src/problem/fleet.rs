//! The trucks' side of a problem: link times, a router for each task, and why a task has none.

use truckway_core::{
    Design, Link, LinkId, LinkSet, Network, Route, Task, TruckAccess, meets_deadline,
};
use truckway_kpaths::{self as kpaths, Router, Scratch};

use crate::error::{Cause, Error, InfeasibleTask};
use crate::outcome::RouteCount;
use crate::problem::assignment::Solved;
use crate::problem::definition::Problem;
use crate::run::monitor::{Monitor, Step};

/// Each link's time in mixed traffic: its time in the baseline's slowest period, so that a
/// deadline holds in all of them. Without a baseline, its time when empty.
pub(crate) fn mixed_times(network: &Network, baseline: Option<&Solved>) -> Vec<f64> {
    let time = |link: LinkId| {
        let periods = baseline.iter().flat_map(|solved| &solved.0);
        let times = periods.map(|(_, solution)| solution.times[link]);
        times.fold(network.link(link).car_time(0.0, false), f64::max)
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

/// A task's router, or why it can have none.
pub(crate) fn router(
    network: &Network,
    mixed_times: &[f64],
    (position, task): (usize, &Task),
) -> Result<Router, InfeasibleTask> {
    let mut times = truck_times(network, mixed_times);
    let quickest_time = match Router::new(network, &times, task) {
        Ok(router) => return Ok(router),
        Err(kpaths::Error::DeadlineMissed { quickest, .. }) => Some(quickest.time),
        Err(_) => None,
    };
    let mut open = |one_lane: bool| {
        for (id, link) in network.link_ids().zip(network.links()) {
            if times[id].is_infinite() && (link.lanes < 2) == one_lane {
                times[id] = if one_lane {
                    mixed_times[id]
                } else {
                    link.truck_time
                };
            }
        }
        Router::new(network, &times, task)
    };
    let cause = if open(true).is_ok() {
        Cause::OneLaneLinks
    } else {
        match open(false) {
            Ok(_) => Cause::ClosedLinks,
            Err(kpaths::Error::DeadlineMissed { .. }) => Cause::Deadline,
            Err(_) => Cause::Disconnected,
        }
    };
    Err(InfeasibleTask {
        task: position,
        name: task.name.clone(),
        deadline: task.deadline,
        quickest_time,
        cause,
    })
}

/// A task's route over `links`, if they form a loopless one within its deadline.
pub(crate) fn route_over(
    network: &Network,
    times: &[f64],
    task: &Task,
    links: &[LinkId],
) -> Option<Route> {
    let (mut visited, mut time) = (vec![task.origin], 0.0);
    for &id in links {
        let link = network.links().get(id.index())?;
        let may_leave = link.from == task.origin || network.allows_through(link.from);
        if visited.last() != Some(&link.from) || !may_leave || visited.contains(&link.to) {
            return None;
        }
        visited.push(link.to);
        time += times[id];
    }
    let arrives = visited.last() == Some(&task.destination);
    (arrives && meets_deadline(time, task.deadline)).then(|| Route::new(links.to_vec(), time))
}

/// Tasks that can all meet their deadlines.
pub(crate) struct Fleet<'a> {
    pub(crate) network: &'a Network,
    pub(crate) tasks: &'a [Task],
    pub(crate) routers: Vec<Router>,
    /// Whether a truck on each link takes a new lane.
    pub(crate) takes_lane: Vec<bool>,
    /// The links on which some design may reserve a lane.
    pub(crate) candidates: LinkSet,
    /// Each link's time for a truck.
    pub(crate) times: Vec<f64>,
}

impl<'a> Fleet<'a> {
    pub(crate) fn new(problem: &'a Problem, baseline: &Solved) -> Result<Self, Error> {
        let (network, tasks) = (&problem.network, &problem.tasks);
        let mixed_times = &mixed_times(network, Some(baseline));
        let (mut routers, mut infeasible) = (Vec::new(), Vec::new());
        for task in tasks.iter().enumerate() {
            match router(network, mixed_times, task) {
                Ok(router) => routers.push(router),
                Err(task) => infeasible.push(task),
            }
        }
        if !infeasible.is_empty() {
            return Err(Error::Infeasible(infeasible));
        }
        let takes_lane = |link: &Link| link.truck_access == TruckAccess::Reserve;
        let takes_lane: Vec<bool> = network.links().iter().map(takes_lane).collect();
        let usable = routers.iter().flat_map(Router::usable_links).copied();
        Ok(Self {
            network,
            tasks,
            candidates: usable.filter(|&link| takes_lane[link]).collect(),
            routers,
            takes_lane,
            times: truck_times(network, mixed_times),
        })
    }

    pub(crate) fn lanes(&self, design: &Design) -> LinkSet {
        design.reserved_links(self.network)
    }

    /// What the objective adds to general traffic's total: trucks' time as planned, and lane costs.
    pub(crate) fn direct_cost(&self, _design: &Design) -> f64 {
        0.0
    }

    pub(crate) fn quickest(&self) -> Design {
        Design::new(self.routers.iter().map(Router::quickest).collect())
    }

    /// The lanes that every design has.
    pub(crate) fn required_lanes(&self) -> LinkSet {
        let required = self.routers.iter().flat_map(Router::required_links);
        required.filter(|&link| self.takes_lane[link]).collect()
    }

    /// Whether there is only one design.
    pub(crate) fn has_no_choice(&self) -> bool {
        self.routers
            .iter()
            .all(|router| router.routes().nth(1).is_none())
    }

    /// A task's quickest routes, `cap` at most.
    pub(crate) fn list(
        &self,
        task: usize,
        cap: usize,
        monitor: &Monitor<'_>,
    ) -> Step<(Vec<Route>, RouteCount)> {
        let (mut listed, mut truncated) = (Vec::new(), false);
        for route in self.routers[task].routes() {
            if listed.len() == cap {
                truncated = true;
                break;
            }
            if listed.len() % 64 == 63 {
                monitor.poll()?;
            }
            listed.push(route);
        }
        let routes = listed.len();
        Ok((listed, RouteCount { routes, truncated }))
    }

    /// Every route, unless a task has more than `cap` or all have more than `max_combinations`.
    pub(crate) fn list_all(
        &self,
        cap: usize,
        max_combinations: f64,
        monitor: &Monitor<'_>,
    ) -> Step<Option<Vec<Vec<Route>>>> {
        let mut lists = vec![Vec::new(); self.routers.len()];
        let mut open: Vec<_> = self
            .routers
            .iter()
            .map(Router::routes)
            .enumerate()
            .collect();
        let mut combinations = 1.0;
        // Lists grow side by side, since their product then passes its limit soonest.
        while !open.is_empty() {
            monitor.poll()?;
            open.retain_mut(|(task, routes)| {
                let Some(route) = routes.next() else {
                    return false;
                };
                let list: &mut Vec<Route> = &mut lists[*task];
                combinations *= (list.len() + 1) as f64 / list.len().max(1) as f64;
                list.push(route);
                true
            });
            if combinations > max_combinations || lists.iter().any(|list| list.len() > cap) {
                return Ok(None);
            }
        }
        Ok(Some(lists))
    }

    pub(crate) fn route_over(&self, task: usize, links: &[LinkId]) -> Option<Route> {
        route_over(self.network, &self.times, &self.tasks[task], links)
    }

    /// The same lanes, with each task on the quickest route that keeps them all in use.
    pub(crate) fn quicken(&self, mut design: Design) -> Design {
        let (lanes, mut scratch) = (self.lanes(&design), Scratch::default());
        let is_open = |link: LinkId| !self.takes_lane[link] || lanes.contains(link);
        for (task, router) in self.routers.iter().enumerate() {
            let price = |link| if is_open(link) { 0.0 } else { f64::INFINITY };
            let quicker = router.cheapest_by(price, &mut scratch);
            if let Some(route) = quicker.filter(|route| route.time < design.routes[task].time) {
                let slower = std::mem::replace(&mut design.routes[task], route);
                if self.lanes(&design) != lanes {
                    design.routes[task] = slower;
                }
            }
        }
        design
    }

    /// The names of the tasks at some positions.
    pub(crate) fn names(&self, tasks: impl IntoIterator<Item = usize>) -> Vec<String> {
        let name = |task: usize| self.tasks[task].name.clone();
        tasks.into_iter().map(name).collect()
    }
}
