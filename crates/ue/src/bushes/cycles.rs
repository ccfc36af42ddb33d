//! Removes flow that runs in circles, which two swaps of one origin can leave between them.

use rustc_hash::FxHashSet;

use super::spread::Spread;
use crate::shortest::Tree;

/// Cancels every cycle whose row nearest the origin is the head of `arc`, and lists the flow
/// taken off each arc in `removed`.
pub(super) fn cancel(
    tree: &Tree<'_>,
    spread: &mut Spread,
    arc: u32,
    removed: &mut Vec<(u32, i64)>,
) {
    while spread.flows[arc as usize] > 0
        && let Some(cycle) = find(tree, |arc| spread.flows[arc] > 0, arc)
    {
        let flow = spread.remove(&cycle, i64::MAX);
        removed.extend(cycle.into_iter().map(|arc| (arc, flow)));
    }
}

/// A cycle through `arc` on arcs that are open, by a depth-first search backwards among rows no
/// nearer the origin than the arc's head.
pub(super) fn find(tree: &Tree<'_>, is_open: impl Fn(usize) -> bool, arc: u32) -> Option<Vec<u32>> {
    let graph = tree.graph;
    let head = graph.head[arc as usize];
    let next = |last: u32, seen: &FxHashSet<u32>| {
        graph
            .arcs_into(graph.tail[last as usize] as usize)
            .find(|&arc| {
                let tail = graph.tail[arc];
                is_open(arc) && tree.distance(tail) >= tree.distance(head) && !seen.contains(&tail)
            })
    };
    let mut seen = FxHashSet::default();
    // Most searches end here, before anything is allocated.
    next(arc, &seen)?;
    let mut path = vec![arc];
    while let Some(&last) = path.last() {
        if graph.tail[last as usize] == head {
            return Some(path);
        }
        seen.insert(graph.tail[last as usize]);
        match next(last, &seen) {
            Some(arc) => path.push(arc as u32),
            None => drop(path.pop()),
        }
    }
    None
}
