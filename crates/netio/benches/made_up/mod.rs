//! Made-up files of any size, in each text format.

use std::fmt::Write;

/// The links of the public Austin network, which is size 1.
pub(crate) const AUSTIN_LINKS: usize = 18_710;
const AUSTIN_NODES: usize = 7_466;
const AUSTIN_ENTRIES: usize = 235_000;

/// A network file and a demand file.
pub(crate) struct Files {
    pub(crate) network: String,
    pub(crate) demand: String,
    /// The trips in `demand`.
    pub(crate) trips: f64,
}

pub(crate) const FORMATS: [&str; 3] = ["tntp", "csv", "geojson-square"];

/// Files with `size` times the links and the OD pairs of Austin.
pub(crate) fn files(format: &str, size: usize) -> Files {
    let (demand, trips) = demand(format, size);
    Files {
        network: network(format, size),
        demand,
        trips,
    }
}

/// Digits that a branch predictor cannot learn.
fn scatter(index: usize, below: u64) -> u64 {
    let mixed = (index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ (mixed >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) % below
}

fn network(format: &str, size: usize) -> String {
    let nodes = AUSTIN_NODES * size;
    let rows = (0..AUSTIN_LINKS * size).map(|link| {
        let (from, to) = (1 + link % nodes, 1 + (link + 1 + link / nodes) % nodes);
        let (capacity, time) = (900 + scatter(link, 4_000), (1 + scatter(link, 999)) as f64 / 100.0);
        let [x0, x1] = [from, to].map(|node| node as f64 / 1e5);
        match format {
            "tntp" => format!("\t{from}\t{to}\t{capacity}\t{time}\t{time}\t0.15\t4\t0\t0\t1\t;"),
            "csv" => format!("{link},{from},{to},{capacity},{time},2,\"LINESTRING ({x0} 50, {x1} 50)\""),
            _ => format!(
                r#"{{"type":"Feature","properties":{{"from":{from},"to":{to},"capacity":{capacity},"time":{time}}},"geometry":{{"type":"LineString","coordinates":[[{x0},50],[{x1},50]]}}}}"#
            ),
        }
    });
    let rows: Vec<String> = rows.collect();
    match format {
        "tntp" => format!("<END OF METADATA>\n{}", rows.join("\n")),
        "csv" => format!(
            "link_id,from_node_id,to_node_id,capacity,vdf_fftt,lanes,geometry\n{}",
            rows.join("\n")
        ),
        _ => format!(
            "{{\"type\":\"FeatureCollection\",\"features\":[\n{}]}}",
            rows.join(",\n")
        ),
    }
}

fn demand(format: &str, size: usize) -> (String, f64) {
    let zones = (AUSTIN_ENTRIES * size).isqrt();
    let mut text = match format {
        "tntp" => "<END OF METADATA>".to_owned(),
        "csv" => "o_zone_id,d_zone_id,volume".to_owned(),
        _ => (1..=zones).map(|zone| format!(",{zone}")).collect(),
    };
    let mut total = 0.0;
    for origin in 1..=zones {
        match format {
            "tntp" => text += &format!("\nOrigin {origin}\n"),
            "csv" => {}
            _ => text += &format!("\n{origin}"),
        }
        for destination in 1..=zones {
            let trips = (1 + scatter(origin * zones + destination, 3_000)) as f64 / 100.0;
            total += trips;
            match format {
                "tntp" => write!(
                    text,
                    "{destination:5} : {trips:9.2};{}",
                    if destination % 5 == 0 { "\n" } else { "" }
                ),
                "csv" => write!(text, "\n{origin},{destination},{trips}"),
                _ => write!(text, ",{trips}"),
            }
            .expect("a string takes any text");
        }
    }
    (text, total)
}
