//! The quickest way to finish a route while avoiding some links: A* on the reverse tree.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::corridor::{Corridor, ORIGIN, order};

#[derive(Clone, Copy, Debug)]
struct Visit {
    time: f64,
    via: u32,
    closed: bool,
}

const UNSEEN: Visit = Visit {
    time: f64::INFINITY,
    via: 0,
    closed: false,
};

/// Scratch space whose searches cost only what they touch.
#[derive(Clone, Debug)]
pub(crate) struct Detours {
    visits: Vec<Visit>,
    touched: Vec<u32>,
    /// Earliest arrival first; among equals the node nearest the destination, so ties dive.
    queue: BinaryHeap<Reverse<(u64, u64, u32)>>,
}

impl Detours {
    pub(crate) fn new(corridor: &Corridor) -> Self {
        Self {
            visits: vec![UNSEEN; corridor.node_count()],
            touched: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// The quickest loopless route in time that starts with `root` and uses no `banned` edge.
    pub(crate) fn find(
        &mut self,
        corridor: &Corridor,
        root: &[u32],
        banned: &[u32],
    ) -> Option<Vec<u32>> {
        self.queue.clear();
        for node in self.touched.drain(..) {
            self.visits[node as usize] = UNSEEN;
        }
        let (mut spur, mut time) = (ORIGIN, 0.0);
        self.touched.push(ORIGIN);
        for &via in root {
            self.visits[spur as usize].closed = true;
            spur = corridor.edge(via).head;
            time += corridor.edge(via).time;
            self.visits[spur as usize].via = via;
            self.touched.push(spur);
        }
        self.visits[spur as usize].time = time;
        self.queue.push(Reverse((0, 0, spur)));

        while let Some(Reverse((_, _, node))) = self.queue.pop() {
            if node == corridor.destination {
                return Some(self.trace(corridor));
            }
            let visit = &mut self.visits[node as usize];
            if !std::mem::replace(&mut visit.closed, true) {
                self.expand(corridor, node, banned);
            }
        }
        None
    }

    fn expand(&mut self, corridor: &Corridor, node: u32, banned: &[u32]) {
        let here = self.visits[node as usize].time;
        for via in corridor.outgoing(node) {
            let edge = corridor.edge(via);
            let (there, visit) = (here + edge.time, &mut self.visits[edge.head as usize]);
            if visit.closed || there >= visit.time || banned.contains(&via) {
                continue;
            }
            if let Some(arrival) = corridor.arrival(edge.head, there) {
                (visit.time, visit.via) = (there, via);
                self.touched.push(edge.head);
                let to_go = corridor.time_to_go[edge.head as usize];
                self.queue
                    .push(Reverse((order(arrival), order(to_go), edge.head)));
            }
        }
    }

    fn trace(&self, corridor: &Corridor) -> Vec<u32> {
        let (mut edges, mut node) = (Vec::new(), corridor.destination);
        while node != ORIGIN {
            let via = self.visits[node as usize].via;
            edges.push(via);
            node = corridor.edge(via).tail;
        }
        edges.reverse();
        edges
    }
}
