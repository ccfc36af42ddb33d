//! What happens if nothing is built: the same trucks join general traffic.

use truckway_core::{
    Demand, LinkId, LinkSet, OdPair, Task, TruckAccess, VehicleClass, meets_deadline,
};
use truckway_kpaths::{self as kpaths, Router};

use crate::outcome::DoNothing;
use crate::problem::assignment::Assignment;
use crate::problem::definition::{Period, Problem};
use crate::problem::terms::Terms;
use crate::problem::times::slowest_times;
use crate::run::monitor::{Monitor, Step};
use crate::settings::Settings;

/// Solves it, if it is asked for and some task has a volume.
pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    terms: &Terms,
    monitor: &Monitor<'_>,
) -> Step<Option<DoNothing>> {
    if !(settings.compare && problem.has_volumes()) {
        return Ok(None);
    }
    monitor.poll()?;
    let network = &problem.network;
    // A link with one lane is closed only for want of a lane to reserve.
    let is_banned = |&id: &LinkId| {
        network.link(id).truck_access == TruckAccess::Closed && network.link(id).lanes >= 2
    };
    let closed: LinkSet = network.link_ids().filter(is_banned).collect();
    let mut mixed = problem.clone();
    mixed
        .periods
        .iter_mut()
        .for_each(|period| add_trucks(problem, period, &closed));
    let mut equilibrium = settings.equilibrium.clone();
    // General traffic has passed this check already, and a truck with no route is reported as late.
    equilibrium.drop_unreachable = true;
    let Ok(assignment) = Assignment::new(&mixed, &equilibrium) else {
        return Ok(None);
    };
    let mut assignment = assignment.accurate();
    let solved = assignment.solve(monitor)?;

    let mut times = slowest_times(network, &solved);
    closed.iter().for_each(|link| times[link] = f64::INFINITY);
    let quickest = |task: &Task| match Router::new(network, &times, task) {
        Ok(router) => router.quickest().time,
        Err(kpaths::Error::DeadlineMissed { quickest, .. }) => quickest.time,
        Err(_) => f64::INFINITY,
    };
    let task_times: Vec<f64> = problem.tasks.iter().map(quickest).collect();
    let served = task_times
        .iter()
        .map(|&time| if time.is_finite() { time } else { 0.0 });
    let costs = terms.costs(solved.total(), &LinkSet::default(), served);
    let is_late = |&task: &usize| !meets_deadline(task_times[task], problem.tasks[task].deadline);
    Ok(Some(DoNothing {
        traffic: assignment.traffic(&solved),
        truck_time: costs.truck_time,
        objective: costs.objective,
        late_tasks: (0..task_times.len()).filter(is_late).collect(),
        task_times,
    }))
}

/// Adds a class that takes the quickest paths, and whose time is not in the total.
fn add_trucks(problem: &Problem, period: &mut Period, closed: &LinkSet) {
    if period.classes.is_empty() {
        period
            .classes
            .push(VehicleClass::new("all", period.demand.clone()));
    }
    let trips = |task: &Task| {
        Some(OdPair::new(
            task.origin,
            task.destination,
            task.trucks_per_hour? * period.hours,
        ))
    };
    let demand = Demand::new(problem.tasks.iter().filter_map(trips));
    let mut trucks = VehicleClass::new(
        "automated trucks",
        demand.expect("the volumes were checked"),
    );
    (trucks.pce, trucks.weight) = (problem.rules.truck_pce, 0.0);
    (trucks.toll_factor, trucks.distance_factor) = (Some(0.0), Some(0.0));
    trucks.closed_links = closed.clone();
    period.classes.push(trucks);
}
