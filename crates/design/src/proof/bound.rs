//! Lower bounds on the total travel time: cuts from system optima, and bounds from equilibria.
//!
//! The solver supplies both, and says where they hold. This module turns them into bounds on designs.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use truckway_core::LinkSet;
use truckway_kpaths::{Router, Scratch};
use truckway_ue as ue;

use crate::problem::assignment::{Assignment, FINAL_GAP, Standing};
use crate::problem::context::Context;
use crate::proof::cuts::Cut;
use crate::run::monitor::Step;

/// A bound that costs no solve, since lanes only take capacity away. It is 0 where none holds.
pub(crate) fn from_baseline(context: Context<'_, '_>) -> f64 {
    let baseline = context.baseline;
    let periods = baseline.warm.solvers().iter().zip(&baseline.solved.0);
    let bounds = periods.filter_map(|((weight, solver), (_, solution))| {
        Some(weight * solver.least_total_with_less_capacity(solution)?)
    });
    bounds.fold(0.0, |sum, bound| sum + bound)
}

/// Solves system optima, each from the last one's flows.
pub(crate) struct Relaxation<'a, 'o> {
    context: Context<'a, 'o>,
    optimum: Assignment,
}

impl<'a, 'o> Relaxation<'a, 'o> {
    pub(crate) fn new(context: Context<'a, 'o>) -> Self {
        let optimum = context.baseline.warm.map_solvers(ue::Solver::relaxation);
        Self { context, optimum }
    }

    /// The lanes of the last cut.
    pub(crate) fn lanes(&self) -> &LinkSet {
        self.optimum.lanes()
    }

    /// The cut that touches the system optimum at `lanes`.
    ///
    /// The solve goes on past the effort's gap only while it may yet show that `cutoff` is reached.
    pub(crate) fn cut(&mut self, lanes: &LinkSet, cutoff: f64) -> Step<Cut> {
        let Context { fleet, monitor, .. } = self.context;
        self.optimum = self.optimum.with_lanes(lanes);
        let solved =
            self.optimum
                .solve_until_clear(monitor, self.context.effort.cut_gap, |standing| {
                    standing.total < cutoff || standing.least_total >= cutoff
                })?;
        let (mut constant, mut prices) = (0.0, vec![0.0; fleet.network.link_count()]);
        for (weight, solver) in self.optimum.solvers() {
            let cut = solver.cut();
            constant += weight * cut.value();
            for link in fleet.candidates.iter() {
                let is_held = lanes.contains(link);
                let rise = weight * cut.rise(link, fleet.network.link(link).car_capacity(!is_held));
                // A lane that is held is released first, so that every price is for adding one.
                constant += if is_held { rise } else { 0.0 };
                prices[link] += if is_held { -rise } else { rise };
            }
        }
        let has_overflowed = solved.failure() == Some(ue::Status::Overflow);
        if has_overflowed || !(constant + prices.iter().sum::<f64>()).is_finite() {
            return Ok(Cut {
                constant: 0.0,
                prices: vec![0.0; prices.len()],
            });
        }
        // Rounding can leave a price just below 0.
        prices.iter_mut().for_each(|price| *price = price.max(0.0));
        Ok(Cut { constant, prices })
    }

    /// The cut at the lanes that every design has. The run's bound rises to its least value.
    pub(crate) fn root_cut(&mut self) -> Step<Cut> {
        let Context { fleet, monitor, .. } = self.context;
        let cut = self.cut(&fleet.required_lanes(), monitor.cutoff())?;
        let terms = &fleet.terms;
        let prices: Vec<f64> = cut
            .prices
            .iter()
            .zip(&terms.lane_costs)
            .map(|(price, cost)| price + cost)
            .collect();
        monitor.raise_bound(cut.constant + least_price(self.context, &prices, &terms.time_prices));
        Ok(cut)
    }
}

/// A bound on the price of any design's lanes and of its tasks' time, found without listing routes.
///
/// However each lane's price is split among the tasks, their cheapest routes at their own parts add
/// up to no more than a design costs. Each round moves price to the tasks that chose the lane.
pub(crate) fn least_price(context: Context<'_, '_>, prices: &[f64], time_prices: &[f64]) -> f64 {
    let (routers, times) = (
        context.fleet.possible_routers(),
        context.fleet.least_times(),
    );
    let mut claims: Vec<Vec<f64>> = routers
        .iter()
        .map(|router| vec![1.0; router.usable_links().len()])
        .collect();
    let mut best = 0.0_f64;
    for round in 0..context.effort.sharing_rounds {
        let mut claimed = vec![0.0; prices.len()];
        for (router, claims) in routers.iter().zip(&claims) {
            router
                .usable_links()
                .iter()
                .zip(claims)
                .for_each(|(&link, claim)| claimed[link] += claim);
        }
        let growth = 1.0 + 4.0 / (1.0 + round as f64).sqrt();
        let pay =
            |scratch: &mut Scratch,
             ((router, claims), time_price): ((&Router, &mut Vec<f64>), &f64)| {
                let links = router.usable_links();
                let parts: Vec<f64> = links
                    .iter()
                    .zip(&*claims)
                    .map(|(&link, claim)| {
                        prices[link] * (claim / claimed[link]) + time_price * times[link]
                    })
                    .collect();
                let mut next_part = parts.iter();
                let route =
                    router.cheapest_by(|_| next_part.next().copied().unwrap_or(0.0), scratch);
                let taken: LinkSet = route.into_iter().flat_map(|route| route.links).collect();
                let taken = (0..links.len()).filter(|&position| taken.contains(links[position]));
                taken.fold(0.0, |paid, position| {
                    claims[position] *= growth;
                    paid + parts[position]
                })
            };
        let paid: Vec<f64> = routers
            .par_iter()
            .zip(&mut claims)
            .zip(time_prices)
            .map_init(Scratch::default, pay)
            .collect();
        best = best.max(paid.iter().sum());
        if context.monitor.poll().is_err() {
            break;
        }
    }
    best
}

/// A total that the exact equilibrium is not below. A fully solved total counts as exact.
pub(crate) fn least_total(standing: Standing) -> f64 {
    match standing.relative_gap <= FINAL_GAP {
        true => standing.total,
        false => standing.least_total,
    }
}

/// For each set of lanes that has been solved, a total that its equilibrium is not below.
#[derive(Default)]
pub(crate) struct LeastTotals {
    by_lanes: FxHashMap<LinkSet, f64>,
    size: usize,
}

impl LeastTotals {
    /// At this many links held, about 200 MB, all are forgotten: a run may go on for days.
    const MAX_SIZE: usize = 50_000_000;

    pub(crate) fn get(&self, lanes: &LinkSet) -> Option<f64> {
        self.by_lanes.get(lanes).copied()
    }

    pub(crate) fn insert(&mut self, lanes: &LinkSet, least_total: f64) {
        const ENTRY_IN_LINKS: usize = 20;
        if self.size > Self::MAX_SIZE {
            *self = Self::default();
        }
        self.size += lanes.len() + ENTRY_IN_LINKS;
        self.by_lanes.insert(lanes.clone(), least_total);
    }
}
