//! Volume-delay functions: the one place that knows how a link's time follows from its volume.
//!
//! Solvers and proofs rely on these properties, which the tests check for every function:
//!
//! - Time is continuous, never falls as volume rises, and never rises as capacity does.
//! - Between two [kinks](DelayCurve::kinks) it is smooth, and volume times time is convex.
//! - Between two kinks it is convex or concave throughout.

use crate::delay_table::DelayTable;
use crate::taylor::{of_pole, of_power, of_root, power, under_root};

/// INRETS' pole, as a multiple of capacity.
const INRETS_POLE: f64 = 1.1;

/// The terms of a [`Series`]: one more than the usual power needs, for marginal costs.
const TERMS: usize = 6;

/// How a link's time grows with `x`, its volume over its capacity `c`. `t0`, `alpha` and `beta`
/// are the [`Link`](crate::Link)'s.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum DelayFunction {
    /// `t0 (1 + alpha x^beta)`.
    #[default]
    Bpr,
    /// BPR, with the power doubled above `x = 1`.
    Bpr2,
    /// Spiess' `t0 (2 + sqrt(alpha^2 (1-x)^2 + beta^2) - alpha (1-x) - beta)`.
    Conical,
    /// `t0 + alpha (x - 1 + sqrt((x-1)^2 + beta x / c))`.
    Akcelik,
    /// Akcelik's function without the `/ c`, as TAPLite has it.
    AkcelikUnscaled,
    /// `t0 (1.1 - alpha x) / (1.1 - x)` up to `x = 1`, and then `t0 x^2 (1.1 - alpha) / 0.1`.
    Inrets,
    /// `t0` times a polyline.
    Table(DelayTable),
}

const BUILT_IN: [DelayFunction; 6] = [
    DelayFunction::Bpr,
    DelayFunction::Bpr2,
    DelayFunction::Conical,
    DelayFunction::Akcelik,
    DelayFunction::AkcelikUnscaled,
    DelayFunction::Inrets,
];

impl DelayFunction {
    /// The built-in function of a name, in any case.
    pub fn named(name: &str) -> Option<Self> {
        (BUILT_IN.into_iter()).find(|function| function.name().eq_ignore_ascii_case(name))
    }

    /// The names of the built-in functions.
    pub fn names() -> impl Iterator<Item = &'static str> {
        static FUNCTIONS: [DelayFunction; BUILT_IN.len()] = BUILT_IN;
        FUNCTIONS.iter().map(Self::name)
    }

    /// Its name in files.
    pub fn name(&self) -> &str {
        match self {
            Self::Bpr => "bpr",
            Self::Bpr2 => "bpr2",
            Self::Conical => "conical",
            Self::Akcelik => "akcelik",
            Self::AkcelikUnscaled => "akcelik_unscaled",
            Self::Inrets => "inrets",
            Self::Table(table) => table.name(),
        }
    }

    /// `alpha` and `beta` with their blanks filled, or `None` if the function has no default for one.
    pub fn default_parameters(&self, alpha: Option<f64>, beta: Option<f64>) -> Option<(f64, f64)> {
        Some(match self {
            Self::Bpr | Self::Bpr2 => (alpha.unwrap_or(0.15), beta.unwrap_or(4.0)),
            Self::Conical => {
                let alpha = alpha?;
                // An alpha out of range is reported as that, and not as a bad beta.
                let derived = (2.0 * alpha - 1.0) / (2.0 * alpha - 2.0);
                (
                    alpha,
                    beta.unwrap_or(if alpha > 1.0 { derived } else { 1.0 }),
                )
            }
            Self::Akcelik | Self::AkcelikUnscaled => (alpha?, beta?),
            Self::Inrets => (alpha?, beta.unwrap_or(0.0)),
            Self::Table(_) => (alpha.unwrap_or(0.0), beta.unwrap_or(0.0)),
        })
    }

    /// Whether a link's time depends on its capacity, which must then be above 0.
    pub fn needs_capacity(&self, alpha: f64) -> bool {
        alpha > 0.0 || matches!(self, Self::Inrets | Self::Table(_))
    }

    /// The first of a link's values outside this function's range: its field, its value, and what
    /// is allowed. All must be finite and at least 0 besides.
    pub fn fault(
        &self,
        alpha: f64,
        beta: f64,
        capacity: f64,
    ) -> Option<(&'static str, f64, &'static str)> {
        match self {
            Self::Conical if alpha <= 1.0 => Some(("alpha", alpha, "above 1 for conical")),
            Self::Conical if beta <= 0.0 || 2.0 + alpha.hypot(beta) < alpha + beta => Some((
                "beta",
                beta,
                "above 0 for conical, and small enough that an empty link's time is at least 0",
            )),
            Self::Inrets if alpha > 1.0 => Some(("alpha", alpha, "at most 1 for inrets")),
            _ if capacity > 0.0 || !self.needs_capacity(alpha) => None,
            Self::Bpr | Self::Bpr2 => Some(("capacity", 0.0, "above 0 where alpha is above 0")),
            _ => Some(("capacity", 0.0, "above 0 for this delay function")),
        }
    }
}

/// A link's time near one volume, as a polynomial in the volume added.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Series {
    /// The coefficients by power: the time, its slope, half its second derivative, and so on.
    pub terms: [f64; TERMS],
    /// How much volume may be added or removed before a new series is needed. It is infinite where
    /// the time is a polynomial of degree 4 or less.
    pub radius: f64,
}

/// What a function takes from its link, capacity aside.
#[derive(Clone, Copy)]
pub(crate) struct Parameters {
    pub(crate) free_flow_time: f64,
    pub(crate) alpha: f64,
    pub(crate) beta: f64,
}

/// One link's time as a function of its volume, preload included, at one capacity.
#[derive(Clone, Debug, PartialEq)]
pub struct DelayCurve {
    function: DelayFunction,
    free_flow_time: f64,
    alpha: f64,
    beta: f64,
    capacity: f64,
}

impl DelayCurve {
    pub(crate) fn new(function: &DelayFunction, link: Parameters, capacity: f64) -> Self {
        use DelayFunction::{Akcelik, AkcelikUnscaled, Bpr, Bpr2};
        let time = link.free_flow_time;
        let constant_time = match function {
            _ if !function.needs_capacity(link.alpha) => Some(time),
            Akcelik | AkcelikUnscaled => None,
            Bpr | Bpr2 if link.beta == 0.0 => Some(time * (1.0 + link.alpha)),
            _ => (time == 0.0).then_some(0.0),
        };
        match constant_time {
            Some(time) => Self::constant(time),
            None => Self {
                function: function.clone(),
                free_flow_time: time,
                alpha: link.alpha,
                beta: link.beta,
                capacity,
            },
        }
    }

    fn constant(time: f64) -> Self {
        Self {
            function: DelayFunction::Bpr,
            free_flow_time: time,
            alpha: 0.0,
            beta: 1.0,
            capacity: 1.0,
        }
    }

    /// Whether the time is the same at every volume and capacity.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.alpha == 0.0 && self.function == DelayFunction::Bpr
    }

    /// The time at a volume.
    #[inline]
    pub fn time(&self, volume: f64) -> f64 {
        self.expand::<1>(volume / self.capacity).0[0]
    }

    /// The time at a volume, and its derivative by volume. At a kink, that is the slope above it.
    #[inline]
    pub fn time_and_slope(&self, volume: f64) -> (f64, f64) {
        let [time, slope] = self.expand(volume / self.capacity).0;
        (time, slope / self.capacity)
    }

    /// The Taylor series of the time about a volume.
    #[inline]
    pub fn series(&self, volume: f64) -> Series {
        let per_volume = self.capacity.recip();
        let x = volume / self.capacity;
        let (mut terms, radius) = self.expand::<TERMS>(x);
        let mut scale = 1.0;
        for term in &mut terms[1..] {
            scale *= per_volume;
            *term = if *term == 0.0 { 0.0 } else { *term * scale };
        }
        let to_kinks = self.corners().iter().map(|corner| (corner - x).abs());
        Series {
            terms,
            radius: to_kinks.fold(radius, f64::min) * self.capacity,
        }
    }

    /// The volumes at which the slope jumps, in rising order.
    pub fn kinks(&self) -> impl Iterator<Item = f64> + '_ {
        self.corners().iter().map(|x| x * self.capacity)
    }

    /// The integral of the time from no volume to this one.
    #[inline]
    pub fn integral(&self, volume: f64) -> f64 {
        let (t0, alpha, beta) = (self.free_flow_time, self.alpha, self.beta);
        let x = volume / self.capacity;
        let under_power = |x: f64, beta: f64| x * power(x, beta) / (beta + 1.0);
        let area = match &self.function {
            DelayFunction::Bpr2 if x > 1.0 => {
                let above = under_power(x, 2.0 * beta) - under_power(1.0, 2.0 * beta);
                t0 * (x + alpha * (under_power(1.0, beta) + above))
            }
            DelayFunction::Bpr | DelayFunction::Bpr2 => t0 * (x + alpha * under_power(x, beta)),
            DelayFunction::Conical => {
                let root = under_root(-1.0, x - 1.0, (beta / alpha).powi(2));
                t0 * ((2.0 - beta) * x + alpha * (x * (x / 2.0 - 1.0) + root))
            }
            DelayFunction::Akcelik | DelayFunction::AkcelikUnscaled => {
                let spread = self.akcelik_spread();
                let start = spread / 2.0 - 1.0;
                let root = under_root(start, start + x, spread * (1.0 - spread / 4.0));
                t0 * x + alpha * (x * (x / 2.0 - 1.0) + root)
            }
            DelayFunction::Inrets => {
                let (below, above) = (x.min(1.0), x.max(1.0));
                let log = (-below / INRETS_POLE).ln_1p();
                let queue = self.inrets_at_capacity() * (above.powi(3) - 1.0) / 3.0;
                t0 * (alpha * below - INRETS_POLE * (1.0 - alpha) * log + queue)
            }
            DelayFunction::Table(table) => t0 * table.integral(x),
        };
        area * self.capacity
    }

    /// The derivatives by capacity of the time and of its slope.
    pub fn by_capacity(&self, volume: f64) -> (f64, f64) {
        if volume == 0.0 {
            return (0.0, 0.0);
        }
        let (x, capacity) = (volume / self.capacity, self.capacity);
        let [_, first, second] = self.expand(x).0;
        // By the logarithm of capacity, for the time and for its derivative by `x`.
        let (mut time, mut slope) = (-x * first, -first - 2.0 * x * second);
        let spread = self.akcelik_spread();
        if self.function == DelayFunction::Akcelik && spread > 0.0 {
            let root = ((x - 1.0).powi(2) + spread * x).sqrt();
            let root_slope = (x - 1.0 + spread / 2.0) / root;
            time -= self.alpha * spread * x / (2.0 * root);
            slope -= self.alpha * spread * (root - x * root_slope) / (2.0 * root * root);
        }
        (time / capacity, slope / (capacity * capacity))
    }

    /// The first `N` Taylor coefficients of the time by `x`, and how far they hold, kinks aside.
    #[inline]
    fn expand<const N: usize>(&self, x: f64) -> ([f64; N], f64) {
        let (t0, alpha, beta) = (self.free_flow_time, self.alpha, self.beta);
        // Each function is a line plus a multiple of a power or a root.
        let (line, factor, (mut terms, radius)) = match &self.function {
            DelayFunction::Bpr2 if x >= 1.0 => ([t0, 0.0], t0 * alpha, of_power(x, 2.0 * beta)),
            DelayFunction::Bpr | DelayFunction::Bpr2 => ([t0, 0.0], t0 * alpha, of_power(x, beta)),
            DelayFunction::Conical => {
                let line = [t0 * (2.0 - beta + alpha * (x - 1.0)), t0 * alpha];
                let square = (x - 1.0).powi(2) + (beta / alpha).powi(2);
                (line, t0 * alpha, of_root(square, 2.0 * (x - 1.0)))
            }
            DelayFunction::Akcelik | DelayFunction::AkcelikUnscaled => {
                let spread = self.akcelik_spread();
                let root = of_root((x - 1.0).powi(2) + spread * x, 2.0 * (x - 1.0) + spread);
                ([t0 + alpha * (x - 1.0), alpha], alpha, root)
            }
            DelayFunction::Inrets if x >= 1.0 => {
                ([0.0; 2], t0 * self.inrets_at_capacity(), of_power(x, 2.0))
            }
            DelayFunction::Inrets => {
                let factor = t0 * INRETS_POLE * (1.0 - alpha);
                ([t0 * alpha, 0.0], factor, of_pole(INRETS_POLE - x))
            }
            DelayFunction::Table(table) => {
                let (factor, slope) = table.at(x);
                ([t0 * factor, t0 * slope], 0.0, ([0.0; N], f64::INFINITY))
            }
        };
        for (order, term) in terms.iter_mut().enumerate() {
            *term = line.get(order).unwrap_or(&0.0) + factor * *term;
        }
        // A line and a root can cancel to just below 0.
        terms[0] = terms[0].max(0.0);
        (terms, radius)
    }

    /// The kinks, as volume over capacity.
    #[inline]
    fn corners(&self) -> &[f64] {
        match &self.function {
            DelayFunction::Bpr2 | DelayFunction::Inrets => &[1.0],
            DelayFunction::Akcelik | DelayFunction::AkcelikUnscaled if self.beta == 0.0 => &[1.0],
            DelayFunction::Table(table) => table.corners(),
            _ => &[],
        }
    }

    /// The factor on `x` under Akcelik's root.
    fn akcelik_spread(&self) -> f64 {
        match self.function {
            DelayFunction::Akcelik => self.beta / self.capacity,
            _ => self.beta,
        }
    }

    fn inrets_at_capacity(&self) -> f64 {
        (INRETS_POLE - self.alpha) / (INRETS_POLE - 1.0)
    }
}
