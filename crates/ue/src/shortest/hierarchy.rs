//! A customizable contraction hierarchy, swept for several origins at once.
//!
//! Every shortest path has a twin over shortcuts that first only climbs in rank and then only
//! descends. So one pass up and one pass down give all distances, with no priority queue.

use std::ops::Range;

use truckway_core::NodeId;

use super::lanes::{Lanes, vectorised};
use super::order::Order;
use super::{Distances, Metric};
use crate::graph::Graph;

/// The shortcuts, which do not depend on costs. An edge joins a row to one of higher rank.
#[derive(Debug)]
pub(super) struct Hierarchy {
    /// The distances between zones depend only on the *trunk*: the rows from this one up.
    first_trunk: usize,
    /// The sink rows of zones.
    sinks: Vec<u32>,
    first_upper: Vec<u32>,
    upper: Vec<u32>,
    first_lower: Vec<u32>,
    /// For each edge into a row from below: that edge, and the end of its lower row's edges.
    lower: Vec<(u32, u32)>,
    /// For each arc between through rows: the arc, its edge, and whether it descends.
    originals: Vec<(u32, u32, bool)>,
}

/// Each edge's cost upward and downward.
pub(super) struct Weights(Vec<[f64; 2]>);

impl Hierarchy {
    pub(super) fn new(graph: &Graph, order: Order, zones: impl Iterator<Item = NodeId>) -> Self {
        let sinks = zones
            .map(|node| graph.target_row(node))
            .filter(|&row| row as usize >= graph.through_rows)
            .collect();
        let Order {
            first_trunk,
            first_upper,
            upper,
            ..
        } = order;
        let rows = graph.through_rows;
        let mut first_lower = vec![0_u32; rows + 1];
        for &row in &upper {
            first_lower[row as usize + 1] += 1;
        }
        for row in 0..rows {
            first_lower[row + 1] += first_lower[row];
        }
        let mut next = first_lower.clone();
        let mut lower = vec![(0, 0); upper.len()];
        for edges in first_upper.windows(2) {
            for edge in edges[0]..edges[1] {
                let slot = &mut next[upper[edge as usize] as usize];
                lower[*slot as usize] = (edge, edges[1]);
                *slot += 1;
            }
        }
        let mut hierarchy = Self {
            first_trunk,
            sinks,
            first_upper,
            upper,
            first_lower,
            lower,
            originals: Vec::new(),
        };
        for (arc, (&tail, &head)) in graph.tail.iter().zip(&graph.head).enumerate() {
            if tail != head && (tail.max(head) as usize) < rows {
                let edges = hierarchy.edges(tail.min(head) as usize);
                let offset =
                    hierarchy.upper[edges.clone()].partition_point(|&row| row < tail.max(head));
                hierarchy
                    .originals
                    .push((arc as u32, (edges.start + offset) as u32, tail > head));
            }
        }
        hierarchy
    }

    #[inline]
    fn edges(&self, row: usize) -> Range<usize> {
        self.first_upper[row] as usize..self.first_upper[row + 1] as usize
    }

    /// Gives each edge the cost of the cheapest path between its ends through lower rows.
    pub(super) fn customize(&self, costs: &[f64]) -> Weights {
        let mut weights = vec![[f64::INFINITY; 2]; self.upper.len()];
        for &(arc, edge, descends) in &self.originals {
            let weight = &mut weights[edge as usize][usize::from(descends)];
            *weight = weight.min(costs[arc as usize]);
        }
        let mut best = vec![[0.0; 2]; self.first_upper.len() - 1];
        for (row, lower) in self.first_lower.windows(2).enumerate() {
            for edge in self.edges(row) {
                best[self.upper[edge] as usize] = weights[edge];
            }
            for &(edge, end) in &self.lower[lower[0] as usize..lower[1] as usize] {
                let [up, down] = weights[edge as usize];
                let others = edge as usize + 1..end as usize;
                for (&far, weight) in self.upper[others.clone()].iter().zip(&weights[others]) {
                    let via = [down + weight[0], up + weight[1]];
                    let best = &mut best[far as usize];
                    *best = [0, 1].map(|way| {
                        if via[way] < best[way] {
                            via[way]
                        } else {
                            best[way]
                        }
                    });
                }
            }
            for edge in self.edges(row) {
                weights[edge] = best[self.upper[edge] as usize];
            }
        }
        Weights(weights)
    }

    pub(super) fn sweep_trunk(
        &self,
        metric: &Metric<'_>,
        weights: &Weights,
        sources: impl Iterator<Item = u32>,
        distances: &mut Distances,
    ) {
        distances.rows[self.first_trunk..].fill(Lanes::UNREACHED);
        seed(metric, sources, distances);
        vectorised(
            #[inline(always)]
            || {
                self.climb(weights, distances);
                for row in (self.first_trunk..metric.graph.through_rows).rev() {
                    distances.rows[row] =
                        self.descend(row, distances.rows[row], weights, &distances.rows);
                }
                reach_sinks(metric, &self.sinks, &mut distances.rows);
            },
        );
    }

    pub(super) fn sweep_rest(&self, weights: &Weights, distances: &mut Distances) {
        vectorised(
            #[inline(always)]
            || {
                for row in (0..self.first_trunk).rev() {
                    distances.rows[row] =
                        self.descend(row, Lanes::UNREACHED, weights, &distances.rows);
                }
            },
        );
    }

    /// Visits the seeds' ancestors in order of rank. A row's lowest upper neighbour is its
    /// parent, and all the others are ancestors of that one.
    #[inline(always)]
    fn climb(&self, weights: &Weights, distances: &mut Distances) {
        let Distances { rows, pending, .. } = distances;
        for word in 0..pending.len() {
            while pending[word] != 0 {
                let row = word * 64 + pending[word].trailing_zeros() as usize;
                pending[word] &= pending[word] - 1;
                let (here, edges) = (rows[row], self.edges(row));
                if let Some(&parent) = self.upper[edges.clone()].first() {
                    pending[parent as usize / 64] |= 1 << (parent % 64);
                }
                for (&upper, weight) in self.upper[edges.clone()].iter().zip(&weights.0[edges]) {
                    rows[upper as usize].relax(&here, weight[0]);
                }
            }
        }
    }

    #[inline(always)]
    fn descend(&self, row: usize, mut here: Lanes, weights: &Weights, rows: &[Lanes]) -> Lanes {
        let edges = self.edges(row);
        for (&upper, weight) in self.upper[edges.clone()].iter().zip(&weights.0[edges]) {
            here.relax(&rows[upper as usize], weight[1]);
        }
        here
    }
}

fn seed(metric: &Metric<'_>, sources: impl Iterator<Item = u32>, distances: &mut Distances) {
    let graph = metric.graph;
    distances.pending.clear();
    distances.pending.resize(graph.through_rows.div_ceil(64), 0);
    for (lane, source) in sources.enumerate() {
        let mut reach = |row: u32, distance: f64| {
            let best = &mut distances.rows[row as usize].0[lane];
            *best = best.min(distance);
            if (row as usize) < graph.through_rows {
                distances.pending[row as usize / 64] |= 1 << (row % 64);
            }
        };
        reach(source, 0.0);
        if (source as usize) < graph.through_rows {
            continue;
        }
        for &arc in graph.arcs_from(source as usize) {
            reach(graph.head[arc as usize], metric.costs[arc as usize]);
        }
    }
}

#[inline(always)]
fn reach_sinks(metric: &Metric<'_>, sinks: &[u32], rows: &mut [Lanes]) {
    for sink in sinks.iter().map(|&sink| sink as usize) {
        let (mut here, arcs) = (Lanes::UNREACHED, metric.graph.arcs_into(sink));
        for (&tail, &cost) in metric.graph.tail[arcs.clone()]
            .iter()
            .zip(&metric.costs[arcs])
        {
            here.relax(&rows[tail as usize], cost);
        }
        rows[sink] = here;
    }
}
