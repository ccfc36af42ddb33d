//! The first flows: every origin on its shortest paths, at an estimate of the equilibrium's costs.
//!
//! Each choice of route that the first loading gets wrong must be mended through a PAS. It is far
//! cheaper to get most of them right beforehand, by successive averages on a sample of the trips.

use std::sync::Arc;

use super::bush::Bush;
use super::flows::ArcFlows;
use super::schedule::Schedule;
use super::state::{Bushes, Context};
use crate::lists::Lists;
use crate::model::{Model, Origin};
use crate::tariff::Fixed;
use crate::traffic::dot;
use crate::workers::Tally;

/// The parts of the origins that take turns, so that not all rush to the same free road at once.
const PARTS: usize = 4;
/// The passes over all parts. They end early once the costs are likely within this share.
const MAX_PASSES: usize = 12;
const CLOSE_ENOUGH: f64 = 0.1;
/// A pass takes the share `k / (k + passes before)` of a part's flow. Plain averages have 1, and
/// are slow to forget the first passes; with 2 the flows swing.
const K: f64 = 1.4;
/// The share of their way to the averages that the flows behind a turn's costs go, which damps them.
const SMOOTHING: f64 = 0.5;
/// The estimate is from the mean of all turns' flows, weighted by this power of their number.
const RECENCY: i32 = 6;

/// The trips drawn for the average origin, over all passes. More give no better costs.
const DRAWS: f64 = 480.0;
/// The trips that are worth an origin's shortest paths. A smaller origin sits out some passes.
const DRAWS_PER_TREE: usize = 120;

impl Bushes {
    /// Loads every origin on its shortest paths, at costs near those of the equilibrium.
    pub(crate) fn load(context: Context<'_>) -> Self {
        let Context { model, costs, .. } = context;
        let (graph, origins) = (model.graph(), model.every_origin());
        let by_road = estimate_costs(context);
        let metrics = costs.metrics(model, &by_road, origins.len());
        let tally = Tally::new(graph.arcs());
        let loaded = model.look_at(&metrics, &origins, u64::MAX, |origin, tree, tracer| {
            let origin = &model.origins[origin];
            let pairs = model.pairs(origin);
            tracer.load(
                tree,
                pairs.flat_map(|(class, pairs)| model.loads(class, pairs)),
            );
            tally.add(|loads| tracer.add_to(loads));
            let paying = tracer.flows().map(|(arc, flow)| (arc, flow as f64));
            let paid = costs.tariff(model, origin.group).paid(paying);
            (ArcFlows::new(graph, tracer.flows()), paid)
        });
        let mut fixed = Fixed::default();
        let bush = |(flows, paid)| {
            fixed.add(paid, model.unit);
            Bush {
                base: Arc::new(flows),
                ..Bush::default()
            }
        };
        Self {
            bushes: Arc::new(loaded.into_iter().map(bush).collect()),
            pas: Arc::default(),
            spent: Vec::new(),
            loads: graph.by_road(&tally.sums()),
            fixed,
            circling: Vec::new(),
            weighting: None,
            schedule: Schedule::default(),
            builders: Arc::default(),
        }
    }
}

/// Each road's cost. Few origins are loaded at the costs without traffic.
fn estimate_costs(context: Context<'_>) -> Vec<f64> {
    let Context { model, costs, stop } = context;
    let at = |flows: &[f64]| costs.costs(model, flows, costs.pricing);
    let none = vec![0.0; model.graph().roads.len()];
    let mut estimate = at(&none);
    if !model.takes_turns() || stop() {
        return estimate;
    }
    let sample = Sample::new(model);
    let mut by_part = vec![none.clone(); PARTS];
    let (mut flows, mut damped, mut mean) = (none.clone(), none.clone(), none);
    let mut weights = 0.0;
    for pass in 0..MAX_PASSES {
        let step = K / (K + pass as f64);
        let smoothing = if pass == 0 { 1.0 } else { SMOOTHING };
        for (part, own) in by_part.iter_mut().enumerate().take_while(|_| !stop()) {
            let loaded = sample.load(context, &at(&damped), pass, part);
            let weight = ((pass * PARTS + part + 1) as f64).powi(RECENCY);
            weights += weight;
            for road in 0..flows.len() {
                let change = step * (loaded[road] - own[road]);
                own[road] += change;
                flows[road] = f64::max(flows[road] + change, 0.0);
                damped[road] += smoothing * (flows[road] - damped[road]);
                mean[road] += weight / weights * (flows[road] - mean[road]);
            }
        }
        let before = std::mem::replace(&mut estimate, at(&mean));
        // The error of an average is about its last change times the number of its terms.
        if stop() || (pass + 1) as f64 * difference(&mean, &before, &estimate) <= CLOSE_ENOUGH {
            break;
        }
    }
    estimate
}

/// By what share two costs differ for the average driver. A jammed road counts as doubled.
fn difference(flows: &[f64], one: &[f64], other: &[f64]) -> f64 {
    let road = |(one, other): (&f64, &f64)| {
        let lesser = one.min(*other);
        (lesser, (one - other).abs().min(lesser))
    };
    let (costs, differences): (Vec<f64>, Vec<f64>) = one.iter().zip(other).map(road).unzip();
    dot(flows, &differences) / dot(flows, &costs).max(f64::MIN_POSITIVE)
}

/// Trips at even steps through each origin's demand, which are dealt out to the passes.
struct Sample {
    /// By origin: its trips' targets.
    targets: Lists<u32>,
    /// The cars' worth that each trip stands for, over all passes.
    size: f64,
}

/// A number below 1 for each origin. Multiples of the golden ratio spread evenly.
fn phase(origin: usize) -> f64 {
    (origin as f64 * 0.618_034).fract()
}

impl Sample {
    fn new(model: &Model) -> Self {
        let size = model.trips / (DRAWS * model.origins.len() as f64);
        let draw = |(index, origin): (usize, &Origin)| {
            let (mut due, mut targets) = (phase(index), Vec::new());
            for (class, pairs) in model.pairs(origin) {
                let per_trip = model.classes[class].pce / size.max(1e-300);
                for pair in model.reachable(class, pairs) {
                    due += pair.trips * per_trip;
                    while due >= 1.0 {
                        targets.push(model.graph().target(pair.destination));
                        due -= 1.0;
                    }
                }
            }
            targets
        };
        let mut targets = Lists::default();
        let drawn = model.workers.map(model.origins.iter().enumerate(), draw);
        drawn.iter().for_each(|own| targets.push_slice(own));
        Self { targets, size }
    }

    /// The targets of an origin's trips in a pass.
    fn dealt(&self, origin: usize, pass: usize) -> impl Iterator<Item = u32> {
        let all = self.targets.get(origin);
        let trees = all.len().div_ceil(DRAWS_PER_TREE).clamp(1, MAX_PASSES);
        let before =
            |pass: usize| (phase(origin) + (pass * trees) as f64 / MAX_PASSES as f64) as usize;
        let own = if before(pass + 1) > before(pass) {
            all
        } else {
            &[]
        };
        (own.iter().copied().skip(before(pass))).step_by(trees)
    }

    /// The flows by road of a part's trips in a pass, on their shortest paths.
    fn load(&self, context: Context<'_>, by_road: &[f64], pass: usize, part: usize) -> Vec<f64> {
        let Context { model, costs, .. } = context;
        let origins: Vec<usize> = ((part..model.origins.len()).step_by(PARTS))
            .filter(|&origin| self.dealt(origin, pass).next().is_some())
            .collect();
        let metrics = costs.metrics(model, by_road, origins.len());
        let tally = Tally::new(model.graph().arcs());
        model.look_at(&metrics, &origins, u64::MAX, |origin, tree, tracer| {
            tracer.load(tree, self.dealt(origin, pass).map(|target| (target, 1)));
            tally.add(|counts| tracer.add_to(counts));
        });
        let counts = model.graph().by_road(&tally.sums());
        let size = self.size * MAX_PASSES as f64;
        counts.iter().map(|&count| count as f64 * size).collect()
    }
}
