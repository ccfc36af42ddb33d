//! What roads and arcs cost: a part that follows the flow, and a fixed part for each group.

use std::sync::Arc;

use truckway_core::LinkId;

use crate::classes::{unless_zero, weight_per_car};
use crate::link_cost::{LinkCost, MAX_COST, Polynomial, Pricing};
use crate::model::Model;
use crate::settings::{Objective, Settings};
use crate::shortest::Metric;
use crate::tariff::Tariff;

/// The ramp at the kinks of a marginal cost, as a share of their volume, for each link that has
/// any, and at the least and the most. A narrow ramp is exact but slow to balance where many links
/// rest on one. The optimal total is off by up to a tenth of the share.
const RAMP_PER_LINK: f64 = 3e-7;
const RAMPS: [f64; 2] = [1e-6, 2e-3];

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

    /// Each group's arc costs, ready for the shortest paths of so many origins in all.
    pub(crate) fn metrics<'a>(
        &self,
        model: &'a Model,
        by_road: &[f64],
        origins: usize,
    ) -> Vec<Metric<'a>> {
        let groups = model.groups.len();
        (model.workers).map(0..groups, |group| {
            self.metric(model, group, by_road, origins / groups)
        })
    }

    pub(crate) fn metric<'a>(
        &self,
        model: &'a Model,
        group: usize,
        by_road: &[f64],
        origins: usize,
    ) -> Metric<'a> {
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
        model.router.at(costs, origins)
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

    /// Each link's time, from the times by road and the flows by link.
    pub(crate) fn link_times(&self, model: &Model, times: &[f64], flows: &[f64]) -> Vec<f64> {
        let time = |link: LinkId| match model.graph().road_of(link) {
            Some(road) if model.graph().roads.span(road).len() == 1 => times[road],
            _ => self.link(model, link).time(flows[link]),
        };
        model.network.link_ids().map(time).collect()
    }
}
