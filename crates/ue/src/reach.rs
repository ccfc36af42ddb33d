//! Which rows each origin can reach, whatever the costs.

use crate::graph::Graph;

/// Most origins of a road network lead to one common hub, and all of those reach whatever it
/// does. Only the rest of each origin's reach is searched for.
pub(crate) struct Reach {
    from_hub: Vec<bool>,
    /// By origin: whether it reaches the hub, and the sorted rows that it reaches otherwise.
    origins: Vec<(bool, Vec<u32>)>,
}

impl Reach {
    pub(crate) fn new(graph: &Graph, sources: impl Iterator<Item = u32>) -> Self {
        let (mut from_hub, mut to_hub) = (vec![false; graph.rows()], vec![false; graph.rows()]);
        let forward = |row: usize| {
            graph
                .arcs_from(row)
                .iter()
                .map(|&arc| graph.head[arc as usize])
        };
        // The highest rank is the most central row.
        if let Some(hub) = graph.through_rows.checked_sub(1) {
            spread(hub as u32, &mut from_hub, forward);
            spread(hub as u32, &mut to_hub, |row| {
                graph.arcs_into(row).map(|arc| graph.tail[arc])
            });
        }
        let mut seen = vec![false; graph.rows()];
        let search = |source: u32| {
            let via_hub = to_hub[source as usize];
            let unknown = |row: &u32| !(via_hub && from_hub[*row as usize]);
            let mut rows = spread(source, &mut seen, |row| forward(row).filter(unknown));
            rows.iter().for_each(|&row| seen[row as usize] = false);
            rows.sort_unstable();
            (via_hub, rows)
        };
        let origins = sources.map(search).collect();
        Self { from_hub, origins }
    }

    #[inline]
    pub(crate) fn connects(&self, origin: usize, row: u32) -> bool {
        let (via_hub, rows) = &self.origins[origin];
        (*via_hub && self.from_hub[row as usize]) || rows.binary_search(&row).is_ok()
    }
}

/// Marks and lists the rows that `next` leads to from `start`.
fn spread<I: Iterator<Item = u32>>(
    start: u32,
    seen: &mut [bool],
    next: impl Fn(usize) -> I,
) -> Vec<u32> {
    seen[start as usize] = true;
    let (mut rows, mut done) = (vec![start], 0);
    while let Some(&row) = rows.get(done) {
        rows.extend(
            next(row as usize).filter(|&row| !std::mem::replace(&mut seen[row as usize], true)),
        );
        done += 1;
    }
    rows
}
