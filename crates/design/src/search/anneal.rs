//! Finds a design that is cheap at fixed lane prices, by simulated annealing. Solves no equilibrium.
//!
//! The length budget and the lanes' capacity are penalties, which rise while a design breaks them
//! and fall while it does not. So the search keeps close to the limit, and crosses it both ways.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use truckway_core::{Design, Route};
use truckway_kpaths::Router;

use crate::problem::fleet::Fleet;
use crate::run::monitor::Monitor;
use crate::search::layout::Layout;
use crate::search::moves::{Mover, Weights};

/// The first temperature of a search from nothing, as a share of the cost of a task.
pub(super) const FULL_TEMPERATURE: f64 = 0.3;
/// The temperature falls by this factor, and also linearly to 0.
const COOLING: f64 = 0.02;
/// The temperature is set this many times.
const STAGES: usize = 16;
/// The share of moves that keep to familiar links. They are several times quicker, and combine
/// the best parts of earlier designs.
const FAMILIAR_SHARE: f64 = 0.3;
/// The moves of the last descent, as a share of those before it.
const DESCENT_SHARE: f64 = 0.3;
/// The penalties change by this factor this many times in all, so they can span any range.
const PENALTY_STEP: f64 = 1.25;
const PENALTY_CHANGES: usize = 200;
/// The least penalty, relative to the first.
const MIN_PENALTY: f64 = 0.02;
const MOVES_PER_POLL: usize = 32;

/// The moves that one annealing of a fleet's routes takes: two for each link of a route, and
/// fewer among very many tasks, most of which find their lanes held by others.
pub(crate) fn moves_for(fleet: &Fleet<'_>) -> usize {
    let quickest = fleet.routers.iter().map(Router::quickest);
    let links: usize = quickest.map(|route| route.links.len()).sum();
    20 + (2 * links).min(4_000 + links / 5)
}

/// A design that is within the budget and the lanes' capacity, or as near as was found, and cheap
/// at `prices` with the lanes' own costs and the trucks' time. `length` is in units of [`moves_for`].
pub(crate) fn cheapest_design(
    fleet: &Fleet<'_>,
    start: &Design,
    prices: &[f64],
    length: usize,
    rng: &mut ChaCha8Rng,
    monitor: &Monitor<'_>,
) -> Design {
    let routers: Vec<&Router> = fleet.routers.iter().collect();
    let annealing = Annealing {
        moves: length * moves_for(fleet),
        temperature: FULL_TEMPERATURE,
        takes_first: false,
        familiar: None,
        least_gain: f64::NEG_INFINITY,
        is_wanted: &|_| true,
    };
    let found = annealing.run(fleet, &routers, start, prices, rng, monitor);
    found.unwrap_or_else(|| fleet.quickest())
}

/// How to anneal, and what to look for.
pub(super) struct Annealing<'a> {
    pub(super) moves: usize,
    /// The first one, as a share of the cost of a task.
    pub(super) temperature: f64,
    /// Whether to end at the first design that will do.
    pub(super) takes_first: bool,
    /// By link: whether a recent design used it.
    pub(super) familiar: Option<Vec<bool>>,
    /// A design must be cheaper than the start by this much, or nearer to the constraints.
    pub(super) least_gain: f64,
    /// Whether lanes with this fingerprint will do.
    pub(super) is_wanted: &'a dyn Fn(u64) -> bool,
}

impl Annealing<'_> {
    /// The best design met that is wanted. A task whose route its router refuses starts on its
    /// quickest.
    pub(super) fn run(
        self,
        fleet: &Fleet<'_>,
        routers: &[&Router],
        start: &Design,
        prices: &[f64],
        rng: &mut ChaCha8Rng,
        monitor: &Monitor<'_>,
    ) -> Option<Design> {
        let follow = |(router, route): (&&Router, &Route)| {
            (router.follow(&route.links)).unwrap_or_else(|| router.quickest())
        };
        let routes: Vec<Route> = routers.iter().zip(&start.routes).map(follow).collect();
        let mut chain = Chain::new(fleet, routers, &routes, prices, &self);
        if routes.is_empty() {
            return chain.result();
        }
        let first = chain.rank();
        for stage in 0..STAGES {
            let done = stage as f64 / STAGES as f64;
            let temperature = self.temperature * COOLING.powf(done) * (1.0 - done);
            let open = (self.familiar.as_deref(), FAMILIAR_SHARE);
            chain.stage(self.moves.div_ceil(STAGES), temperature, open, rng, monitor);
        }
        // Each district ends well or badly by chance. A descent over the links of both the start
        // and the end takes the better of the two in each.
        let mut open = self.familiar.clone().unwrap_or(vec![false; prices.len()]);
        for route in routes.iter().chain(&chain.layout.routes) {
            route.links.iter().for_each(|&link| open[link] = true);
        }
        if chain.rank() > first {
            for (task, route) in routes.into_iter().enumerate() {
                chain.layout.replace(task, route);
                chain.note_change(task);
            }
        }
        let moves = (DESCENT_SHARE * self.moves as f64) as usize;
        chain.stage(moves, 0.0, (Some(&open), 1.0), rng, monitor);
        chain.result()
    }
}

/// A Markov chain of designs, and the best that it has met.
struct Chain<'a> {
    annealing: &'a Annealing<'a>,
    layout: Layout<'a>,
    mover: Mover<'a>,
    cost: f64,
    /// The penalties for length and overload, relative to their first values.
    penalties: [f64; 2],
    moves_made: usize,
    best: Option<Design>,
    /// The excess over the constraints, and the cost, that a design must be below to be the best.
    bar: (f64, f64),
    /// The tasks whose routes may differ from the best design's, listed and by task.
    changed: Vec<usize>,
    has_changed: Vec<bool>,
}

impl<'a> Chain<'a> {
    fn new(
        fleet: &'a Fleet<'a>,
        routers: &'a [&'a Router],
        routes: &[Route],
        prices: &[f64],
        annealing: &'a Annealing<'a>,
    ) -> Self {
        let layout = Layout::new(fleet, routes.to_vec(), prices);
        let cost = layout.sum(|price| price);
        let mut chain = Self {
            annealing,
            mover: Mover::new(routers, prices.len()),
            cost,
            penalties: [1.0; 2],
            moves_made: 0,
            best: None,
            bar: (layout.excess(), cost - annealing.least_gain),
            changed: Vec::new(),
            has_changed: vec![false; routes.len()],
            layout,
        };
        chain.keep_if_best();
        chain
    }

    fn rank(&self) -> (f64, f64) {
        (self.layout.excess(), self.cost)
    }

    fn is_done(&self) -> bool {
        self.annealing.takes_first && self.best.is_some()
    }

    fn result(self) -> Option<Design> {
        self.best
    }

    /// Makes moves at one temperature. A share of them keeps to the open links, if any are given.
    fn stage(
        &mut self,
        moves: usize,
        temperature: f64,
        (open, open_share): (Option<&[bool]>, f64),
        rng: &mut ChaCha8Rng,
        monitor: &Monitor<'_>,
    ) {
        if self.is_done() {
            return;
        }
        self.cost = self.layout.sum(|price| price);
        let (units, task_cost) = self.units();
        let moves_per_penalty = self.annealing.moves.div_ceil(PENALTY_CHANGES).max(1);
        for done in 0..moves {
            if self.is_done() || (done % MOVES_PER_POLL == 0 && monitor.poll().is_err()) {
                return;
            }
            self.moves_made += 1;
            if self.moves_made.is_multiple_of(moves_per_penalty) {
                self.adapt_penalties();
            }
            let weights = Weights {
                time: units.time,
                length: units.length * self.penalties[0],
                overload: units.overload * self.penalties[1],
            };
            let allowance = -temperature * task_cost * (1.0 - rng.random::<f64>()).ln();
            let open = open.filter(|_| rng.random_bool(open_share));
            let layout = &mut self.layout;
            if let Some(change) = self.mover.attempt(layout, weights, allowance, open, rng) {
                self.cost += change;
                for task in self.mover.tasks().collect::<Vec<_>>() {
                    self.note_change(task);
                }
                self.keep_if_best();
            }
        }
    }

    /// The weights that put time, length and overload on the scale of the design's cost, and the
    /// cost of a task.
    fn units(&self) -> (Weights, f64) {
        let (layout, terms) = (&self.layout, &self.layout.fleet.terms);
        // Where all is free, time and the penalties still need a scale.
        let size = Some(layout.sum(f64::abs)).filter(|&size| size > 0.0);
        let per = |amount: f64| match amount > 0.0 {
            true => (size.unwrap_or(1.0) / amount).min(1e150),
            false => size.unwrap_or(1.0),
        };
        let routes = || layout.routes.iter();
        let uses = routes().zip(&terms.volumes);
        let weights = Weights {
            time: per(routes().map(|route| route.time).sum()),
            length: (terms.max_lane_length).map_or(0.0, |_| per(layout.sums.length)),
            overload: per(uses
                .map(|(route, volume)| volume * route.links.len() as f64)
                .sum()),
        };
        (weights, per(layout.routes.len() as f64))
    }

    fn adapt_penalties(&mut self) {
        let excesses = [self.layout.extra_length(), self.layout.sums.overload];
        for (penalty, excess) in self.penalties.iter_mut().zip(excesses) {
            *penalty = match excess > 0.0 {
                true => *penalty * PENALTY_STEP,
                false => (*penalty / PENALTY_STEP).max(MIN_PENALTY),
            };
        }
    }

    fn note_change(&mut self, task: usize) {
        if !std::mem::replace(&mut self.has_changed[task], true) {
            self.changed.push(task);
        }
    }

    fn keep_if_best(&mut self) {
        if self.rank() < self.bar && (self.annealing.is_wanted)(self.layout.sums.fingerprint) {
            self.bar = self.rank();
            let best = self.best.get_or_insert_with(|| self.layout.design());
            for task in self.changed.drain(..) {
                best.routes[task].clone_from(&self.layout.routes[task]);
                self.has_changed[task] = false;
            }
        }
    }
}
