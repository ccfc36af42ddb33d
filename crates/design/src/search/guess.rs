//! What each lane costs general traffic, as far as one equilibrium can tell, or two.
//!
//! A small loss of capacity adds some time to a link. The total rises by that time for each car of
//! the link's *marginal flow*: the flow that it would gain if all demand grew, scaled to a doubling.
//! That is less than its flow where drivers have other ways, and negative under Braess's paradox.
//! A lane's price is the integral of this over the capacity that the lane takes.

use truckway_core::{DelayCurve, LinkId, Network};
use truckway_ue as ue;

use crate::problem::assignment::{Assignment, Solved};
use crate::problem::context::Context;
use crate::search::layout::clamp_price;

/// Marginal flows are central differences over this share of capacity. The exact derivative jumps
/// whenever a path runs empty, and predicts a lane's cost about half as well.
const PROBE: f64 = 0.025;
/// The gap on the known paths at which such a difference is steady.
const PROBE_GAP: f64 = 1e-7;
/// The size of solver from which the two differences repay waking a thread.
const SHARED_FROM: usize = 500_000;
/// The range of a marginal flow, in multiples of the flow. Beyond it lies noise on little flow.
const RATIOS: [f64; 2] = [-3.0, 4.0];
/// How far a marginal flow's difference from the flow lasts over a whole lane. This and the next
/// two constants fit measured prices about equally well on four cities of 900 to 39,000 links.
const PERSISTENCE: f64 = 0.72;
/// A link's flow falls by a factor of e when its time rises by this share of the mean link's time,
/// plus the delay that its drivers already bear.
const PATIENCE: f64 = 0.3;
const SCALE: f64 = 0.9;
/// The points at which the integral is taken.
const POINTS: usize = 4;

/// Prices by link, from one equilibrium alone.
pub(super) struct Guess {
    pub(super) means: Vec<f64>,
    /// The size of each price's terms, to which its error is proportional.
    pub(super) sizes: Vec<f64>,
    pub(super) held: Vec<bool>,
    periods: Vec<Margins>,
}

/// One period's flows.
struct Margins {
    /// What a unit of time for a car's worth of flow adds to the total.
    value: f64,
    capacity_factor: f64,
    flows: Vec<f64>,
    /// Each link's marginal flow over its flow.
    ratios: Vec<f64>,
}

/// A link as a lane is taken from it, from position 0 to position 1.
struct Narrowing<'a> {
    network: &'a Network,
    link: LinkId,
    capacity: f64,
    /// The logarithm of the factor by which capacity falls.
    depth: f64,
}

impl<'a> Narrowing<'a> {
    fn new(network: &'a Network, id: LinkId, capacity_factor: f64) -> Self {
        let link = network.link(id);
        let lanes = f64::from(link.lanes);
        Self {
            network,
            link: id,
            capacity: link.capacity * capacity_factor,
            depth: (lanes / (lanes - 1.0)).ln(),
        }
    }

    /// The link's curve at a position, and the derivative of its time by position at a flow.
    fn at(&self, position: f64, flow: f64) -> (DelayCurve, f64) {
        let capacity = self.capacity * (-position * self.depth).exp();
        let curve = self.network.curve(self.link, capacity);
        let (by_capacity, _) = curve.by_capacity(flow + self.network.preload(self.link));
        (curve, -by_capacity * capacity * self.depth)
    }

    /// What the lane costs the link's own traffic, followed from one end as drivers leave or come.
    fn own_cost(&self, is_held: bool, mut flow: f64, patience: f64) -> f64 {
        let step = if is_held { -1.0 } else { 1.0 } / POINTS as f64;
        let (preload, mut position) = (self.network.preload(self.link), f64::from(is_held));
        let (curve, mut rise) = self.at(position, flow);
        let (time, mut slope) = curve.time_and_slope(flow + preload);
        let (patience, mut cost) = (patience + time - curve.time(0.0), 0.0);
        for point in 0..POINTS {
            let length = if point == 0 { 0.5 * step } else { step };
            // Drivers never overdo it: the flow changes by no more than the capacity.
            let elasticity = (rise / (patience + flow * slope)).min(self.depth);
            (position, flow) = (position + length, flow * (-length * elasticity).exp());
            let curve;
            (curve, rise) = self.at(position, flow);
            slope = curve.time_and_slope(flow + preload).1;
            cost += flow * rise / POINTS as f64;
        }
        cost
    }
}

impl Guess {
    pub(super) fn at(context: Context<'_, '_>, assignment: &Assignment, solved: &Solved) -> Self {
        let Context { problem, fleet, .. } = context;
        let (network, zeros) = (fleet.network, vec![0.0; fleet.network.link_count()]);
        let mut guess = Self {
            held: vec![false; zeros.len()],
            means: zeros.clone(),
            sizes: zeros,
            periods: Vec::new(),
        };
        (assignment.lanes().iter()).for_each(|link| guess.held[link] = true);
        let periods = assignment.solvers().iter().zip(&solved.0);
        for (((weight, solver), (_, solution)), period) in periods.zip(&problem.periods) {
            let links = || solution.flows.iter().zip(&solution.times);
            let car_time: f64 = links().map(|(flow, time)| flow * time).sum();
            let patience = PATIENCE * car_time / solution.flows.iter().sum::<f64>();
            let margins = Margins {
                value: weight * solution.total_travel_time / car_time.max(f64::MIN_POSITIVE),
                capacity_factor: period.capacity_factor,
                ratios: marginal_ratios(network, solver, &guess.held, &solution.flows),
                flows: solution.flows.clone(),
            };
            for link in (fleet.candidates.iter()).filter(|&link| margins.flows[link] > 0.0) {
                let narrowing = Narrowing::new(network, link, margins.capacity_factor);
                let own = narrowing.own_cost(guess.held[link], margins.flows[link], patience);
                let (own, surplus) = (SCALE * margins.value * own, margins.ratios[link] - 1.0);
                let (mean, size) = (&mut guess.means[link], &mut guess.sizes[link]);
                *mean = clamp_price(*mean + own * (1.0 + PERSISTENCE * surplus));
                *size = clamp_price(*size + own * (1.0 + 0.5 * surplus.abs()));
            }
            guess.periods.push(margins);
        }
        guess
    }

    /// A lane's part in the difference between two equilibria, of which only one has it.
    ///
    /// This is its Aumann-Shapley price, with flows interpolated between the two. The parts of all
    /// lanes that changed add up to about the whole difference, so one solve measures them all.
    pub(super) fn measured_price(&self, other: &Self, network: &Network, link: LinkId) -> f64 {
        let (without, with) = match self.held[link] {
            true => (other, self),
            false => (self, other),
        };
        let mut price = 0.0;
        for (start, end) in without.periods.iter().zip(&with.periods) {
            let narrowing = Narrowing::new(network, link, start.capacity_factor);
            let flows = [start.flows[link], end.flows[link]];
            for position in (0..POINTS).map(|point| (point as f64 + 0.5) / POINTS as f64) {
                let between = |from: f64, to: f64| from + position * (to - from);
                let flow = match flows[0] * flows[1] > 0.0 {
                    true => between(flows[0].ln(), flows[1].ln()).exp(),
                    false => between(flows[0], flows[1]),
                };
                let marginal_flow = flow * between(start.ratios[link], end.ratios[link]);
                price += start.value * marginal_flow * narrowing.at(position, flow).1;
            }
        }
        clamp_price(price / POINTS as f64)
    }
}

/// Each link's marginal flow over its flow.
///
/// More demand is the same as less capacity. By the symmetry of an equilibrium's response, one
/// change to all links tells what a change to each would do to the total.
fn marginal_ratios(
    network: &Network,
    solver: &ue::Solver,
    held: &[bool],
    flows: &[f64],
) -> Vec<f64> {
    let is_large = solver.size() >= SHARED_FROM;
    let probe = |change: f64| {
        let (mut solver, mut settings) = (solver.clone(), solver.settings().clone());
        (settings.algorithm, settings.relative_gap) = (ue::Algorithm::Path, PROBE_GAP);
        // Tolls, distance and preloads steer drivers, but are no part of the total.
        settings.toll_factor *= 1.0 + change;
        settings.distance_factor *= 1.0 + change;
        solver.set_settings(settings).ok();
        for link in network.link_ids().filter(|&link| flows[link] > 0.0) {
            let own_share = flows[link] / (flows[link] + network.preload(link));
            let capacity = network.link(link).car_capacity(held[link]);
            (solver.set_capacity(link, capacity * (1.0 + change * own_share))).ok();
        }
        // Each estimate settles all but a hundredth of the imbalance that it finds.
        solver.estimate();
        solver.estimate().flows
    };
    let (wider, narrower) = match is_large {
        true => rayon::join(|| probe(PROBE), || probe(-PROBE)),
        false => (probe(PROBE), probe(-PROBE)),
    };
    let ratio = |link: usize| match flows[link] > 0.0 {
        true => 1.0 - (wider[link] - narrower[link]) / (2.0 * PROBE * flows[link]),
        false => 1.0,
    };
    let clamped = |link| ratio(link).clamp(RATIOS[0], RATIOS[1]);
    (0..flows.len()).map(clamped).collect()
}
