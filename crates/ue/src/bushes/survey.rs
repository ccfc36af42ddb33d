//! Measures origins against their shortest paths, and rebuilds the bushes that lose most.

use std::sync::Arc;

use super::{Bushes, Gaps};
use crate::model::Model;
use crate::shortest::LANES;

/// A bush is left as it is while its excess cost is within these shares of the average that the
/// expected gap, or the target, allows an origin.
const OF_EXPECTED: f64 = 0.2;
const OF_TARGET: f64 = 0.5;

/// Every `count`th block of origins, from `index` on.
#[derive(Clone, Copy)]
pub(super) struct Group {
    pub(super) index: usize,
    pub(super) count: usize,
}

impl Group {
    pub(super) const ALL: Self = Self { index: 0, count: 1 };
}

/// Sums over the origins surveyed.
#[derive(Default)]
pub(super) struct Surveyed {
    pub(super) origins: usize,
    /// The cost of their trips on shortest paths.
    pub(super) shortest_cost: f64,
    /// What those trips paid beyond that.
    pub(super) excess: f64,
}

impl Bushes {
    /// `total` is the cost of all flow at these arc `costs`.
    pub(super) fn survey(
        &mut self,
        model: &Model,
        costs: &[f64],
        total: f64,
        group: Group,
        gaps: Gaps,
    ) -> Surveyed {
        let metric = model.router.at(costs);
        let allowed = (OF_EXPECTED * gaps.expected).max(OF_TARGET * gaps.target) * total
            / model.origins.len() as f64;
        // A full survey may be the last, after which no flow may run in circles.
        let may_be_last = group.count == 1;
        let mut rebuilt = vec![false; self.bushes.len()];
        let blocks = model
            .blocks()
            .zip(self.bushes.chunks_mut(LANES))
            .zip(rebuilt.chunks_mut(LANES));
        let blocks = model.workers.map(
            blocks.skip(group.index).step_by(group.count),
            |((origins, bushes), rebuilt), scratch| {
                metric.sweep_zones(
                    origins.iter().map(|origin| origin.source),
                    &mut scratch.distances,
                );
                let (mut surveyed, mut circling) = (Surveyed::default(), Vec::new());
                for (lane, (origin, bush)) in origins.iter().zip(bushes).enumerate() {
                    let shortest_cost = origin.shortest_cost(&scratch.distances, lane) * model.unit;
                    let excess = bush.cost(costs) * model.unit - shortest_cost;
                    surveyed.add(&Surveyed {
                        origins: 1,
                        shortest_cost,
                        excess,
                    });
                    if excess > allowed || (may_be_last && bush.may_circle()) {
                        if !rebuilt.contains(&true) {
                            metric.sweep_rest(&mut scratch.distances);
                        }
                        rebuilt[lane] = true;
                        let tree = metric.tree(&scratch.distances, lane, origin.source);
                        scratch
                            .builder
                            .rebuild(&tree, bush, gaps.slow, &mut circling);
                    }
                }
                (surveyed, circling)
            },
        );
        let mut surveyed = Surveyed::default();
        for (block, circling) in blocks {
            surveyed.add(&block);
            self.circling.extend(circling);
        }
        self.swaps = Arc::new(self.swaps.renewed(
            &std::mem::take(&mut self.spent),
            &self.bushes,
            &rebuilt,
        ));
        surveyed
    }
}

impl Surveyed {
    fn add(&mut self, other: &Self) {
        self.origins += other.origins;
        self.shortest_cost += other.shortest_cost;
        self.excess += other.excess;
    }
}
