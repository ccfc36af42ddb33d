//! The steps of one iteration: surveys of some origins in turn, with balancing between them.

use std::sync::Arc;

use super::balance;
use super::pas::Slots;
use super::prices::Prices;
use super::schedule::Schedule;
use super::state::{Bushes, Context};
use super::survey::{Gaps, Rebuilding};
use crate::traffic::{Traffic, relative};

/// An iteration ends with the first large turn after its turns have surveyed this many times the
/// origins, or after this many turns. An observer waits for all of them.
const LOOKS: usize = 3;
const MAX_TURNS: usize = 16;
/// Within this many times the target, a turn or two more save a whole iteration.
const NEARLY_DONE: f64 = 8.0;

/// How closely to balance, as a share of the gap that is asked for.
const OF_TARGET: f64 = 0.3;
/// How closely to balance after a survey, as a share of the gap that it found.
const OF_SURVEY: f64 = 0.05;
const OF_TURN: f64 = 0.13;
/// How closely to balance after a change, as a share of the imbalance that it caused.
const OF_CHANGE: f64 = 0.01;
/// Without turns, the share of a gap that balancing usually leaves.
const AFTER_BALANCING: f64 = 0.1;

/// A survey is likely the last if the gap is expected to be within this many times the target.
const LIKELY_LAST: f64 = 1.5;
/// After one that was not, the next waits for this share of the gap that it found.
const LEAST_PROGRESS: f64 = 0.5;

impl Bushes {
    /// Surveys every origin, and gives the excess cost of the flows.
    pub(crate) fn measure(&mut self, context: Context<'_>, traffic: &Traffic, gaps: Gaps) -> f64 {
        let (model, scale) = (context.model, traffic.scale());
        let is_last = gaps.expected > 0.0 && gaps.expected <= LIKELY_LAST * gaps.target;
        let expected = match is_last && !gaps.slow {
            // No bush is worth rebuilding. A solve that is held up by this guess becomes slow.
            true => f64::INFINITY,
            false if model.takes_turns() => gaps.expected,
            false => AFTER_BALANCING * gaps.expected,
        };
        let rebuilding = Rebuilding::new(model, scale, Gaps { expected, ..gaps }, true);
        self.survey(context, &traffic.costs, &model.every_origin(), rebuilding)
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
        if gaps.expected == 0.0 {
            self.schedule = Schedule::new(context.model);
        }
        self.balance(context, &mut prices, gaps.target, |imbalance| {
            if gaps.expected > 0.0 {
                return OF_SURVEY * gaps.expected;
            }
            // The harm that a change did to the known PASs hints at what it did elsewhere.
            gaps.expected = imbalance;
            OF_CHANGE * imbalance
        });
        if context.model.takes_turns() {
            *trees += self.take_turns(context, &mut prices, &mut gaps);
        }
        gaps.expected
    }

    /// Gives the number of origins surveyed, and leaves in `gaps` the gap that is now expected.
    fn take_turns(
        &mut self,
        context: Context<'_>,
        prices: &mut Prices<'_>,
        gaps: &mut Gaps,
    ) -> usize {
        let (model, mut surveyed) = (context.model, 0);
        let mut enough = LIKELY_LAST * gaps.target;
        if self.schedule.is_complete() {
            enough = enough.min(LEAST_PROGRESS * gaps.expected);
            gaps.expected = relative(self.schedule.total(), prices.scale());
        }
        for _ in (0..MAX_TURNS).take_while(|_| !(context.stop)()) {
            let origins = self.schedule.next();
            if surveyed >= LOOKS * model.origins.len()
                && origins.len() >= self.schedule.largest_turn()
                && gaps.expected > NEARLY_DONE * gaps.target
            {
                break;
            }
            if self.schedule.is_complete() && gaps.expected <= enough {
                return surveyed + self.end_circles(context, prices);
            }
            let scale = prices.scale();
            let rebuilding = Rebuilding::new(model, scale, *gaps, false);
            let excess = self.survey(context, &prices.costs(), &origins, rebuilding);
            surveyed += origins.len();
            gaps.expected = relative(self.schedule.total(), scale);
            let gap = gaps.expected + relative(excess, scale);
            self.balance(context, prices, gaps.target, |_| OF_TURN * gap);
        }
        surveyed
    }

    /// Spares the last survey from finding flow that runs in circles, which would call for another.
    /// Gives the number of origins surveyed.
    fn end_circles(&mut self, context: Context<'_>, prices: &Prices<'_>) -> usize {
        let origins = self.that_may_circle();
        if !origins.is_empty() {
            self.survey(context, &prices.costs(), &origins, Rebuilding::CIRCLES);
            self.drop_circling(context);
        }
        origins.len()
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
