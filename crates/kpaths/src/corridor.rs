//! The part of a network that a task can cross within its limits, as a compact graph.
//!
//! Its nodes are the states of [`crate::reach`], so the searches know nothing of closed links,
//! zones or turns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Add, Range};

use truckway_core::{LinkId, Network, Route, Task, meets_deadline};

use crate::error::Error;
use crate::reach::{Move, Reach, order};

/// The origin's number in every corridor.
pub(crate) const ORIGIN: u32 = 0;

/// What a stretch of route uses up.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    pub(crate) time: f64,
    /// Of the second resource. It is 0 where that has no limit.
    pub(crate) resource: f64,
}

impl Usage {
    pub(crate) const UNREACHED: Self = Self {
        time: f64::INFINITY,
        resource: f64::INFINITY,
    };

    /// Whether it is no more than another in either respect.
    #[inline]
    pub(crate) fn dominates(self, other: Self) -> bool {
        self.time <= other.time && self.resource <= other.resource
    }
}

impl Add for Usage {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            time: self.time + other.time,
            resource: self.resource + other.resource,
        }
    }
}

/// A move between the corridor's own node numbers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) tail: u32,
    pub(crate) head: u32,
    /// A position in [`Corridor::links`]. With turns, several edges stand for one link.
    pub(crate) link: u32,
    pub(crate) usage: Usage,
}

#[derive(Clone, Debug)]
pub(crate) struct Corridor {
    pub(crate) destination: u32,
    pub(crate) limits: Usage,
    /// In order of tail.
    pub(crate) edges: Vec<Edge>,
    /// The network's links, each once, in order of their first edges.
    pub(crate) links: Vec<LinkId>,
    /// The least time, and the least of the resource, from each node to the destination.
    pub(crate) to_go: Vec<Usage>,
    /// The least time from the origin to each node.
    pub(crate) since_origin: Vec<f64>,
    /// The edges of the quickest route.
    pub(crate) quickest: Vec<u32>,
    first_out: Vec<u32>,
    first_in: Vec<u32>,
    incoming: Vec<u32>,
}

impl Corridor {
    pub(crate) fn new(network: &Network, times: &[f64], task: &Task) -> Result<Self, Error> {
        let reach = Reach::new(network, times, task)?;
        let usage = |time| Usage {
            time,
            resource: 0.0,
        };
        let edge = |step: &Move| Edge {
            tail: step.tail as u32,
            head: step.head as u32,
            link: step.link.index() as u32,
            usage: usage(step.time),
        };
        let mut corridor = Self {
            destination: reach.destination as u32,
            limits: usage(task.deadline),
            edges: reach.moves.iter().map(edge).collect(),
            links: network.link_ids().collect(),
            to_go: reach.time_to_go.into_iter().map(usage).collect(),
            since_origin: Vec::new(),
            quickest: reach.quickest,
            first_out: Vec::new(),
            first_in: Vec::new(),
            incoming: Vec::new(),
        };
        corridor.index();
        corridor.since_origin = corridor.distances(true, |usage| usage.time);
        Ok(corridor)
    }

    /// The part that is also within a limit on a second resource. Its quickest route is not set.
    pub(crate) fn limited(&self, amounts: &[f64], limit: f64) -> Self {
        // Dropping edges lengthens the ways to others. A third round seldom drops more.
        const ROUNDS: usize = 2;
        let mut part = self.clone();
        part.limits.resource = limit;
        part.quickest.clear();
        for edge in &mut part.edges {
            edge.usage.resource = amounts[edge.link as usize];
        }
        for _ in 0..ROUNDS {
            let so_far = part.least_usage(true);
            part.to_go = part.least_usage(false);
            let is_usable = |edge: &Edge| {
                let arrival = part.arrival(edge.head, so_far[edge.tail as usize] + edge.usage);
                arrival.is_some_and(f64::is_finite)
            };
            part.edges = part.edges.iter().copied().filter(is_usable).collect();
            part.index();
        }
        part.since_origin = part.distances(true, |usage| usage.time);
        part
    }

    /// Builds the adjacency arrays, and keeps the links that edges stand for.
    fn index(&mut self) {
        let known = std::mem::take(&mut self.links);
        let mut positions = vec![None; known.len()];
        for edge in &mut self.edges {
            edge.link = *positions[edge.link as usize].get_or_insert_with(|| {
                self.links.push(known[edge.link as usize]);
                self.links.len() as u32 - 1
            });
        }
        let (edges, nodes) = (&self.edges, self.node_count());
        self.incoming = (0..edges.len() as u32).collect();
        self.incoming.sort_by_key(|&edge| edges[edge as usize].head);
        self.first_out = offsets(nodes, edges.iter().map(|edge| edge.tail));
        self.first_in = offsets(nodes, edges.iter().map(|edge| edge.head));
    }

    /// The least time and the least resource, each on its own way, from the origin or else to the
    /// destination.
    fn least_usage(&self, from_origin: bool) -> Vec<Usage> {
        let times = self.distances(from_origin, |usage| usage.time);
        let resources = self.distances(from_origin, |usage| usage.resource);
        let usage = |(time, resource)| Usage { time, resource };
        times.into_iter().zip(resources).map(usage).collect()
    }

    fn distances(&self, from_origin: bool, length: fn(Usage) -> f64) -> Vec<f64> {
        let start = if from_origin {
            ORIGIN
        } else {
            self.destination
        };
        let mut distances = vec![f64::INFINITY; self.node_count()];
        distances[start as usize] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((order(0.0), start))]);
        while let Some(Reverse((key, node))) = queue.pop() {
            let here = distances[node as usize];
            if key != order(here) {
                continue;
            }
            let relax = |edge: u32| {
                let edge = self.edge(edge);
                let other = if from_origin { edge.head } else { edge.tail };
                let there = here + length(edge.usage);
                if there < distances[other as usize] {
                    distances[other as usize] = there;
                    queue.push(Reverse((order(there), other)));
                }
            };
            match from_origin {
                true => self.outgoing(node).for_each(relax),
                false => self.incoming(node).iter().copied().for_each(relax),
            }
        }
        distances
    }

    pub(crate) fn node_count(&self) -> usize {
        self.to_go.len()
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

    /// Whether a whole route that uses this much is within both limits.
    #[inline]
    pub(crate) fn allows(&self, usage: Usage) -> bool {
        meets_deadline(usage.time, self.limits.time)
            && meets_deadline(usage.resource, self.limits.resource)
    }

    /// The earliest arrival from `node` with this much used, unless that must break a limit.
    #[inline]
    pub(crate) fn arrival(&self, node: u32, used: Usage) -> Option<f64> {
        let least = used + self.to_go[node as usize];
        self.allows(least).then_some(least.time)
    }

    pub(crate) fn usage(&self, edges: &[u32]) -> Usage {
        let usages = edges.iter().map(|&edge| self.edge(edge).usage);
        usages.fold(Usage::default(), Add::add)
    }

    pub(crate) fn route(&self, edges: &[u32]) -> Route {
        let links = edges
            .iter()
            .map(|&edge| self.links[self.edge(edge).link as usize]);
        Route::new(links.collect(), self.usage(edges).time)
    }
}

/// A partial route from the origin, in a list whose first is the empty one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Label {
    pub(crate) used: Usage,
    pub(crate) node: u32,
    pub(crate) via: u32,
    pub(crate) parent: u32,
}

impl Label {
    /// Puts the edges of one of `labels` in `edges`.
    pub(crate) fn trace(labels: &[Self], mut label: u32, edges: &mut Vec<u32>) {
        edges.clear();
        while label != 0 {
            edges.push(labels[label as usize].via);
            label = labels[label as usize].parent;
        }
        edges.reverse();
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
