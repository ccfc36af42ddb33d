//! Replaces one stretch of a route by a cheap one, for local search.
//!
//! This is label setting in the order of A*, with two short cuts that make it far quicker on a
//! region than [`Router::cheapest`]. It gives up on ways that cost more than a limit, and it
//! drops a label that is only a little quicker than a cheaper one at its node.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use truckway_core::{LinkId, Route};

use crate::corridor::{Corridor, Label, ORIGIN, Usage};
use crate::router::Router;

/// A dearer label must save this share of the slack. Fewer than 16 steps lose good routes under
/// tight deadlines, and more cost time.
const SLACK_STEP: f64 = 1.0 / 16.0;
/// A link's price can offset no more of its time's, since a key must never fall.
const MAX_REBATE: f64 = 0.98;
/// For a stretch of this many links, the time ahead counts this much more. That halves the work of
/// the longest searches, and local search does as well with their routes.
const LONG_STRETCH: usize = 24;
const GREED: f64 = 1.3;

/// Finds other ways for stretches of routes. Keep one per thread; it serves any router.
#[derive(Clone, Debug, Default)]
pub struct StretchSearch {
    edges: Vec<u32>,
    found: Vec<u32>,
    labels: Vec<Label>,
    /// By label.
    costs: Vec<Cost>,
    nodes: Vec<Visit>,
    /// Visits with another number are of earlier searches.
    number: u64,
    /// A key's first 32 bits, then a label.
    queue: BinaryHeap<Reverse<u64>>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Cost {
    price: f64,
    /// With the price of time.
    key: f64,
}

/// What a search knows of a node.
#[derive(Clone, Copy, Debug, Default)]
struct Visit {
    number: u64,
    /// A further label must use less than this in one respect.
    settled: Usage,
    /// The least key of a label that has reached it, and what that one uses.
    least_key: f64,
    least_used: Usage,
}

impl Router {
    /// The route over `links`, if it is one of this router's.
    pub fn follow(&self, links: &[LinkId]) -> Option<Route> {
        let (corridor, mut edges) = (&self.corridor, Vec::new());
        find_edges(corridor, links, &mut edges)?;
        let mut nodes: Vec<u32> = edges.iter().map(|&edge| corridor.edge(edge).head).collect();
        nodes.sort_unstable();
        let is_loopless = nodes.windows(2).all(|pair| pair[0] != pair[1]);
        (is_loopless && corridor.allows(corridor.usage(&edges))).then(|| corridor.route(&edges))
    }
}

fn find_edges(corridor: &Corridor, links: &[LinkId], edges: &mut Vec<u32>) -> Option<()> {
    edges.clear();
    let mut node = ORIGIN;
    for &link in links {
        let is_link = |edge: &u32| corridor.links[corridor.edge(*edge).link as usize] == link;
        let edge = corridor.outgoing(node).find(is_link)?;
        edges.push(edge);
        node = corridor.edge(edge).head;
    }
    (node == corridor.destination).then_some(())
}

impl StretchSearch {
    /// One of the router's routes that differs from `route` at most in the positions `stretch`.
    ///
    /// The new stretch is cheap, if not always the cheapest, at `price` for each link and
    /// `time_price` for each unit of time. Its links' prices, which may be negative, sum to at most
    /// `max_price`; infinity forbids a link. `None` means that none was found, or that `route` is
    /// not the router's or has no such stretch.
    pub fn reroute(
        &mut self,
        router: &Router,
        route: &[LinkId],
        stretch: Range<usize>,
        [time_price, max_price]: [f64; 2],
        mut price: impl FnMut(LinkId) -> f64,
    ) -> Option<Route> {
        let corridor = &router.corridor;
        find_edges(corridor, route, &mut self.edges)?;
        let old = self.edges.get(stretch.clone())?;
        let (from, to) = (corridor.edge(*old.first()?), corridor.edge(*old.last()?));
        let (from, to) = (from.tail, to.head);
        let before = corridor.usage(&self.edges[..stretch.start]);
        let after = corridor.usage(&self.edges[stretch.end..]);
        self.begin(corridor, &stretch, from, before);
        // The way to the destination is no longer than that to the stretch's end, and on from there.
        let beyond = corridor.to_go[to as usize];
        let least = |node: u32, used: Usage| {
            let to_go = corridor.to_go[node as usize];
            Usage {
                time: used.time + (to_go.time - beyond.time).max(0.0),
                resource: used.resource + (to_go.resource - beyond.resource).max(0.0),
            } + after
        };
        let time_ahead = |node: u32| {
            let since = |node: u32| corridor.since_origin[node as usize];
            let to_go = corridor.to_go[node as usize].time - beyond.time;
            to_go.max(since(to) - since(node)).max(0.0)
        };
        let greed = if stretch.len() >= LONG_STRETCH {
            GREED
        } else {
            1.0
        };
        let step = |limit: f64, least: f64| -SLACK_STEP * (limit - least).clamp(0.0, f64::MAX);
        let margin = Usage {
            time: step(corridor.limits.time, least(from, before).time),
            resource: step(corridor.limits.resource, least(from, before).resource),
        };
        while let Some(Reverse(entry)) = self.queue.pop() {
            let parent = entry as u32;
            let (label, cost) = (self.labels[parent as usize], self.costs[parent as usize]);
            let settled = &mut self.nodes[label.node as usize].settled;
            if settled.dominates(label.used) {
                continue;
            }
            // Taking the least in each respect drops a few labels too many, but every loop.
            settled.time = settled.time.min(label.used.time + margin.time);
            settled.resource = settled.resource.min(label.used.resource + margin.resource);
            if label.node == to {
                Label::trace(&self.labels, parent, &mut self.found);
                self.edges.splice(stretch, self.found.iter().copied());
                let is_allowed = corridor.allows(corridor.usage(&self.edges));
                return is_allowed.then(|| corridor.route(&self.edges));
            }
            for via in corridor.outgoing(label.node) {
                let edge = corridor.edge(via);
                let (node, used) = (edge.head, label.used + edge.usage);
                let visit = &mut self.nodes[node as usize];
                let is_known = visit.number == self.number;
                if (is_known && visit.settled.dominates(used))
                    || !corridor.allows(least(node, used))
                {
                    continue;
                }
                let due = price(corridor.links[edge.link as usize]);
                if due == f64::INFINITY || cost.price + due > max_price {
                    continue;
                }
                let for_time = time_price * edge.usage.time;
                let key = cost.key + for_time + due.max(-MAX_REBATE * for_time);
                if !is_known {
                    (visit.number, visit.settled) = (self.number, Usage::UNREACHED);
                }
                if !is_known || key < visit.least_key {
                    (visit.least_key, visit.least_used) = (key, used);
                } else if (visit.least_used + margin).dominates(used) {
                    continue;
                }
                let order =
                    (key + greed * time_price * time_ahead(node)).to_bits() & !u64::from(u32::MAX);
                self.queue.push(Reverse(order | self.labels.len() as u64));
                self.costs.push(Cost {
                    price: cost.price + due,
                    key,
                });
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

    /// Closes the nodes of the rest of the route, and makes the first label.
    fn begin(&mut self, corridor: &Corridor, stretch: &Range<usize>, node: u32, used: Usage) {
        self.number += 1;
        if self.nodes.len() < corridor.node_count() {
            self.nodes.resize(corridor.node_count(), Visit::default());
        }
        let closed = Visit {
            number: self.number,
            ..Visit::default()
        };
        for &edge in &self.edges[..stretch.start] {
            self.nodes[corridor.edge(edge).tail as usize] = closed;
        }
        for &edge in &self.edges[stretch.end..] {
            self.nodes[corridor.edge(edge).head as usize] = closed;
        }
        self.nodes[node as usize] = Visit {
            settled: Usage::UNREACHED,
            ..closed
        };
        self.labels.clear();
        self.labels.push(Label {
            used,
            node,
            ..Label::default()
        });
        self.costs.clear();
        self.costs.push(Cost::default());
        self.queue.clear();
        self.queue.push(Reverse(0));
    }
}
