//! Every origin's flows, and the totals that follow from them.

use std::sync::Arc;

use super::bush::Bush;
use super::flows::ArcFlows;
use super::pas::PasSet;
use super::rebuild::Builder;
use super::schedule::Schedule;
use crate::cost::Costs;
use crate::lists::Lists;
use crate::model::Model;
use crate::tariff::Fixed;
use crate::traffic::{Traffic, dot};
use crate::workers::Pool;

/// What every step works with.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) model: &'a Model,
    pub(crate) costs: &'a Costs,
    /// Whether to give up all work but the measuring of the gap.
    pub(crate) stop: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Context<'a> {
    /// For work that is never stopped.
    pub(crate) fn new(model: &'a Model, costs: &'a Costs) -> Self {
        let stop = &|| false;
        Self { model, costs, stop }
    }
}

/// Clones share the bulk of each bush until it is rebuilt.
#[derive(Clone, Debug)]
pub(crate) struct Bushes {
    /// By origin.
    pub(super) bushes: Arc<Vec<Bush>>,
    pub(super) pas: Arc<PasSet>,
    /// By PAS: whether the last balancing found it of no further use.
    pub(super) spent: Vec<bool>,
    /// By road, in flow units.
    pub(super) loads: Vec<i64>,
    /// What all flow pays.
    pub(super) fixed: Fixed,
    /// Flow that ran in circles, with its group and arc. A survey has taken it out of the bushes,
    /// and left it in the loads so that they stay the ones whose gap it measured.
    pub(super) circling: Vec<(usize, u32, i64)>,
    /// Absent while all classes count alike in the total.
    pub(super) weighting: Option<Arc<Weighting>>,
    pub(super) schedule: Schedule,
    pub(super) builders: Arc<Pool<Builder>>,
}

/// How the total differs from one in which every car's worth has the mean weight, as of the last
/// full survey. Flow that has moved since is taken to have had the mean weight.
#[derive(Debug)]
pub(super) struct Weighting {
    pub(super) mean: f64,
    /// By road.
    pub(super) flows: Vec<f64>,
    pub(super) penalty: f64,
}

impl Bushes {
    pub(crate) fn traffic(&self, context: Context<'_>) -> Traffic {
        let Context { model, costs, .. } = context;
        Traffic::new(model, costs, model.flows(&self.loads), self.fixed)
    }

    /// An origin's present flows.
    pub(crate) fn flows(&self, model: &Model, origin: usize) -> Arc<ArcFlows> {
        (self.builders)
            .with(|builder| self.bushes[origin].flows(model.graph(), &mut builder.changes))
    }

    /// The roads of each known PAS with flow on both sides, last first.
    pub(crate) fn ties(&self) -> Lists<u32> {
        let mut ties = Lists::default();
        for pas in (0..self.pas.len()).filter(|&pas| self.pas.is_tie(pas, &self.bushes)) {
            (self.pas.sides.pair(pas).iter()).for_each(|side| ties.push_slice(side));
        }
        ties
    }

    /// Keeps the flows for other tolls, under which the members of a PAS may no longer agree.
    pub(crate) fn reprice(&mut self, context: Context<'_>) {
        let Context { model, costs, .. } = context;
        self.drop_circling(context);
        let paid = model
            .workers
            .map(self.bushes.iter().zip(&model.origins), |(bush, origin)| {
                let (tariff, mut paid) = (costs.tariff(model, origin.group), Fixed::default());
                if !tariff.is_free() {
                    bush.for_each_term(|arc, flow| paid.add(tariff.on(arc), flow as f64));
                }
                paid
            });
        self.fixed = Fixed::default();
        paid.into_iter()
            .for_each(|paid| self.fixed.add(paid, model.unit));
        (self.pas, self.spent) = Default::default();
    }

    /// Takes flow that ran in circles out of the loads. True if there was any.
    pub(crate) fn drop_circling(&mut self, context: Context<'_>) -> bool {
        let Context { model, costs, .. } = context;
        for &(group, arc, flow) in &self.circling {
            self.loads[model.graph().road[arc as usize] as usize] -= flow;
            (self.fixed).add(
                costs.tariff(model, group).on(arc),
                -flow as f64 * model.unit,
            );
        }
        !std::mem::take(&mut self.circling).is_empty()
    }

    /// The total travel time, with each class's weight.
    pub(crate) fn total(&self, model: &Model, traffic: &Traffic) -> f64 {
        match &self.weighting {
            None => model.weights[0] * traffic.time(),
            Some(own) => own.mean * traffic.time() + dot(&own.flows, &traffic.times) + own.penalty,
        }
    }

    /// The mean weight of a car's worth, and each road's flow with every class at its weight.
    pub(super) fn weighted_flows(&self, model: &Model, traffic: &Traffic) -> (f64, Vec<f64>) {
        let mean = self
            .weighting
            .as_ref()
            .map_or(model.weights[0], |own| own.mean);
        let beyond = |road: usize| self.weighting.as_ref().map_or(0.0, |own| own.flows[road]);
        let flows = traffic.flows.iter().enumerate();
        (
            mean,
            flows
                .map(|(road, flow)| mean * flow + beyond(road))
                .collect(),
        )
    }

    /// The time that each origin's flow takes, in cars' worth.
    pub(crate) fn times_by_origin(&self, context: Context<'_>, traffic: &Traffic) -> Vec<f64> {
        let Context { model, costs, .. } = context;
        model
            .workers
            .map(self.bushes.iter().zip(&model.origins), |(bush, origin)| {
                let (tariff, mut time) = (costs.tariff(model, origin.group), 0.0);
                bush.for_each_term(|arc, flow| {
                    let on_road = traffic.times[model.graph().road[arc as usize] as usize];
                    time += flow as f64 * (on_road + tariff.on(arc).penalty);
                });
                time * model.unit
            })
    }
}
