//! The default method: shifts of flow between alternative stretches of path.
//!
//! 1. Each origin's flows form a *bush*: nearly a tree, with a few rows where two ways join.
//! 2. A *survey* measures each origin against its shortest paths, and rebuilds the bushes that
//!    lose most. Wherever flow arrives by a dearer way, that finds a *swap*: two stretches of
//!    path between the same two rows. Many origins are *members* of each swap.
//! 3. *Balancing* takes Newton steps on the swaps, for all their members at once. It touches no
//!    bush's arcs, and even a city has only a few thousand swaps, so it is cheap.

mod balance;
mod bush;
mod cycles;
mod joint;
mod paths;
mod rebuild;
mod roads;
mod segments;
mod sensitivity;
mod spread;
mod survey;
mod swaps;

use std::sync::Arc;

use crate::UsedPath;
use crate::cost::{Curve, Traffic};
use crate::model::Model;
use crate::workers::Scratch;
use bush::Bush;
pub(crate) use rebuild::Builder;
use roads::Roads;
use survey::Group;
use swaps::Swaps;

/// The most groups of origins that take turns. Later groups see what earlier ones have mended,
/// which saves work, but each turn has a part that only one thread can do.
const MAX_GROUPS: usize = 2;
const MAX_LOADING_GROUPS: usize = 4;
const MIN_BLOCKS_IN_GROUP: usize = 6;
/// The turns of each group in one iteration, at most. An observer waits for all of them.
const TURNS: usize = 2;

/// How closely to balance, as a share of the gap that is asked for.
const OF_TARGET: f64 = 0.3;
/// How closely to balance after a survey, as a share of the gap that it found.
const OF_SURVEY: f64 = 0.05;
const OF_GROUP_SURVEY: f64 = 0.15;
/// How closely to balance after a change, as a share of the imbalance that it caused.
const OF_CHANGE: f64 = 0.01;

/// A survey is likely the last if the gap is expected to be within this many times the target.
const LIKELY_LAST: f64 = 1.5;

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

impl Gaps {
    pub(crate) fn new(target: f64) -> Self {
        Self {
            target,
            expected: 0.0,
            slow: false,
        }
    }
}

/// Every origin's flows. Clones share the bulk of each bush until it is rebuilt.
#[derive(Clone, Debug)]
pub(crate) struct Bushes {
    bushes: Vec<Bush>,
    swaps: Arc<Swaps>,
    /// By swap: whether the last balancing found it of no further use.
    spent: Vec<bool>,
    /// By arc, in flow units.
    loads: Vec<i64>,
    /// Flow that ran in circles. A survey has taken it out of the bushes, and left it in the
    /// loads so that they stay the ones whose gap it measured.
    circling: Vec<(u32, i64)>,
}

impl Bushes {
    /// Loads the origins in groups, each on the shortest paths that the earlier ones leave.
    pub(crate) fn load(model: &Model, curves: &[Curve]) -> Self {
        let blocks = model.blocks().len();
        let groups = (blocks / 4).clamp(1, MAX_LOADING_GROUPS);
        let mut loads = vec![0; curves.len()];
        let mut loaded = Vec::new();
        for group in 0..groups {
            let traffic = Traffic::new(curves, model.flows(&loads));
            let metric = model.router.at(&traffic.costs);
            let blocks = model.blocks().skip(group).step_by(groups);
            let keep = |scratch: &mut Scratch, _| {
                scratch.builder.plant(model.graph(), scratch.tracer.flows())
            };
            loaded.push(
                model
                    .load_shortest(&metric, blocks, &mut loads, keep)
                    .into_iter(),
            );
        }
        let bushes = (0..blocks)
            .filter_map(|block| loaded[block % groups].next())
            .flatten()
            .collect();
        Self {
            bushes,
            swaps: Arc::default(),
            spent: Vec::new(),
            loads,
            circling: Vec::new(),
        }
    }

    pub(crate) fn flows(&self, model: &Model) -> Vec<f64> {
        model.flows(&self.loads)
    }

    /// Surveys every origin, and gives the cost of all trips on shortest paths.
    pub(crate) fn measure(&mut self, model: &Model, traffic: &Traffic, gaps: Gaps) -> f64 {
        let is_last = gaps.expected > 0.0 && gaps.expected <= LIKELY_LAST * gaps.target;
        let expected = match is_last && !gaps.slow {
            // No bush is worth rebuilding. A solve that is held up by this guess becomes slow.
            true => f64::INFINITY,
            // The balancing since the last survey has usually gained a digit.
            false => 0.1 * gaps.expected,
        };
        let gaps = Gaps { expected, ..gaps };
        self.survey(model, &traffic.costs, traffic.totals.cost, Group::ALL, gaps)
            .shortest_cost
    }

    /// Takes flow that ran in circles out of the loads. True if there was any.
    pub(crate) fn drop_circling(&mut self) -> bool {
        self.circling
            .iter()
            .for_each(|&(arc, flow)| self.loads[arc as usize] -= flow);
        !std::mem::take(&mut self.circling).is_empty()
    }

    /// Balances the known swaps alone, and gives the relative gap that is left on them.
    pub(crate) fn rebalance(
        &mut self,
        model: &Model,
        curves: &[Curve],
        traffic: &Traffic,
        target: f64,
    ) -> f64 {
        let mut roads = Roads::new(curves, traffic, &self.loads, model.unit);
        self.balance(&mut roads, traffic.totals.cost, target, |imbalance| {
            OF_CHANGE * imbalance
        })
    }

    /// Does one iteration's work between two full surveys, and gives an estimate of the gap.
    /// `trees` counts the origins surveyed.
    pub(crate) fn improve(
        &mut self,
        model: &Model,
        curves: &[Curve],
        traffic: &Traffic,
        mut gaps: Gaps,
        trees: &mut usize,
    ) -> f64 {
        let mut roads = Roads::new(curves, traffic, &self.loads, model.unit);
        let mut expected = gaps.expected;
        let goal = |imbalance: f64| {
            if expected > 0.0 {
                return OF_SURVEY * expected;
            }
            // The harm that a change did to the known swaps hints at what it did elsewhere.
            expected = imbalance;
            OF_CHANGE * imbalance
        };
        self.balance(&mut roads, traffic.totals.cost, gaps.target, goal);
        gaps.expected = expected;

        let count = (model.blocks().len() / MIN_BLOCKS_IN_GROUP).min(MAX_GROUPS);
        let mut costs = Vec::new();
        for turn in (0..TURNS * count).take_while(|_| count > 1) {
            let total = roads.costs(&mut costs);
            let surveyed = self.survey(
                model,
                &costs,
                total,
                Group {
                    index: turn % count,
                    count,
                },
                gaps,
            );
            *trees += surveyed.origins;
            let gap = relative(surveyed.excess * count as f64, total);
            // A few origins can hold most of the gap, and must not make the others look good.
            gaps.expected = if turn == 0 {
                gap
            } else {
                gap.min(1.5 * gaps.expected)
            };
            self.balance(&mut roads, total, gaps.target, |_| {
                OF_GROUP_SURVEY * gaps.expected
            });
            if gap <= gaps.target {
                break;
            }
        }
        gaps.expected
    }

    /// `goal` gives the relative gap on the known swaps that is enough, from the present one.
    fn balance(
        &mut self,
        roads: &mut Roads<'_>,
        total: f64,
        target: f64,
        mut goal: impl FnMut(f64) -> f64,
    ) -> f64 {
        for (arc, flow) in self.circling.drain(..) {
            roads.add(&[arc], -flow);
        }
        let floor = OF_TARGET * target.max(1e-15);
        let goal = |excess: f64| total * floor.max(goal(relative(excess, total)));
        let balanced = balance::run(&self.swaps, &mut swaps::open(&mut self.bushes), roads, goal);
        roads.store(&mut self.loads);
        self.spent = balanced.spent;
        relative(balanced.excess, total)
    }

    /// The derivative of the total travel time by each arc's capacity.
    pub(crate) fn capacity_sensitivity(&self, curves: &[Curve], traffic: &Traffic) -> Vec<f64> {
        sensitivity::to_capacity(
            &self.swaps,
            &swaps::open(&mut self.bushes.clone()),
            curves,
            traffic,
        )
    }

    /// Splits the flows into paths, and prices those at the arcs' `costs`.
    pub(crate) fn paths<'a>(
        &'a self,
        model: &'a Model,
        costs: Vec<f64>,
    ) -> impl Iterator<Item = UsedPath> + 'a {
        let mut spread = spread::Spread::default();
        let origins = model.origins.iter().zip(&self.bushes);
        origins
            .flat_map(move |(origin, bush)| paths::split(model, origin, bush, &costs, &mut spread))
    }
}

/// An excess cost as a share of the total, which may be 0.
pub(crate) fn relative(excess: f64, total: f64) -> f64 {
    if excess > 0.0 && total > 0.0 {
        excess / total
    } else {
        0.0
    }
}
