//! One origin's shortest paths, read off its distances.

use rustc_hash::FxHashSet;

use super::batch::{BATCH, Labels, SLACK, Sweep};
use crate::bits::Bits;
use crate::graph::Graph;

pub(crate) struct Tree<'a> {
    pub(crate) graph: &'a Graph,
    costs: &'a [f64],
    pub(crate) source: u32,
    /// Arcs that lie on a shortest path: of those that were asked for, all but for rounding.
    pub(crate) tight: &'a Bits,
    /// The inner arcs that may be tight and yet get no further from the origin.
    pub(crate) free: &'a Bits,
    labels: &'a [Labels],
    origin: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        costs: &'a [f64],
        free: &'a Bits,
        sweep: &'a Sweep,
        origin: usize,
    ) -> Self {
        Self {
            graph,
            costs,
            source: sweep.sources[origin],
            tight: &sweep.tight[origin],
            free,
            labels: &sweep.labels,
            origin,
        }
    }

    #[inline]
    pub(crate) fn distance(&self, vertex: u32) -> f64 {
        self.labels[vertex as usize].0[self.origin % BATCH]
    }

    /// The cost of reaching an arc's head by that arc.
    #[inline]
    fn via(&self, arc: u32) -> f64 {
        self.distance(self.graph.tail[arc as usize]) + self.costs[arc as usize]
    }

    /// What reaching an arc's head by that arc costs beyond the shortest path.
    #[inline]
    pub(crate) fn reduced_cost(&self, arc: u32) -> f64 {
        self.via(arc) - self.distance(self.graph.head[arc as usize])
    }

    /// Whether an arc gets no further from the origin. Every cycle has such an arc.
    #[inline]
    pub(crate) fn is_backward(&self, arc: u32) -> bool {
        let (tail, head) = (self.graph.tail[arc as usize], self.graph.head[arc as usize]);
        (self.distance(head) <= self.distance(tail)) & self.graph.inner.get(arc)
    }

    /// The last arc of a shortest path to a vertex, among those from tails that `allowed` accepts.
    #[inline]
    pub(crate) fn arc_into(&self, vertex: u32, allowed: impl Fn(u32) -> bool) -> Option<u32> {
        let arcs = self.graph.arcs_into(vertex);
        let is_allowed = |arc: u32| allowed(self.graph.tail[arc as usize]);
        if let Some(first) = self
            .tight
            .first_in(arcs.clone())
            .filter(|&arc| is_allowed(arc))
        {
            return Some(first);
        }
        let (mut best, mut best_arc) = (f64::INFINITY, 0);
        for arc in arcs {
            let via = self.via(arc);
            let better = (via < best) & is_allowed(arc);
            best_arc = std::hint::select_unpredictable(better, arc, best_arc);
            best = std::hint::select_unpredictable(better, via, best);
        }
        (best <= self.distance(vertex) * SLACK).then_some(best_arc)
    }

    /// The last arcs of a shortest path to a vertex, last first. They go back until they have got
    /// nearer the origin, or to a vertex that `is_enough`, and never round a cycle of zero cost.
    pub(crate) fn way_nearer(
        &self,
        vertex: u32,
        is_enough: impl Fn(u32) -> bool,
    ) -> Option<Vec<u32>> {
        let tail = |arc: u32| self.graph.tail[arc as usize];
        let (mut way, mut seen) = (Vec::new(), FxHashSet::from_iter([vertex]));
        loop {
            let here = way.last().map_or(vertex, |&arc| tail(arc));
            let Some(arc) = self.arc_into(here, |other| !seen.contains(&other)) else {
                way.pop()?;
                continue;
            };
            way.push(arc);
            let is_nearer = self.distance(tail(arc)) * SLACK < self.distance(vertex);
            if is_nearer || tail(arc) == self.source || is_enough(tail(arc)) {
                return Some(way);
            }
            seen.insert(tail(arc));
        }
    }
}
