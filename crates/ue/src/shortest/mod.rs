//! Distances from several origins at once, and the paths behind them.

mod dijkstra;
mod hierarchy;
mod lanes;
mod order;
mod trace;
mod tree;

use truckway_core::Network;

use crate::graph::{Graph, through_nodes};
use hierarchy::{Hierarchy, Weights};
pub(crate) use lanes::LANES;
use lanes::Lanes;
pub(crate) use trace::Tracer;
pub(crate) use tree::{SLACK, Tree};

/// A graph, prepared for any costs.
#[derive(Debug)]
pub(crate) struct Router {
    pub(crate) graph: Graph,
    /// Absent where there are too few origins to repay it, or the graph is not road-like.
    hierarchy: Option<Hierarchy>,
}

impl Router {
    pub(crate) fn new(network: &Network, origins: usize, is_zone: &[bool]) -> Self {
        let through = through_nodes(network);
        // A triangle costs about a tenth of what Dijkstra's algorithm spends on a link.
        let budget = 8 * origins.saturating_mul(network.link_count());
        // Trips enter and leave the through nodes at gates.
        let mut is_gate = is_zone.to_vec();
        let mut is_through = vec![false; network.node_count()];
        through.iter().for_each(|&node| is_through[node] = true);
        for link in network.links() {
            is_gate[link.to] |= is_zone[link.from] && !is_through[link.from];
            is_gate[link.from] |= is_zone[link.to] && !is_through[link.to];
        }
        match order::eliminate(network, &through, &is_gate, budget) {
            Some(order) => {
                let graph = Graph::new(network, &order.nodes);
                Self {
                    hierarchy: Some(Hierarchy::new(
                        &graph,
                        order,
                        network.node_ids().filter(|&node| is_zone[node]),
                    )),
                    graph,
                }
            }
            None => Self {
                graph: Graph::new(network, &through),
                hierarchy: None,
            },
        }
    }

    /// Prepares for sweeps at one set of arc costs.
    pub(crate) fn at<'a>(&'a self, costs: &'a [f64]) -> Metric<'a> {
        let weights = self
            .hierarchy
            .as_ref()
            .map(|hierarchy| (hierarchy, hierarchy.customize(costs)));
        Metric {
            graph: &self.graph,
            costs,
            weights,
        }
    }
}

/// A graph at one set of costs.
pub(crate) struct Metric<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) costs: &'a [f64],
    weights: Option<(&'a Hierarchy, Weights)>,
}

/// The result of a sweep, and the scratch space for the next.
#[derive(Debug, Default)]
pub(crate) struct Distances {
    rows: Vec<Lanes>,
    pending: Vec<u64>,
    heap: dijkstra::Heap,
}

impl Distances {
    #[inline]
    pub(crate) fn get(&self, row: u32, lane: usize) -> f64 {
        self.rows[row as usize].0[lane % LANES]
    }
}

impl Metric<'_> {
    /// Finds the distance to every zone from each of up to [`LANES`] zones' source rows.
    pub(crate) fn sweep_zones(
        &self,
        sources: impl Iterator<Item = u32>,
        distances: &mut Distances,
    ) {
        distances.rows.resize(self.graph.rows(), Lanes::UNREACHED);
        match &self.weights {
            Some((hierarchy, weights)) => hierarchy.sweep_trunk(self, weights, sources, distances),
            None => {
                distances.rows.fill(Lanes::UNREACHED);
                for (lane, source) in sources.enumerate() {
                    dijkstra::grow(self, source, lane, distances);
                }
            }
        }
    }

    /// Extends the last sweep to every row on a path between zones.
    pub(crate) fn sweep_rest(&self, distances: &mut Distances) {
        if let Some((hierarchy, weights)) = &self.weights {
            hierarchy.sweep_rest(weights, distances);
        }
    }
}
