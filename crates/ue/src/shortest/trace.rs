//! Joins one origin's shortest paths into a tree, by following tight arcs back from its targets.
//!
//! All paths advance together, through queues. Their steps then neither wait for one another nor
//! branch, which is several times quicker than one path after another.

use super::tree::Tree;

const UNREACHED: u32 = u32::MAX;
const NO_ARC: u32 = u32::MAX;

/// A vertex of the tree, and the arc into it.
#[derive(Clone, Copy, Debug, Default)]
struct Step {
    vertex: u32,
    arc: u32,
    parent: u32,
    /// Those whose flow it has yet to take on.
    children: u32,
    flow: i64,
}

/// Scratch space for tracing, which keeps the last tree.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    /// The first `len` are in use, and the very first stands for the origin.
    steps: Vec<Step>,
    len: usize,
    /// By vertex: its step.
    reached: Vec<u32>,
    /// The steps, each before its parent.
    order: Vec<u32>,
    /// For the steps last added: the arc into each and its tail, unless that arc costs nothing.
    found: Vec<Option<(u32, u32)>>,
}

impl Tracer {
    /// Loads trips to vertices that the origin reaches.
    pub(crate) fn load(&mut self, tree: &Tree<'_>, trips: impl Iterator<Item = (u32, i64)>) {
        let vertices = tree.graph.vertices();
        self.reached.clear();
        self.reached.resize(vertices, UNREACHED);
        self.steps.resize(vertices + 1, Step::default());
        self.order.resize(vertices + 1, 0);
        let (steps, reached, mut len) = (&mut self.steps[..], &mut self.reached[..], 0);
        reach(steps, reached, &mut len, tree.source);
        for (target, trips) in trips {
            let step = reach(steps, reached, &mut len, target);
            steps[step].flow += trips;
        }
        self.len = len;
        self.grow(tree);
        self.pass_flows_on();
    }

    /// Each arc that the last load used, with its flow.
    pub(crate) fn flows(&self) -> impl Iterator<Item = (u32, i64)> + Clone + '_ {
        let steps = self.steps[self.len.min(1)..self.len].iter();
        steps.map(|step| (step.arc, step.flow))
    }

    /// Those arcs, each after the one that leads to it.
    pub(crate) fn arcs_outward(&self) -> impl Iterator<Item = u32> + '_ {
        let order = self.order[..self.len.saturating_sub(1)].iter().rev();
        order.map(|&step| self.steps[step as usize].arc)
    }

    /// Adds the last load to sums by arc.
    pub(crate) fn add_to(&self, sums: &mut [i64]) {
        (self.flows()).for_each(|(arc, flow)| sums[arc as usize] += flow);
    }

    fn grow(&mut self, tree: &Tree<'_>) {
        let (steps, reached) = (&mut self.steps[..], &mut self.reached[..]);
        let (mut next, mut len) = (1, self.len);
        while next < len {
            let wave = next..len;
            // In a loop of their own, these reads need not wait for the writes below.
            self.found.clear();
            self.found.extend(steps[wave.clone()].iter().map(|step| {
                let arc = tree.arc_into(step.vertex, |_| true);
                let arc = arc.filter(|&arc| !tree.free.get(arc))?;
                Some((arc, tree.graph.tail[arc as usize]))
            }));
            next = len;
            for (step, found) in wave.zip(&self.found) {
                match found.filter(|_| steps[step].arc == NO_ARC) {
                    Some((arc, tail)) => join(steps, reached, &mut len, step, arc, tail),
                    None => len = leave_ties(tree, steps, reached, len, step),
                }
            }
        }
        self.len = len;
    }

    /// Sums the flows from the leaves to the origin.
    fn pass_flows_on(&mut self) {
        let (steps, order, mut len) = (&mut self.steps[..self.len], &mut self.order[..], 0);
        for (index, step) in (0..).zip(&*steps).skip(1) {
            order[len] = index;
            len += usize::from(step.children == 0);
        }
        for next in 0..steps.len() - 1 {
            let Step { parent, flow, .. } = steps[order[next] as usize];
            let step = &mut steps[parent as usize];
            step.flow += flow;
            step.children -= 1;
            order[len] = parent;
            len += usize::from(step.children == 0);
        }
    }
}

/// A vertex's step, which is added if it has none.
#[inline(always)]
fn reach(steps: &mut [Step], reached: &mut [u32], len: &mut usize, vertex: u32) -> usize {
    let step = reached[vertex as usize].min(*len as u32);
    reached[vertex as usize] = step;
    steps[*len] = Step {
        vertex,
        arc: NO_ARC,
        ..Step::default()
    };
    *len += usize::from(step as usize == *len);
    step as usize
}

#[inline(always)]
fn join(
    steps: &mut [Step],
    reached: &mut [u32],
    len: &mut usize,
    step: usize,
    arc: u32,
    tail: u32,
) {
    let parent = reach(steps, reached, len, tail);
    (steps[step].arc, steps[step].parent) = (arc, parent as u32);
    steps[parent].children += 1;
}

/// Gives a step its arc where arcs of zero cost could lead in a circle, and the new number of steps.
/// It joins the whole way to a vertex that has an arc already, or is nearer the origin.
#[cold]
fn leave_ties(
    tree: &Tree<'_>,
    steps: &mut [Step],
    reached: &mut [u32],
    mut len: usize,
    mut step: usize,
) -> usize {
    if steps[step].arc != NO_ARC {
        return len;
    }
    let has_arc = |vertex: u32| {
        (steps.get(reached[vertex as usize] as usize)).is_some_and(|step| step.arc != NO_ARC)
    };
    let way = tree.way_nearer(steps[step].vertex, has_arc);
    for arc in way.expect("tight arcs lead back to the origin") {
        join(
            steps,
            reached,
            &mut len,
            step,
            arc,
            tree.graph.tail[arc as usize],
        );
        step = steps[step].parent as usize;
    }
    len
}
