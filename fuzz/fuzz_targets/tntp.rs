//! TNTP network and trips files.
#![no_main]

use truckway_fuzz::as_network_and_demand;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    as_network_and_demand(&[b"<END OF METADATA>\n", bytes].concat());
});
