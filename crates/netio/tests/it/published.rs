//! Public networks, as published, from the folder in `TRUCKWAY_DATA`.

use std::path::PathBuf;

use truckway_core::CoordinateSystem::{Geographic, Projected};
use truckway_netio::{Severity, Source, Sources, check_network, read_flows};

use crate::support::*;

#[expect(clippy::print_stderr, reason = "a skipped test must say so")]
fn data() -> Option<impl Fn(&str) -> Source> {
    let Some(root) = std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from) else {
        eprintln!("skipped: TRUCKWAY_DATA is not set");
        return None;
    };
    Some(move |name: &str| root.join(name).into())
}

#[test]
fn tntp_networks_match_their_own_headers() {
    let Some(file) = data() else { return };
    for (stem, ending, links, trips) in [
        ("Anaheim/Anaheim", "tntp", 914, 104_694.40),
        ("Austin/Austin_sdb", "txt", 18_710, 695_013.0),
        ("Barcelona/Barcelona", "tntp", 2_522, 184_679.561),
        ("Berlin-Center/berlin-center", "tntp", 28_376, 168_222.302),
        ("Braess-Example/Braess", "tntp", 5, 6.0),
        ("Chicago-Sketch/ChicagoSketch", "tntp", 2_950, 1_260_907.44),
        ("Eastern-Massachusetts/EMA", "tntp", 258, 65_576.375_431),
        ("Hessen-Asymmetric/Hessen-Asym", "tntp", 6_674, 71_250_600.0),
        ("SiouxFalls/SiouxFalls", "tntp", 76, 360_600.0),
        ("Winnipeg/Winnipeg", "tntp", 2_836, 64_784.0),
    ] {
        let [net, demand] = ["net", "trips"].map(|kind| file(&format!("{stem}_{kind}.{ending}")));
        let mut sources = Sources::new(net).with_demand(demand);
        sources.checksums = false;
        let inputs = read(&sources, "");
        assert_eq!(inputs.network.link_count(), links, "{stem}");
        let account = inputs.trips.unwrap();
        close(account.read, trips);
        close(account.loaded + account.intrazonal, trips);
        no_warnings(&inputs.problems);
        assert!(!check_network(&inputs).has_errors(), "{stem}");
    }
}

#[test]
fn published_costs_follow_from_the_links_as_read() {
    let Some(file) = data() else { return };
    for name in ["Anaheim", "Barcelona", "SiouxFalls", "Winnipeg"] {
        let network = read(&Sources::new(file(&format!("{name}/{name}_net.tntp"))), "").network;
        let flows = read_flows(&file(&format!("{name}/{name}_flow.tntp")), &network).unwrap();
        for (link, row) in network.links().iter().zip(flows) {
            close(link.car_time(row.flow, false), row.cost.unwrap());
        }
    }
}

#[test]
fn coordinates_are_told_apart() {
    let Some(file) = data() else { return };
    for (folder, net, nodes, system) in [
        (
            "Anaheim",
            "Anaheim_net.tntp",
            "anaheim_nodes.geojson",
            Geographic,
        ),
        ("Anaheim", "Anaheim_net.tntp", "anaheim.geojson", Geographic),
        (
            "Berlin-Center",
            "berlin-center_net.tntp",
            "berlin-center_node.tntp",
            Projected,
        ),
        (
            "Chicago-Sketch",
            "ChicagoSketch_net.tntp",
            "ChicagoSketch_node.tntp",
            Projected,
        ),
        (
            "GoldCoast",
            "Goldcoast_network_2016_01.tntp",
            "Goldcoast_nodes_2016_01.tntp",
            Geographic,
        ),
        (
            "SiouxFalls",
            "SiouxFalls_net.tntp",
            "SiouxFalls_node.tntp",
            Geographic,
        ),
        (
            "SiouxFalls",
            "SiouxFalls_net.tntp",
            "SiouxFallsCoordinates.geojson",
            Geographic,
        ),
    ] {
        let [net, nodes] = [net, nodes].map(|name| file(&format!("{folder}/{name}")));
        let geometry = read(&Sources::new(net).with_nodes(nodes), "")
            .geometry
            .unwrap();
        assert_eq!(geometry.system, system, "{folder}");
        assert!(geometry.nodes.iter().all(Option::is_some), "{folder}");
    }
}

#[test]
fn anaheim_is_the_same_as_geojson() {
    let Some(file) = data() else { return };
    let of = |name| read(&Sources::new(file(name)), "first_thru_node = 39").network;
    assert!(of("Anaheim/anaheim.geojson") == of("Anaheim/Anaheim_net.tntp"));
}

#[test]
fn gold_coast_capacities_are_per_lane_as_its_header_says() {
    let Some(file) = data() else { return };
    let inputs = read(
        &Sources::new(file("GoldCoast/Goldcoast_network_2016_01.tntp")),
        "",
    );
    let first = link(&inputs, "1");
    assert_eq!((first.lanes, first.capacity, first.toll), (2, 1800.0, 0.0));
    says(
        &inputs.problems,
        Severity::Assumption,
        "per lane, as the header says",
    );
}

#[test]
fn munich_is_refused_for_its_infinite_times() {
    let Some(file) = data() else { return };
    let sources =
        Sources::new(file("Munich/munich_net.tntp")).with_demand(file("Munich/munich_trips.tntp"));
    let found = errors(&sources, "");
    let found = found
        .iter()
        .map(|error| (error.column.as_deref(), error.count));
    // The last is a row with a value missing.
    assert_eq!(
        Vec::from_iter(found),
        [
            (Some("capacity"), 18),
            (Some("free_flow_time"), 97),
            (None, 1)
        ]
    );
}

#[test]
fn lima_needs_its_length_unit_and_demand_keys() {
    let Some(file) = data() else { return };
    let sources = Sources::new(file("Lima-GMNS")).with_demand(file("Lima-GMNS/demand.csv"));
    refused(&sources, "demand_keys = 'node'", &["--length-unit foot"]);
    refused(&sources, "length_unit = 'foot'", &["--demand-keys node"]);
    let inputs = read(&sources, "length_unit = 'foot'\ndemand_keys = 'node'");
    let account = inputs.trips.unwrap();
    assert_eq!((account.read, account.intrazonal), (32_041.0, 2_476.0));
    let one_lane = inputs.network.links().iter().filter(|link| link.lanes == 1);
    assert_eq!(
        (one_lane.count(), inputs.network.link_count()),
        (5_539, 6_095)
    );
    close(
        link(&inputs, "1 100002").free_flow_time,
        277.0 / 5_280.0 / 25.0 * 60.0,
    );
    assert_eq!(inputs.geometry.unwrap().system, Geographic);
}

#[test]
fn the_specifications_examples_are_in_feet() {
    let Some(file) = data() else { return };
    let cambridge = Sources::new(file("Cambridge_Intersection-GMNS"));
    refused(&cambridge, "", &["--length-unit foot"]);
    assert_eq!(
        read(&cambridge, "length_unit = 'foot'")
            .network
            .link_count(),
        18
    );
    let freeway = Sources::new(file("Freeway_Interchange-GMNS"));
    refused(
        &freeway,
        "defaults.capacity = 1800.0",
        &["--length-unit foot"],
    );
    refused(
        &freeway,
        "length_unit = 'foot'",
        &["column capacity", "the first of 12"],
    );
    let inputs = read(&freeway, "length_unit = 'foot'\ndefaults.capacity = 1800.0");
    assert_eq!(link(&inputs, "578608").capacity, 7_200.0);
}
