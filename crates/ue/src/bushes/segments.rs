//! Finds the two sides of a swap, by walking back from the row at which they join.

use rustc_hash::FxHashSet;

use crate::shortest::{SLACK, Tree};

const UNKNOWN: u32 = u32::MAX;

/// The state of one origin's walks. Side 0 follows its flow, and side 1 its shortest paths.
#[derive(Debug, Default)]
pub(super) struct Segments {
    /// By row: the arc that brings most flow. The caller sets it for every row with flow.
    pub(super) busiest: Vec<u32>,
    /// By row: the last arc of a shortest path, found when first needed.
    shortest: Vec<u32>,
    /// By row and side: the last walk that came by.
    visited: Vec<[u32; 2]>,
    walk: u32,
    /// Each side's arcs, last first.
    pub(super) sides: [Vec<u32>; 2],
}

impl Segments {
    /// Starts on a new origin.
    pub(super) fn start(&mut self, rows: usize) {
        if self.visited.len() != rows || self.walk > u32::MAX / 2 {
            self.visited = vec![[0; 2]; rows];
            self.walk = 0;
        }
        self.busiest.resize(rows, UNKNOWN);
        self.shortest.clear();
        self.shortest.resize(rows, UNKNOWN);
    }

    /// Extends two arcs with one head back to where they part. False if side 1 is a dead end.
    /// With `both_used`, side 1 follows the flow too.
    pub(super) fn find(&mut self, tree: &Tree<'_>, last_arcs: [u32; 2], both_used: bool) -> bool {
        self.walk += 1;
        let Self {
            busiest,
            shortest,
            visited,
            sides,
            walk,
        } = self;
        let (walk, tail) = (*walk, |arc: u32| tree.graph.tail[arc as usize]);
        let [mut used, mut short] = last_arcs.map(tail);
        for side in [0, 1] {
            sides[side].clear();
            sides[side].push(last_arcs[side]);
        }
        visited[tree.graph.head[last_arcs[1] as usize] as usize][1] = walk;
        visited[used as usize][0] = walk;
        visited[short as usize][1] = walk;
        let join = |side: &mut Vec<u32>, row: u32| {
            side.iter()
                .rposition(|&arc| tail(arc) == row)
                .map(|place| side.truncate(place + 1))
                .is_some()
        };
        if used == short {
            return true;
        }
        // The sides move in step, which runs past the fork but spares an unpredictable branch.
        loop {
            if used != tree.source {
                let arc = busiest[used as usize];
                sides[0].push(arc);
                used = tail(arc);
                visited[used as usize][0] = walk;
                if visited[used as usize][1] == walk && join(&mut sides[1], used) {
                    return true;
                }
            }
            if short != tree.source {
                let unvisited = |row: u32| visited[row as usize][1] != walk;
                let known = &mut shortest[short as usize];
                if !both_used && (*known == UNKNOWN || !unvisited(tail(*known))) {
                    *known = tree.arc_into(short, unvisited).unwrap_or(UNKNOWN);
                }
                match if both_used {
                    busiest[short as usize]
                } else {
                    *known
                } {
                    // A cycle of zero cost has led back to a row of this walk.
                    UNKNOWN => drop(sides[1].pop()),
                    arc => sides[1].push(arc),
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

/// The last arc of a shortest path to a row. A tie may be a cycle of zero cost that leads back
/// to the row itself, so an arc that gets no nearer the origin must prove to lead on.
pub(super) fn shortest_into(tree: &Tree<'_>, row: u32) -> Option<u32> {
    let tail = |arc: u32| tree.graph.tail[arc as usize];
    let leads_on = |arc: u32| {
        tail(arc) == tree.source || tree.distance(tail(arc)) * SLACK < tree.distance(row)
    };
    let first = tree.arc_into(row, |other| other != row)?;
    if leads_on(first) || row as usize >= tree.graph.through_rows {
        return Some(first);
    }
    let (mut path, mut seen) = (Vec::new(), FxHashSet::from_iter([row]));
    loop {
        let here = path.last().map_or(row, |&arc| tail(arc));
        match tree.arc_into(here, |other| !seen.contains(&other)) {
            Some(arc) if leads_on(arc) => return Some(*path.first().unwrap_or(&arc)),
            Some(arc) => {
                seen.insert(tail(arc));
                path.push(arc);
            }
            None => drop(path.pop()?),
        }
    }
}

/// Names a swap by its arcs. The reverse swap has the negative key.
pub(super) fn key(sides: [&[u32]; 2]) -> i64 {
    let [from, to] = sides.map(|arcs| {
        arcs.iter()
            .fold(0, |sum: u64, &arc| sum.wrapping_add(arc_key(arc)))
    });
    to.wrapping_sub(from).cast_signed()
}

/// 64 well-mixed bits, so that two given swaps share a key with a chance of 2^-63.
#[inline]
fn arc_key(arc: u32) -> u64 {
    let mut bits = (u64::from(arc) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
