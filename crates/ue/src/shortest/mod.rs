//! Distances from several origins at once, and the paths behind them.

mod dijkstra;
mod hierarchy;
mod order;
mod trace;

use truckway_core::Network;

use crate::graph::{Graph, through_nodes};
use hierarchy::{Hierarchy, Weights};
pub(crate) use trace::Tracer;

/// Origins per sweep. Their distances to one row fill a cache line.
pub(crate) const LANES: usize = 8;

/// One row's distance from each origin of a sweep.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(crate) struct Lanes(pub(crate) [f64; LANES]);

impl Lanes {
    const UNREACHED: Self = Self([f64::INFINITY; LANES]);

    /// Written as a comparison, which compiles to vector instructions where `f64::min` does not.
    #[inline(always)]
    fn relax(&mut self, from: &Self, cost: f64) {
        for (best, from) in self.0.iter_mut().zip(from.0) {
            let via = from + cost;
            *best = if via < *best { via } else { *best };
        }
    }
}

/// A graph, prepared for any costs.
#[derive(Debug)]
pub(crate) struct Router {
    pub(crate) graph: Graph,
    /// Absent where there are too few origins to repay it, or the graph is not road-like.
    hierarchy: Option<Hierarchy>,
}

impl Router {
    pub(crate) fn new(network: &Network, origins: usize) -> Self {
        let through = through_nodes(network);
        // A triangle costs about a tenth of what Dijkstra's algorithm spends on a link.
        let budget = 8 * origins.saturating_mul(network.link_count());
        match order::eliminate(network, &through, budget) {
            Some(order) => {
                let graph = Graph::new(network, &order.nodes);
                Self {
                    hierarchy: Some(Hierarchy::new(&graph, order)),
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
    /// Finds the distance to every row from each of up to [`LANES`] source rows.
    pub(crate) fn sweep(&self, sources: impl Iterator<Item = u32>, distances: &mut Distances) {
        distances.rows.clear();
        distances.rows.resize(self.graph.rows(), Lanes::UNREACHED);
        match &self.weights {
            Some((hierarchy, weights)) => hierarchy.sweep(self, weights, sources, distances),
            None => {
                for (lane, source) in sources.enumerate() {
                    dijkstra::grow(self, source, lane, distances);
                }
            }
        }
    }
}
