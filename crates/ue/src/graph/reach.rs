//! Which vertices each origin can reach, whatever the costs.

use super::numbered::Graph;

/// Most origins of a road network lead to one common hub, and all of those reach whatever it
/// does. Only the rest of each origin's reach is searched for.
pub(crate) struct Reach {
    from_hub: Vec<bool>,
    /// By origin: whether it reaches the hub, and the sorted vertices that it reaches otherwise.
    origins: Vec<(bool, Vec<u32>)>,
}

impl Reach {
    pub(crate) fn new(
        graph: &Graph,
        is_open: &dyn Fn(u32) -> bool,
        sources: impl Iterator<Item = u32>,
    ) -> Self {
        let unseen = vec![false; graph.vertices()];
        let (mut from_hub, mut to_hub, mut seen) = (unseen.clone(), unseen.clone(), unseen);
        let forward = |vertex: u32| {
            let arcs = graph.arcs_from(vertex).iter().filter(|&&arc| is_open(arc));
            arcs.map(|&arc| graph.head[arc as usize])
        };
        let backward = |vertex: u32| {
            let arcs = graph.arcs_into(vertex).filter(|&arc| is_open(arc));
            arcs.map(|arc| graph.tail[arc as usize])
        };
        // The highest ranks are the most central, but a class may be barred from some.
        let is_passable = |&v: &u32| forward(v).count() > 1 && backward(v).count() > 1;
        if let Some(hub) = (0..graph.through as u32).rfind(is_passable) {
            spread(hub, &mut from_hub, forward);
            spread(hub, &mut to_hub, backward);
        }
        let search = |source: u32| {
            let via_hub = to_hub[source as usize];
            let unknown = |vertex: &u32| !(via_hub && from_hub[*vertex as usize]);
            let mut found = spread(source, &mut seen, |vertex| forward(vertex).filter(unknown));
            found
                .iter()
                .for_each(|&vertex| seen[vertex as usize] = false);
            found.sort_unstable();
            (via_hub, found)
        };
        let origins = sources.map(search).collect();
        Self { from_hub, origins }
    }

    #[inline]
    pub(crate) fn connects(&self, origin: usize, vertex: u32) -> bool {
        let (via_hub, others) = &self.origins[origin];
        (*via_hub && self.from_hub[vertex as usize]) || others.binary_search(&vertex).is_ok()
    }
}

/// Marks and lists the vertices that `next` leads to from `start`.
fn spread<I: Iterator<Item = u32>>(
    start: u32,
    seen: &mut [bool],
    next: impl Fn(u32) -> I,
) -> Vec<u32> {
    seen[start as usize] = true;
    let (mut found, mut done) = (vec![start], 0);
    while let Some(&vertex) = found.get(done) {
        found.extend(next(vertex).filter(|&v| !std::mem::replace(&mut seen[v as usize], true)));
        done += 1;
    }
    found
}
