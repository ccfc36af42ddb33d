//! Dijkstra's algorithm, for graphs on which a hierarchy does not pay.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::batch::{Labels, Sweep};
use crate::graph::Graph;

pub(super) fn sweep(graph: &Graph, costs: &[f64], sweep: &mut Sweep) {
    let labels = &mut sweep.labels;
    labels.fill(Labels::UNREACHED);
    // Distances are never negative, so their bits sort as they do.
    let mut heap = BinaryHeap::with_capacity(64);
    for (origin, &source) in sweep.sources.iter().enumerate() {
        labels[source as usize].0[origin] = 0.0;
        heap.push(Reverse((0_u64, source)));
        while let Some(Reverse((bits, vertex))) = heap.pop() {
            let distance = f64::from_bits(bits);
            if distance > labels[vertex as usize].0[origin] {
                continue;
            }
            for &arc in graph.arcs_from(vertex) {
                let head = graph.head[arc as usize];
                let via = distance + costs[arc as usize];
                let best = &mut labels[head as usize].0[origin];
                if via < *best {
                    *best = via;
                    heap.push(Reverse((via.to_bits(), head)));
                }
            }
        }
    }
}
