//! OMX files.
#![no_main]

use truckway_fuzz::{read, roads};
use truckway_netio::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Without its signature, a file is text, which other targets cover.
    if !bytes.starts_with(b"\x89HDF\r\n\x1a\n") {
        return;
    }
    read(roads().with_demand(Source::bytes("file", bytes)));
});
