//! A customizable contraction hierarchy (Dibbelt, Strasser and Wagner), swept as in PHAST (Delling,
//! Goldberg, Nowatzyk and Werneck).
//!
//! Every shortest path has a twin over shortcuts that first only climbs in rank and then only
//! descends. So one pass up and one pass down give all distances, with no priority queue.

use std::borrow::Cow;

use super::batch::{Labels, ROUNDING, Sweep, lessen, vectorised};
use crate::graph::Graph;
use crate::lists::Lists;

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
    /// About how many sweeps take as long as customizing, and as pruning.
    pub(super) sweeps_to_customize: usize,
}

/// Pruning about halves the work of a sweep, but only one thread can do it. So it takes this many
/// times the sweeps that would repay it on one.
const PRUNING_MARGIN: usize = 5;

/// A hierarchy at one set of costs.
pub(super) struct Shortcuts<'a> {
    upper: &'a Lists<u32>,
    /// By vertex: the edges that shortest paths may climb from it, and descend to it.
    ways: [Edges<'a>; 2],
}

struct Edges<'a> {
    upper: Cow<'a, Lists<u32>>,
    costs: Vec<f64>,
}

impl Edges<'_> {
    /// A vertex's edges: their upper ends and costs.
    #[inline(always)]
    fn of(&self, vertex: usize) -> impl Iterator<Item = (usize, f64)> {
        let span = self.upper.span(vertex);
        let edges = self.upper.items()[span.clone()]
            .iter()
            .zip(&self.costs[span]);
        edges.map(|(&upper, &cost)| (upper as usize, cost))
    }

    /// Drops the edges that cost more than the distance between their ends.
    fn prune(&mut self, distance: impl Fn(usize) -> f64) {
        let (costs, mut kept) = (&mut self.costs, 0);
        self.upper.to_mut().retain(|edge| {
            let is_needed = costs[edge] < distance(edge) * ROUNDING + f64::MIN_POSITIVE;
            costs[kept] = costs[edge];
            kept += usize::from(is_needed);
            is_needed
        });
    }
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
        let triangles: usize = upper.iter().map(|list| list.len() * list.len() / 2).sum();
        Self {
            sweeps_to_customize: triangles / upper.items().len().max(1),
            lower: Lists::grouped(upper.len(), edges),
            originals: graph.inner.ones().map(original).collect(),
            upper,
        }
    }

    /// Prepares for about `sweeps` sweeps at these arc costs.
    pub(super) fn customize(&self, costs: &[f64], sweeps: usize) -> Shortcuts<'_> {
        let mut weights = vec![[f64::INFINITY; 2]; self.upper.items().len()];
        for &(arc, edge, descends) in &self.originals {
            let weight = &mut weights[edge as usize][usize::from(descends)];
            *weight = weight.min(costs[arc as usize]);
        }
        vectorised(
            #[inline(always)]
            || self.bridge(&mut weights),
        );
        let mut ways = [0, 1].map(|way| Edges {
            upper: Cow::Borrowed(&self.upper),
            costs: weights.iter().map(|weight| weight[way]).collect(),
        });
        if sweeps >= PRUNING_MARGIN * self.sweeps_to_customize {
            vectorised(
                #[inline(always)]
                || self.perfect(&mut weights),
            );
            for (way, edges) in ways.iter_mut().enumerate() {
                edges.prune(|edge| weights[edge][way]);
            }
        }
        Shortcuts {
            upper: &self.upper,
            ways,
        }
    }

    /// Gives each edge the cost of the cheapest path between its ends through lower vertices.
    #[inline(always)]
    fn bridge(&self, weights: &mut [Weight]) {
        let ends = self.upper.items();
        let mut best = vec![[0.0; 2]; self.upper.len()];
        for (vertex, lower) in self.lower.iter().enumerate() {
            let span = self.upper.span(vertex);
            let (below, own) = weights[..span.end].split_at_mut(span.start);
            (ends[span.clone()].iter()).for_each(|&far| best[far as usize] = [f64::INFINITY; 2]);
            for &(edge, end) in lower {
                let [up, down] = below[edge as usize];
                let others = edge as usize + 1..end as usize;
                // In the cliques at the top, where most triangles are, both have the same neighbours.
                if others.len() == own.len() {
                    for (own, weight) in own.iter_mut().zip(&below[others]) {
                        lessen(own, [down + weight[0], up + weight[1]]);
                    }
                    continue;
                }
                for (&far, weight) in ends[others.clone()].iter().zip(&below[others]) {
                    lessen(&mut best[far as usize], [down + weight[0], up + weight[1]]);
                }
            }
            (own.iter_mut().zip(&ends[span]))
                .for_each(|(own, &far)| lessen(own, best[far as usize]));
        }
    }

    /// Lowers each edge's cost to the distance between its ends, from the top down.
    #[inline(always)]
    fn perfect(&self, weights: &mut [Weight]) {
        let ends = self.upper.items();
        let mut known = vec![[0.0; 2]; self.upper.len()];
        for (vertex, lower) in self.lower.iter().enumerate().rev() {
            let span = self.upper.span(vertex);
            (span.clone()).for_each(|edge| known[ends[edge] as usize] = weights[edge]);
            for &(edge, end) in lower {
                let (edge, end) = (edge as usize, end as usize);
                let (first, mut least) = (weights[edge], [weights[edge]; 2]);
                for (&far, weight) in ends[edge + 1..end].iter().zip(&mut weights[edge + 1..end]) {
                    let between = known[far as usize];
                    // Two running minima, so that neither waits for its last result.
                    least = [least[1], least[0]];
                    lessen(
                        &mut least[0],
                        [weight[0] + between[1], weight[1] + between[0]],
                    );
                    lessen(weight, [first[0] + between[0], first[1] + between[1]]);
                }
                weights[edge] = least[0];
                lessen(&mut weights[edge], least[1]);
            }
        }
    }
}

impl Shortcuts<'_> {
    pub(super) fn sweep(&self, graph: &Graph, costs: &[f64], sweep: &mut Sweep) {
        self.seed(graph, costs, sweep);
        let Sweep {
            labels, ancestors, ..
        } = sweep;
        let labels = &mut labels[..];
        vectorised(
            #[inline(always)]
            move || {
                for vertex in ancestors.ones() {
                    let here = labels[vertex as usize];
                    for (upper, cost) in self.ways[0].of(vertex as usize) {
                        let via = std::array::from_fn(|i| here.0[i] + cost);
                        lessen(&mut labels[upper].0, via);
                    }
                }
                for vertex in (0..graph.through).rev() {
                    let mut here = match ancestors.get(vertex as u32) {
                        true => labels[vertex],
                        false => Labels::UNREACHED,
                    };
                    for (upper, cost) in self.ways[1].of(vertex) {
                        here.relax(&labels[upper], cost);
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
