//! The costs and constraints that follow from routes alone, with no equilibrium.

use std::collections::BTreeMap;

use truckway_core::{Link, LinkId, LinkSet, Route, TruckAccess};

use crate::error::{Cause, InfeasibleTask};
use crate::outcome::Costs;
use crate::problem::definition::Problem;

/// Keeps a sum that lies exactly on its limit from being lost to rounding, as for deadlines.
const TOLERANCE: f64 = 1e-9;

/// More overloaded lanes than this make a message that nobody reads.
const MOST_LANES_NAMED: usize = 10;

/// How far an amount is over a limit, as a share of the amount; 0 if it is within it.
pub(crate) fn excess(amount: f64, limit: Option<f64>) -> f64 {
    match limit {
        Some(limit) if amount > limit * (1.0 + TOLERANCE) => 1.0 - limit / amount,
        _ => 0.0,
    }
}

/// A problem's rules, by link and by task.
#[derive(Clone)]
pub(crate) struct Terms {
    /// By link; 0 where no new lane can be.
    pub(crate) lane_costs: Vec<f64>,
    pub(crate) lane_lengths: Vec<f64>,
    pub(crate) max_lane_length: Option<f64>,
    /// Each task's trucks an hour.
    pub(crate) volumes: Vec<f64>,
    /// What a unit of each task's route time adds to the objective.
    pub(crate) time_prices: Vec<f64>,
    /// The capacity of a lane, unless all tasks together are within it.
    pub(crate) lane_capacity: Option<f64>,
    /// By link: whether trucks there are on a lane, new or existing.
    pub(crate) has_capacity: Vec<bool>,
    /// The hours of all periods, weighted as their totals are.
    hours: f64,
    truck_weight: f64,
}

impl Terms {
    pub(crate) fn new(problem: &Problem) -> Self {
        let Problem {
            network,
            periods,
            tasks,
            rules,
        } = problem;
        let by_new_lane = |value: &dyn Fn(LinkId, &Link) -> f64| {
            let value = |(id, link): (LinkId, &Link)| match link.truck_access {
                TruckAccess::Reserve => value(id, link),
                _ => 0.0,
            };
            network.link_ids().zip(network.links()).map(value).collect()
        };
        let volumes: Vec<f64> = tasks
            .iter()
            .map(|task| task.trucks_per_hour.unwrap_or(0.0))
            .collect();
        let hours: f64 = periods
            .iter()
            .map(|period| period.weight * period.hours)
            .sum();
        let has_lane = |link: &Link| {
            matches!(
                link.truck_access,
                TruckAccess::Reserve | TruckAccess::Existing
            )
        };
        Self {
            lane_costs: by_new_lane(&|id, link| {
                network
                    .lane_cost(id)
                    .unwrap_or(rules.lane_cost * link.length)
            }),
            lane_lengths: by_new_lane(&|_, link| link.length),
            max_lane_length: rules.max_lane_length,
            time_prices: volumes
                .iter()
                .map(|volume| rules.truck_weight * hours * volume)
                .collect(),
            lane_capacity: rules
                .truck_lane_capacity
                .filter(|&capacity| capacity < volumes.iter().sum()),
            has_capacity: network.links().iter().map(has_lane).collect(),
            volumes,
            hours,
            truck_weight: rules.truck_weight,
        }
    }

    /// The same constraints, with nothing to pay for lanes or for trucks' time.
    pub(crate) fn without_costs(&self) -> Self {
        Self {
            lane_costs: vec![0.0; self.lane_costs.len()],
            time_prices: vec![0.0; self.time_prices.len()],
            truck_weight: 0.0,
            ..self.clone()
        }
    }

    /// The objective and its parts, given general traffic's total and each task's time.
    pub(crate) fn costs(
        &self,
        total: f64,
        lanes: &LinkSet,
        times: impl Iterator<Item = f64>,
    ) -> Costs {
        let moving = self
            .volumes
            .iter()
            .zip(times)
            .filter(|(volume, _)| **volume > 0.0);
        let truck_time = self.hours * moving.fold(0.0, |sum, (volume, time)| sum + volume * time);
        let lane_cost = lanes
            .iter()
            .fold(0.0, |sum, link| sum + self.lane_costs[link]);
        Costs {
            objective: total + self.truck_weight * truck_time + lane_cost,
            truck_time,
            lane_cost,
            lane_length: self.length(lanes),
        }
    }

    pub(crate) fn length(&self, lanes: &LinkSet) -> f64 {
        lanes
            .iter()
            .fold(0.0, |sum, link| sum + self.lane_lengths[link])
    }

    /// How far new lanes of a length are over the budget.
    pub(crate) fn length_excess(&self, length: f64) -> f64 {
        excess(length, self.max_lane_length)
    }

    /// How far a lane with so many trucks an hour is over its capacity.
    pub(crate) fn load_excess(&self, load: f64) -> f64 {
        excess(load, self.lane_capacity)
    }

    /// The trucks an hour on each lane in use. Empty if capacity cannot bind.
    pub(crate) fn loads<'r>(
        &self,
        routes: impl IntoIterator<Item = (usize, &'r Route)>,
    ) -> Loads<'_> {
        let mut loads = Loads {
            terms: self,
            by_lane: BTreeMap::new(),
        };
        if self.lane_capacity.is_some() {
            routes
                .into_iter()
                .for_each(|(task, route)| loads.add(task, route));
        }
        loads
    }

    /// How far routes and their lanes are over the budget and the lanes' capacity, in all.
    pub(crate) fn excess(&self, routes: &[Route], lanes: &LinkSet) -> f64 {
        let loads = self.loads(routes.iter().enumerate()).by_lane.into_values();
        loads.fold(self.length_excess(self.length(lanes)), |sum, load| {
            sum + self.load_excess(load)
        })
    }

    /// The budget if it is exceeded, and one lane for each group of tasks that overloads one.
    pub(crate) fn breaches(
        &self,
        problem: &Problem,
        routes: &[Route],
        lanes: &LinkSet,
    ) -> Vec<InfeasibleTask> {
        let users = |uses: &dyn Fn(usize, LinkId) -> bool| -> Vec<usize> {
            let tasks = 0..routes.len();
            tasks
                .filter(|&task| routes[task].links.iter().any(|&link| uses(task, link)))
                .collect()
        };
        let mut breaches = Vec::new();
        let length = self.length(lanes);
        if let Some(limit) = self
            .max_lane_length
            .filter(|_| self.length_excess(length) > 0.0)
        {
            let tasks = users(&|_, link| self.lane_lengths[link] > 0.0);
            breaches.extend(
                InfeasibleTask::of_all(&problem.tasks, &tasks, Cause::LaneLength)
                    .map(|breach| breach.over(length, limit)),
            );
        }
        let mut groups = Vec::new();
        for (lane, load) in self.loads(routes.iter().enumerate()).by_lane {
            let Some(limit) = self.lane_capacity.filter(|_| self.load_excess(load) > 0.0) else {
                continue;
            };
            let tasks = users(&|task, link| link == lane && self.volumes[task] > 0.0);
            if groups.len() == MOST_LANES_NAMED {
                break;
            } else if !groups.contains(&tasks) {
                let breach = InfeasibleTask::of_all(&problem.tasks, &tasks, Cause::LaneCapacity);
                let link = problem.network.link_name(lane);
                breaches.extend(breach.map(|breach| breach.over_on(link, load, limit)));
                groups.push(tasks);
            }
        }
        breaches
    }
}

/// The trucks an hour on each lane.
pub(crate) struct Loads<'a> {
    terms: &'a Terms,
    by_lane: BTreeMap<LinkId, f64>,
}

impl Loads<'_> {
    pub(crate) fn add(&mut self, task: usize, route: &Route) {
        self.change(route, self.terms.volumes[task]);
    }

    pub(crate) fn remove(&mut self, task: usize, route: &Route) {
        self.change(route, -self.terms.volumes[task]);
    }

    /// Whether a link can take a task's trucks as well.
    pub(crate) fn has_room(&self, task: usize, link: LinkId) -> bool {
        let terms = self.terms;
        let load = self.by_lane.get(&link).unwrap_or(&0.0) + terms.volumes[task];
        !terms.has_capacity[link] || terms.load_excess(load) == 0.0
    }

    fn change(&mut self, route: &Route, volume: f64) {
        let terms = self.terms;
        for &link in route
            .links
            .iter()
            .filter(|&&link| terms.lane_capacity.is_some() && terms.has_capacity[link])
        {
            *self.by_lane.entry(link).or_default() += volume;
        }
    }
}
