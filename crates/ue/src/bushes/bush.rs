//! One origin's flows, and the swaps that it can make.

use std::sync::Arc;

use crate::cost::weighted_sum;

/// An origin's flows: those of its frame, plus the shifts made on the frame's swaps since.
#[derive(Clone, Debug, Default)]
pub(super) struct Bush {
    pub(super) frame: Arc<Frame>,
    /// First what each member has moved from side 0 to side 1. Then the flows on those arcs
    /// that may run empty.
    pub(super) slots: Vec<i64>,
}

/// The part of a bush that is fixed until it is rebuilt.
#[derive(Debug, Default)]
pub(super) struct Frame {
    /// The arcs that have flow, or that a member may give some, in ascending order.
    pub(super) arcs: Vec<u32>,
    pub(super) flows: Vec<i64>,
    pub(super) members: Vec<Member>,
    pub(super) member_arcs: Vec<u32>,
    pub(super) member_slots: Vec<u32>,
    /// Whether the arcs form a cycle, which shifts may then send flow round.
    pub(super) has_cycle: bool,
}

/// One origin's part in a swap. Of three bounds, the first two enclose side 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) key: u64,
    pub(super) arcs: [u32; 3],
    pub(super) slots: [u32; 3],
}

/// The two runs of values that three bounds enclose.
#[inline]
pub(super) fn halves(values: &[u32], bounds: [u32; 3]) -> [&[u32]; 2] {
    let [start, middle, end] = bounds.map(|bound| bound as usize);
    [&values[start..middle], &values[middle..end]]
}

impl Frame {
    #[inline]
    pub(super) fn sides(&self, member: usize) -> [&[u32]; 2] {
        halves(&self.member_arcs, self.members[member].arcs)
    }

    #[inline]
    pub(super) fn slots(&self, member: usize) -> [&[u32]; 2] {
        halves(&self.member_slots, self.members[member].slots)
    }
}

impl Bush {
    /// The sides of each member that has moved flow, and how much.
    pub(super) fn shifts(&self) -> impl Iterator<Item = ([&[u32]; 2], i64)> {
        let shifts = self.slots[..self.frame.members.len()].iter().enumerate();
        shifts
            .filter(|&(_, &shift)| shift != 0)
            .map(|(member, &shift)| (self.frame.sides(member), shift))
    }

    /// Whether some of its flow may run in a circle. None did when it was last rebuilt.
    pub(super) fn may_circle(&self) -> bool {
        self.frame.has_cycle && self.shifts().next().is_some()
    }

    /// The cost of all its flow, in flow units.
    pub(super) fn cost(&self, costs: &[f64]) -> f64 {
        let price = |arcs: &[u32]| arcs.iter().map(|&arc| costs[arc as usize]).sum::<f64>();
        let shifted = self
            .shifts()
            .map(|([from, to], shift)| (price(to) - price(from)) * shift as f64);
        weighted_sum(&self.frame.arcs, &self.frame.flows, |arc| {
            costs[arc as usize]
        }) + shifted.sum::<f64>()
    }
}
