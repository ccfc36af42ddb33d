//! What one round of a search that is spread over several processes found.

use truckway_core::Design;

use crate::outcome::Status;

/// The result of [`Session::round`](crate::Session::round).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Round {
    /// The best design solved. If the round ended before any was, it is one that was not.
    pub design: Design,
    /// General traffic's total with it, at the accuracy of the search. Infinite if it was not solved.
    pub total_travel_time: f64,
    /// Its objective. Infinite if it is not feasible, or was not solved.
    pub objective: f64,
    /// Whether it was solved, and meets every constraint.
    pub is_feasible: bool,
    /// The equilibria that the round solved.
    pub evaluations: usize,
    /// How the round ended.
    pub status: Status,
    /// Whether it began with no designs and searched for long enough to count as
    /// [evidence](crate::Evidence).
    pub is_independent: bool,
}

impl Round {
    /// A round that ran elsewhere, for [`Settings::earlier_rounds`](crate::Settings::earlier_rounds).
    pub fn new(design: Design, objective: f64, is_independent: bool) -> Self {
        Self {
            design,
            total_travel_time: objective,
            objective,
            is_feasible: objective.is_finite(),
            evaluations: 0,
            status: Status::Completed,
            is_independent,
        }
    }
}
