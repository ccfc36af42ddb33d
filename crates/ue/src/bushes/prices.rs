//! Road costs that follow their flows cheaply while flow is shifted.
//!
//! Each cost is held as a polynomial of degree 4. That is exact for BPR with the usual powers. For
//! anything else it is a Taylor series, which is renewed when the flow strays from its centre.

use crate::cost::Costs;
use crate::link_cost::MAX_COST;
use crate::model::Model;
use crate::tariff::Fixed;
use crate::traffic::gap_scale;
use crate::workers::Workers;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Road {
    load: i64,
    centre: i64,
    radius: u64,
    terms: [f64; 5],
}

/// The cost of a set of roads, and its derivative by their flow.
#[derive(Clone, Copy, Default)]
pub(super) struct Price {
    pub(super) cost: f64,
    pub(super) slope: f64,
}

pub(super) struct Prices<'a> {
    model: &'a Model,
    costs: &'a Costs,
    pub(super) unit: f64,
    /// What all flow pays in fixed costs. Whoever shifts flow keeps it up to date.
    pub(super) paid: Fixed,
    roads: Vec<Road>,
    prices: Vec<Price>,
}

impl Road {
    #[inline]
    fn new(model: &Model, costs: &Costs, road: usize, load: i64) -> Self {
        match costs.polynomials[road] {
            Some(time) => Self {
                load,
                centre: 0,
                radius: u64::MAX,
                terms: time.priced(costs.pricing).0,
            },
            None => Self::about(model, costs, road, load),
        }
    }

    #[inline(never)]
    fn about(model: &Model, costs: &Costs, road: usize, load: i64) -> Self {
        let (mut terms, mut radius) = ([0.0; 5], f64::INFINITY);
        for &link in model.graph().roads.get(road) {
            let quartic = costs
                .link(model, link)
                .quartic(load as f64 * model.unit, costs.pricing);
            (terms.iter_mut().zip(quartic.terms)).for_each(|(sum, term)| *sum += term);
            radius = radius.min(quartic.radius);
        }
        Self {
            load,
            centre: load,
            radius: (radius / model.unit) as u64,
            terms,
        }
    }

    #[inline]
    fn price(&self, unit: f64) -> Price {
        let ([t0, t1, t2, t3, t4], x) = (self.terms, (self.load - self.centre) as f64 * unit);
        let square = x * x;
        Price {
            cost: (t0 + t1 * x) + square * (t2 + t3 * x + t4 * square),
            slope: (t1 + 2.0 * t2 * x) + square * (3.0 * t3 + 4.0 * t4 * x),
        }
    }
}

impl<'a> Prices<'a> {
    pub(super) fn new(model: &'a Model, costs: &'a Costs, loads: &[i64], paid: Fixed) -> Self {
        let road = |(road, &load): (usize, &i64)| Road::new(model, costs, road, load);
        let roads: Vec<Road> = loads.iter().enumerate().map(road).collect();
        Self {
            model,
            costs,
            unit: model.unit,
            paid,
            prices: roads.iter().map(|road| road.price(model.unit)).collect(),
            roads,
        }
    }

    /// Each road's cost.
    pub(super) fn costs(&self) -> Vec<f64> {
        (self
            .prices
            .iter()
            .map(|price| price.cost.clamp(0.0, MAX_COST)))
        .collect()
    }

    /// What the gap is relative to.
    pub(super) fn scale(&self) -> f64 {
        let costs = (self.roads.iter().zip(&self.prices))
            .map(|(road, price)| road.load as f64 * price.cost);
        gap_scale(costs.sum::<f64>() * self.unit, self.paid)
    }

    pub(super) fn workers(&self) -> Workers {
        self.model.workers
    }

    pub(super) fn len(&self) -> usize {
        self.roads.len()
    }

    pub(super) fn loads(&self) -> Vec<i64> {
        self.roads.iter().map(|road| road.load).collect()
    }

    #[inline]
    pub(super) fn price(&self, roads: &[u32]) -> Price {
        roads.iter().fold(Price::default(), |sum, &road| {
            let price = self.prices[road as usize];
            Price {
                cost: sum.cost + price.cost,
                slope: sum.slope + price.slope,
            }
        })
    }

    /// Adds flow to roads, and gives their new price.
    #[inline]
    pub(super) fn add(&mut self, roads: &[u32], amount: i64) -> Price {
        let mut sum = Price::default();
        for &index in roads {
            let road = &mut self.roads[index as usize];
            road.load += amount;
            if road.load.abs_diff(road.centre) > road.radius {
                *road = Road::about(self.model, self.costs, index as usize, road.load);
            }
            let price = road.price(self.unit);
            self.prices[index as usize] = price;
            sum = Price {
                cost: sum.cost + price.cost,
                slope: sum.slope + price.slope,
            };
        }
        sum
    }
}
