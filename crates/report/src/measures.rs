//! Figures that follow from a run's description, for its words, tables and map alike.

use truckway_core::{LinkId, Network, NodeId, meets_deadline};

use crate::lanes::Lanes;
use crate::period::{Class, Journeys, Period, Traffic};
use crate::run::Run;

/// Totals that differ by less than this fraction are the same within the solver's accuracy.
const SAME_TOTAL: f64 = 1e-8;
/// A change to one link or journey below this fraction is the solver's noise.
const NOISE: f64 = 1e-5;
/// The customary limit of a good match between a flow and its count.
pub(crate) const GOOD_GEH: f64 = 5.0;

/// A fraction that is 0, not undefined, when there is nothing to divide.
pub(crate) fn share(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { part / whole }
}

/// Zero where two totals are the same within the solver's accuracy.
pub(crate) fn difference(total: f64, other: f64) -> f64 {
    beyond(SAME_TOTAL, total, other)
}

/// The difference that a design makes to one link or journey, with noise taken for none.
pub(crate) fn change(after: f64, before: f64) -> f64 {
    beyond(NOISE, after, before)
}

fn beyond(noise: f64, after: f64, before: f64) -> f64 {
    match after - before {
        difference if difference.abs() <= noise * before.abs() => 0.0,
        difference => difference,
    }
}

pub(crate) fn length<'a>(network: &Network, links: impl IntoIterator<Item = &'a LinkId>) -> f64 {
    let lengths = links.into_iter().map(|&link| network.link(link).length);
    lengths.fold(0.0, |sum, length| sum + length)
}

/// Whether a link touches a node that nobody may pass through.
pub(crate) fn ends_at_zone(network: &Network, link: LinkId) -> bool {
    let link = network.link(link);
    !network.allows_through(link.from) || !network.allows_through(link.to)
}

/// Some files give every link a capacity of 1 and fold the real one into alpha. Flow over that
/// capacity says nothing of how full a road is.
pub(crate) fn has_real_capacities(network: &Network) -> bool {
    network.links().iter().any(|link| link.capacity != 1.0)
}

/// Whether a link's time depends on its flow.
pub(crate) fn can_congest(network: &Network, link: LinkId) -> bool {
    (network.delay_function(link)).needs_capacity(network.link(link).alpha)
}

impl Run<'_> {
    /// A sum over the periods, by their weights.
    pub(crate) fn weighted(&self, of: impl Fn(&Period<'_>) -> f64) -> f64 {
        self.periods.iter().map(|it| it.weight * of(it)).sum()
    }

    pub(crate) fn zone_name(&self, node: NodeId) -> &str {
        let name = self
            .zone_names
            .get(node.index())
            .filter(|it| !it.is_empty());
        name.map_or(self.network.node_name(node), String::as_str)
    }

    /// Whether the run was cut so short that its delay may be all error.
    pub(crate) fn is_delay_unknown(&self, lanes: &Lanes<'_>) -> bool {
        lanes
            .delay_error
            .is_some_and(|error| error > self.delay(lanes).abs())
    }

    pub(crate) fn delay(&self, lanes: &Lanes<'_>) -> f64 {
        difference(self.total_travel_time, lanes.baseline_total_travel_time)
    }
}

impl Traffic<'_> {
    pub(crate) fn vehicle_time(&self) -> f64 {
        let links = self.flows.iter().zip(self.times);
        links.map(|(flow, time)| flow * time).sum()
    }

    pub(crate) fn total(&self) -> f64 {
        self.total_travel_time
            .unwrap_or_else(|| self.vehicle_time())
    }
}

/// The trips from one zone, and the time that the lanes cost them together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ZoneChange {
    pub(crate) node: NodeId,
    pub(crate) trips: f64,
    pub(crate) time_lost: f64,
}

impl<'a> Period<'a> {
    /// The classes, or else all traffic as one.
    pub(crate) fn all_classes(&self) -> Vec<Class<'a>> {
        if !self.classes.is_empty() {
            return self.classes.clone();
        }
        let journeys = |traffic: Traffic<'a>| Journeys::new(traffic.total(), traffic.od_costs);
        let mut class = Class::new("", self.demand, journeys(self.traffic));
        class.before = self.baseline.map(journeys);
        vec![class]
    }

    pub(crate) fn trips(&self) -> f64 {
        self.all_classes().iter().map(Class::trips).sum()
    }

    /// The capacity of a link that has no new lane.
    pub(crate) fn capacity(&self, network: &Network, link: LinkId) -> f64 {
        self.capacity_factor * network.link(link).car_capacity(false)
    }

    /// Its volume over that capacity, the preload included.
    pub(crate) fn load(&self, network: &Network, link: LinkId) -> f64 {
        (self.traffic.flows[link] + network.preload(link)) / self.capacity(network, link)
    }

    /// Each zone in which trips start, where their costs are known with and without the lanes.
    pub(crate) fn zone_changes(&self, network: &Network) -> Vec<ZoneChange> {
        let mut sums = vec![[0.0; 2]; network.node_count()];
        for class in self.all_classes() {
            for (pair, slower) in class.demand.pairs().iter().zip(class.changes()) {
                if slower.is_finite() {
                    sums[pair.origin][0] += pair.trips;
                    sums[pair.origin][1] += pair.trips * slower;
                }
            }
        }
        let zones = network.node_ids().zip(sums).filter(|(_, sum)| sum[0] > 0.0);
        let zone = |(node, [trips, time_lost]): (NodeId, [f64; 2])| ZoneChange {
            node,
            trips,
            time_lost,
        };
        zones.map(zone).collect()
    }
}

impl Class<'_> {
    /// The trips that were loaded: those with no path were dropped.
    pub(crate) fn trips(&self) -> f64 {
        let costs = self.demand.pairs().iter().zip(self.journeys.od_costs);
        let dropped = costs.filter(|(_, cost)| !cost.is_finite());
        self.demand.total_trips() - dropped.map(|(pair, _)| pair.trips).sum::<f64>()
    }

    /// How much longer each OD pair's trip takes with the lanes, or nothing.
    pub(crate) fn changes(&self) -> impl Iterator<Item = f64> {
        let before = self.before.map_or(&[][..], |before| before.od_costs);
        let costs = self.journeys.od_costs.iter().zip(before);
        costs.map(|(&after, &before)| change(after, before))
    }
}

impl Lanes<'_> {
    pub(crate) fn is_on_time(&self, task: usize) -> bool {
        let route = self.routes[task].as_ref();
        route.is_some_and(|route| meets_deadline(route.time, self.tasks[task].deadline))
    }

    pub(crate) fn time_doing_nothing(&self, task: usize) -> Option<f64> {
        self.balance.as_ref()?.task_times.get(task).copied()
    }

    pub(crate) fn is_late_doing_nothing(&self, task: usize) -> Option<bool> {
        Some(!meets_deadline(
            self.time_doing_nothing(task)?,
            self.tasks[task].deadline,
        ))
    }

    /// The trucks an hour of some tasks; NaN if the study gives no volumes.
    pub(crate) fn trucks_of(&self, tasks: &[usize]) -> f64 {
        let volumes = tasks
            .iter()
            .filter_map(|&it| self.tasks[it].trucks_per_hour);
        let none = if self.balance.is_some() {
            0.0
        } else {
            f64::NAN
        };
        volumes.reduce(|sum, volume| sum + volume).unwrap_or(none)
    }

    /// The share of truck time in mixed traffic. Tasks count by their volumes, if all have one.
    pub(crate) fn mixed_share(&self) -> f64 {
        let has_volumes = self.tasks.iter().all(|it| it.trucks_per_hour > Some(0.0));
        let (mut mixed, mut all) = (0.0, 0.0);
        for (task, route) in self.tasks.iter().zip(self.routes) {
            let Some(route) = route else { continue };
            let weight = task.trucks_per_hour.filter(|_| has_volumes).unwrap_or(1.0);
            mixed += weight * route.mixed_time;
            all += weight * route.time;
        }
        share(mixed, all)
    }

    /// What gains and losses are measured against.
    pub(crate) fn alternative(&self) -> &'static str {
        match self.balance {
            Some(_) => "doing nothing",
            None => "no new lanes",
        }
    }
}
