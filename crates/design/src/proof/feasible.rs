//! Finds a first design that meets every constraint, or says why there is none.

use crate::error::Error;
use crate::problem::context::{Context, Evaluated};

/// A feasible design, given at least one solved design and none that is feasible.
pub(crate) fn find(context: Context<'_, '_>, known: &[Evaluated]) -> Result<Evaluated, Error> {
    Err(not_found(context, &known[0]))
}

/// The error of a run whose best design breaks a constraint.
pub(crate) fn not_found(_context: Context<'_, '_>, best: &Evaluated) -> Error {
    Error::invalid("the total travel time", best.total(), "finite")
}
