//! Encodings and gzip. The first byte picks the code page.
#![no_main]

use truckway_netio::{ReadOptions, Source, Sources};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else {
        return;
    };
    let labels = ["windows-1252", "gbk", "shift_jis", "utf-8", "utf-16le"];
    let mut options = ReadOptions::default();
    options.encoding = labels
        .get(usize::from(choice % 6))
        .map(|&label| label.to_owned());
    truckway_fuzz::read_with(Sources::new(Source::bytes("file", bytes)), &options);
});
