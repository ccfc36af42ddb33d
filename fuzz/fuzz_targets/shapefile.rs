//! The parts of a shapefile, with `<PART>` between them.
#![no_main]

use truckway_netio::{Source, Sources};

const MARK: &[u8] = b"<PART>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut rest = bytes;
    let files = ["dbf", "shp", "prj", "shx", "cpg"].map(|ending| {
        let end = rest.windows(MARK.len()).position(|mark| mark == MARK);
        let part = &rest[..end.unwrap_or(rest.len())];
        rest = rest.get(part.len() + MARK.len()..).unwrap_or_default();
        Source::bytes(format!("roads.{ending}"), part)
    });
    truckway_fuzz::read(Sources::new(Source::folder("export", files)));
});
