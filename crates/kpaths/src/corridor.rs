//! The part of a network that a task can cross within its deadline, as a compact graph.
//!
//! Closed links, zones, loops, links into the origin and links out of the destination are left out
//! here, so the searches need not know of them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use truckway_core::{LinkId, Network, NodeId, Route, Task, meets_deadline};

use crate::Error;

/// The origin's number in every corridor.
pub(crate) const ORIGIN: u32 = 0;

/// An integer that sorts as a time does. Times here are never negative.
#[inline]
pub(crate) fn order(time: f64) -> u64 {
    time.to_bits()
}

/// A link of the corridor, between the corridor's own node numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) tail: u32,
    pub(crate) head: u32,
    pub(crate) time: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Corridor {
    pub(crate) destination: u32,
    pub(crate) deadline: f64,
    /// In order of tail.
    pub(crate) edges: Vec<Edge>,
    /// The network's link for each edge.
    pub(crate) links: Vec<LinkId>,
    /// Each node's least time to the destination: the reverse tree.
    pub(crate) time_to_go: Vec<f64>,
    /// The edges of the quickest route.
    pub(crate) quickest: Vec<u32>,
    first_out: Vec<u32>,
    first_in: Vec<u32>,
    incoming: Vec<u32>,
}

impl Corridor {
    pub(crate) fn new(network: &Network, times: &[f64], task: &Task) -> Result<Self, Error> {
        let tree = ReverseTree::grow(network, times, task);
        let quickest = tree.route(network, times, task).ok_or(Error::Unreachable)?;
        if !meets_deadline(quickest.time, task.deadline) {
            let deadline = task.deadline;
            return Err(Error::DeadlineMissed { quickest, deadline });
        }
        let (nodes, links) = tree.sweep_forward(network, times, task, &quickest);

        let mut number = vec![0; network.node_count()];
        for (position, &node) in (0..).zip(&nodes) {
            number[node] = position;
        }
        let edge = |&link: &LinkId| Edge {
            tail: number[network.link(link).from],
            head: number[network.link(link).to],
            time: times[link],
        };
        let edges: Vec<Edge> = links.iter().map(edge).collect();
        let mut incoming: Vec<u32> = (0..edges.len() as u32).collect();
        incoming.sort_by_key(|&edge| edges[edge as usize].head);
        let mut corridor = Self {
            destination: number[task.destination],
            deadline: task.deadline,
            first_out: offsets(nodes.len(), edges.iter().map(|edge| edge.tail)),
            first_in: offsets(nodes.len(), edges.iter().map(|edge| edge.head)),
            time_to_go: nodes.iter().map(|&node| tree.time[node]).collect(),
            quickest: Vec::new(),
            incoming,
            edges,
            links,
        };
        let edge_of = |&link: &LinkId| {
            let mut edges = corridor.outgoing(number[network.link(link).from]);
            let edge = edges.find(|&edge| corridor.links[edge as usize] == link);
            edge.expect("the sweep keeps the quickest route")
        };
        corridor.quickest = quickest.links.iter().map(edge_of).collect();
        Ok(corridor)
    }

    pub(crate) fn node_count(&self) -> usize {
        self.time_to_go.len()
    }

    #[inline]
    pub(crate) fn edge(&self, edge: u32) -> Edge {
        self.edges[edge as usize]
    }

    #[inline]
    pub(crate) fn outgoing(&self, node: u32) -> Range<u32> {
        self.first_out[node as usize]..self.first_out[node as usize + 1]
    }

    #[inline]
    pub(crate) fn incoming(&self, node: u32) -> &[u32] {
        let node = node as usize;
        &self.incoming[self.first_in[node] as usize..self.first_in[node + 1] as usize]
    }

    /// The earliest arrival at the destination from `node` at `time`, if it meets the deadline.
    #[inline]
    pub(crate) fn arrival(&self, node: u32, time: f64) -> Option<f64> {
        let arrival = time + self.time_to_go[node as usize];
        meets_deadline(arrival, self.deadline).then_some(arrival)
    }

    pub(crate) fn time(&self, edges: &[u32]) -> f64 {
        let times = edges.iter().map(|&edge| self.edge(edge).time);
        times.fold(0.0, |sum, time| sum + time)
    }

    pub(crate) fn route(&self, edges: &[u32]) -> Route {
        let links = edges.iter().map(|&edge| self.links[edge as usize]);
        Route::new(links.collect(), self.time(edges))
    }
}

/// Where each node's edges start in a list sorted by `ends`.
fn offsets(node_count: usize, ends: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut first = vec![0; node_count + 1];
    for end in ends {
        first[end as usize + 1] += 1;
    }
    for node in 0..node_count {
        first[node + 1] += first[node];
    }
    first
}

/// The quickest way to the destination from each node that is near enough to matter.
struct ReverseTree {
    time: Vec<f64>,
    next: Vec<Option<LinkId>>,
}

impl ReverseTree {
    fn grow(network: &Network, times: &[f64], task: &Task) -> Self {
        let mut time = vec![f64::INFINITY; network.node_count()];
        let mut next = vec![None; network.node_count()];
        time[task.destination] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((order(0.0), task.destination))]);
        while let Some(Reverse((key, node))) = queue.pop() {
            let here = time[node];
            // Past the deadline, only the origin is wanted: an error gives its quickest time.
            if !meets_deadline(here, task.deadline) && here >= time[task.origin] {
                break;
            }
            if key != order(here) || node == task.origin {
                continue;
            }
            for &link in network.incoming(node) {
                let (from, there) = (network.link(link).from, here + times[link]);
                if there < time[from] && (from == task.origin || network.allows_through(from)) {
                    (time[from], next[from]) = (there, Some(link));
                    queue.push(Reverse((order(there), from)));
                }
            }
        }
        Self { time, next }
    }

    fn route(&self, network: &Network, times: &[f64], task: &Task) -> Option<Route> {
        let (mut route, mut node) = (Route::default(), task.origin);
        while node != task.destination {
            let link = self.next[node]?;
            route.links.push(link);
            route.time += times[link];
            node = network.link(link).to;
        }
        Some(route)
    }

    /// The nodes of the corridor in order of time from the origin, and its links in order of tail.
    fn sweep_forward(
        &self,
        network: &Network,
        times: &[f64],
        task: &Task,
        quickest: &Route,
    ) -> (Vec<NodeId>, Vec<LinkId>) {
        // Sums in another order round otherwise, and must not lose the quickest route.
        let mut on_quickest = vec![false; network.link_count()];
        for &link in &quickest.links {
            on_quickest[link] = true;
        }
        let (mut nodes, mut links) = (Vec::new(), Vec::new());
        let mut time = vec![f64::INFINITY; network.node_count()];
        time[task.origin] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((order(0.0), task.origin))]);
        while let Some(Reverse((key, node))) = queue.pop() {
            if key != order(time[node]) {
                continue;
            }
            nodes.push(node);
            if node == task.destination {
                continue;
            }
            for &link in network.outgoing(node) {
                let (to, there) = (network.link(link).to, time[node] + times[link]);
                let arrival = there + self.time[to];
                let in_time = arrival.is_finite() && meets_deadline(arrival, task.deadline);
                if on_quickest[link] || (in_time && to != node && to != task.origin) {
                    links.push(link);
                    if there < time[to] {
                        time[to] = there;
                        queue.push(Reverse((order(there), to)));
                    }
                }
            }
        }
        (nodes, links)
    }
}
