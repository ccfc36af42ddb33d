//! Joins one origin's shortest paths into a tree, by walking back along tight arcs.

use super::tree::Tree;

const UNREACHED: u32 = u32::MAX;

/// An arc of the tree. Its parent comes before it.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    parent: u32,
    arc: u32,
    flow: i64,
}

/// Scratch space for tracing, which keeps the last tree.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    /// The first stands for the origin.
    steps: Vec<Step>,
    /// By vertex: the step that leads to it.
    reached: Vec<u32>,
    /// By vertex: the last walk that came by, which keeps walks out of cycles of zero cost.
    visited: Vec<u32>,
    walk: u32,
    arcs: Vec<u32>,
}

impl Tracer {
    /// Loads trips to vertices that the origin reaches.
    pub(crate) fn load(&mut self, tree: &Tree<'_>, trips: impl Iterator<Item = (u32, i64)>) {
        let vertices = tree.graph.vertices();
        self.reached.clear();
        self.reached.resize(vertices, UNREACHED);
        self.reached[tree.source as usize] = 0;
        if self.visited.len() != vertices || self.walk > u32::MAX / 2 {
            self.visited = vec![0; vertices];
            self.walk = 0;
        }
        self.steps.clear();
        self.steps.push(Step::default());
        for (target, trips) in trips {
            let step = self.trace(tree, target);
            self.steps[step as usize].flow += trips;
        }
        for index in (1..self.steps.len()).rev() {
            let Step { parent, flow, .. } = self.steps[index];
            self.steps[parent as usize].flow += flow;
        }
    }

    /// Each arc that the last load used, with its flow. An arc comes after the one before it.
    pub(crate) fn flows(&self) -> impl Iterator<Item = (u32, i64)> + '_ {
        self.steps.iter().skip(1).map(|step| (step.arc, step.flow))
    }

    /// Adds the steps that the tree lacks of a shortest path, and gives the path's last.
    #[inline]
    fn trace(&mut self, tree: &Tree<'_>, target: u32) -> u32 {
        let graph = tree.graph;
        self.walk += 1;
        self.arcs.clear();
        let mut vertex = target;
        while self.reached[vertex as usize] == UNREACHED {
            self.visited[vertex as usize] = self.walk;
            let is_new = |tail: u32| self.visited[tail as usize] != self.walk;
            if let Some(arc) = tree.arc_into(vertex, is_new) {
                self.arcs.push(arc);
                vertex = graph.tail[arc as usize];
            } else {
                let dead_end = self.arcs.pop().expect("tight arcs lead back to the origin");
                vertex = graph.head[dead_end as usize];
            }
        }
        let mut parent = self.reached[vertex as usize];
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
