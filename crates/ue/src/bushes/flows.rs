//! One origin's flows, packed so that any arc's can be read at once.

use crate::bits::Bits;
use crate::graph::Graph;

/// Flows by arc, in units.
#[derive(Clone, Debug, Default)]
pub(crate) struct ArcFlows {
    /// The arcs that have flow. [`remove`](Self::remove) may leave some with none.
    pub(crate) used: Bits,
    /// By word of `used`: how many arcs come before it.
    ranks: Vec<u32>,
    flows: Vec<i64>,
}

impl ArcFlows {
    /// From a list that has each arc once.
    pub(crate) fn new(graph: &Graph, listed: impl Iterator<Item = (u32, i64)> + Clone) -> Self {
        let (mut used, mut count) = (Bits::new(graph.arcs()), 0);
        listed.clone().for_each(|(arc, _)| used.set(arc));
        let rank = |word: &u64| {
            count += word.count_ones();
            count - word.count_ones()
        };
        let ranks: Vec<u32> = used.words.iter().map(rank).collect();
        let mut flows = vec![0; count as usize];
        for (arc, flow) in listed {
            let below = used.words[arc as usize / 64] & ((1 << (arc % 64)) - 1);
            flows[(ranks[arc as usize / 64] + below.count_ones()) as usize] = flow;
        }
        Self { used, ranks, flows }
    }

    #[inline]
    fn place(&self, arc: u32) -> Option<usize> {
        let upward = self.used.words[arc as usize / 64] << (63 - arc % 64);
        let before = || (self.ranks[arc as usize / 64] + upward.count_ones() - 1) as usize;
        (upward >> 63 == 1).then(before)
    }

    #[inline]
    pub(crate) fn get(&self, arc: u32) -> i64 {
        let upward = self.used.words[arc as usize / 64] << (63 - arc % 64);
        let after = (self.ranks[arc as usize / 64] + upward.count_ones()) as usize;
        // Read even for an unused arc, which spares a branch.
        let last = self.flows.get(after.wrapping_sub(1)).copied().unwrap_or(0);
        last & (upward.cast_signed() >> 63)
    }

    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, i64)> + '_ {
        let mut flows = self.flows.iter();
        (self.used.ones()).map(move |arc| (arc, flows.next().copied().unwrap_or(0)))
    }

    /// The arcs that bring flow to a vertex.
    #[inline]
    pub(crate) fn arcs_into(&self, graph: &Graph, vertex: u32) -> impl Iterator<Item = (u32, i64)> {
        let flows = graph.arcs_into(vertex).map(|arc| (arc, self.get(arc)));
        flows.filter(|&(_, flow)| flow > 0)
    }

    /// The arc that brings most flow to a vertex, the first of equals.
    #[inline]
    pub(crate) fn busiest_into(&self, graph: &Graph, vertex: u32) -> Option<u32> {
        let busiest = self.arcs_into(graph, vertex).min_by_key(|&(_, flow)| -flow);
        busiest.map(|(arc, _)| arc)
    }

    /// Takes the same flow off all `arcs`, as much as they have up to `most`, and gives it.
    pub(crate) fn remove(&mut self, arcs: &[u32], most: i64) -> i64 {
        let flow = arcs
            .iter()
            .fold(most, |least, &arc| least.min(self.get(arc)));
        for &arc in arcs {
            if let Some(place) = self.place(arc) {
                self.flows[place] -= flow;
            }
        }
        flow
    }
}

/// Scratch space that gathers changes of flow. It is all zeros between uses.
#[derive(Debug, Default)]
pub(crate) struct Changes {
    amounts: Vec<i64>,
    changed: Bits,
}

impl Changes {
    pub(crate) fn fit(&mut self, graph: &Graph) -> &mut Self {
        self.amounts.resize(graph.arcs(), 0);
        self.changed.words.resize(graph.arcs().div_ceil(64), 0);
        self
    }

    #[inline]
    pub(crate) fn add(&mut self, arc: u32, amount: i64) {
        self.amounts[arc as usize] += amount;
        self.changed.set(arc);
    }

    /// Moves flow from side 0 to side 1.
    #[inline]
    pub(crate) fn shift(&mut self, sides: [&[u32]; 2], amount: i64) {
        sides[0].iter().for_each(|&arc| self.add(arc, -amount));
        sides[1].iter().for_each(|&arc| self.add(arc, amount));
    }

    /// Lists the arcs outside `except` that have or had flow, each with its changed flow.
    #[inline]
    pub(crate) fn list(&self, old: &ArcFlows, except: &Bits, listed: &mut Vec<(u32, i64)>) {
        listed.clear();
        let words = old
            .used
            .words
            .iter()
            .zip(&self.changed.words)
            .zip(&except.words);
        for (index, ((used, changed), except)) in (0..).zip(words) {
            let mut bits = (used | changed) & !except;
            while bits != 0 {
                listed.push((index * 64 + bits.trailing_zeros(), 0));
                bits &= bits - 1;
            }
        }
        // The flows are seldom in the cache. Fetched in a loop of their own, many are under way at once.
        for (arc, flow) in listed {
            *flow = old.get(*arc) + self.amounts[*arc as usize];
        }
    }

    /// Forgets the changes.
    pub(crate) fn discard(&mut self) {
        self.changed
            .ones()
            .for_each(|arc| self.amounts[arc as usize] = 0);
        self.changed.words.fill(0);
    }

    /// The flows with the changes made. An arc that was changed to no flow is left out.
    pub(crate) fn apply(&mut self, old: &ArcFlows) -> ArcFlows {
        let words = self.changed.words.len();
        let (mut used, mut ranks) = (Vec::with_capacity(words), Vec::with_capacity(words));
        let old_words = old.used.words.iter().chain(std::iter::repeat(&0));
        let added = (self.changed.words.iter().zip(old_words))
            .map(|(changed, old)| (changed & !old).count_ones());
        let mut packed = Vec::with_capacity(old.flows.len() + added.sum::<u32>() as usize);
        // The old flows before `copied` have been dealt with.
        let mut copied = 0;
        for (index, changed) in self.changed.words.iter_mut().enumerate() {
            let before = old.used.words.get(index).copied().unwrap_or(0);
            let rank = old.ranks.get(index).copied().unwrap_or(0) as usize;
            ranks.push((packed.len() + rank - copied) as u32);
            let (mut bits, mut after) = (std::mem::take(changed), before);
            while bits != 0 {
                let bit = bits & bits.wrapping_neg();
                let place = rank + (before & (bit - 1)).count_ones() as usize;
                packed.extend_from_slice(&old.flows[copied..place]);
                copied = place + usize::from(before & bit != 0);
                let amount = &mut self.amounts[index * 64 + bits.trailing_zeros() as usize];
                let flow = std::mem::take(amount) + old.flows[place..copied].first().unwrap_or(&0);
                if flow != 0 {
                    packed.push(flow);
                }
                after = (after & !bit) | if flow != 0 { bit } else { 0 };
                bits ^= bit;
            }
            used.push(after);
        }
        packed.extend_from_slice(&old.flows[copied..]);
        ArcFlows {
            used: Bits { words: used },
            ranks,
            flows: packed,
        }
    }
}
