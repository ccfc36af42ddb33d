//! What each lane is expected to cost general traffic, and how sure that is.
//!
//! A first guess comes from one design's equilibrium. Bayesian linear regression then corrects it,
//! from the changes of lanes that the search has tried and what they did to the total.

use std::collections::VecDeque;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use truckway_core::{Link, LinkId, LinkSet};

use crate::problem::context::Evaluated;
use crate::problem::fleet::Fleet;
use crate::proof::bound::congestion;
use crate::search::reroute::clamp_price;

/// How far the response to a small change is believed of a whole lane.
const TRUST: f64 = 0.7;
/// The standard deviation of a guess, relative to it.
const RELATIVE_ERROR: f64 = 0.5;
/// The standard deviation of a factor that all guesses share.
const COMMON_ERROR: f64 = 0.3;
/// What no sum of prices can explain of a trial, relative to the standard deviation of its guess.
const MISFIT: f64 = 0.5;
/// The number of trials remembered.
const MEMORY: usize = 100;
const SWEEPS: usize = 6;

/// Prices by link, from one equilibrium alone.
pub(crate) struct Guess {
    means: Vec<f64>,
    variances: Vec<f64>,
    held: Vec<bool>,
}

impl Guess {
    /// A lane's cost to its link's own traffic, scaled by how much of a small change there the
    /// whole network would feel. That ratio is negative under Braess's paradox.
    pub(crate) fn at(present: &Evaluated, fleet: &Fleet<'_>) -> Self {
        let link_count = fleet.network.link_count();
        let (mut means, mut spreads, mut held) = (
            vec![0.0; link_count],
            vec![0.0; link_count],
            vec![false; link_count],
        );
        present.lanes().iter().for_each(|link| held[link] = true);
        let sensitivities = present.assignment.capacity_sensitivities();
        for ((weight, solution), sensitivity) in present.solved.0.iter().zip(sensitivities) {
            let mean_link_time = solution.total_travel_time / solution.flows.iter().sum::<f64>();
            for id in fleet.candidates.iter() {
                let (link, flow) = (fleet.network.link(id), solution.flows[id]);
                let frozen_slope = link.beta * flow * congestion(link, flow, held[id]);
                if frozen_slope > 0.0 {
                    let direct = weight * direct_cost(link, flow, held[id], mean_link_time);
                    let ratio = -sensitivity[id] * link.car_capacity(held[id]) / frozen_slope;
                    let surprise = (ratio - 1.0).clamp(-4.0, 3.0);
                    means[id] = clamp_price(means[id] + direct * (1.0 + TRUST * surprise));
                    spreads[id] = clamp_price(spreads[id] + direct * (1.0 + 0.5 * surprise.abs()));
                }
            }
        }
        let typical = present
            .lanes()
            .iter()
            .map(|link| spreads[link])
            .sum::<f64>()
            / present.lanes().len().max(1) as f64;
        let variance = |spread: f64| (RELATIVE_ERROR * (spread + 0.01 * typical)).powi(2);
        Self {
            means,
            variances: spreads.into_iter().map(variance).collect(),
            held,
        }
    }
}

/// What a lane costs a link's own traffic, as its capacity moves from one state to the other.
///
/// A lane is a large step, so this follows the flow along it. Flow falls by a factor of e for each
/// `tolerance` of added time.
fn direct_cost(link: &Link, flow: f64, reserved: bool, tolerance: f64) -> f64 {
    const STEPS: usize = 6;
    let lanes = f64::from(link.lanes);
    let step = (lanes / (lanes - 1.0)).ln() / STEPS as f64;
    let squeeze = if reserved { -step } else { step };
    let (mut flow, mut delay, mut cost) = (flow, congestion(link, flow, reserved), 0.0);
    for _ in 0..STEPS {
        let staying = tolerance / (tolerance + link.beta * delay);
        let before = flow * delay;
        flow *= (-squeeze * (1.0 - staying)).exp();
        delay *= (link.beta * squeeze * staying).exp();
        cost += link.beta * step * (before * flow * delay).sqrt();
    }
    cost
}

/// The lanes in which two designs differ: 1 for a lane added, and -1 for one released.
pub(crate) struct Change(Vec<(LinkId, f64)>);

/// What a change is expected to add to the total.
pub(crate) struct Forecast {
    pub(crate) mean: f64,
    /// The standard deviation that the guess alone leaves.
    pub(crate) deviation: f64,
}

impl Change {
    pub(crate) fn between(before: &LinkSet, after: &LinkSet) -> Self {
        let added = after.iter().filter(|&link| !before.contains(link));
        let released = before.iter().filter(|&link| !after.contains(link));
        Self(
            added
                .map(|link| (link, 1.0))
                .chain(released.map(|link| (link, -1.0)))
                .collect(),
        )
    }

    pub(crate) fn forecast(&self, prices: &[f64], guess: &Guess) -> Forecast {
        Forecast {
            mean: self.cost(prices),
            deviation: self.variance(guess).sqrt(),
        }
    }

    fn cost(&self, prices: &[f64]) -> f64 {
        self.0.iter().map(|&(link, sign)| sign * prices[link]).sum()
    }

    fn variance(&self, guess: &Guess) -> f64 {
        self.0.iter().map(|&(link, _)| guess.variances[link]).sum()
    }
}

/// One evaluation, as a difference from the design that it was made from.
pub(crate) struct Trial {
    change: Change,
    effect: f64,
}

impl Trial {
    pub(crate) fn between(before: &Evaluated, after: &Evaluated) -> Self {
        Self {
            change: Change::between(before.lanes(), after.lanes()),
            effect: clamp_price(after.total() - before.total()),
        }
    }
}

/// The latest trials.
#[derive(Default)]
pub(crate) struct Experience(VecDeque<Trial>);

impl Experience {
    pub(crate) fn add(&mut self, trial: Trial) {
        if self.0.len() == MEMORY {
            self.0.pop_front();
        }
        self.0.push_back(trial);
    }

    /// Prices by link that fit the trials. They can be negative.
    ///
    /// With a `exploration` of 0 they are the likeliest, and with 1 a draw from the posterior:
    /// the fit of a perturbed guess to perturbed trials, by Gauss-Seidel sweeps on its dual.
    pub(crate) fn draw(
        &self,
        guess: &Guess,
        fleet: &Fleet<'_>,
        exploration: f64,
        rng: &mut ChaCha8Rng,
    ) -> Vec<f64> {
        // A trial can mislead outside its own design, so a exploration draw forgets most of them.
        let recall = if exploration > 0.0 {
            rng.random::<f64>().powi(2)
        } else {
            1.0
        };
        let trials: Vec<&Trial> = self
            .0
            .iter()
            .filter(|_| rng.random::<f64>() < recall)
            .collect();
        let mut noise =
            || exploration * (rng.random::<f64>() - rng.random::<f64>()) * 6.0_f64.sqrt();
        let variances: Vec<f64> = trials
            .iter()
            .copied()
            .map(|trial| trial.change.variance(guess))
            .collect();
        let scales = scales(guess, &trials, &variances);
        let mut prices = vec![0.0; guess.means.len()];
        for link in fleet.candidates.iter() {
            prices[link] = scales[usize::from(guess.held[link])] * guess.means[link]
                + guess.variances[link].sqrt() * noise();
        }
        let target =
            |(trial, variance): (&Trial, &f64)| trial.effect + MISFIT * variance.sqrt() * noise();
        let mut targets: Vec<f64> = trials.iter().copied().zip(&variances).map(target).collect();
        for _ in 0..SWEEPS {
            for ((trial, variance), target) in
                trials.iter().copied().zip(&variances).zip(&mut targets)
            {
                let error = (*target - trial.change.cost(&prices)) / (1.0 + MISFIT * MISFIT);
                if (error / variance).is_finite() {
                    *target -= MISFIT * MISFIT * error;
                    for &(link, sign) in &trial.change.0 {
                        prices[link] += sign * error / variance * guess.variances[link];
                    }
                }
            }
        }
        prices.into_iter().map(clamp_price).collect()
    }
}

/// The factors on the guesses for free links and for held ones that fit the trials best.
///
/// Lanes in a row share their diverted traffic, so guesses made link by link err together.
fn scales(guess: &Guess, trials: &[&Trial], variances: &[f64]) -> [f64; 2] {
    let prior = COMMON_ERROR.powi(-2);
    let (mut squares, mut product, mut pulls) = ([prior; 2], 0.0, [0.0; 2]);
    for (trial, &variance) in trials
        .iter()
        .zip(variances)
        .filter(|(_, variance)| **variance > 0.0)
    {
        let mut parts = [0.0; 2];
        for &(link, sign) in &trial.change.0 {
            parts[usize::from(guess.held[link])] += sign * guess.means[link];
        }
        product += parts[0] * parts[1] / variance;
        for side in 0..2 {
            squares[side] += parts[side] * parts[side] / variance;
            pulls[side] += parts[side] * (trial.effect - parts[0] - parts[1]) / variance;
        }
    }
    let determinant = squares[0] * squares[1] - product * product;
    [0, 1].map(|side| {
        let shift = (squares[1 - side] * pulls[side] - product * pulls[1 - side]) / determinant;
        if shift.is_finite() {
            1.0 + shift.clamp(-0.7, 1.0)
        } else {
            1.0
        }
    })
}
