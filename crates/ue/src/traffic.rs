//! Flows with their times, costs and totals.

use crate::cost::Costs;
use crate::link_cost::{LinkCost, Polynomial, Pricing};
use crate::model::Model;
use crate::tariff::Fixed;

/// The gap is relative to the total cost, but to no more than this many times the cost in time. A
/// huge toll that nobody can avoid would otherwise hide how far the times are from equilibrium.
const MAX_COST_OVER_TIME: f64 = 4.0;

/// Flows by road, with what follows from them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traffic {
    pub(crate) flows: Vec<f64>,
    pub(crate) times: Vec<f64>,
    /// What the algorithms equalise, fixed costs aside.
    pub(crate) costs: Vec<f64>,
    /// What all flow pays.
    pub(crate) fixed: Fixed,
}

impl Traffic {
    pub(crate) fn new(model: &Model, costs: &Costs, flows: Vec<f64>, fixed: Fixed) -> Self {
        let times = costs.costs(model, &flows, Pricing::Time);
        Self {
            costs: match costs.pricing {
                Pricing::Time => times.clone(),
                pricing => costs.costs(model, &flows, pricing),
            },
            flows,
            times,
            fixed,
        }
    }

    /// The time of all flow, in cars' worth.
    pub(crate) fn time(&self) -> f64 {
        dot(&self.flows, &self.times) + self.fixed.penalty
    }

    /// The cost of all flow.
    pub(crate) fn cost(&self) -> f64 {
        dot(&self.flows, &self.costs) + self.fixed.total()
    }

    /// What the gap is relative to.
    pub(crate) fn scale(&self) -> f64 {
        gap_scale(dot(&self.flows, &self.costs), self.fixed)
    }

    pub(crate) fn beckmann(&self, model: &Model, costs: &Costs) -> f64 {
        let integrals = costs.by_road(model, &self.flows, Polynomial::integral, LinkCost::integral);
        integrals
            .iter()
            .fold(self.fixed.total(), |sum, term| sum + term)
    }
}

/// What the gap is relative to, from the cost of all flow on roads and its fixed costs.
pub(crate) fn gap_scale(on_roads: f64, fixed: Fixed) -> f64 {
    let time = on_roads + fixed.penalty;
    match time > 0.0 {
        true => (time + fixed.charge).min(MAX_COST_OVER_TIME * time),
        false => fixed.charge,
    }
}

/// An excess cost as a share of a total, which may be 0.
pub(crate) fn relative(excess: f64, total: f64) -> f64 {
    if excess > 0.0 && total > 0.0 {
        excess / total
    } else {
        0.0
    }
}

pub(crate) fn dot(left: &[f64], right: &[f64]) -> f64 {
    // Four sums, since one would wait for each addition.
    let mut sums = [0.0; 4];
    for (left, right) in left.chunks(4).zip(right.chunks(4)) {
        (sums.iter_mut().zip(left).zip(right))
            .for_each(|((sum, left), right)| *sum += left * right);
    }
    (sums[0] + sums[1]) + (sums[2] + sums[3])
}
