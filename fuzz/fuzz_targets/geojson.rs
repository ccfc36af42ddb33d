//! GeoJSON, as a network and as coordinates.
#![no_main]

use truckway_fuzz::{read, roads};
use truckway_netio::{Source, Sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = Source::bytes("file", bytes);
    read(Sources::new(file.clone()));
    read(roads().with_nodes(file));
});
