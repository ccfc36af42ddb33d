//! One origin's flows, spread out over all arcs while its bush is rebuilt.

use super::bush::Bush;
use crate::graph::Graph;

/// One origin's flows by arc. It is all zeros between uses.
#[derive(Debug, Default)]
pub(super) struct Spread {
    pub(super) flows: Vec<i64>,
    /// One bit for each arc of the bush.
    held: Vec<u64>,
    /// By row: how many arcs of the bush lead to it.
    degrees: Vec<u8>,
    count: usize,
}

impl Spread {
    pub(super) fn fit(&mut self, graph: &Graph) {
        self.flows.resize(graph.arcs(), 0);
        self.held.resize(graph.arcs().div_ceil(64), 0);
        self.degrees.resize(graph.rows(), 0);
    }

    /// Takes in a bush's present flows.
    pub(super) fn open(&mut self, graph: &Graph, bush: &Bush) {
        self.fit(graph);
        for (&arc, &flow) in bush.frame.arcs.iter().zip(&bush.frame.flows) {
            self.flows[arc as usize] = flow;
        }
        for ([from, to], shift) in bush.shifts() {
            from.iter()
                .for_each(|&arc| self.flows[arc as usize] -= shift);
            to.iter().for_each(|&arc| self.flows[arc as usize] += shift);
        }
    }

    /// Makes an arc part of the next bush.
    #[inline]
    pub(super) fn hold(&mut self, arc: u32, head: u32) {
        let word = &mut self.held[arc as usize / 64];
        let new = (*word >> (arc % 64)) & 1 == 0;
        *word |= 1 << (arc % 64);
        let degree = &mut self.degrees[head as usize];
        *degree = degree.saturating_add(u8::from(new));
        self.count += usize::from(new);
    }

    #[inline]
    pub(super) fn holds(&self, arc: usize) -> bool {
        (self.held[arc / 64] >> (arc % 64)) & 1 == 1
    }

    /// Whether several of the arcs held lead to a row.
    #[inline]
    pub(super) fn joins_at(&self, row: u32) -> bool {
        self.degrees[row as usize] > 1
    }

    /// Takes the same flow off all `arcs`, as much as they have up to `most`, and gives it.
    pub(super) fn remove(&mut self, arcs: &[u32], most: i64) -> i64 {
        let flow = arcs
            .iter()
            .fold(most, |least, &arc| least.min(self.flows[arc as usize]));
        arcs.iter()
            .for_each(|&arc| self.flows[arc as usize] -= flow);
        flow
    }

    /// The arc that brings most flow to a row which has some.
    #[inline]
    pub(super) fn busiest_into(&self, graph: &Graph, row: u32) -> u32 {
        let arcs = graph.arcs_into(row as usize);
        let (mut most, mut busiest) = (0, arcs.start);
        for (arc, &flow) in arcs.clone().zip(&self.flows[arcs]) {
            busiest = std::hint::select_unpredictable(flow > most, arc, busiest);
            most = most.max(flow);
        }
        busiest as u32
    }

    /// Packs the arcs held, which must include all that have flow, and their flows.
    pub(super) fn close(&mut self) -> (Vec<u32>, Vec<i64>) {
        let mut arcs = vec![0; std::mem::take(&mut self.count)];
        let mut next = 0;
        for (index, word) in self.held.iter_mut().enumerate() {
            let mut bits = std::mem::take(word);
            while bits != 0 {
                arcs[next] = index as u32 * 64 + bits.trailing_zeros();
                bits &= bits - 1;
                next += 1;
            }
        }
        let flows = arcs
            .iter()
            .map(|&arc| std::mem::take(&mut self.flows[arc as usize]))
            .collect();
        self.degrees.fill(0);
        (arcs, flows)
    }
}
