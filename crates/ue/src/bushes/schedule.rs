//! Chooses the origins to survey next.
//!
//! A few origins often hold most of the gap, and go on doing so: those whose many trips must spread
//! over steep roads. They need many surveys, and the others few.

use crate::model::Model;
use crate::shortest::BATCH;

/// The share of its excess cost that a bush usually has left after it is rebuilt and balanced.
const LEFT: f64 = 0.25;
/// What balancing costs in a turn, as a share of surveying all origins.
const BALANCING: f64 = 0.1;
const MIN_TURNS_PER_LOOK: usize = 3;

/// What is known of each origin's excess cost.
#[derive(Clone, Debug, Default)]
pub(super) struct Schedule {
    /// By origin: the excess cost expected, if it has been surveyed in this solve.
    expected: Vec<Option<f64>>,
    /// What a turn costs before its first origin, in origins.
    overhead: f64,
}

impl Schedule {
    pub(super) fn new(model: &Model) -> Self {
        let count = model.origins.len();
        Self {
            expected: vec![None; count],
            overhead: (BALANCING * count as f64).max(model.origins_to_prepare() as f64),
        }
    }

    pub(super) fn note(&mut self, origin: usize, excess: f64, is_mended: bool) {
        self.expected[origin] = Some(if is_mended { LEFT * excess } else { excess });
    }

    /// The excess cost expected of all origins, judging the unknown by the known. 0 if none is.
    pub(super) fn total(&self) -> f64 {
        let known = self.expected.iter().flatten();
        known.clone().sum::<f64>() * self.expected.len() as f64 / known.count().max(1) as f64
    }

    pub(super) fn is_complete(&self) -> bool {
        self.expected.iter().all(Option::is_some)
    }

    /// Turns are kept small, since the other origins gain from seeing what these have mended.
    pub(super) fn largest_turn(&self) -> usize {
        self.expected.len() / MIN_TURNS_PER_LOOK
    }

    /// The origins whose survey should narrow the gap fastest for its work, in order.
    pub(super) fn next(&self) -> Vec<usize> {
        let count = self.expected.len();
        let Some(expected) = self.expected.iter().copied().collect::<Option<Vec<f64>>>() else {
            // Every other batch, and then the rest.
            let unknown = || (0..count).filter(|&origin| self.expected[origin].is_none());
            let half = unknown().map(|origin| origin / BATCH % 2).min();
            return (unknown().filter(|origin| Some(origin / BATCH % 2) == half)).collect();
        };
        let mut origins: Vec<usize> = (0..count).collect();
        origins.sort_by(|&a, &b| expected[b].total_cmp(&expected[a]));
        let (total, mut sum, mut best) = (self.total(), 0.0, (0.0, BATCH));
        for (batches, batch) in (1..).zip(origins.chunks(BATCH)) {
            sum += batch.iter().map(|&origin| expected[origin]).sum::<f64>();
            let gain = -(1.0 - (1.0 - LEFT) * sum / total).ln();
            let rate = gain / (self.overhead + (batches * BATCH) as f64);
            if rate > best.0 {
                best = (rate, batches * BATCH);
            }
        }
        origins.truncate(best.1.min(self.largest_turn()));
        origins.sort_unstable();
        origins
    }
}
