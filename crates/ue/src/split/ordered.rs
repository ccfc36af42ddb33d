//! One origin's arcs in the order of travel, with the share that each brings to its head.

use std::borrow::Cow;

use crate::bits::Bits;
use crate::bushes::ArcFlows;
use crate::graph::Graph;

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) arc: u32,
    pub(super) tail: usize,
    pub(super) head: usize,
    /// Of all flow into the head.
    pub(super) share: f64,
}

/// Flow that runs in circles, as a little may before convergence, is left out.
pub(super) fn steps(graph: &Graph, flows: &ArcFlows) -> Vec<Step> {
    let mut flows = Cow::Borrowed(flows);
    let arcs = loop {
        match sort(graph, &flows.used) {
            Ok(arcs) => break arcs,
            Err(cycle) => {
                flows.to_mut().remove(&cycle, i64::MAX);
                let left: Vec<_> = flows.iter().filter(|&(_, flow)| flow > 0).collect();
                flows = Cow::Owned(ArcFlows::new(graph, left.iter().copied()));
            }
        }
    };
    let mut inflows = vec![0.0; graph.vertices()];
    (flows.iter())
        .for_each(|(arc, flow)| inflows[graph.head[arc as usize] as usize] += flow as f64);
    let step = |arc: u32| {
        let [tail, head] = [&graph.tail, &graph.head].map(|ends| ends[arc as usize] as usize);
        let share = flows.get(arc) as f64 / inflows[head];
        Step {
            arc,
            tail,
            head,
            share,
        }
    };
    arcs.into_iter().map(step).collect()
}

/// The arcs of a set, each after all that lead to it, by Kahn's algorithm. Or else a cycle of them.
pub(super) fn sort(graph: &Graph, arcs: &Bits) -> Result<Vec<u32>, Vec<u32>> {
    let [tail, head] =
        [&graph.tail, &graph.head].map(|ends| |arc: u32| ends[arc as usize] as usize);
    // By vertex: how many of the arcs into it are yet to be listed.
    let mut waiting = vec![0_u32; graph.vertices()];
    arcs.ones().for_each(|arc| waiting[head(arc)] += 1);
    let mut sorted: Vec<u32> = arcs.ones().filter(|&arc| waiting[tail(arc)] == 0).collect();
    let mut done = 0;
    while let Some(&arc) = sorted.get(done) {
        waiting[head(arc)] -= 1;
        if waiting[head(arc)] == 0 {
            sorted.extend(
                graph
                    .arcs_from(head(arc) as u32)
                    .iter()
                    .filter(|&&next| arcs.get(next)),
            );
        }
        done += 1;
    }
    let Some(mut vertex) = waiting.iter().position(|&count| count > 0) else {
        return Ok(sorted);
    };
    // A vertex waits only for another that waits, so going back among those closes a cycle.
    let (mut path, mut places) = (Vec::new(), vec![None; graph.vertices()]);
    loop {
        if let Some(start) = places[vertex].replace(path.len()) {
            return Err(path.split_off(start));
        }
        let is_late = |&arc: &u32| arcs.get(arc) && waiting[tail(arc)] > 0;
        path.extend(graph.arcs_into(vertex as u32).find(is_late));
        vertex = tail(path[path.len() - 1]);
    }
}

/// Sends what arrives at each vertex back to the origin, and hands `carry` each step's part.
pub(super) fn load(steps: &[Step], arriving: &mut [f64], mut carry: impl FnMut(&Step, f64)) {
    for step in steps.iter().rev() {
        let flow = arriving[step.head] * step.share;
        arriving[step.tail] += flow;
        carry(step, flow);
    }
}
