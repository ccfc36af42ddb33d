//! Makes the vertices and arcs of a network's roads.

use truckway_core::{LinkId, Network, NodeId};

use super::roads;
use super::rules::Rules;
use crate::lists::Lists;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) road: u32,
    /// A link by which the tail is reached, if rules hold there.
    pub(super) after: Option<LinkId>,
}

/// A graph in the order in which it was made. Through vertices come first.
pub(crate) struct Expansion {
    pub(crate) through: usize,
    pub(super) vertices: usize,
    pub(super) link_count: usize,
    pub(super) arcs: Vec<Arc>,
    pub(super) roads: Lists<LinkId>,
    /// By node, for zones: the vertices at which paths start and end.
    pub(super) ends: Vec<[u32; 2]>,
}

impl Expansion {
    pub(crate) fn new(network: &Network, rules: &Rules, is_zone: &[bool]) -> Self {
        let roads = roads::find(network, rules, is_zone);
        let first = |road: u32| roads.get(road as usize)[0];
        let last = |road: u32| roads.items()[roads.span(road as usize).end - 1];
        let by_node = |end: &dyn Fn(u32) -> NodeId| {
            let pairs = (0..roads.len() as u32).map(|road| (end(road).index() as u32, road));
            Lists::grouped(network.node_count(), pairs)
        };
        let arriving = by_node(&|road| network.link(last(road)).to);
        let leaving = by_node(&|road| network.link(first(road)).from);

        // Roads that face the same rules arrive at the same vertex.
        let mut vertices_at: Lists<LinkId> = Lists::default();
        let mut head_of_road = vec![None; roads.len()];
        let mut kinds = Vec::new();
        for node in network.node_ids() {
            let (arriving, leaving) = (arriving.get(node.index()), leaving.get(node.index()));
            let leads_on = |&road: &u32| {
                (leaving.iter()).any(|&next| rules.is_of_use(network, last(road), first(next)))
            };
            if network.allows_through(node) && arriving.iter().any(leads_on) {
                for &road in arriving {
                    let known = kinds.iter().position(|&k| rules.are_alike(k, last(road)));
                    let kind = known.unwrap_or_else(|| {
                        kinds.push(last(road));
                        kinds.len() - 1
                    });
                    head_of_road[road as usize] = Some((vertices_at.items().len() + kind) as u32);
                }
            }
            vertices_at.push(kinds.drain(..));
        }

        let through = vertices_at.items().len();
        let mut vertices = through as u32;
        let mut ends = vec![[u32::MAX; 2]; network.node_count()];
        for zone in network.node_ids().filter(|&node| is_zone[node]) {
            let own = vertices_at.span(zone.index());
            ends[zone] = if own.len() == 1 && !rules.hold_at(zone) {
                [own.start as u32; 2]
            } else {
                vertices += 2;
                [vertices - 2, vertices - 1]
            };
        }

        let terminal = |node: NodeId, end: usize| {
            Some(ends[node][end]).filter(|&vertex| is_zone[node] && vertex as usize >= through)
        };
        let mut arcs = Vec::with_capacity(roads.len());
        for road in 0..roads.len() as u32 {
            let (from, to) = (network.link(first(road)).from, network.link(last(road)).to);
            let passing = vertices_at.span(from.index()).filter_map(|vertex| {
                let after = Some(vertices_at.items()[vertex]).filter(|_| rules.hold_at(from));
                let is_banned =
                    after.is_some_and(|link| rules.is_banned_for_all(link, first(road)));
                (!is_banned).then_some((vertex as u32, after))
            });
            for (tail, after) in passing.chain(terminal(from, 0).map(|source| (source, None))) {
                let heads = head_of_road[road as usize]
                    .into_iter()
                    .chain(terminal(to, 1));
                arcs.extend(heads.filter(|&head| head != tail).map(|head| Arc {
                    tail,
                    head,
                    road,
                    after,
                }));
            }
        }
        Self {
            through,
            vertices: vertices as usize,
            link_count: network.link_count(),
            arcs,
            roads,
            ends,
        }
    }

    /// The ends of each arc between through vertices.
    pub(crate) fn inner_arcs(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        let ends = self.arcs.iter().map(|arc| (arc.tail, arc.head));
        ends.filter(|&(tail, head)| (tail.max(head) as usize) < self.through)
    }
}
