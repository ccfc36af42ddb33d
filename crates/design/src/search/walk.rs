//! One line of search: its best design, what it has learnt, and how it takes a step.
//!
//! A step prices the lanes, anneals the routes at those prices, and solves the design that results.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;
use truckway_core::{Design, LinkSet, Route};
use truckway_kpaths::Router;
use truckway_ue as ue;

use crate::problem::assignment::Standing;
use crate::problem::context::{Context, Evaluated};
use crate::run::monitor::Step;
use crate::search::anneal::{Annealing, FULL_TEMPERATURE};
use crate::search::guess::Guess;
use crate::search::layout::fingerprint;
use crate::search::learning::{Exploration, Knowledge, Trial};
use crate::search::moves::log_uniform;

/// The share of the delay below which a gain is not progress.
const RESOLUTION: f64 = 2e-4;
/// Each further try at judging a solve divides its gap by at least this.
const REFINEMENT: f64 = 6.0;
/// The usual error of a total, as a share of the one that it seldom exceeds.
const ERROR_SHARE: f64 = 0.2;
/// The search for a single change is this many times shorter than an annealing, and asks for up to
/// this many times the gain, since it takes the first that it finds.
const SINGLE_CHANGE_DIVISOR: usize = 3;
const SINGLE_GAIN: f64 = 10.0;

/// A solved design, with the prices that its equilibrium suggests.
pub(super) struct Position {
    pub(super) solved: Evaluated,
    guess: Guess,
    /// Less is better: the violation of constraints, then the objective as if there were none.
    pub(super) rank: (f64, f64),
}

impl Position {
    pub(super) fn new(context: Context<'_, '_>, solved: Evaluated) -> Self {
        Self {
            guess: Guess::at(context, &solved.assignment, &solved.solved),
            rank: rank(context, &solved),
            solved,
        }
    }
}

pub(super) fn rank(context: Context<'_, '_>, solved: &Evaluated) -> (f64, f64) {
    let objective = solved.total() + context.fleet.direct_cost(&solved.design);
    (solved.violation(), objective)
}

/// The size of an objective's difference from the baseline's total.
fn delay(context: Context<'_, '_>, objective: f64) -> f64 {
    (objective - context.baseline.solved.total()).abs()
}

/// Whether one rank is enough below another to count as progress.
pub(super) fn is_progress(context: Context<'_, '_>, new: (f64, f64), old: (f64, f64)) -> bool {
    new < (old.0, old.1 - RESOLUTION * delay(context, old.1))
}

/// What all walks begin with.
pub(super) struct Origin {
    /// At the baseline.
    pub(super) guess: Guess,
    /// The moves of one annealing.
    pub(super) moves: usize,
}

pub(super) struct Walk<'a, 'o> {
    context: Context<'a, 'o>,
    pub(super) best: Option<Position>,
    pub(super) knowledge: Knowledge,
    /// Routers at slower times, for the tasks that were late in a design's own equilibrium.
    cautious: FxHashMap<usize, Router>,
    /// The slowest time on each link in those equilibria. Empty until a task is late.
    slowest_times: Vec<f64>,
}

impl<'a, 'o> Walk<'a, 'o> {
    pub(super) fn new(context: Context<'a, 'o>) -> Self {
        Self {
            context,
            best: None,
            knowledge: Knowledge::new(context.fleet.network.link_count()),
            cautious: FxHashMap::default(),
            slowest_times: Vec::new(),
        }
    }

    /// A design that is worth a solve. It must gain at the prices drawn, unless the full temperature
    /// is raised by a factor of `reheating`: then any new one will do.
    pub(super) fn propose(
        &self,
        origin: &Origin,
        mut exploration: Exploration,
        reheating: Option<f64>,
        rng: &mut ChaCha8Rng,
    ) -> Option<Design> {
        let Context { fleet, monitor, .. } = self.context;
        let must_gain = reheating.is_none();
        exploration.is_single &= must_gain;
        let router = |(task, planned)| self.cautious.get(&task).unwrap_or(planned);
        let routers: Vec<&Router> = fleet.routers.iter().enumerate().map(router).collect();
        let guess = self.best.as_ref().map_or(&origin.guess, |best| &best.guess);
        let prices = self.knowledge.prices(fleet, guess, exploration, rng);
        let Some(best) = &self.best else {
            let annealing = Annealing {
                moves: 2 * origin.moves,
                temperature: FULL_TEMPERATURE,
                takes_first: false,
                familiar: None,
                least_gain: f64::NEG_INFINITY,
                is_wanted: &|_| true,
            };
            return annealing.run(fleet, &routers, &fleet.quickest(), &prices, rng, monitor);
        };
        // Where routes have costs or loads of their own, other routes on the same lanes can gain.
        let terms = &fleet.terms;
        let routes_matter =
            terms.lane_capacity.is_some() || terms.time_prices.iter().any(|&price| price > 0.0);
        let own = (routes_matter && must_gain).then(|| fingerprint(best.solved.lanes()));
        let resolution = RESOLUTION * delay(self.context, best.rank.1);
        let annealing = Annealing {
            moves: origin.moves
                / if exploration.is_single {
                    SINGLE_CHANGE_DIVISOR
                } else {
                    1
                },
            temperature: match exploration.is_single {
                true => 0.0,
                false => {
                    let usual = self.context.effort.least_temperature..1.0;
                    FULL_TEMPERATURE * reheating.unwrap_or_else(|| log_uniform(usual, rng))
                }
            },
            takes_first: exploration.is_single,
            familiar: Some(self.knowledge.familiar_links()),
            least_gain: match must_gain && best.solved.late_tasks().is_empty() {
                true if exploration.is_single => {
                    resolution * SINGLE_GAIN * rng.random::<f64>().powi(3)
                }
                true => resolution * rng.random::<f64>().powi(3),
                false => f64::NEG_INFINITY,
            },
            is_wanted: &|lanes| Some(lanes) == own || !self.knowledge.has_solved(lanes),
        };
        annealing.run(fleet, &routers, &best.solved.design, &prices, rng, monitor)
    }

    /// Whether a design with these lanes needs a solve.
    pub(super) fn must_solve(&self, lanes: &LinkSet) -> bool {
        (self.best.as_ref()).is_none_or(|best| best.solved.lanes() != lanes)
    }

    /// Solves a design from the best one's flows, until it is clear how the two compare.
    pub(super) fn solve(&self, design: Design, lanes: &LinkSet) -> Step<Evaluated> {
        let Context {
            settings,
            effort,
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let parent = self.best.as_ref();
        if let Some(parent) = parent.filter(|_| !self.must_solve(lanes)) {
            let (assignment, solved) = (&parent.solved.assignment, &parent.solved.solved);
            return Ok(Evaluated::new(
                fleet,
                design,
                assignment.clone(),
                solved.clone(),
            ));
        }
        let mut assignment = match (settings.equilibrium.algorithm, parent) {
            (ue::Algorithm::Path, Some(parent)) => (parent.solved.assignment)
                .with_lanes(lanes)
                .with_accuracy_of(&settings.equilibrium),
            _ => (baseline.for_comparing(&settings.equilibrium)).with_lanes(lanes),
        };
        let direct_cost = fleet.direct_cost(&design);
        let allowed_error = |standing: Standing| {
            let objective = standing.total + direct_cost;
            let precision = effort.precision * delay(self.context, objective);
            match parent {
                Some(parent) if parent.rank.0 == 0.0 && objective > parent.rank.1 => {
                    precision.max(objective - parent.rank.1)
                }
                // Every later design is measured against a new best.
                _ => precision,
            }
        };
        let last_gap = settings.equilibrium.relative_gap;
        let mut gap = effort.first_gap;
        loop {
            assignment = assignment.with_settings(|own| own.relative_gap = gap.max(last_gap));
            let solved = assignment.solve(monitor)?;
            let (standing, allowed) = (solved.standing(), allowed_error(solved.standing()));
            let has_converged = standing.relative_gap <= gap.max(last_gap);
            let is_done = standing.relative_gap <= last_gap || !has_converged;
            if is_done || standing.error() <= allowed {
                return Ok(Evaluated::new(fleet, design, assignment, solved));
            }
            gap = standing.relative_gap * (allowed / standing.error()).min(1.0 / REFINEMENT);
        }
    }

    /// What a design made from the best one teaches.
    pub(super) fn trial(&self, origin: &Origin, to: &Position) -> Trial {
        let Context {
            baseline, fleet, ..
        } = self.context;
        let (guess, from) = match &self.best {
            Some(best) => (&best.guess, best.solved.solved.standing()),
            None => (&origin.guess, baseline.solved.standing()),
        };
        let standing = to.solved.solved.standing();
        let mut effect = standing.total - from.total;
        // A gain that makes a truck late is none, and the lanes that caused it should not look cheap.
        if let Some(best) = self.best.as_ref().filter(|best| to.rank.0 > best.rank.0)
            && !to.solved.late_tasks().is_empty()
        {
            effect += (best.rank.1 - to.rank.1).max(0.0);
        }
        let error = ERROR_SHARE * (standing.error() + from.error());
        Trial::new(fleet, [guess, &to.guess], effect, error)
    }

    /// Learns from a step, and moves there if it is better.
    pub(super) fn take(&mut self, position: Position, trial: Trial) {
        match self.best {
            Some(_) => self.knowledge.learn(trial),
            None => self.knowledge.calibrate(&trial),
        }
        self.avoid_lateness(&position.solved);
        self.consider(position);
    }

    /// Moves to a design if it is better.
    pub(super) fn consider(&mut self, position: Position) {
        self.knowledge.note_solved(position.solved.lanes());
        self.knowledge.note_routes(&position.solved.design);
        if (self.best.as_ref()).is_none_or(|best| position.rank < best.rank) {
            self.best = Some(position);
        }
    }

    /// Takes over what another walk has found and learnt.
    pub(super) fn merge(&mut self, other: Self) {
        self.knowledge.merge(other.knowledge);
        other.best.into_iter().for_each(|best| self.consider(best));
    }

    /// Plans at the best design's times again, as those of designs long rejected may mislead.
    pub(super) fn begin_pass(&mut self) {
        let fleet = self.context.fleet;
        let Some(best) = self.best.as_ref().filter(|best| best.solved.is_feasible()) else {
            return;
        };
        if fleet.has_varying_times() {
            let times = fleet.times_in(&best.solved.solved);
            let routes = best.solved.design.routes.iter().enumerate();
            let differs = |(task, route): &(usize, &Route)| {
                self.cautious.contains_key(task)
                    || fleet.routers[*task].follow(&route.links).is_none()
            };
            let router = |(task, _)| Some((task, fleet.router_at(task, &times, |_| true)?));
            self.cautious = routes.filter(differs).filter_map(router).collect();
            self.slowest_times = times;
        }
    }

    fn avoid_lateness(&mut self, solved: &Evaluated) {
        if solved.late_tasks().is_empty() {
            return;
        }
        let fleet = self.context.fleet;
        let times = fleet.times_in(&solved.solved);
        self.slowest_times.resize(times.len(), 0.0);
        for (slowest, time) in self.slowest_times.iter_mut().zip(&times) {
            *slowest = slowest.max(*time);
        }
        for &task in solved.late_tasks() {
            let at = |times: &Vec<f64>| fleet.router_at(task, times, |_| true);
            let router = [&self.slowest_times, &times].into_iter().find_map(at);
            self.cautious.extend(router.map(|router| (task, router)));
        }
    }
}
