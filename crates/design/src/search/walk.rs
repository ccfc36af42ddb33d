//! The search that lists no routes: draw lane prices, re-route at them, solve, and learn.
//!
//! A few walkers each solve one design a round. They step from the best design while that pays.
//! After that they leap to a distant design and descend from there, until they stop catching up.
//! Parts of the design where such an excursion ends are then tried on the best one.

mod propose;

use std::collections::VecDeque;
use std::sync::Arc;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use truckway_core::{Design, LinkSet};
use truckway_ue as ue;

use crate::outcome::Status;
use crate::problem::assignment::Standing;
use crate::problem::context::{Context, Evaluated};
use crate::proof::bound::{Allowance, LeastTotals};
use crate::run::monitor::Step;
use crate::search::prices::{Experience, Guess, Trial};

/// The share of the delay below which a gain is not progress.
const RESOLUTION: f64 = 2e-4;
const STEPS_BEFORE_LEAPING: usize = 8;
const LEAP_CHANCE: f64 = 0.4;
const GRAFT_CHANCE: f64 = 0.5;
const MAX_DONORS: usize = 8;
/// A descent that makes up less than this share of its lag behind the best design has a setback.
const PACE: f64 = 0.1;
const MAX_SETBACKS: usize = 2;
const MAX_BARREN_ROUNDS: usize = 40;
/// No solve is judged before it reaches this relative gap.
const FIRST_GAP: f64 = 1e-4;
/// A total's relative error is seldom above this many times its gap. Proofs don't rely on it.
const DOUBT_PER_GAP: f64 = 20.0;

/// A solved design, with the prices that its equilibrium suggests.
struct Position {
    solved: Evaluated,
    guess: Guess,
}

/// A walker's descent from a distant design.
struct Excursion {
    position: Arc<Position>,
    setbacks: usize,
}

/// What a walker does in one round.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// From the best design.
    Step,
    /// Far from the best design, and on from there however that turns out.
    Leap,
    /// On with its excursion.
    Descend,
}

struct Plan {
    kind: Move,
    from: Arc<Position>,
    seed: u64,
    /// Whether to go by the likeliest prices.
    is_greedy: bool,
    /// Whether to look among the donors first.
    may_graft: bool,
}

/// When a search ends of its own accord.
#[derive(Clone, Copy)]
pub(crate) struct Stop {
    /// Evaluations in a row without a better design.
    pub(crate) patience: usize,
    /// The run's count of evaluations.
    pub(crate) evaluations: usize,
    /// Whether the run ends with this search, or goes on to a proof.
    pub(crate) ends_run: bool,
}

pub(crate) struct Search<'a, 'o> {
    context: Context<'a, 'o>,
    allowance: Allowance,
    experience: Experience,
    best: Arc<Position>,
    /// The steps from the best design since it last improved much.
    failed_steps: usize,
    walkers: Vec<Option<Excursion>>,
    /// Where the latest excursions were abandoned.
    donors: VecDeque<Design>,
    rng: ChaCha8Rng,
    /// The rounds in a row that found no design worth solving.
    barren_rounds: usize,
    pub(crate) least_totals: LeastTotals,
}

impl<'a, 'o> Search<'a, 'o> {
    /// Starts from the best of some designs, of which one must be feasible.
    pub(crate) fn new(context: Context<'a, 'o>, known: &[Evaluated]) -> Self {
        let best = known
            .iter()
            .min_by(|a, b| a.objective().total_cmp(&b.objective()));
        let solved = best.expect("a design has been solved").clone();
        let allowance = Allowance::new(context);
        let mut least_totals = LeastTotals::default();
        for known in known {
            least_totals.insert(
                known.lanes(),
                allowance.least_total(known.solved.standing()),
            );
        }
        Self {
            context,
            allowance,
            experience: Experience::default(),
            best: Arc::new(Position {
                guess: Guess::at(&solved, context.fleet),
                solved,
            }),
            failed_steps: 0,
            walkers: (0..context.effort.walkers).map(|_| None).collect(),
            donors: VecDeque::new(),
            rng: ChaCha8Rng::seed_from_u64(context.settings.seed),
            barren_rounds: 0,
            least_totals,
        }
    }

    /// Searches until `stop`, a limit, the lower bound, or the end of new designs.
    pub(crate) fn run(&mut self, stop: Stop) -> Step<Status> {
        let monitor = self.context.monitor;
        let mut improved_at = monitor.evaluations();
        // A proof that follows finds the last few designs sooner than chance does.
        let barren_rounds = if stop.ends_run { MAX_BARREN_ROUNDS } else { 5 };
        while self.barren_rounds < barren_rounds && !monitor.is_proved() {
            let (evaluations, total) = (monitor.evaluations(), self.best.solved.objective());
            if evaluations - improved_at >= stop.patience {
                break;
            }
            let allowed = monitor
                .evaluations_left()
                .min(stop.evaluations.saturating_sub(evaluations));
            if allowed == 0 {
                return Ok(Status::EvaluationLimit);
            }
            if stop.ends_run {
                let share = |count: usize, of: usize| count as f64 / of as f64;
                monitor.advance(
                    share(evaluations - improved_at, stop.patience)
                        .max(share(evaluations, stop.evaluations)),
                );
            }
            self.round(allowed)?;
            if self.best.solved.objective() < total - self.resolution() {
                improved_at = monitor.evaluations();
            }
        }
        Ok(Status::Stalled)
    }

    /// Goes on from the monitor's best design, if a proof has found a better one.
    pub(crate) fn resume_from_best(&mut self) -> Step {
        let Context { fleet, monitor, .. } = self.context;
        if let Some((design, _)) = monitor
            .best()
            .filter(|(_, total)| *total < self.best.solved.objective() - self.resolution())
        {
            monitor.spend(1)?;
            let lanes = fleet.lanes(&design);
            let solved = self.solve(&self.best.solved, design, &lanes)?;
            self.best = Arc::new(Position {
                guess: Guess::at(&solved, fleet),
                solved,
            });
            self.failed_steps = 0;
        }
        Ok(())
    }

    /// A change in the total that is too small to matter.
    fn resolution(&self) -> f64 {
        RESOLUTION * (self.best.solved.objective() - self.context.baseline.solved.total()).abs()
    }

    /// Threads only compute here: plans are made and results taken in the walkers' order.
    fn round(&mut self, allowed: usize) -> Step {
        let Context { fleet, monitor, .. } = self.context;
        let plans: Vec<Plan> = (0..self.walkers.len())
            .map(|walker| self.plan(walker))
            .collect();
        let proposals: Vec<Option<Design>> =
            plans.par_iter().map(|plan| self.propose(plan)).collect();
        let mut batch: Vec<(usize, Design, LinkSet)> = Vec::new();
        for (walker, design) in proposals.into_iter().enumerate() {
            let lanes = design.as_ref().map(|design| fleet.lanes(design));
            match design
                .zip(lanes)
                .filter(|(_, lanes)| batch.iter().all(|other| other.2 != *lanes))
            {
                Some((design, lanes)) => batch.push((walker, design, lanes)),
                None => self.note_failure(walker, &plans[walker]),
            }
        }
        batch.truncate(allowed);
        monitor.spend(batch.len())?;
        self.barren_rounds = if batch.is_empty() {
            self.barren_rounds + 1
        } else {
            0
        };
        let attempt = |(walker, design, lanes): (usize, Design, LinkSet)| {
            let plan = &plans[walker];
            let solved = self.solve(&plan.from.solved, design, &lanes)?;
            let is_kept = (plan.kind == Move::Leap && solved.is_feasible())
                || solved.objective() < plan.from.solved.objective();
            let guess = (is_kept && monitor.poll().is_ok()).then(|| Guess::at(&solved, fleet));
            Ok((walker, solved, guess))
        };
        let results: Vec<Step<_>> = batch.into_par_iter().with_max_len(1).map(attempt).collect();
        for (walker, solved, guess) in results.into_iter().flatten() {
            self.take(walker, &plans[walker], solved, guess);
        }
        monitor.poll()
    }

    fn plan(&mut self, walker: usize) -> Plan {
        let (seed, is_greedy) = (self.rng.random(), self.failed_steps == 0 && walker == 0);
        if let Some(excursion) = &self.walkers[walker] {
            let from = Arc::clone(&excursion.position);
            return Plan {
                kind: Move::Descend,
                from,
                seed,
                is_greedy: excursion.setbacks == 0,
                may_graft: false,
            };
        }
        let stays = self.failed_steps < STEPS_BEFORE_LEAPING || !self.rng.random_bool(LEAP_CHANCE);
        Plan {
            kind: if stays { Move::Step } else { Move::Leap },
            from: Arc::clone(&self.best),
            seed,
            is_greedy,
            may_graft: stays && !self.donors.is_empty() && self.rng.random_bool(GRAFT_CHANCE),
        }
    }

    /// Solves a design until it is clear how it compares with its parent and with the best.
    fn solve(&self, parent: &Evaluated, design: Design, lanes: &LinkSet) -> Step<Evaluated> {
        let Context {
            settings,
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let mut assignment = match settings.equilibrium.algorithm {
            ue::Algorithm::Path => parent
                .assignment
                .with_lanes(lanes)
                .with_accuracy_of(&settings.equilibrium),
            _ => baseline.cold.with_lanes(lanes),
        };
        let (best, direct_cost) = (self.best.solved.objective(), fleet.direct_cost(&design));
        let is_clear = |standing: Standing| {
            let objective = standing.total + direct_cost;
            let doubt = DOUBT_PER_GAP * standing.relative_gap * standing.total;
            // Every later design is measured against a new best, so its total must be accurate.
            let is_accurate = standing.relative_gap <= self.context.effort.comparison_gap;
            (is_accurate || objective > best)
                && [parent.objective(), best]
                    .iter()
                    .all(|other| (objective - other).abs() > doubt)
        };
        let solved = assignment.solve_until_clear(monitor, FIRST_GAP, is_clear)?;
        Ok(Evaluated::new(fleet, design, assignment, solved))
    }

    /// Learns from a solved design, and moves there if it came with a guess.
    fn take(&mut self, walker: usize, plan: &Plan, solved: Evaluated, guess: Option<Guess>) {
        self.context
            .monitor
            .offer(&solved.design, solved.objective());
        self.least_totals.insert(
            solved.lanes(),
            self.allowance.least_total(solved.solved.standing()),
        );
        self.experience
            .add(Trial::between(&plan.from.solved, &solved));
        let behind = solved.objective() - self.best.solved.objective();
        let gain = plan.from.solved.objective() - solved.objective();
        let Some(guess) = guess else {
            return self.note_failure(walker, plan);
        };
        let position = Arc::new(Position { solved, guess });
        if behind < 0.0 {
            self.failed_steps = if -behind > self.resolution() {
                0
            } else {
                self.failed_steps + 1
            };
            (self.best, self.walkers[walker]) = (position, None);
        } else if plan.kind != Move::Step {
            let setbacks = self.walkers[walker]
                .as_ref()
                .map_or(0, |excursion| excursion.setbacks);
            self.walkers[walker] = Some(Excursion { position, setbacks });
            if plan.kind == Move::Descend && gain < PACE * behind {
                self.note_failure(walker, plan);
            }
        }
    }

    fn note_failure(&mut self, walker: usize, plan: &Plan) {
        self.failed_steps +=
            usize::from(plan.kind == Move::Step && Arc::ptr_eq(&plan.from, &self.best));
        let abandoned = self.walkers[walker].take_if(|excursion| {
            excursion.setbacks += 1;
            excursion.setbacks >= MAX_SETBACKS
        });
        if let Some(excursion) = abandoned {
            self.donors
                .push_front(excursion.position.solved.design.clone());
            self.donors.truncate(MAX_DONORS);
        }
    }
}
