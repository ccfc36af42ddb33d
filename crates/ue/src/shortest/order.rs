//! An elimination order for the hierarchy, by minimum degree. It needs no coordinates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use truckway_core::{Network, NodeId};

/// The nodes in a region, whose distances fit the nearest cache.
const REGION: u32 = 256;

/// The through nodes by rank, and each one's neighbours of higher rank once all lower nodes
/// have been bridged by shortcuts.
pub(super) struct Order {
    pub(super) nodes: Vec<NodeId>,
    /// The ranks from this one up include all that the distance between two zones depends on.
    pub(super) first_trunk: usize,
    pub(super) first_upper: Vec<u32>,
    /// Ranks, ascending within each node.
    pub(super) upper: Vec<u32>,
}

/// The trunk is the gates and all above them. Gives up once the shortcuts form more than `budget` triangles.
pub(super) fn eliminate(
    network: &Network,
    through: &[NodeId],
    is_gate: &[bool],
    budget: usize,
) -> Option<Order> {
    let mut neighbours = undirected(network, through);
    let mut level = vec![0_u32; through.len()];
    let mut done = vec![false; through.len()];
    let mut seen_by = vec![0_usize; through.len()];
    // Degree, level and node in one word, which compares faster than three.
    let priority = |degree: usize, level: u32, node: u32| {
        Reverse(
            (degree.min(0xffff) as u64) << 48
                | u64::from(level.min(0xffff)) << 32
                | u64::from(node),
        )
    };
    let mut queue: BinaryHeap<_> = (0..through.len())
        .map(|node| priority(neighbours[node].len(), 0, node as u32))
        .collect();
    let (mut triangles, mut visit) = (0, 0);
    let mut sequence = Vec::with_capacity(through.len());
    while let Some(entry) = queue.pop() {
        let node = entry.0 as u32 as usize;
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
    let mut in_trunk: Vec<bool> = through.iter().map(|&node| is_gate[node]).collect();
    for &node in &sequence {
        if in_trunk[node as usize] {
            neighbours[node as usize]
                .iter()
                .for_each(|&upper| in_trunk[upper as usize] = true);
        }
    }
    // Any order that keeps each node below its upper neighbours gives the same shortcuts. Regions
    // keep neighbours close in memory, and runs of equal degree make the sweep predictable.
    let places = post_order(&sequence, &neighbours);
    sequence.sort_by_cached_key(|&node| {
        (
            in_trunk[node as usize],
            places[node as usize] / REGION,
            level[node as usize],
            neighbours[node as usize].len() as u32,
            places[node as usize],
        )
    });
    let first_trunk = sequence.partition_point(|&node| !in_trunk[node as usize]);
    Some(Order {
        first_trunk,
        ..ranked(through, &sequence, &neighbours)
    })
}

/// By node: its place in a walk of the elimination tree that ends each branch with its top.
fn post_order(sequence: &[u32], uppers: &[Vec<u32>]) -> Vec<u32> {
    let (rank, root) = (ranks(sequence), sequence.len());
    let parent = |node: usize| {
        let lowest = uppers[node]
            .iter()
            .min_by_key(|&&upper| rank[upper as usize]);
        lowest.map_or(root, |&upper| upper as usize)
    };
    let parents: Vec<usize> = (0..root).map(parent).collect();
    let mut sizes = vec![1; root + 1];
    for &node in sequence {
        sizes[parents[node as usize]] += sizes[node as usize];
    }
    // Each node holds the next free place of its branch, which ends as its own.
    let mut places = vec![0; root + 1];
    for node in sequence.iter().rev().map(|&node| node as usize) {
        places[node] = places[parents[node]];
        places[parents[node]] += sizes[node];
    }
    places
}

/// By node: its position in a sequence of all nodes.
fn ranks(sequence: &[u32]) -> Vec<u32> {
    let mut rank = vec![0; sequence.len()];
    for (position, &node) in sequence.iter().enumerate() {
        rank[node as usize] = position as u32;
    }
    rank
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
    let rank = ranks(sequence);
    let mut order = Order {
        nodes: Vec::new(),
        first_trunk: 0,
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
