//! Turns a walker's plan into a design that is worth an evaluation. Solves no equilibrium.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use truckway_core::Design;

use super::{Move, PACE, Plan, Position, Search};
use crate::problem::context::{Context, Evaluated};
use crate::search::graft::grafts;
use crate::search::prices::{Change, Forecast};
use crate::search::reroute::{Rerouter, moves_for};

/// A leap raises the price of the lanes held by up to this many times itself.
const MAX_SURCHARGE: f64 = 1.5;
/// In standard deviations of a price.
const EXPLORATION_PER_FAILURE: f64 = 0.2;
const MAX_EXPLORATION: f64 = 1.5;
/// A step is drawn again if it is likely to lose more than this many standard deviations.
const LONG_SHOT: f64 = 0.3;
/// A graft is tried if it gains when this many standard deviations, at random, go its way.
const GRAFT_OPTIMISM: Range<f64> = 0.25..0.75;

impl Search<'_, '_> {
    /// A design not yet solved, made at freshly drawn prices.
    pub(super) fn propose(&self, plan: &Plan) -> Option<Design> {
        let rng = &mut ChaCha8Rng::seed_from_u64(plan.seed);
        let from = &*plan.from;
        if plan.kind == Move::Leap {
            let design = self.leap(&from.solved, self.prices(from, 1.0, rng), rng);
            return self.is_new(&design).then_some(design);
        }
        if plan.may_graft
            && let Some(design) = self.graft(from, rng)
        {
            return Some(design);
        }
        if plan.is_greedy {
            return self.step(plan, 0.0, rng);
        }
        // The longer the best design stands, the further prices stray from the likeliest.
        let exploration = (EXPLORATION_PER_FAILURE * (1 + self.failed_steps) as f64)
            .min(MAX_EXPLORATION)
            * rng.random::<f64>();
        let design = self.step(plan, exploration, rng)?;
        let forecast = self.forecast(from, &design, &self.prices(from, 0.0, rng));
        if !self.is_desperate() && forecast.mean > LONG_SHOT * forecast.deviation {
            return self.step(plan, 0.5 * exploration, rng);
        }
        Some(design)
    }

    fn prices(&self, at: &Position, exploration: f64, rng: &mut ChaCha8Rng) -> Vec<f64> {
        self.experience
            .draw(&at.guess, self.context.fleet, exploration, rng)
    }

    fn forecast(&self, from: &Position, to: &Design, prices: &[f64]) -> Forecast {
        Change::between(from.solved.lanes(), &self.context.fleet.lanes(to))
            .forecast(prices, &from.guess)
    }

    /// When nothing has promised a gain for a while, the least bad design is worth a look.
    fn is_desperate(&self) -> bool {
        self.barren_rounds > 2
    }

    /// The most promising new design that takes over one part of an abandoned excursion.
    fn graft(&self, host: &Position, rng: &mut ChaCha8Rng) -> Option<Design> {
        let (prices, takes_lane) = (self.prices(host, 0.0, rng), &self.context.fleet.takes_lane);
        let (mut best, mut least) = (None, -self.resolution());
        let designs = self
            .donors
            .iter()
            .flat_map(|donor| grafts(&host.solved.design, donor, takes_lane));
        for design in designs.filter(|design| self.is_new(design)) {
            self.context.monitor.poll().ok()?;
            let forecast = self.forecast(host, &design, &prices);
            let hope = forecast.mean - forecast.deviation * rng.random_range(GRAFT_OPTIMISM);
            if hope < least {
                (best, least) = (Some(design), hope);
            }
        }
        best
    }

    fn is_new(&self, design: &Design) -> bool {
        self.least_totals
            .get(&self.context.fleet.lanes(design))
            .is_none()
    }

    /// A cheap design when the lanes held now carry a surcharge.
    fn leap(&self, from: &Evaluated, mut prices: Vec<f64>, rng: &mut ChaCha8Rng) -> Design {
        let Context { fleet, monitor, .. } = self.context;
        let surcharge = MAX_SURCHARGE * rng.random::<f64>() * (1 + self.barren_rounds) as f64;
        for link in from.lanes().iter() {
            prices[link] += surcharge * prices[link].abs();
        }
        Rerouter::new(fleet, &from.design).anneal(&prices, moves_for(fleet, 2), 0.05, rng, monitor)
    }

    /// The cheapest new design that one move gives, or else a chain of moves that each gain.
    fn step(&self, plan: &Plan, exploration: f64, rng: &mut ChaCha8Rng) -> Option<Design> {
        let prices = &self.prices(&plan.from, exploration, rng);
        let (Context { fleet, monitor, .. }, from) = (self.context, &plan.from.solved);
        let behind = from.objective() - self.best.solved.objective();
        let least_gain = (self.resolution() * rng.random::<f64>().powi(3)).max(PACE * behind);
        let (mut best, mut least) = (
            None,
            if self.is_desperate() {
                f64::INFINITY
            } else {
                -least_gain
            },
        );
        let (chains, mut cost) = (plan.is_greedy || rng.random_bool(0.5), 0.0);
        let mut rerouter = Rerouter::new(fleet, &from.design);
        for _ in 0..moves_for(fleet, 1) {
            monitor.poll().ok()?;
            let change = rerouter.shake(prices, rng);
            if cost + change < least && self.is_new(rerouter.design()) {
                (best, least) = (Some(rerouter.design().clone()), cost + change);
            }
            if chains && change <= 0.0 {
                cost += change;
            } else {
                rerouter.undo(prices);
            }
        }
        best
    }
}
