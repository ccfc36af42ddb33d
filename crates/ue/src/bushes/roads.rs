//! Arc costs that follow their flows cheaply while flow is shifted.
//!
//! Each cost is held as a polynomial of degree 4. That is exact for the usual whole powers. For
//! any other it is a Taylor series, which is renewed when the flow strays from its centre.

use crate::cost::{Curve, MAX_COST, Traffic};

/// How far a flow may stray from the centre of its series, as a share of that centre.
const SERIES_RANGE: f64 = 0.125;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Road {
    load: i64,
    centre: i64,
    range: u64,
    terms: [f64; 5],
}

/// The cost of a set of arcs, and its derivative by their flow.
#[derive(Clone, Copy, Default)]
pub(super) struct Price {
    pub(super) cost: f64,
    pub(super) slope: f64,
}

pub(super) struct Roads<'a> {
    curves: &'a [Curve],
    pub(super) unit: f64,
    roads: Vec<Road>,
    prices: Vec<Price>,
}

impl Road {
    fn new(curve: &Curve, load: i64, unit: f64, congestion: f64) -> Self {
        if let Some(terms) = curve.polynomial() {
            return Self {
                load,
                centre: 0,
                range: u64::MAX,
                terms,
            };
        }
        let flow = load as f64 * unit;
        let mut terms = [
            curve.cost(congestion),
            curve.slope(flow, congestion),
            0.0,
            0.0,
            0.0,
        ];
        if load > 0 {
            let per_flow = flow.recip();
            for power in 2..5 {
                let term =
                    terms[power - 1] * (curve.beta + 1.0 - power as f64) * per_flow / power as f64;
                terms[power] = term.clamp(-1e150, 1e150);
            }
        }
        let range = load as f64 * SERIES_RANGE * (5.0 / curve.beta).min(1.0);
        Self {
            load,
            centre: load,
            range: range as u64,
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

impl<'a> Roads<'a> {
    pub(super) fn new(curves: &'a [Curve], traffic: &Traffic, loads: &[i64], unit: f64) -> Self {
        let road = |arc: usize| Road::new(&curves[arc], loads[arc], unit, traffic.congestion[arc]);
        let roads: Vec<Road> = (0..curves.len()).map(road).collect();
        Self {
            curves,
            unit,
            prices: roads.iter().map(|road| road.price(unit)).collect(),
            roads,
        }
    }

    /// Writes out each arc's cost, and gives the cost of all flow.
    pub(super) fn costs(&self, costs: &mut Vec<f64>) -> f64 {
        costs.clear();
        costs.extend(
            self.prices
                .iter()
                .map(|price| price.cost.clamp(0.0, MAX_COST)),
        );
        self.roads
            .iter()
            .zip(costs)
            .map(|(road, cost)| road.load as f64 * *cost)
            .sum::<f64>()
            * self.unit
    }

    pub(super) fn arcs(&self) -> usize {
        self.roads.len()
    }

    pub(super) fn store(&self, loads: &mut [i64]) {
        loads
            .iter_mut()
            .zip(&self.roads)
            .for_each(|(load, road)| *load = road.load);
    }

    #[inline]
    pub(super) fn price(&self, arcs: &[u32]) -> Price {
        arcs.iter().fold(Price::default(), |sum, &arc| {
            let price = self.prices[arc as usize];
            Price {
                cost: sum.cost + price.cost,
                slope: sum.slope + price.slope,
            }
        })
    }

    /// Adds flow to arcs, and gives their new price.
    #[inline]
    pub(super) fn add(&mut self, arcs: &[u32], amount: i64) -> Price {
        let mut sum = Price::default();
        for &arc in arcs {
            let road = &mut self.roads[arc as usize];
            road.load += amount;
            if road.load.abs_diff(road.centre) > road.range {
                recentre(road, &self.curves[arc as usize], self.unit);
            }
            let price = road.price(self.unit);
            self.prices[arc as usize] = price;
            sum = Price {
                cost: sum.cost + price.cost,
                slope: sum.slope + price.slope,
            };
        }
        sum
    }
}

#[cold]
fn recentre(road: &mut Road, curve: &Curve, unit: f64) {
    *road = Road::new(
        curve,
        road.load,
        unit,
        curve.congestion(road.load as f64 * unit),
    );
}
