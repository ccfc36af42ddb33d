//! Delimited text, in every role.
#![no_main]

use truckway_fuzz::{as_network_and_demand, as_other_tables};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    as_network_and_demand(bytes);
    as_other_tables(bytes);
});
