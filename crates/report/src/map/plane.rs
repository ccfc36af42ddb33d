//! Gives every node and link a place on a flat map with north up.

use std::collections::{HashMap, VecDeque};

use truckway_core::{CoordinateSystem, Geometry, Network, NodeId, Point};

use super::layout;
use super::mercator::Mercator;
use super::points::{bounds, distance, quantile};

#[derive(Debug)]
pub(super) struct Plane {
    /// Only a node that no link touches may lack a position.
    pub(super) nodes: Vec<Option<Point>>,
    /// Each link's shape, ends included, or nothing for a straight line between its nodes.
    pub(super) shapes: Vec<Vec<Point>>,
    pub(super) source: Source,
    /// The nodes that had no coordinates among others that did.
    pub(super) guessed_nodes: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    /// Longitude and latitude, turned into metres.
    Geographic(Mercator),
    Projected,
    Computed,
}

impl Plane {
    pub(super) fn new(network: &Network, geometry: Option<&Geometry>) -> Self {
        let given = geometry.and_then(|geometry| Self::given(network, geometry));
        let mut plane = given.unwrap_or_else(|| Self {
            nodes: layout::compute(network),
            shapes: vec![Vec::new(); network.link_count()],
            source: Source::Computed,
            guessed_nodes: 0,
        });
        let typical = plane.typical_link(network);
        plane.place_the_rest(network, typical);
        plane.bend_coincident_links(network, typical);
        plane
    }

    /// The user's coordinates, unless most are missing or they are all one point.
    fn given(network: &Network, geometry: &Geometry) -> Option<Self> {
        let usable = |point: &Point| point.iter().all(|value| value.abs() < 1e15);
        let mut nodes: Vec<_> = geometry
            .nodes
            .iter()
            .map(|node| node.filter(usable))
            .collect();
        let mut shapes = vec![Vec::new(); network.link_count()];
        for ((kept, shape), link) in shapes.iter_mut().zip(&geometry.shapes).zip(network.links()) {
            if let [first, .., last] = shape[..]
                && shape.iter().all(usable)
            {
                nodes[link.from].get_or_insert(first);
                nodes[link.to].get_or_insert(last);
                kept.clone_from(shape);
            }
        }
        let linked = network
            .node_ids()
            .filter(|&node| neighbours(network, node).next().is_some());
        let guessed_nodes = linked.clone().filter(|&node| nodes[node].is_none()).count();
        let [low, high] = bounds(nodes.iter().flatten().copied());
        if 2 * guessed_nodes > linked.count() || low == high {
            return None;
        }
        let mut source = Source::Projected;
        if geometry.system == CoordinateSystem::Geographic {
            let median = |axis: usize| {
                quantile(
                    &mut nodes
                        .iter()
                        .flatten()
                        .map(|point| point[axis])
                        .collect::<Vec<_>>(),
                    0.5,
                )
            };
            let mercator = Mercator::about([median(0), median(1)]);
            source = Source::Geographic(mercator);
            for point in nodes
                .iter_mut()
                .flatten()
                .chain(shapes.iter_mut().flatten())
            {
                *point = mercator.project(*point);
            }
        }
        Some(Self {
            nodes,
            shapes,
            source,
            guessed_nodes,
        })
    }

    fn typical_link(&self, network: &Network) -> f64 {
        let spans = network
            .links()
            .iter()
            .filter_map(|link| Some(distance(self.nodes[link.from]?, self.nodes[link.to]?)));
        let mut spans: Vec<f64> = spans.filter(|&span| span > 0.0).collect();
        if spans.is_empty() {
            1.0
        } else {
            quantile(&mut spans, 0.5)
        }
    }

    /// Puts each node without a position near its neighbours, and islands of them below the rest.
    fn place_the_rest(&mut self, network: &Network, typical: f64) {
        let [mut spare, _] = bounds(self.nodes.iter().flatten().copied());
        let mut queue: VecDeque<_> = network
            .node_ids()
            .filter(|&node| self.nodes[node].is_some())
            .collect();
        let mut linked = network
            .node_ids()
            .filter(|&node| neighbours(network, node).next().is_some());
        loop {
            while let Some(placed) = queue.pop_front() {
                for node in neighbours(network, placed) {
                    if self.nodes[node].is_none() {
                        let around: Vec<Point> = neighbours(network, node)
                            .filter_map(|other| self.nodes[other])
                            .collect();
                        let mean = |axis: usize| {
                            around.iter().map(|point| point[axis]).sum::<f64>()
                                / around.len() as f64
                        };
                        // Aside, so that a node with one neighbour doesn't hide under it.
                        let (sin, cos) = (node.index() as f64).sin_cos();
                        self.nodes[node] =
                            Some([mean(0) + 0.4 * typical * cos, mean(1) + 0.4 * typical * sin]);
                        queue.push_back(node);
                    }
                }
            }
            let Some(island) = linked.find(|&node| self.nodes[node].is_none()) else {
                return;
            };
            self.nodes[island] = Some([spare[0], spare[1] - 2.0 * typical]);
            spare[0] += 2.0 * typical;
            queue.push_back(island);
        }
    }

    /// Bows out parallel links and loops, which straight lines would hide.
    fn bend_coincident_links(&mut self, network: &Network, typical: f64) {
        let mut seen: HashMap<(NodeId, NodeId), f64> = HashMap::new();
        for (link, shape) in network.links().iter().zip(&mut self.shapes) {
            let (Some(a), Some(b), true) =
                (self.nodes[link.from], self.nodes[link.to], shape.is_empty())
            else {
                continue;
            };
            let earlier = *seen
                .entry((link.from, link.to))
                .and_modify(|count| *count += 1.0)
                .or_default();
            if link.from == link.to {
                let size = 0.15 * typical * (earlier + 1.0);
                *shape = vec![a, [a[0] + size, a[1] + size], [a[0] - size, a[1] + size], a];
            } else if earlier > 0.0 {
                let (dx, dy, bow) = (b[0] - a[0], b[1] - a[1], 0.1 * earlier);
                let at = |along: f64| [a[0] + along * dx + bow * dy, a[1] + along * dy - bow * dx];
                *shape = vec![a, at(0.25), at(0.75), b];
            }
        }
    }

    /// The metres in one unit of the plane. For projected coordinates that takes link lengths of a
    /// known unit which agree with them.
    pub(super) fn metres_per_unit(
        &self,
        network: &Network,
        metres_per_length: Option<f64>,
    ) -> Option<f64> {
        match self.source {
            Source::Geographic(_) => return Some(1.0),
            Source::Computed => return None,
            Source::Projected => {}
        }
        let ratios = network
            .links()
            .iter()
            .zip(&self.shapes)
            .filter_map(|(link, shape)| {
                let drawn = match shape.is_empty() {
                    true => distance(self.nodes[link.from]?, self.nodes[link.to]?),
                    false => shape
                        .windows(2)
                        .map(|pair| distance(pair[0], pair[1]))
                        .sum(),
                };
                Some(link.length / drawn).filter(|ratio| ratio.is_normal())
            });
        let mut ratios: Vec<f64> = ratios.collect();
        let [low, median, high] = [0.25, 0.5, 0.75].map(|share| quantile(&mut ratios, share));
        (median > 0.0 && high < 1.2 * low).then_some(median * metres_per_length?)
    }

    /// The box that holds the linked nodes, less the few that lie far outside the others.
    pub(super) fn frame(&self, network: &Network) -> [Point; 2] {
        let linked = network
            .node_ids()
            .filter(|&node| neighbours(network, node).next().is_some());
        let points: Vec<Point> = linked.filter_map(|node| self.nodes[node]).collect();
        let core = [0, 1].map(|axis| {
            let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
            [quantile(&mut values, 0.03), quantile(&mut values, 0.97)]
        });
        let reach = 0.25 * (core[0][1] - core[0][0]).max(core[1][1] - core[1][0]);
        let near = |point: &Point| {
            (0..2)
                .all(|axis| (core[axis][0] - reach..=core[axis][1] + reach).contains(&point[axis]))
        };
        let shapes = self.shapes.iter().flatten();
        bounds(
            points
                .iter()
                .chain(shapes)
                .copied()
                .filter(|point| reach == 0.0 || near(point)),
        )
    }
}

fn neighbours(network: &Network, node: NodeId) -> impl Iterator<Item = NodeId> {
    let ahead = network
        .outgoing(node)
        .iter()
        .map(|&link| network.link(link).to);
    ahead.chain(
        network
            .incoming(node)
            .iter()
            .map(|&link| network.link(link).from),
    )
}
