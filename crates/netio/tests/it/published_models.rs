//! Agencies' models, as published, from the folder `models` beside `TRUCKWAY_DATA`.

use std::path::PathBuf;

use truckway_core::CoordinateSystem::Geographic;
use truckway_netio::{Inputs, Sources};

use crate::support::*;

#[expect(clippy::print_stderr, reason = "a skipped test must say so")]
fn model(name: &str, settings: &str) -> Option<Inputs> {
    let networks = std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from);
    let folder = networks.map(|networks| networks.join("../models").join(name));
    let Some(folder) = folder.filter(|folder| folder.is_dir()) else {
        eprintln!("skipped: the model {name} is missing");
        return None;
    };
    let mut sources = Sources::new(folder);
    (sources.own_demand, sources.checksums) = (true, false);
    Some(read(&sources, settings))
}

fn centroids(inputs: &Inputs) -> usize {
    let nodes = inputs.network.node_ids();
    nodes
        .filter(|&node| !inputs.network.allows_through(node))
        .count()
}

#[test]
fn the_visum_model_has_the_links_and_trips_of_its_cars() {
    let Some(inputs) = model("visum-momm", "") else {
        return;
    };
    assert_eq!(
        (inputs.network.link_count(), centroids(&inputs)),
        (1_363 + 184, 28)
    );
    assert_eq!(format!("{:.2}", inputs.trips.unwrap().read), "4746.68");
    assert_eq!(inputs.geometry.unwrap().system, Geographic);
}

#[test]
fn helsinki_has_its_links_for_cars_and_its_centroids() {
    let settings = format!("{}crs = 'EPSG:3879'", crate::emme::SETTINGS);
    let Some(inputs) = model("emme-helsinki", &settings) else {
        return;
    };
    assert_eq!((inputs.network.link_count(), centroids(&inputs)), (863, 13));
    assert_eq!(inputs.geometry.unwrap().system, Geographic);
}

#[test]
fn roanoke_has_one_link_for_each_row() {
    let settings = "defaults = { capacity = 1000, free_speed = 30 }\nlength_unit = 'mile'\ncolumns.links.free_speed = 'POST_SPD'";
    let Some(inputs) = model("roanoke-shapefile", settings) else {
        return;
    };
    assert_eq!(inputs.network.link_count(), 8_863);
    assert_eq!(inputs.geometry.unwrap().system, Geographic);
}
