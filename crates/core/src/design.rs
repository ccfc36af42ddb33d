//! Designs: one route per task, the lanes that they reserve, and what those lanes cost.

use crate::ids::LinkId;
use crate::link::TruckAccess;
use crate::network::Network;

/// A truck's way: no node twice or, on a network with turn rules, no link twice. It is empty when
/// the origin is the destination.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// The links, from origin to destination.
    pub links: Vec<LinkId>,
    /// The sum of the links' truck times and the turns' penalties.
    pub time: f64,
    /// The part of that on shared links other than zone connectors. It is 0 until a design's
    /// equilibrium has timed the route.
    pub mixed_time: f64,
}

impl Route {
    /// A route over `links` that takes `time`.
    pub fn new(links: Vec<LinkId>, time: f64) -> Self {
        Self {
            links,
            time,
            mixed_time: 0.0,
        }
    }
}

/// One route per task, in the order of the tasks.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The routes.
    pub routes: Vec<Route>,
}

impl Design {
    /// A design of `routes`.
    pub fn new(routes: Vec<Route>) -> Self {
        Self { routes }
    }

    /// The links on which this design reserves a new lane.
    pub fn reserved_links(&self, network: &Network) -> LinkSet {
        LinkSet::reserved_by(network, &self.routes)
    }
}

/// A set of links in order of id. Equal sets compare and hash alike, so it can key a cache.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LinkSet(Vec<LinkId>);

impl LinkSet {
    /// The links on which `routes` need a new lane: shared links and existing lanes need none.
    pub fn reserved_by<'a>(network: &Network, routes: impl IntoIterator<Item = &'a Route>) -> Self {
        let links = routes
            .into_iter()
            .flat_map(|route| route.links.iter().copied());
        links
            .filter(|&link| network.link(link).truck_access == TruckAccess::Reserve)
            .collect()
    }

    /// The links, in order of id.
    pub fn as_slice(&self) -> &[LinkId] {
        &self.0
    }

    /// The links, in order of id.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = LinkId> + Clone + '_ {
        self.0.iter().copied()
    }

    /// Whether the set holds a link.
    pub fn contains(&self, link: LinkId) -> bool {
        self.0.binary_search(&link).is_ok()
    }

    /// The number of links.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no links.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl FromIterator<LinkId> for LinkSet {
    fn from_iter<I: IntoIterator<Item = LinkId>>(links: I) -> Self {
        let mut links: Vec<LinkId> = links.into_iter().collect();
        links.sort_unstable();
        links.dedup();
        Self(links)
    }
}

/// The lower level of the model: what a set of reserved lanes costs general traffic.
///
/// Any `Fn(&LinkSet) -> f64` is an evaluator.
pub trait Evaluator: Sync {
    /// General traffic's total travel time at equilibrium, or `None` if the run was stopped first.
    ///
    /// Searches call this from several threads. The total must not depend on which thread asks,
    /// or on what that thread asked before.
    fn total_travel_time(&self, reserved_links: &LinkSet) -> Option<f64>;
}

impl<F: Fn(&LinkSet) -> f64 + Sync> Evaluator for F {
    fn total_travel_time(&self, reserved_links: &LinkSet) -> Option<f64> {
        Some(self(reserved_links))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tasks_share_lanes_and_shared_links_need_none() {
        let mut builder = Network::from_arrays(&[0, 1, 2], &[1, 2, 3], &[1.0; 3], &[9.0; 3])
            .unwrap()
            .to_builder();
        builder.links_mut()[0].truck_access = TruckAccess::Shared;
        let route =
            |links: &[usize]| Route::new(links.iter().map(|&i| LinkId::new(i)).collect(), 0.0);
        let design = Design::new(vec![route(&[2]), route(&[0, 1, 2])]);
        let reserved = design.reserved_links(&builder.build().unwrap());
        assert_eq!(reserved.as_slice(), [LinkId::new(1), LinkId::new(2)]);
    }
}
