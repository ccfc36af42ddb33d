//! Checks a solution from its flows alone, by slow and plain means.

use truckway_ue::{Demand, Network, NodeId, Objective, Settings, Solution, Solver};

use crate::assert_close;

/// Bellman-Ford.
pub(crate) fn distances(network: &Network, costs: &[f64], origin: NodeId) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; network.node_count()];
    distances[origin] = 0.0;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (link, cost) in network.links().iter().zip(costs) {
            let via = distances[link.from] + cost;
            if via < distances[link.to]
                && (link.from == origin || network.allows_through(link.from))
            {
                distances[link.to] = via;
                changed = true;
            }
        }
    }
    distances
}

/// Asserts that the flows carry all reachable demand, and have the times and gap reported.
#[track_caller]
pub(crate) fn check(network: &Network, demand: &Demand, settings: &Settings, solution: &Solution) {
    let mut costs = Vec::new();
    let (mut arriving, mut leaving) = (
        vec![0.0; network.node_count()],
        vec![0.0; network.node_count()],
    );
    for ((link, &flow), &time) in network
        .links()
        .iter()
        .zip(&solution.flows)
        .zip(&solution.times)
    {
        assert!(flow >= 0.0 && time.is_finite());
        assert_close(time, link.car_time(flow, false), 1e-12 * time);
        let external = match settings.objective {
            Objective::SystemOptimum => link.beta * (time - link.car_time(0.0, false)),
            _ => 0.0,
        };
        costs.push(
            time + external
                + settings.toll_factor * link.toll
                + settings.distance_factor * link.length,
        );
        leaving[link.from] += flow;
        arriving[link.to] += flow;
    }
    let mut shortest = 0.0;
    for pairs in demand.by_origin() {
        let distances = distances(network, &costs, pairs[0].origin);
        for pair in pairs
            .iter()
            .filter(|pair| distances[pair.destination].is_finite())
        {
            shortest += pair.trips * distances[pair.destination];
            leaving[pair.origin] -= pair.trips;
            arriving[pair.destination] -= pair.trips;
        }
    }
    for node in network.node_ids() {
        let passing = if network.allows_through(node) {
            arriving[node]
        } else {
            0.0
        };
        assert_close(arriving[node], passing, 1e-11 * demand.total_trips());
        assert_close(leaving[node], passing, 1e-11 * demand.total_trips());
    }
    let total = |prices: &[f64]| {
        solution
            .flows
            .iter()
            .zip(prices)
            .map(|(flow, price)| flow * price)
            .sum::<f64>()
    };
    assert_close(
        solution.total_travel_time,
        total(&solution.times),
        1e-12 * total(&solution.times),
    );
    assert_close(
        solution.relative_gap * total(&costs),
        total(&costs) - shortest,
        1e-12 * total(&costs),
    );
}

/// Asserts that the used paths are loopless, carry each pair's trips, and add up to the flows.
#[track_caller]
pub(crate) fn check_paths(
    network: &Network,
    demand: &Demand,
    solver: &Solver,
    solution: &Solution,
) {
    let mut flows = vec![0.0; network.link_count()];
    let mut carried = vec![0.0; demand.pairs().len()];
    for path in solver.used_paths() {
        let mut nodes = vec![path.origin];
        for &id in &path.links {
            let link = network.link(id);
            assert!(nodes.last() == Some(&link.from) && !nodes.contains(&link.to));
            nodes.push(link.to);
            flows[id] += path.flow;
        }
        assert!(path.flow > 0.0 && nodes.last() == Some(&path.destination));
        let pair = demand
            .pairs()
            .binary_search_by_key(&(path.origin, path.destination), |pair| {
                (pair.origin, pair.destination)
            });
        carried[pair.unwrap()] += path.flow;
    }
    let tolerance = 1e-12 * demand.total_trips();
    flows
        .iter()
        .zip(&solution.flows)
        .for_each(|(&found, &flow)| assert_close(found, flow, tolerance));
    for (pair, carried) in demand.pairs().iter().zip(carried) {
        assert_close(
            carried,
            if solver.unreachable_pairs().contains(pair) {
                0.0
            } else {
                pair.trips
            },
            tolerance,
        );
    }
}
