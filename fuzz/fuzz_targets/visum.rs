//! Visum's networks, demand files and text matrices.
#![no_main]

use truckway_fuzz::{read_with, roads};
use truckway_netio::{ReadOptions, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    truckway_fuzz::as_network_and_demand(bytes);
    let mut options = ReadOptions::default();
    options.matrix = Some("2".to_owned());
    read_with(roads().with_demand(Source::bytes("file", bytes)), &options);
});
