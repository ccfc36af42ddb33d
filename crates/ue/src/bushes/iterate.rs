//! The steps of one iteration: surveys of the origins, with balancing between them.

use std::sync::Arc;

use super::balance;
use super::pas::Slots;
use super::prices::Prices;
use super::state::{Bushes, Context};
use super::survey::{Gaps, Part};
use crate::traffic::{Traffic, relative};

/// The most parts of the origins that take turns. Later parts see what earlier ones have mended,
/// which saves work, but each turn has steps that only one thread can do.
const MAX_PARTS: usize = 2;
const MIN_BATCHES_IN_PART: usize = 6;
/// The turns of each part in one iteration, at most. An observer waits for all of them.
const TURNS: usize = 2;

/// How closely to balance, as a share of the gap that is asked for.
const OF_TARGET: f64 = 0.3;
/// How closely to balance after a survey, as a share of the gap that it found.
const OF_SURVEY: f64 = 0.05;
const OF_PART_SURVEY: f64 = 0.15;
/// How closely to balance after a change, as a share of the imbalance that it caused.
const OF_CHANGE: f64 = 0.01;
/// The share of a gap that balancing usually leaves.
const AFTER_BALANCING: f64 = 0.1;
/// A few origins can hold most of the gap, and must not make the others look good. So a part's
/// survey raises the expected gap by no more than this.
const MAX_RISE: f64 = 1.5;

/// A survey is likely the last if the gap is expected to be within this many times the target.
const LIKELY_LAST: f64 = 1.5;

impl Bushes {
    /// Surveys every origin, and gives the excess cost of the flows.
    pub(crate) fn measure(&mut self, context: Context<'_>, traffic: &Traffic, gaps: Gaps) -> f64 {
        let is_last = gaps.expected > 0.0 && gaps.expected <= LIKELY_LAST * gaps.target;
        let expected = match is_last && !gaps.slow {
            // No bush is worth rebuilding. A solve that is held up by this guess becomes slow.
            true => f64::INFINITY,
            false => AFTER_BALANCING * gaps.expected,
        };
        let gaps = Gaps { expected, ..gaps };
        self.survey(context, &traffic.costs, traffic.scale(), Part::ALL, gaps)
            .0
    }

    /// Balances the known PASs alone, and gives the relative gap that is left on them.
    pub(crate) fn rebalance(&mut self, context: Context<'_>, target: f64) -> f64 {
        let mut prices = Prices::new(context.model, context.costs, &self.loads, self.fixed);
        self.balance(context, &mut prices, target, |imbalance| {
            OF_CHANGE * imbalance
        })
    }

    /// Does one iteration's work between two full surveys, and gives an estimate of the gap.
    /// `trees` counts the origins surveyed.
    pub(crate) fn improve(
        &mut self,
        context: Context<'_>,
        mut gaps: Gaps,
        trees: &mut usize,
    ) -> f64 {
        let mut prices = Prices::new(context.model, context.costs, &self.loads, self.fixed);
        let mut expected = gaps.expected;
        self.balance(context, &mut prices, gaps.target, |imbalance| {
            if expected > 0.0 {
                return OF_SURVEY * expected;
            }
            // The harm that a change did to the known PASs hints at what it did elsewhere.
            expected = imbalance;
            OF_CHANGE * imbalance
        });
        gaps.expected = expected;

        let count = context.model.parts(MIN_BATCHES_IN_PART).min(MAX_PARTS);
        for turn in (0..TURNS * count).take_while(|_| count > 1 && !(context.stop)()) {
            let (index, scale) = (turn % count, prices.scale());
            let (excess, origins) =
                self.survey(context, &prices.costs(), scale, Part { index, count }, gaps);
            *trees += origins;
            let gap = relative(excess * count as f64, scale);
            gaps.expected = match turn {
                0 => gap,
                _ => gap.min(MAX_RISE * gaps.expected),
            };
            self.balance(context, &mut prices, gaps.target, |_| {
                OF_PART_SURVEY * gaps.expected
            });
            if gap <= gaps.target {
                break;
            }
        }
        gaps.expected
    }

    /// `goal` gives the relative gap on the known PASs that is enough, from the present one.
    fn balance(
        &mut self,
        context: Context<'_>,
        prices: &mut Prices<'_>,
        target: f64,
        mut goal: impl FnMut(f64) -> f64,
    ) -> f64 {
        for &(_, arc, flow) in &self.circling {
            prices.add(&[context.model.graph().road[arc as usize]], -flow);
        }
        self.drop_circling(context);
        prices.paid = self.fixed;
        let scale = prices.scale();
        let least = OF_TARGET * target.max(1e-15);
        let goal = |excess: f64| scale * least.max(goal(relative(excess, scale)));
        let mut slots = Slots::new(Arc::make_mut(&mut self.bushes).as_mut_slice());
        let excess = balance::run(
            &self.pas,
            &mut slots,
            &mut self.spent,
            prices,
            goal,
            context.stop,
        );
        self.fixed = prices.paid;
        self.loads = prices.loads();
        relative(excess, scale)
    }
}
