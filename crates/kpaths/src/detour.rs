//! The quickest way to finish a route while avoiding some edges: A* on the reverse tree.
//!
//! A node's labels leave the queue in order of time, so a later one matters only if it has used
//! less of the second resource. Without one, that is Dijkstra's rule.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::corridor::{Corridor, Label, ORIGIN, Usage};
use crate::reach::order;

#[derive(Clone, Copy, Debug)]
struct Visit {
    /// What the label queued last has used.
    queued: Usage,
    /// The least resource of any settled label.
    settled: f64,
}

const UNSEEN: Visit = Visit {
    queued: Usage::UNREACHED,
    settled: f64::INFINITY,
};

/// Scratch space whose searches cost only what they touch.
#[derive(Clone, Debug)]
pub(crate) struct Detours {
    visits: Vec<Visit>,
    labels: Vec<Label>,
    /// Earliest arrival first; among equals the node nearest the destination, so ties dive. Then
    /// the node, the time so far and the label.
    queue: BinaryHeap<Reverse<Key>>,
}

type Key = (u64, u64, u32, u64, u32);

impl Detours {
    pub(crate) fn new(corridor: &Corridor) -> Self {
        Self {
            visits: vec![UNSEEN; corridor.node_count()],
            labels: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// The quickest loopless route within the limits that starts with `root` and uses no `banned`
    /// edge.
    pub(crate) fn find(
        &mut self,
        corridor: &Corridor,
        root: &[u32],
        banned: &[u32],
    ) -> Option<Vec<u32>> {
        self.queue.clear();
        for label in self.labels.drain(..) {
            self.visits[label.node as usize] = UNSEEN;
        }
        let mut spur = Label {
            node: ORIGIN,
            ..Label::default()
        };
        for (parent, &via) in (0..).zip(root) {
            self.visits[spur.node as usize].settled = 0.0;
            self.labels.push(spur);
            let edge = corridor.edge(via);
            spur = Label {
                used: spur.used + edge.usage,
                node: edge.head,
                via,
                parent,
            };
        }
        self.labels.push(spur);
        self.queue.push(Reverse((0, 0, 0, 0, root.len() as u32)));

        while let Some(Reverse((.., index))) = self.queue.pop() {
            let label = self.labels[index as usize];
            if label.node == corridor.destination {
                let mut edges = Vec::new();
                Label::trace(&self.labels, index, &mut edges);
                return Some(edges);
            }
            let visit = &mut self.visits[label.node as usize];
            if label.used.resource < visit.settled {
                visit.settled = label.used.resource;
                self.expand(corridor, index, banned);
            }
        }
        None
    }

    fn expand(&mut self, corridor: &Corridor, parent: u32, banned: &[u32]) {
        let here = self.labels[parent as usize];
        for via in corridor.outgoing(here.node) {
            let edge = corridor.edge(via);
            let (node, used) = (edge.head, here.used + edge.usage);
            let visit = &mut self.visits[node as usize];
            if used.resource >= visit.settled
                || visit.queued.dominates(used)
                || banned.contains(&via)
            {
                continue;
            }
            if let Some(arrival) = corridor.arrival(node, used) {
                visit.queued = used;
                let (to_go, index) = (corridor.to_go[node as usize].time, self.labels.len() as u32);
                self.queue.push(Reverse((
                    order(arrival),
                    order(to_go),
                    node,
                    order(used.time),
                    index,
                )));
                self.labels.push(Label {
                    used,
                    node,
                    via,
                    parent,
                });
            }
        }
    }
}
