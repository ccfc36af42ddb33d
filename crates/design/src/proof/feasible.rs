//! Finds a first design that meets every constraint, or says why there is none.
//!
//! Simple bounds come first, then repair by re-routing, and then enumeration.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use truckway_core::{Design, LinkId, LinkSet, Route};

use crate::error::{Cause, Error, InfeasibleTask};
use crate::outcome::Status;
use crate::problem::assess::Assessment;
use crate::problem::context::{Context, Evaluated};
use crate::problem::fleet::Fleet;
use crate::proof::bound::least_price;
use crate::proof::cuts::Cut;
use crate::proof::exact::list_routes;
use crate::proof::leaves::Leaves;
use crate::proof::tree::{Advance, Oracle, Tree, WORK_PER_EVALUATION};
use crate::reference::frozen::impacts;
use crate::run::monitor::{Monitor, Step};
use crate::search::anneal::cheapest_design;
use crate::settings::Method;

/// The designs that repair tries. One that works mostly comes within the first three.
const REPAIRS: usize = 12;
/// The evaluations, or their worth of work in the tree, after which enumeration gives way to the
/// search: a few seconds on a small network.
const ENUMERATION: usize = 2_000;
/// The length of each one's annealing, in those of the search.
const ANNEALING: usize = 4;

/// A feasible design, given at least one solved design and none that is feasible.
pub(crate) fn find(context: Context<'_, '_>, known: &[Evaluated]) -> Result<Evaluated, Error> {
    disprove(context)?;
    let nearest = known
        .iter()
        .min_by(|a, b| a.violation().total_cmp(&b.violation()));
    let mut nearest = nearest.expect("a design has been solved").clone();
    let is_proved = repair(context, &mut nearest).and_then(|()| enumerate(context, &mut nearest));
    match nearest.is_feasible() {
        true => Ok(nearest),
        false => Err(error(context.fleet, &nearest, is_proved == Ok(true))),
    }
}

/// The error of a run whose best design breaks a constraint. If the run ended as optimal, it has
/// tried every design.
pub(crate) fn not_found(context: Context<'_, '_>, best: &Evaluated, status: Status) -> Error {
    let has_converged = !best.solved.was_stopped() && best.solved.failure().is_none();
    let is_proved = has_converged && status == Status::Optimal && context.monitor.best().is_none();
    disprove(context)
        .err()
        .unwrap_or_else(|| error(context.fleet, best, is_proved))
}

/// A design whose lanes are about as short as they can be.
pub(crate) fn shortest_lanes(fleet: &Fleet<'_>, monitor: &Monitor<'_>) -> Design {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    reroute(
        fleet.clone(),
        &fleet.quickest(),
        &fleet.terms.lane_lengths,
        rng,
        monitor,
    )
}

fn error(fleet: &Fleet<'_>, nearest: &Evaluated, is_proved: bool) -> Error {
    let mut breaches =
        Assessment::new(fleet, &nearest.design, &fleet.times_in(&nearest.solved)).breaches();
    breaches
        .iter_mut()
        .for_each(|breach| breach.is_proved = is_proved);
    Error::Infeasible(breaches)
}

/// Refuses a problem whose budget or lane capacity no design can keep to, where a bound shows it.
fn disprove(context: Context<'_, '_>) -> Result<(), Error> {
    let Context { problem, fleet, .. } = context;
    let (terms, required) = (&fleet.terms, fleet.required_links());
    let mut breaches = terms.breaches(problem, &required, &LinkSet::default());
    let tasks = || 0..fleet.tasks.len();
    let needs = |task: usize, is_needed: &dyn Fn(LinkId) -> bool| {
        let price = |link: LinkId| if is_needed(link) { f64::INFINITY } else { 0.0 };
        fleet.possible_routers()[task]
            .cheapest_by(price, &mut Default::default())
            .is_none()
    };
    if let Some(capacity) = terms.lane_capacity.filter(|_| breaches.is_empty()) {
        let is_too_large = |&task: &usize| {
            terms.load_excess(terms.volumes[task]) > 0.0
                && needs(task, &|link| terms.has_capacity[link])
        };
        let breach = |task: usize| {
            InfeasibleTask::new(task, &fleet.tasks[task], Cause::LaneCapacity)
                .always_over(terms.volumes[task], capacity)
        };
        breaches.extend(tasks().filter(is_too_large).map(breach));
    }
    if let Some(budget) = terms.max_lane_length {
        let least = least_price(context, &terms.lane_lengths, &vec![0.0; fleet.tasks.len()]);
        let least = least.max(terms.length(&LinkSet::reserved_by(fleet.network, &required)));
        if terms.length_excess(least) > 0.0 {
            let tasks: Vec<usize> = tasks()
                .filter(|&task| needs(task, &|link| terms.lane_lengths[link] > 0.0))
                .collect();
            let breach = InfeasibleTask::of_all(fleet.tasks, &tasks, Cause::LaneLength);
            breaches.extend(breach.map(|breach| breach.always_over(least, budget)));
        }
    }
    match breaches.is_empty() {
        true => Ok(()),
        false => Err(Error::Infeasible(breaches)),
    }
}

/// Plans again at the times of the last design's equilibrium, with its lanes ever dearer, since
/// the traffic that they divert may be what makes a truck late.
fn repair(context: Context<'_, '_>, nearest: &mut Evaluated) -> Step {
    let Context {
        settings,
        fleet,
        monitor,
        ..
    } = context;
    let rng = &mut ChaCha8Rng::seed_from_u64(settings.seed);
    let (mut last, mut delays) = (nearest.clone(), impacts(context));
    for round in 0..REPAIRS {
        monitor.poll()?;
        let is_too_long = fleet.terms.length_excess(fleet.terms.length(last.lanes())) > 0.0;
        if round > 1 && !is_too_long {
            last.lanes()
                .iter()
                .for_each(|link| delays[link] *= 1.0 + 2.0 * rng.random::<f64>());
        }
        let prices = if is_too_long {
            &fleet.terms.lane_lengths
        } else {
            &delays
        };
        let replanned = fleet.replanned(&last.solved);
        let mut start = last.design.clone();
        for &task in last.late_tasks() {
            start.routes[task] = replanned.routers[task].quickest();
        }
        let design = reroute(replanned, &start, prices, rng, monitor);
        let excess = fleet.excess(&design);
        if design != last.design && (excess == 0.0 || excess < nearest.violation()) {
            monitor.spend(1)?;
            last = consider(context, design, nearest)?;
        }
        if nearest.is_feasible() {
            break;
        }
    }
    Ok(())
}

/// A design that is cheap at `prices` alone.
fn reroute(
    mut fleet: Fleet<'_>,
    start: &Design,
    prices: &[f64],
    rng: &mut ChaCha8Rng,
    monitor: &Monitor<'_>,
) -> Design {
    fleet.terms = fleet.terms.without_costs();
    cheapest_design(&fleet, start, prices, ANNEALING, rng, monitor)
}

/// Solves a design in full, and keeps it if it is the nearest to being feasible.
fn consider(context: Context<'_, '_>, design: Design, nearest: &mut Evaluated) -> Step<Evaluated> {
    let Context {
        baseline,
        fleet,
        monitor,
        ..
    } = context;
    let mut assignment = baseline.warm.with_lanes(&fleet.lanes(&design));
    let solved = assignment.solve(monitor)?;
    let evaluated = Evaluated::new(fleet, design, assignment, solved);
    if evaluated.violation() < nearest.violation() {
        nearest.clone_from(&evaluated);
    }
    Ok(evaluated)
}

/// Tries every design, if they can be listed. True if that proves that none is feasible.
fn enumerate(context: Context<'_, '_>, nearest: &mut Evaluated) -> Step<bool> {
    if nearest.is_feasible() {
        return Ok(false);
    }
    let Some(lists): Option<Vec<Vec<Route>>> = list_routes(context, None, &mut Vec::new())? else {
        return Ok(false);
    };
    let no_cut = Cut {
        constant: 0.0,
        prices: vec![0.0; context.fleet.network.link_count()],
    };
    let mut oracle = AnyFeasible {
        context,
        leaves: Leaves::new(context),
        first_evaluation: context.monitor.evaluations(),
        nearest: (nearest.violation(), None),
        has_converged: true,
    };
    let ended = Tree::new(context.fleet, &lists, &no_cut).search(&mut oracle);
    if let Some(design) = oracle.nearest.1 {
        consider(context, design, nearest)?;
    }
    ended.map(|()| oracle.has_converged)
}

/// Ends a search of the tree at the first feasible design.
struct AnyFeasible<'a, 'o> {
    context: Context<'a, 'o>,
    leaves: Leaves<'a, 'o>,
    first_evaluation: usize,
    /// The least violation so far, and its design if that was met here.
    nearest: (f64, Option<Design>),
    has_converged: bool,
}

impl Oracle for AnyFeasible<'_, '_> {
    const LANES_NEVER_HELP: bool = false;

    fn cutoff(&self) -> f64 {
        f64::INFINITY
    }

    fn evaluate(&mut self, design: &Design, lanes: &LinkSet) -> Step {
        let leaf = self.leaves.solve(lanes, |_| false)?;
        let violation = Assessment::new(self.context.fleet, design, &leaf.times).violation();
        self.has_converged &= leaf.has_converged;
        if violation < self.nearest.0 {
            self.nearest = (violation, Some(design.clone()));
        }
        if violation == 0.0 {
            Err(Status::Completed)
        } else {
            Ok(())
        }
    }

    fn cut(&mut self, _lanes: &LinkSet, _combinations: f64) -> Step<Option<Cut>> {
        Ok(None)
    }

    fn proceed(&mut self, advance: &Advance) -> Step {
        let Context {
            settings,
            effort,
            monitor,
            ..
        } = self.context;
        let spent = (monitor.evaluations() - self.first_evaluation)
            .max((advance.work / WORK_PER_EVALUATION) as usize);
        // Budgets and capacities prune without a solve, so a limit on evaluations caps work too.
        let allowed = match settings.method {
            Method::Exact => settings.max_evaluations.map(|limit| limit.max(ENUMERATION)),
            _ => Some(effort.proof_evaluations.min(ENUMERATION)),
        };
        if allowed.is_some_and(|allowed| spent >= allowed) {
            return Err(Status::Stalled);
        }
        monitor.poll()
    }
}
