//! Runs a few walkers in rounds, in each of which every walker solves one design.
//!
//! At first each has a walk of its own, which gives the [evidence](crate::Evidence). Then they pool
//! what they have found and learnt, and go on from the best design together. Threads only compute:
//! results are taken in the walkers' order, so they are the same on any number of threads.

use std::time::Duration;

use rayon::prelude::*;
use truckway_core::Design;

use crate::outcome::Status;
use crate::problem::context::{Context, Evaluated};
use crate::proof::bound::{LeastTotals, least_total};
use crate::run::evidence::Findings;
use crate::run::monitor::{Monitor, Step};
use crate::search::anneal::moves_for;
use crate::search::guess::Guess;
use crate::search::learning::{Exploration, Trial};
use crate::search::pass::Walker;
use crate::search::walk::{Origin, Position, Walk, is_progress, rank};

/// The share of a search's evaluations after which walkers pool their findings at the latest.
const INDEPENDENT_SHARE: f64 = 0.6;
/// After this many rounds with no promising design, any new one is worth a solve. After the second
/// number with no new one, there is taken to be none; a proof finds the last few sooner than chance.
const BARREN_ROUNDS: [usize; 2] = [3, 30];
const BARREN_ROUNDS_BEFORE_PROOF: usize = 3;
/// Each barren round past the first number anneals this much hotter, up to the limit. Where every
/// design near the best is known, the next better one lies beyond some far dearer ones.
const REHEATING: f64 = 2.0;
const MAX_REHEATING: f64 = 30.0;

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

impl Stop {
    /// The end of a search that ends its run: the caller's limits, or else the effort's.
    pub(crate) fn of(context: Context<'_, '_>) -> Self {
        let Context {
            settings, effort, ..
        } = context;
        let own = |limit: usize| {
            if settings.has_limit() {
                usize::MAX
            } else {
                limit
            }
        };
        Self {
            patience: own(effort.patience),
            evaluations: own((settings.evaluations_spent).saturating_add(effort.search_evaluations)),
            ends_run: true,
        }
    }

    fn evaluations_left(self, monitor: &Monitor<'_>) -> usize {
        (monitor.evaluations_left()).min(self.evaluations.saturating_sub(monitor.evaluations()))
    }
}

pub(crate) struct Team<'a, 'o> {
    context: Context<'a, 'o>,
    origin: Origin,
    /// One for each walker while they are independent, and then one for all.
    walks: Vec<Walk<'a, 'o>>,
    walkers: Vec<Walker>,
    /// The best design from elsewhere, which independent walks must not see.
    outside: Option<Evaluated>,
    /// The first design proposed, for a run that ends before it has solved any.
    pub(crate) first_proposal: Option<Design>,
    first_evaluation: usize,
    barren_rounds: usize,
    /// The time that the last round with a solve took.
    round_time: Option<Duration>,
    pub(crate) least_totals: LeastTotals,
    pub(crate) findings: Findings,
}

impl<'a, 'o> Team<'a, 'o> {
    /// Walkers that begin with walks of their own if `are_independent`, and otherwise share one.
    pub(crate) fn new(context: Context<'a, 'o>, are_independent: bool) -> Self {
        let Context {
            settings,
            effort,
            baseline,
            ..
        } = context;
        let walker = |position| Walker::new(settings.seed, position);
        let walks = if are_independent { effort.walkers } else { 1 };
        Self {
            context,
            origin: Origin {
                guess: Guess::at(context, &baseline.warm, &baseline.solved),
                moves: moves_for(context.fleet),
            },
            walks: (0..walks).map(|_| Walk::new(context)).collect(),
            walkers: (0..effort.walkers).map(walker).collect(),
            outside: None,
            first_proposal: None,
            first_evaluation: context.monitor.evaluations(),
            barren_rounds: 0,
            round_time: None,
            least_totals: LeastTotals::default(),
            findings: Findings::default(),
        }
    }

    /// Takes note of a design that was solved elsewhere, and goes on from it if it is the best.
    pub(crate) fn adopt(&mut self, solved: &Evaluated) {
        self.record(solved);
        let new = rank(self.context, solved);
        if self.best_rank().is_none_or(|best| new < best) {
            self.outside = Some(solved.clone());
        }
        if let [walk] = &mut self.walks[..] {
            walk.knowledge.note_solved(solved.lanes());
            self.take_outside();
        }
    }

    /// Lets the search try parts of a design that it does not solve.
    pub(crate) fn suggest(&mut self, design: &Design) {
        if let [walk] = &mut self.walks[..] {
            walk.knowledge.note_routes(design);
        }
    }

    /// The best design solved, or the nearest to being feasible.
    pub(crate) fn best(&self) -> Option<&Evaluated> {
        let walks = self.walks.iter().filter_map(|walk| walk.best.as_ref());
        let designs = walks.map(|best| &best.solved).chain(&self.outside);
        let ranked = designs.map(|solved| (rank(self.context, solved), solved));
        let best = ranked.reduce(|best, other| if other.0 < best.0 { other } else { best });
        best.map(|best| best.1)
    }

    /// The best design with its flows, and the evidence. All else is freed.
    pub(crate) fn into_results(self) -> (Option<Evaluated>, Findings) {
        (self.best().cloned(), self.findings)
    }

    /// Whether the walkers have done enough to count as a search.
    pub(crate) fn has_searched(&self) -> bool {
        self.walkers.iter().all(Walker::has_searched)
    }

    /// Searches until `stop`, a limit, the lower bound, or the end of new designs.
    pub(crate) fn run(&mut self, stop: Stop) -> Step<Status> {
        let monitor = self.context.monitor;
        let mut improved_at = monitor.evaluations();
        let most_barren = match stop.ends_run {
            true => BARREN_ROUNDS[1],
            false => BARREN_ROUNDS_BEFORE_PROOF,
        };
        self.barren_rounds = 0;
        while self.barren_rounds < most_barren && !monitor.is_proved() {
            let (evaluations, before) = (monitor.evaluations(), self.best_rank());
            let is_independent = self.walks.len() > 1;
            if evaluations - improved_at >= stop.patience {
                if !(is_independent && stop.ends_run) {
                    break;
                }
                self.pool();
                improved_at = evaluations;
            }
            let left = stop.evaluations_left(monitor);
            if left == 0 {
                self.pool_if(stop.ends_run);
                return Ok(Status::EvaluationLimit);
            }
            if stop.ends_run {
                let share = |count: usize, of: usize| count as f64 / of as f64;
                let done = share(evaluations - improved_at, stop.patience)
                    .max(share(evaluations, stop.evaluations));
                monitor.advance(self.context.effort.search_share * done);
            }
            self.round(stop)?;
            let ranks = self.best_rank().zip(before);
            if ranks.is_none_or(|(new, old)| is_progress(self.context, new, old)) {
                improved_at = monitor.evaluations();
            }
        }
        self.pool_if(stop.ends_run);
        Ok(Status::Stalled)
    }

    /// Gives each walker one step, as far as `stop` allows.
    pub(crate) fn round(&mut self, stop: Stop) -> Step {
        let context = self.context;
        let Context { fleet, monitor, .. } = context;
        let left = stop.evaluations_left(monitor);
        let (mut explorations, started) = (self.plan(left), monitor.elapsed());
        let taking_part = explorations.iter_mut().filter(|step| step.is_some());
        taking_part.skip(left).for_each(|step| *step = None);
        let reheating = (self.barren_rounds.checked_sub(BARREN_ROUNDS[0]))
            .map(|rounds| REHEATING.powi(rounds as i32 + 1).min(MAX_REHEATING));
        let (walks, origin) = (&self.walks, &self.origin);
        // A walker solves without waiting for the others' proposals, which leaves no thread idle.
        let step = |(number, (walker, exploration)): (usize, (&mut Walker, &Option<_>))| {
            let walk = &walks[number % walks.len()];
            let design = walk.propose(origin, (*exploration)?, reheating, &mut walker.rng)?;
            let lanes = fleet.lanes(&design);
            let is_evaluation = walk.must_solve(&lanes) && monitor.poll().is_ok();
            let solved = (monitor.poll()).and_then(|()| walk.solve(design.clone(), &lanes));
            let position = solved.ok().map(|solved| Position::new(context, solved));
            let step = position.map(|position| (number, walk.trial(origin, &position), position));
            Some((design, is_evaluation, step))
        };
        let walkers = self.walkers.par_iter_mut().zip(&explorations).enumerate();
        let proposals: Vec<_> = walkers.with_max_len(1).map(step).collect();

        let (mut steps, mut evaluations) = (Vec::<(usize, Trial, Position)>::new(), 0);
        for (design, is_evaluation, step) in proposals.into_iter().flatten() {
            self.first_proposal.get_or_insert(design);
            evaluations += usize::from(is_evaluation);
            let is_new = |(number, _, position): &(usize, Trial, Position)| {
                let mut others = steps
                    .iter()
                    .filter(|it| it.0 % walks.len() == number % walks.len());
                others.all(|other| other.2.solved.lanes() != position.solved.lanes())
            };
            let step = step.filter(is_new);
            steps.extend(step);
        }
        monitor.count(evaluations);
        self.barren_rounds += 1;
        if evaluations > 0 {
            (self.barren_rounds, self.round_time) = (0, Some(monitor.elapsed() - started));
        }
        let (mut gains, walks) = (vec![None; explorations.len()], self.walks.len());
        for (walker, trial, position) in steps {
            self.record(&position.solved);
            let walk = &mut self.walks[walker % walks];
            let is_gain = |best: &Position| is_progress(context, position.rank, best.rank);
            gains[walker] = Some(walk.best.as_ref().is_none_or(is_gain));
            walk.take(position, trial);
        }
        monitor.poll()?;
        let singles = usize::from(walks == 1) * context.effort.single_changes;
        for ((walker, gain), step) in self.walkers.iter_mut().zip(gains).zip(explorations) {
            if step.is_some() {
                walker.advance(gain, singles);
            }
        }
        Ok(())
    }

    /// How each walker explores in the next round, if it takes part.
    fn plan(&mut self, left: usize) -> Vec<Option<Exploration>> {
        let Context {
            effort, monitor, ..
        } = self.context;
        let left = left.min(self.rounds_in_time().saturating_mul(self.walkers.len()));
        let spent = (monitor.evaluations() - self.first_evaluation) as f64;
        let left_alone = INDEPENDENT_SHARE * (spent + left as f64) - spent;
        let is_done = |walker: &Walker| walker.passes_ended >= effort.independent_passes;
        self.pool_if(self.walkers.iter().all(is_done) || (left_alone < 1.0 && spent > 0.0));
        let (walks, walkers) = (self.walks.len(), self.walkers.len());
        let steps_left = if walks > 1 { left_alone as usize } else { left } / walkers;
        let plan = |(position, walker): (usize, &mut Walker)| {
            let walk = &mut self.walks[position % walks];
            if walk.best.is_none() {
                return Some(walker.first_exploration());
            }
            if walker.begins_pass() {
                walk.begin_pass();
            }
            (walks == 1 || !is_done(walker))
                .then(|| walker.next_exploration(effort.least_optimism, steps_left))
        };
        self.walkers.iter_mut().enumerate().map(plan).collect()
    }

    /// The rounds that fit in the time left. The clock steers only a search that it alone can end.
    fn rounds_in_time(&self) -> usize {
        let Context {
            settings,
            effort,
            monitor,
            ..
        } = self.context;
        let is_timed = effort.has_slow_solves() && settings.max_evaluations.is_none();
        match monitor.time_left().zip(self.round_time) {
            Some((left, round)) if is_timed => left.div_duration_f64(round) as usize,
            _ => usize::MAX,
        }
    }

    fn pool_if(&mut self, is_due: bool) {
        if is_due && self.walks.len() > 1 {
            self.pool();
        }
    }

    /// Ends the walkers' independence.
    fn pool(&mut self) {
        let mut walks = std::mem::take(&mut self.walks);
        let searches = walks
            .iter()
            .zip(&self.walkers)
            .filter(|search| search.1.has_searched());
        for best in searches.filter_map(|search| search.0.best.as_ref()) {
            (self.findings).add_end(best.solved.lanes().clone(), best.solved.objective());
        }
        let mut pooled = walks.remove(0);
        walks.into_iter().for_each(|walk| pooled.merge(walk));
        self.walks = vec![pooled];
        self.take_outside();
        self.walkers.iter_mut().for_each(Walker::join);
    }

    fn take_outside(&mut self) {
        let (context, walk) = (self.context, &mut self.walks[0]);
        let is_better = |solved: &Evaluated| {
            (walk.best.as_ref()).is_none_or(|best| rank(context, solved) < best.rank)
        };
        if let Some(solved) = self.outside.take().filter(is_better) {
            walk.consider(Position::new(context, solved));
        }
    }

    fn best_rank(&self) -> Option<(f64, f64)> {
        self.best().map(|best| rank(self.context, best))
    }

    fn record(&mut self, solved: &Evaluated) {
        let Context {
            baseline, monitor, ..
        } = self.context;
        monitor.offer(&solved.design, solved.objective());
        (self.least_totals).insert(solved.lanes(), least_total(solved.solved.standing()));
        (self.findings).add(solved.lanes(), solved.objective(), baseline.solved.total());
    }
}
