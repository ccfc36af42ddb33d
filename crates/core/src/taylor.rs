//! Taylor series and integrals of the powers, roots and poles that delay functions are made of.
//!
//! Each series comes with the distance within which it holds.

/// A series is trusted this share of the way to the nearest singularity, where the terms that it
/// lacks come to about a millionth of the congestion.
const SERIES_REACH: f64 = 0.125;

#[inline]
pub(crate) fn power(x: f64, exponent: f64) -> f64 {
    match exponent {
        4.0 => (x * x) * (x * x),
        1.0 => x,
        _ => x.powf(exponent),
    }
}

/// The series of `x^exponent`. At 0, a derivative that does not exist is infinite.
#[inline]
pub(crate) fn of_power<const N: usize>(x: f64, exponent: f64) -> ([f64; N], f64) {
    let mut terms = [0.0; N];
    let is_polynomial = [1.0, 2.0, 3.0, 4.0].contains(&exponent);
    terms[0] = power(x, exponent);
    if terms[0] >= f64::MIN_POSITIVE {
        let per_x = x.recip();
        for order in 1..N {
            let growth = (exponent + 1.0 - order as f64) / order as f64;
            terms[order] = terms[order - 1] * per_x * growth;
        }
    } else if is_polynomial && (exponent as usize) < N {
        terms[exponent as usize] = 1.0;
    } else if exponent < 1.0 && N > 1 {
        terms[1] = f64::INFINITY;
    }
    let radius = match is_polynomial {
        true => f64::INFINITY,
        false => x * SERIES_REACH * (5.0 / exponent).min(1.0),
    };
    (terms, radius)
}

/// The series of `sqrt(square + rise d + d^2)` in `d`.
#[inline]
pub(crate) fn of_root<const N: usize>(square: f64, rise: f64) -> ([f64; N], f64) {
    let mut terms = [0.0; N];
    if square == 0.0 {
        return (std::array::from_fn(|order| f64::from(order == 1)), 0.0);
    }
    terms[0] = square.sqrt();
    let per_double = 0.5 / terms[0];
    for order in 1..N {
        let known: f64 = (1..order).map(|i| terms[i] * terms[order - i]).sum();
        terms[order] = ([rise, 1.0].get(order - 1).unwrap_or(&0.0) - known) * per_double;
    }
    // Real zeros lie nearer than complex ones would.
    let to_zero = match rise * rise > 4.0 * square {
        true => square / rise.abs(),
        false => terms[0],
    };
    (terms, SERIES_REACH * to_zero)
}

/// The series of `1 / (distance - d)` in `d`.
pub(crate) fn of_pole<const N: usize>(distance: f64) -> ([f64; N], f64) {
    let term = |order: usize| distance.powi(-1 - order as i32);
    (std::array::from_fn(term), SERIES_REACH * distance)
}

/// The integral of `sqrt(u^2 + rest)` between two values of `u`, both above 0 if `rest` is below.
pub(crate) fn under_root(from: f64, to: f64, rest: f64) -> f64 {
    let antiderivative = |u: f64| {
        let root = (u * u + rest).sqrt();
        // The two are equal, and each is free of cancellation on its side.
        let sum = if u >= 0.0 {
            u + root
        } else {
            rest / (root - u)
        };
        u * root + if rest == 0.0 { 0.0 } else { rest * sum.ln() }
    };
    (antiderivative(to) - antiderivative(from)) / 2.0
}
