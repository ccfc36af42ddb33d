//! The chart and page of what deadlines and tasks cost.

use crate::{About, Error};

/// Designs under other deadlines, or without one task.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tradeoff {
    /// Each factor on all deadlines, with its design, or `None` where a task has no feasible route.
    /// A factor of 1 is the study as given.
    pub deadlines: Vec<(f64, Option<Outcome>)>,
    /// Each dropped task's name, with the design for the others at the deadlines as given.
    pub dropped_tasks: Vec<(String, Option<Outcome>)>,
    /// What the runs were made from.
    pub about: About,
}

/// What one design of a [`Tradeoff`] costs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The total travel time, less that with no new lanes.
    pub delay: f64,
    /// The number of reserved links.
    pub lanes: usize,
    /// Their length.
    pub length: f64,
    /// Whether the design is proved optimal.
    pub optimal: bool,
}

impl Outcome {
    /// An outcome from its parts.
    pub fn new(delay: f64, lanes: usize, length: f64, optimal: bool) -> Self {
        Self {
            delay,
            lanes,
            length,
            optimal,
        }
    }
}

impl Tradeoff {
    /// The chart, as an SVG file.
    pub fn svg(&self) -> Result<String, Error> {
        Err(Error::Inconsistent(
            "the trade-off chart is not written yet",
        ))
    }

    /// The chart and its tables, as one HTML file.
    pub fn html(&self) -> Result<String, Error> {
        Err(Error::Inconsistent("the trade-off page is not written yet"))
    }
}
