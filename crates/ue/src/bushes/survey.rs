//! Measures origins against their shortest paths, and rebuilds the bushes that lose most.

use std::sync::Arc;

use super::bush::Bush;
use super::state::{Bushes, Context, Weighting};
use crate::classes::weight_per_car;
use crate::model::{Model, Origin};
use crate::shortest::Tree;
use crate::workers::Tally;

/// A bush is left as it is while its excess cost is within these shares of the average that the
/// expected gap, or the target, allows an origin.
const OF_EXPECTED: f64 = 0.2;
const OF_TARGET: f64 = 0.5;
/// From this many times that, a bush is rebuilt thoroughly. Its flow must spread over steep roads.
const THOROUGH_FROM: f64 = 20.0;

/// The relative gaps that say which work is worth doing.
#[derive(Clone, Copy)]
pub(crate) struct Gaps {
    /// The gap that is asked for.
    pub(crate) target: f64,
    /// The latest measurement or estimate, or 0 if the solve has none yet.
    pub(crate) expected: f64,
    /// Whether some iteration of this solve has gained little.
    pub(crate) slow: bool,
}

/// Which bushes a survey rebuilds.
#[derive(Clone, Copy)]
pub(super) struct Rebuilding {
    /// Those with more excess cost than the first, and thoroughly with more than the second.
    above: [f64; 2],
    /// Also those whose flow may run in circles, which none may when a solve ends.
    ends_circles: bool,
}

impl Rebuilding {
    pub(super) const CIRCLES: Self = Self {
        above: [f64::INFINITY; 2],
        ends_circles: true,
    };

    /// `scale` is what the gaps are relative to.
    pub(super) fn new(model: &Model, scale: f64, gaps: Gaps, ends_circles: bool) -> Self {
        let gap = (OF_EXPECTED * gaps.expected).max(OF_TARGET * gaps.target);
        let allowed = gap * scale / model.origins.len() as f64;
        let thorough = if gaps.slow {
            0.0
        } else {
            THOROUGH_FROM * allowed
        };
        Self {
            above: [allowed, thorough],
            ends_circles,
        }
    }
}

/// What a survey found of one origin.
struct Surveyed {
    origin: usize,
    /// What its trips paid beyond their shortest paths.
    excess: f64,
    /// The mean weight of a car's worth of its flow.
    weight: f64,
    /// If its bush was rebuilt: the keys of the new members' PASs.
    keys: Option<Vec<u64>>,
    circling: Vec<(u32, i64)>,
}

impl Bushes {
    pub(super) fn that_may_circle(&self) -> Vec<usize> {
        let origins = 0..self.bushes.len();
        (origins.filter(|&origin| self.bushes[origin].may_circle())).collect()
    }

    /// Gives the excess cost of a sorted list of origins at these road costs.
    pub(super) fn survey(
        &mut self,
        context: Context<'_>,
        by_road: &[f64],
        origins: &[usize],
        rebuilding: Rebuilding,
    ) -> f64 {
        let [allowed, thorough] = rebuilding.above;
        let Context { model, costs, stop } = context;
        let is_full = origins.len() == model.origins.len();
        let metrics = costs.metrics(model, by_road, origins.len());
        let is_weighed = is_full && !model.has_one_weight();
        let bushes: &mut Vec<Bush> = Arc::make_mut(&mut self.bushes);
        let mut open: Vec<Option<&mut Bush>> = bushes.iter_mut().map(Some).collect();
        let batches = model.batches(origins).map(|batch| {
            let bushes: Vec<&mut Bush> = batch
                .iter()
                .flat_map(|&origin| open[origin].take())
                .collect();
            (batch, bushes)
        });
        let found = model.workers.map(batches, |(batch, bushes)| {
            let is_stopped = stop();
            if is_stopped && !is_full {
                return Vec::new();
            }
            let held = |word: usize| bushes.iter().fold(0, |held, bush| held | bush.held(word));
            let held: Vec<u64> = (0..model.graph().arcs().div_ceil(64)).map(held).collect();
            let mut bushes = bushes.into_iter();
            model.look(&metrics, batch, &|word| held[word], |index, tree, _| {
                let origin = &model.origins[index];
                let bush = bushes.next().expect("each origin has a bush");
                let mut circling = Vec::new();
                let (excess, keys) = self.builders.with(|builder| {
                    let excess = builder.measure(tree, bush) * model.unit;
                    let is_due = excess > allowed || (rebuilding.ends_circles && bush.may_circle());
                    if is_stopped || !is_due {
                        builder.leave();
                        return (excess, None);
                    }
                    let tariff = costs.tariff(model, origin.group);
                    (
                        excess,
                        Some(builder.rebuild(tree, tariff, bush, excess > thorough, &mut circling)),
                    )
                });
                Surveyed {
                    origin: index,
                    excess,
                    weight: if is_weighed {
                        mean_weight(model, origin, tree)
                    } else {
                        0.0
                    },
                    keys,
                    circling,
                }
            })
        });
        let found: Vec<Surveyed> = found.into_iter().flatten().collect();
        let mut keys = vec![None; bushes.len()];
        for surveyed in &found {
            keys[surveyed.origin] = surveyed.keys.as_deref();
            (self.schedule).note(surveyed.origin, surveyed.excess, surveyed.excess > allowed);
            let group = model.origins[surveyed.origin].group;
            (self.circling).extend(
                surveyed
                    .circling
                    .iter()
                    .map(|&(arc, flow)| (group, arc, flow)),
            );
        }
        let each = bushes.iter().zip(&model.origins).zip(keys);
        let each: Vec<_> = each
            .map(|((bush, origin), keys)| (bush, costs.tariff(model, origin.group), keys))
            .collect();
        if each.iter().any(|bush| bush.2.is_some()) {
            self.pas = Arc::new(self.pas.renewed(model.graph(), &self.spent, &each));
        }
        self.spent = vec![false; self.pas.len()];
        if is_weighed {
            self.weighting = Some(Arc::new(self.weigh(context, &found)));
        }
        found.iter().map(|surveyed| surveyed.excess).sum()
    }

    fn weigh(&self, context: Context<'_>, found: &[Surveyed]) -> Weighting {
        let Context { model, costs, .. } = context;
        let [least, most] = model.weights;
        let (mean, roads) = ((least + most) / 2.0, &model.graph().road);
        let tally = Tally::new(self.loads.len());
        let penalties = model.workers.map(found, |surveyed| {
            let tariff = costs.tariff(model, model.origins[surveyed.origin].group);
            // As a share of the greatest weight, so that it cannot overflow.
            let (beyond, mut penalty) = ((surveyed.weight - mean) / most, 0.0);
            tally.add(|loads| {
                self.bushes[surveyed.origin].for_each_term(|arc, flow| {
                    loads[roads[arc as usize] as usize] += (flow as f64 * beyond) as i64;
                    penalty += flow as f64 * tariff.on(arc).penalty;
                });
            });
            penalty * beyond
        });
        let flows = model.flows(&tally.sums());
        Weighting {
            mean,
            flows: flows.iter().map(|flow| flow * most).collect(),
            penalty: penalties.iter().sum::<f64>() * model.unit * most,
        }
    }
}

/// The classes of one origin share its time as they share its cost. That is exact at equilibrium
/// where cost is time alone.
fn mean_weight(model: &Model, origin: &Origin, tree: &Tree<'_>) -> f64 {
    let shares = model.class_shares(origin, tree).into_iter();
    shares
        .map(|(class, share)| share * weight_per_car(&model.classes[class]))
        .sum()
}
