//! How much work a run takes on when the caller sets no limit.
//!
//! It follows from the problem's size and never from the clock, so that runs can be repeated.

use crate::problem::assignment::{Baseline, FINAL_GAP};
use crate::problem::definition::Problem;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The designs that the search solves at once. Each walker holds two equilibria.
    pub(crate) walkers: usize,
    /// The passes that each walker makes on its own.
    pub(crate) independent_passes: usize,
    /// The single changes that a walker tries after each later pass. They settle what is too close
    /// for prices to call, at a solve each.
    pub(crate) single_changes: usize,
    /// The least optimism at which a pass begins, and the least temperature of a step as a share of
    /// the full one. Mild steps mend details, which is a waste where solves are few.
    pub(crate) least_optimism: f64,
    pub(crate) least_temperature: f64,
    /// The search ends after this many evaluations without a better design.
    pub(crate) patience: usize,
    /// The most evaluations in a search.
    pub(crate) search_evaluations: usize,
    /// The share of a run's time that those take.
    pub(crate) search_share: f64,
    /// No solve of the search is judged before it reaches this relative gap.
    pub(crate) first_gap: f64,
    /// The error that the search accepts in a total, as a share of the delay. At 0 it solves each
    /// better design to the gap of the settings.
    pub(crate) precision: f64,
    /// The most evaluations in a proof that `auto` tries.
    pub(crate) proof_evaluations: usize,
    /// The most routes listed for a task, to try a proof or to solve the frozen-flow model.
    pub(crate) routes: usize,
    /// The annealings of the frozen-flow model, and their length in those of the search.
    pub(crate) frozen_annealings: [usize; 2],
    /// The relative gap at which a system optimum gives a good enough cut. It loosens a bound by
    /// about that share.
    pub(crate) cut_gap: f64,
    /// The rounds that tighten the first lower bound.
    pub(crate) sharing_rounds: usize,
    /// The relative gap of the designs that the result is compared with.
    pub(crate) comparison_gap: f64,
}

const SMALL: Effort = Effort {
    walkers: 4,
    independent_passes: 3,
    single_changes: 60,
    least_optimism: 0.03,
    least_temperature: 0.05,
    patience: 400,
    search_evaluations: 2_000,
    search_share: 1.0,
    first_gap: 2e-4,
    precision: 0.0,
    proof_evaluations: 20_000,
    routes: 5_000,
    frozen_annealings: [4, 12],
    cut_gap: 1e-4,
    sharing_rounds: 60,
    comparison_gap: FINAL_GAP,
};

const MEDIUM: Effort = Effort {
    single_changes: 15,
    patience: 300,
    search_evaluations: 900,
    proof_evaluations: 1_000,
    routes: 500,
    ..SMALL
};

const LARGE: Effort = Effort {
    walkers: 2,
    independent_passes: 1,
    single_changes: 0,
    least_optimism: 0.45,
    least_temperature: 0.5,
    patience: 30,
    search_evaluations: 64,
    search_share: 0.8,
    first_gap: 6e-4,
    precision: 8e-3,
    proof_evaluations: 10,
    routes: 10,
    frozen_annealings: [2, 3],
    cut_gap: 1e-3,
    sharing_rounds: 8,
    comparison_gap: 1e-6,
};

/// The most that the [sizes](truckway_ue::Solver::size) of a search's solves may add up to, and the
/// most tasks that it may route over all its evaluations. Neither leaves fewer evaluations than two
/// short passes need.
const MAX_SIZES: usize = 3_300_000_000;
const MAX_ROUTINGS: usize = 60_000;
const MIN_EVALUATIONS: [usize; 2] = [25, 31];
/// From this many tasks, annealing takes longer than solving.
const MANY_TASKS: usize = 200;

impl Effort {
    pub(crate) fn for_size_of(problem: &Problem, baseline: &Baseline) -> Self {
        let mut effort = match problem.scans() {
            ..200_000 => SMALL,
            200_000..5_000_000 => MEDIUM,
            _ => LARGE,
        };
        let tasks = problem.tasks.len();
        if tasks >= MANY_TASKS {
            effort = Self {
                first_gap: effort.first_gap,
                precision: effort.precision,
                cut_gap: effort.cut_gap,
                comparison_gap: effort.comparison_gap,
                search_evaluations: effort.search_evaluations,
                frozen_annealings: [2, 2],
                ..LARGE
            };
        }
        let solvers = baseline.warm.solvers().iter();
        let size: usize = solvers.map(|(_, solver)| solver.size()).sum();
        let affordable = [MAX_SIZES / size.max(1), MAX_ROUTINGS / tasks.max(1)];
        for (most, least) in affordable.into_iter().zip(MIN_EVALUATIONS) {
            effort.search_evaluations = effort.search_evaluations.min(most.max(least));
        }
        effort
    }

    /// Whether a solve takes long enough for the final one to go on from the search's flows.
    pub(crate) fn has_slow_solves(&self) -> bool {
        self.comparison_gap > FINAL_GAP
    }
}
