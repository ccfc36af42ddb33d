//! The solver that users hold, and its main loop.

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use truckway_core::{Demand, LinkId, Network, VehicleClass};

use crate::bounds;
use crate::bushes::{Bushes, Context};
use crate::cost::Costs;
use crate::error::Error;
use crate::link_based::LinkFlows;
use crate::link_cost::MAX_COST;
use crate::model::Model;
use crate::run::Run;
use crate::settings::{Objective, Settings};
use crate::solution::{Progress, Solution, Status};
use crate::split::Split;
use crate::state::{State, weighted_sum};
use crate::traffic::Traffic;

/// An iteration is slow if it leaves this share of the gap.
const SLOW: f64 = 0.7;

/// With an excess below this share of the total cost, a run that stops improving has met rounding
/// error.
const ROUNDING_GAP: f64 = 1e-13;
const STALLED_ITERATIONS: usize = 10;

/// A traffic assignment problem and the flows found so far.
///
/// Each solve starts from the last one's flows. A clone is cheap, since it shares the network
/// and most of the flows: keep one to try a change and roll it back.
#[derive(Clone, Debug)]
pub struct Solver {
    pub(crate) model: Arc<Model>,
    pub(crate) settings: Settings,
    pub(crate) costs: Costs,
    pub(crate) state: State,
    /// A relaxation leaves tolls and distance out, whatever its settings and classes say.
    pub(crate) is_relaxed: bool,
    /// Whether the last solve was stopped on a network so large that the proportional split would
    /// take longer than whoever stopped it can spare.
    is_cut_short: bool,
    /// The flows by class in the proportional split, once they have been worked out.
    split_flows: Arc<OnceLock<Arc<LinkFlows>>>,
}

impl Solver {
    /// Checks the problem and prepares it. Capacities start at those left to general traffic.
    pub fn new(network: &Network, demand: &Demand, settings: Settings) -> Result<Self, Error> {
        Self::with_classes(network, &[VehicleClass::new("", demand.clone())], settings)
    }

    /// Like [`new`](Self::new), for several classes of vehicle.
    pub fn with_classes(
        network: &Network,
        classes: &[VehicleClass],
        settings: Settings,
    ) -> Result<Self, Error> {
        settings.check()?;
        if classes.is_empty() {
            return Self::new(network, &Demand::default(), settings);
        }
        let model = Model::new(network, classes, &[])?;
        if !settings.drop_unreachable {
            model.refuse_unreachable()?;
        }
        let capacities = network.links().iter().map(|link| link.car_capacity(false));
        Ok(Self {
            costs: Costs::new(&model, &settings, capacities.collect(), true),
            model: Arc::new(model),
            settings,
            state: State::Empty,
            is_relaxed: false,
            is_cut_short: false,
            split_flows: Arc::default(),
        })
    }

    /// The present settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Changes the settings for later solves, and keeps the flows as their start.
    pub fn set_settings(&mut self, settings: Settings) -> Result<(), Error> {
        settings.check()?;
        if !settings.drop_unreachable {
            self.model.refuse_unreachable()?;
        }
        let terms = |s: &Settings| {
            (
                s.objective,
                s.toll_factor,
                s.distance_factor,
                s.capacity_factor,
            )
        };
        let has_new_costs = terms(&settings) != terms(&self.settings);
        self.settings = settings;
        if has_new_costs {
            self.renew_costs();
        }
        Ok(())
    }

    pub(crate) fn renew_costs(&mut self) {
        let capacities = self.costs.capacities().to_vec();
        let costs = Costs::new(&self.model, &self.settings, capacities, !self.is_relaxed);
        if let State::Bushes(bushes) = &mut self.state
            && !costs.has_charges_of(&self.costs)
        {
            bushes.reprice(Context::new(&self.model, &costs));
        }
        self.costs = costs;
        self.split_flows = Arc::default();
    }

    /// Changes a link's capacity for later solves.
    pub fn set_capacity(&mut self, link: LinkId, capacity: f64) -> Result<(), Error> {
        let network = &self.model.network;
        let own = network
            .links()
            .get(link.index())
            .ok_or(Error::UnknownLink(link))?;
        let may_be_zero = !network.delay_function(link).needs_capacity(own.alpha);
        if !(capacity.is_finite() && (capacity > 0.0 || (capacity == 0.0 && may_be_zero))) {
            return Err(Error::InvalidCapacity {
                link: network.link_name(link).to_owned(),
                capacity,
            });
        }
        self.costs.set_capacity(&self.model, link, capacity);
        Ok(())
    }

    /// Solves to the relative gap of the settings, or until one of their limits.
    pub fn solve(&mut self) -> Solution {
        self.solve_with(|_| ControlFlow::Continue(()))
    }

    /// Like [`solve`](Self::solve), and tells `observer` of each iteration. It may stop the solve.
    pub fn solve_with(&mut self, observer: impl FnMut(&Progress) -> ControlFlow<()>) -> Solution {
        self.solve_until(&|| false, observer)
    }

    /// Like [`solve_with`](Self::solve_with), and asks `stop` many times within each iteration,
    /// from any thread. Once that holds, the solve only measures the gap of its flows.
    pub fn solve_until(
        &mut self,
        stop: &(dyn Fn() -> bool + Sync),
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Solution {
        self.run(stop, &mut observer)
    }

    fn run(
        &mut self,
        stop: &(dyn Fn() -> bool + Sync),
        observer: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Solution {
        let (start, settings, model) = (Instant::now(), &self.settings, &self.model);
        let is_late = || {
            settings
                .time_limit
                .is_some_and(|limit| start.elapsed() >= limit)
        };
        let must_stop = || is_late() || stop();
        let context = Context {
            model,
            costs: &self.costs,
            stop: &must_stop,
        };
        let state = &mut self.state;
        let mut run = model
            .workers
            .enter(|| Run::begin(model, context, settings, state));
        let mut history: Vec<Progress> = Vec::new();
        let mut lower_bound = 0.0_f64;
        let (status, objective) = loop {
            let excess = model.workers.enter(|| run.measure());
            let [bound, objective] = bounds::objective(model, context.costs, &run.traffic, excess);
            lower_bound = lower_bound.max(bound);
            let total_travel_time = match self.is_relaxed {
                true => bounds::weighted(model, context.costs, run.traffic.time()),
                false => run.state.total(context, &run.traffic),
            };
            let least_total = match settings.objective {
                _ if context.costs.has_charges() => 0.0,
                Objective::SystemOptimum => bounds::weighted(model, context.costs, lower_bound),
                _ => {
                    total_travel_time
                        - bounds::total_error(model, context.costs, &run.traffic, excess)
                }
            };
            let progress = Progress {
                iteration: history.len() + 1,
                relative_gap: run.gaps.expected,
                total_travel_time,
                lower_bound,
                seconds: start.elapsed().as_secs_f64(),
                least_total: least_total.max(history.last().map_or(0.0, |last| last.least_total)),
            };
            let slow = |last: &Progress| progress.relative_gap > SLOW * last.relative_gap;
            run.gaps.slow |= history.last().is_some_and(slow);
            history.push(progress);
            let is_interrupted = observer(&progress).is_break() || stop();
            let earlier = history.iter().rev().nth(STALLED_ITERATIONS);
            let status = if progress.relative_gap <= settings.relative_gap {
                Status::Converged
            } else if is_interrupted {
                Status::Interrupted
            } else if progress.iteration >= settings.max_iterations {
                Status::IterationLimit
            } else if is_late() {
                Status::TimeLimit
            } else if excess < ROUNDING_GAP * run.traffic.cost()
                && earlier.is_some_and(|earlier| earlier.relative_gap <= progress.relative_gap)
            {
                Status::Stalled
            } else {
                model.workers.enter(|| run.improve());
                continue;
            };
            break (status, objective);
        };
        let Run { traffic, trees, .. } = run;
        let last = history[history.len() - 1];
        self.is_cut_short =
            matches!(status, Status::Interrupted | Status::TimeLimit) && model.workers.parallel;
        self.split_flows = Arc::default();
        let total = match !self.is_cut_short && context.costs.split_matters(model, true) {
            true => weighted_sum(model, &self.class_times(context, &traffic)),
            false => last.total_travel_time,
        };
        let beckmann = (settings.objective == Objective::UserEquilibrium).then_some(objective);
        Solution {
            lower_bound,
            least_total: last.least_total,
            iterations: history.len(),
            trees,
            history,
            ..self.solution(status, &traffic, last.relative_gap, total, beckmann)
        }
    }

    /// Rebalances the known paths after a change, without looking for new ones.
    ///
    /// This is a quick guess at what [`solve`](Self::solve) will find, and a head start for it.
    /// The gap returned counts known paths only, and the lower bounds are 0. Where no paths are
    /// known, before the first solve or with a link-based algorithm, this is a full solve.
    pub fn estimate(&mut self) -> Solution {
        let State::Bushes(bushes) = &mut self.state else {
            return self.solve();
        };
        let context = Context::new(&self.model, &self.costs);
        let relative_gap = bushes.rebalance(context, self.settings.relative_gap);
        self.split_flows = Arc::default();
        let traffic = bushes.traffic(context);
        let total = bushes.total(&self.model, &traffic);
        self.solution(Status::Estimated, &traffic, relative_gap, total, None)
    }

    /// Each class's travel time, in the proportional split where that matters.
    pub(crate) fn class_times(&self, context: Context<'_>, traffic: &Traffic) -> Vec<f64> {
        let Context { model, costs, .. } = context;
        match &self.state {
            State::Bushes(bushes) if !self.is_cut_short && costs.split_matters(model, false) => {
                (self.split_flows(context, bushes)).class_times(model, costs, &traffic.times)
            }
            state => state.class_times(context, traffic),
        }
    }

    pub(crate) fn split_flows(&self, context: Context<'_>, bushes: &Bushes) -> Arc<LinkFlows> {
        self.split_flows.get().cloned().unwrap_or_else(|| {
            let split =
                Split::proportional(&self.model, context, bushes, self.settings.relative_gap);
            let flows = Arc::new(split.link_flows());
            if !(context.stop)() {
                self.split_flows.set(Arc::clone(&flows)).ok();
            }
            flows
        })
    }

    fn solution(
        &self,
        status: Status,
        traffic: &Traffic,
        relative_gap: f64,
        total_travel_time: f64,
        beckmann: Option<f64>,
    ) -> Solution {
        let (model, costs) = (&self.model, &self.costs);
        let flows = model.graph().by_link(&traffic.flows);
        let mut roads = traffic.flows.iter().zip(&traffic.costs);
        let has_overflow = roads.any(|(&flow, &cost)| flow > 0.0 && cost >= MAX_COST)
            || traffic.fixed.total() >= MAX_COST * model.unit;
        Solution {
            status: match has_overflow && status != Status::Interrupted {
                true => Status::Overflow,
                false => status,
            },
            times: costs.link_times(model, &traffic.times, &flows),
            flows,
            total_travel_time,
            beckmann_objective: beckmann.unwrap_or_else(|| traffic.beckmann(model, costs)),
            relative_gap,
            lower_bound: 0.0,
            least_total: 0.0,
            iterations: 0,
            trees: 0,
            history: Vec::new(),
        }
    }
}
