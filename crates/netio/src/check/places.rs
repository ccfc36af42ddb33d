//! Names and places the parts of a finished model in findings.

use truckway_core::{LinkId, NodeId};

use crate::{
    assemble::inputs::Inputs,
    source::problem::{Problem, shown},
};

impl Inputs {
    /// By node, whether trips start or end there.
    pub(super) fn has_trips(&self) -> Vec<bool> {
        let mut has_trips = vec![false; self.network.node_count()];
        for pair in self.demand.pairs() {
            (has_trips[pair.origin], has_trips[pair.destination]) = (true, true);
        }
        has_trips
    }

    pub(super) fn at_link(&self, link: LinkId, problem: Problem) -> Problem {
        let line = self
            .places
            .link_lines
            .get(link.index())
            .copied()
            .unwrap_or(0);
        problem.at(&self.places.network_file, line as usize)
    }

    pub(super) fn at_zone(&self, zone: NodeId, problem: Problem) -> Problem {
        let line = self
            .places
            .zone_lines
            .get(zone.index())
            .copied()
            .unwrap_or(0);
        problem.at(&self.places.demand_file, line as usize)
    }

    pub(super) fn node_label(&self, node: NodeId) -> String {
        shown(self.network.node_name(node))
    }

    pub(super) fn link_label(&self, link: LinkId) -> String {
        shown(self.network.link_name(link))
    }
}
