//! What is to be designed: a network, its demand in one or more periods, and the truck tasks.

use std::fmt::Arguments;

use truckway_core::{Demand, Network, Task, VehicleClass};
use truckway_ue as ue;

use crate::error::Error;

/// General traffic's demand at one time of day, and how much that time counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// The trips. With [`classes`](Self::classes) it is their sum, and is not itself assigned.
    pub demand: Demand,
    /// What the period's total travel time is multiplied by, such as its hours. Above 0.
    pub weight: f64,
    /// The classes of vehicle. Default none, which is one class of cars.
    pub classes: Vec<VehicleClass>,
    /// Multiplies every capacity, for a demand that covers more than an hour. Default 1.
    pub capacity_factor: f64,
    /// The hours of truck traffic that go with the demand. Default 1.
    pub hours: f64,
}

impl Period {
    /// A period of `demand` that counts `weight` times.
    pub fn new(demand: Demand, weight: f64) -> Self {
        Self {
            demand,
            weight,
            classes: Vec::new(),
            capacity_factor: 1.0,
            hours: 1.0,
        }
    }

    /// A period with several classes of vehicle.
    pub fn with_classes(classes: Vec<VehicleClass>, weight: f64) -> Self {
        let demand = match &classes[..] {
            [only] => only.demand.clone(),
            // Only a sum that overflows is refused, and a solver refuses such classes too.
            _ => Demand::new(
                classes
                    .iter()
                    .flat_map(|class| class.demand.pairs())
                    .copied(),
            )
            .unwrap_or_default(),
        };
        Self {
            classes,
            ..Self::new(demand, weight)
        }
    }

    /// A solver for the period's traffic, with no flows yet.
    pub(crate) fn solver(
        &self,
        network: &Network,
        mut settings: ue::Settings,
    ) -> Result<ue::Solver, ue::Error> {
        settings.capacity_factor = self.capacity_factor;
        match &self.classes[..] {
            [] => ue::Solver::new(network, &self.demand, settings),
            classes => ue::Solver::with_classes(network, classes, settings),
        }
    }

    /// The shortest-path trees that one iteration grows, at most.
    pub(crate) fn origin_count(&self) -> usize {
        self.demand.by_origin().count()
    }
}

/// What makes a design one that could be built. The defaults give the paper's problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// Keeps trucks out of mixed traffic: a route may spend there the least that any route within
    /// the deadline does, plus this share of the deadline. A task's own `max_mixed_time` replaces
    /// that limit. Default none.
    pub mixed_allowance: Option<f64>,
    /// The most trucks an hour on one reserved lane, new or existing. Default none.
    pub truck_lane_capacity: Option<f64>,
    /// The most length of new lanes. Default none.
    pub max_lane_length: Option<f64>,
    /// What a truck's time counts, against that of general traffic. Default 0.
    pub truck_weight: f64,
    /// What a unit of length of new lane costs, in the unit of the total travel time, on links
    /// with no [cost of their own](Network::lane_cost). Default 0.
    pub lane_cost: f64,
    /// The cars' worth of road that a truck takes if nothing is built. Default 2.
    pub truck_pce: f64,
}

impl Rules {
    /// The usual [`mixed_allowance`](Self::mixed_allowance).
    pub const DEFAULT_MIXED_ALLOWANCE: f64 = 0.05;
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            mixed_allowance: None,
            truck_lane_capacity: None,
            max_lane_length: None,
            truck_weight: 0.0,
            lane_cost: 0.0,
            truck_pce: 2.0,
        }
    }
}

/// A lane design problem. One design serves every period, and is judged by the weighted total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The roads, with each link's lanes, truck time and truck access.
    pub network: Network,
    /// General traffic. There must be at least one period.
    pub periods: Vec<Period>,
    /// The truck trips.
    pub tasks: Vec<Task>,
    /// What a design must meet and pay for, beyond the deadlines.
    pub rules: Rules,
}

impl Problem {
    /// A problem with one period of weight 1.
    pub fn new(network: Network, demand: Demand, tasks: Vec<Task>) -> Self {
        Self::with_periods(network, vec![Period::new(demand, 1.0)], tasks)
    }

    /// A problem with several periods.
    pub fn with_periods(network: Network, periods: Vec<Period>, tasks: Vec<Task>) -> Self {
        Self {
            network,
            periods,
            tasks,
            rules: Rules::default(),
        }
    }

    /// The links that one iteration of every period's solve scans: a measure of size.
    pub(crate) fn scans(&self) -> usize {
        let origins: usize = self.periods.iter().map(Period::origin_count).sum();
        origins.saturating_mul(self.network.link_count())
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.periods.is_empty() {
            return Err(Error::invalid("the number of periods", 0, "at least 1"));
        }
        for (number, period) in (1..).zip(&self.periods) {
            let factors = [
                ("weight", period.weight),
                ("capacity_factor", period.capacity_factor),
                ("hours", period.hours),
            ];
            for (name, value) in factors {
                check_factor(format_args!("the {name} of period {number}"), value)?;
            }
        }
        let rules = &self.rules;
        check_factor(format_args!("truck_pce"), rules.truck_pce)?;
        for (name, value) in [
            ("mixed_allowance", rules.mixed_allowance),
            ("truck_lane_capacity", rules.truck_lane_capacity),
            ("max_lane_length", rules.max_lane_length),
            ("truck_weight", Some(rules.truck_weight)),
            ("lane_cost", Some(rules.lane_cost)),
        ] {
            check_amount(format_args!("{name}"), value)?;
        }
        for task in &self.tasks {
            self.network.check_node(task.origin)?;
            self.network.check_node(task.destination)?;
            if !(task.deadline.is_finite() && task.deadline >= 0.0) {
                let what = format!("the deadline of task {}", task.name);
                return Err(Error::invalid(what, task.deadline, "finite and at least 0"));
            }
            for (name, value) in [
                ("trucks_per_hour", task.trucks_per_hour),
                ("max_mixed_time", task.max_mixed_time),
            ] {
                check_amount(format_args!("the {name} of task {}", task.name), value)?;
            }
        }
        Ok(())
    }

    /// Whether any task's volume is known.
    pub(crate) fn has_volumes(&self) -> bool {
        self.tasks.iter().any(|task| task.trucks_per_hour.is_some())
    }
}

/// Products of a few values up to this stay finite.
const LARGEST: f64 = 1e30;

fn check_factor(what: Arguments<'_>, value: f64) -> Result<(), Error> {
    match value > 0.0 && value <= LARGEST {
        true => Ok(()),
        false => Err(Error::invalid(
            what.to_string(),
            value,
            "above 0 and at most 1e30",
        )),
    }
}

pub(crate) fn check_amount(what: Arguments<'_>, value: Option<f64>) -> Result<(), Error> {
    match value.filter(|value| !(0.0..=LARGEST).contains(value)) {
        None => Ok(()),
        Some(value) => Err(Error::invalid(what.to_string(), value, "from 0 to 1e30")),
    }
}
