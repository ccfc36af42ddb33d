//! Looks for faults in inputs that were read without an error, and describes them.

mod description;
mod reach;
mod values;

pub use description::{Description, describe};
use truckway_core::{LinkId, NodeId};

use crate::{Inputs, Problem, Problems, problem::shown};

/// Finds OD pairs without a path, which are errors, and warns of zones without connectors,
/// islands, repeated links and implausible values.
///
/// It takes time linear in the network and the demand, plus one search for each origin that is
/// cut off from the main part of the network. Deadlines need routing, and are not checked here.
pub fn check_network(inputs: &Inputs) -> Problems {
    let mut problems = Problems::default();
    reach::check(inputs, &mut problems);
    values::check(inputs, &mut problems);
    problems
}

impl Inputs {
    /// By node, whether trips start or end there.
    fn has_trips(&self) -> Vec<bool> {
        let mut has_trips = vec![false; self.network.node_count()];
        for pair in self.demand.pairs() {
            (has_trips[pair.origin], has_trips[pair.destination]) = (true, true);
        }
        has_trips
    }

    fn at_link(&self, link: LinkId, problem: Problem) -> Problem {
        let line = self
            .places
            .link_lines
            .get(link.index())
            .copied()
            .unwrap_or(0);
        problem.at(&self.places.network_file, line as usize)
    }

    fn at_zone(&self, zone: NodeId, problem: Problem) -> Problem {
        let line = self
            .places
            .zone_lines
            .get(zone.index())
            .copied()
            .unwrap_or(0);
        problem.at(&self.places.demand_file, line as usize)
    }

    fn node_label(&self, node: NodeId) -> String {
        shown(self.network.node_name(node))
    }

    fn link_label(&self, link: LinkId) -> String {
        shown(self.network.link_name(link))
    }
}
