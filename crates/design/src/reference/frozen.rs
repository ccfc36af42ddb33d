//! The frozen-flow model: the lanes that would delay general traffic least if nobody re-routed.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use truckway_core::{Design, LinkSet, Route};

use crate::outcome::Status;
use crate::problem::context::Context;
use crate::problem::fleet::Fleet;
use crate::proof::cuts::Cut;
use crate::proof::tree::{Advance, Oracle, Tree};
use crate::run::monitor::{Monitor, Step};
use crate::search::anneal::cheapest_design;
use crate::search::layout::clamp_price;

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
    let periods = context
        .baseline
        .solved
        .0
        .iter()
        .zip(&context.problem.periods);
    for ((weight, solution), period) in periods {
        for id in context.fleet.candidates.iter() {
            let flow = solution.flows[id];
            let time = |reserved| {
                let capacity = period.capacity_factor * network.link(id).car_capacity(reserved);
                network.curve(id, capacity).time(flow + network.preload(id))
            };
            impacts[id] = clamp_price(impacts[id] + weight * flow * (time(true) - time(false)));
        }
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
    let [annealings, length] = effort.frozen_annealings;
    let anneal = |seed: usize| {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed as u64);
        cheapest_design(fleet, &fleet.quickest(), &impacts, length, rng, monitor)
    };
    let mut best = Cheapest {
        fleet,
        impacts: &impacts,
        design: fleet.quickest(),
        rank: (f64::INFINITY, f64::INFINITY),
        monitor,
    };
    for design in (0..annealings)
        .into_par_iter()
        .map(anneal)
        .collect::<Vec<_>>()
    {
        best.consider(&design, &fleet.lanes(&design));
    }
    let cut = Cut {
        constant: 0.0,
        prices: impacts.clone(),
    };
    let is_exact = best.rank == (0.0, 0.0)
        || lists.is_some_and(|lists| Tree::new(fleet, lists, &cut).search(&mut best).is_ok());
    Frozen {
        design: best.design,
        is_exact,
    }
}

struct Cheapest<'a, 'o> {
    fleet: &'a Fleet<'a>,
    impacts: &'a [f64],
    design: Design,
    /// Its excess over the budget and the lanes' capacity, then its cost.
    rank: (f64, f64),
    monitor: &'a Monitor<'o>,
}

impl Cheapest<'_, '_> {
    fn consider(&mut self, design: &Design, lanes: &LinkSet) {
        let cost: f64 = lanes.iter().map(|link| self.impacts[link]).sum();
        let rank = (
            self.fleet.excess(design),
            cost + self.fleet.direct_cost(design),
        );
        if rank < self.rank {
            (self.design, self.rank) = (design.clone(), rank);
        }
    }
}

impl Oracle for Cheapest<'_, '_> {
    const LANES_NEVER_HELP: bool = true;

    fn cutoff(&self) -> f64 {
        match self.rank {
            (0.0, cost) => cost * (1.0 - 1e-12),
            _ => f64::INFINITY,
        }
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
