//! The public face of the crate: one task's routing queries.

use truckway_core::{LinkId, Network, Route, Task};

use crate::cheapest::Scratch;
use crate::corridor::{Corridor, ORIGIN, Usage};
use crate::detour::Detours;
use crate::error::Error;
use crate::yen::Routes;

/// Finds routes for one task that has at least one within its deadline.
///
/// A route obeys the network's turn bans, and its time includes their penalties. It is loopless:
/// it passes no node twice or, on a network with turn rules, no link twice.
///
/// A router owns a copy of the part of the network that it needs.
#[derive(Clone, Debug)]
pub struct Router {
    pub(crate) corridor: Corridor,
}

impl Router {
    /// Prepares a task, given each link's time by [`LinkId`].
    ///
    /// A time of infinity closes a link, and a deadline of infinity admits every route. A task that
    /// ends where it starts has one route, the empty one.
    pub fn new(network: &Network, times: &[f64], task: &Task) -> Result<Self, Error> {
        network.check_node(task.origin)?;
        network.check_node(task.destination)?;
        let (found, expected) = (times.len(), network.link_count());
        if found != expected {
            return Err(Error::TimeCount { found, expected });
        }
        let invalid = |time: f64| time.is_nan() || time < 0.0;
        if let Some(link) = network.link_ids().find(|&link| invalid(times[link])) {
            let time = times[link];
            return Err(Error::InvalidTime { link, time });
        }
        if invalid(task.deadline) {
            return Err(Error::InvalidDeadline(task.deadline));
        }
        Corridor::new(network, times, task).map(|corridor| Self { corridor })
    }

    /// A router whose routes also use at most `limit` of a second resource, such as time in mixed
    /// traffic, given each link's amount. It is `None` if no route does. This limit replaces any
    /// earlier one, but links that the earlier one ruled out stay out.
    ///
    /// # Panics
    /// If an amount is negative or not a number.
    pub fn limited(&self, amount: impl FnMut(LinkId) -> f64, limit: f64) -> Option<Self> {
        let amounts: Vec<f64> = self.usable_links().iter().copied().map(amount).collect();
        assert!(
            amounts.iter().all(|&amount| amount >= 0.0),
            "amounts must be at least 0"
        );
        let mut corridor = self.corridor.limited(&amounts, limit.min(f64::MAX));
        corridor.arrival(ORIGIN, Usage::default())?;
        corridor.quickest = Detours::new(&corridor).find(&corridor, &[], &[])?;
        Some(Self { corridor })
    }

    /// The quickest route, which is also the first of [`routes`](Self::routes).
    pub fn quickest(&self) -> Route {
        self.corridor.route(&self.corridor.quickest)
    }

    /// Every loopless route within the deadline, quickest first, equal times in a fixed order.
    ///
    /// There can be millions. Each is found when asked for, so cap them with [`Iterator::take`].
    pub fn routes(&self) -> Routes<'_> {
        Routes::new(&self.corridor)
    }

    /// The loopless route within the deadline whose links' prices, by [`LinkId`], sum least.
    /// Among equally cheap routes it is the quickest.
    ///
    /// A price of infinity forbids a link; `None` means that no route is left. Prices are compared
    /// to about 10^-18 of the sum of the finite ones.
    ///
    /// # Panics
    /// If the price of a [usable link](Self::usable_links) is missing, negative or not a number.
    pub fn cheapest(&self, prices: &[f64], scratch: &mut Scratch) -> Option<Route> {
        self.cheapest_by(|link| prices[link], scratch)
    }

    /// As [`cheapest`](Self::cheapest), asking once for the price of each
    /// [usable link](Self::usable_links), in that order.
    ///
    /// # Panics
    /// If a price is negative or not a number.
    pub fn cheapest_by(
        &self,
        price: impl FnMut(LinkId) -> f64,
        scratch: &mut Scratch,
    ) -> Option<Route> {
        scratch.cheapest(&self.corridor, price)
    }

    /// The links that some walk within the deadline can use, nearest the origin first.
    ///
    /// Every route keeps to these. A walk may revisit nodes other than its ends, so a few of the
    /// links can be on no loopless route.
    pub fn usable_links(&self) -> &[LinkId] {
        &self.corridor.links
    }

    /// The links that every route within the deadline uses, in order of travel.
    ///
    /// This takes up to one search per link of the quickest route.
    pub fn required_links(&self) -> Vec<LinkId> {
        let corridor = &self.corridor;
        let mut detours = Detours::new(corridor);
        let link_of = |edge: &u32| corridor.edge(*edge).link;
        let (mut edges, mut proved) = (corridor.quickest.clone(), 0);
        while let Some(link) = edges.get(proved).map(link_of) {
            // The edges that stand for one link all end at one node.
            let into = corridor.incoming(corridor.edge(edges[proved]).head).iter();
            let banned: Vec<u32> = into.copied().filter(|edge| link_of(edge) == link).collect();
            match detours.find(corridor, &[], &banned) {
                Some(detour) => {
                    edges.retain(|edge| detour.iter().any(|other| link_of(other) == link_of(edge)))
                }
                None => proved += 1,
            }
        }
        corridor.route(&edges).links
    }
}
