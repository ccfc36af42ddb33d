//! A graph prepared for any costs, and that graph at one set of them.

use truckway_core::Network;

use super::batch::{BATCH, Labels, SLACK, Sweep};
use super::hierarchy::{Hierarchy, Shortcuts};
use super::tree::Tree;
use super::{dijkstra, order};
use crate::bits::Bits;
use crate::graph::{Expansion, Graph, Rules};

/// The triangles of a hierarchy that cost as much as Dijkstra's algorithm spends on one link.
const TRIANGLES_PER_LINK: usize = 8;

#[derive(Debug)]
pub(crate) struct Router {
    pub(crate) graph: Graph,
    /// Absent where there are too few origins to repay it, or the graph is not road-like.
    hierarchy: Option<Hierarchy>,
}

impl Router {
    pub(crate) fn new(network: &Network, rules: &Rules, is_zone: &[bool], origins: usize) -> Self {
        let expansion = Expansion::new(network, rules, is_zone);
        let budget = origins.saturating_mul(TRIANGLES_PER_LINK * expansion.inner_arcs().count());
        let order = order::eliminate(expansion.through, expansion.inner_arcs(), budget);
        let graph = match &order {
            Some(order) => Graph::new(expansion, &order.vertices),
            None => {
                let unchanged: Vec<u32> = (0..expansion.through as u32).collect();
                Graph::new(expansion, &unchanged)
            }
        };
        let hierarchy = order.map(|order| Hierarchy::new(&graph, order.upper));
        Self { graph, hierarchy }
    }

    /// About how many sweeps take as long as preparing for new costs.
    pub(crate) fn sweeps_to_prepare(&self) -> usize {
        (self.hierarchy.as_ref()).map_or(0, |hierarchy| hierarchy.sweeps_to_customize)
    }

    /// Prepares for the paths of so many origins at these arc costs. A closed arc's is infinite.
    pub(crate) fn at(&self, costs: Vec<f64>, origins: usize) -> Metric<'_> {
        let (graph, hierarchy) = (&self.graph, self.hierarchy.as_ref());
        // No distance is longer than all arcs together.
        let finite = |cost: &f64| if cost.is_finite() { *cost } else { 0.0 };
        let longest: f64 = costs
            .chunks(16)
            .map(|costs| costs.iter().map(finite).sum::<f64>())
            .sum();
        let free = |(costs, inner): (&[f64], &u64)| {
            let add =
                |word: u64, &cost: &f64| 2 * word + u64::from(cost <= longest * (SLACK - 1.0));
            costs.iter().rfold(0, add) & inner
        };
        Metric {
            graph,
            shortcuts: hierarchy.map(|hierarchy| hierarchy.customize(&costs, origins / BATCH)),
            free: Bits {
                words: costs.chunks(64).zip(&graph.inner.words).map(free).collect(),
            },
            costs,
        }
    }
}

pub(crate) struct Metric<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) costs: Vec<f64>,
    /// The inner arcs whose cost may vanish in the rounding of a distance.
    free: Bits,
    shortcuts: Option<Shortcuts<'a>>,
}

impl Metric<'_> {
    /// The shortest paths from each of a batch of sources. `wanted` gives each word of the
    /// arcs for which [`Tree::tight`] must be complete.
    pub(crate) fn trees<'a>(
        &'a self,
        sources: impl Iterator<Item = u32>,
        wanted: &dyn Fn(usize) -> u64,
        sweep: &'a mut Sweep,
    ) -> impl Iterator<Item = Tree<'a>> {
        sweep
            .labels
            .resize(self.graph.vertices(), Labels::UNREACHED);
        for source in sweep.sources.drain(..) {
            sweep.labels[source as usize] = Labels::UNREACHED;
        }
        sweep.sources.extend(sources);
        match &self.shortcuts {
            Some(shortcuts) => shortcuts.sweep(self.graph, &self.costs, sweep),
            None => dijkstra::sweep(self.graph, &self.costs, sweep),
        }
        sweep.find_tight(self.graph, &self.costs, wanted);
        let sweep = &*sweep;
        (0..sweep.sources.len())
            .map(|origin| Tree::new(self.graph, &self.costs, &self.free, sweep, origin))
    }
}
