//! Finds the two segments of a PAS, by walking back from the vertex at which they merge.

use crate::bits::Bits;
use crate::shortest::Tree;

/// The state of one origin's walks. Side 0 follows its flow, and side 1 its shortest paths.
#[derive(Debug, Default)]
pub(super) struct Segments {
    /// For each vertex with flow, the arc that brings most. The caller sets it.
    pub(super) busiest: Bits,
    /// By vertex and side: the last walk that came by.
    visited: Vec<[u16; 2]>,
    walk: u16,
    /// Each side's arcs, last first.
    pub(super) sides: [Vec<u32>; 2],
}

impl Segments {
    /// Extends two arcs with one head back to where they part. False if side 1 is a dead end.
    /// With `both_used`, side 1 follows the flow too.
    pub(super) fn find(&mut self, tree: &Tree<'_>, last_arcs: [u32; 2], both_used: bool) -> bool {
        let graph = tree.graph;
        if self.visited.len() != graph.vertices() || self.walk == u16::MAX {
            self.visited = vec![[0; 2]; graph.vertices()];
            self.walk = 0;
        }
        self.walk += 1;
        let Self {
            busiest,
            visited,
            sides,
            walk,
        } = self;
        let (walk, tail) = (*walk, |arc: u32| graph.tail[arc as usize]);
        let [mut used, mut short] = last_arcs.map(tail);
        for side in [0, 1] {
            sides[side].clear();
            sides[side].push(last_arcs[side]);
        }
        visited[graph.head[last_arcs[1] as usize] as usize][1] = walk;
        visited[used as usize][0] = walk;
        visited[short as usize][1] = walk;
        let join = |side: &mut Vec<u32>, vertex: u32| {
            let place = side.iter().rposition(|&arc| tail(arc) == vertex);
            place.map(|place| side.truncate(place + 1)).is_some()
        };
        if used == short {
            return true;
        }
        // The sides move in step, which runs past the fork but spares an unpredictable branch.
        loop {
            if used != tree.source {
                let Some(arc) = busiest.first_in(graph.arcs_into(used)) else {
                    return false;
                };
                sides[0].push(arc);
                used = tail(arc);
                visited[used as usize][0] = walk;
                if visited[used as usize][1] == walk && join(&mut sides[1], used) {
                    return true;
                }
            }
            if short != tree.source {
                let next = match both_used {
                    true => busiest.first_in(graph.arcs_into(short)),
                    false => tree.arc_into(short, |vertex| visited[vertex as usize][1] != walk),
                };
                match next {
                    Some(arc) => sides[1].push(arc),
                    // A cycle of zero cost has led back to a vertex of this walk.
                    None => drop(sides[1].pop()),
                }
                let Some(&arc) = sides[1].last() else {
                    return false;
                };
                short = tail(arc);
                visited[short as usize][1] = walk;
                if visited[short as usize][0] == walk && join(&mut sides[0], short) {
                    return true;
                }
            }
        }
    }
}

/// The last arc of a shortest path to a vertex. A tie may be a cycle of zero cost that leads back
/// to the vertex itself, so an arc that gets no nearer the origin must prove to lead on.
pub(super) fn shortest_into(tree: &Tree<'_>, vertex: u32) -> Option<u32> {
    let first = tree.arc_into(vertex, |_| true)?;
    match tree.free.get(first) {
        true => Some(tree.way_nearer(vertex, |_| false)?[0]),
        false => Some(first),
    }
}
