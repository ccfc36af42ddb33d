//! The paper's mutation, crossover and selection.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::Settings;
use crate::encoding::{Encoding, Genes};

const CROSSOVER_RATES: RangeInclusive<f64> = 0.2..=0.9;

/// The paper's `F` in a generation counted from 1.
fn step(settings: &Settings, generation: usize) -> f64 {
    let left = (settings.generations - generation) as f64 + 1.0;
    settings.mutation_factor * (-(generation as f64) / left).exp().exp2()
}

pub(crate) struct Population {
    pub(crate) individuals: Vec<Genes>,
    pub(crate) totals: Vec<f64>,
}

impl Population {
    /// One trial per individual, by DE/current-to-best/1 and binomial crossover.
    pub(crate) fn breed(
        &self,
        encoding: &dyn Encoding,
        settings: &Settings,
        generation: usize,
        rng: &mut ChaCha8Rng,
    ) -> Vec<Genes> {
        let step = step(settings, generation);
        let crossover_rate = rng.random_range(CROSSOVER_RATES);
        let best = self.best();
        let trial = |(i, parent): (usize, &Genes)| {
            let [p, q] = two_others(i, self.individuals.len(), rng).map(|k| &self.individuals[k]);
            let forced = rng.random_range(0..parent.len());
            let gene = |(j, &own): (usize, &f64)| {
                if rng.random::<f64>() <= crossover_rate || j == forced {
                    encoding.confine(j, own + step * (best[j] - own) + step * (p[j] - q[j]))
                } else {
                    own
                }
            };
            parent.iter().enumerate().map(gene).collect()
        };
        self.individuals.iter().enumerate().map(trial).collect()
    }

    /// Each trial replaces its parent unless it is worse.
    pub(crate) fn select(&mut self, trials: Self) {
        for (i, (genes, total)) in trials
            .individuals
            .into_iter()
            .zip(trials.totals)
            .enumerate()
        {
            if total <= self.totals[i] {
                (self.individuals[i], self.totals[i]) = (genes, total);
            }
        }
    }

    fn best(&self) -> &Genes {
        let lower = |best: usize, i: usize| {
            if self.totals[i] < self.totals[best] {
                i
            } else {
                best
            }
        };
        &self.individuals[(1..self.totals.len()).fold(0, lower)]
    }
}

/// Two positions below `count` that differ from each other and from `own`, uniformly.
fn two_others(own: usize, count: usize, rng: &mut ChaCha8Rng) -> [usize; 2] {
    let first = rng.random_range(1..count);
    let second = rng.random_range(1..count - 1);
    [first, second + usize::from(second >= first)].map(|offset| (own + offset) % count)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::SeedableRng;
    use truckway_core::Route;

    use super::*;
    use crate::encoding::RouteNumbers;

    #[test]
    fn the_step_falls_from_twice_the_factor_to_the_factor() {
        let steps: Vec<f64> = (1..=90).map(|g| step(&Settings::default(), g)).collect();
        assert!((steps[0] - 0.396_948).abs() < 1e-6, "{}", steps[0]);
        assert_eq!(steps[89], 0.2);
        assert!(steps.is_sorted_by(|a, b| a >= b));
    }

    #[test]
    fn every_pair_of_others_is_drawn() {
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let drawn: BTreeSet<_> = (0..200).map(|_| two_others(2, 4, rng)).collect();
        assert_eq!(
            drawn,
            [[0, 1], [0, 3], [1, 0], [1, 3], [3, 0], [3, 1]].into()
        );
    }

    #[test]
    fn a_mutant_follows_the_formula_rounded_and_clamped() {
        let routes = [vec![Route::default(); 101]];
        let population = Population {
            individuals: vec![vec![2.0], vec![43.0], vec![100.0]],
            totals: vec![5.0, 1.0, 9.0],
        };
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        // In the last generation the step is 0.2: 2 + 0.2 (43 - 2) ± 0.2 (100 - 43).
        let mut breed = || population.breed(&RouteNumbers(&routes), &Settings::default(), 90, rng);
        let mutants: BTreeSet<_> = (0..50).map(|_| breed()[0][0] as i32).collect();
        assert_eq!(mutants, [0, 22].into());
    }

    #[test]
    fn an_equal_trial_replaces_its_parent() {
        let of = |gene, totals: [f64; 3]| Population {
            individuals: vec![vec![gene]; 3],
            totals: totals.into(),
        };
        let mut population = of(0.0, [2.0; 3]);
        population.select(of(1.0, [1.0, 2.0, 3.0]));
        assert_eq!(population.individuals, [[1.0], [1.0], [0.0]]);
    }
}
