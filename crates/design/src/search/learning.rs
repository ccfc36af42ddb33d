//! What the solves so far say of each lane's price, and how sure that is.
//!
//! A [`Guess`] gives way to the price that was measured when the lane last changed. Bayesian linear
//! regression then makes those prices add up to what the latest trials did to the total.

use std::collections::VecDeque;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;
use truckway_core::{Design, LinkId, LinkSet};

use crate::problem::fleet::Fleet;
use crate::search::guess::Guess;
use crate::search::layout::{clamp_price, fingerprint};

/// A fresh measurement counts for this many guesses: its error is about a third of a guess's.
const MEASUREMENT_WEIGHT: f64 = 10.0;
/// What is left of a lane's earlier measurements after a new one, and after any other trial. They
/// were made among other lanes, and fading lets the search look at a rejected road again.
const KEPT_WHEN_REMEASURED: f64 = 0.5;
const KEPT_PER_TRIAL: f64 = 0.98;
/// The standard deviation of a guess, relative to its size.
const GUESS_ERROR: f64 = 0.35;
/// The variance of what no sum of prices can explain of a trial, relative to that of the prices.
const MISFIT: f64 = 0.1;
/// The number of trials in the regression, and its Gauss-Seidel sweeps.
const MEMORY: usize = 60;
const SWEEPS: usize = 6;
/// A link stays familiar for this many trials after a design used it.
const FAMILIAR_FOR: usize = 16;
/// The range of a factor that corrects many prices at once.
const FACTORS: [f64; 2] = [0.5, 2.0];
/// The weight of a factor of 1, against measurements of guesses and against trials.
const FACTOR_PRIORS: [f64; 2] = [3.0, 1.0];

/// One solve, as a difference from the design that it was made from.
#[derive(Clone)]
pub(super) struct Trial {
    changes: Vec<Change>,
    /// The change in general traffic's total, and the error that its solves may have left in it.
    effect: f64,
    error: f64,
}

#[derive(Clone, Copy)]
struct Change {
    link: LinkId,
    /// 1 for a lane added, and -1 for one released.
    sign: f64,
    measured: f64,
    guessed: f64,
    size: f64,
}

impl Trial {
    pub(super) fn new(fleet: &Fleet<'_>, [from, to]: [&Guess; 2], effect: f64, error: f64) -> Self {
        let change = |link: LinkId| Change {
            link,
            sign: if to.held[link] { 1.0 } else { -1.0 },
            measured: from.measured_price(to, fleet.network, link),
            guessed: from.means[link],
            size: from.sizes[link].max(to.sizes[link]),
        };
        let links = fleet.candidates.iter();
        let changed = links.filter(|&link| from.held[link] != to.held[link]);
        Self {
            changes: changed.map(change).collect(),
            effect: clamp_price(effect),
            error: clamp_price(error),
        }
    }
}

/// A weighted sum of values, and the sum of the weights.
#[derive(Clone, Copy, Default)]
struct Tally {
    sum: f64,
    weight: f64,
}

impl Tally {
    fn add(&mut self, sum: f64, weight: f64) {
        (self.sum, self.weight) = (self.sum + sum, self.weight + weight);
    }

    fn fade(&mut self, kept: f64) {
        (self.sum, self.weight) = (self.sum * kept, self.weight * kept);
    }

    /// The mean as a factor, which stays near 1 until the weights outgrow `prior`.
    fn factor(self, prior: f64) -> f64 {
        let mean = (self.sum + prior) / (self.weight + prior);
        if mean.is_finite() {
            mean.clamp(FACTORS[0], FACTORS[1])
        } else {
            1.0
        }
    }
}

/// How far prices stray from the likeliest, in standard deviations of a guess's size.
#[derive(Clone, Copy, Default)]
pub(super) struct Exploration {
    /// Towards a change: up for a lane that is held, and down for any other.
    pub(super) optimism: f64,
    /// At random, as in Thompson sampling.
    pub(super) noise: f64,
    /// Whether to try one change alone, whose solve then tells its exact worth.
    pub(super) is_single: bool,
}

/// All that a walk has learnt.
pub(super) struct Knowledge {
    /// By link.
    measured: Vec<Tally>,
    /// Measured prices over guessed ones, for lanes that were added and lanes that were released.
    guess_factors: [Tally; 2],
    /// Trials' effects over the sums of their measured prices.
    measurement_factor: Tally,
    trials: VecDeque<Trial>,
    /// By link: for how many more trials it is familiar.
    familiar_for: Vec<usize>,
    /// The fingerprints of the lanes that have been solved.
    solved: FxHashSet<u64>,
}

impl Knowledge {
    pub(super) fn new(links: usize) -> Self {
        Self {
            measured: vec![Tally::default(); links],
            guess_factors: Default::default(),
            measurement_factor: Tally::default(),
            trials: VecDeque::new(),
            familiar_for: vec![0; links],
            solved: FxHashSet::default(),
        }
    }

    pub(super) fn has_solved(&self, fingerprint: u64) -> bool {
        self.solved.contains(&fingerprint)
    }

    pub(super) fn note_solved(&mut self, lanes: &LinkSet) {
        self.solved.insert(fingerprint(lanes));
    }

    /// Makes a design's links familiar, so that parts of it are tried on others.
    pub(super) fn note_routes(&mut self, design: &Design) {
        for &link in design.routes.iter().flat_map(|route| &route.links) {
            self.familiar_for[link] = FAMILIAR_FOR;
        }
    }

    pub(super) fn familiar_links(&self) -> Vec<bool> {
        self.familiar_for.iter().map(|&left| left > 0).collect()
    }

    /// Learns how all measured prices err together. The first trial, from no lanes to a whole design,
    /// is good for nothing else: it gives each lane its mean price among the others, not its last.
    pub(super) fn calibrate(&mut self, trial: &Trial) {
        let changes = || trial.changes.iter();
        let sum: f64 = changes().map(|change| change.sign * change.measured).sum();
        let variance =
            changes().map(|change| change.size.powi(2)).sum::<f64>() + trial.error.powi(2);
        if variance > 0.0 {
            (self.measurement_factor).add(sum / variance * trial.effect, sum / variance * sum);
        }
    }

    pub(super) fn learn(&mut self, trial: Trial) {
        self.calibrate(&trial);
        let kept = KEPT_PER_TRIAL;
        (self.measured.iter_mut()).for_each(|tally| tally.fade(kept));
        (self.familiar_for.iter_mut()).for_each(|left| *left = left.saturating_sub(1));
        let sizes: f64 = trial.changes.iter().map(|change| change.size).sum();
        let mean_size = sizes / trial.changes.len() as f64;
        for change in &trial.changes {
            let tally = &mut self.measured[change.link];
            if tally.weight == 0.0 && mean_size > 0.0 {
                // Neither a few dear lanes nor many cheap ones should decide the factor.
                let share = change.guessed / (change.size + mean_size).powi(2);
                let factor = &mut self.guess_factors[usize::from(change.sign < 0.0)];
                factor.add(share * change.measured, share * change.guessed);
            }
            tally.fade(KEPT_WHEN_REMEASURED);
            tally.add(change.measured, 1.0);
        }
        self.trials.push_back(trial);
        self.forget_old_trials();
    }

    pub(super) fn merge(&mut self, other: Self) {
        let tallies = (self.measured.iter_mut().zip(other.measured))
            .chain(self.guess_factors.iter_mut().zip(other.guess_factors))
            .chain([(&mut self.measurement_factor, other.measurement_factor)]);
        tallies.for_each(|(own, other)| own.add(other.sum, other.weight));
        for (own, other) in self.familiar_for.iter_mut().zip(other.familiar_for) {
            *own = other.max(*own);
        }
        self.solved.extend(other.solved);
        other
            .trials
            .into_iter()
            .rev()
            .for_each(|trial| self.trials.push_front(trial));
        self.forget_old_trials();
    }

    fn forget_old_trials(&mut self) {
        self.trials
            .drain(..self.trials.len().saturating_sub(MEMORY));
    }

    /// Prices by link, for changes to the design of `guess`. They can be negative.
    pub(super) fn prices(
        &self,
        fleet: &Fleet<'_>,
        guess: &Guess,
        exploration: Exploration,
        rng: &mut ChaCha8Rng,
    ) -> Vec<f64> {
        let guess_factors = self
            .guess_factors
            .map(|tally| tally.factor(FACTOR_PRIORS[0]));
        let factor = self.measurement_factor.factor(FACTOR_PRIORS[1]);
        let (mut prices, mut doubts) = (vec![0.0; guess.means.len()], vec![0.0; guess.means.len()]);
        for link in fleet.candidates.iter() {
            let Tally { sum, weight } = self.measured[link];
            let guessed = guess_factors[usize::from(guess.held[link])] * guess.means[link];
            let weight = 1.0 + MEASUREMENT_WEIGHT * weight;
            prices[link] = factor * (guessed + MEASUREMENT_WEIGHT * sum) / weight;
            doubts[link] = factor * guess.sizes[link] / weight.sqrt();
        }
        self.fit_trials(&mut prices, &doubts);
        for link in fleet.candidates.iter() {
            let noise = (rng.random::<f64>() - rng.random::<f64>()) * 6.0_f64.sqrt();
            let towards_change = if guess.held[link] { 1.0 } else { -1.0 };
            let shift = towards_change * exploration.optimism + noise * exploration.noise;
            prices[link] = clamp_price(prices[link] + shift * doubts[link]);
        }
        prices
    }

    /// Moves prices to their posterior mean given the trials, by Gauss-Seidel sweeps on the dual.
    fn fit_trials(&self, prices: &mut [f64], doubts: &[f64]) {
        let variance = |change: &Change| (GUESS_ERROR * doubts[change.link]).powi(2);
        let variances = self.trials.iter();
        let variances: Vec<f64> = variances
            .map(|trial| trial.changes.iter().map(variance).sum())
            .collect();
        let mut multipliers = vec![0.0; variances.len()];
        let misfit = MISFIT;
        for _ in 0..SWEEPS {
            let trials = self.trials.iter().zip(&variances).zip(&mut multipliers);
            for ((trial, &of_prices), multiplier) in trials {
                let noise = misfit * of_prices + trial.error.powi(2);
                let changes = trial.changes.iter();
                let sum: f64 = changes
                    .map(|change| change.sign * prices[change.link])
                    .sum();
                let step = (trial.effect - sum - noise * *multiplier) / (of_prices + noise);
                if step.is_finite() {
                    *multiplier += step;
                    for change in &trial.changes {
                        prices[change.link] += change.sign * step * variance(change);
                    }
                }
            }
        }
    }
}
