//! Equilibria on public networks: their known totals, and certificates worked out from the flows.

use std::path::Path;

use petgraph::algo::dijkstra;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{EdgeFiltered, EdgeRef};
use serde_json::Value;
use truckway_netio::{Inputs, ReadOptions, Sources, read_inputs};

use crate::support::{Desk, Run, number, public_networks};

/// Assigns `STEM_net.tntp` and `STEM_trips.tntp`, which must converge.
fn assign(desk: &Desk, stem: &Path, flags: &str) -> Value {
    let mut command = desk.command(&format!("assign {flags} --json"));
    command
        .arg("--network")
        .arg(format!("{}_net.tntp", stem.display()));
    command
        .arg("--demand")
        .arg(format!("{}_trips.tntp", stem.display()));
    let result = Run::from(command.output().unwrap()).exits(0).json();
    assert_eq!(result["status"], "converged", "{flags}");
    result
}

#[track_caller]
fn assert_within(found: &Value, expected: f64, tolerance: f64) {
    assert!(
        (number(found) / expected - 1.0).abs() < tolerance,
        "{found} is not {expected}"
    );
}

/// The relative gap of some flows, and the most by which they break conservation at a node.
fn certificate(inputs: &Inputs, flows: &[f64]) -> (f64, f64) {
    let network = &inputs.network;
    let mut graph = DiGraph::new();
    network
        .node_ids()
        .for_each(|node| _ = graph.add_node(network.allows_through(node)));
    let (mut surplus, mut total) = (vec![0.0; network.node_count()], 0.0);
    for (link, &flow) in network.links().iter().zip(flows) {
        assert!(flow >= 0.0);
        let time =
            link.free_flow_time * (1.0 + link.alpha * (flow / link.capacity).powf(link.beta));
        graph.add_edge(
            NodeIndex::new(link.from.index()),
            NodeIndex::new(link.to.index()),
            time,
        );
        surplus[link.to] += flow;
        surplus[link.from] -= flow;
        total += flow * time;
    }
    let mut shortest = 0.0;
    for pairs in inputs.demand.by_origin() {
        let origin = NodeIndex::new(pairs[0].origin.index());
        let open = EdgeFiltered::from_fn(&graph, |it| it.source() == origin || graph[it.source()]);
        let times = dijkstra(&open, origin, None, |edge| *edge.weight());
        let cost = |node: usize| times[&NodeIndex::new(node)];
        shortest += pairs
            .iter()
            .map(|it| it.trips * cost(it.destination.index()))
            .sum::<f64>();
        for pair in pairs {
            surplus[pair.destination] -= pair.trips;
            surplus[pair.origin] += pair.trips;
        }
    }
    let imbalance = surplus.into_iter().map(f64::abs).fold(0.0, f64::max);
    ((total - shortest) / total, imbalance)
}

fn certify(stem: &str, total: f64) {
    let Some(data) = public_networks() else {
        return;
    };
    let (desk, stem) = (Desk::new(), data.join(stem));
    let result = assign(&desk, &stem, "--gap 1e-12 --out out");
    assert_within(&result["total_travel_time"], total, 1e-8);

    let file = |ending: &str| format!("{}_{ending}.tntp", stem.display());
    let mut sources = Sources::new(file("net")).with_demand(file("trips"));
    sources.checksums = false;
    let inputs = read_inputs(&sources, &ReadOptions::default()).unwrap();
    let (gap, imbalance) = certificate(&inputs, &desk.column("out/links.csv", "flow"));
    assert!(
        (gap - number(&result["relative_gap"])).abs() < 1e-13,
        "{gap:e} for {result}"
    );
    assert!(imbalance < 1e-6, "{imbalance:e}");
}

#[test]
fn small_networks() {
    certify("Braess-Example/Braess", 552.0);
    certify("SiouxFalls/SiouxFalls", 7_480_225.344_9);
    certify("Eastern-Massachusetts/EMA", 28_181.423_2);
    certify("Anaheim/Anaheim", 1_419_913.851_1);
}

#[test]
fn barcelona() {
    certify("Barcelona/Barcelona", 1_365_715.683_8);
}

#[test]
fn a_loose_gap_bounds_the_objective() {
    let Some(data) = public_networks() else {
        return;
    };
    for (stem, published) in [
        ("Barcelona/Barcelona", 1_265_654.922_031_76),
        ("Winnipeg/Winnipeg", 827_911.494_629_963),
    ] {
        for flags in ["--gap 1e-4", "--gap 1e-6", "--gap 1e-8"] {
            let result = assign(&Desk::new(), &data.join(stem), flags);
            let excess = number(&result["beckmann_objective"]) - published;
            let most = number(&result["relative_gap"]) * number(&result["total_travel_time"]);
            assert!((-1e-6..=most).contains(&excess), "{stem} {flags}: {excess}");
        }
    }
}

#[test]
fn winnipeg() {
    certify("Winnipeg/Winnipeg", 925_828.073_7);
}

#[test]
fn chicago_sketch() {
    certify("Chicago-Sketch/ChicagoSketch", 18_377_329.576_7);
}

#[test]
fn other_objectives_have_their_known_values() {
    let Some(data) = public_networks() else {
        return;
    };
    let desk = Desk::new();
    let optimum = assign(
        &desk,
        &data.join("SiouxFalls/SiouxFalls"),
        "--system-optimum --gap 1e-10",
    );
    assert_within(&optimum["total_travel_time"], 7_194_256.05, 1e-8);
    let flags = "--toll-factor 0.02 --distance-factor 0.04 --gap 1e-10";
    let tolled = assign(&desk, &data.join("Chicago-Sketch/ChicagoSketch"), flags);
    assert_within(&tolled["beckmann_objective"], 17_313_018.738_747_7, 1e-9);
}

#[test]
fn conjugate_directions_never_stall_on_anaheim() {
    let Some(data) = public_networks() else {
        return;
    };
    for algorithm in ["cfw", "bfw"] {
        let flags = format!("--algorithm {algorithm} --gap 1e-5");
        let result = assign(&Desk::new(), &data.join("Anaheim/Anaheim"), &flags);
        assert_within(&result["total_travel_time"], 1_419_913.851_1, 1e-3);
    }
}
