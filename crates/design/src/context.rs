//! What every method works with.

use truckway_core::{Design, LinkSet};

use crate::Settings;
use crate::assignment::{Assignment, Baseline, Solved};
use crate::effort::Effort;
use crate::fleet::Fleet;
use crate::monitor::Monitor;

/// The parts of a run that do not change, and its monitor.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a, 'o> {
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
}

impl Evaluated {
    pub(crate) fn lanes(&self) -> &LinkSet {
        self.assignment.lanes()
    }

    pub(crate) fn total(&self) -> f64 {
        self.solved.total()
    }
}
