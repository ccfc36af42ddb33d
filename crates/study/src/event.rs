//! What a job tells its observer.

use std::ops::ControlFlow;

use truckway_design as design;
use truckway_netio::Problem;

pub(crate) type Observer<'a> = &'a mut (dyn FnMut(&Event<'_>) -> ControlFlow<()> + Send + 'a);

/// A message to the observer, which may come from any thread, but from one at a time.
///
/// If the observer breaks, the job ends soon with the best result so far.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A warning, note or assumption, as soon as it is known.
    Problem(&'a Problem),
    /// How far the job has come.
    Progress(Progress),
}

/// What a job is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the input files.
    Read,
    /// Solving the equilibrium that was asked for.
    Assign,
    /// Solving the equilibrium with no new lanes.
    Baseline,
    /// Looking for a better design.
    Search,
    /// Bounding, and proving.
    Proof,
    /// Solving the chosen lanes to full accuracy.
    FinalSolve,
    /// Writing the result files.
    Write,
}

impl Stage {
    /// The stage in snake case, such as `final_solve`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Assign => "assign",
            Self::Baseline => "baseline",
            Self::Search => "search",
            Self::Proof => "proof",
            Self::FinalSolve => "final_solve",
            Self::Write => "write",
        }
    }
}

/// The state of a job at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What the job is busy with.
    pub stage: Stage,
    /// An estimate of how much of the whole job is done, from 0 to 1.
    pub fraction_done: f64,
    /// The evaluations of a design so far.
    pub evaluations: usize,
    /// The iterations of an assignment so far.
    pub iterations: usize,
    /// The relative gap of an assignment.
    pub relative_gap: Option<f64>,
    /// The objective of the best design so far, or the total of an assignment's present flows.
    pub total_travel_time: Option<f64>,
    /// The total with no new lanes.
    pub baseline_total_travel_time: Option<f64>,
    /// No design has a lower objective than this.
    pub lower_bound: Option<f64>,
    /// An estimate of the seconds until the job ends, where the job has one.
    pub seconds_left: Option<f64>,
}

impl Progress {
    pub(crate) fn at(stage: Stage, fraction_done: f64) -> Self {
        Self {
            stage,
            fraction_done,
            evaluations: 0,
            iterations: 0,
            relative_gap: None,
            total_travel_time: None,
            baseline_total_travel_time: None,
            lower_bound: None,
            seconds_left: None,
        }
    }

    pub(crate) fn of_design(progress: &design::Progress<'_>) -> Self {
        let stage = match progress.stage {
            design::Stage::Baseline => Stage::Baseline,
            design::Stage::Proof => Stage::Proof,
            design::Stage::FinalSolve => Stage::FinalSolve,
            _ => Stage::Search,
        };
        Self {
            evaluations: progress.evaluations,
            total_travel_time: progress.best_total_travel_time,
            baseline_total_travel_time: progress.baseline_total_travel_time,
            lower_bound: progress.lower_bound,
            seconds_left: progress.seconds_left,
            ..Self::at(stage, progress.fraction_done)
        }
    }
}
