//! What follows from each origin's flows: flows by class, and the users of chosen links.

use std::sync::Arc;

use truckway_core::{LinkId, NodeId, OdPair};

use super::equalise;
use super::ordered::{self, Step};
use crate::bushes::{ArcFlows, Bushes, Context};
use crate::cost::Costs;
use crate::link_based::LinkFlows;
use crate::model::{Model, Origin};
use crate::solution::{ClassFlows, SelectLink};
use crate::workers::Tally;

/// Each origin's flows, in Bar-Gera's proportional split: all who can choose between two segments
/// of equal cost do so in the same proportion, whatever their origin, destination or class.
#[derive(Clone, Debug)]
pub struct Split {
    model: Arc<Model>,
    costs: Costs,
    /// By road.
    times: Vec<f64>,
    /// By origin.
    flows: Vec<Arc<ArcFlows>>,
}

impl Split {
    /// The split as the solver left it, which is proportional within each origin alone.
    pub(crate) fn new(model: &Arc<Model>, context: Context<'_>, bushes: &Bushes) -> Self {
        Self {
            model: Arc::clone(model),
            costs: context.costs.clone(),
            times: bushes.traffic(context).times,
            flows: model
                .workers
                .map(0..model.origins.len(), |origin| bushes.flows(model, origin)),
        }
    }

    /// As nearly proportional as suits flows solved to `gap`.
    pub(crate) fn proportional(
        model: &Arc<Model>,
        context: Context<'_>,
        bushes: &Bushes,
        gap: f64,
    ) -> Self {
        let mut split = Self::new(model, context, bushes);
        equalise::run(
            context,
            &mut split.flows,
            &bushes.traffic(context),
            &bushes.ties(),
            gap,
        );
        split
    }

    fn map_origins<R: Send>(&self, job: impl Fn(&Origin, &[Step]) -> R + Sync) -> Vec<R> {
        let model = &self.model;
        model
            .workers
            .map(model.origins.iter().zip(&self.flows), |(origin, flows)| {
                job(origin, &ordered::steps(model.graph(), flows))
            })
    }

    pub(crate) fn link_flows(&self) -> LinkFlows {
        let (model, graph) = (&self.model, self.model.graph());
        let tallies: Vec<Tally> = model
            .classes
            .iter()
            .map(|_| Tally::new(graph.arcs()))
            .collect();
        self.map_origins(|origin, steps| {
            for (class, pairs) in model.pairs(origin) {
                let mut arriving = vec![0.0; graph.vertices()];
                (model.loads(class, pairs))
                    .for_each(|(target, load)| arriving[target as usize] = load as f64);
                tallies[class].add(|loads| {
                    ordered::load(steps, &mut arriving, |step, flow| {
                        loads[step.arc as usize] += flow as i64
                    });
                });
            }
        });
        let by_class = tallies.into_iter().map(|tally| model.flows(&tally.sums()));
        LinkFlows::new(model, by_class.collect())
    }

    /// Each class's flows and travel time.
    pub fn classes(&self) -> Vec<ClassFlows> {
        (self.link_flows()).class_flows(&self.model, &self.costs, &self.times)
    }

    /// The trips that use any of `links`. A trip that uses several counts once.
    pub fn select_link(&self, links: &[LinkId]) -> SelectLink {
        let (model, graph) = (&self.model, self.model.graph());
        let mut is_chosen = vec![false; model.network.link_count()];
        for link in links {
            is_chosen
                .get_mut(link.index())
                .into_iter()
                .for_each(|chosen| *chosen = true);
        }
        let roads = graph.roads.iter();
        let chosen: Vec<bool> = roads
            .map(|links| links.iter().any(|&link| is_chosen[link]))
            .collect();
        let road = |step: &Step| graph.road[step.arc as usize] as usize;
        let tally = Tally::new(graph.roads.len());
        let by_origin = self.map_origins(|origin, steps| {
            let shares = self.shares_past(steps, |step| chosen[road(step)]);
            // By vertex: the flow through it that will use a chosen link later, and that will not.
            let mut onward = vec![[0.0; 2]; graph.vertices()];
            let mut trips = Vec::new();
            for (class, pairs) in model.pairs(origin) {
                for (pair, (target, load)) in
                    model.reachable(class, pairs).zip(model.loads(class, pairs))
                {
                    onward[target as usize][1] += load as f64;
                    let share = shares[target as usize];
                    if share > 0.0 {
                        trips.push((
                            class,
                            OdPair::new(pair.origin, pair.destination, share * pair.trips),
                        ));
                    }
                }
            }
            tally.add(|loads| {
                for step in steps.iter().rev() {
                    let [mut will, mut will_not] = onward[step.head].map(|flow| flow * step.share);
                    if chosen[road(step)] {
                        (will, will_not) = (will + will_not, 0.0);
                    }
                    loads[road(step)] += (will + will_not * shares[step.tail]) as i64;
                    onward[step.tail] =
                        [onward[step.tail][0] + will, onward[step.tail][1] + will_not];
                }
            });
            trips
        });
        let mut trips = vec![Vec::new(); model.classes.len()];
        (by_origin.into_iter().flatten()).for_each(|(class, pair)| trips[class].push(pair));
        let flows = graph.by_link(&model.flows(&tally.sums()));
        SelectLink { flows, trips }
    }

    /// The vehicles that pass through any of `zones` on their way.
    pub(crate) fn trips_through(&self, zones: &[NodeId]) -> f64 {
        let (model, graph) = (&self.model, self.model.graph());
        let mut is_zone = vec![false; model.network.node_count()];
        for zone in zones {
            is_zone
                .get_mut(zone.index())
                .into_iter()
                .for_each(|is_zone| *is_zone = true);
        }
        let by_origin = self.map_origins(|origin, steps| {
            let shares = self.shares_past(steps, |step| {
                let mut starts = graph
                    .links(step.arc)
                    .iter()
                    .map(|&link| model.network.link(link).from);
                starts.any(|node| is_zone[node] && node != origin.node)
            });
            let pairs = model.pairs(origin).flat_map(|(_, pairs)| pairs);
            pairs
                .map(|pair| pair.trips * shares[graph.target(pair.destination) as usize])
                .sum::<f64>()
        });
        by_origin.iter().fold(0.0, |sum, trips| sum + trips)
    }

    /// By vertex: the share of its flow that has taken a marked step.
    fn shares_past(&self, steps: &[Step], is_marked: impl Fn(&Step) -> bool) -> Vec<f64> {
        let mut shares = vec![0.0; self.model.graph().vertices()];
        for step in steps {
            shares[step.head] += step.share
                * if is_marked(step) {
                    1.0
                } else {
                    shares[step.tail]
                };
        }
        shares
    }
}
