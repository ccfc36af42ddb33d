//! Dijkstra's algorithm, for graphs on which a hierarchy does not pay.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Distances, Metric};

/// Distances are never negative, so their bits sort as they do.
pub(super) type Heap = BinaryHeap<Reverse<(u64, u32)>>;

pub(super) fn grow(metric: &Metric<'_>, source: u32, lane: usize, distances: &mut Distances) {
    let Distances { rows, heap, .. } = distances;
    rows[source as usize].0[lane] = 0.0;
    heap.push(Reverse((0, source)));
    while let Some(Reverse((bits, row))) = heap.pop() {
        let distance = f64::from_bits(bits);
        if distance > rows[row as usize].0[lane] {
            continue;
        }
        for &arc in metric.graph.arcs_from(row as usize) {
            let head = metric.graph.head[arc as usize];
            let via = distance + metric.costs[arc as usize];
            let best = &mut rows[head as usize].0[lane];
            if via < *best {
                *best = via;
                heap.push(Reverse((via.to_bits(), head)));
            }
        }
    }
}
