//! Frank-Wolfe, its conjugate variants, and the method of successive averages.
//!
//! Each iteration moves the link flows towards a target. The conjugate targets are those of
//! Mitradjieva and Lindberg (2013).

use crate::Algorithm;
use crate::cost::{Curve, Traffic};
use crate::model::Model;

/// The least share of the new shortest paths in a conjugate target. With none, runs jam.
const MIN_NEW_SHARE: f64 = 0.01;

/// What one solve remembers between iterations.
#[derive(Default)]
pub(crate) struct Descent {
    /// All trips on the shortest paths at the present costs.
    all_or_nothing: Vec<f64>,
    /// Earlier targets, latest first.
    targets: Vec<Vec<f64>>,
    last_step: f64,
    steps: usize,
}

impl Descent {
    /// Loads the shortest paths, and gives the cost of all trips on them.
    pub(crate) fn survey(&mut self, model: &Model, costs: &[f64]) -> f64 {
        let mut loads = vec![0; costs.len()];
        let kept = model.load_shortest(
            &model.router.at(costs),
            model.blocks(),
            &mut loads,
            |_, cost| cost,
        );
        self.all_or_nothing = model.flows(&loads);
        kept.iter().flatten().sum()
    }

    pub(crate) fn all_or_nothing(self) -> Vec<f64> {
        self.all_or_nothing
    }

    /// The next flows, after a [`survey`](Self::survey) at the costs of `traffic`.
    pub(crate) fn advance(
        &mut self,
        algorithm: Algorithm,
        curves: &[Curve],
        traffic: &Traffic,
    ) -> Vec<f64> {
        let depth = match algorithm {
            Algorithm::ConjugateFrankWolfe => 1,
            Algorithm::BiconjugateFrankWolfe => 2,
            _ => 0,
        };
        let descent = |target: &[f64]| -> f64 {
            (0..target.len())
                .map(|arc| (traffic.flows[arc] - target[arc]) * traffic.costs[arc])
                .sum()
        };
        let conjugate = self.conjugate_target(curves, traffic);
        let target = conjugate
            .filter(|target| descent(target) > 1e-4 * descent(&self.all_or_nothing))
            .unwrap_or_else(|| {
                self.targets.clear();
                self.all_or_nothing.clone()
            });
        self.steps += 1;
        self.last_step = match algorithm {
            Algorithm::Msa => 1.0 / (self.steps + 1) as f64,
            _ => line_search(curves, &traffic.flows, &target),
        };
        let flows = traffic
            .flows
            .iter()
            .zip(&target)
            .map(|(&flow, &to)| blend(flow, to, self.last_step))
            .collect();
        self.targets.insert(0, target);
        // A full step leaves no direction to be conjugate to.
        self.targets
            .truncate(if self.last_step < 1.0 { depth } else { 0 });
        flows
    }

    fn conjugate_target(&self, curves: &[Curve], traffic: &Traffic) -> Option<Vec<f64>> {
        let (last, new, flows) = (self.targets.first()?, &self.all_or_nothing, &traffic.flows);
        let slopes = traffic.slopes(curves);
        let product = |left: &dyn Fn(usize) -> f64, to: &[f64], from: &[f64]| -> f64 {
            (0..flows.len())
                .map(|arc| left(arc) * slopes[arc] * (to[arc] - from[arc]))
                .sum()
        };
        let usable = |weight: f64| {
            if weight.is_finite() {
                weight.max(0.0)
            } else {
                0.0
            }
        };
        let towards_last = |arc: usize| last[arc] - flows[arc];
        let mut last_weight =
            -product(&towards_last, new, flows) / product(&towards_last, last, flows);
        let (older, mut older_weight) = (self.targets.get(1).unwrap_or(last), 0.0);
        if self.targets.len() > 1 {
            let towards_older =
                |arc: usize| blend(older[arc], last[arc], self.last_step) - flows[arc];
            older_weight =
                usable(-product(&towards_older, new, flows) / product(&towards_older, older, last));
            last_weight += older_weight * self.last_step / (1.0 - self.last_step);
        }
        let last_weight = usable(last_weight);
        let new_weight = f64::max(1.0, MIN_NEW_SHARE * (last_weight + older_weight));
        let total = new_weight + last_weight + older_weight;
        let mix = |arc: usize| {
            (new_weight * new[arc] + last_weight * last[arc] + older_weight * older[arc]) / total
        };
        Some((0..flows.len()).map(mix).collect())
    }
}

fn blend(from: f64, to: f64, share: f64) -> f64 {
    (from + share * (to - from)).max(0.0)
}

/// The step in `[0, 1]` that minimises the objective: Newton's method, kept inside a bracket.
fn line_search(curves: &[Curve], flows: &[f64], target: &[f64]) -> f64 {
    let derivatives = |step: f64| {
        let (mut first, mut second) = (0.0, 0.0);
        for ((curve, &from), &to) in curves.iter().zip(flows).zip(target) {
            let flow = blend(from, to, step);
            let congestion = curve.congestion(flow);
            first += (to - from) * curve.cost(congestion);
            second += (to - from) * (to - from) * curve.slope(flow, congestion);
        }
        (first, second)
    };
    if derivatives(1.0).0 <= 0.0 {
        return 1.0;
    }
    let (mut low, mut high, mut step) = (0.0, 1.0, 0.0);
    for _ in 0..100 {
        let (first, second) = derivatives(step);
        *(if first > 0.0 { &mut high } else { &mut low }) = step;
        let newton = step - first / second;
        if first == 0.0 || (newton - step).abs() <= 1e-10 * step || high - low <= 1e-10 * high {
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
