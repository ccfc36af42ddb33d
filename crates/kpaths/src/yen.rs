//! Yen's algorithm, lazily.
//!
//! The routes not yet listed are split into disjoint branches (Lawler's rule), so none is found
//! twice. A branch waits in the queue under a bound from the reverse tree, and is searched only if
//! it comes to the front. Most never do.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::FusedIterator;

use truckway_core::Route;

use crate::corridor::Corridor;
use crate::detour::Detours;
use crate::reach::order;

/// A task's routes within its limits, quickest first. See [`crate::Router::routes`].
#[derive(Clone, Debug)]
pub struct Routes<'a> {
    corridor: &'a Corridor,
    found: Vec<Found>,
    queue: BinaryHeap<Reverse<(u64, Entry)>>,
    detours: Detours,
    last_time: f64,
}

/// The quickest route of the branch that shares its first `fork` edges and avoids `banned`.
#[derive(Clone, Debug)]
struct Found {
    edges: Vec<u32>,
    fork: usize,
    banned: Vec<u32>,
}

/// At equal times a finished route goes first, since it needs no search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Entry {
    Route(usize),
    /// The routes that leave `found[parent]` after `fork` edges.
    Branch {
        parent: usize,
        fork: usize,
    },
}

impl Found {
    /// The edges that a route may not take if it leaves this one after `fork` edges.
    fn banned_at(&self, fork: usize) -> impl Iterator<Item = u32> {
        let inherited: &[u32] = if fork == self.fork { &self.banned } else { &[] };
        inherited.iter().copied().chain([self.edges[fork]])
    }
}

impl<'a> Routes<'a> {
    pub(crate) fn new(corridor: &'a Corridor) -> Self {
        let mut routes = Self {
            corridor,
            found: Vec::new(),
            queue: BinaryHeap::new(),
            detours: Detours::new(corridor),
            last_time: 0.0,
        };
        routes.enqueue(Found {
            edges: corridor.quickest.clone(),
            fork: 0,
            banned: Vec::new(),
        });
        routes
    }

    fn enqueue(&mut self, found: Found) {
        let time = self.corridor.usage(&found.edges).time;
        self.queue
            .push(Reverse((order(time), Entry::Route(self.found.len()))));
        self.found.push(found);
    }

    fn search(&mut self, parent: usize, fork: usize) {
        let parent = &self.found[parent];
        let banned: Vec<u32> = parent.banned_at(fork).collect();
        let root = &parent.edges[..fork];
        if let Some(edges) = self.detours.find(self.corridor, root, &banned) {
            self.enqueue(Found {
                edges,
                fork,
                banned,
            });
        }
    }

    /// Queues a branch for each node at which a route in time could leave `found[parent]`.
    fn split(&mut self, parent: usize) {
        let (corridor, found) = (self.corridor, &self.found[parent]);
        let mut used = corridor.usage(&found.edges[..found.fork]);
        for fork in found.fork..found.edges.len() {
            let taken = corridor.edge(found.edges[fork]);
            let came_from = fork
                .checked_sub(1)
                .map(|i| corridor.edge(found.edges[i]).tail);
            let bound = corridor
                .outgoing(taken.tail)
                .filter(|&edge| found.banned_at(fork).all(|banned| banned != edge))
                .map(|edge| corridor.edge(edge))
                .filter(|edge| Some(edge.head) != came_from)
                .filter_map(|edge| corridor.arrival(edge.head, used + edge.usage))
                .map(order)
                .min();
            if let Some(bound) = bound {
                self.queue
                    .push(Reverse((bound, Entry::Branch { parent, fork })));
            }
            used = used + taken.usage;
        }
    }
}

impl Iterator for Routes<'_> {
    type Item = Route;

    fn next(&mut self) -> Option<Route> {
        loop {
            match self.queue.pop()?.0.1 {
                Entry::Branch { parent, fork } => self.search(parent, fork),
                Entry::Route(index) => {
                    self.split(index);
                    let mut route = self.corridor.route(&self.found[index].edges);
                    // Equal times can round apart; callers rely on a list that never falls.
                    self.last_time = self.last_time.max(route.time);
                    route.time = self.last_time;
                    return Some(route);
                }
            }
        }
    }
}

impl FusedIterator for Routes<'_> {}
