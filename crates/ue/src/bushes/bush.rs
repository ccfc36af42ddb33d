//! One origin's flows, and the shifts that it can make.

use std::sync::Arc;

use super::flows::{ArcFlows, Changes};
use crate::bits::Bits;
use crate::graph::Graph;
use crate::lists::Lists;

/// The flows when the bush was last rebuilt, plus its members' shifts since.
#[derive(Clone, Debug, Default)]
pub(super) struct Bush {
    pub(super) base: Arc<ArcFlows>,
    pub(super) members: Arc<Members>,
    /// First what each member has moved from side 0 to side 1. Then the present flows on those
    /// arcs that may run empty.
    pub(super) slots: Vec<i64>,
}

/// One origin's part in each of its PASs.
#[derive(Debug, Default)]
pub(super) struct Members {
    /// The arcs of each one's two sides, last first.
    pub(super) sides: Lists<u32>,
    /// The slots of those arcs that have one. A side's last arc always has.
    pub(super) limits: Lists<u32>,
    /// These arcs and the bush's: all that may have flow.
    pub(super) held: Bits,
    /// Whether those form a cycle, which shifts may then send flow round.
    pub(super) have_cycle: bool,
}

impl Bush {
    /// The sides of each member that has moved flow, and how much.
    pub(super) fn shifts(&self) -> impl Iterator<Item = ([&[u32]; 2], i64)> {
        let sides = &self.members.sides;
        let shifts = self.slots[..sides.len() / 2].iter().enumerate();
        (shifts.filter(|&(_, &shift)| shift != 0))
            .map(|(member, &shift)| (sides.pair(member), shift))
    }

    /// A word of the arcs that may have flow.
    #[inline]
    pub(super) fn held(&self, word: usize) -> u64 {
        *self
            .members
            .held
            .words
            .get(word)
            .unwrap_or(&self.base.used.words[word])
    }

    /// Whether some of its flow may run in a circle. None did when it was last rebuilt.
    pub(super) fn may_circle(&self) -> bool {
        self.members.have_cycle && self.shifts().next().is_some()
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
}
