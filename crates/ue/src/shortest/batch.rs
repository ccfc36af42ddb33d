//! The distances of a batch of origins side by side, for vector instructions.

use crate::bits::Bits;
use crate::graph::Graph;

/// Origins per sweep. Their distances to one vertex fill a cache line.
pub(crate) const BATCH: usize = 8;

/// Costs closer than this ratio differ by rounding alone.
const ROUNDING: f64 = 1.0 + 4e-15;

/// The most that rounding can come to: a hierarchy sums a path's arcs in another order.
pub(crate) const SLACK: f64 = 1.0 + 1e-12;

/// One vertex's distance from each origin of a batch.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Labels(pub(super) [f64; BATCH]);

impl Labels {
    pub(super) const UNREACHED: Self = Self([f64::INFINITY; BATCH]);

    /// Written as a comparison, which compiles to vector instructions where `f64::min` does not.
    #[inline(always)]
    pub(super) fn relax(&mut self, from: &Self, cost: f64) {
        for (best, from) in self.0.iter_mut().zip(from.0) {
            let via = from + cost;
            *best = if via < *best { via } else { *best };
        }
    }
}

/// The result of a sweep, and the scratch space for the next.
#[derive(Debug, Default)]
pub(crate) struct Sweep {
    pub(super) sources: Vec<u32>,
    /// By vertex.
    pub(super) labels: Vec<Labels>,
    /// By origin: the arcs that lie on a shortest path.
    pub(super) tight: [Bits; BATCH],
    /// By origin: the inner arcs that get no further from it. Every cycle has one.
    pub(super) backward: [Bits; BATCH],
    pub(super) ancestors: Bits,
}

impl Sweep {
    /// Sorts all arcs by the labels at their ends, so that later work on an origin seldom needs
    /// the labels, which outgrow the cache.
    pub(super) fn classify(&mut self, graph: &Graph, costs: &[f64]) {
        for bits in self.tight.iter_mut().chain(&mut self.backward) {
            bits.words.resize(graph.inner.words.len(), 0);
        }
        let ends = graph.tail.chunks(64).zip(graph.head.chunks(64));
        vectorised(
            #[inline(always)]
            || {
                for (word, ((tails, heads), costs)) in ends.zip(costs.chunks(64)).enumerate() {
                    let (mut tight, mut backward) = ([0_u64; BATCH], [0_u64; BATCH]);
                    for ((&tail, &head), &cost) in tails.iter().zip(heads).zip(costs).rev() {
                        let from = &self.labels[tail as usize].0;
                        let to = &self.labels[head as usize].0;
                        for i in 0..BATCH {
                            let is_tight = from[i] + cost <= to[i] * ROUNDING;
                            tight[i] = 2 * tight[i] + u64::from(is_tight);
                            backward[i] = 2 * backward[i] + u64::from(to[i] <= from[i]);
                        }
                    }
                    // Without the barrier, these scattered stores keep the loop above from vectors.
                    let [tight, backward] = std::hint::black_box([tight, backward]);
                    for i in 0..BATCH {
                        self.tight[i].words[word] = tight[i];
                        self.backward[i].words[word] = backward[i] & graph.inner.words[word];
                    }
                }
            },
        );
    }
}

/// Runs `work`, which must be inlined, with the widest vectors that the processor has. Sweeps
/// never fuse or reorder their arithmetic, so their results do not depend on the choice.
#[inline(always)]
pub(super) fn vectorised(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    #[expect(unsafe_code)]
    {
        #[target_feature(enable = "avx512f")]
        fn avx512(work: impl FnOnce()) {
            work();
        }
        #[target_feature(enable = "avx2")]
        fn avx2(work: impl FnOnce()) {
            work();
        }
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has the feature.
            return unsafe { avx512(work) };
        }
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the feature.
            return unsafe { avx2(work) };
        }
    }
    work();
}
