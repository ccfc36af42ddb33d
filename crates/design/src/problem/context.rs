//! What every method works with.

use truckway_core::{Design, LinkSet};

use crate::problem::assess::Assessment;
use crate::problem::assignment::{Assignment, Baseline, Solved};
use crate::problem::definition::Problem;
use crate::problem::fleet::Fleet;
use crate::run::effort::Effort;
use crate::run::monitor::Monitor;
use crate::settings::Settings;

/// The parts of a run that do not change, and its monitor.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a, 'o> {
    pub(crate) problem: &'a Problem,
    pub(crate) settings: &'a Settings,
    pub(crate) effort: &'a Effort,
    pub(crate) baseline: &'a Baseline,
    pub(crate) fleet: &'a Fleet<'a>,
    pub(crate) monitor: &'a Monitor<'o>,
}

/// A design with its equilibrium.
#[derive(Clone)]
pub(crate) struct Evaluated {
    pub(crate) design: Design,
    pub(crate) assignment: Assignment,
    pub(crate) solved: Solved,
    objective: f64,
    violation: f64,
    late_tasks: Vec<usize>,
}

impl Evaluated {
    /// Assesses a design in its equilibrium. Its routes may change, but never its lanes.
    pub(crate) fn new(
        fleet: &Fleet<'_>,
        design: Design,
        assignment: Assignment,
        solved: Solved,
    ) -> Self {
        let times = fleet.times_in(&solved);
        let mut assessment = Assessment::new(fleet, &design, &times);
        assessment.quicken(|task| fleet.terms.time_prices[task] > 0.0);
        Self {
            objective: assessment.objective(solved.total()),
            violation: assessment.violation(),
            late_tasks: assessment.late_tasks(),
            design: assessment.design,
            assignment,
            solved,
        }
    }

    /// The sum of the shares by which the design exceeds its constraints.
    pub(crate) fn violation(&self) -> f64 {
        self.violation
    }

    /// The tasks that are over their deadline or their limit on mixed time.
    pub(crate) fn late_tasks(&self) -> &[usize] {
        &self.late_tasks
    }

    /// What every method minimises. It is infinite if the design breaks a constraint.
    pub(crate) fn objective(&self) -> f64 {
        self.objective
    }

    pub(crate) fn is_feasible(&self) -> bool {
        self.violation == 0.0
    }

    pub(crate) fn lanes(&self) -> &LinkSet {
        self.assignment.lanes()
    }

    /// General traffic's total travel time.
    pub(crate) fn total(&self) -> f64 {
        self.solved.total()
    }
}
