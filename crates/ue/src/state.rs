//! The flows found so far, in the form that the algorithm keeps them.

use crate::bushes::{Bushes, Context};
use crate::link_based::LinkFlows;
use crate::model::Model;
use crate::traffic::Traffic;

#[derive(Clone, Debug)]
pub(crate) enum State {
    Empty,
    Bushes(Bushes),
    Links(LinkFlows),
}

impl State {
    pub(crate) fn traffic(&self, context: Context<'_>) -> Traffic {
        let Context { model, costs, .. } = context;
        match self {
            Self::Empty => Traffic::new(
                model,
                costs,
                vec![0.0; model.graph().roads.len()],
                Default::default(),
            ),
            Self::Bushes(bushes) => bushes.traffic(context),
            Self::Links(flows) => Traffic::new(
                model,
                costs,
                flows.by_road.clone(),
                flows.paid(model, costs),
            ),
        }
    }

    /// The total travel time, with the flows split among the classes as they happen to be.
    pub(crate) fn total(&self, context: Context<'_>, traffic: &Traffic) -> f64 {
        let Context { model, costs, .. } = context;
        match self {
            Self::Bushes(bushes) => bushes.total(model, traffic),
            Self::Links(flows) if !model.has_one_weight() => {
                weighted_sum(model, &flows.class_times(model, costs, &traffic.times))
            }
            _ => model.weights[0] * traffic.time(),
        }
    }

    /// Each class's travel time, with the flows split among the classes as they happen to be.
    pub(crate) fn class_times(&self, context: Context<'_>, traffic: &Traffic) -> Vec<f64> {
        let Context { model, costs, .. } = context;
        let bushes = match (self, &model.classes[..]) {
            (Self::Empty, classes) => return vec![0.0; classes.len()],
            (_, [only]) => return vec![traffic.time() / only.pce],
            (Self::Links(flows), _) => return flows.class_times(model, costs, &traffic.times),
            (Self::Bushes(bushes), _) => bushes,
        };
        let shares: Vec<_> = match model.groups.len() == model.classes.len() {
            true => model
                .origins
                .iter()
                .map(|origin| vec![(origin.pairs[0].0, 1.0)])
                .collect(),
            false => {
                let metrics = costs.metrics(model, &traffic.costs, model.origins.len());
                (model.look_at_all(&metrics, |origin, tree| model.class_shares(origin, tree)))
                    .collect()
            }
        };
        let mut times = vec![0.0; model.classes.len()];
        for (shares, time) in shares
            .into_iter()
            .zip(bushes.times_by_origin(context, traffic))
        {
            for (class, share) in shares {
                times[class] += share * time / model.classes[class].pce;
            }
        }
        times
    }
}

/// The total travel time, from each class's.
pub(crate) fn weighted_sum(model: &Model, class_times: &[f64]) -> f64 {
    let classes = model.classes.iter().zip(class_times);
    classes.fold(0.0, |sum, (class, time)| sum + class.weight * time)
}
