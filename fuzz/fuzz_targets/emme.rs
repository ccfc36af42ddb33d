//! An Emme scenario, whose files form feeds separate, and a matrix.
#![no_main]

use truckway_fuzz::{read, read_with, roads};
use truckway_netio::{ReadOptions, Source, Sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ReadOptions::default();
    let columns = &mut options.columns;
    columns.links.insert("capacity".into(), "ul1".into());
    columns.turns.insert("penalty".into(), "up1".into());
    (options.defaults.capacity, options.defaults.free_speed) = (Some(900.0), Some(50.0));
    options.length_unit = "km".parse().ok();
    let files = ('a'..='e').zip(bytes.split(|&byte| byte == 0x0c));
    let files = files.map(|(name, text)| Source::bytes(name, text));
    read_with(Sources::new(Source::folder("scenario", files)), &options);
    read(roads().with_demand(Source::bytes("matrix", bytes)));
});
