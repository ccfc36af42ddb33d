//! Shapefiles, `.dbf` tables and GeoPackages, and the systems of their coordinates.

use std::{fs, io::Cursor};

use truckway_core::{CoordinateSystem, Point};
use truckway_netio::{Inputs, Severity, Source, Sources};

use crate::{layer_files::*, support::*};

const ROADS: &str = "A,B,CAPACITY,FFTIME,NAME\n1,2,1000,10,Main\n2,1,500,20,Main\n";
const ENDS: [Point; 2] = [[5.1, 52.1], [5.1, 52.2]];

fn both_ways() -> Vec<Vec<Point>> {
    vec![ENDS.to_vec(), vec![ENDS[1], ENDS[0]]]
}

fn files(parts: &[(&str, Vec<u8>)]) -> Sources {
    let files = parts
        .iter()
        .map(|(name, bytes)| Source::bytes(*name, bytes));
    Sources::new(Source::folder("export", files))
}

#[track_caller]
fn is_near(found: Point, expected: Point, degrees: f64) {
    let is_near = (0..2).all(|axis| (found[axis] - expected[axis]).abs() <= degrees);
    assert!(is_near, "{found:?} is not {expected:?}");
}

fn first_node(inputs: &Inputs) -> Point {
    inputs.geometry.as_ref().unwrap().nodes[0].unwrap()
}

#[test]
fn what_gdal_writes_is_read_with_its_nodes_and_its_system() {
    for name in ["gdal.zip", "gdal.gpkg.gz"] {
        let inputs = read(&Sources::new(fixture(name)), "");
        assert_eq!(links(&inputs), ["7 1>2", "7:r 2>1"]);
        let [along, against] = ["7", "7:r"].map(|id| link(&inputs, id));
        assert_eq!(
            (along.capacity, against.capacity, along.free_flow_time),
            (1000.0, 500.0, 1.25)
        );
        assert_eq!(inputs.street_names[0], "Żwirki");
        assert!(
            !inputs.network.allows_through(along.from) && inputs.network.allows_through(along.to)
        );
        let geometry = inputs.geometry.as_ref().unwrap();
        assert_eq!(geometry.system, CoordinateSystem::Geographic);
        // By PROJ.
        is_near(geometry.shapes[0][1], [-73.98827029, 40.74966485], 1e-7);
        assert_eq!(inputs.files.len(), 1);
        no_warnings(&inputs.problems);
    }
}

#[test]
fn any_part_of_a_shapefile_on_disk_stands_for_it_and_travels_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let bytes = fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/gdal.zip")).unwrap();
    zip::ZipArchive::new(Cursor::new(bytes))
        .unwrap()
        .extract(&folder)
        .unwrap();
    let expected = read(&Sources::new(fixture("gdal.zip")), "");
    for name in ["export", "export/roads.shp", "export/roads.dbf"] {
        let source = Source::from(folder.path().join(name));
        for source in [source.in_memory().unwrap(), source] {
            let nodes = Source::from(folder.path().join("export/junctions.shp"));
            let inputs = read(
                &Sources::new(source).with_nodes(nodes.in_memory().unwrap()),
                "",
            );
            assert_eq!(
                (&inputs.network, &inputs.geometry),
                (&expected.network, &expected.geometry)
            );
        }
    }
    fs::remove_file(folder.path().join("export/roads.dbf")).unwrap();
    refused(
        &Sources::new(folder.path().join("export/roads.shp")),
        "",
        &["put roads.dbf beside it"],
    );
}

#[test]
fn nodes_in_another_system_than_the_shapes_get_a_warning() {
    let nodes = Source::bytes("nodes", "node,x,y\n1,-73.99,40.75\n2,-73.98,40.75\n");
    let inputs = read(&Sources::new(fixture("gdal.zip")).with_nodes(nodes), "");
    says(&inputs.problems, Severity::Warning, "far from the shapes");
}

#[test]
fn only_the_unread_files_of_an_archive_get_a_warning() {
    let files = [
        ("link.csv", PAIR),
        ("use_definition.csv", "use,pce\ncar,1\n"),
        ("turns.csv", ""),
    ];
    let inputs = read(
        &network(archive(
            &files.map(|(name, text)| (name.into(), text.into())),
        )),
        "",
    );
    let warnings: Vec<_> = inputs
        .problems
        .of(Severity::Warning)
        .map(|w| &w.cause)
        .collect();
    assert_eq!(
        warnings,
        ["these files may shape the model, but are not read: turns.csv"]
    );
}

#[test]
fn a_dbf_may_be_any_table() {
    let sources = with_trips(network(dbf(ROADS)), dbf("I,J,AM,PM\n1,2,100,1\n2,1,7,1\n"));
    let sources = sources.with_nodes(Source::bytes(
        "nodes",
        dbf("N,X,Y\n1,5.1,52.1\n2,5.1,52.2\n"),
    ));
    let inputs = read(&sources, "matrix = 'AM'");
    assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"]);
    assert_eq!(first_node(&inputs), ENDS[0]);
}

#[test]
fn a_dbf_has_deleted_rows_stars_for_blanks_and_a_code_page() {
    let mut table = dbf("A,B,CAP,FFTIME,NAME\n9,9,1,1,Gone\n1,2,****,10,?ywiec\n");
    table[33 + 5 * 32] = b'*';
    *table.iter_mut().rfind(|byte| **byte == b'?').unwrap() = 0xaf;
    let parts = [("roads.dbf", table), ("roads.CPG", b"1250\r\n".to_vec())];
    let inputs = read(&files(&parts), "defaults.capacity = 900");
    assert_eq!(links(&inputs), ["1 1>2"]);
    assert_eq!(
        (link(&inputs, "1").capacity, &*inputs.street_names[0]),
        (900.0, "Żywiec")
    );
    let guessed = read(&files(&parts[..1]), "defaults.capacity = 900");
    says(&guessed.problems, Severity::Assumption, "windows-1252");
}

#[test]
fn cube_repeats_ids_and_writes_0_for_what_was_never_set() {
    let table = network(dbf(
        "A,B,ID,LENGTH,SPEED,CAP,LANES\n1,2,7,1000,0,0,0\n2,1,7,1000,60,900,1\n",
    ));
    let inputs = read(&table, "defaults = { capacity = 5000, free_speed = 30 }");
    let facts = ["7", "7:2"]
        .map(|id| link(&inputs, id))
        .map(|l| (l.free_flow_time, l.capacity));
    assert_eq!(facts, [(2.0, 5000.0), (1.0, 900.0)]);
    refused(
        &table,
        "defaults.capacity = 5000",
        &["line 1", "no speed", "[defaults]"],
    );
}

#[test]
fn names_that_a_dbf_cuts_short_are_whole_again() {
    let csv = "from_node_id,to_node_id,direction,capacity_ab,capacity_ba,fftt,truck_access\n1,2,0,1000,500,10,shared\n";
    assert_eq!(
        read(&network(dbf(csv)), "").network,
        read(&network(csv), "").network
    );
    // This could be a time or a speed.
    let vague = dbf("a,b,capacity,length,free_flow_speed\n1,2,1000,5,50\n");
    refused(
        &network(vague),
        "",
        &["no column free_flow_time", "free_flow_"],
    );
}

#[test]
fn lines_without_node_ids_end_at_the_points_of_the_node_layer() {
    let parts = [
        (
            "streets.dbf",
            dbf("ID,DIR,CAP,FFTIME\n4,1,1000,10\n5,1,1000,10\n"),
        ),
        ("streets.shp", shp(&both_ways())),
        ("ends.dbf", dbf("ID\n70\n80\n")),
        ("ends.shp", shp(&ENDS.map(|point| vec![point]))),
    ];
    assert_eq!(links(&read(&files(&parts), "")), ["4 70>80", "5 80>70"]);
    refused(
        &files(&parts[..2]),
        "",
        &["streets.shp", "no column from_node_id"],
    );
}

#[test]
fn layers_are_chosen_by_their_columns_and_then_by_name() {
    let blobs = || {
        both_ways()
            .iter()
            .map(|line| geopackage_blob(line))
            .collect()
    };
    let later = ROADS.replace("1000", "3000");
    let tables = [
        ("base", ROADS, blobs()),
        ("future", &later, blobs()),
        (
            "turn_bans",
            "from_link_id,to_link_id,penalty\n1,2,banned\n",
            vec![],
        ),
        ("am", "origin,destination,trips\n1,2,100\n", vec![]),
    ];
    let package = database(&tables, "CREATE VIEW links AS SELECT * FROM base");
    let sources = with_trips(network(&package), &package);
    refused(
        &sources,
        "",
        &["several layers", "base, future", "[sheets]"],
    );
    refused(&sources, "sheets.links = 'past'", &["no layer `past`"]);
    let inputs = read(&sources, "sheets.links = 'Future'");
    assert_eq!(
        (link(&inputs, "1").capacity, inputs.network.turns().len()),
        (3000.0, 1)
    );
    assert_eq!(trips(&inputs), ["1>2 100"]);
    assert_eq!(inputs.geometry.unwrap().shapes, both_ways());
}

#[test]
fn spatialite_may_compress_a_line_and_a_database_may_ask_for_a_log() {
    let mut line = spatialite_blob(&ENDS);
    line.splice(39..47, [1_000_002_u32, 3].map(u32::to_le_bytes).concat());
    line.splice(63..63, [0.25_f32, 0.0].map(f32::to_le_bytes).concat());
    let mut file = database(&[("roads", ROADS, vec![line, b"GP\0\x01".to_vec()])], "");
    (file[18], file[19]) = (2, 2);
    let inputs = read(&network(file), "");
    assert_eq!(
        inputs.geometry.as_ref().unwrap().shapes[0],
        [ENDS[0], [5.35, 52.1], ENDS[1]]
    );
    says(
        &inputs.problems,
        Severity::Warning,
        "line 2: the geometry is damaged",
    );
}

#[test]
fn counts_that_a_header_only_claims_are_refused() {
    for count in [1, u32::MAX >> 8] {
        let mut table = dbf(ROADS);
        table[4..8].copy_from_slice(&count.to_le_bytes());
        refused(&network(table), "", &["records, but it holds 2"]);
    }
    let one = [("r.dbf", dbf(ROADS)), ("r.shp", shp(&both_ways()[..1]))];
    refused(&files(&one), "", &["2 rows", "1 shapes"]);
    let mut shapes = shp(&both_ways());
    shapes[148..152].fill(0x7f);
    let inputs = read(&files(&[("r.dbf", dbf(ROADS)), ("r.shp", shapes)]), "");
    says(
        &inputs.problems,
        Severity::Warning,
        "line 1: the geometry is damaged",
    );
    let package = database(&[("roads", ROADS, vec![])], "");
    refused(&network(&package[..1500]), "", &["damaged or cut off"]);
}

#[test]
fn a_zip_archive_unpacks_to_no_more_than_it_states_and_than_the_limit() {
    let whole = archive(&[("model/link.csv".into(), PAIR.into())]);
    assert_eq!(read(&network(&whole), "").network.link_count(), 2);
    let entry = whole
        .windows(4)
        .rposition(|mark| mark == b"PK\x01\x02")
        .unwrap();
    for (size, words) in [(10_u32, "damaged"), (2 << 30, "more than 1 GiB")] {
        let mut false_size = whole.clone();
        false_size[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        refused(&network(false_size), "", &[words]);
    }
}

/// The expected places are PROJ's.
#[test]
fn a_known_system_gives_longitude_and_latitude() {
    const BRITISH: &str = r#"PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]"#;
    let at = |[x, y]: Point| {
        let nodes = format!("node,x,y\n1,{x},{y}\n2,{x},{}\n", y * 1.001);
        network(PAIR).with_nodes(Source::bytes("nodes", nodes))
    };
    for (crs, point, expected) in [
        ("EPSG:3879", [25496699.0, 6673208.0], [24.940534, 60.171735]),
        (
            "urn:ogc:def:crs:EPSG::28992",
            [121000.0, 487000.0],
            [4.887971, 52.369826],
        ),
        ("3857", [1956738.0, 6888337.0], [17.577677, 52.485206]),
        (BRITISH, [530000.0, 180000.0], [-0.128354, 51.503991]),
        (
            "+proj=utm +zone=55 +south +ellps=GRS80",
            [320000.0, 5812000.0],
            [144.954875, -37.821673],
        ),
        ("EPSG:6318", [-71.0, 42.0], [-71.000000, 42.000000]),
        ("EPSG:4314", [8.0, 49.0], [7.999113, 48.998965]),
    ] {
        let inputs = read(&at(point), &format!("crs = '{crs}'"));
        // About five metres.
        is_near(first_node(&inputs), expected, 5e-5);
        assert_eq!(
            inputs.geometry.unwrap().system,
            CoordinateSystem::Geographic,
            "{crs}"
        );
    }
    let deep = format!("{}1{}", "PROJCS[".repeat(100_000), "]".repeat(100_000));
    for unknown in ["EPSG:1", "state plane", "+proj=nothing", &deep] {
        refused(
            &at([5e5, 5e5]),
            &format!("crs = '{unknown}'"),
            &["is not known", "--crs"],
        );
    }
    let outside = read(&at([9e9, 5e5]), "crs = '32631'");
    says(&outside.problems, Severity::Warning, "outside their system");
    assert_eq!(first_node(&outside), [9e9, 5e5]);
}
