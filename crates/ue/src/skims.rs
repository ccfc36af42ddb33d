//! The cost of the cheapest path between zones.

use truckway_core::ndarray::{Array2, Axis};
use truckway_core::{NodeId, OdPair};

use crate::model::Model;
use crate::shortest::LANES;

/// The cheapest cost between every two zones: time plus toll and distance terms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skims {
    /// The nodes at which trips start or end or which nobody may pass through, in order of id.
    pub zones: Vec<NodeId>,
    /// Cell `[i, j]` is the cost from `zones[i]` to `zones[j]`, and infinite without a path.
    pub costs: Array2<f64>,
}

pub(crate) fn between_zones(model: &Model, costs: &[f64]) -> Skims {
    let (zones, graph) = (model.zones.clone(), model.graph());
    let metric = model.router.at(costs);
    let mut costs = Array2::zeros((zones.len(), zones.len()));
    let blocks = zones
        .chunks(LANES)
        .zip(costs.axis_chunks_iter_mut(Axis(0), LANES));
    model.workers.map(blocks, |(origins, mut rows), scratch| {
        metric.sweep_zones(
            origins.iter().map(|&node| graph.source_row(node)),
            &mut scratch.distances,
        );
        for ((lane, column), cost) in rows.indexed_iter_mut() {
            if origins[lane] != zones[column] {
                *cost = scratch.distances.get(graph.target_row(zones[column]), lane);
            }
        }
    });
    Skims { zones, costs }
}

pub(crate) fn of_demand(model: &Model, costs: &[f64]) -> Vec<f64> {
    let (graph, metric) = (model.graph(), model.router.at(costs));
    let origins: Vec<&[OdPair]> = model.demand.by_origin().collect();
    let blocks = model.workers.map(origins.chunks(LANES), |block, scratch| {
        metric.sweep_zones(
            block.iter().map(|pairs| graph.source_row(pairs[0].origin)),
            &mut scratch.distances,
        );
        let mut costs = Vec::new();
        for (lane, pairs) in block.iter().enumerate() {
            costs.extend(pairs.iter().map(|pair| {
                scratch
                    .distances
                    .get(graph.target_row(pair.destination), lane)
            }));
        }
        costs
    });
    blocks.concat()
}
