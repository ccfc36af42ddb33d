//! An order in which to build a design, so that each stage completes some tasks' routes.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use truckway_core::{Design, LinkId, LinkSet};

use crate::outcome::BuildStage;
use crate::problem::assess::Assessment;
use crate::problem::assignment::Solved;
use crate::problem::context::{Context, Evaluated};
use crate::problem::fleet::Fleet;
use crate::run::monitor::Step;

/// Stages of about equal length, each with its own equilibrium if the run has time for that.
pub(crate) fn plan(
    context: Context<'_, '_>,
    chosen: &Evaluated,
    design: &Design,
) -> Vec<BuildStage> {
    let Context {
        settings,
        baseline,
        fleet,
        ..
    } = context;
    if !settings.compare || settings.max_stages == 0 {
        return Vec::new();
    }
    let groups = group(&order(fleet, design), settings.max_stages);
    let completed = |stage: usize| groups[..stage].iter().flatten().copied();
    let lanes_after = |stage: usize| {
        let routes = completed(stage).map(|task| &design.routes[task]);
        LinkSet::reserved_by(fleet.network, routes)
    };
    let stage = |number: usize| {
        let (before, lanes) = (lanes_after(number), lanes_after(number + 1));
        let mut completed: Vec<usize> = completed(number + 1).collect();
        completed.sort_unstable();
        let solved = solve(context, chosen, &lanes);
        let late = |solved| Assessment::new(fleet, design, &fleet.times_in(solved)).late_tasks();
        let mut late_tasks = solved.as_ref().map(late).unwrap_or_default();
        late_tasks.retain(|task| completed.binary_search(task).is_ok());
        BuildStage {
            tasks: groups[number].clone(),
            new_links: (lanes.iter().filter(|&link| !before.contains(link))).collect(),
            trucks_per_hour: completed
                .iter()
                .fold(0.0, |sum, &task| sum + fleet.terms.volumes[task]),
            lane_length: fleet.terms.length(&lanes),
            delay: solved
                .ok()
                .map(|solved| solved.total() - baseline.solved.total()),
            late_tasks,
        }
    };
    // No more at once than the search solved, which bounds the memory.
    let numbers: Vec<usize> = (0..groups.len()).collect();
    let at_once = |numbers: &[usize]| -> Vec<BuildStage> {
        numbers.par_iter().map(|&number| stage(number)).collect()
    };
    (numbers.chunks(context.effort.walkers).flat_map(at_once)).collect()
}

/// The equilibrium with some of the chosen lanes.
fn solve(context: Context<'_, '_>, chosen: &Evaluated, lanes: &LinkSet) -> Step<Solved> {
    let Context {
        effort,
        baseline,
        monitor,
        ..
    } = context;
    if lanes == chosen.lanes() {
        return Ok(chosen.solved.clone());
    }
    if lanes.is_empty() {
        return Ok(baseline.solved.clone());
    }
    monitor.poll()?;
    let start = match 2 * lanes.len() > chosen.lanes().len() {
        true => &chosen.assignment,
        false => &baseline.warm,
    };
    (start.with_lanes(lanes)).solve_until_clear(monitor, effort.comparison_gap, |_| true)
}

/// The tasks, each with the length that it adds. The next is always the one that needs least new
/// lane for each of its trucks.
fn order(fleet: &Fleet<'_>, design: &Design) -> Vec<(usize, f64)> {
    let terms = &fleet.terms;
    let has_lengths = terms.length(&fleet.lanes(design)) > 0.0;
    let length = |link: LinkId| {
        if has_lengths {
            terms.lane_lengths[link]
        } else {
            1.0
        }
    };
    let trucks = |task: usize| {
        if fleet.problem.has_volumes() {
            terms.volumes[task]
        } else {
            1.0
        }
    };
    let trucks: Vec<f64> = (0..design.routes.len()).map(trucks).collect();
    let mut waiting: FxHashMap<LinkId, Vec<usize>> = FxHashMap::default();
    // By task: the number and the length of the lanes that it still lacks.
    let mut lacking = vec![(0_usize, 0.0); design.routes.len()];
    for (task, route) in design.routes.iter().enumerate() {
        for &link in route.links.iter().filter(|&&link| fleet.takes_lane[link]) {
            waiting.entry(link).or_default().push(task);
            lacking[task] = (lacking[task].0 + 1, lacking[task].1 + length(link));
        }
    }
    let (mut open, mut ordered): (Vec<usize>, _) = ((0..lacking.len()).collect(), Vec::new());
    loop {
        let need = |task: usize| match lacking[task] {
            (0, _) => f64::NEG_INFINITY,
            (_, length) => length.max(f64::MIN_POSITIVE) / trucks[task],
        };
        let Some(next) = (0..open.len()).min_by(|&a, &b| need(open[a]).total_cmp(&need(open[b])))
        else {
            return ordered;
        };
        let (task, mut added) = (open.remove(next), 0.0);
        for &link in &design.routes[task].links {
            if let Some(users) = waiting.remove(&link) {
                added += length(link);
                for user in users {
                    lacking[user] = (lacking[user].0 - 1, lacking[user].1 - length(link));
                }
            }
        }
        ordered.push((task, added));
    }
}

/// Cuts the order into `count` stages at most. A task that adds no length never begins one.
fn group(ordered: &[(usize, f64)], count: usize) -> Vec<Vec<usize>> {
    let mut left: f64 = ordered.iter().map(|step| step.1).sum();
    let mut builders = ordered.iter().filter(|step| step.1 > 0.0).count();
    let mut stages: Vec<Vec<usize>> = Vec::new();
    let (mut length, mut share) = (0.0, 0.0);
    for &(task, added) in ordered {
        let stages_left = count - stages.len();
        let is_full = length + added / 2.0 > share || builders <= stages_left;
        if stages.is_empty() || (added > 0.0 && length > 0.0 && stages_left > 0 && is_full) {
            (length, share) = (0.0, left / stages_left as f64);
            stages.push(Vec::new());
        }
        let last = stages.len() - 1;
        stages[last].push(task);
        (length, left) = (length + added, left - added);
        builders -= usize::from(added > 0.0);
    }
    stages.iter_mut().for_each(|tasks| tasks.sort_unstable());
    stages
}
