//! One origin's shortest paths, read off its distances.

use super::lanes::{LANES, Lanes};
use super::{Distances, Metric};
use crate::graph::Graph;

/// Distances from a hierarchy are summed in another order than a path's arcs are.
pub(crate) const SLACK: f64 = 1.0 + 1e-12;

/// One origin's distances, which imply its shortest paths.
pub(crate) struct Tree<'a> {
    pub(crate) graph: &'a Graph,
    costs: &'a [f64],
    pub(crate) source: u32,
    rows: &'a [Lanes],
    lane: usize,
}

impl<'a> Metric<'a> {
    /// One lane of a sweep.
    pub(crate) fn tree(&self, distances: &'a Distances, lane: usize, source: u32) -> Tree<'a> {
        Tree {
            graph: self.graph,
            costs: self.costs,
            source,
            rows: &distances.rows,
            lane,
        }
    }
}

impl Tree<'_> {
    #[inline]
    pub(crate) fn distance(&self, row: u32) -> f64 {
        self.rows[row as usize].0[self.lane % LANES]
    }

    /// The cost of reaching an arc's head by that arc.
    #[inline]
    pub(crate) fn via(&self, arc: u32) -> f64 {
        self.distance(self.graph.tail[arc as usize]) + self.costs[arc as usize]
    }

    /// Whether an arc gets no further from the origin. Every cycle has such an arc.
    #[inline]
    pub(crate) fn is_backward(&self, arc: u32) -> bool {
        let (tail, head) = (self.graph.tail[arc as usize], self.graph.head[arc as usize]);
        (self.distance(head) <= self.distance(tail))
            & ((head.max(tail) as usize) < self.graph.through_rows)
    }

    /// The last arc of a shortest path to a row, among those from rows that `allowed` accepts.
    #[inline]
    pub(crate) fn arc_into(&self, row: u32, allowed: impl Fn(u32) -> bool) -> Option<u32> {
        let (mut best, mut best_arc) = (f64::INFINITY, 0);
        let arcs = self.graph.arcs_into(row as usize);
        for ((arc, &tail), &cost) in arcs
            .clone()
            .zip(&self.graph.tail[arcs.clone()])
            .zip(&self.costs[arcs])
        {
            let via = self.distance(tail) + cost;
            let better = (via < best) & allowed(tail);
            best_arc = std::hint::select_unpredictable(better, arc as u32, best_arc);
            best = std::hint::select_unpredictable(better, via, best);
        }
        (best <= self.distance(row) * SLACK).then_some(best_arc)
    }
}
