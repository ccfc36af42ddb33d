//! A GMNS folder with demand. Form feeds separate its files.
#![no_main]

use truckway_netio::{Source, Sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = [
        "link.csv",
        "node.csv",
        "demand.csv",
        "config.csv",
        "geometry.csv",
        "use_group.csv",
    ];
    let files = names.into_iter().zip(bytes.split(|&byte| byte == 0x0c));
    let mut sources = Sources::new(Source::folder(
        "gmns",
        files.map(|(name, text)| Source::bytes(name, text)),
    ));
    sources.demand = sources.network.table("demand");
    truckway_fuzz::read(sources);
});
