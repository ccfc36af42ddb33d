//! Proves a design optimal, or finds a better one on the way.
//!
//! Only system optima prune. A design that they don't rule out has its own equilibrium solved,
//! even if it adds lanes to a worse one, since a lane can lower the total (Braess's paradox).

use std::cmp::Reverse;

use truckway_core::{Design, LinkSet, Route};

use crate::outcome::{Note, Status};
use crate::problem::assess::Assessment;
use crate::problem::context::Context;
use crate::problem::lists::{list, list_all};
use crate::proof::bound::{LeastTotals, Relaxation, least_total};
use crate::proof::cuts::Cut;
use crate::proof::leaves::Leaves;
use crate::proof::tree::{Advance, Oracle, Tree, WORK_PER_EVALUATION};
use crate::run::monitor::Step;
use crate::settings::Method;

/// The routes that `exact` lists for a task, unless the settings allow more.
const EXACT_ROUTES: usize = 20_000;
/// With fewer designs than this below a node, solving them is cheaper than bounding them.
const MIN_COMBINATIONS_FOR_CUT: f64 = 4.0;
/// A proof is taken to need `combinations ^ (CAUTION * (1 - reach))` evaluations, where reach is the
/// share of the way from the root cut's constant to the best total that the best design's own
/// system optimum covers. It is a rule of thumb, and decides only whether `auto` tries.
const CAUTION: f64 = 1.5;

pub(crate) struct Proof<'a, 'o> {
    context: Context<'a, 'o>,
    relaxation: Relaxation<'a, 'o>,
    leaves: Leaves<'a, 'o>,
    least_totals: &'a mut LeastTotals,
    /// The least bound on the designs whose solves did not converge.
    unsettled: f64,
    /// The evaluations that the proof may take, if it is to give up when they won't do.
    budget: Option<usize>,
    first_evaluation: usize,
}

impl<'a, 'o> Proof<'a, 'o> {
    pub(crate) fn new(
        context: Context<'a, 'o>,
        relaxation: Relaxation<'a, 'o>,
        least_totals: &'a mut LeastTotals,
        budget: Option<usize>,
    ) -> Self {
        Self {
            context,
            relaxation,
            leaves: Leaves::new(context),
            least_totals,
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
            let reach = (cut.at(&lanes) + fleet.direct_cost(&best) - root_cut.constant)
                / (total - root_cut.constant);
            if combinations.powf(CAUTION * (1.0 - reach)) > budget as f64 {
                return Ok(false);
            }
            tree.add(&cut);
        }
        match tree.search(&mut self) {
            Ok(()) if self.unsettled < self.cutoff() => Err(Status::Unconverged),
            Ok(()) => Ok(true),
            Err(Status::Stalled) => Ok(false),
            Err(status) => Err(status),
        }
    }
}

impl Oracle for Proof<'_, '_> {
    const LANES_NEVER_HELP: bool = false;

    fn cutoff(&self) -> f64 {
        self.context.monitor.cutoff()
    }

    fn evaluate(&mut self, design: &Design, lanes: &LinkSet) -> Step {
        let Context { fleet, monitor, .. } = self.context;
        // The listed routes have their least times, so a total from here on cannot win.
        let direct_cost = fleet.direct_cost(design);
        let cutoff = self.cutoff() - direct_cost;
        if self
            .least_totals
            .get(lanes)
            .is_some_and(|least| least >= cutoff)
        {
            return Ok(());
        }
        let leaf = self
            .leaves
            .solve(lanes, |standing| least_total(standing) >= cutoff)?;
        let least = least_total(leaf.standing);
        self.least_totals.insert(lanes, least);
        if least < cutoff {
            let assessment = Assessment::new(fleet, design, &leaf.times);
            monitor.offer(
                &assessment.design,
                assessment.objective(leaf.standing.total),
            );
            if !leaf.has_converged {
                self.unsettled = self.unsettled.min(least + direct_cost);
            }
        }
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

/// Every route that a proof must try, unless a task has too many. `planned` holds the routes
/// that the search chooses from, if those have been listed.
pub(crate) fn list_routes(
    context: Context<'_, '_>,
    planned: Option<Vec<Vec<Route>>>,
    notes: &mut Vec<Note>,
) -> Step<Option<Vec<Vec<Route>>>> {
    let Context {
        settings,
        fleet,
        monitor,
        ..
    } = context;
    if planned.is_some() && !fleet.has_varying_times() {
        return Ok(planned);
    }
    let routers = fleet.possible_routers();
    if settings.method != Method::Exact {
        return list_all(routers, context.effort.routes, f64::INFINITY, monitor);
    }
    // The task with the most room is the likeliest to have too many routes.
    let mut tasks: Vec<usize> = (0..fleet.tasks.len()).collect();
    tasks.sort_by_key(|&task| Reverse(routers[task].usable_links().len()));
    let mut lists = vec![Vec::new(); tasks.len()];
    for task in tasks {
        let (routes, count) = list(
            &routers[task],
            settings.max_routes.max(EXACT_ROUTES),
            monitor,
        )?;
        if count.truncated {
            notes.push(Note::TooManyRoutesToProve(fleet.names([task])));
            return Ok(None);
        }
        lists[task] = routes;
    }
    Ok(Some(lists))
}
