//! Draws general traffic's demand and the trucks' tasks.

use fixedbitset::FixedBitSet;
use petgraph::algo::astar;
use petgraph::graph::{DiGraph, NodeIndex};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use truckway_core::{Demand, Link, Network, NodeId, OdPair, Point, Task};

use crate::draw::{round, uniform};
use crate::{Error, Settings, layout};

/// A path's length over the straight line's, about what these layouts have.
const CIRCUITY: f64 = 1.2;

pub(crate) fn demand(
    settings: &Settings,
    network: &Network,
    points: &[Point],
    rng: &mut ChaCha8Rng,
) -> Result<Demand, Error> {
    let zones = settings.zone_count();
    let mut drawn = FixedBitSet::with_capacity(zones * zones);
    let mut pairs = Vec::with_capacity(settings.od_pairs);
    let mut vehicle_km = 0.0;
    while pairs.len() < settings.od_pairs {
        let [origin, destination] = two_nodes(zones, rng);
        if !drawn.put(origin * zones + destination) {
            let trips = uniform(settings.trips, rng);
            vehicle_km += trips * CIRCUITY * layout::length(points, [origin, destination]) / 1e3;
            pairs.push(OdPair::new(
                NodeId::new(origin),
                NodeId::new(destination),
                trips,
            ));
        }
    }
    let capacity_km: f64 = network
        .links()
        .iter()
        .map(|link| link.capacity * link.length)
        .sum();
    let scale = (settings.max_load * capacity_km / vehicle_km).min(1.0);
    // Three digits or more of the smallest volume survive rounding.
    let mut steps = 1.0;
    while settings.trips[0] * scale * steps < 100.0 {
        steps *= 10.0;
    }
    for pair in &mut pairs {
        pair.trips = round(pair.trips * scale, steps);
    }
    Ok(Demand::new(pairs)?)
}

pub(crate) fn tasks(settings: &Settings, network: &Network, rng: &mut ChaCha8Rng) -> Vec<Task> {
    let edge = |link: &Link| {
        (
            link.from.index() as u32,
            link.to.index() as u32,
            link.truck_time,
        )
    };
    let graph = DiGraph::<(), f64>::from_edges(network.links().iter().map(edge));
    let task = |number: usize| {
        let [origin, destination] = two_nodes(network.node_count(), rng);
        let arrived = |node: NodeIndex| node.index() == destination;
        let path = astar(
            &graph,
            NodeIndex::new(origin),
            arrived,
            |e| *e.weight(),
            |_| 0.0,
        );
        let (quickest, _) = path.expect("a two-way spanning tree joins all nodes");
        let deadline = (quickest * uniform(settings.deadline_factor, rng) * 1e2).ceil() / 1e2;
        let [origin, destination] = [origin, destination].map(NodeId::new);
        Task::new(number.to_string(), origin, destination, deadline)
    };
    (1..=settings.tasks).map(task).collect()
}

/// Two different positions below `count`.
fn two_nodes(count: usize, rng: &mut ChaCha8Rng) -> [usize; 2] {
    let first = rng.random_range(0..count);
    [first, (first + rng.random_range(1..count)) % count]
}
