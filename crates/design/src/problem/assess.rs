//! Times a design's routes in its own equilibrium, and so finds its objective and its faults.

use truckway_core::{Design, LinkId, LinkSet, Route};

use crate::error::{Cause, InfeasibleTask};
use crate::outcome::Costs;
use crate::problem::fleet::Fleet;
use crate::problem::routers::router_within;
use crate::problem::terms::excess;
use crate::problem::times::timed;

/// A design, at the truck times of its equilibrium.
pub(crate) struct Assessment<'a> {
    fleet: &'a Fleet<'a>,
    times: &'a [f64],
    lanes: LinkSet,
    pub(crate) design: Design,
    /// By task: its limit on mixed time, or a lower one that its route meets all the same.
    mixed_limits: Vec<Option<f64>>,
}

impl<'a> Assessment<'a> {
    pub(crate) fn new(fleet: &'a Fleet<'a>, design: &Design, times: &'a [f64]) -> Self {
        let routes = design
            .routes
            .iter()
            .map(|route| timed(fleet.network, times, &route.links));
        let design = Design::new(routes.collect());
        // The exact limit takes a search, which most routes are too far within it to need.
        let limit = |(task, route): (usize, &Route)| match fleet.least_mixed_limit(task) {
            limit if excess(route.mixed_time, limit) == 0.0 => limit,
            _ => fleet.mixed_limit(task, times),
        };
        Self {
            fleet,
            times,
            lanes: fleet.lanes(&design),
            mixed_limits: design.routes.iter().enumerate().map(limit).collect(),
            design,
        }
    }

    /// How far a task is over its deadline and its limit on mixed time.
    fn lateness(&self, task: usize) -> f64 {
        let route = &self.design.routes[task];
        excess(route.time, Some(self.fleet.tasks[task].deadline))
            + excess(route.mixed_time, self.mixed_limits[task])
    }

    /// The tasks that are over their deadline or their limit on mixed time.
    pub(crate) fn late_tasks(&self) -> Vec<usize> {
        (0..self.design.routes.len())
            .filter(|&task| self.lateness(task) > 0.0)
            .collect()
    }

    /// The sum of the shares by which constraints are exceeded; 0 for a feasible design.
    pub(crate) fn violation(&self) -> f64 {
        let lateness = (0..self.design.routes.len()).map(|task| self.lateness(task));
        self.fleet.terms.excess(&self.design.routes, &self.lanes) + lateness.sum::<f64>()
    }

    /// The objective and its parts, given general traffic's total.
    pub(crate) fn costs(&self, total: f64) -> Costs {
        let times = self.design.routes.iter().map(|route| route.time);
        self.fleet.terms.costs(total, &self.lanes, times)
    }

    /// What every method minimises. It is infinite if the design breaks a constraint.
    pub(crate) fn objective(&self, total: f64) -> f64 {
        match self.violation() {
            0.0 => self.costs(total).objective,
            _ => f64::INFINITY,
        }
    }

    /// Each constraint that the design breaks.
    pub(crate) fn breaches(&self) -> Vec<InfeasibleTask> {
        let Fleet { problem, terms, .. } = self.fleet;
        let breach = |position: usize| {
            let (task, route) = (&problem.tasks[position], &self.design.routes[position]);
            let (cause, amount, limit) = match self.mixed_limits[position] {
                Some(limit) if excess(route.time, Some(task.deadline)) == 0.0 => {
                    (Cause::MixedTime, route.mixed_time, limit)
                }
                _ => (Cause::Congestion, route.time, task.deadline),
            };
            InfeasibleTask::new(position, task, cause).over(amount, limit)
        };
        let late = self.late_tasks().into_iter().map(breach);
        late.chain(terms.breaches(problem, &self.design.routes, &self.lanes))
            .collect()
    }

    /// Gives each task that is late, or whose time `matters`, the quickest feasible route that
    /// leaves the lanes as they are.
    pub(crate) fn quicken(&mut self, matters: impl Fn(usize) -> bool) {
        let (fleet, times) = (self.fleet, self.times);
        let tasks = 0..self.design.routes.len();
        let tasks: Vec<usize> = tasks
            .filter(|&task| matters(task) || self.lateness(task) > 0.0)
            .collect();
        if tasks.is_empty() {
            return;
        }
        let mut loads = fleet.terms.loads(self.design.routes.iter().enumerate());
        let mut users = vec![0_u32; times.len()];
        for &link in self.design.routes.iter().flat_map(|route| &route.links) {
            users[link] += 1;
        }
        for task in tasks {
            let is_late = self.lateness(task) > 0.0;
            let route = &mut self.design.routes[task];
            loads.remove(task, route);
            let is_open = |link: LinkId| {
                (!fleet.takes_lane[link] || users[link] > 0) && loads.has_room(task, link)
            };
            let router = router_within(
                fleet.network,
                &fleet.tasks[task],
                times,
                self.mixed_limits[task],
                is_open,
            );
            let quickest =
                router.map(|router| timed(fleet.network, times, &router.quickest().links));
            let is_better = |other: &Route| {
                let mut own_lanes = route
                    .links
                    .iter()
                    .filter(|&&link| fleet.takes_lane[link] && users[link] == 1);
                (is_late || other.time < route.time)
                    && own_lanes.all(|link| other.links.contains(link))
            };
            if let Some(quicker) = quickest.filter(is_better) {
                route.links.iter().for_each(|&link| users[link] -= 1);
                quicker.links.iter().for_each(|&link| users[link] += 1);
                *route = quicker;
            }
            loads.add(task, route);
        }
    }
}
