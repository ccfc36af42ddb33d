//! The trucks' side of a problem: a router for each task, and what their routes cost.
//!
//! A shared link's time depends on the design. So methods plan at the baseline's times, bounds and
//! proofs cover every route that is feasible at free flow, and [`assess`](super::assess) decides.

use std::sync::Arc;

use rayon::prelude::*;
use truckway_core::{Design, Link, LinkId, LinkSet, Network, Route, Task, TruckAccess};
use truckway_kpaths::Router;

use crate::error::{Error, InfeasibleTask};
use crate::problem::assignment::Solved;
use crate::problem::definition::Problem;
use crate::problem::lists::list_all;
use crate::problem::routers::{Pace, least_mixed, mixed_limit, mixed_limit_above, router_within};
use crate::problem::terms::{Terms, excess};
use crate::problem::times::{free_flow_times, is_route, slowest_times, timed, truck_times, varies};
use crate::run::monitor::{Monitor, Step};

/// Refuses the tasks that have no route even at free flow. It solves no equilibrium.
pub(crate) fn check_free_flow(problem: &Problem) -> Result<(), Error> {
    let pace = Pace::new(problem, free_flow_times(problem));
    for_each_task(problem, |task| {
        let router = pace.on_time(task)?;
        pace.limit(task, router, problem.tasks[task].max_mixed_time)
            .map(drop)
    })
    .map(drop)
}

fn for_each_task<T: Send>(
    problem: &Problem,
    make: impl Fn(usize) -> Result<T, InfeasibleTask> + Sync + Send,
) -> Result<Vec<T>, Error> {
    let results: Vec<_> = (0..problem.tasks.len()).into_par_iter().map(make).collect();
    let infeasible: Vec<_> = results
        .iter()
        .filter_map(|result| result.as_ref().err().cloned())
        .collect();
    match infeasible.is_empty() {
        true => Ok(results.into_iter().flatten().collect()),
        false => Err(Error::Infeasible(infeasible)),
    }
}

/// Tasks that may all be able to meet their deadlines.
#[derive(Clone)]
pub(crate) struct Fleet<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) network: &'a Network,
    pub(crate) tasks: &'a [Task],
    pub(crate) terms: Terms,
    /// The routes to plan with, at [`times`](Self::times). A task with none there has free flow's.
    pub(crate) routers: Vec<Router>,
    /// Whether a truck on each link takes a new lane.
    pub(crate) takes_lane: Vec<bool>,
    /// The links on which some design may reserve a lane.
    pub(crate) candidates: LinkSet,
    /// Each link's time for a truck, as planned.
    pub(crate) times: Vec<f64>,
    /// Each task's limit on mixed time at those times.
    mixed_limits: Vec<Option<f64>>,
    /// `None` if no truck's time depends on the design.
    free_flow: Option<Arc<FreeFlow>>,
}

/// What holds whatever the design.
struct FreeFlow {
    times: Vec<f64>,
    /// Every route that is feasible in some design is among these routers'.
    routers: Vec<Router>,
    /// No design gives a task a lower limit on mixed time.
    mixed_limits: Vec<Option<f64>>,
}

impl FreeFlow {
    fn new(problem: &Problem, pace: &Pace<'_>) -> Result<Self, Error> {
        let network = &problem.network;
        let relax = |task: usize| {
            let (router, mut is_fixed) = (pace.on_time(task)?, true);
            let limit = mixed_limit_above(problem, &problem.tasks[task], || {
                // Congestion can raise the least mixed time, and the limit with it, without bound.
                let route = least_mixed(network, &pace.times, &router);
                is_fixed = !route.links.iter().any(|&link| varies(network, link));
                route.mixed_time
            });
            Ok((pace.limit(task, router, limit.filter(|_| is_fixed))?, limit))
        };
        let (routers, mixed_limits) = for_each_task(problem, relax)?.into_iter().unzip();
        Ok(Self {
            times: pace.times.clone(),
            routers,
            mixed_limits,
        })
    }
}

impl<'a> Fleet<'a> {
    pub(crate) fn new(problem: &'a Problem, baseline: &Solved) -> Result<Self, Error> {
        let network = &problem.network;
        let planned = Pace::new(problem, slowest_times(network, baseline));
        let empty = Pace::new(problem, free_flow_times(problem));
        let has_varying_times = network.link_ids().any(|link| varies(network, link));
        let plan = |task| {
            planned
                .router(task)
                .or_else(|late| empty.router(task).map_err(|_| late))
        };
        let (routers, mixed_limits) = for_each_task(problem, plan)?.into_iter().unzip();
        let takes_lane = |link: &Link| link.truck_access == TruckAccess::Reserve;
        let mut fleet = Self {
            problem,
            network,
            tasks: &problem.tasks,
            terms: Terms::new(problem),
            routers,
            takes_lane: network.links().iter().map(takes_lane).collect(),
            candidates: LinkSet::default(),
            times: planned.times,
            mixed_limits,
            free_flow: has_varying_times
                .then(|| FreeFlow::new(problem, &empty).map(Arc::new))
                .transpose()?,
        };
        let mut is_usable = vec![false; network.link_count()];
        for &link in fleet
            .possible_routers()
            .iter()
            .flat_map(Router::usable_links)
        {
            is_usable[link] = fleet.takes_lane[link];
        }
        fleet.candidates = network.link_ids().filter(|&link| is_usable[link]).collect();
        Ok(fleet)
    }

    /// Whether a truck's time on some link depends on the design.
    pub(crate) fn has_varying_times(&self) -> bool {
        self.free_flow.is_some()
    }

    /// Routers that hold every route which is feasible in any design, at [`Self::least_times`].
    pub(crate) fn possible_routers(&self) -> &[Router] {
        self.free_flow
            .as_ref()
            .map_or(&self.routers, |free| &free.routers)
    }

    /// Link times for a truck that no design improves on.
    pub(crate) fn least_times(&self) -> &[f64] {
        self.free_flow
            .as_ref()
            .map_or(&self.times, |free| &free.times)
    }

    /// A limit on a task's mixed time that no design lowers.
    pub(crate) fn least_mixed_limit(&self, task: usize) -> Option<f64> {
        self.free_flow
            .as_ref()
            .map_or(&self.mixed_limits, |free| &free.mixed_limits)[task]
    }

    /// Each link's time for a truck in an equilibrium.
    pub(crate) fn times_in(&self, solved: &Solved) -> Vec<f64> {
        truck_times(self.network, &slowest_times(self.network, solved))
    }

    /// A task's limit on mixed time at a truck's `times`.
    pub(crate) fn mixed_limit(&self, task: usize, times: &[f64]) -> Option<f64> {
        match times == self.times {
            true => self.mixed_limits[task],
            false => mixed_limit(self.problem, &self.tasks[task], times),
        }
    }

    /// A task's router at a truck's `times`, over the links that are `open`.
    pub(crate) fn router_at(
        &self,
        task: usize,
        times: &[f64],
        open: impl Fn(LinkId) -> bool,
    ) -> Option<Router> {
        router_within(
            self.network,
            &self.tasks[task],
            times,
            self.mixed_limit(task, times),
            open,
        )
    }

    /// The fleet that plans at an equilibrium's times. A task with no route there keeps its own.
    pub(crate) fn replanned(&self, solved: &Solved) -> Self {
        let pace = Pace::new(self.problem, slowest_times(self.network, solved));
        let kept = |task: usize| (self.routers[task].clone(), self.mixed_limits[task]);
        let plan = |task| pace.router(task).unwrap_or_else(|_| kept(task));
        let (routers, mixed_limits) = (0..self.tasks.len()).into_par_iter().map(plan).unzip();
        Self {
            routers,
            mixed_limits,
            times: pace.times,
            ..self.clone()
        }
    }

    pub(crate) fn lanes(&self, design: &Design) -> LinkSet {
        design.reserved_links(self.network)
    }

    /// What the objective adds to general traffic's total: lane costs, and the routes' times.
    pub(crate) fn direct_cost(&self, design: &Design) -> f64 {
        let times = design.routes.iter().map(|route| route.time);
        self.terms.costs(0.0, &self.lanes(design), times).objective
    }

    /// How far a design is over the length budget and the lanes' capacity; 0 if within them.
    pub(crate) fn excess(&self, design: &Design) -> f64 {
        self.terms.excess(&design.routes, &self.lanes(design))
    }

    pub(crate) fn quickest(&self) -> Design {
        Design::new(self.routers.iter().map(Router::quickest).collect())
    }

    /// For each task, the links that it uses in every design.
    pub(crate) fn required_links(&self) -> Vec<Route> {
        let required = |router: &Router| Route::new(router.required_links(), 0.0);
        self.possible_routers().par_iter().map(required).collect()
    }

    /// The lanes that every design has.
    pub(crate) fn required_lanes(&self) -> LinkSet {
        LinkSet::reserved_by(self.network, &self.required_links())
    }

    /// Whether there is only one design.
    pub(crate) fn has_no_choice(&self) -> bool {
        self.possible_routers()
            .iter()
            .all(|router| router.routes().nth(1).is_none())
    }

    /// Every route to plan with, unless there are too many; see [`list_all`].
    pub(crate) fn list_all(
        &self,
        cap: usize,
        max_combinations: f64,
        monitor: &Monitor<'_>,
    ) -> Step<Option<Vec<Vec<Route>>>> {
        list_all(&self.routers, cap, max_combinations, monitor)
    }

    /// A task's route over `links`, if they form one that is feasible as planned.
    pub(crate) fn route_over(&self, task: usize, links: &[LinkId]) -> Option<Route> {
        let route = is_route(self.network, &self.tasks[task], links)
            .then(|| timed(self.network, &self.times, links))?;
        let over = excess(route.time, Some(self.tasks[task].deadline))
            + excess(route.mixed_time, self.mixed_limits[task]);
        (over == 0.0).then_some(route)
    }

    /// The names of the tasks at some positions.
    pub(crate) fn names(&self, tasks: impl IntoIterator<Item = usize>) -> Vec<String> {
        let name = |task: usize| self.tasks[task].name.clone();
        tasks.into_iter().map(name).collect()
    }
}
