//! The cheapest paths between zones: their cost, time, distance and toll.

use truckway_core::ndarray::{Array2, Axis};
use truckway_core::{NodeId, OdPair};

use crate::model::Model;
use crate::shortest::{BATCH, Metric, Tracer, Tree};
use crate::tariff::Tariff;

/// The cheapest cost between every two zones: time plus toll and distance terms.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Skims {
    /// The nodes at which trips start or end or which nobody may pass through, in order of id.
    pub zones: Vec<NodeId>,
    /// Cell `[i, j]` is the cost from `zones[i]` to `zones[j]`, and infinite without a path.
    pub costs: Array2<f64>,
}

/// One class's cheapest path between every two zones. Cell `[i, j]` is from the `i`th zone to the
/// `j`th. It is 0 within a zone, and infinite without a path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassSkims {
    /// Time plus toll and distance terms.
    pub cost: Array2<f64>,
    /// Time, turn penalties included.
    pub time: Array2<f64>,
    /// Length.
    pub distance: Array2<f64>,
    /// Toll, in money.
    pub toll: Array2<f64>,
}

/// `N` matrices, whose rows `row` gives from one zone's shortest paths and the zones' targets.
fn matrices<const N: usize>(
    model: &Model,
    metric: &Metric<'_>,
    zones: &[NodeId],
    row: impl Fn(&Tree<'_>, &mut Tracer, &[u32]) -> Vec<[f64; N]> + Sync,
) -> [Array2<f64>; N] {
    let graph = model.graph();
    let targets: Vec<u32> = zones.iter().map(|&zone| graph.target(zone)).collect();
    let mut matrices = std::array::from_fn(|_| Array2::zeros((zones.len(), zones.len())));
    let mut chunks = matrices
        .each_mut()
        .map(|matrix| matrix.axis_chunks_iter_mut(Axis(0), BATCH));
    let batches = zones
        .chunks(BATCH)
        .map(|origins| (origins, chunks.each_mut().map(Iterator::next)));
    model.workers.map(batches, |(origins, mut rows)| {
        let sources = origins.iter().map(|&zone| graph.source(zone));
        model.grow(metric, sources, &|_| 0, |place, tree, tracer| {
            let cells = row(tree, tracer, &targets).into_iter().enumerate();
            for (column, values) in cells.filter(|&(column, _)| zones[column] != origins[place]) {
                for (rows, value) in rows.iter_mut().flatten().zip(values) {
                    rows[[place, column]] = value;
                }
            }
        });
    });
    matrices
}

pub(crate) fn between_zones(model: &Model, metric: &Metric<'_>) -> Skims {
    let zones = model.zones.clone();
    let [costs] = matrices(model, metric, &zones, |tree, _, targets| {
        targets
            .iter()
            .map(|&target| [tree.distance(target)])
            .collect()
    });
    Skims { zones, costs }
}

/// `times` is by road.
pub(crate) fn of_class(
    model: &Model,
    class: usize,
    tariff: Tariff<'_>,
    metric: &Metric<'_>,
    times: &[f64],
    zones: &[NodeId],
) -> ClassSkims {
    let (graph, network) = (model.graph(), &model.network);
    let on_arc = |arc: u32| {
        let links = graph.links(arc).iter();
        [
            times[graph.road[arc as usize] as usize] + tariff.on(arc).penalty,
            links.clone().map(|&link| network.link(link).length).sum(),
            links
                .map(|&link| model.classes[class].toll(network, link))
                .sum(),
        ]
    };
    let on_arcs: Vec<[f64; 3]> = (0..graph.arcs() as u32).map(on_arc).collect();
    let [cost, time, distance, toll] = matrices(model, metric, zones, |tree, tracer, targets| {
        let reached = targets
            .iter()
            .filter(|&&target| tree.distance(target).is_finite());
        tracer.load(tree, reached.map(|&target| (target, 1)));
        let mut sums = vec![[f64::INFINITY; 3]; graph.vertices()];
        sums[tree.source as usize] = [0.0; 3];
        for arc in tracer.arcs_outward().map(|arc| arc as usize) {
            let before = sums[graph.tail[arc] as usize];
            sums[graph.head[arc] as usize] = std::array::from_fn(|i| before[i] + on_arcs[arc][i]);
        }
        let cell = |&target: &u32| {
            let [time, distance, toll] = sums[target as usize];
            [tree.distance(target), time, distance, toll]
        };
        targets.iter().map(cell).collect()
    });
    ClassSkims {
        cost,
        time,
        distance,
        toll,
    }
}

pub(crate) fn of_demand(model: &Model, class: usize, metric: &Metric<'_>) -> Vec<f64> {
    let graph = model.graph();
    let origins: Vec<&[OdPair]> = model.classes[class].demand.by_origin().collect();
    let batches = model.workers.map(origins.chunks(BATCH), |batch| {
        let sources = batch.iter().map(|pairs| graph.source(pairs[0].origin));
        let mut costs = Vec::with_capacity(batch.iter().map(|pairs| pairs.len()).sum());
        model.grow(metric, sources, &|_| 0, |place, tree, _| {
            let targets = batch[place]
                .iter()
                .map(|pair| graph.target(pair.destination));
            costs.extend(targets.map(|target| tree.distance(target)));
        });
        costs
    });
    batches.concat()
}
