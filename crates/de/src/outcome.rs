//! What a search reports, as it goes and at its end.

use truckway_core::{Design, LinkSet};

/// What ended a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Every generation ran.
    GenerationLimit,
    /// The next design would have gone past [`crate::Search::max_evaluations`].
    EvaluationLimit,
    /// Each task's list has one route, so there was nothing to search.
    NoChoice,
    /// The observer or the evaluator stopped the run.
    Interrupted,
}

/// The best design evaluated; the earliest of equals.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Best {
    /// One route per task.
    pub design: Design,
    /// The links that the design reserves.
    pub reserved_links: LinkSet,
    /// What the evaluator gave for those links.
    pub total_travel_time: f64,
}

/// An evaluation that beat all before it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Improvement {
    /// Its generation. The first, random one is 0.
    pub generation: usize,
    /// The number of evaluations so far, this one included.
    pub evaluations: usize,
    /// The new best total.
    pub total_travel_time: f64,
}

/// The state of a search after a generation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The generation just evaluated, from 0 to [`crate::Settings::generations`].
    pub generation: usize,
    /// The number of evaluations so far.
    pub evaluations: usize,
    /// The best design so far.
    pub best: &'a Best,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// What ended it.
    pub status: Status,
    /// `None` only if it was stopped before its first evaluation ended.
    pub best: Option<Best>,
    /// The number of totals that the evaluator gave, each for a different set of links.
    pub evaluations: usize,
    /// The convergence curve.
    pub history: Vec<Improvement>,
}
