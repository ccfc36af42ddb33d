//! What is to be designed: a network, its demand in one or more periods, and the truck tasks.

use truckway_core::{Demand, Network, Task};
use truckway_ue as ue;

use crate::error::Error;

/// General traffic's demand at one time of day, and how much that time counts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// The trips.
    pub demand: Demand,
    /// What the period's total travel time is multiplied by, such as its hours. Above 0.
    pub weight: f64,
}

impl Period {
    /// A period of `demand` that counts `weight` times.
    pub fn new(demand: Demand, weight: f64) -> Self {
        Self { demand, weight }
    }

    /// A solver for the period's traffic, with no flows yet.
    pub(crate) fn solver(
        &self,
        network: &Network,
        settings: ue::Settings,
    ) -> Result<ue::Solver, ue::Error> {
        ue::Solver::new(network, &self.demand, settings)
    }

    /// The shortest-path trees that one iteration grows, at most.
    pub(crate) fn origin_count(&self) -> usize {
        self.demand.by_origin().count()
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
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.periods.is_empty() {
            return Err(Error::invalid("the number of periods", 0, "at least 1"));
        }
        for (position, period) in self.periods.iter().enumerate() {
            if !(period.weight > 0.0 && period.weight <= 1e30) {
                let what = format!("the weight of period {}", position + 1);
                return Err(Error::invalid(
                    what,
                    period.weight,
                    "above 0 and at most 1e30",
                ));
            }
        }
        for task in &self.tasks {
            self.network.check_node(task.origin)?;
            self.network.check_node(task.destination)?;
            if !(task.deadline.is_finite() && task.deadline >= 0.0) {
                let what = format!("the deadline of task {}", task.name);
                return Err(Error::invalid(what, task.deadline, "finite and at least 0"));
            }
        }
        Ok(())
    }
}
