//! What to solve, by which method, and when to stop.

use std::time::Duration;

use crate::error::Error;

/// The method that finds the equilibrium.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Shifts flow between alternative stretches of path. Reaches a gap of 1e-12.
    #[default]
    Path,
    /// Frank-Wolfe with an exact line search. Slows down near a gap of 1e-4.
    FrankWolfe,
    /// Frank-Wolfe with each direction conjugate to the last one.
    ConjugateFrankWolfe,
    /// Frank-Wolfe with each direction conjugate to the last two.
    BiconjugateFrankWolfe,
    /// The method of successive averages.
    Msa,
}

/// What the flows minimise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Objective {
    /// The Beckmann objective: no driver can do better alone.
    #[default]
    UserEquilibrium,
    /// The total cost of all drivers, in cars' worth: a class counts by its `pce`, not its weight.
    ///
    /// Where a delay function's slope falls at a kink, as that of INRETS does, the optimum found
    /// may be a local one. [`crate::Solution::lower_bound`] holds all the same.
    SystemOptimum,
}

/// A solver's settings. Start from [`Settings::default`] and change fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Default [`Algorithm::Path`].
    pub algorithm: Algorithm,
    /// Default [`Objective::UserEquilibrium`].
    pub objective: Objective,
    /// A solve has converged once its relative gap is at most this. Default 1e-8.
    ///
    /// The total travel time can be off by far more than the gap, since its error shrinks only
    /// with the gap's square root. Use 1e-10 to compare totals to seven digits.
    pub relative_gap: f64,
    /// The most iterations in one solve, at least 1. Default 10,000.
    pub max_iterations: usize,
    /// Past this time, a solve only measures the gap of its flows. The first loading of trips is
    /// always finished. Default none.
    pub time_limit: Option<Duration>,
    /// Time units that one unit of toll is worth, to a class without its own factor. Default 0.
    pub toll_factor: f64,
    /// Time units that one unit of length is worth, likewise. Default 0.
    pub distance_factor: f64,
    /// Leave out OD pairs that have no path, which are otherwise an error. Default false.
    pub drop_unreachable: bool,
    /// Multiplies every capacity, as for a demand that covers several hours. Default 1.
    pub capacity_factor: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::default(),
            objective: Objective::default(),
            relative_gap: 1e-8,
            max_iterations: 10_000,
            time_limit: None,
            toll_factor: 0.0,
            distance_factor: 0.0,
            drop_unreachable: false,
            capacity_factor: 1.0,
        }
    }
}

impl Settings {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let amounts = [
            ("relative_gap", self.relative_gap),
            ("toll_factor", self.toll_factor),
            ("distance_factor", self.distance_factor),
        ];
        for (name, value) in amounts {
            if !(value.is_finite() && value >= 0.0) {
                return Err(Error::InvalidSetting {
                    name,
                    value,
                    expected: "finite and at least 0",
                });
            }
        }
        if !(self.capacity_factor.is_finite() && self.capacity_factor > 0.0) {
            return Err(Error::InvalidSetting {
                name: "capacity_factor",
                value: self.capacity_factor,
                expected: "finite and above 0",
            });
        }
        if self.max_iterations == 0 {
            return Err(Error::InvalidSetting {
                name: "max_iterations",
                value: 0.0,
                expected: "at least 1",
            });
        }
        Ok(())
    }
}
