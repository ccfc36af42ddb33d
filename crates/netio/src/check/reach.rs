//! Checks what can reach what, whoever travels: zones' connectors, islands and dead ends.

use petgraph::{algo::kosaraju_scc, graph::DiGraph, unionfind::UnionFind};
use truckway_core::{
    LinkId, Network, NodeId,
    text::{counted, plain},
};

use crate::{
    assemble::inputs::Inputs,
    source::problem::{Problem, ProblemKind, Problems, listed},
};

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

pub(super) fn check(inputs: &Inputs, problems: &mut Problems) {
    let network = &inputs.network;
    let hub = hub(network);
    check_connectors(inputs, problems);
    let is_mainland = check_islands(inputs, problems);
    check_traps(inputs, hub, &is_mainland, problems);
}

/// Notes the nodes that lie on no path between zones or the main part of the network.
fn check_traps(
    inputs: &Inputs,
    hub: Option<NodeId>,
    is_mainland: &[bool],
    problems: &mut Problems,
) {
    let network = &inputs.network;
    let has_trips = inputs.has_trips();
    let zones = network
        .node_ids()
        .filter(|&node| has_trips[node] || !network.allows_through(node));
    let [is_reached, is_left] = [Direction::Forward, Direction::Backward]
        .map(|direction| reached(network, zones.clone().chain(hub), direction));
    let is_trap = |&node: &NodeId| is_mainland[node] && !(is_reached[node] && is_left[node]);
    let traps: Vec<NodeId> = network.node_ids().filter(is_trap).collect();
    if !traps.is_empty() {
        let cause = format!(
            "traffic cannot both reach and leave {}: {}",
            counted(traps.len(), "node"),
            listed(traps.iter().map(|&node| network.node_name(node)))
        );
        let problem =
            Problem::note(ProblemKind::Island, cause).in_file(&inputs.places.network_file);
        problems
            .push(problem.with_remedy("away from the network's edge, check the links' directions"));
    }
}

/// A node of the largest part in which every node reaches every other.
fn hub(network: &Network) -> Option<NodeId> {
    let mut graph = DiGraph::<(), ()>::with_capacity(network.node_count(), network.link_count());
    let nodes: Vec<_> = network.node_ids().map(|_| graph.add_node(())).collect();
    for link in network.links() {
        if network.allows_through(link.from) && network.allows_through(link.to) {
            graph.add_edge(nodes[link.from], nodes[link.to], ());
        }
    }
    let parts = kosaraju_scc(&graph);
    let parts = parts
        .iter()
        .map(|part| (part.len(), NodeId::new(part[0].index())));
    parts
        .filter(|&(_, node)| network.allows_through(node))
        .max()
        .map(|(_, node)| node)
}

/// By node, whether a path joins it with one of `starts`.
fn reached(
    network: &Network,
    starts: impl IntoIterator<Item = NodeId>,
    direction: Direction,
) -> Vec<bool> {
    let mut is_reached = vec![false; network.node_count()];
    let mut stack = Vec::from_iter(starts);
    stack.iter().for_each(|&node| is_reached[node] = true);
    while let Some(node) = stack.pop() {
        let links = match direction {
            Direction::Forward => network.outgoing(node),
            Direction::Backward => network.incoming(node),
        };
        for link in links.iter().map(|&link| network.link(link)) {
            let next = if link.from == node {
                link.to
            } else {
                link.from
            };
            if !std::mem::replace(&mut is_reached[next], true) && network.allows_through(next) {
                stack.push(next);
            }
        }
    }
    is_reached
}

fn check_connectors(inputs: &Inputs, problems: &mut Problems) {
    let network = &inputs.network;
    let mut trips = vec![[0.0; 2]; network.node_count()];
    for pair in inputs.demand.pairs() {
        trips[pair.origin][0] += pair.trips;
        trips[pair.destination][1] += pair.trips;
    }
    for zone in network.node_ids() {
        let sides = [
            ("sends", "leaves", network.outgoing(zone)),
            ("receives", "enters", network.incoming(zone)),
        ];
        for ((verb, passes, links), trips) in sides.into_iter().zip(trips[zone]) {
            if trips > 0.0 && links.is_empty() {
                let (name, trips) = (inputs.node_label(zone), plain(trips));
                let cause = format!("zone {name} {verb} {trips} trips, but no link {passes} it");
                let problem = Problem::warning(ProblemKind::UnconnectedZone, cause);
                problems
                    .push(inputs.at_zone(zone, problem.with_remedy("add a connector each way")));
            }
        }
    }
}

/// Reports the groups of links that touch no other, and gives the nodes of the largest.
fn check_islands(inputs: &Inputs, problems: &mut Problems) -> Vec<bool> {
    let network = &inputs.network;
    let mut groups = UnionFind::new(network.node_count());
    for link in network.links() {
        groups.union(link.from.index(), link.to.index());
    }
    let group_of = groups.into_labeling();
    let mut sizes = vec![0_usize; network.node_count()];
    for link in network.links() {
        sizes[group_of[link.from]] += 1;
    }
    let mainland = (0..sizes.len()).rev().max_by_key(|&group| sizes[group]);
    for (position, link) in network.links().iter().enumerate() {
        let group = group_of[link.from];
        if Some(group) != mainland && sizes[group] > 0 {
            let (links, node) = (counted(sizes[group], "link"), inputs.node_label(link.from));
            let cause = format!("an island of {links}, at node {node}, is cut off from the rest");
            let problem = Problem::warning(ProblemKind::Island, cause)
                .with_remedy("connect it, or delete it");
            problems.push(inputs.at_link(LinkId::new(position), problem));
            sizes[group] = 0;
        }
    }
    group_of
        .into_iter()
        .map(|group| Some(group) == mainland)
        .collect()
}
