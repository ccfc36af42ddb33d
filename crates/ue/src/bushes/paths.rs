//! Splits one origin's flows into paths.

use rustc_hash::FxHashMap;

use super::flows::ArcFlows;
use crate::model::{Model, Origin};
use crate::solution::UsedPath;

/// Follows the busiest arcs, which gives few paths. `cost` prices an arc.
pub(crate) fn decompose(
    model: &Model,
    origin: &Origin,
    mut flows: ArcFlows,
    cost: impl Fn(u32) -> f64,
) -> Vec<UsedPath> {
    let graph = model.graph();
    let mut paths = Vec::new();
    for (class, pairs) in model.pairs(origin) {
        let loads = model.reachable(class, pairs).zip(model.loads(class, pairs));
        for (pair, (target, mut left)) in loads {
            while left > 0 {
                let mut arcs = walk_back(model, &mut flows, target, origin.source);
                let flow = flows.remove(&arcs, left);
                left -= flow;
                arcs.reverse();
                paths.push(UsedPath {
                    origin: origin.node,
                    destination: pair.destination,
                    links: arcs
                        .iter()
                        .flat_map(|&arc| graph.links(arc))
                        .copied()
                        .collect(),
                    flow: flow as f64 * model.unit / model.classes[class].pce,
                    cost: arcs.iter().map(|&arc| cost(arc)).sum(),
                    class,
                });
            }
        }
    }
    paths
}

/// A path with flow, last arc first. Removes the cycles that it meets.
fn walk_back(model: &Model, flows: &mut ArcFlows, target: u32, source: u32) -> Vec<u32> {
    let (mut arcs, mut vertex) = (Vec::new(), target);
    let mut places = FxHashMap::default();
    while vertex != source {
        if let Some(place) = places.insert(vertex, arcs.len()) {
            flows.remove(&arcs[place..], i64::MAX);
            places.clear();
            (arcs, vertex) = (Vec::new(), target);
        } else {
            let arc = flows.busiest_into(model.graph(), vertex);
            let arc = arc.expect("flow that leaves a vertex has come to it");
            arcs.push(arc);
            vertex = model.graph().tail[arc as usize];
        }
    }
    arcs
}
