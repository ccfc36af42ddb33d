//! One origin's shortest paths, read off its distances.

use super::batch::{BATCH, Labels, SLACK, Sweep};
use crate::bits::Bits;
use crate::graph::Graph;

pub(crate) struct Tree<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) costs: &'a [f64],
    pub(crate) source: u32,
    /// The arcs that lie on a shortest path. Rounding may leave a vertex without one.
    pub(crate) tight: &'a Bits,
    /// The inner arcs that get no further from the origin. Every cycle has one.
    pub(crate) backward: &'a Bits,
    labels: &'a [Labels],
    origin: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(graph: &'a Graph, costs: &'a [f64], sweep: &'a Sweep, origin: usize) -> Self {
        Self {
            graph,
            costs,
            source: sweep.sources[origin],
            tight: &sweep.tight[origin],
            backward: &sweep.backward[origin],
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

    /// The last arc of a shortest path to a vertex, among those from tails that `allowed` accepts.
    #[inline]
    pub(crate) fn arc_into(&self, vertex: u32, allowed: impl Fn(u32) -> bool) -> Option<u32> {
        let allowed = |&arc: &u32| allowed(self.graph.tail[arc as usize]);
        let first = self.tight.first_in(self.graph.arcs_into(vertex));
        first
            .filter(allowed)
            .or_else(|| self.best_into(vertex, &allowed))
    }

    #[cold]
    fn best_into(&self, vertex: u32, allowed: &dyn Fn(&u32) -> bool) -> Option<u32> {
        let arcs = self.graph.arcs_into(vertex).filter(allowed);
        let best = arcs.min_by(|&a, &b| self.via(a).total_cmp(&self.via(b)));
        best.filter(|&arc| self.via(arc) <= self.distance(vertex) * SLACK)
    }
}
