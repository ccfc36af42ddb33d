//! An elimination order for the hierarchy, by minimum degree. It needs no coordinates.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::lists::Lists;

/// The vertices in a region, whose distances fit the nearest cache.
const REGION: u32 = 256;

/// The through vertices by rank, and each one's neighbours of higher rank once all lower vertices
/// have been bridged by shortcuts.
pub(super) struct Order {
    pub(super) vertices: Vec<u32>,
    /// Ranks, ascending within each list.
    pub(super) upper: Lists<u32>,
}

/// Gives up once the shortcuts form more than `budget` triangles.
pub(super) fn eliminate(
    count: usize,
    arcs: impl Iterator<Item = (u32, u32)>,
    budget: usize,
) -> Option<Order> {
    let mut neighbours = undirected(count, arcs);
    let mut level = vec![0_u32; count];
    let mut done = vec![false; count];
    let mut seen_by = vec![0_usize; count];
    // Degree, level and vertex in one word, which compares faster than three.
    let priority = |degree: usize, level: u32, vertex: u32| {
        Reverse(
            (degree.min(0xffff) as u64) << 48
                | u64::from(level.min(0xffff)) << 32
                | u64::from(vertex),
        )
    };
    let mut queue: BinaryHeap<_> = (0..count)
        .map(|vertex| priority(neighbours[vertex].len(), 0, vertex as u32))
        .collect();
    let (mut triangles, mut visit) = (0, 0);
    let mut sequence = Vec::with_capacity(count);
    while let Some(entry) = queue.pop() {
        let vertex = entry.0 as u32 as usize;
        if done[vertex] || entry != priority(neighbours[vertex].len(), level[vertex], vertex as u32)
        {
            continue;
        }
        done[vertex] = true;
        sequence.push(vertex as u32);
        let clique = std::mem::take(&mut neighbours[vertex]);
        triangles += clique.len() * clique.len().saturating_sub(1) / 2;
        if triangles > budget {
            return None;
        }
        for &member in &clique {
            visit += 1;
            let list = &mut neighbours[member as usize];
            list.retain(|&other| {
                seen_by[other as usize] = visit;
                other as usize != vertex
            });
            list.extend(
                clique
                    .iter()
                    .filter(|&&other| other != member && seen_by[other as usize] != visit),
            );
            level[member as usize] = level[member as usize].max(level[vertex] + 1);
            queue.push(priority(list.len(), level[member as usize], member));
        }
        neighbours[vertex] = clique;
    }
    // Any order that keeps each vertex below its upper neighbours gives the same shortcuts. Regions
    // keep neighbours close in memory, and runs of equal degree make the sweep predictable.
    let places = post_order(&sequence, &neighbours);
    sequence.sort_by_cached_key(|&vertex| {
        (
            places[vertex as usize] / REGION,
            level[vertex as usize],
            neighbours[vertex as usize].len() as u32,
            places[vertex as usize],
        )
    });
    let rank = ranks(&sequence);
    let mut upper = Lists::default();
    for &vertex in &sequence {
        let list = &mut neighbours[vertex as usize];
        list.iter_mut()
            .for_each(|other| *other = rank[*other as usize]);
        list.sort_unstable();
        upper.push_slice(list);
    }
    Some(Order {
        vertices: sequence,
        upper,
    })
}

/// By vertex: its place in a walk of the elimination tree that ends each branch with its top.
fn post_order(sequence: &[u32], uppers: &[Vec<u32>]) -> Vec<u32> {
    let (rank, root) = (ranks(sequence), sequence.len());
    let parent = |vertex: usize| {
        let lowest = uppers[vertex]
            .iter()
            .min_by_key(|&&upper| rank[upper as usize]);
        lowest.map_or(root, |&upper| upper as usize)
    };
    let parents: Vec<usize> = (0..root).map(parent).collect();
    let mut sizes = vec![1; root + 1];
    for &vertex in sequence {
        sizes[parents[vertex as usize]] += sizes[vertex as usize];
    }
    // Each vertex holds the next free place of its branch, which ends as its own.
    let mut places = vec![0; root + 1];
    for vertex in sequence.iter().rev().map(|&vertex| vertex as usize) {
        places[vertex] = places[parents[vertex]];
        places[parents[vertex]] += sizes[vertex];
    }
    places
}

/// By vertex: its position in a sequence of all vertices.
fn ranks(sequence: &[u32]) -> Vec<u32> {
    let mut rank = vec![0; sequence.len()];
    for (position, &vertex) in sequence.iter().enumerate() {
        rank[vertex as usize] = position as u32;
    }
    rank
}

fn undirected(count: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut neighbours: Vec<Vec<u32>> = (0..count).map(|_| Vec::with_capacity(8)).collect();
    for (tail, head) in arcs {
        neighbours[tail as usize].push(head);
        neighbours[head as usize].push(tail);
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    neighbours
}
