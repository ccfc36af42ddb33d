//! Finds the PASs of equal cost, and every way in which an origin could use each.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::bushes::{ArcFlows, key, road_sides};
use crate::cost::Tariff;
use crate::graph::Graph;
use crate::lists::Lists;
use crate::model::Model;

/// PASs as arcs, last first. Where turn rules hold, one pair of stretches of road gives several,
/// by how it is entered and left.
#[derive(Default)]
pub(super) struct Ties {
    pub(super) sides: Lists<u32>,
    known: FxHashSet<[Vec<u32>; 2]>,
}

impl Ties {
    /// Adds the PAS at each merge of an origin's flows.
    pub(super) fn discover(&mut self, model: &Model, flows: &[Arc<ArcFlows>]) {
        let graph = model.graph();
        let found = model.workers.map(flows.chunks(64), |flows| {
            let (mut keys, mut roads) = (FxHashSet::default(), Lists::default());
            let mut marks = vec![0; graph.vertices()];
            let merges = flows
                .iter()
                .flat_map(|flows| merges(graph, flows).map(move |arcs| (flows, arcs)));
            for (walk, (flows, last_arcs)) in (1..).zip(merges) {
                if let Some([one, other]) = walk_back(graph, flows, last_arcs, &mut marks, walk) {
                    let (key, sides) = key(graph, Tariff::FREE, [&one, &other]);
                    if keys.insert(key) {
                        road_sides(graph, sides, &mut roads);
                    }
                }
            }
            roads
        });
        found.iter().for_each(|roads| self.add(graph, roads));
    }

    /// Adds PASs that are given as roads, last first.
    pub(super) fn add(&mut self, graph: &Graph, roads: &Lists<u32>) {
        for sides in (0..roads.len() / 2).map(|pas| roads.pair(pas)) {
            if sides.iter().any(|side| side.is_empty())
                || !self.known.insert(sides.map(<[u32]>::to_vec))
            {
                continue;
            }
            let first = sides[0][sides[0].len() - 1];
            let mut forks: Vec<u32> = graph
                .arcs_of(first)
                .iter()
                .map(|&arc| graph.tail[arc as usize])
                .collect();
            forks.sort_unstable();
            forks.dedup();
            for fork in forks {
                let [ones, others] = sides.map(|side| follow(graph, fork, side));
                for (one, other) in ones
                    .iter()
                    .flat_map(|one| others.iter().map(move |other| (one, other)))
                {
                    self.add_ways_out(graph, [one, other]);
                }
            }
        }
    }

    /// Sides that reach one node at different vertices merge only on a road out of it.
    fn add_ways_out(&mut self, graph: &Graph, sides: [&[u32]; 2]) {
        let ends = sides.map(|side| graph.head[side[0] as usize]);
        if ends[0] == ends[1] {
            return sides.iter().for_each(|side| self.sides.push_slice(side));
        }
        let way = |arc: u32| (graph.road[arc as usize], graph.head[arc as usize]);
        for &one in graph.arcs_from(ends[0]) {
            if let Some(&other) = graph
                .arcs_from(ends[1])
                .iter()
                .find(|&&arc| way(arc) == way(one))
            {
                for (last, side) in [one, other].into_iter().zip(sides) {
                    self.sides
                        .push([last].into_iter().chain(side.iter().copied()));
                }
            }
        }
    }
}

/// The ways along roads from a vertex, last first. The last road may lead to a sink as well.
fn follow(graph: &Graph, start: u32, roads: &[u32]) -> Vec<Vec<u32>> {
    let mut ways = vec![(start, Vec::new())];
    for &road in roads.iter().rev() {
        let onward = |(vertex, arcs): &(u32, Vec<u32>)| {
            let next = graph
                .arcs_from(*vertex)
                .iter()
                .filter(|&&arc| graph.road[arc as usize] == road);
            next.map(|&arc| (graph.head[arc as usize], [&[arc], &arcs[..]].concat()))
                .collect::<Vec<_>>()
        };
        ways = ways.iter().flat_map(onward).collect();
    }
    ways.into_iter().map(|way| way.1).collect()
}

/// Each two arcs that bring flow to one vertex.
fn merges<'a>(graph: &'a Graph, flows: &'a ArcFlows) -> impl Iterator<Item = [u32; 2]> + 'a {
    flows.used.repeats(&graph.continued).flat_map(move |arc| {
        let earlier = graph.arcs_into(graph.head[arc as usize]).start..arc;
        earlier
            .filter(|&other| flows.used.get(other))
            .map(move |other| [other, arc])
    })
}

/// Follows the busiest arcs back from two arcs to their fork. There is none round a cycle.
fn walk_back(
    graph: &Graph,
    flows: &ArcFlows,
    last_arcs: [u32; 2],
    marks: &mut [usize],
    walk: usize,
) -> Option<[Vec<u32>; 2]> {
    let tail = |arc: u32| graph.tail[arc as usize];
    let mut sides = [Vec::new(), Vec::new()];
    let mut next = last_arcs.map(Some);
    while next.iter().any(Option::is_some) {
        for side in [0, 1] {
            let Some(arc) = next[side] else { continue };
            sides[side].push(arc);
            if std::mem::replace(&mut marks[tail(arc) as usize], walk) == walk {
                let fork = sides[1 - side]
                    .iter()
                    .position(|&other| tail(other) == tail(arc))?;
                sides[1 - side].truncate(fork + 1);
                return Some(sides);
            }
            next[side] = flows.busiest_into(graph, tail(arc));
        }
    }
    None
}
