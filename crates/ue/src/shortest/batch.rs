//! The distances of a batch of origins side by side, for vector instructions.

use crate::bits::Bits;
use crate::graph::Graph;

/// Origins per sweep. Their distances to one vertex fill a cache line.
pub(crate) const BATCH: usize = 8;

/// Costs closer than this ratio differ by rounding alone.
pub(super) const ROUNDING: f64 = 1.0 + 4e-15;

/// The most that rounding can come to: a hierarchy sums a path's arcs in another order.
pub(super) const SLACK: f64 = 1.0 + 1e-12;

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

/// Lowers values in memory. Adding 0 hides that one may stay as it was, which would be compiled
/// to a masked store, many times slower on some processors.
#[inline(always)]
pub(super) fn lessen<const N: usize>(best: &mut [f64; N], via: [f64; N]) {
    *best = std::array::from_fn(|i| {
        let old = best[i] + 0.0;
        if via[i] < old { via[i] } else { old }
    });
}

/// The result of a sweep, and the scratch space for the next.
#[derive(Debug, Default)]
pub(crate) struct Sweep {
    pub(super) sources: Vec<u32>,
    /// By vertex.
    pub(super) labels: Vec<Labels>,
    /// By origin: arcs that lie on a shortest path.
    pub(super) tight: [Bits; BATCH],
    pub(super) ancestors: Bits,
}

/// From this many arcs of a word on, it is quicker to test all 64.
const DENSE_WORD: u32 = 40;

impl Sweep {
    /// Finds which arcs are tight, so that later work on an origin seldom needs the labels, which
    /// outgrow the cache. `wanted` gives each word of the arcs that must be tested.
    #[inline]
    pub(super) fn find_tight(
        &mut self,
        graph: &Graph,
        costs: &[f64],
        wanted: &dyn Fn(usize) -> u64,
    ) {
        let Self { labels, tight, .. } = self;
        (tight.iter_mut()).for_each(|bits| bits.words.resize(costs.len().div_ceil(64), 0));
        let ends = graph.tail.chunks(64).zip(graph.head.chunks(64));
        vectorised(
            #[inline(always)]
            || {
                for (word, ((tails, heads), costs)) in ends.zip(costs.chunks(64)).enumerate() {
                    let (mut found, mut bits) = ([0_u64; BATCH], wanted(word));
                    let mut test = |bit: u64, tail: u32, head: u32, cost: f64| {
                        let (from, to) = (&labels[tail as usize].0, &labels[head as usize].0);
                        for i in 0..BATCH {
                            found[i] |= if from[i] + cost <= to[i] * ROUNDING {
                                bit
                            } else {
                                0
                            };
                        }
                    };
                    if bits.count_ones() >= DENSE_WORD {
                        for (place, ((&tail, &head), &cost)) in
                            tails.iter().zip(heads).zip(costs).enumerate()
                        {
                            test(1 << place, tail, head, cost);
                        }
                        bits = 0;
                    }
                    while bits != 0 {
                        let place = bits.trailing_zeros() as usize;
                        test(1 << place, tails[place], heads[place], costs[place]);
                        bits &= bits - 1;
                    }
                    // Without the barrier, these scattered stores keep the tests from vectors.
                    let found = std::hint::black_box(found);
                    (0..BATCH).for_each(|i| tight[i].words[word] = found[i]);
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
