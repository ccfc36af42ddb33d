//! Checks that a network of Chicago Regional's size is read from each tool's files in at most twice
//! the time of its link table as CSV.
//!
//! The CSV has the same columns and shapes. The ratio to a table without shapes is shown too.
#![expect(clippy::print_stdout, reason = "the table is the result")]

#[path = "../tests/it/layer_files.rs"]
mod layer_files;

use std::{process::ExitCode, time::Instant};

use layer_files::{database, dbf, geopackage_blob, shp, spatialite_blob};
use truckway_core::Point;
use truckway_netio::{ReadOptions, Source, Sources, read_inputs};

const NODES: usize = 12_982;
const LINKS: usize = 39_018;
const NODES_IN_A_ROW: usize = 114;
const RUNS: usize = 15;
const MOST_RATIO: f64 = 2.0;

struct Road {
    id: usize,
    from: usize,
    to: usize,
    length: f64,
    speed: usize,
    capacity: usize,
}

fn position(node: usize) -> Point {
    let [x, y] = [node % NODES_IN_A_ROW, node / NODES_IN_A_ROW].map(|steps| steps * 9_013);
    [x as f64 / 1e6, y as f64 / 1e6].map(|degrees| ((degrees + 5.0) * 1e6).round() / 1e6)
}

/// Two-way streets along each row of a grid, and between rows at every second node or so.
fn roads() -> Vec<Road> {
    let along = (1..NODES).map(|node| (node, node + 1));
    let across = (1..NODES - NODES_IN_A_ROW).map(|node| (node, node + NODES_IN_A_ROW));
    let ends = along.chain(across.filter(|(node, _)| node % 5 < 3));
    let road = |(index, (from, to))| Road {
        id: index + 1,
        from,
        to,
        length: (1_000 + index * 37 % 90) as f64 / 1e3,
        speed: 30 + index * 7 % 80,
        capacity: 900 + index * 101 % 3_000,
    };
    let both_ways = ends.flat_map(|(a, b)| [(a, b), (b, a)]).take(LINKS);
    both_ways.enumerate().map(road).collect()
}

fn lines<T>(
    heading: &str,
    rows: impl IntoIterator<Item = T>,
    line: impl Fn(T) -> String,
) -> String {
    let rows = rows.into_iter().map(|row| line(row) + "\n");
    format!("{heading}\n") + &rows.collect::<String>()
}

fn nodes(heading: &str, line: impl Fn(usize, Point) -> String) -> String {
    lines(heading, 1..=NODES, |node| line(node, position(node)))
}

/// The link table, with lengths in kilometres times a scale.
fn table(roads: &[Road], scale: f64, has_shapes: bool) -> String {
    let geometry = if has_shapes { ",geometry" } else { "" };
    let heading =
        format!("link_id,a_node,b_node,length,speed,capacity,lanes,link_type,modes{geometry}");
    lines(&heading, roads, |road| {
        let Road {
            id,
            from,
            to,
            speed,
            capacity,
            ..
        } = road;
        let (length, [[x0, y0], [x1, y1]]) = (road.length * scale, [*from, *to].map(position));
        let shape = format!(",\"LINESTRING ({x0} {y0}, {x1} {y1})\"");
        let shape = if has_shapes { &shape } else { "" };
        format!("{id},{from},{to},{length:.3},{speed},{capacity},2,1,c{shape}")
    })
}

/// With every turn listed, as Visum saves them.
fn visum(roads: &[Road]) -> String {
    let mut next = vec![Vec::new(); NODES + 1];
    roads.iter().for_each(|road| next[road.from].push(road.to));
    let turns = roads
        .iter()
        .flat_map(|road| next[road.to].iter().map(move |to| (road, to)));
    let heading = "$LINK:NO;FROMNODENO;TONODENO;TYPENO;TSYSSET;LENGTH;NUMLANES;CAPPRT;V0PRT";
    [
        "$VISION\n$TSYS:CODE;NAME;TYPE\nC;Car;PrT\n".to_owned(),
        nodes("$NODE:NO;XCOORD;YCOORD", |node, [x, y]| {
            format!("{node};{x};{y}")
        }),
        lines(
            heading,
            roads,
            |Road {
                 id,
                 from,
                 to,
                 length,
                 speed,
                 capacity,
             }| {
                format!(
                    "{};{from};{to};1;C;{length:.3}km;2;{capacity};{speed}km/h",
                    id.div_ceil(2)
                )
            },
        ),
        lines(
            "$TURN:FROMNODENO;VIANODENO;TONODENO;TSYSSET;CAPPRT;T0PRT",
            turns,
            |(road, to)| format!("{};{};{to};C;99999;0s", road.from, road.to),
        ),
    ]
    .concat()
}

fn emme(roads: &[Road]) -> String {
    nodes("t nodes", |node, [x, y]| {
        format!("a {node:6} {x:12} {y:12} 0 0 0")
    }) + &lines(
        "t links",
        roads,
        |Road {
             from,
             to,
             length,
             speed,
             capacity,
             ..
         }| { format!("a {from:6} {to:6} {length:.5} c 1 2.0 1 {capacity:7} {speed:7} 0") },
    )
}

/// Each format's name, files and settings.
fn models(roads: &[Road]) -> Vec<(&'static str, Source, &'static str)> {
    let file = |bytes: &[u8]| Source::bytes("network", bytes);
    let shapes: Vec<Vec<Point>> = roads
        .iter()
        .map(|r| vec![position(r.from), position(r.to)])
        .collect();
    let blobs = |blob: fn(&[Point]) -> Vec<u8>| shapes.iter().map(|line| blob(line)).collect();
    let (plain, in_metres) = (table(roads, 1.0, false), table(roads, 1e3, false));
    let shapefile = [
        Source::bytes("links.dbf", dbf(&plain)),
        Source::bytes("links.shp", shp(&shapes)),
    ];
    let points = (1..=NODES).map(|node| spatialite_blob(&[position(node)]));
    let project = [
        ("links", &*in_metres, blobs(spatialite_blob)),
        (
            "nodes",
            &nodes("node_id,is_centroid", |node, _| format!("{node},0")),
            points.collect(),
        ),
        ("modes", "mode_name,mode_id\ncar,c", Vec::new()),
    ];
    let km = "length_unit = 'km'";
    vec![
        ("CSV", file(table(roads, 1.0, true).as_bytes()), km),
        ("CSV without shapes", file(plain.as_bytes()), km),
        (".dbf", file(&dbf(&plain)), km),
        ("Shapefile", Source::folder("export", shapefile), km),
        (
            "GeoPackage",
            file(&database(&[("links", &plain, blobs(geopackage_blob))], "")),
            km,
        ),
        ("AequilibraE", file(&database(&project, "")), ""),
        ("Visum", file(visum(roads).as_bytes()), ""),
        (
            "Emme",
            file(emme(roads).as_bytes()),
            "length_unit = 'km'\ncolumns.links = { capacity = 'ul1', free_speed = 'ul2' }",
        ),
    ]
}

fn main() -> ExitCode {
    let roads = roads();
    let minutes: f64 = roads
        .iter()
        .map(|road| road.length / road.speed as f64 * 60.0)
        .sum();
    let models = models(&roads);
    let mut least = vec![f64::INFINITY; models.len()];
    for _ in 0..RUNS {
        for ((name, source, settings), least) in models.iter().zip(&mut least) {
            let options: ReadOptions = toml::from_str(settings).expect("the settings are sound");
            let mut sources = Sources::new(source.clone());
            sources.checksums = false;
            let start = Instant::now();
            let inputs =
                read_inputs(&sources, &options).unwrap_or_else(|error| panic!("{name}: {error}"));
            *least = least.min(start.elapsed().as_secs_f64() * 1e3);
            let found: f64 = inputs
                .network
                .links()
                .iter()
                .map(|link| link.free_flow_time)
                .sum();
            assert_eq!(inputs.network.link_count(), LINKS, "{name}");
            assert!((found - minutes).abs() <= 1e-9 * minutes, "{name}");
        }
    }
    println!("| format | ms | times the CSV | times the CSV without shapes |\n|---|---|---|---|");
    for ((name, ..), time) in models.iter().zip(&least) {
        println!(
            "| {name} | {time:.1} | {:.2} | {:.2} |",
            time / least[0],
            time / least[1]
        );
    }
    match least.iter().all(|time| time / least[0] <= MOST_RATIO) {
        true => ExitCode::SUCCESS,
        false => ExitCode::FAILURE,
    }
}
