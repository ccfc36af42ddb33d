//! Tests of the solver through its public API.

mod agency;
mod awkward;
mod certificate;
mod city;
mod classes;
mod control;
mod random;

use truckway_ue::{Algorithm, Demand, Link, Network, NetworkBuilder, NodeId, Settings};

const ALGORITHMS: [Algorithm; 5] = [
    Algorithm::Path,
    Algorithm::FrankWolfe,
    Algorithm::ConjugateFrankWolfe,
    Algorithm::BiconjugateFrankWolfe,
    Algorithm::Msa,
];

/// From, to, and free-flow time, capacity, alpha, beta.
type Row = (usize, usize, [f64; 4]);

fn constant(time: f64) -> [f64; 4] {
    [time, 0.0, 0.0, 4.0]
}

/// Nobody may pass through the first `zones` nodes.
fn builder(rows: &[Row], zones: usize) -> NetworkBuilder {
    let mut builder = NetworkBuilder::default();
    for index in 0..=rows.iter().map(|row| row.0.max(row.1)).max().unwrap() {
        let node = builder.add_node(format!("n{index}"));
        builder.set_through(node, index >= zones);
    }
    for (index, &(from, to, [time, capacity, alpha, beta])) in rows.iter().enumerate() {
        let link = Link::new(NodeId::new(from), NodeId::new(to), time, capacity);
        builder.add_link(index.to_string(), link.with_bpr(alpha, beta));
    }
    builder
}

fn network(rows: &[Row]) -> Network {
    builder(rows, 0).build().unwrap()
}

fn trips(origin: usize, destination: usize, trips: f64) -> Demand {
    Demand::from_arrays(&[origin], &[destination], &[trips]).unwrap()
}

fn settings(algorithm: Algorithm, relative_gap: f64) -> Settings {
    let mut settings = Settings::default();
    settings.algorithm = algorithm;
    settings.relative_gap = relative_gap;
    settings
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance:e} of {expected}"
    );
}
