//! Settles a network's nodes.

use truckway_core::NodeId;

use crate::{
    draft::network::Draft,
    source::{
        ids::Key,
        problem::{Problem, ProblemKind, counted},
        reader::Reader,
    },
};

/// Marks the zones that nobody passes through, and puts the nodes in order of id, so that one
/// network gives one result in every format.
pub(crate) fn settle(draft: &mut Draft, reader: &mut Reader) {
    let first_thru_node = reader.options.first_thru_node.or(draft.first_thru_node);
    let nodes = &mut draft.nodes;
    let centroids = nodes.facts.iter().filter(|facts| facts.is_centroid).count();
    if centroids > 0 {
        let cause = format!(
            "no path passes through the {}",
            counted(centroids, "centroid")
        );
        reader.report(Problem::note(ProblemKind::Zones, cause).in_file(&draft.file));
    }
    let renumbered = nodes.ids.sort();
    let mut sorted = nodes.facts.clone();
    for (facts, &new) in nodes.facts.iter().zip(&renumbered) {
        sorted[new as usize] = *facts;
    }
    nodes.facts = sorted;
    for link in &mut draft.links {
        link.from = NodeId::new(renumbered[link.from] as usize);
        link.to = NodeId::new(renumbered[link.to] as usize);
    }
    // A file that numbers its nodes from 0 still says 1 for "every node".
    if let Some(first) = first_thru_node.filter(|&first| first > 1) {
        let zones =
            (0..nodes.ids.len()).take_while(|&node| nodes.ids.key(node) < Key::Number(first));
        zones.for_each(|node| nodes.facts[node].is_centroid = true);
    }
}
