//! What to solve, by which method, and when to stop.

use std::time::Duration;

use crate::Error;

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
    /// The total cost of all drivers.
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
    /// A solve ends with the first iteration that passes this time. Default none.
    pub time_limit: Option<Duration>,
    /// Time units that one unit of toll is worth. Default 0.
    pub toll_factor: f64,
    /// Time units that one unit of length is worth. Default 0.
    pub distance_factor: f64,
    /// Leave out OD pairs that have no path, which are otherwise an error. Default false.
    pub drop_unreachable: bool,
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
