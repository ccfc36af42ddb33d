//! The solver that users hold, and its main loop.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use truckway_core::{Demand, LinkId, Network, OdPair};

use crate::bushes::{Bushes, Gaps, relative};
use crate::cost::{Curve, Traffic};
use crate::link_based::Descent;
use crate::model::Model;
use crate::{Algorithm, Error, Progress, Settings, Skims, Solution, Status, UsedPath, skims};

/// An iteration is slow if it leaves this share of the gap.
const SLOW: f64 = 0.7;

/// Below this gap, a run that stops improving has met rounding error.
const ROUNDING_GAP: f64 = 1e-13;
const STALLED_ITERATIONS: usize = 10;

/// A traffic assignment problem and the flows found so far.
///
/// Each solve starts from the last one's flows. A clone is cheap, since it shares the network
/// and most of the flows: keep one to try a change and roll it back.
#[derive(Clone, Debug)]
pub struct Solver {
    model: Arc<Model>,
    settings: Settings,
    /// By arc.
    curves: Vec<Curve>,
    state: State,
}

#[derive(Clone, Debug)]
enum State {
    Empty,
    Bushes(Bushes),
    Links(Vec<f64>),
}

/// What a solve keeps from one step to the next.
struct Run {
    traffic: Traffic,
    descent: Descent,
    gaps: Gaps,
    trees: usize,
}

impl Solver {
    /// Checks the problem and prepares it. Capacities start at those left to general traffic.
    pub fn new(network: &Network, demand: &Demand, settings: Settings) -> Result<Self, Error> {
        settings.check()?;
        let model = Model::new(network, demand)?;
        if !settings.drop_unreachable {
            model.refuse_unreachable()?;
        }
        let links = model
            .graph()
            .link_of_arc
            .iter()
            .map(|&link| network.link(link));
        let curves = links
            .map(|link| Curve::new(link, link.car_capacity(false), &settings))
            .collect();
        Ok(Self {
            model: Arc::new(model),
            settings,
            curves,
            state: State::Empty,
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
        for (curve, &link) in self.curves.iter_mut().zip(&self.model.graph().link_of_arc) {
            *curve = Curve::new(self.model.network.link(link), curve.capacity, &settings);
        }
        self.settings = settings;
        Ok(())
    }

    /// Changes a link's capacity for later solves.
    pub fn set_capacity(&mut self, link: LinkId, capacity: f64) -> Result<(), Error> {
        let arc = *self
            .model
            .graph()
            .arc_of_link
            .get(link.index())
            .ok_or(Error::UnknownLink(link))?;
        let may_be_zero = self.model.network.link(link).alpha == 0.0;
        if !(capacity.is_finite() && (capacity > 0.0 || (capacity == 0.0 && may_be_zero))) {
            return Err(Error::InvalidCapacity {
                link: self.model.network.link_name(link).to_owned(),
                capacity,
            });
        }
        self.curves[arc as usize].capacity = capacity;
        Ok(())
    }

    /// Solves to the relative gap of the settings, or until one of their limits.
    pub fn solve(&mut self) -> Solution {
        self.solve_with(|_| ControlFlow::Continue(()))
    }

    /// Like [`solve`](Self::solve), and tells `observer` of each iteration. It may stop the solve.
    pub fn solve_with(
        &mut self,
        mut observer: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Solution {
        let start = Instant::now();
        let model = Arc::clone(&self.model);
        let mut run = model.workers.enter(|| self.begin());
        let mut history: Vec<Progress> = Vec::new();
        let mut lower_bound = 0.0_f64;
        let status = loop {
            let excess = model.workers.enter(|| self.measure(&mut run));
            let totals = run.traffic.totals;
            lower_bound = lower_bound.max(totals.objective - excess);
            let progress = Progress {
                iteration: history.len() + 1,
                relative_gap: run.gaps.expected,
                total_travel_time: totals.travel_time,
                lower_bound,
                seconds: start.elapsed().as_secs_f64(),
            };
            let slow = |last: &Progress| progress.relative_gap > SLOW * last.relative_gap;
            run.gaps.slow |= history.last().is_some_and(slow);
            history.push(progress);
            let interrupted = observer(&progress).is_break();
            if let Some(status) = self.verdict(&history, interrupted) {
                break status;
            }
            model.workers.enter(|| self.improve(&mut run));
        };
        let solution = self.solution(status, &run.traffic, run.gaps.expected);
        Solution {
            lower_bound,
            iterations: history.len(),
            trees: run.trees,
            history,
            ..solution
        }
    }

    /// Rebalances the known paths after a change, without looking for new ones.
    ///
    /// This is a quick guess at what [`solve`](Self::solve) will find, and a head start for it.
    /// The gap returned counts known paths only, and the lower bound is 0. Where no paths are
    /// known, before the first solve or with a link-based algorithm, this is a full solve.
    pub fn estimate(&mut self) -> Solution {
        let State::Bushes(bushes) = &mut self.state else {
            return self.solve();
        };
        let traffic = Traffic::new(&self.curves, bushes.flows(&self.model));
        let relative_gap = bushes.rebalance(
            &self.model,
            &self.curves,
            &traffic,
            self.settings.relative_gap,
        );
        self.solution(Status::Estimated, &self.traffic(), relative_gap)
    }

    /// The derivative of the total travel time by each link's capacity, with drivers re-routing,
    /// at the flows of the last solve. Indexed by [`LinkId`].
    ///
    /// It is positive where more capacity would do harm, as in Braess's paradox. It needs paths,
    /// so after a link-based solve, or none, it first solves a copy by the path-based method.
    pub fn capacity_sensitivity(&self) -> Vec<f64> {
        if let State::Bushes(bushes) = &self.state {
            let by_arc = bushes.capacity_sensitivity(&self.curves, &self.traffic());
            return self.model.graph().by_link(|arc| by_arc[arc]);
        }
        let mut copy = self.clone();
        copy.settings.algorithm = Algorithm::Path;
        copy.solve();
        copy.capacity_sensitivity()
    }

    /// The cheapest cost between every two zones at the present flows (none before a solve).
    pub fn skims(&self) -> Skims {
        skims::between_zones(&self.model, &self.driver_costs())
    }

    /// The cheapest cost of each of the demand's pairs, in its order, at the present flows.
    /// It is infinite for a pair without a path.
    pub fn od_costs(&self) -> Vec<f64> {
        skims::of_demand(&self.model, &self.driver_costs())
    }

    /// The paths that carry flow, in order of origin and destination. Only
    /// [`Algorithm::Path`] keeps paths; after any other there are none.
    ///
    /// Many sets of path flows give the same equilibrium, and this is one with few paths.
    /// They add up to the link flows, except that before convergence a little flow may run in
    /// circles, which no path shows.
    pub fn used_paths(&self) -> impl Iterator<Item = UsedPath> + '_ {
        let paths = match &self.state {
            State::Bushes(bushes) => Some(bushes.paths(&self.model, self.driver_costs())),
            _ => None,
        };
        paths.into_iter().flatten()
    }

    /// The OD pairs left out under [`Settings::drop_unreachable`].
    pub fn unreachable_pairs(&self) -> &[OdPair] {
        &self.model.unreachable
    }

    /// The first iteration's flows: a fresh loading, or the last flows adapted to any change.
    fn begin(&mut self) -> Run {
        let mut trees = self.model.origins.len();
        match (self.settings.algorithm, &self.state) {
            (Algorithm::Path, State::Bushes(_)) => trees = 0,
            (Algorithm::Path, _) => {
                self.state = State::Bushes(Bushes::load(&self.model, &self.curves))
            }
            (_, State::Empty) => {
                let mut descent = Descent::default();
                descent.survey(&self.model, &self.traffic().costs);
                self.state = State::Links(descent.all_or_nothing());
            }
            _ => (self.state, trees) = (State::Links(self.traffic().flows), 0),
        }
        let gaps = Gaps::new(self.settings.relative_gap);
        let mut run = Run {
            traffic: self.traffic(),
            descent: Descent::default(),
            gaps,
            trees,
        };
        if let State::Bushes(_) = self.state {
            self.improve(&mut run);
        }
        run
    }

    /// Finds the gap of the present flows, and gives their excess cost.
    fn measure(&mut self, run: &mut Run) -> f64 {
        let shortest_cost = match &mut self.state {
            State::Bushes(bushes) => bushes.measure(&self.model, &run.traffic, run.gaps),
            _ => run.descent.survey(&self.model, &run.traffic.costs),
        };
        run.trees += self.model.origins.len();
        let excess = (run.traffic.totals.cost - shortest_cost).max(0.0);
        run.gaps.expected = relative(excess, run.traffic.totals.cost);
        if let State::Bushes(bushes) = &mut self.state
            && run.gaps.expected <= run.gaps.target
            && bushes.drop_circling()
        {
            run.traffic = self.traffic();
            return self.measure(run);
        }
        excess
    }

    fn improve(&mut self, run: &mut Run) {
        if let State::Bushes(bushes) = &mut self.state {
            run.gaps.expected = bushes.improve(
                &self.model,
                &self.curves,
                &run.traffic,
                run.gaps,
                &mut run.trees,
            );
        } else {
            self.state = State::Links(run.descent.advance(
                self.settings.algorithm,
                &self.curves,
                &run.traffic,
            ));
        }
        run.traffic = self.traffic();
    }

    fn verdict(&self, history: &[Progress], interrupted: bool) -> Option<Status> {
        let last = history.last()?;
        let earlier = history.iter().rev().nth(STALLED_ITERATIONS);
        if last.relative_gap <= self.settings.relative_gap {
            Some(Status::Converged)
        } else if interrupted {
            Some(Status::Interrupted)
        } else if last.iteration >= self.settings.max_iterations {
            Some(Status::IterationLimit)
        } else if self
            .settings
            .time_limit
            .is_some_and(|limit| last.seconds >= limit.as_secs_f64())
        {
            Some(Status::TimeLimit)
        } else if last.relative_gap < ROUNDING_GAP
            && earlier.is_some_and(|earlier| earlier.relative_gap <= last.relative_gap)
        {
            Some(Status::Stalled)
        } else {
            None
        }
    }

    fn traffic(&self) -> Traffic {
        let flows = match &self.state {
            State::Empty => vec![0.0; self.curves.len()],
            State::Bushes(bushes) => bushes.flows(&self.model),
            State::Links(flows) => flows.clone(),
        };
        Traffic::new(&self.curves, flows)
    }

    fn driver_costs(&self) -> Vec<f64> {
        self.curves
            .iter()
            .zip(self.traffic().congestion)
            .map(|(curve, congestion)| curve.driver_cost(congestion))
            .collect()
    }

    fn solution(&self, status: Status, traffic: &Traffic, relative_gap: f64) -> Solution {
        let graph = self.model.graph();
        let overflows = |arc: usize| {
            traffic.flows[arc] > 0.0 && self.curves[arc].overflows(traffic.congestion[arc])
        };
        let has_overflow = status != Status::Interrupted && (0..graph.arcs()).any(overflows);
        Solution {
            status: if has_overflow {
                Status::Overflow
            } else {
                status
            },
            flows: graph.by_link(|arc| traffic.flows[arc]),
            times: graph.by_link(|arc| self.curves[arc].time(traffic.congestion[arc])),
            total_travel_time: traffic.totals.travel_time,
            beckmann_objective: traffic.totals.beckmann,
            relative_gap,
            lower_bound: 0.0,
            iterations: 0,
            trees: 0,
            history: Vec::new(),
        }
    }
}
