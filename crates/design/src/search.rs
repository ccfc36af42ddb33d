//! The search that lists no routes.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use crate::monitor::Step;
use crate::reroute::Rerouter;
use crate::run::{Context, Evaluated};
use crate::{Status, frozen};

pub(crate) struct Search<'a, 'o> {
    context: Context<'a, 'o>,
    seen: FxHashSet<truckway_core::LinkSet>,
}

impl<'a, 'o> Search<'a, 'o> {
    pub(crate) fn new(context: Context<'a, 'o>, known: &[Evaluated]) -> Self {
        let seen = known
            .iter()
            .map(|known| known.assignment.lanes().clone())
            .collect();
        Self { context, seen }
    }

    pub(crate) fn run(&mut self) -> Step<Status> {
        let Context {
            settings,
            baseline,
            fleet,
            monitor,
            ..
        } = self.context;
        let (prices, start) = (
            frozen::impacts(self.context),
            baseline.for_comparing(&settings.equilibrium),
        );
        let rng = &mut ChaCha8Rng::seed_from_u64(settings.seed);
        let mut idle = 0;
        while let Some((best, total)) = monitor
            .best()
            .filter(|_| idle < if settings.has_limit() { 5_000 } else { 300 })
        {
            let mut rerouter = Rerouter::new(fleet, &best);
            rerouter.shake(&prices, rng);
            let lanes = fleet.lanes(rerouter.design());
            monitor.poll()?;
            if self.seen.insert(lanes.clone()) {
                monitor.spend(1)?;
                monitor.offer(
                    rerouter.design(),
                    start.with_lanes(&lanes).solve(monitor)?.total(),
                );
            }
            idle = if monitor.best_total() < total {
                0
            } else {
                idle + 1
            };
        }
        Ok(Status::Stalled)
    }
}
