//! Turns distances into paths, by walking back along arcs that have no slack.

use super::{Distances, Metric};
use crate::trie::{ROOT, Trie};

/// Distances from a hierarchy are summed in another order than a path's arcs are.
const SLACK: f64 = 1.0 + 1e-12;

const NONE: u32 = u32::MAX;

/// Scratch space that remembers, for one origin, which rows a shortest path in its trie reaches.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    /// By row: the trie step that ends a shortest path there.
    reached: Vec<u32>,
    /// By row: the last walk that came by, which keeps walks out of cycles of zero cost.
    visited: Vec<u32>,
    walk: u32,
    arcs: Vec<u32>,
}

impl Tracer {
    /// Starts on a new origin.
    pub(crate) fn start(&mut self, rows: usize, source: u32) {
        self.reached.clear();
        self.reached.resize(rows, NONE);
        self.reached[source as usize] = ROOT;
        if self.visited.len() != rows || self.walk > u32::MAX / 2 {
            self.visited = vec![0; rows];
            self.walk = 0;
        }
    }

    /// Offers a known path for new ones to branch from, if it is a shortest path.
    #[inline]
    pub(crate) fn offer(&mut self, row: u32, step: u32, is_shortest: bool) {
        let reached = &mut self.reached[row as usize];
        *reached = (*reached).min(if is_shortest { step } else { NONE });
    }

    /// Adds to `trie` what it lacks of a shortest path to a reachable row, and gives its last step.
    pub(crate) fn trace(
        &mut self,
        metric: &Metric<'_>,
        distances: &Distances,
        lane: usize,
        target: u32,
        trie: &mut Trie,
    ) -> u32 {
        let graph = metric.graph;
        self.walk += 1;
        self.arcs.clear();
        let mut row = target as usize;
        while self.reached[row] == NONE {
            self.visited[row] = self.walk;
            let (mut best, mut best_arc) = (f64::INFINITY, NONE);
            let arcs = graph.arcs_into(row);
            for ((arc, &tail), &cost) in arcs
                .clone()
                .zip(&graph.tail[arcs.clone()])
                .zip(&metric.costs[arcs])
            {
                let via = distances.get(tail, lane) + cost;
                let better = (via < best) & (self.visited[tail as usize] != self.walk);
                best_arc = std::hint::select_unpredictable(better, arc as u32, best_arc);
                best = std::hint::select_unpredictable(better, via, best);
            }
            if best <= distances.get(row as u32, lane) * SLACK {
                self.arcs.push(best_arc);
                row = graph.tail[best_arc as usize] as usize;
            } else {
                let dead_end = self
                    .arcs
                    .pop()
                    .expect("arcs without slack lead back to the origin");
                row = graph.head[dead_end as usize] as usize;
            }
        }
        let mut step = self.reached[row];
        for &arc in self.arcs.iter().rev() {
            step = trie.push(step, arc);
            self.reached[graph.head[arc as usize] as usize] = step;
        }
        step
    }
}
