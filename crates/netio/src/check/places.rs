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
        match self.places.link_rows.get(link.index()) {
            Some(&row) => self.places.rows.place(row, problem),
            None => problem.in_file(&self.places.network_file),
        }
    }

    /// In the first demand file that names the zone.
    pub(super) fn at_zone(&self, zone: NodeId, problem: Problem) -> Problem {
        match self
            .places
            .zones
            .iter()
            .find_map(|z| Some((&z.file, z.lines.get(&zone)?)))
        {
            Some((file, &line)) => problem.at(file, line as usize),
            None => problem,
        }
    }

    pub(super) fn node_label(&self, node: NodeId) -> String {
        shown(self.network.node_name(node))
    }

    pub(super) fn link_label(&self, link: LinkId) -> String {
        shown(self.network.link_name(link))
    }
}
