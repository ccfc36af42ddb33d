//! Frank-Wolfe, its conjugate variants, and the method of successive averages.
//!
//! Each iteration moves the link flows towards a target. The conjugate targets are those of
//! Mitradjieva and Lindberg (2013).

use crate::cost::Costs;
use crate::model::Model;
use crate::settings::Algorithm;
use crate::solution::ClassFlows;
use crate::tariff::Fixed;
use crate::traffic::{Traffic, dot};
use crate::workers::Tally;

/// The least share of the new shortest paths in a conjugate target. With none, runs jam.
const MIN_NEW_SHARE: f64 = 0.01;

/// A conjugate direction must descend at least this share as steeply as the plain one.
const MIN_DESCENT: f64 = 1e-4;

/// The line search ends when the step is known to this share of itself.
const STEP_TOLERANCE: f64 = 1e-10;
const MAX_TRIALS: usize = 100;

/// Flows in cars' worth.
#[derive(Clone, Debug, Default)]
pub(crate) struct LinkFlows {
    pub(crate) by_road: Vec<f64>,
    /// By class and arc.
    pub(crate) by_class: Vec<Vec<f64>>,
}

impl LinkFlows {
    pub(crate) fn new(model: &Model, by_class: Vec<Vec<f64>>) -> Self {
        let on_arc = |arc: usize| by_class.iter().fold(0.0, |sum, flows| sum + flows[arc]);
        let by_arc: Vec<f64> = (0..model.graph().arcs()).map(on_arc).collect();
        let by_road = model.graph().by_road(&by_arc);
        Self { by_road, by_class }
    }

    pub(crate) fn paid(&self, model: &Model, costs: &Costs) -> Fixed {
        let mut paid = Fixed::default();
        for (class, flows) in self.by_class.iter().enumerate() {
            let tariff = costs.tariff(model, model.group_of(class));
            paid.add(tariff.paid((0..).zip(flows.iter().copied())), 1.0);
        }
        paid
    }

    /// Each class's travel time in vehicles, turn penalties included.
    pub(crate) fn class_times(&self, model: &Model, costs: &Costs, times: &[f64]) -> Vec<f64> {
        let of_class = |(class, flows): (usize, &Vec<f64>)| {
            let tariff = costs.tariff(model, model.group_of(class));
            let penalty = tariff.paid((0..).zip(flows.iter().copied())).penalty;
            (dot(&model.graph().by_road(flows), times) + penalty) / model.classes[class].pce
        };
        self.by_class.iter().enumerate().map(of_class).collect()
    }

    pub(crate) fn class_flows(
        &self,
        model: &Model,
        costs: &Costs,
        times: &[f64],
    ) -> Vec<ClassFlows> {
        let of_class = |(index, travel_time): (usize, f64)| {
            let (class, graph) = (&model.classes[index], model.graph());
            let mut flows = graph.by_road(&self.by_class[index]);
            flows.iter_mut().for_each(|flow| *flow /= class.pce);
            ClassFlows {
                name: class.name.clone(),
                trips: model.loaded_trips(index),
                travel_time,
                flows: graph.by_link(&flows),
            }
        };
        self.class_times(model, costs, times)
            .into_iter()
            .enumerate()
            .map(of_class)
            .collect()
    }

    /// A sum of flows, each with its share.
    fn mix(model: &Model, parts: &[(f64, &Self)]) -> Self {
        let mut by_class = vec![vec![0.0; model.graph().arcs()]; model.classes.len()];
        for (share, part) in parts {
            for (sums, flows) in by_class.iter_mut().zip(&part.by_class) {
                (sums.iter_mut().zip(flows)).for_each(|(sum, flow)| *sum += share * flow);
            }
        }
        Self::new(model, by_class)
    }
}

/// What one solve remembers between iterations.
#[derive(Default)]
pub(crate) struct Descent {
    /// All trips on the shortest paths at the present costs.
    pub(crate) all_or_nothing: LinkFlows,
    /// Earlier targets, latest first.
    targets: Vec<LinkFlows>,
    last_step: f64,
    steps: usize,
}

impl Descent {
    /// Loads the shortest paths, and gives what the present flows pay beyond those.
    pub(crate) fn survey(&mut self, model: &Model, costs: &Costs, traffic: &Traffic) -> f64 {
        let metrics = costs.metrics(model, &traffic.costs, model.origins.len());
        let new_tally = |_| Tally::new(model.graph().arcs());
        let tallies: Vec<Tally> = model.classes.iter().map(new_tally).collect();
        model.look_at(
            &metrics,
            &model.every_origin(),
            u64::MAX,
            |origin, tree, tracer| {
                for (class, pairs) in model.pairs(&model.origins[origin]) {
                    tracer.load(tree, model.loads(class, pairs));
                    tallies[class].add(|loads| tracer.add_to(loads));
                }
            },
        );
        let by_class = tallies.into_iter().map(|tally| model.flows(&tally.sums()));
        self.all_or_nothing = LinkFlows::new(model, by_class.collect());
        saving(model, costs, traffic, &self.all_or_nothing)
    }

    /// The next flows, after a [`survey`](Self::survey) at the costs of `traffic`.
    pub(crate) fn advance(
        &mut self,
        algorithm: Algorithm,
        model: &Model,
        costs: &Costs,
        flows: &LinkFlows,
        traffic: &Traffic,
    ) -> LinkFlows {
        let depth = match algorithm {
            Algorithm::ConjugateFrankWolfe => 1,
            Algorithm::BiconjugateFrankWolfe => 2,
            _ => 0,
        };
        let descent = |target: &LinkFlows| saving(model, costs, traffic, target);
        let conjugate = self.conjugate_target(model, costs, traffic);
        let target = conjugate
            .filter(|target| descent(target) > MIN_DESCENT * descent(&self.all_or_nothing))
            .unwrap_or_else(|| {
                self.targets.clear();
                self.all_or_nothing.clone()
            });
        self.steps += 1;
        self.last_step = match algorithm {
            Algorithm::Msa => 1.0 / (self.steps + 1) as f64,
            _ => line_search(model, costs, traffic, &target),
        };
        let flows = LinkFlows::mix(
            model,
            &[(1.0 - self.last_step, flows), (self.last_step, &target)],
        );
        self.targets.insert(0, target);
        // A full step leaves no direction to be conjugate to.
        self.targets
            .truncate(if self.last_step < 1.0 { depth } else { 0 });
        flows
    }

    fn conjugate_target(
        &self,
        model: &Model,
        costs: &Costs,
        traffic: &Traffic,
    ) -> Option<LinkFlows> {
        let last_target = self.targets.first()?;
        let older_target = self.targets.get(1).unwrap_or(last_target);
        let [last, older, new] =
            [last_target, older_target, &self.all_or_nothing].map(|flows| &flows.by_road);
        let (flows, slopes) = (
            &traffic.flows,
            costs.slopes(model, &traffic.flows, costs.pricing),
        );
        let product = |left: &dyn Fn(usize) -> f64, to: &[f64], from: &[f64]| -> f64 {
            (0..flows.len())
                .map(|road| left(road) * slopes[road] * (to[road] - from[road]))
                .sum()
        };
        let usable = |weight: f64| {
            if weight.is_finite() {
                weight.max(0.0)
            } else {
                0.0
            }
        };
        let towards_last = |road: usize| last[road] - flows[road];
        let mut last_weight =
            -product(&towards_last, new, flows) / product(&towards_last, last, flows);
        let mut older_weight = 0.0;
        if self.targets.len() > 1 {
            let towards_older =
                |road: usize| blend(older[road], last[road], self.last_step) - flows[road];
            older_weight =
                usable(-product(&towards_older, new, flows) / product(&towards_older, older, last));
            last_weight += older_weight * self.last_step / (1.0 - self.last_step);
        }
        let last_weight = usable(last_weight);
        let new_weight = f64::max(1.0, MIN_NEW_SHARE * (last_weight + older_weight));
        let total = new_weight + last_weight + older_weight;
        let parts = [
            (new_weight, &self.all_or_nothing),
            (last_weight, last_target),
            (older_weight, older_target),
        ];
        Some(LinkFlows::mix(
            model,
            &parts.map(|(weight, flows)| (weight / total, flows)),
        ))
    }
}

/// What a target costs less than the present flows, at the present costs.
fn saving(model: &Model, costs: &Costs, traffic: &Traffic, target: &LinkFlows) -> f64 {
    let roads = traffic
        .flows
        .iter()
        .zip(&target.by_road)
        .zip(&traffic.costs);
    let on_roads: f64 = roads.map(|((flow, to), cost)| (flow - to) * cost).sum();
    on_roads + (traffic.fixed.total() - target.paid(model, costs).total())
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    (from + share * (to - from)).max(0.0)
}

/// The step in `[0, 1]` that minimises the objective: Newton's method, kept inside a bracket.
fn line_search(model: &Model, costs: &Costs, traffic: &Traffic, target: &LinkFlows) -> f64 {
    let fixed = target.paid(model, costs).total() - traffic.fixed.total();
    let direction: Vec<f64> = target
        .by_road
        .iter()
        .zip(&traffic.flows)
        .map(|(to, from)| to - from)
        .collect();
    let squares: Vec<f64> = direction.iter().map(|change| change * change).collect();
    let derivatives = |step: f64| {
        let blended = traffic
            .flows
            .iter()
            .zip(&target.by_road)
            .map(|(&from, &to)| blend(from, to, step));
        let flows: Vec<f64> = blended.collect();
        let first = fixed + dot(&direction, &costs.costs(model, &flows, costs.pricing));
        (
            first,
            dot(&squares, &costs.slopes(model, &flows, costs.pricing)),
        )
    };
    if derivatives(1.0).0 <= 0.0 {
        return 1.0;
    }
    let (mut low, mut high, mut step) = (0.0, 1.0, 0.0);
    for _ in 0..MAX_TRIALS {
        let (first, second) = derivatives(step);
        *(if first > 0.0 { &mut high } else { &mut low }) = step;
        let newton = step - first / second;
        if first == 0.0
            || (newton - step).abs() <= STEP_TOLERANCE * step
            || high - low <= STEP_TOLERANCE * high
        {
            break;
        }
        step = if low < newton && newton < high {
            newton
        } else {
            (low + high) / 2.0
        };
    }
    step
}
