//! Proves a design optimal, or finds a better one on the way.
//!
//! Only system optima prune. A design that they don't rule out has its own equilibrium solved,
//! even if it adds lanes to a worse one, since a lane can lower the total (Braess's paradox).

use truckway_core::{Design, LinkSet, Route};

use crate::Status;
use crate::assignment::Assignment;
use crate::bound::{Allowance, Floors, Relaxation};
use crate::context::Context;
use crate::cuts::Cut;
use crate::monitor::Step;
use crate::tree::{Advance, Judge, Tree};

/// With fewer designs than this below a node, solving them is cheaper than bounding them.
const MIN_COMBINATIONS_FOR_CUT: f64 = 4.0;
/// A proof is taken to need `combinations ^ (CAUTION * (1 - reach))` evaluations, where reach is the
/// share of the way from the root cut's constant to the best total that the best design's own
/// system optimum covers. It is a rule of thumb, and decides only whether `auto` tries.
const CAUTION: f64 = 1.5;
/// The tree's work that takes about as long as an evaluation on a small network.
const WORK_PER_EVALUATION: u64 = 100_000;

pub(crate) struct Proof<'a, 'o> {
    context: Context<'a, 'o>,
    relaxation: Relaxation<'a, 'o>,
    allowance: Allowance,
    equilibrium: Assignment,
    floors: &'a mut Floors,
    /// The least floor of the designs whose solves did not converge.
    unsettled: f64,
    /// The evaluations that the proof may take, if it is to give up when they won't do.
    budget: Option<usize>,
    first_evaluation: usize,
}

impl<'a, 'o> Proof<'a, 'o> {
    pub(crate) fn new(
        context: Context<'a, 'o>,
        relaxation: Relaxation<'a, 'o>,
        floors: &'a mut Floors,
        budget: Option<usize>,
    ) -> Self {
        Self {
            context,
            relaxation,
            allowance: Allowance::new(context),
            equilibrium: context.baseline.warm.clone(),
            floors,
            unsettled: f64::INFINITY,
            budget,
            first_evaluation: context.monitor.evaluations(),
        }
    }

    /// Whether the monitor's best design, whose total must be exact, is now proved optimal.
    pub(crate) fn run(mut self, lists: &[Vec<Route>], root_cut: &Cut) -> Step<bool> {
        let Context { fleet, monitor, .. } = self.context;
        let mut tree = Tree::new(fleet, lists, root_cut);
        let combinations = tree.combinations(self.cutoff());
        if let Some(budget) = self.budget.filter(|&budget| combinations > budget as f64)
            && let Some((best, total)) = monitor.best()
        {
            // Where selfish routing costs more than the lanes do, system optima prune next to nothing.
            let lanes = fleet.lanes(&best);
            monitor.spend(1)?;
            let cut = self.relaxation.cut(&lanes, self.cutoff())?;
            let reach = (cut.at(&lanes) - root_cut.constant) / (total - root_cut.constant);
            if combinations.powf(CAUTION * (1.0 - reach)) > budget as f64 {
                return Ok(false);
            }
            tree.add(&cut);
        }
        match tree.search(&mut self) {
            Ok(()) => Ok(self.unsettled >= self.cutoff()),
            Err(Status::Stalled) => Ok(false),
            Err(status) => Err(status),
        }
    }
}

impl Judge for Proof<'_, '_> {
    const LANES_NEVER_HELP: bool = false;

    fn cutoff(&self) -> f64 {
        self.context.monitor.cutoff()
    }

    fn settle(&mut self, design: &Design, lanes: &LinkSet) -> Step {
        let (monitor, cutoff, allowance) = (self.context.monitor, self.cutoff(), self.allowance);
        if self.floors.get(lanes).is_some_and(|floor| floor >= cutoff) {
            return Ok(());
        }
        monitor.spend(1)?;
        self.equilibrium = self.equilibrium.with_lanes(lanes);
        let loses = |standing| allowance.floor(standing) >= cutoff;
        let solved = self.equilibrium.solve_until_clear(monitor, 1e-5, loses)?;
        let floor = allowance.floor(solved.standing());
        if floor < cutoff {
            monitor.offer(design, solved.total());
            self.unsettled = self.unsettled.min(floor);
        }
        self.floors.insert(lanes, floor);
        Ok(())
    }

    fn cut(&mut self, lanes: &LinkSet, combinations: f64) -> Step<Option<Cut>> {
        if combinations < MIN_COMBINATIONS_FOR_CUT || lanes == self.relaxation.lanes() {
            return Ok(None);
        }
        self.context.monitor.spend(1)?;
        self.relaxation.cut(lanes, self.cutoff()).map(Some)
    }

    fn proceed(&mut self, advance: &Advance) -> Step {
        let monitor = self.context.monitor;
        monitor.raise_bound(advance.lower_bound.min(self.unsettled).min(self.cutoff()));
        let Some(budget) = self.budget else {
            monitor.advance(advance.fraction_done);
            return monitor.poll();
        };
        let evaluations = (monitor.evaluations() - self.first_evaluation) as u64;
        let spent = evaluations.max(advance.work / WORK_PER_EVALUATION) as f64 / budget as f64;
        // The first branches are by far the largest, so a slow start means little.
        if spent >= 1.0 || (spent > 0.1 && advance.fraction_done < 0.01 * spent * spent) {
            return Err(Status::Stalled);
        }
        monitor.poll()
    }
}
