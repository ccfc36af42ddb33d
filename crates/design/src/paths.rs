//! Each task's routes within its deadline, or why it has none.

use std::ops::ControlFlow;

use rayon::prelude::*;
use truckway_core::Route;

use crate::error::{Error, InfeasibleTask};
use crate::problem::assignment::Assignment;
use crate::problem::definition::Problem;
use crate::problem::routers::Pace;
use crate::problem::times::{free_flow_times, slowest_times, timed, varies};
use crate::run::monitor::Monitor;
use crate::run::progress::{Progress, Stage};
use crate::settings::Settings;

/// One task's routes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TaskRoutes {
    /// Routes within the deadline and any limit on mixed time, quickest first.
    pub routes: Vec<Route>,
    /// Whether there are more than were listed.
    pub truncated: bool,
    /// Why there is no route, if there is none.
    pub infeasible: Option<InfeasibleTask>,
}

/// Lists up to [`Settings::max_routes`] routes for each task. A task with none is no error here.
///
/// Trucks cross shared links at general traffic's pace, so this solves the equilibrium with no new
/// lanes if that pace matters. With an empty demand, it is the pace of an empty road.
pub fn paths(problem: &Problem, settings: &Settings) -> Result<Vec<TaskRoutes>, Error> {
    paths_with(problem, settings, |_| ControlFlow::Continue(()))
}

/// Like [`paths`], and reports to `observer`. It and the time limit may cut the lists short.
pub fn paths_with(
    problem: &Problem,
    settings: &Settings,
    mut observer: impl FnMut(&Progress<'_>) -> ControlFlow<()> + Send,
) -> Result<Vec<TaskRoutes>, Error> {
    problem.check()?;
    settings.check(problem)?;
    let (network, monitor) = (&problem.network, Monitor::new(settings, &mut observer));
    let list = |mixed_times| {
        monitor.enter(Stage::Search);
        let (pace, tasks) = (Pace::new(problem, mixed_times), 0..problem.tasks.len());
        let routes_of = |task| list(problem, &pace, task, settings.max_routes, &monitor);
        tasks.into_par_iter().map(routes_of).collect::<Vec<_>>()
    };
    if !network.link_ids().any(|link| varies(network, link)) {
        let listed = list(free_flow_times(problem));
        // A diagnosis tries sharing one-lane links, and so needs their times too.
        if listed.iter().all(|task| task.infeasible.is_none()) {
            return Ok(listed);
        }
    }
    monitor.enter(Stage::Baseline);
    let mut baseline = Assignment::new(problem, &settings.equilibrium)?.accurate();
    let solved = baseline.solve_until(|| monitor.poll().is_err());
    Ok(list(slowest_times(network, &solved)))
}

fn list(
    problem: &Problem,
    pace: &Pace<'_>,
    task: usize,
    cap: usize,
    monitor: &Monitor<'_>,
) -> TaskRoutes {
    let mut listed = TaskRoutes::default();
    match pace.router(task) {
        Ok((router, _)) => {
            for mut route in router.routes() {
                let count = listed.routes.len();
                if count == cap || (count > 0 && monitor.poll().is_err()) {
                    listed.truncated = true;
                    break;
                }
                route.mixed_time = timed(&problem.network, &pace.times, &route.links).mixed_time;
                listed.routes.push(route);
            }
        }
        Err(mut late) => {
            // A design may take traffic off the shared links that make the task late.
            late.is_proved = Pace::new(problem, free_flow_times(problem))
                .router(task)
                .is_err();
            listed.infeasible = Some(late);
        }
    }
    listed
}
