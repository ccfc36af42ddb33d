//! The cheapest route within a deadline, by label setting.
//!
//! A reverse tree of least prices comes first. If its route is in time, that is the answer.
//! Otherwise it is the A* bound of a forward search over partial routes, while the corridor's tree
//! of least times drops those that must be late. Labels leave the queue in order of price, so one is
//! dominated exactly when an earlier label at its node was as quick.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use truckway_core::{LinkId, Route, meets_deadline};

use crate::corridor::{Corridor, ORIGIN, order};

/// The price of an edge that may not be used, and of a node from which nothing leads on.
const FORBIDDEN: u64 = u64::MAX;

/// Working memory for [`crate::Router::cheapest`]. Keep one per thread; it serves any router.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    given_prices: Vec<f64>,
    /// In fixed point, where sums are exact: routes that pay for the same links tie.
    prices: Vec<u64>,
    tree: Vec<ToGo>,
    labels: Vec<Label>,
    /// The time of each node's quickest settled label.
    settled_time: Vec<f64>,
    /// Price, then time, then a node or a label.
    queue: BinaryHeap<Reverse<(u64, u64, u32)>>,
    edges: Vec<u32>,
}

/// A node's cheapest way to the destination, whatever the deadline; the quickest of those.
#[derive(Clone, Copy, Debug)]
struct ToGo {
    price: u64,
    time: f64,
    next: u32,
}

/// A partial route from the origin. The first label is the empty one.
#[derive(Clone, Copy, Debug, Default)]
struct Label {
    time: f64,
    node: u32,
    via: u32,
    parent: u32,
}

impl Scratch {
    pub(crate) fn cheapest(
        &mut self,
        corridor: &Corridor,
        price: impl FnMut(LinkId) -> f64,
    ) -> Option<Route> {
        self.given_prices.clear();
        self.given_prices
            .extend(corridor.links.iter().copied().map(price));
        self.fix_prices();
        self.grow_tree(corridor);
        let label = self.settle_labels(corridor)?;
        Some(self.trace(corridor, label))
    }

    /// Scales prices by the power of two that brings their sum near 2^60.
    fn fix_prices(&mut self) {
        // Summing shrunken prices cannot overflow.
        const SHRINK: i32 = 32;
        let shrunken = |price: &f64| price * 0.5_f64.powi(SHRINK);
        let finite = self.given_prices.iter().filter(|price| price.is_finite());
        let sum: f64 = finite.map(shrunken).sum();
        let exponent = (sum.abs().to_bits() >> 52) as i32 - 1023 + SHRINK;
        let scale = 2.0_f64.powi((60 - exponent).min(1_000));
        let fix = |&price: &f64| {
            assert!(price >= 0.0, "a price is {price}, but must be at least 0");
            if price.is_finite() {
                (price * scale) as i64 as u64
            } else {
                FORBIDDEN
            }
        };
        self.prices.clear();
        self.prices.extend(self.given_prices.iter().map(fix));
    }

    /// Grows the tree of least prices, in full unless the origin's route is in time.
    fn grow_tree(&mut self, corridor: &Corridor) {
        let unreached = ToGo {
            price: FORBIDDEN,
            time: 0.0,
            next: 0,
        };
        self.tree.clear();
        self.tree.resize(corridor.node_count(), unreached);
        self.tree[corridor.destination as usize].price = 0;
        self.queue.clear();
        self.queue.push(Reverse((0, 0, corridor.destination)));
        while let Some(Reverse((price, time, node))) = self.queue.pop() {
            let here = self.tree[node as usize];
            if (price, time) != (here.price, order(here.time)) {
                continue;
            }
            if node == ORIGIN && meets_deadline(here.time, corridor.deadline) {
                return;
            }
            for &next in corridor.incoming(node) {
                let edge = corridor.edge(next);
                let price = here.price.saturating_add(self.prices[next as usize]);
                let time = here.time + edge.time;
                let there = &mut self.tree[edge.tail as usize];
                if (price, order(time)) < (there.price, order(there.time)) {
                    *there = ToGo { price, time, next };
                    self.queue.push(Reverse((price, order(time), edge.tail)));
                }
            }
        }
    }

    /// The first label whose cheapest completion is in time.
    ///
    /// That completion cannot meet the label's own route, or an ancestor would have come first.
    fn settle_labels(&mut self, corridor: &Corridor) -> Option<u32> {
        let start = self.tree[ORIGIN as usize];
        if start.price == FORBIDDEN {
            return None;
        }
        self.labels.clear();
        self.labels.push(Label::default());
        self.settled_time.clear();
        self.settled_time
            .resize(corridor.node_count(), f64::INFINITY);
        self.queue.clear();
        self.queue
            .push(Reverse((start.price, order(start.time), 0)));
        let mut best_price = FORBIDDEN - 1;

        while let Some(Reverse((bound, _, parent))) = self.queue.pop() {
            let label = self.labels[parent as usize];
            if label.time >= self.settled_time[label.node as usize] {
                continue;
            }
            self.settled_time[label.node as usize] = label.time;
            let to_go = self.tree[label.node as usize];
            if meets_deadline(label.time + to_go.time, corridor.deadline) {
                return Some(parent);
            }
            let paid = bound - to_go.price;
            for via in corridor.outgoing(label.node) {
                let edge = corridor.edge(via);
                let (node, time) = (edge.head, label.time + edge.time);
                let to_go = self.tree[node as usize];
                let bound = paid
                    .saturating_add(self.prices[via as usize])
                    .saturating_add(to_go.price);
                if time >= self.settled_time[node as usize]
                    || bound > best_price
                    || corridor.arrival(node, time).is_none()
                {
                    continue;
                }
                if meets_deadline(time + to_go.time, corridor.deadline) {
                    best_price = bound;
                }
                let index = self.labels.len() as u32;
                self.queue
                    .push(Reverse((bound, order(time + to_go.time), index)));
                self.labels.push(Label {
                    time,
                    node,
                    via,
                    parent,
                });
            }
        }
        None
    }

    /// A label's partial route, completed along the tree.
    fn trace(&mut self, corridor: &Corridor, mut label: u32) -> Route {
        let mut node = self.labels[label as usize].node;
        self.edges.clear();
        while label != 0 {
            self.edges.push(self.labels[label as usize].via);
            label = self.labels[label as usize].parent;
        }
        self.edges.reverse();
        while node != corridor.destination {
            let next = self.tree[node as usize].next;
            self.edges.push(next);
            node = corridor.edge(next).head;
        }
        corridor.route(&self.edges)
    }
}
