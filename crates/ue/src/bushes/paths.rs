//! Splits one origin's flows into paths.

use rustc_hash::FxHashMap;

use super::bush::Bush;
use super::spread::Spread;
use crate::UsedPath;
use crate::graph::Graph;
use crate::model::{Model, Origin};

/// Follows the busiest arcs, which gives few paths.
pub(super) fn split(
    model: &Model,
    origin: &Origin,
    bush: &Bush,
    costs: &[f64],
    spread: &mut Spread,
) -> Vec<UsedPath> {
    let graph = model.graph();
    spread.open(graph, bush);
    let mut paths = Vec::with_capacity(origin.targets.len());
    for (&target, &trips) in origin.targets.iter().zip(&origin.trips) {
        let mut left = trips;
        while left > 0 {
            let arcs = walk_back(graph, spread, target, origin.source);
            let flow = spread.remove(&arcs, left);
            left -= flow;
            let links: Vec<_> = arcs
                .iter()
                .rev()
                .map(|&arc| graph.link_of_arc[arc as usize])
                .collect();
            paths.push(UsedPath {
                origin: origin.node,
                destination: model.network.link(links[links.len() - 1]).to,
                links,
                flow: flow as f64 * model.unit,
                cost: arcs.iter().rev().map(|&arc| costs[arc as usize]).sum(),
            });
        }
    }
    // What is left ran in circles.
    bush.frame
        .arcs
        .iter()
        .for_each(|&arc| spread.flows[arc as usize] = 0);
    paths
}

/// A path with flow, last arc first. Removes the cycles that it meets.
fn walk_back(graph: &Graph, spread: &mut Spread, target: u32, source: u32) -> Vec<u32> {
    let (mut arcs, mut row) = (Vec::new(), target);
    let mut places = FxHashMap::default();
    while row != source {
        if let Some(place) = places.insert(row, arcs.len()) {
            spread.remove(&arcs[place..], i64::MAX);
            places.clear();
            (arcs, row) = (Vec::new(), target);
        } else {
            let arc = spread.busiest_into(graph, row);
            arcs.push(arc);
            row = graph.tail[arc as usize];
        }
    }
    arcs
}
