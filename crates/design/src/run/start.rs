//! Makes a design from elsewhere fit to start from.

use truckway_core::{Design, LinkId, Route};
use truckway_kpaths::Scratch;

use crate::problem::context::Context;
use crate::reference::frozen::impacts;

/// The design with a cheap route in the place of each that is not feasible, and those tasks.
pub(crate) fn repair(context: Context<'_, '_>, start: &Design) -> (Design, Vec<usize>) {
    let Context {
        settings, fleet, ..
    } = context;
    let check = |(task, route): (usize, &Route)| {
        // A route that is late at the baseline's times can be on time in its own design.
        let in_some_design = || fleet.possible_routers()[task].follow(&route.links);
        let in_some_design = || settings.method.searches().then(in_some_design)?;
        fleet.route_over(task, &route.links).or_else(in_some_design)
    };
    let mut routes: Vec<Option<Route>> = start.routes.iter().enumerate().map(check).collect();
    let broken: Vec<usize> = (0..routes.len())
        .filter(|&task| routes[task].is_none())
        .collect();
    let (mut prices, mut scratch) = (impacts(context), Scratch::default());
    let hold =
        |prices: &mut [f64], links: &[LinkId]| links.iter().for_each(|&link| prices[link] = 0.0);
    (routes.iter().flatten()).for_each(|route| hold(&mut prices, &route.links));
    for &task in &broken {
        let router = &fleet.routers[task];
        let route = (router.cheapest(&prices, &mut scratch)).unwrap_or_else(|| router.quickest());
        hold(&mut prices, &route.links);
        routes[task] = Some(route);
    }
    (Design::new(routes.into_iter().flatten().collect()), broken)
}
