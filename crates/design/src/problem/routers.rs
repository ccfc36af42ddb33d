//! One task's router, held to its deadline and its limit on mixed traffic, or why it has none.

use truckway_core::{LinkId, Network, Route, Task};
use truckway_kpaths::{self as kpaths, Router, Scratch};

use crate::error::{Cause, InfeasibleTask};
use crate::problem::definition::Problem;
use crate::problem::times::{mixed_time, timed, truck_times};

/// The route of a router that spends least time in mixed traffic, at the router's own `times`.
pub(crate) fn least_mixed(network: &Network, times: &[f64], router: &Router) -> Route {
    let price = |link| mixed_time(network, times, link);
    let route = router.cheapest_by(price, &mut Scratch::default());
    timed(
        network,
        times,
        &route.unwrap_or_else(|| router.quickest()).links,
    )
}

/// A task's limit on mixed time, given the least that any route within its deadline has.
pub(crate) fn mixed_limit_above(
    problem: &Problem,
    task: &Task,
    least: impl FnOnce() -> f64,
) -> Option<f64> {
    let minimal = || Some(problem.rules.mixed_allowance? * task.deadline + least());
    task.max_mixed_time.or_else(minimal)
}

/// A task's limit on mixed time at a truck's `times`. It has no bound if every route is late.
pub(crate) fn mixed_limit(problem: &Problem, task: &Task, times: &[f64]) -> Option<f64> {
    let network = &problem.network;
    mixed_limit_above(problem, task, || match Router::new(network, times, task) {
        Ok(router) => least_mixed(network, times, &router).mixed_time,
        Err(_) => f64::INFINITY,
    })
}

/// The router over the links that are `open`, if they hold a route within both limits.
pub(crate) fn router_within(
    network: &Network,
    task: &Task,
    times: &[f64],
    mixed_limit: Option<f64>,
    open: impl Fn(LinkId) -> bool,
) -> Option<Router> {
    let time = |link| {
        if open(link) {
            times[link]
        } else {
            f64::INFINITY
        }
    };
    let open_times: Vec<f64> = network.link_ids().map(time).collect();
    let router = Router::new(network, &open_times, task).ok()?;
    match mixed_limit {
        Some(limit) => router.limited(|link| mixed_time(network, times, link), limit),
        None => Some(router),
    }
}

/// Link times at which to route: those of mixed traffic, and a truck's that follow from them.
pub(crate) struct Pace<'a> {
    problem: &'a Problem,
    mixed_times: Vec<f64>,
    pub(crate) times: Vec<f64>,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(problem: &'a Problem, mixed_times: Vec<f64>) -> Self {
        Self {
            problem,
            times: truck_times(&problem.network, &mixed_times),
            mixed_times,
        }
    }

    /// A task's router and its limit on mixed time.
    pub(crate) fn router(&self, position: usize) -> Result<(Router, Option<f64>), InfeasibleTask> {
        let (network, task) = (&self.problem.network, &self.problem.tasks[position]);
        let router = self.on_time(position)?;
        let limit = mixed_limit_above(self.problem, task, || {
            least_mixed(network, &self.times, &router).mixed_time
        });
        Ok((self.limit(position, router, limit)?, limit))
    }

    /// A task's router, whatever its routes spend in mixed traffic.
    pub(crate) fn on_time(&self, position: usize) -> Result<Router, InfeasibleTask> {
        let task = &self.problem.tasks[position];
        Router::new(&self.problem.network, &self.times, task).map_err(|error| InfeasibleTask {
            quickest_time: match error {
                kpaths::Error::DeadlineMissed { quickest, .. } => Some(quickest.time),
                _ => None,
            },
            ..InfeasibleTask::new(position, task, self.why_late(task))
        })
    }

    /// Holds a task's router to a limit on mixed time.
    pub(crate) fn limit(
        &self,
        position: usize,
        router: Router,
        limit: Option<f64>,
    ) -> Result<Router, InfeasibleTask> {
        let (network, task) = (&self.problem.network, &self.problem.tasks[position]);
        let Some(limit) = limit else {
            return Ok(router);
        };
        let limited = router.limited(|link| mixed_time(network, &self.times, link), limit);
        limited.ok_or_else(|| InfeasibleTask {
            quickest_time: Some(router.quickest().time),
            ..InfeasibleTask::new(position, task, Cause::MixedTime)
                .always_over(least_mixed(network, &self.times, &router).mixed_time, limit)
        })
    }

    /// Opens the closed links with one lane, and then the others, to see which are in the way.
    fn why_late(&self, task: &Task) -> Cause {
        let (network, mut times) = (&self.problem.network, self.times.clone());
        let mut open = |one_lane: bool| {
            for (id, link) in network.link_ids().zip(network.links()) {
                if times[id].is_infinite() && (link.lanes < 2) == one_lane {
                    times[id] = if one_lane {
                        self.mixed_times[id]
                    } else {
                        link.truck_time
                    };
                }
            }
            Router::new(network, &times, task)
        };
        if open(true).is_ok() {
            return Cause::OneLaneLinks;
        }
        match open(false) {
            Ok(_) => Cause::ClosedLinks,
            Err(kpaths::Error::DeadlineMissed { .. }) => Cause::Deadline,
            Err(_) => Cause::Disconnected,
        }
    }
}
