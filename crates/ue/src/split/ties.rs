//! Finds the PASs of equal cost, and every way in which an origin could use each.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::bits::Bits;
use crate::bushes::{ArcFlows, key, road_sides};
use crate::graph::Graph;
use crate::lists::Lists;
use crate::model::Model;
use crate::shortest::{Metric, Tree};
use crate::tariff::Tariff;

/// Paths within this share of each other's cost may be tied. Too wide a margin costs only time,
/// since flow is exchanged only between origins that already use both sides.
const TIE: f64 = 1e-5;

/// PASs as arcs, last first. Where turn rules hold, one pair of stretches of road gives several,
/// by how it is entered and left.
#[derive(Default)]
pub(super) struct Ties {
    pub(super) sides: Lists<u32>,
    known: FxHashSet<[Vec<u32>; 2]>,
}

impl Ties {
    /// Adds the PAS at each arc that an origin uses beside its busiest, or could use at no loss.
    /// `metrics` is by group, and `loaded` holds the arcs whose roads have flow.
    pub(super) fn discover(
        &mut self,
        model: &Model,
        metrics: &[Metric<'_>],
        loaded: &Bits,
        flows: &[Arc<ArcFlows>],
    ) {
        let graph = model.graph();
        let origins = model.every_origin();
        let found = model.workers.map(model.batches(&origins), |batch| {
            let (mut keys, mut roads) = (FxHashSet::default(), Lists::default());
            let (mut marks, mut walk) = (vec![0; graph.vertices()], 0);
            let mut flows = batch.iter().map(|&origin| &flows[origin]);
            model.look(metrics, batch, &|_| 0, |_, tree, _| {
                let flows = flows.next().expect("each origin has flows");
                for last_arcs in choices(tree, flows, loaded) {
                    walk += 1;
                    if let Some([one, other]) = walk_back(tree, flows, last_arcs, &mut marks, walk)
                    {
                        let (key, sides) = key(graph, Tariff::FREE, [&one, &other]);
                        if keys.insert(key) {
                            road_sides(graph, sides, &mut roads);
                        }
                    }
                }
            });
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

/// Each arc with flow, paired with each other way into its head that has flow or costs the same.
fn choices<'a>(
    tree: &'a Tree<'_>,
    flows: &'a ArcFlows,
    loaded: &'a Bits,
) -> impl Iterator<Item = [u32; 2]> + 'a {
    flows.used.ones().flat_map(move |arc| {
        let head = tree.graph.head[arc as usize];
        let is_choice = move |&other: &u32| match flows.used.get(other) {
            true => other < arc,
            false => loaded.get(other) && tree.reduced_cost(other) <= TIE * tree.distance(head),
        };
        tree.graph
            .arcs_into(head)
            .filter(is_choice)
            .map(move |other| [other, arc])
    })
}

/// Follows the busiest arcs, or else the shortest, back to the fork. There is none round a cycle.
fn walk_back(
    tree: &Tree<'_>,
    flows: &ArcFlows,
    last_arcs: [u32; 2],
    marks: &mut [usize],
    walk: usize,
) -> Option<[Vec<u32>; 2]> {
    let graph = tree.graph;
    let tail = |arc: u32| graph.tail[arc as usize];
    let mut sides = [Vec::new(), Vec::new()];
    let mut next = last_arcs.map(Some);
    marks[graph.head[last_arcs[0] as usize] as usize] = walk;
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
            let shortest = || {
                tree.arc_into(tail(arc), |_| true)
                    .filter(|_| tail(arc) != tree.source)
            };
            next[side] = flows.busiest_into(graph, tail(arc)).or_else(shortest);
        }
    }
    None
}
