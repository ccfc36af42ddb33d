//! How boldly one walker explores from step to step.
//!
//! A pass begins optimistic about every change, so that each solve measures many roads that might
//! pay, and ends at the likeliest prices, which keep those that did.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::search::learning::Exploration;
use crate::search::moves::log_uniform;

/// The optimism at which a walker's first pass begins, and the most for a later one. A guess errs
/// by about a third of its size, so these leave few roads untried.
const FIRST_OPTIMISM: f64 = 0.4;
const MAX_OPTIMISM: f64 = 0.6;
/// The fall in optimism at each step, which makes a first pass about ten steps long.
const OPTIMISM_STEP: f64 = 0.045;
/// The noise on prices, relative to the optimism.
const NOISE: Range<f64> = 0.25..1.0;
/// The noise on the prices of a first design, so that independent walks begin apart.
const FIRST_NOISE: f64 = 0.15;
/// The noise on prices for a single change.
const SINGLE_NOISE: Range<f64> = 0.15..1.0;
/// The steps at the likeliest prices that a pass leaves room for before a limit.
const CLOSING_STEPS: usize = 2;
/// A walker that a limit stopped counts as a search once it has taken this many steps.
const LEAST_STEPS: usize = 5;

/// Where one walker is in its passes.
pub(super) struct Walker {
    pub(super) rng: ChaCha8Rng,
    is_first: bool,
    /// That of its next step, unless a pass is to begin.
    optimism: Option<f64>,
    steps: usize,
    pub(super) passes_ended: usize,
    /// The single changes that it tries before its next pass.
    singles_left: usize,
}

impl Walker {
    pub(super) fn new(seed: u64, position: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(position as u64);
        Self {
            rng,
            is_first: position == 0,
            optimism: None,
            steps: 0,
            passes_ended: 0,
            singles_left: 0,
        }
    }

    /// Whether it has done enough to count as a search.
    pub(super) fn has_searched(&self) -> bool {
        self.passes_ended > 0 || self.steps >= LEAST_STEPS
    }

    pub(super) fn begins_pass(&self) -> bool {
        self.optimism.is_none() && self.singles_left == 0
    }

    /// The exploration for a walk's first design.
    pub(super) fn first_exploration(&self) -> Exploration {
        Exploration {
            noise: if self.is_first { 0.0 } else { FIRST_NOISE },
            ..Exploration::default()
        }
    }

    /// The exploration of its next step, such that the pass can end within `steps_left`.
    pub(super) fn next_exploration(
        &mut self,
        least_optimism: f64,
        steps_left: usize,
    ) -> Exploration {
        let rng = &mut self.rng;
        if self.singles_left > 0 {
            self.singles_left -= 1;
            let noise = log_uniform(SINGLE_NOISE, rng);
            return Exploration {
                optimism: noise * rng.random::<f64>(),
                noise,
                is_single: true,
            };
        }
        let wanted = self.optimism.unwrap_or_else(|| match self.passes_ended {
            0 => FIRST_OPTIMISM,
            _ => log_uniform(least_optimism..MAX_OPTIMISM, rng),
        });
        let optimism = wanted.min(OPTIMISM_STEP * steps_left.saturating_sub(CLOSING_STEPS) as f64);
        self.optimism = Some(optimism);
        Exploration {
            optimism,
            noise: optimism * rng.random_range(NOISE),
            is_single: false,
        }
    }

    /// Goes on after a step. `gain` says whether that made progress, unless it found no design.
    /// If the pass ends here, `singles` single changes follow it.
    pub(super) fn advance(&mut self, gain: Option<bool>, singles: usize) {
        self.steps += 1;
        match (self.optimism, gain) {
            (None, _) => {}
            (Some(_), None) | (Some(0.0), Some(false)) => {
                (self.optimism, self.singles_left) = (None, singles);
                self.passes_ended += 1;
            }
            (Some(optimism), _) => self.optimism = Some((optimism - OPTIMISM_STEP).max(0.0)),
        }
    }

    /// Begins again on a pooled walk. The first walker takes the best of all that was learnt.
    pub(super) fn join(&mut self) {
        self.optimism = self.is_first.then_some(0.0);
        self.passes_ended = self.passes_ended.max(1);
    }
}
