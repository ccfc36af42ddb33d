//! An elimination order for the hierarchy, by minimum degree. It needs no coordinates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use truckway_core::{Network, NodeId};

/// The through nodes by rank, and each one's neighbours of higher rank once all lower nodes
/// have been bridged by shortcuts.
pub(super) struct Order {
    pub(super) nodes: Vec<NodeId>,
    pub(super) first_upper: Vec<u32>,
    /// Ranks, ascending within each node.
    pub(super) upper: Vec<u32>,
}

/// Gives up once the shortcuts form more than `budget` triangles.
pub(super) fn eliminate(network: &Network, through: &[NodeId], budget: usize) -> Option<Order> {
    let mut neighbours = undirected(network, through);
    let mut level = vec![0_u32; through.len()];
    let mut done = vec![false; through.len()];
    let mut seen_by = vec![0_usize; through.len()];
    let priority = |degree: usize, level: u32, node: u32| Reverse((degree as u32, level, node));
    let mut queue: BinaryHeap<_> = (0..through.len())
        .map(|node| priority(neighbours[node].len(), 0, node as u32))
        .collect();
    let (mut triangles, mut visit) = (0, 0);
    let mut sequence = Vec::with_capacity(through.len());
    while let Some(entry) = queue.pop() {
        let node = entry.0.2 as usize;
        if done[node] || entry != priority(neighbours[node].len(), level[node], node as u32) {
            continue;
        }
        done[node] = true;
        sequence.push(node as u32);
        let clique = std::mem::take(&mut neighbours[node]);
        triangles += clique.len() * clique.len().saturating_sub(1) / 2;
        if triangles > budget {
            return None;
        }
        for &member in &clique {
            visit += 1;
            let list = &mut neighbours[member as usize];
            list.retain(|&other| {
                seen_by[other as usize] = visit;
                other as usize != node
            });
            list.extend(
                clique
                    .iter()
                    .filter(|&&other| other != member && seen_by[other as usize] != visit),
            );
            level[member as usize] = level[member as usize].max(level[node] + 1);
            queue.push(priority(list.len(), level[member as usize], member));
        }
        neighbours[node] = clique;
    }
    // Any order that keeps the levels gives the same shortcuts. Runs of equal degree make the
    // sweep's inner loop predictable.
    sequence.sort_by_key(|&node| (level[node as usize], neighbours[node as usize].len()));
    Some(ranked(through, &sequence, &neighbours))
}

fn undirected(network: &Network, through: &[NodeId]) -> Vec<Vec<u32>> {
    let mut position = vec![None; network.node_count()];
    for (index, &node) in through.iter().enumerate() {
        position[node] = Some(index as u32);
    }
    let neighbours_of = |&node: &NodeId| {
        let before = network
            .incoming(node)
            .iter()
            .map(|&link| network.link(link).from);
        let after = network
            .outgoing(node)
            .iter()
            .map(|&link| network.link(link).to);
        let mut list = Vec::with_capacity(8);
        list.extend(
            before
                .chain(after)
                .filter(|&other| other != node)
                .filter_map(|other| position[other]),
        );
        list.sort_unstable();
        list.dedup();
        list
    };
    through.iter().map(neighbours_of).collect()
}

fn ranked(through: &[NodeId], sequence: &[u32], neighbours: &[Vec<u32>]) -> Order {
    let mut rank = vec![0; sequence.len()];
    for (position, &node) in sequence.iter().enumerate() {
        rank[node as usize] = position as u32;
    }
    let mut order = Order {
        nodes: Vec::new(),
        first_upper: vec![0],
        upper: Vec::new(),
    };
    for &node in sequence {
        let start = order.upper.len();
        order.nodes.push(through[node as usize]);
        order.upper.extend(
            neighbours[node as usize]
                .iter()
                .map(|&other| rank[other as usize]),
        );
        order.upper[start..].sort_unstable();
        order.first_upper.push(order.upper.len() as u32);
    }
    order
}
