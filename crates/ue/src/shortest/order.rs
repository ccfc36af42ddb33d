//! An elimination order for the hierarchy, by approximate minimum degree (Amestoy, Davis and Duff).
//! It needs no coordinates.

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

/// Gives up if the shortcuts would form more than `budget` triangles.
pub(super) fn eliminate(
    count: usize,
    arcs: impl Iterator<Item = (u32, u32)>,
    budget: usize,
) -> Option<Order> {
    let mut neighbours = undirected(count, arcs);
    let mut sequence = minimum_degree(&neighbours, budget)?;
    let (rank, mut level) = (ranks(&sequence), vec![0_u32; count]);
    for &vertex in &sequence {
        let mut upper = std::mem::take(&mut neighbours[vertex as usize]);
        upper.retain(|&other| rank[other as usize] > rank[vertex as usize]);
        upper.sort_by_key(|&other| rank[other as usize]);
        upper.dedup();
        // The lowest passes the others on in turn, which joins them all.
        if let Some((&parent, others)) = upper.split_first() {
            neighbours[parent as usize].extend(others);
            level[parent as usize] = level[parent as usize].max(level[vertex as usize] + 1);
        }
        neighbours[vertex as usize] = upper;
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

fn minimum_degree(neighbours: &[Vec<u32>], budget: usize) -> Option<Vec<u32>> {
    let (mut starts, mut rows) = (vec![0], Vec::new());
    for list in neighbours {
        rows.extend(list.iter().map(|&other| other as usize));
        starts.push(rows.len());
    }
    let ordered = amd::order(neighbours.len(), &starts, &rows, &amd::Control::default());
    let (sequence, _, fill) = ordered.ok()?;
    let triangles = fill.n_mult_subs_ldl.saturating_sub(fill.lnz);
    (triangles <= budget).then(|| sequence.iter().map(|&vertex| vertex as u32).collect())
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

/// Each vertex is among its own neighbours, as `amd` expects of a matrix.
fn undirected(count: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<Vec<u32>> {
    let mut neighbours: Vec<Vec<u32>> = (0..count as u32).map(|vertex| vec![vertex]).collect();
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
