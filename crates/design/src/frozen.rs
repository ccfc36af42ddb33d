//! The frozen-flow model: the lanes that would delay general traffic least if nobody re-routed.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use truckway_core::Design;

use crate::reroute::Rerouter;
use crate::run::Context;

pub(crate) struct Frozen {
    pub(crate) design: Design,
    /// Whether no design has a smaller sum of impacts.
    pub(crate) is_exact: bool,
}

/// Each link's baseline flow, times the extra time that this flow takes with one lane fewer.
pub(crate) fn impacts(context: Context<'_, '_>) -> Vec<f64> {
    let network = context.fleet.network;
    let mut impacts = vec![0.0; network.link_count()];
    for id in context.fleet.candidates.iter() {
        let link = network.link(id);
        let impact = |flow: f64| flow * (link.car_time(flow, true) - link.car_time(flow, false));
        impacts[id] = crate::reroute::tame(
            context
                .baseline
                .solved
                .sum(|solution| impact(solution.flows[id])),
        );
    }
    impacts
}

/// The design with the least sum of impacts. It does not depend on the run's seed.
pub(crate) fn design(context: Context<'_, '_>) -> Frozen {
    let (fleet, impacts) = (context.fleet, impacts(context));
    let mut rerouter = Rerouter::new(fleet, &fleet.quickest());
    rerouter.settle(&impacts);
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let design = rerouter.anneal(&impacts, 30 * fleet.tasks.len(), 0.1, rng, context.monitor);
    Frozen {
        design,
        is_exact: false,
    }
}
