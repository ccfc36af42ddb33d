//! Each task's routes within its deadline, or why it has none.

use rayon::prelude::*;
use truckway_core::{Link, Route, TruckAccess};

use crate::error::{Error, InfeasibleTask};
use crate::problem::assignment::Assignment;
use crate::problem::definition::Problem;
use crate::problem::fleet::{mixed_times, router};
use crate::settings::Settings;

/// One task's routes.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TaskRoutes {
    /// Loopless routes within the deadline, quickest first.
    pub routes: Vec<Route>,
    /// Whether there are more than [`Settings::max_routes`].
    pub truncated: bool,
    /// Why there is no route, if there is none.
    pub infeasible: Option<InfeasibleTask>,
}

/// Lists up to [`Settings::max_routes`] routes for each task. A task with none is no error here.
///
/// Trucks cross shared links at general traffic's pace, so this solves the equilibrium with no new
/// lanes if that pace matters. With an empty demand, it is the pace of an empty road.
pub fn paths(problem: &Problem, settings: &Settings) -> Result<Vec<TaskRoutes>, Error> {
    problem.check()?;
    settings.check(problem)?;
    let network = &problem.network;
    let varies = |link: &Link| link.truck_access == TruckAccess::Shared && link.alpha > 0.0;
    if !network.links().iter().any(varies) {
        let listed = list(problem, settings, &mixed_times(network, None));
        // A diagnosis tries sharing one-lane links, and so needs their times too.
        if listed.iter().all(|task| task.infeasible.is_none()) {
            return Ok(listed);
        }
    }
    let baseline = Assignment::new(problem, &settings.equilibrium)?
        .accurate()
        .solve_until(|_| false);
    Ok(list(
        problem,
        settings,
        &mixed_times(network, Some(&baseline)),
    ))
}

fn list(problem: &Problem, settings: &Settings, mixed_times: &[f64]) -> Vec<TaskRoutes> {
    let routes_of = |task| match router(&problem.network, mixed_times, task) {
        Ok(router) => {
            let mut all = router.routes();
            let routes = all.by_ref().take(settings.max_routes).collect();
            TaskRoutes {
                routes,
                truncated: all.next().is_some(),
                infeasible: None,
            }
        }
        Err(task) => TaskRoutes {
            infeasible: Some(task),
            ..TaskRoutes::default()
        },
    };
    problem
        .tasks
        .par_iter()
        .enumerate()
        .map(routes_of)
        .collect()
}
