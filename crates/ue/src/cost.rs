//! What roads and arcs cost: a part that follows the flow, and a fixed part for each group.

use std::sync::Arc;

use truckway_core::LinkId;

use crate::classes::{unless_zero, weight_per_car};
use crate::link_cost::{LinkCost, MAX_COST, Polynomial, Pricing};
use crate::model::Model;
use crate::settings::{Objective, Settings};
use crate::shortest::Metric;

/// The gap is relative to the total cost, but to no more than this many times the cost in time. A
/// huge toll that nobody can avoid would otherwise hide how far the times are from equilibrium.
const MAX_COST_OVER_TIME: f64 = 4.0;

/// The ramp at the kinks of a marginal cost, as a share of their volume, for each link that has
/// any, and at the least and the most. A narrow ramp is exact but slow to balance where many links
/// rest on one. The optimal total is off by up to a tenth of the share.
const RAMP_PER_LINK: f64 = 3e-7;
const RAMPS: [f64; 2] = [1e-6, 2e-3];

/// Costs that do not depend on flows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fixed {
    /// Turn penalties, which are time.
    pub(crate) penalty: f64,
    /// Tolls and distance, in time units.
    pub(crate) charge: f64,
}

impl Fixed {
    #[inline]
    pub(crate) fn total(self) -> f64 {
        self.penalty + self.charge
    }

    #[inline]
    pub(crate) fn add(&mut self, other: Self, times: f64) {
        self.penalty += times * other.penalty;
        self.charge += times * other.charge;
    }
}

/// One group's fixed costs by arc. An empty slice stands for zeros.
#[derive(Clone, Copy)]
pub(crate) struct Tariff<'a> {
    penalties: &'a [f64],
    charges: &'a [f64],
}

impl Tariff<'_> {
    pub(crate) const FREE: Self = Self {
        penalties: &[],
        charges: &[],
    };

    #[inline]
    pub(crate) fn on(self, arc: u32) -> Fixed {
        let at = |values: &[f64]| values.get(arc as usize).copied().unwrap_or(0.0);
        Fixed {
            penalty: at(self.penalties),
            charge: at(self.charges),
        }
    }

    #[inline]
    pub(crate) fn is_free(self) -> bool {
        self.penalties.is_empty() && self.charges.is_empty()
    }

    /// What the flows on some arcs pay.
    #[inline]
    pub(crate) fn paid(self, flows: impl Iterator<Item = (u32, f64)>) -> Fixed {
        let mut sum = Fixed::default();
        if !self.is_free() {
            (flows.filter(|&(_, flow)| flow != 0.0))
                .for_each(|(arc, flow)| sum.add(self.on(arc), flow));
        }
        sum
    }

    /// What side 1 costs beyond side 0. It is exactly 0 where they pay the same amounts.
    #[inline]
    pub(crate) fn offset(self, sides: [&[u32]; 2]) -> Fixed {
        let [from, mut to] = sides.map(|arcs| self.paid(arcs.iter().map(|&arc| (arc, 1.0))));
        to.add(from, -1.0);
        to
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Costs {
    pub(crate) pricing: Pricing,
    /// By link, before the settings' factor.
    capacities: Vec<f64>,
    capacity_factor: f64,
    /// By road: its time, where that is a polynomial.
    pub(crate) polynomials: Vec<Option<Polynomial>>,
    /// By group and arc.
    charges: Arc<Vec<Vec<f64>>>,
}

impl Costs {
    /// Without `charged`, tolls and distance cost nothing.
    pub(crate) fn new(
        model: &Model,
        settings: &Settings,
        capacities: Vec<f64>,
        charged: bool,
    ) -> Self {
        let (network, graph) = (&model.network, model.graph());
        let charges = model.groups.iter().map(|group| {
            let class = &model.classes[group.classes[0]];
            let toll_factor = class.toll_factor.unwrap_or(settings.toll_factor);
            let distance_factor = class.distance_factor.unwrap_or(settings.distance_factor);
            let on_link = |&link: &LinkId| {
                toll_factor * class.toll(network, link)
                    + distance_factor * network.link(link).length
            };
            let on_arc = |arc| {
                graph
                    .links(arc)
                    .iter()
                    .map(on_link)
                    .sum::<f64>()
                    .min(MAX_COST)
            };
            match charged && toll_factor + distance_factor > 0.0 {
                true => unless_zero((0..graph.arcs() as u32).map(on_arc).collect()),
                false => Vec::new(),
            }
        });
        let link = |id| LinkCost::new(network, id, capacities[id] * settings.capacity_factor);
        let kinked = network
            .link_ids()
            .filter(|&id| settings.objective == Objective::SystemOptimum && link(id).has_kinks())
            .count();
        let ramp = (RAMP_PER_LINK * kinked as f64).clamp(RAMPS[0], RAMPS[1]);
        let mut costs = Self {
            pricing: match settings.objective {
                Objective::UserEquilibrium => Pricing::Time,
                Objective::SystemOptimum => Pricing::Marginal { ramp },
            },
            polynomials: Vec::new(),
            capacities,
            capacity_factor: settings.capacity_factor,
            charges: Arc::new(charges.collect()),
        };
        costs.polynomials = graph
            .roads
            .iter()
            .map(|links| costs.polynomial(model, links))
            .collect();
        costs
    }

    #[inline]
    pub(crate) fn link(&self, model: &Model, link: LinkId) -> LinkCost {
        LinkCost::new(
            &model.network,
            link,
            self.capacities[link] * self.capacity_factor,
        )
    }

    fn polynomial(&self, model: &Model, links: &[LinkId]) -> Option<Polynomial> {
        links.iter().try_fold(Polynomial::default(), |sum, &link| {
            let own = self.link(model, link).polynomial()?;
            Some(Polynomial(std::array::from_fn(|power| {
                sum.0[power] + own.0[power]
            })))
        })
    }

    pub(crate) fn capacities(&self) -> &[f64] {
        &self.capacities
    }

    pub(crate) fn capacity_factor(&self) -> f64 {
        self.capacity_factor
    }

    pub(crate) fn set_capacity(&mut self, model: &Model, link: LinkId, capacity: f64) {
        self.capacities[link] = capacity;
        if let Some(road) = model.graph().road_of(link) {
            self.polynomials[road] = self.polynomial(model, model.graph().roads.get(road));
        }
    }

    pub(crate) fn tariff<'a>(&'a self, model: &'a Model, group: usize) -> Tariff<'a> {
        Tariff {
            penalties: &model.groups[group].penalties,
            charges: &self.charges[group],
        }
    }

    pub(crate) fn has_charges(&self) -> bool {
        self.charges.iter().any(|charges| !charges.is_empty())
    }

    pub(crate) fn has_charges_of(&self, other: &Self) -> bool {
        self.charges == other.charges
    }

    /// Whether two classes may both be indifferent between a quick dear path and a slow cheap one.
    /// Their times then depend on who takes which. With `weighted`, only classes that count
    /// differently in the total matter.
    pub(crate) fn split_matters(&self, model: &Model, weighted: bool) -> bool {
        let charges = |class: usize| self.charges[model.group_of(class)].iter();
        let weight = |class: usize| weight_per_car(&model.classes[class]);
        let mut pairs = (0..model.classes.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        pairs.any(|(a, b)| {
            (!weighted || weight(a) != weight(b))
                && (charges(a).zip(charges(b))).any(|(a, b)| *a > 0.0 && (a - b).abs() <= 1e-12 * a)
        })
    }

    /// Each group's arc costs, ready for sweeps.
    pub(crate) fn metrics<'a>(&self, model: &'a Model, by_road: &[f64]) -> Vec<Metric<'a>> {
        let groups = 0..model.groups.len();
        model
            .workers
            .map(groups, |group| self.metric(model, group, by_road))
    }

    pub(crate) fn metric<'a>(&self, model: &'a Model, group: usize, by_road: &[f64]) -> Metric<'a> {
        let Tariff { penalties, charges } = self.tariff(model, group);
        let mut costs: Vec<f64> = model
            .graph()
            .road
            .iter()
            .map(|&road| by_road[road as usize])
            .collect();
        for fixed in [penalties, charges] {
            costs
                .iter_mut()
                .zip(fixed)
                .for_each(|(cost, fixed)| *cost += fixed);
        }
        model.router.at(costs, model.sweeps)
    }

    /// A value for each road at its flow: from its polynomial, or else summed over its links.
    #[inline]
    pub(crate) fn by_road(
        &self,
        model: &Model,
        flows: &[f64],
        of_polynomial: impl Fn(Polynomial, f64) -> f64,
        of_link: impl Fn(&LinkCost, f64) -> f64,
    ) -> Vec<f64> {
        let value =
            |(road, (polynomial, &flow)): (usize, (&Option<Polynomial>, &f64))| match polynomial {
                Some(polynomial) => of_polynomial(*polynomial, flow),
                None => (model.graph().roads.get(road).iter())
                    .map(|&link| of_link(&self.link(model, link), flow))
                    .sum(),
            };
        self.polynomials
            .iter()
            .zip(flows)
            .enumerate()
            .map(value)
            .collect()
    }

    /// Each road's cost, or its time under [`Pricing::Time`].
    pub(crate) fn costs(&self, model: &Model, flows: &[f64], pricing: Pricing) -> Vec<f64> {
        match pricing {
            Pricing::Time => self.by_road(model, flows, Polynomial::at, LinkCost::time),
            _ => self.by_road(
                model,
                flows,
                |time, flow| time.priced(pricing).at(flow),
                |link, flow| link.cost(flow, pricing).0,
            ),
        }
    }

    pub(crate) fn slopes(&self, model: &Model, flows: &[f64], pricing: Pricing) -> Vec<f64> {
        self.by_road(
            model,
            flows,
            |time, flow| time.priced(pricing).slope(flow),
            |link, flow| link.cost(flow, pricing).1,
        )
    }

    /// Each link's time, from the flows by link.
    pub(crate) fn link_times(&self, model: &Model, traffic: &Traffic, flows: &[f64]) -> Vec<f64> {
        let time = |link: LinkId| match model.graph().road_of(link) {
            Some(road) if model.graph().roads.span(road).len() == 1 => traffic.times[road],
            _ => self.link(model, link).time(flows[link]),
        };
        model.network.link_ids().map(time).collect()
    }
}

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
