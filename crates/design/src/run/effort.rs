//! How much work a run takes on when the caller sets no limit.
//!
//! It follows from the problem's size and never from the clock, so that runs can be repeated.

use crate::problem::assignment::FINAL_GAP;
use crate::problem::definition::Problem;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The designs that the search solves at once.
    pub(crate) walkers: usize,
    /// The search ends after this many evaluations without a better design.
    pub(crate) patience: usize,
    /// The most evaluations in a search.
    pub(crate) search_evaluations: usize,
    /// The most evaluations in a proof that `auto` tries.
    pub(crate) proof_evaluations: usize,
    /// The most routes listed for a task, to try a proof or to solve the frozen-flow model.
    pub(crate) routes: usize,
    /// The moves per task in each local search of the frozen-flow model.
    pub(crate) frozen_moves: usize,
    /// The rounds that tighten the first lower bound.
    pub(crate) sharing_rounds: usize,
    /// The relative gap of the designs that the result is compared with.
    pub(crate) comparison_gap: f64,
}

const SMALL: Effort = Effort {
    walkers: 4,
    patience: 1_000,
    search_evaluations: 5_000,
    proof_evaluations: 20_000,
    routes: 5_000,
    frozen_moves: 30,
    sharing_rounds: 60,
    comparison_gap: FINAL_GAP,
};

const MEDIUM: Effort = Effort {
    patience: 300,
    search_evaluations: 1_000,
    proof_evaluations: 1_000,
    routes: 500,
    ..SMALL
};

const LARGE: Effort = Effort {
    walkers: 1,
    patience: 10,
    search_evaluations: 24,
    proof_evaluations: 10,
    routes: 10,
    frozen_moves: 1,
    sharing_rounds: 8,
    comparison_gap: 1e-6,
};

impl Effort {
    pub(crate) fn for_size_of(problem: &Problem) -> Self {
        let origins: usize = problem
            .periods
            .iter()
            .map(|period| period.origin_count())
            .sum();
        // The links that one iteration scans.
        match origins.saturating_mul(problem.network.link_count()) {
            ..200_000 => SMALL,
            200_000..5_000_000 => MEDIUM,
            _ => LARGE,
        }
    }
}
