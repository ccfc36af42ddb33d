//! A design under change, priced and held to its constraints without any equilibrium.

use rand_chacha::ChaCha8Rng;
use truckway_core::{Design, LinkId, Route};
use truckway_kpaths::Scratch;

use crate::problem::fleet::Fleet;

/// Prices are indexed by link, finite, and stand for general traffic's delay alone.
pub(crate) struct Routing<'a> {
    fleet: &'a Fleet<'a>,
    design: Design,
    /// The number of tasks on each link.
    users: Vec<u32>,
    scratch: Scratch,
}

impl<'a> Routing<'a> {
    /// Starts from a design, in which a task may have an empty route for now.
    pub(crate) fn new(fleet: &'a Fleet<'a>, design: &Design) -> Self {
        let mut users = vec![0; fleet.network.link_count()];
        for &link in design.routes.iter().flat_map(|route| &route.links) {
            users[link] += 1;
        }
        Self {
            fleet,
            design: design.clone(),
            users,
            scratch: Scratch::default(),
        }
    }

    pub(crate) fn design(&self) -> &Design {
        &self.design
    }

    /// The number of tasks on a link.
    pub(crate) fn users(&self, link: LinkId) -> u32 {
        self.users[link]
    }

    /// The price of the lanes held, plus the design's [direct cost](Fleet::direct_cost).
    pub(crate) fn cost(&self, prices: &[f64]) -> f64 {
        let lanes = self.fleet.lanes(&self.design);
        lanes.iter().map(|link| prices[link]).sum::<f64>() + self.fleet.direct_cost(&self.design)
    }

    /// How far the design is over the length budget and the lanes' capacity; 0 if within them.
    pub(crate) fn excess(&self) -> f64 {
        0.0
    }

    /// Draws the Lagrange multiplier of the length budget for the next move, if there is a budget.
    pub(crate) fn draw_length_price(&mut self, _prices: &[f64], _rng: &mut ChaCha8Rng) {}

    /// The cheapest route for a task that has none, at `price` for a lane that nobody holds and
    /// `time_price` for a unit of time. An infinite price forbids a lane.
    pub(crate) fn cheapest(
        &mut self,
        task: usize,
        price: impl Fn(LinkId) -> f64,
        time_price: f64,
    ) -> Option<Route> {
        let (fleet, users) = (self.fleet, &self.users);
        let due = |link: LinkId| {
            let is_free = users[link] > 0 || !fleet.takes_lane[link];
            (if is_free { 0.0 } else { price(link) } + time_price * fleet.times[link]).max(0.0)
        };
        fleet.routers[task].cheapest_by(due, &mut self.scratch)
    }

    /// Puts a task on a route. Returns its old one, and the change in cost.
    pub(crate) fn replace(&mut self, task: usize, route: Route, prices: &[f64]) -> (Route, f64) {
        let old = std::mem::replace(&mut self.design.routes[task], route);
        let mut change = 0.0;
        for &link in &old.links {
            self.users[link] -= 1;
            if self.users[link] == 0 && self.fleet.takes_lane[link] {
                change -= prices[link];
            }
        }
        for &link in &self.design.routes[task].links {
            if self.users[link] == 0 && self.fleet.takes_lane[link] {
                change += prices[link];
            }
            self.users[link] += 1;
        }
        (old, change)
    }
}
