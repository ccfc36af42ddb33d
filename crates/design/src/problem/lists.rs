//! Lists of routes, within caps and a run's limits.

use truckway_core::Route;
use truckway_kpaths::Router;

use crate::outcome::RouteCount;
use crate::run::monitor::{Monitor, Step};

/// A task's quickest routes, `cap` at most.
pub(crate) fn list(
    router: &Router,
    cap: usize,
    monitor: &Monitor<'_>,
) -> Step<(Vec<Route>, RouteCount)> {
    let (mut listed, mut truncated) = (Vec::new(), false);
    for route in router.routes() {
        if listed.len() == cap {
            truncated = true;
            break;
        }
        if listed.len() % 64 == 63 {
            monitor.poll()?;
        }
        listed.push(route);
    }
    let routes = listed.len();
    Ok((listed, RouteCount { routes, truncated }))
}

/// Every route, unless a task has more than `cap` or all have more than `max_combinations`.
pub(crate) fn list_all(
    routers: &[Router],
    cap: usize,
    max_combinations: f64,
    monitor: &Monitor<'_>,
) -> Step<Option<Vec<Vec<Route>>>> {
    let mut lists = vec![Vec::new(); routers.len()];
    let mut open: Vec<_> = routers.iter().map(Router::routes).enumerate().collect();
    let mut combinations = 1.0;
    // Lists grow side by side, since their product then passes its limit soonest.
    while !open.is_empty() {
        monitor.poll()?;
        open.retain_mut(|(task, routes)| {
            let Some(route) = routes.next() else {
                return false;
            };
            let list: &mut Vec<Route> = &mut lists[*task];
            combinations *= (list.len() + 1) as f64 / list.len().max(1) as f64;
            list.push(route);
            true
        });
        if combinations > max_combinations || lists.iter().any(|list| list.len() > cap) {
            return Ok(None);
        }
    }
    Ok(Some(lists))
}
