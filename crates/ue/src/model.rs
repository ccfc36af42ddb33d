//! The part of a problem that never changes, shared by a solver and its clones.

use std::sync::{Mutex, PoisonError};

use truckway_core::{Demand, Network, NodeId, OdPair};

use crate::Error;
use crate::cost::weighted_sum;
use crate::graph::Graph;
use crate::shortest::{Distances, LANES, Metric, Router};
use crate::workers::{Scratch, Workers};

/// Origins times arcs, below which one thread is quickest.
const PARALLEL_SIZE: usize = 60_000;

/// The OD pairs of one origin that have a path.
#[derive(Debug)]
pub(crate) struct Origin {
    pub(crate) node: NodeId,
    pub(crate) source: u32,
    pub(crate) targets: Vec<u32>,
    /// In units of [`Model::unit`].
    pub(crate) trips: Vec<i64>,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub(crate) network: Network,
    pub(crate) demand: Demand,
    pub(crate) router: Router,
    /// The nodes at which trips start or end, or which nobody may pass through.
    pub(crate) zones: Vec<NodeId>,
    pub(crate) origins: Vec<Origin>,
    pub(crate) unreachable: Vec<OdPair>,
    /// Flows are whole multiples of this power of two, about 2^-61 of all trips. Their sums are
    /// then exact in any order, and never drift from the paths' flows.
    pub(crate) unit: f64,
    pub(crate) workers: Workers,
}

impl Model {
    pub(crate) fn new(network: &Network, demand: &Demand) -> Result<Self, Error> {
        let mut total = 0.0;
        let mut is_zone: Vec<bool> = network
            .node_ids()
            .map(|node| !network.allows_through(node))
            .collect();
        for pair in demand.pairs() {
            network.check_node(pair.origin.max(pair.destination))?;
            total += pair.trips;
            (is_zone[pair.origin], is_zone[pair.destination]) = (true, true);
        }
        if total >= 1e30 {
            return Err(Error::TooManyTrips(total));
        }
        let by_origin: Vec<&[OdPair]> = demand.by_origin().collect();
        let mut model = Self {
            network: network.clone(),
            demand: demand.clone(),
            router: Router::new(network, by_origin.len(), &is_zone),
            zones: network.node_ids().filter(|&node| is_zone[node]).collect(),
            origins: Vec::new(),
            unreachable: Vec::new(),
            unit: (total.max(1e-200).log2().ceil() - 61.0).exp2(),
            workers: Workers::new(
                by_origin.len().saturating_mul(network.link_count()) >= PARALLEL_SIZE,
            ),
        };
        let graph = model.graph();
        let reach = crate::reach::Reach::new(
            graph,
            by_origin
                .iter()
                .map(|pairs| graph.source_row(pairs[0].origin)),
        );
        let per_unit = model.unit.recip();
        let split = model
            .workers
            .map(by_origin.iter().enumerate(), |(index, pairs), _| {
                let node = pairs[0].origin;
                let (mut targets, mut trips) = (
                    Vec::with_capacity(pairs.len()),
                    Vec::with_capacity(pairs.len()),
                );
                let mut unreachable = Vec::new();
                for pair in *pairs {
                    let target = graph.target_row(pair.destination);
                    if reach.connects(index, target) {
                        targets.push(target);
                        trips.push(((pair.trips * per_unit + 0.5) as i64).max(1));
                    } else {
                        unreachable.push(*pair);
                    }
                }
                (
                    Origin {
                        node,
                        source: graph.source_row(node),
                        targets,
                        trips,
                    },
                    unreachable,
                )
            });
        for (origin, unreachable) in split {
            model.unreachable.extend(unreachable);
            if !origin.targets.is_empty() {
                model.origins.push(origin);
            }
        }
        Ok(model)
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.router.graph
    }

    /// The origins that share a sweep.
    pub(crate) fn blocks(&self) -> std::slice::Chunks<'_, Origin> {
        self.origins.chunks(LANES)
    }

    pub(crate) fn flows(&self, loads: &[i64]) -> Vec<f64> {
        loads.iter().map(|&load| load as f64 * self.unit).collect()
    }

    pub(crate) fn refuse_unreachable(&self) -> Result<(), Error> {
        self.unreachable.first().map_or(Ok(()), |&pair| {
            Err(Error::Unreachable {
                pair,
                origin: self.network.node_name(pair.origin).to_owned(),
                destination: self.network.node_name(pair.destination).to_owned(),
                pair_count: self.unreachable.len(),
                trips: self.unreachable.iter().map(|pair| pair.trips).sum(),
            })
        })
    }

    /// Puts all trips of `blocks` on shortest paths and adds them to `loads`. `keep` makes each
    /// origin's result from the scratch tracer and the cost of its trips.
    pub(crate) fn load_shortest<'a, R: Send>(
        &self,
        metric: &Metric<'_>,
        blocks: impl Iterator<Item = &'a [Origin]>,
        loads: &mut [i64],
        keep: impl Fn(&mut Scratch, f64) -> R + Sync,
    ) -> Vec<Vec<R>> {
        let partial_loads: Mutex<Vec<Vec<i64>>> = Mutex::default();
        let partials = || partial_loads.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = self.workers.map(blocks, |block, scratch| {
            let mut loads = partials()
                .pop()
                .unwrap_or_else(|| vec![0; metric.costs.len()]);
            metric.sweep_zones(
                block.iter().map(|origin| origin.source),
                &mut scratch.distances,
            );
            metric.sweep_rest(&mut scratch.distances);
            let load = |(lane, origin): (usize, &Origin)| {
                let tree = metric.tree(&scratch.distances, lane, origin.source);
                scratch.tracer.load(&tree, &origin.targets, &origin.trips);
                scratch
                    .tracer
                    .flows()
                    .for_each(|(arc, flow)| loads[arc as usize] += flow);
                let cost = origin.shortest_cost(&scratch.distances, lane) * self.unit;
                keep(scratch, cost)
            };
            let kept = block.iter().enumerate().map(load).collect();
            partials().push(loads);
            kept
        });
        for partial in partials().iter() {
            loads
                .iter_mut()
                .zip(partial)
                .for_each(|(load, part)| *load += part);
        }
        kept
    }
}

impl Origin {
    /// The cost of these trips on shortest paths, in flow units.
    pub(crate) fn shortest_cost(&self, distances: &Distances, lane: usize) -> f64 {
        weighted_sum(&self.targets, &self.trips, |target| {
            distances.get(target, lane)
        })
    }
}
