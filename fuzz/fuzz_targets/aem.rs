//! AequilibraE's matrices.
#![no_main]

use truckway_fuzz::{read, roads};
use truckway_netio::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read(roads().with_demand(Source::bytes("file", bytes)));
});
