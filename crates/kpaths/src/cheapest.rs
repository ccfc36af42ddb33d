//! The cheapest route within a deadline and a limit on one more resource, by label setting.
//!
//! A reverse tree of least prices comes first. If its route is within both, that is the answer.
//! Otherwise it is the A* bound of a forward search over partial routes, while the corridor's trees
//! drop those that must break a limit. Labels leave the queue in order of price, so one is
//! dominated exactly when an earlier label at its node used no more of either.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use truckway_core::{LinkId, Route};

use crate::corridor::{Corridor, Label, ORIGIN, Usage};
use crate::reach::order;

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
    /// The head of each node's list, and then the rest of all lists.
    settled: Vec<Settled>,
    /// Price, then time, then a node or a label.
    queue: BinaryHeap<Reverse<(u64, u64, u32)>>,
    edges: Vec<u32>,
}

/// A node's cheapest way to the destination, whatever the limits; the quickest of those.
#[derive(Clone, Copy, Debug)]
struct ToGo {
    price: u64,
    usage: Usage,
    next: u32,
}

/// What a settled label has used, in its node's list of those that no later one dominates.
#[derive(Clone, Copy, Debug)]
struct Settled {
    used: Usage,
    earlier: Option<u32>,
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

    /// Grows the tree of least prices, in full unless the origin's route is within the limits.
    fn grow_tree(&mut self, corridor: &Corridor) {
        let unreached = ToGo {
            price: FORBIDDEN,
            usage: Usage::default(),
            next: 0,
        };
        self.tree.clear();
        self.tree.resize(corridor.node_count(), unreached);
        self.tree[corridor.destination as usize].price = 0;
        self.queue.clear();
        self.queue.push(Reverse((0, 0, corridor.destination)));
        while let Some(Reverse((price, time, node))) = self.queue.pop() {
            let here = self.tree[node as usize];
            if (price, time) != (here.price, order(here.usage.time)) {
                continue;
            }
            if node == ORIGIN && corridor.allows(here.usage) {
                return;
            }
            for &next in corridor.incoming(node) {
                let edge = corridor.edge(next);
                let price = here.price.saturating_add(self.prices[edge.link as usize]);
                let usage = here.usage + edge.usage;
                let there = &mut self.tree[edge.tail as usize];
                if (price, order(usage.time)) < (there.price, order(there.usage.time)) {
                    *there = ToGo { price, usage, next };
                    self.queue
                        .push(Reverse((price, order(usage.time), edge.tail)));
                }
            }
        }
    }

    /// The first label whose cheapest completion is within the limits.
    ///
    /// That completion cannot meet the label's own route, or an ancestor would have come first.
    fn settle_labels(&mut self, corridor: &Corridor) -> Option<u32> {
        let start = self.tree[ORIGIN as usize];
        if start.price == FORBIDDEN {
            return None;
        }
        self.labels.clear();
        self.labels.push(Label::default());
        let unsettled = Settled {
            used: Usage::UNREACHED,
            earlier: None,
        };
        self.settled.clear();
        self.settled.resize(corridor.node_count(), unsettled);
        self.queue.clear();
        self.queue
            .push(Reverse((start.price, order(start.usage.time), 0)));
        let mut best_price = FORBIDDEN - 1;

        while let Some(Reverse((bound, _, parent))) = self.queue.pop() {
            let label = self.labels[parent as usize];
            if self.is_dominated(label.node, label.used) {
                continue;
            }
            self.settle(label.node, label.used);
            let to_go = self.tree[label.node as usize];
            if corridor.allows(label.used + to_go.usage) {
                return Some(parent);
            }
            let paid = bound - to_go.price;
            for via in corridor.outgoing(label.node) {
                let edge = corridor.edge(via);
                let (node, used) = (edge.head, label.used + edge.usage);
                let to_go = self.tree[node as usize];
                let bound = paid
                    .saturating_add(self.prices[edge.link as usize])
                    .saturating_add(to_go.price);
                if bound > best_price
                    || corridor.arrival(node, used).is_none()
                    || self.is_dominated(node, used)
                {
                    continue;
                }
                let completed = used + to_go.usage;
                if corridor.allows(completed) {
                    best_price = bound;
                }
                let index = self.labels.len() as u32;
                self.queue
                    .push(Reverse((bound, order(completed.time), index)));
                self.labels.push(Label {
                    used,
                    node,
                    via,
                    parent,
                });
            }
        }
        None
    }

    #[inline]
    fn is_dominated(&self, node: u32, used: Usage) -> bool {
        let mut next = Some(node);
        while let Some(settled) = next.map(|index| self.settled[index as usize]) {
            if settled.used.dominates(used) {
                return true;
            }
            next = settled.earlier;
        }
        false
    }

    /// Without a second resource each label dominates the one before, so lists stay one long.
    #[inline]
    fn settle(&mut self, node: u32, used: Usage) {
        let last = self.settled[node as usize];
        let mut earlier = last.earlier;
        if !used.dominates(last.used) {
            earlier = Some(self.settled.len() as u32);
            self.settled.push(last);
        }
        self.settled[node as usize] = Settled { used, earlier };
    }

    /// A label's partial route, completed along the tree.
    fn trace(&mut self, corridor: &Corridor, label: u32) -> Route {
        let mut node = self.labels[label as usize].node;
        Label::trace(&self.labels, label, &mut self.edges);
        while node != corridor.destination {
            let next = self.tree[node as usize].next;
            self.edges.push(next);
            node = corridor.edge(next).head;
        }
        corridor.route(&self.edges)
    }
}
