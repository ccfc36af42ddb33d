//! What a solver can say of its present flows: skims, paths, classes, sensitivities and bounds.

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::sync::Arc;

use truckway_core::{LinkId, NodeId, OdPair};

use crate::bounds::{self, Cut};
use crate::bushes::{Bushes, Context, decompose};
use crate::cost::Costs;
use crate::error::Error;
use crate::model::Model;
use crate::settings::{Algorithm, Objective, Settings};
use crate::shortest::Metric;
use crate::skims::{self, ClassSkims, Skims};
use crate::solution::{ClassFlows, ClassTotals, Solution, UsedPath};
use crate::solver::Solver;
use crate::split::Split;
use crate::state::State;
use crate::traffic::Traffic;

impl Solver {
    /// The derivative of the total travel time by each link's capacity, with drivers re-routing,
    /// at the flows of the last solve. Indexed by [`LinkId`].
    ///
    /// It is positive where more capacity would do harm, as in Braess's paradox. It needs paths,
    /// so after a link-based solve, or none, it first solves a copy by the path-based method.
    /// Classes of different weights that share their paths are taken at each origin's mean weight.
    pub fn capacity_sensitivity(&self) -> Vec<f64> {
        let (bushes, context) = (self.bushes(&|| false), self.context());
        bushes.capacity_sensitivity(context, &bushes.traffic(context))
    }

    /// The first class's cheapest cost between every two zones at the present flows (none before
    /// a solve).
    pub fn skims(&self) -> Skims {
        skims::between_zones(&self.model, &self.driver_costs(0))
    }

    /// A class's cheapest paths between any nodes at the present flows.
    ///
    /// # Panics
    /// If there is no such class.
    pub fn class_skims(&self, class: usize, zones: &[NodeId]) -> Result<ClassSkims, Error> {
        // These zones may lie inside the solver's roads, so they get a graph of their own.
        let mut only = self.model.classes[class].clone();
        only.demand = Default::default();
        let model = Model::new(&self.model.network, &[only], zones)?;
        let costs = Costs::new(
            &model,
            &self.settings,
            self.costs.capacities().to_vec(),
            true,
        );
        let flows = self.model.graph().by_link(&self.traffic().flows);
        let time = |link: &LinkId| costs.link(&model, *link).time(flows[*link]);
        let roads = model.graph().roads.iter();
        let times: Vec<f64> = roads.map(|links| links.iter().map(time).sum()).collect();
        let metric = costs.metric(&model, 0, &times, zones.len());
        Ok(skims::of_class(
            &model,
            0,
            costs.tariff(&model, 0),
            &metric,
            &times,
            zones,
        ))
    }

    /// The cheapest cost of each of the first class's pairs, in its demand's order, at the present
    /// flows. It is infinite for a pair without a path.
    pub fn od_costs(&self) -> Vec<f64> {
        self.class_od_costs(0)
    }

    /// Like [`od_costs`](Self::od_costs), for any class.
    ///
    /// # Panics
    /// If there is no such class.
    pub fn class_od_costs(&self, class: usize) -> Vec<f64> {
        skims::of_demand(&self.model, class, &self.driver_costs(class))
    }

    /// The first class's OD pairs that were left out under [`Settings::drop_unreachable`].
    pub fn unreachable_pairs(&self) -> &[OdPair] {
        self.class_unreachable_pairs(0)
    }

    /// Like [`unreachable_pairs`](Self::unreachable_pairs), for any class.
    ///
    /// # Panics
    /// If there is no such class.
    pub fn class_unreachable_pairs(&self, class: usize) -> &[OdPair] {
        &self.model.unreachable[class]
    }

    /// The paths that carry flow. Those of one class are in order of origin and destination. Only
    /// [`Algorithm::Path`] keeps paths; after any other there are none.
    ///
    /// Many sets of path flows give the same equilibrium, and this is one with few paths.
    /// They add up to the link flows, except that before convergence a little flow may run in
    /// circles, which no path shows.
    pub fn used_paths(&self) -> impl Iterator<Item = UsedPath> + '_ {
        let model = &*self.model;
        let bushes = match &self.state {
            State::Bushes(bushes) => Some(bushes),
            _ => None,
        };
        let times = self.traffic().times;
        model
            .origins
            .iter()
            .enumerate()
            .flat_map(move |(index, origin)| {
                let tariff = self.costs.tariff(model, origin.group);
                let cost = |arc: u32| {
                    times[model.graph().road[arc as usize] as usize] + tariff.on(arc).total()
                };
                let flows = bushes.map(|bushes| Arc::unwrap_or_clone(bushes.flows(model, index)));
                flows.map_or(Vec::new(), |flows| decompose(model, origin, flows, cost))
            })
    }

    /// Each class's trips and travel time. This is cheap, unless classes pay the same toll or
    /// distance term somewhere, when it needs the [proportional](Self::proportional) split.
    pub fn class_totals(&self) -> Vec<ClassTotals> {
        let times = self.class_times(self.context(), &self.traffic());
        let totals = |(class, travel_time): (usize, f64)| ClassTotals {
            name: self.model.classes[class].name.clone(),
            trips: self.model.loaded_trips(class),
            travel_time,
        };
        times.into_iter().enumerate().map(totals).collect()
    }

    /// Each class's flows, which add up to those of the last solve. After [`Algorithm::Path`] they
    /// are those of the [proportional](Self::proportional) split. The link-based algorithms load
    /// all classes together, which comes close to that.
    pub fn class_flows(&self) -> Vec<ClassFlows> {
        self.class_flows_until(&|| false)
    }

    /// Like [`class_flows`](Self::class_flows), but settles for a less proportional split once
    /// `stop` holds.
    pub fn class_flows_until(&self, stop: &(dyn Fn() -> bool + Sync)) -> Vec<ClassFlows> {
        let model = &self.model;
        match &self.state {
            State::Links(flows) => flows.class_flows(model, &self.costs, &self.traffic().times),
            State::Bushes(bushes) if model.classes.len() > 1 => {
                let flows = self.split_flows(
                    Context {
                        stop,
                        ..self.context()
                    },
                    bushes,
                );
                flows.class_flows(model, &self.costs, &self.traffic().times)
            }
            _ => Split::new(model, self.context(), &self.bushes(stop)).classes(),
        }
    }

    /// The proportional split of the flows, for flows by class and select link analyses. It takes
    /// a few times as long as a solve.
    ///
    /// It needs paths, so after a link-based solve, or none, it first solves a copy by the
    /// path-based method, whose flows differ from the solver's as their gaps allow.
    pub fn proportional(&self) -> Split {
        self.proportional_until(&|| false)
    }

    /// Like [`proportional`](Self::proportional), but settles for a less proportional split once
    /// `stop` holds.
    pub fn proportional_until(&self, stop: &(dyn Fn() -> bool + Sync)) -> Split {
        let context = Context {
            stop,
            ..self.context()
        };
        Split::proportional(
            &self.model,
            context,
            &self.bushes(stop),
            self.settings.relative_gap,
        )
    }

    /// The vehicles whose paths pass through any of `zones` on their way. It needs paths, as
    /// [`proportional`](Self::proportional) does.
    pub fn trips_through(&self, zones: &[NodeId]) -> f64 {
        let (network, graph) = (&self.model.network, self.model.graph());
        let is_passable = |&zone: &NodeId| {
            let is_terminal =
                || self.model.zones.binary_search(&zone).is_ok() && graph.is_terminal(zone);
            network.check_node(zone).is_ok()
                && network.allows_through(zone)
                && (!is_terminal() || graph.has_turns())
        };
        match zones.iter().any(is_passable) {
            true => Split::new(&self.model, self.context(), &self.bushes(&|| false))
                .trips_through(zones),
            false => 0.0,
        }
    }

    /// A measure of a solve's size: the bushes that it keeps, times the ways that each can use. A
    /// bush holds the trips from one origin of classes with equal costs. A way is a link, or a turn
    /// where turn rules hold.
    pub fn size(&self) -> usize {
        let (model, graph) = (&self.model, self.model.graph());
        let ways = (0..graph.arcs() as u32).map(|arc| graph.links(arc).len());
        model.origins.len().saturating_mul(ways.sum())
    }

    /// A total travel time that no equilibrium with these capacities or less is below, from this
    /// solver's last `solution`. There is none where drivers weigh tolls or distance.
    ///
    /// A total is at least its Beckmann objective, whose least never falls when capacity does.
    pub fn least_total_with_less_capacity(&self, solution: &Solution) -> Option<f64> {
        let bound = || bounds::weighted(&self.model, &self.costs, solution.lower_bound);
        (!self.costs.has_charges()).then(bound)
    }

    /// A copy that seeks the system optimum of time alone, from these flows. Its
    /// [`least_total`](Solution::least_total) bounds the equilibrium's total, whatever drivers
    /// weigh, and its own total is what that bound can reach.
    pub fn relaxation(&self) -> Self {
        let mut copy = self.clone();
        (copy.settings.objective, copy.is_relaxed) = (Objective::SystemOptimum, true);
        copy.renew_costs();
        copy
    }

    /// A bound on the equilibrium's total at any capacities. It holds whatever the present flows,
    /// and is tightest at those of a solved [`relaxation`](Self::relaxation).
    pub fn cut(&self) -> Cut {
        if !(self.is_relaxed && self.settings.objective == Objective::SystemOptimum) {
            return self.relaxation().cut();
        }
        Cut::new(&self.model, &self.costs, &self.traffic())
    }

    fn context(&self) -> Context<'_> {
        Context::new(&self.model, &self.costs)
    }

    fn traffic(&self) -> Traffic {
        self.state.traffic(self.context())
    }

    /// What a class's drivers pay, which for a system optimum is not what the solver equalises.
    fn driver_costs(&self, class: usize) -> Metric<'_> {
        (self.costs).metric(
            &self.model,
            self.model.group_of(class),
            &self.traffic().times,
            self.model.zones.len(),
        )
    }

    fn bushes(&self, stop: &(dyn Fn() -> bool + Sync)) -> Cow<'_, Bushes> {
        if let State::Bushes(bushes) = &self.state {
            return Cow::Borrowed(bushes);
        }
        let mut copy = self.clone();
        copy.settings = Settings {
            algorithm: Algorithm::Path,
            max_iterations: Settings::default().max_iterations,
            ..copy.settings
        };
        copy.solve_until(stop, |_| ControlFlow::Continue(()));
        Cow::Owned(copy.bushes(stop).into_owned())
    }
}
