//! Loads one origin's trips on its shortest paths, by walking back along arcs that have no slack.

use super::Tree;

const UNREACHED: u32 = u32::MAX;

/// An arc of the tree that the paths form. Its parent comes before it.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    parent: u32,
    arc: u32,
    flow: i64,
}

/// Scratch space for loading, which keeps the last result.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    /// The first stands for the origin.
    steps: Vec<Step>,
    /// By row: the step that leads to it.
    reached: Vec<u32>,
    /// By row: the last walk that came by, which keeps walks out of cycles of zero cost.
    visited: Vec<u32>,
    walk: u32,
    arcs: Vec<u32>,
}

impl Tracer {
    /// Loads trips to rows that the origin reaches.
    pub(crate) fn load(&mut self, tree: &Tree<'_>, targets: &[u32], trips: &[i64]) {
        let rows = tree.graph.rows();
        self.reached.clear();
        self.reached.resize(rows, UNREACHED);
        self.reached[tree.source as usize] = 0;
        if self.visited.len() != rows || self.walk > u32::MAX / 2 {
            self.visited = vec![0; rows];
            self.walk = 0;
        }
        self.steps.clear();
        self.steps.push(Step::default());
        for (&target, &trips) in targets.iter().zip(trips) {
            let step = self.trace(tree, target);
            self.steps[step as usize].flow = trips;
        }
        for index in (1..self.steps.len()).rev() {
            let Step { parent, flow, .. } = self.steps[index];
            self.steps[parent as usize].flow += flow;
        }
    }

    /// Each arc that the last load used, with its flow.
    pub(crate) fn flows(&self) -> impl Iterator<Item = (u32, i64)> + '_ {
        self.steps.iter().skip(1).map(|step| (step.arc, step.flow))
    }

    /// Adds the steps that the tree lacks of a shortest path, and gives the path's last.
    fn trace(&mut self, tree: &Tree<'_>, target: u32) -> u32 {
        let graph = tree.graph;
        self.walk += 1;
        self.arcs.clear();
        let mut row = target;
        while self.reached[row as usize] == UNREACHED {
            self.visited[row as usize] = self.walk;
            if let Some(arc) = tree.arc_into(row, |tail| self.visited[tail as usize] != self.walk) {
                self.arcs.push(arc);
                row = graph.tail[arc as usize];
            } else {
                let dead_end = self
                    .arcs
                    .pop()
                    .expect("arcs without slack lead back to the origin");
                row = graph.head[dead_end as usize];
            }
        }
        let mut parent = self.reached[row as usize];
        for &arc in self.arcs.iter().rev() {
            self.steps.push(Step {
                parent,
                arc,
                flow: 0,
            });
            parent = self.steps.len() as u32 - 1;
            self.reached[graph.head[arc as usize] as usize] = parent;
        }
        parent
    }
}
