//! Lists a network's zones, and gives each one node.

use truckway_core::{NodeId, text::counted};

use super::{demand::Matrix, demand_keys};
use crate::{
    draft::network::{Draft, Zone},
    settings::choices::{DemandKeys, Permission},
    source::{
        ids::Key,
        problem::{Problem, ProblemKind},
        reader::Reader,
    },
};

/// Zones that are matched with nodes, before those with several get a centroid.
pub(super) struct Zones {
    /// By `zone_id`. Empty where the demand is between nodes.
    members: Vec<Vec<NodeId>>,
    /// By node: whether it is a zone under its own id.
    is_zone: Vec<bool>,
    /// By matrix: what its ids are, and the position of each among those.
    matched: Vec<(DemandKeys, Vec<Option<usize>>)>,
}

impl Zones {
    /// Also closes the zones to through traffic, if the study says so.
    pub(super) fn find(
        matrices: &[Matrix],
        draft: &mut Draft,
        reader: &mut Reader,
    ) -> Option<Self> {
        let mut members = draft.nodes.zone_members();
        let matched = matrices
            .iter()
            .map(|m| demand_keys::matched(&m.entries, draft, &members, reader));
        let matched: Vec<_> = matched
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Option<_>>()?;
        let named = |wanted: DemandKeys| {
            let lists = matched.iter().filter(move |(keys, _)| *keys == wanted);
            lists.flat_map(|(_, positions)| positions.iter().flatten().copied())
        };
        let nodes = &mut draft.nodes;
        // Path4GMNS and DTALite write 0 for a node that is in no zone.
        let zero = nodes.zones.find(Key::Number(0));
        if let Some(zero) = zero.filter(|&zero| named(DemandKeys::Zone).all(|zone| zone != zero)) {
            members[zero].clear();
        }
        let is_by_zone = matched.iter().any(|(keys, _)| *keys == DemandKeys::Zone);
        draft.demand_keys = matched.first().map(|_| {
            if is_by_zone {
                DemandKeys::Zone
            } else {
                DemandKeys::Node
            }
        });
        match draft.demand_keys.or(reader.options.demand_keys) {
            Some(DemandKeys::Node) => members.clear(),
            _ if is_by_zone => {}
            // Without demand, no centroid is added.
            _ => members
                .iter_mut()
                .filter(|nodes| nodes.len() > 1)
                .for_each(Vec::clear),
        }
        let is_declared = |node: usize| {
            let is_counted = matches!(nodes.ids.key(node), Key::Number(id) if (1..=draft.zone_count).contains(&id));
            is_counted || nodes.facts[node].is_centroid
        };
        let has_members = members.iter().any(|nodes| !nodes.is_empty());
        let mut is_zone: Vec<bool> = (0..nodes.ids.len())
            .map(|node| !has_members && is_declared(node))
            .collect();
        named(DemandKeys::Node).for_each(|node| is_zone[node] = true);
        let only_members = || {
            members
                .iter()
                .filter(|nodes| nodes.len() == 1)
                .map(|nodes| nodes[0])
        };
        if reader.options.through_zones == Some(Permission::Banned) {
            let own = (0..is_zone.len())
                .filter(|&node| is_zone[node])
                .map(NodeId::new);
            own.chain(only_members())
                .for_each(|node| nodes.facts[node].is_centroid = true);
        }
        only_members().for_each(|node| is_zone[node] = false);
        Some(Self {
            members,
            is_zone,
            matched,
        })
    }

    /// Gives every zone a node, used or not, so that the network is the same for any demand.
    pub(super) fn settle(self, matrices: &mut [Matrix], draft: &mut Draft, reader: &mut Reader) {
        let centroid = |(zone, members): (usize, &Vec<NodeId>)| match members[..] {
            [] | [_] => members.first().copied(),
            _ => Some(draft.add_centroid(zone, members)),
        };
        let centroids: Vec<Option<NodeId>> =
            self.members.iter().enumerate().map(centroid).collect();
        for (matrix, (keys, positions)) in matrices.iter_mut().zip(self.matched) {
            let node = |position: Option<usize>| match keys {
                DemandKeys::Zone => centroids[position?],
                DemandKeys::Node => position.map(NodeId::new),
            };
            matrix.nodes = positions.into_iter().map(node).collect();
        }
        let nodes = &draft.nodes;
        let by_zone =
            (0..centroids.len()).filter_map(|zone| Some((nodes.zones.key(zone), centroids[zone]?)));
        let by_node = (0..self.is_zone.len()).filter(|&node| self.is_zone[node]);
        let mut zones: Vec<_> = by_zone
            .chain(by_node.map(|node| (nodes.ids.key(node), NodeId::new(node))))
            .collect();
        zones.sort_unstable();
        draft.zones = zones
            .into_iter()
            .map(|(id, node)| Zone {
                id: id.to_name(),
                node,
            })
            .collect();
        let joined = self
            .members
            .iter()
            .filter(|members| members.len() > 1)
            .count();
        if joined > 0 {
            let cause = format!(
                "trips may start and end at any node of their zone: a centroid with links of no cost \
                 was added for each of {} with several nodes",
                counted(joined, "zone")
            );
            let problem = Problem::assumption(ProblemKind::Zones, cause);
            reader.report(
                problem.with_remedy("to load a zone at one node, set its node_type to centroid"),
            );
        }
    }
}
