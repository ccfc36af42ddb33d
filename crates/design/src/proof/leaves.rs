//! Solves the equilibria at the leaves of a tree, where many designs can share one set of lanes.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use truckway_core::LinkSet;

use crate::problem::assignment::{Assignment, Solved, Standing};
use crate::problem::context::Context;
use crate::run::monitor::Step;

/// No solve is cut short before this gap, since bounds from a wider one close few leaves.
const FIRST_GAP: f64 = 1e-5;
/// At this many link times held, about 80 MB, all are forgotten.
const MAX_TIMES_HELD: usize = 10_000_000;

/// What a design's objective and feasibility need of its equilibrium.
pub(crate) struct Leaf {
    pub(crate) standing: Standing,
    pub(crate) has_converged: bool,
    /// Each link's time for a truck.
    pub(crate) times: Vec<f64>,
}

pub(crate) struct Leaves<'a, 'o> {
    context: Context<'a, 'o>,
    /// Each solve starts from the last one's flows.
    equilibrium: Assignment,
    /// Those that were solved to the end.
    known: FxHashMap<LinkSet, Arc<Leaf>>,
}

impl<'a, 'o> Leaves<'a, 'o> {
    pub(crate) fn new(context: Context<'a, 'o>) -> Self {
        Self {
            context,
            equilibrium: context.baseline.warm.clone(),
            known: FxHashMap::default(),
        }
    }

    /// The equilibrium on some lanes, solved in full unless it `loses` before that.
    pub(crate) fn solve(
        &mut self,
        lanes: &LinkSet,
        loses: impl Fn(Standing) -> bool,
    ) -> Step<Arc<Leaf>> {
        let Context { fleet, monitor, .. } = self.context;
        if let Some(known) = self.known.get(lanes) {
            return Ok(Arc::clone(known));
        }
        monitor.spend(1)?;
        self.equilibrium = self.equilibrium.with_lanes(lanes);
        let solved: Solved = self
            .equilibrium
            .solve_until_clear(monitor, FIRST_GAP, loses)?;
        let leaf = Arc::new(Leaf {
            standing: solved.standing(),
            has_converged: !solved.was_stopped() && solved.failure().is_none(),
            times: fleet.times_in(&solved),
        });
        if !solved.was_stopped() {
            if self.known.len() * leaf.times.len() > MAX_TIMES_HELD {
                self.known.clear();
            }
            self.known.insert(lanes.clone(), Arc::clone(&leaf));
        }
        Ok(leaf)
    }
}
