//! A geometry as GeoPackage or SpatiaLite stores it. SQLite's own format is SQLite's to fuzz.
#![no_main]

use rusqlite::{Connection, MAIN_DB};
use truckway_netio::{Source, Sources};

fn with_geometry(blob: &[u8]) -> rusqlite::Result<Source> {
    let mut database = Connection::open_in_memory()?;
    database.execute_batch("CREATE TABLE roads (a, b, capacity, time, shape GEOMETRY)")?;
    database.execute("INSERT INTO roads VALUES (1, 2, 9, 1, ?)", [blob])?;
    Ok(Source::bytes("file", &*database.serialize(MAIN_DB)?))
}

libfuzzer_sys::fuzz_target!(|blob: &[u8]| {
    let file = with_geometry(blob).expect("any blob can be stored");
    truckway_fuzz::read(Sources::new(file));
});
