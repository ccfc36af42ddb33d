//! The frozen-flow model: the lanes that would delay general traffic least if nobody re-routed.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use truckway_core::{Design, LinkSet, Route};

use crate::outcome::Status;
use crate::problem::context::Context;
use crate::proof::cuts::Cut;
use crate::proof::tree::{Advance, Oracle, Tree};
use crate::run::monitor::{Monitor, Step};
use crate::search::reroute::{Rerouter, clamp_price, moves_for};

/// The number of local searches.
const CHAINS: u64 = 4;
/// The work after which branch and bound gives up: about a fifth of a second.
const MAX_WORK: u64 = 30_000_000;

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
        impacts[id] = clamp_price(
            context
                .baseline
                .solved
                .sum(|solution| impact(solution.flows[id])),
        );
    }
    impacts
}

/// The design with the least sum of impacts, by local search and then, given every task's routes,
/// by branch and bound. It does not depend on the run's seed.
pub(crate) fn design(context: Context<'_, '_>, lists: Option<&[Vec<Route>]>) -> Frozen {
    let Context {
        effort,
        fleet,
        monitor,
        ..
    } = context;
    let impacts = impacts(context);
    let chain = |seed| {
        let mut rerouter = Rerouter::new(fleet, &fleet.quickest());
        rerouter.settle(&impacts);
        let (moves, rng) = (
            moves_for(fleet, effort.frozen_moves),
            &mut ChaCha8Rng::seed_from_u64(seed),
        );
        rerouter.anneal(&impacts, moves, 0.15, rng, monitor)
    };
    let mut best = Cheapest {
        impacts: &impacts,
        design: fleet.quickest(),
        cost: f64::INFINITY,
        monitor,
    };
    for design in (0..CHAINS).into_par_iter().map(chain).collect::<Vec<_>>() {
        best.consider(&design, &fleet.lanes(&design));
    }
    let cut = Cut {
        constant: 0.0,
        prices: impacts.clone(),
    };
    let is_exact = best.cost == 0.0
        || lists.is_some_and(|lists| Tree::new(fleet, lists, &cut).search(&mut best).is_ok());
    Frozen {
        design: best.design,
        is_exact,
    }
}

struct Cheapest<'a, 'o> {
    impacts: &'a [f64],
    design: Design,
    cost: f64,
    monitor: &'a Monitor<'o>,
}

impl Cheapest<'_, '_> {
    fn consider(&mut self, design: &Design, lanes: &LinkSet) {
        let cost: f64 = lanes.iter().map(|link| self.impacts[link]).sum();
        if cost < self.cost {
            (self.design, self.cost) = (design.clone(), cost);
        }
    }
}

impl Oracle for Cheapest<'_, '_> {
    const LANES_NEVER_HELP: bool = true;

    fn cutoff(&self) -> f64 {
        self.cost * (1.0 - 1e-12)
    }

    fn evaluate(&mut self, design: &Design, lanes: &LinkSet) -> Step {
        self.consider(design, lanes);
        Ok(())
    }

    /// The first cut is the objective itself.
    fn cut(&mut self, _lanes: &LinkSet, _combinations: f64) -> Step<Option<Cut>> {
        Ok(None)
    }

    fn proceed(&mut self, advance: &Advance) -> Step {
        if advance.work > MAX_WORK {
            Err(Status::Stalled)
        } else {
            self.monitor.poll()
        }
    }
}
