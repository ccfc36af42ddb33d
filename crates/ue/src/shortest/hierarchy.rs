//! A customizable contraction hierarchy (Dibbelt, Strasser and Wagner), swept as in PHAST (Delling,
//! Goldberg, Nowatzyk and Werneck).
//!
//! Every shortest path has a twin over shortcuts that first only climbs in rank and then only
//! descends. So one pass up and one pass down give all distances, with no priority queue.

use super::batch::{Labels, Sweep, vectorised};
use crate::graph::Graph;
use crate::lists::Lists;
use crate::workers::Workers;

/// An edge's cost upward and downward.
type Weight = [f64; 2];

/// The edges, which do not depend on costs. Each joins a vertex to one of higher rank.
#[derive(Debug)]
pub(super) struct Hierarchy {
    /// By vertex: the upper end of each of its edges, in order of rank.
    upper: Lists<u32>,
    /// By vertex, for each edge from below: that edge, and the end of its lower vertex's edges.
    lower: Lists<(u32, u32)>,
    /// For each inner arc: the arc, its edge, and whether it descends.
    originals: Vec<(u32, u32, bool)>,
}

/// A hierarchy at one set of costs.
pub(super) struct Shortcuts<'a> {
    upper: &'a Lists<u32>,
    weights: Vec<Weight>,
}

impl Hierarchy {
    pub(super) fn new(graph: &Graph, upper: Lists<u32>) -> Self {
        let edges = (0..upper.len()).flat_map(|vertex| {
            let (span, ends) = (upper.span(vertex), upper.items());
            let end = span.end as u32;
            span.map(move |edge| (ends[edge], (edge as u32, end)))
        });
        let original = |arc: u32| {
            let (tail, head) = (graph.tail[arc as usize], graph.head[arc as usize]);
            let low = tail.min(head) as usize;
            let offset = upper.get(low).partition_point(|&end| end < tail.max(head));
            (arc, (upper.span(low).start + offset) as u32, tail > head)
        };
        Self {
            lower: Lists::grouped(upper.len(), edges),
            originals: graph.inner.ones().map(original).collect(),
            upper,
        }
    }

    /// Gives each edge the cost of the cheapest path between its ends through lower vertices.
    pub(super) fn customize(&self, costs: &[f64], _workers: Workers) -> Shortcuts<'_> {
        let ends = self.upper.items();
        let mut weights = vec![[f64::INFINITY; 2]; ends.len()];
        for &(arc, edge, descends) in &self.originals {
            let weight = &mut weights[edge as usize][usize::from(descends)];
            *weight = weight.min(costs[arc as usize]);
        }
        let mut best = vec![[0.0; 2]; self.upper.len()];
        for (vertex, lower) in self.lower.iter().enumerate() {
            for edge in self.upper.span(vertex) {
                best[ends[edge] as usize] = weights[edge];
            }
            for &(edge, end) in lower {
                let [up, down] = weights[edge as usize];
                let others = edge as usize + 1..end as usize;
                for (&far, weight) in ends[others.clone()].iter().zip(&weights[others]) {
                    lessen(&mut best[far as usize], [down + weight[0], up + weight[1]]);
                }
            }
            for edge in self.upper.span(vertex) {
                weights[edge] = best[ends[edge] as usize];
            }
        }
        Shortcuts {
            upper: &self.upper,
            weights,
        }
    }
}

#[inline(always)]
fn lessen(best: &mut Weight, via: Weight) {
    *best = [0, 1].map(|way| {
        if via[way] < best[way] {
            via[way]
        } else {
            best[way]
        }
    });
}

impl Shortcuts<'_> {
    pub(super) fn sweep(&self, graph: &Graph, costs: &[f64], sweep: &mut Sweep) {
        self.seed(graph, costs, sweep);
        let Sweep {
            labels, ancestors, ..
        } = sweep;
        let edges = |vertex: usize| {
            let span = self.upper.span(vertex);
            self.upper.items()[span.clone()]
                .iter()
                .zip(&self.weights[span])
        };
        vectorised(
            #[inline(always)]
            || {
                for vertex in ancestors.ones() {
                    let here = labels[vertex as usize];
                    for (&upper, weight) in edges(vertex as usize) {
                        labels[upper as usize].relax(&here, weight[0]);
                    }
                }
                for vertex in (0..graph.through).rev() {
                    let mut here = match ancestors.get(vertex as u32) {
                        true => labels[vertex],
                        false => Labels::UNREACHED,
                    };
                    for (&upper, weight) in edges(vertex) {
                        here.relax(&labels[upper as usize], weight[1]);
                    }
                    labels[vertex] = here;
                }
                for sink in graph.sinks() {
                    let mut here = Labels::UNREACHED;
                    for arc in graph.arcs_into(sink as u32).map(|arc| arc as usize) {
                        here.relax(&labels[graph.tail[arc] as usize], costs[arc]);
                    }
                    labels[sink] = here;
                }
            },
        );
    }

    /// Labels the vertices at which the origins enter the hierarchy, and clears all that can be
    /// climbed to from them. Those are their ancestors, a parent being the lowest upper neighbour.
    fn seed(&self, graph: &Graph, costs: &[f64], sweep: &mut Sweep) {
        let Sweep {
            sources,
            labels,
            ancestors,
            ..
        } = sweep;
        ancestors.words.clear();
        ancestors.words.resize(graph.through.div_ceil(64), 0);
        for (origin, &source) in sources.iter().enumerate() {
            let mut reach = |vertex: u32, distance: f64| {
                let mut next = Some(vertex).filter(|&vertex| (vertex as usize) < graph.through);
                while let Some(ancestor) = next.filter(|&next| !ancestors.get(next)) {
                    ancestors.set(ancestor);
                    labels[ancestor as usize] = Labels::UNREACHED;
                    next = self.upper.get(ancestor as usize).first().copied();
                }
                let best = &mut labels[vertex as usize].0[origin];
                *best = best.min(distance);
            };
            reach(source, 0.0);
            if source as usize >= graph.through {
                for &arc in graph.arcs_from(source) {
                    reach(graph.head[arc as usize], costs[arc as usize]);
                }
            }
        }
    }
}
