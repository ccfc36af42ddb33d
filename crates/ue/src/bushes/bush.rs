//! One origin's flows, and the shifts that it can make.

use std::sync::Arc;

use super::flows::{ArcFlows, Changes};
use crate::graph::Graph;
use crate::lists::Lists;
use crate::shortest::Tree;

/// The flows when the bush was last rebuilt, plus its members' shifts since.
#[derive(Clone, Debug, Default)]
pub(super) struct Bush {
    pub(super) base: Arc<ArcFlows>,
    /// The arcs of each member's two sides, last first.
    pub(super) sides: Arc<Lists<u32>>,
    pub(super) members: Vec<Member>,
    /// Whether its arcs and its members' form a cycle, which shifts may then send flow round.
    pub(super) has_cycle: bool,
}

/// One origin's part in a PAS.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    /// Its place in the set of PASs, or [`Member::RETIRED`].
    pub(super) pas: u32,
    /// By side: the flow that it may still move off. No other member counts on that flow.
    pub(super) room: [i64; 2],
    /// What it has moved from side 0 to side 1.
    pub(super) shift: i64,
}

impl Member {
    pub(super) const RETIRED: u32 = u32::MAX;
}

impl Bush {
    /// The sides of each member that has moved flow, and how much.
    fn shifts(&self) -> impl Iterator<Item = ([&[u32]; 2], i64)> {
        let moved = self
            .members
            .iter()
            .enumerate()
            .filter(|(_, member)| member.shift != 0);
        moved.map(|(index, member)| (self.sides.pair(index), member.shift))
    }

    /// Whether some of its flow may run in a circle. None did when it was last rebuilt.
    pub(super) fn may_circle(&self) -> bool {
        self.has_cycle && self.shifts().next().is_some()
    }

    pub(super) fn flows(&self, graph: &Graph, changes: &mut Changes) -> Arc<ArcFlows> {
        if self.shifts().next().is_none() {
            return Arc::clone(&self.base);
        }
        changes.fit(graph);
        self.shifts()
            .for_each(|(sides, shift)| changes.shift(sides, shift));
        Arc::new(changes.apply(&self.base))
    }

    /// Hands `add` amounts of flow on arcs, which sum to the bush's flows.
    #[inline]
    pub(super) fn for_each_term(&self, mut add: impl FnMut(u32, i64)) {
        self.base.iter().for_each(|(arc, flow)| add(arc, flow));
        for ([from, to], shift) in self.shifts() {
            from.iter().for_each(|&arc| add(arc, -shift));
            to.iter().for_each(|&arc| add(arc, shift));
        }
    }

    /// What its flow pays beyond the shortest paths, in flow units.
    pub(super) fn excess(&self, tree: &Tree<'_>) -> f64 {
        let dear = self
            .base
            .used
            .combined(tree.tight, |used, tight| used & !tight);
        let of_base = dear.map(|arc| self.base.get(arc) as f64 * tree.reduced_cost(arc));
        let cost = |arcs: &[u32]| {
            arcs.iter()
                .map(|&arc| tree.costs[arc as usize])
                .sum::<f64>()
        };
        let shifted =
            (self.shifts()).map(|([from, to], shift)| (cost(to) - cost(from)) * shift as f64);
        of_base.sum::<f64>() + shifted.sum::<f64>()
    }
}
