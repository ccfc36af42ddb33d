//! The path-based method: column generation over a small problem of swaps.
//!
//! 1. A *survey* grows every origin's tree. That measures the gap, and gives each OD pair the
//!    shortest path that it lacks.
//! 2. Two paths of a pair differ by a *swap* of some arcs for others. Thousands of pairs share
//!    each swap, so they are grouped and moved as one.
//! 3. *Balancing* takes Newton steps on the swaps until known paths are nearly in equilibrium.

mod balance;
mod origin;
mod roads;
mod sensitivity;
mod survey;
mod swaps;

use std::sync::Arc;

use crate::UsedPath;
use crate::cost::{Curve, Traffic};
use crate::model::Model;
use crate::shortest::LANES;
use origin::OriginPaths;
use roads::Roads;
use swaps::Swaps;

/// Every OD pair's paths and their flows. Clones share each origin until it changes.
#[derive(Clone, Debug)]
pub(crate) struct PathFlows {
    origins: Vec<OriginPaths>,
    /// By arc, in flow units.
    loads: Vec<i64>,
}

/// How closely known paths were balanced.
pub(crate) struct Balanced {
    /// The cost that trips could still save on known paths.
    pub(crate) excess: f64,
}

impl PathFlows {
    /// Loads the origins in waves, each on the shortest paths that the earlier waves leave.
    pub(crate) fn load(model: &Model, curves: &[Curve]) -> Self {
        let blocks = model.blocks().len();
        let waves = (blocks / 4).clamp(1, 4);
        let mut loads = vec![0; curves.len()];
        let mut loaded = Vec::new();
        for wave in 0..waves {
            let traffic = Traffic::new(curves, model.flows(&loads));
            let metric = model.router.at(&traffic.costs);
            let wave = model.blocks().skip(wave).step_by(waves);
            let keep = |trie: &_, paths: &_, _| OriginPaths::new(trie, paths);
            loaded.push(
                model
                    .load_shortest(&metric, wave, &mut loads, keep)
                    .into_iter(),
            );
        }
        let origins = (0..blocks)
            .filter_map(|block| loaded[block % waves].next())
            .flatten()
            .collect();
        Self { origins, loads }
    }

    pub(crate) fn flows(&self, model: &Model) -> Vec<f64> {
        model.flows(&self.loads)
    }

    /// Adds missing shortest paths, and gives the cost of all trips on shortest paths.
    pub(crate) fn survey(&mut self, model: &Model, costs: &[f64], gap: f64) -> f64 {
        let metric = model.router.at(costs);
        let tolerance = survey::Tolerance::new(gap);
        let blocks = model.blocks().zip(self.origins.chunks_mut(LANES));
        let costs = model.workers.map(blocks, |(block, paths), scratch| {
            metric.sweep(
                block.iter().map(|origin| origin.source),
                &mut scratch.distances,
            );
            let mut cost = 0.0;
            for (lane, (origin, paths)) in block.iter().zip(paths).enumerate() {
                cost += origin.shortest_cost(lane, scratch);
                survey::extend(paths, origin, &metric, lane, tolerance, scratch);
            }
            cost
        });
        costs.iter().sum::<f64>() * model.unit
    }

    /// Shifts flow between known paths until their excess cost falls to `goal` of its first value.
    pub(crate) fn balance(
        &mut self,
        model: &Model,
        curves: &[Curve],
        traffic: &Traffic,
        goal: impl Fn(f64) -> f64,
    ) -> Balanced {
        let mut swaps = Swaps::gather(model, &self.origins);
        let mut roads = Roads::new(curves, traffic, &self.loads, model.unit);
        let excess = balance::run(&mut swaps, &mut roads, goal);
        roads.store(&mut self.loads);
        swaps.scatter(model, &mut self.origins);
        Balanced { excess }
    }

    /// The derivative of the total travel time by each arc's capacity.
    pub(crate) fn capacity_sensitivity(
        &self,
        model: &Model,
        curves: &[Curve],
        traffic: &Traffic,
    ) -> Vec<f64> {
        sensitivity::to_capacity(&Swaps::gather(model, &self.origins), curves, traffic)
    }

    pub(crate) fn used<'a>(
        &'a self,
        model: &'a Model,
        costs: Vec<f64>,
    ) -> impl Iterator<Item = UsedPath> + 'a {
        let costs = Arc::new(costs);
        model
            .origins
            .iter()
            .zip(&self.origins)
            .flat_map(move |(origin, paths)| {
                let costs = Arc::clone(&costs);
                paths
                    .flows(origin)
                    .filter(|&(_, flow)| flow > 0)
                    .map(move |(path, flow)| {
                        let mut links: Vec<_> = paths
                            .trie
                            .arcs(path)
                            .map(|arc| model.graph().link_of_arc[arc as usize])
                            .collect();
                        let destination = model.network.link(links[0]).to;
                        links.reverse();
                        let cost = paths.trie.arcs(path).map(|arc| costs[arc as usize]).sum();
                        UsedPath {
                            origin: origin.node,
                            destination,
                            links,
                            flow: flow as f64 * model.unit,
                            cost,
                        }
                    })
            })
    }
}
