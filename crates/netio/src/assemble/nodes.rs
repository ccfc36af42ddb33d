//! Settles a network's nodes.

use truckway_core::{NodeId, text::counted};

use crate::{
    draft::network::Draft,
    settings::choices::Permission,
    source::{
        ids::Key,
        problem::{Problem, ProblemKind},
        reader::Reader,
    },
};

/// Marks the zones that nobody passes through, and puts the nodes in order of id, so that one
/// network gives one result in every format.
pub(crate) fn settle(draft: &mut Draft, reader: &mut Reader) {
    let first_thru_node = reader.options.first_thru_node.or(draft.first_thru_node);
    let nodes = &mut draft.nodes;
    let centroids = nodes.facts.iter().filter(|facts| facts.is_centroid).count();
    let has_rule = centroids > 0 || first_thru_node.is_some();
    let is_banned = centroids > 0 || first_thru_node > Some(1);
    let rule = has_rule.then_some(if is_banned {
        Permission::Banned
    } else {
        Permission::Allowed
    });
    draft.through_zones = reader
        .options
        .through_zones
        .or(rule)
        .or(draft.through_zones);
    if centroids > 0 && draft.through_zones == Some(Permission::Banned) {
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
