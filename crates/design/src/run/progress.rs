//! What a run tells its observer on the way.

use truckway_core::Design;

/// What a run is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Solving the equilibrium with no new lanes.
    Baseline,
    /// Looking for a better design.
    Search,
    /// Bounding, and proving.
    Proof,
    /// Solving the chosen design to full accuracy.
    FinalSolve,
}

/// A report to the observer. One comes with each better design, and several a second otherwise.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What the run is busy with.
    pub stage: Stage,
    /// The evaluations so far.
    pub evaluations: usize,
    /// The best design so far, once one has been solved.
    pub best_design: Option<&'a Design>,
    /// Its total travel time.
    pub best_total_travel_time: Option<f64>,
    /// Whether this is the first report of that design.
    pub improved: bool,
    /// The total with no new lanes, once it is known.
    pub baseline_total_travel_time: Option<f64>,
    /// The lower bound so far.
    pub lower_bound: Option<f64>,
    /// An estimate of how much of the work is done, from 0 to 1. It never falls.
    pub fraction_done: f64,
    /// Seconds since the call began.
    pub seconds: f64,
    /// An estimate of the seconds until it ends, once there is one.
    pub seconds_left: Option<f64>,
}

/// The state of a run at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HistoryPoint {
    /// The evaluations so far.
    pub evaluations: usize,
    /// The best total so far, at the accuracy of the search.
    pub total_travel_time: f64,
    /// The lower bound so far.
    pub lower_bound: f64,
    /// Seconds since the run began.
    pub seconds: f64,
}
