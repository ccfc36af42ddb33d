//! One link's cost as a function of its flow, for either objective.

use truckway_core::{DelayCurve, LinkId, Network};

/// Keeps sums and products of absurd costs finite.
pub(crate) const MAX_COST: f64 = 1e120;

/// Where a slope is infinite at no flow, its mean up to this share of capacity stands in.
const TRICKLE: f64 = 1e-9;

/// What the algorithms equalise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pricing {
    Time,
    /// The marginal total time, for a system optimum. It jumps at a kink, where an optimum often
    /// lies, so it is made to ramp up within this share of the kink's volume.
    Marginal {
        ramp: f64,
    },
}

/// A polynomial with larger terms may overflow, and is treated as any other function.
const MAX_TERM: f64 = 1e30;

/// A cost near one flow, as a polynomial in the flow added.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quartic {
    pub(crate) terms: [f64; 5],
    /// How far the flow may change before the polynomial is no longer good.
    pub(crate) radius: f64,
}

/// A time that is one polynomial in the flow, as BPR's is with the usual powers. A whole road's is
/// the sum of its links', which makes it far quicker to work with than they are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Polynomial(pub(crate) [f64; 5]);

impl Polynomial {
    #[inline]
    pub(crate) fn at(self, flow: f64) -> f64 {
        let ([t0, t1, t2, t3, t4], square) = (self.0, flow * flow);
        ((t0 + t1 * flow) + square * (t2 + t3 * flow + t4 * square)).min(MAX_COST)
    }

    #[inline]
    pub(crate) fn slope(self, flow: f64) -> f64 {
        let [_, t1, t2, t3, t4] = self.0;
        Self([t1, 2.0 * t2, 3.0 * t3, 4.0 * t4, 0.0]).at(flow)
    }

    #[inline]
    pub(crate) fn integral(self, flow: f64) -> f64 {
        let mean = |power: usize| self.0[power] * (power as f64 + 1.0).recip();
        flow * Self(std::array::from_fn(mean)).at(flow)
    }

    /// The cost that goes with this time.
    #[inline]
    pub(crate) fn priced(self, pricing: Pricing) -> Self {
        match pricing {
            Pricing::Time => self,
            Pricing::Marginal { .. } => Self(std::array::from_fn(|power| {
                self.0[power] * (power + 1) as f64
            })),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct LinkCost {
    curve: DelayCurve,
    preload: f64,
    capacity: f64,
}

impl LinkCost {
    #[inline]
    pub(crate) fn new(network: &Network, link: LinkId, capacity: f64) -> Self {
        Self {
            curve: network.curve(link, capacity),
            preload: network.preload(link),
            capacity,
        }
    }

    #[inline]
    pub(crate) fn time(&self, flow: f64) -> f64 {
        self.curve.time(flow + self.preload).min(MAX_COST)
    }

    /// The time and its slope, both kept finite.
    #[inline]
    pub(crate) fn time_and_slope(&self, flow: f64) -> (f64, f64) {
        let (time, mut slope) = self.curve.time_and_slope(flow + self.preload);
        if !slope.is_finite() {
            let trickle = TRICKLE * self.capacity;
            slope = (self.time(flow + trickle) - time) / trickle;
        }
        match time < MAX_COST {
            true => (time, slope.min(MAX_COST)),
            false => (MAX_COST, MAX_COST / flow.max(1.0)),
        }
    }

    /// The integral of the time over the flow.
    #[inline]
    pub(crate) fn integral(&self, flow: f64) -> f64 {
        if flow == 0.0 {
            return 0.0;
        }
        let mut integral = self.curve.integral(flow + self.preload);
        if self.preload > 0.0 {
            integral -= self.curve.integral(self.preload);
        }
        integral.min(flow * MAX_COST)
    }

    /// The cost and its slope.
    #[inline]
    pub(crate) fn cost(&self, flow: f64, pricing: Pricing) -> (f64, f64) {
        match pricing {
            Pricing::Time => self.time_and_slope(flow),
            Pricing::Marginal { .. } => {
                let [cost, slope, ..] = self.quartic(flow, pricing).terms;
                (cost, slope)
            }
        }
    }

    /// The time, if it is one polynomial at every flow.
    pub(crate) fn polynomial(&self) -> Option<Polynomial> {
        let Quartic { terms, radius } = self.series(0.0, Pricing::Time);
        (radius == f64::INFINITY).then_some(Polynomial(terms))
    }

    /// The cost about a flow.
    #[inline]
    pub(crate) fn quartic(&self, flow: f64, pricing: Pricing) -> Quartic {
        let mut quartic = self.series(flow, pricing);
        if let Pricing::Marginal { ramp } = pricing {
            for kink in self.curve.kinks() {
                let (from_kink, width) = (flow + self.preload - kink, ramp * kink);
                if from_kink.abs() >= width {
                    quartic.radius = quartic.radius.min(from_kink.abs() - width);
                    continue;
                }
                let at = |way: f64| (kink - self.preload + way * width).max(0.0);
                let [low, high] = [-1.0, 1.0].map(|way| self.series(at(way), pricing).terms[0]);
                if high > low {
                    let slope = (high - low) / (at(1.0) - at(-1.0));
                    return Quartic {
                        terms: [low + slope * (flow - at(-1.0)), slope, 0.0, 0.0, 0.0],
                        radius: width - from_kink.abs(),
                    };
                }
            }
        }
        quartic
    }

    #[inline]
    fn series(&self, flow: f64, pricing: Pricing) -> Quartic {
        let series = self.curve.series(flow + self.preload);
        let term = |order: usize| match pricing {
            Pricing::Time => series.terms[order],
            Pricing::Marginal { .. } => {
                (order + 1) as f64 * (series.terms[order] + flow * series.terms[order + 1])
            }
        };
        let terms: [f64; 5] = std::array::from_fn(term);
        if terms.iter().all(|term| term.abs() < MAX_TERM) {
            let radius = series.radius;
            return Quartic { terms, radius };
        }
        let (time, slope) = self.time_and_slope(flow);
        let finite = |term: f64, other: f64| if term.abs() < MAX_COST { term } else { other };
        Quartic {
            terms: [
                finite(terms[0], time),
                finite(terms[1], slope),
                0.0,
                0.0,
                0.0,
            ],
            radius: 0.0,
        }
    }

    /// The derivatives by capacity of the time and of the cost.
    pub(crate) fn by_capacity(&self, flow: f64, pricing: Pricing) -> (f64, f64) {
        let (time, slope) = self.curve.by_capacity(flow + self.preload);
        let finite = |value: f64| value.max(-MAX_COST);
        match pricing {
            Pricing::Time => (finite(time), finite(time)),
            Pricing::Marginal { .. } => (finite(time), finite(time + flow * slope)),
        }
    }

    /// Between no flow and `most`, the ranges of flow on which the time is smooth. Each stops just
    /// short of its kinks, so that slopes there are its own.
    pub(crate) fn pieces(&self, most: f64) -> impl Iterator<Item = [f64; 2]> + '_ {
        const SHORT: f64 = 1e-14;
        let kinks = self
            .curve
            .kinks()
            .map(|k| [1.0 - SHORT, 1.0 + SHORT].map(|s| k * s - self.preload));
        let inside = kinks.filter(move |kink| kink[0] > 0.0 && kink[0] < most);
        let mut start = 0.0_f64;
        (inside.chain([[most; 2]]))
            .map(move |[end, next]| [std::mem::replace(&mut start, next).min(end), end])
    }

    pub(crate) fn has_kinks(&self) -> bool {
        self.curve.kinks().next().is_some()
    }

    /// The marginal total time and its slope, with no ramp at kinks.
    pub(crate) fn marginal(&self, flow: f64) -> (f64, f64) {
        let [cost, slope, ..] = self.series(flow, Pricing::Marginal { ramp: 0.0 }).terms;
        (cost, slope)
    }
}
