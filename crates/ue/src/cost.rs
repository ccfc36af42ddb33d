//! Link cost as a function of flow.

use truckway_core::Link;

use crate::{Objective, Settings};

/// Keeps sums and products of absurd costs finite.
pub(crate) const MAX_COST: f64 = 1e120;

/// A link's BPR function, with its toll and distance terms.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve {
    pub(crate) capacity: f64,
    pub(crate) beta: f64,
    /// The time that does not depend on flow.
    base_time: f64,
    /// The further time at capacity.
    scale: f64,
    /// Toll and distance, in time units.
    charge: f64,
    /// 1 for a user equilibrium. A system optimum is the equilibrium of marginal costs, which
    /// are BPR functions with `beta + 1` times the congestion.
    weight: f64,
}

impl Curve {
    pub(crate) fn new(link: &Link, capacity: f64, settings: &Settings) -> Self {
        let scale = (link.free_flow_time * link.alpha).min(MAX_COST);
        let constant = link.beta == 0.0 || scale == 0.0;
        let base_time = link.free_flow_time + if constant { scale } else { 0.0 };
        let charge = settings.toll_factor * link.toll + settings.distance_factor * link.length;
        Self {
            capacity,
            beta: if constant { 0.0 } else { link.beta },
            base_time: base_time.min(MAX_COST),
            scale: if constant { 0.0 } else { scale },
            charge: charge.min(MAX_COST),
            weight: match settings.objective {
                Objective::UserEquilibrium => 1.0,
                Objective::SystemOptimum => 1.0 + link.beta,
            },
        }
    }

    /// The time that `flow` adds. The other quantities follow from it without another power.
    #[inline]
    pub(crate) fn congestion(&self, flow: f64) -> f64 {
        if self.scale == 0.0 {
            return 0.0;
        }
        let load = flow / self.capacity;
        let power = if self.beta == 4.0 {
            (load * load) * (load * load)
        } else {
            load.powf(self.beta)
        };
        (self.scale * power).min(MAX_COST / self.weight)
    }

    /// Whether this is the most that [`congestion`](Self::congestion) gives.
    pub(crate) fn overflows(&self, congestion: f64) -> bool {
        congestion >= MAX_COST / self.weight
            || self.base_time.max(self.scale).max(self.charge) >= MAX_COST
    }

    pub(crate) fn time(&self, congestion: f64) -> f64 {
        self.base_time + congestion
    }

    /// What a driver pays: time, toll and distance.
    pub(crate) fn driver_cost(&self, congestion: f64) -> f64 {
        self.base_time + self.charge + congestion
    }

    /// The cost that the algorithms equalise: the derivative of the objective.
    #[inline]
    pub(crate) fn cost(&self, congestion: f64) -> f64 {
        self.base_time + self.charge + self.weight * congestion
    }

    /// The derivative of [`cost`](Self::cost) by flow, kept finite on an empty link.
    pub(crate) fn slope(&self, flow: f64, congestion: f64) -> f64 {
        let slope = if flow > 0.0 {
            congestion / flow
        } else if self.scale > 0.0 && self.beta <= 1.0 {
            let trickle = 1e-9 * self.capacity;
            self.congestion(trickle) / trickle
        } else {
            0.0
        };
        (self.weight * self.beta * slope).min(MAX_COST)
    }

    pub(crate) fn beckmann(&self, flow: f64, congestion: f64) -> f64 {
        flow * (self.base_time + self.charge + congestion / (self.beta + 1.0))
    }

    /// The integral of [`cost`](Self::cost).
    pub(crate) fn objective(&self, flow: f64, congestion: f64) -> f64 {
        flow * (self.base_time + self.charge + self.weight * congestion / (self.beta + 1.0))
    }

    /// The derivatives by capacity of the time and of the cost.
    pub(crate) fn by_capacity(&self, congestion: f64) -> (f64, f64) {
        if congestion == 0.0 {
            return (0.0, 0.0);
        }
        let time = -self.beta * congestion / self.capacity;
        (time, self.weight * time)
    }

    /// The cost's coefficients by power of flow, where it is a polynomial of degree 4 or less.
    pub(crate) fn polynomial(&self) -> Option<[f64; 5]> {
        let mut terms = [self.cost(0.0), 0.0, 0.0, 0.0, 0.0];
        if self.scale > 0.0 {
            let degree = [1.0, 2.0, 3.0, 4.0]
                .iter()
                .position(|&beta| beta == self.beta)?
                + 1;
            let power = (0..degree).fold(1.0, |power, _| power * self.capacity);
            terms[degree] = Some(self.weight * self.scale / power).filter(|term| *term < 1e30)?;
        }
        Some(terms)
    }
}

/// Sums over all links at given flows.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub(crate) travel_time: f64,
    pub(crate) beckmann: f64,
    pub(crate) objective: f64,
    /// The sum of flow times cost.
    pub(crate) cost: f64,
}

/// Flows by arc, with everything that follows from them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Traffic {
    pub(crate) flows: Vec<f64>,
    pub(crate) congestion: Vec<f64>,
    pub(crate) costs: Vec<f64>,
    pub(crate) totals: Totals,
}

impl Traffic {
    pub(crate) fn new(curves: &[Curve], flows: Vec<f64>) -> Self {
        let congestion: Vec<f64> = curves
            .iter()
            .zip(&flows)
            .map(|(curve, &flow)| curve.congestion(flow))
            .collect();
        let mut totals = Totals::default();
        let price = |((curve, &flow), &congestion): ((&Curve, &f64), &f64)| {
            let cost = curve.cost(congestion);
            totals.travel_time += flow * curve.time(congestion);
            totals.beckmann += curve.beckmann(flow, congestion);
            totals.objective += curve.objective(flow, congestion);
            totals.cost += flow * cost;
            cost
        };
        let costs = curves
            .iter()
            .zip(&flows)
            .zip(&congestion)
            .map(price)
            .collect();
        Self {
            flows,
            congestion,
            costs,
            totals,
        }
    }

    pub(crate) fn slopes(&self, curves: &[Curve]) -> Vec<f64> {
        (0..curves.len())
            .map(|arc| curves[arc].slope(self.flows[arc], self.congestion[arc]))
            .collect()
    }
}

/// The sum of each item's flow times its cost.
#[inline]
pub(crate) fn weighted_sum(items: &[u32], flows: &[i64], cost: impl Fn(u32) -> f64) -> f64 {
    let ((items, last_items), (flows, last_flows)) =
        (items.as_chunks::<4>(), flows.as_chunks::<4>());
    // Four sums, since one would wait for each addition.
    let mut sums = [0.0; 4];
    let mut add = |items: &[u32], flows: &[i64]| {
        for ((sum, &item), &flow) in sums.iter_mut().zip(items).zip(flows) {
            *sum += cost(item) * flow as f64;
        }
    };
    items
        .iter()
        .zip(flows)
        .for_each(|(items, flows)| add(items, flows));
    add(last_items, last_flows);
    sums.iter().sum()
}
