//! The distances of several origins side by side, for vector instructions.

/// Origins per sweep. Their distances to one row fill a cache line.
pub(crate) const LANES: usize = 8;

/// One row's distance from each origin of a sweep.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Lanes(pub(super) [f64; LANES]);

impl Lanes {
    pub(super) const UNREACHED: Self = Self([f64::INFINITY; LANES]);

    /// Written as a comparison, which compiles to vector instructions where `f64::min` does not.
    #[inline(always)]
    pub(super) fn relax(&mut self, from: &Self, cost: f64) {
        for (best, from) in self.0.iter_mut().zip(from.0) {
            let via = from + cost;
            *best = if via < *best { via } else { *best };
        }
    }
}

/// Runs `work`, which must be inlined, with the widest vectors that the processor has. Sweeps
/// only add and compare, so their results do not depend on the choice.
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
