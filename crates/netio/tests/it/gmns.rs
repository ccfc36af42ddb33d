//! GMNS, by its specification and as osm2gmns and Path4GMNS write it.

use truckway_core::{CoordinateSystem, TruckAccess};
use truckway_netio::{Severity, Source, Sources};

use crate::support::*;

/// Two nodes 1,001 m apart.
const NODES: &str = "node_id,x_coord,y_coord\n1,5.1,52.1\n2,5.1,52.109\n";
const MILES: &str = "dataset_name,long_length,speed,crs\nx,mile,mph,4326\n";

/// A folder whose links run from 1 to 2, with further columns.
fn links_with(columns: &str, rows: &[&str]) -> Sources {
    let rows = rows
        .iter()
        .enumerate()
        .map(|(i, row)| format!("{},1,2,{row}\n", i + 1));
    let text = format!(
        "link_id,from_node_id,to_node_id,{columns}\n{}",
        String::from_iter(rows)
    );
    folder(&[("node.csv", NODES), ("link.csv", &text)])
}

fn with_config(sources: Sources, config: &str) -> Sources {
    let files = ["node", "link"].map(|stem| sources.network.table(stem).unwrap());
    Sources::new(Source::folder(
        "gmns",
        files
            .into_iter()
            .chain([Source::bytes("config.csv", config)]),
    ))
}

#[test]
fn only_a_false_directed_is_two_way() {
    let rows = ["1", "TRUE", "", "0", "FALSE"].map(|cell| format!("{cell},1,900,2"));
    let inputs = read(
        &links_with(
            "directed,vdf_fftt,capacity,lanes",
            &rows.each_ref().map(String::as_str),
        ),
        "",
    );
    assert_eq!(
        links(&inputs),
        [
            "1 1>2", "2 1>2", "3 1>2", "4 1>2", "4:r 2>1", "5 1>2", "5:r 2>1"
        ]
    );
    assert_eq!(link(&inputs, "5:r").capacity, 1800.0);
    assert_eq!(
        links(&read(&links_with("vdf_fftt,capacity", &["1,900"]), "")),
        ["1 1>2"]
    );
    refused(
        &links_with("directed,vdf_fftt,capacity", &["both,1,9"]),
        "",
        &["column directed"],
    );
}

#[test]
fn dir_flag_reverses_only_the_shape() {
    let link = "link_id,from_node_id,to_node_id,geometry_id,dir_flag,vdf_fftt,capacity\n\
        a,1,2,g,1,1,9\nb,2,1,g,-1,1,9\n";
    let shapes = "geometry_id,geometry\ng,\"LINESTRING (5.1 52.1, 5.2 52.1, 5.1 52.109)\"\n";
    for nodes in [NODES, "node_id\n1\n2\n"] {
        let inputs = read(
            &folder(&[
                ("node.csv", nodes),
                ("link.csv", link),
                ("geometry.csv", shapes),
            ]),
            "",
        );
        assert_eq!(links(&inputs), ["a 1>2", "b 2>1"]);
        let shapes = inputs.geometry.unwrap().shapes;
        assert_eq!(shapes[0], [[5.1, 52.1], [5.2, 52.1], [5.1, 52.109]]);
        assert_eq!(shapes[1], [[5.1, 52.109], [5.2, 52.1], [5.1, 52.1]]);
    }
}

#[test]
fn capacity_is_per_lane_and_vdf_cap_wins() {
    let sources = links_with(
        "lanes,capacity,VDF_cap1,VDF_fftt1",
        &["3,1000,NaN,1", "3,1000,2500,1"],
    );
    let inputs = read(&sources, "");
    assert_eq!(
        [link(&inputs, "1").capacity, link(&inputs, "2").capacity],
        [3000.0, 2500.0]
    );
    says(
        &inputs.problems,
        Severity::Assumption,
        "capacity is per lane",
    );
    assert_eq!(
        link(&read(&sources, "capacity_per = 'link'"), "1").capacity,
        1000.0
    );
}

#[test]
fn vdf_columns_match_in_any_spelling_and_blank_is_not_zero() {
    for names in [
        "VDF_fftt1,VDF_alpha1,VDF_beta1",
        "vdf_fftt,BPR_alpha,bpr_beta",
        "VDF_FFTT2,vdf_alpha2,BPR_BETA2",
    ] {
        let rows = ["1000,30,900,7,0.5,2", "1000,30,900,,,", "1000,30,900,0,0,0"];
        let inputs = read(
            &links_with(&format!("length,free_speed,capacity,{names}"), &rows),
            "",
        );
        let values = ["1", "2", "3"]
            .map(|id| link(&inputs, id))
            .map(|l| [l.free_flow_time, l.alpha, l.beta]);
        assert_eq!(
            values,
            [[7.0, 0.5, 2.0], [2.0, 0.15, 4.0], [0.0; 3]],
            "{names}"
        );
    }
    let mixed = links_with(
        "length,free_speed,capacity,VDF_fftt1",
        &["1000,30,9,", "1000,30,9,2"],
    );
    let in_seconds = read(&mixed, "time_unit = 'second'");
    for id in ["1", "2"] {
        close(link(&in_seconds, id).free_flow_time, 120.0);
    }
    let periods = read(&links_with("capacity,VDF_fftt2,VDF_fftt1", &["9,2,1"]), "");
    assert_eq!(link(&periods, "1").free_flow_time, 1.0);
    says(
        &periods.problems,
        Severity::Assumption,
        "VDF_fftt1 was read",
    );
}

#[test]
fn a_blank_capacity_matters_only_on_a_car_link() {
    let columns = "vdf_fftt,lanes,capacity,allowed_uses";
    let inputs = read(
        &links_with(
            columns,
            &["1,2,900,auto;bike", ",,,walk", "1,2,900,\"sov, hov2\""],
        ),
        "",
    );
    assert_eq!(links(&inputs), ["1 1>2", "3 1>2"]);
    says(
        &inputs.problems,
        Severity::Note,
        "line 3, column allowed_uses",
    );
    assert_eq!(link(&inputs, "3").truck_access, TruckAccess::Closed);
    let blank = links_with(columns, &["1,2,,auto"]);
    refused(&blank, "", &["line 2, column capacity", "[defaults]"]);
    assert_eq!(
        link(&read(&blank, "defaults.capacity = 800.0"), "1").capacity,
        1600.0
    );
}

#[test]
fn use_groups_are_followed() {
    let link = "link_id,from_node_id,to_node_id,vdf_fftt,capacity,allowed_uses\n\
        a,1,2,1,9,road\nb,1,2,,,slow\nc,1,2,1,9,tram\n";
    let groups =
        "use_group,uses\nroad,\"motor, slow\"\nmotor,\"sov, truck\"\nslow,\"walk, bike\"\n";
    let inputs = read(
        &folder(&[("link.csv", link), ("use_group.csv", groups)]),
        "",
    );
    assert_eq!(links(&inputs), ["a 1>2", "c 1>2"]);
    says(
        &inputs.problems,
        Severity::Warning,
        "`tram` is not a known use",
    );
}

#[test]
fn lengths_are_checked_against_coordinates() {
    let columns = "length,free_speed,capacity,lanes";
    let in_feet = with_config(links_with(columns, &["3300,30,900,2"]), MILES);
    refused(
        &in_feet,
        "",
        &[
            "config.csv, line 2",
            "in miles",
            "in feet",
            "--length-unit foot",
        ],
    );
    let settled = read(&in_feet, "length_unit = 'foot'");
    close(link(&settled, "1").free_flow_time, 1.25);
    no_warnings(&settled.problems);
    let in_miles = links_with(columns, &["0.625,30,900,2"]);
    refused(&in_miles, "", &["assumed", "--length-unit mile"]);
    close(
        link(&read(&in_miles, "length_unit = 'mile'"), "1").free_flow_time,
        1.25,
    );
    let in_kilometres = with_config(links_with(columns, &["1.001,30,900,2"; 10]), MILES);
    refused(&in_kilometres, "", &["--length-unit kilometer"]);
}

#[test]
fn without_a_config_table_units_are_metric_and_printed() {
    let sources = links_with("length,free_speed,capacity", &["1000,30,900", ",60,900"]);
    let inputs = read(&sources, "");
    close(link(&inputs, "1").free_flow_time, 2.0);
    assert!((link(&inputs, "2").length - 1000.76).abs() < 0.01);
    for words in [
        "in metres",
        "in km/h",
        "in minutes",
        "measured from the coordinates",
    ] {
        says(&inputs.problems, Severity::Assumption, words);
    }
    close(
        link(
            &read(&sources, "time_unit = 'second'\nspeed_unit = 'mps'"),
            "1",
        )
        .free_flow_time,
        1000.0 / 30.0,
    );
}

#[test]
fn a_sketch_has_no_scale_to_check() {
    let link =
        "link_id,from_node_id,to_node_id,length,free_speed,capacity,lanes\na,1,2,10,60,9,2\n";
    let nodes = "node_id,x_coord,y_coord\n1,0,0\n2,10,0\n";
    let inputs = read(
        &folder(&[
            ("node.csv", nodes),
            ("link.csv", link),
            ("config.csv", "long_length,speed\nmi,mph"),
        ]),
        "",
    );
    assert_eq!(inputs.geometry.unwrap().system, CoordinateSystem::Projected);
    no_warnings(&inputs.problems);
}

#[test]
fn projected_coordinates_are_never_taken_for_degrees() {
    let link = "link_id,from_node_id,to_node_id,vdf_fftt,capacity\na,1,2,1,9\n";
    let system = |nodes: &str, crs: &str| {
        let files = [
            ("node.csv", nodes),
            ("link.csv", link),
            ("config.csv", &format!("speed,crs\nmph,{crs}")),
        ];
        read(&folder(&files), "").geometry.unwrap().system
    };
    let feet = "node_id,x_coord,y_coord\n1,1523373,1003235\n2,1523873,1003225\n";
    for (nodes, crs) in [
        (feet, "local grid"),
        (feet, ""),
        (feet, "4326"),
        (NODES, "EPSG:32619"),
    ] {
        assert_eq!(system(nodes, crs), CoordinateSystem::Projected, "{crs}");
    }
    for crs in ["", "EPSG:4326", "WGS 84", "4326.0"] {
        assert_eq!(system(NODES, crs), CoordinateSystem::Geographic, "{crs}");
    }
}

#[test]
fn ids_and_names_are_read_as_they_are() {
    let link = b"link_id,name,from_node_id,to_node_id,vdf_fftt,capacity,toll\n\
        1 100002,Hauptstra\xdfe,1,2,1,9,NULL\n007,NULL,2,1,1,9,NaN\n'=1+1,<script>,2,1,1,9,\n";
    let files = [
        Source::bytes("Link.CSV", link),
        Source::bytes("node.csv.gz", gzip(NODES)),
    ];
    let inputs = read(&Sources::new(Source::folder("gmns", files)), "");
    assert_eq!(links(&inputs), ["1 100002 1>2", "007 2>1", "=1+1 2>1"]);
    assert_eq!(inputs.street_names, ["Hauptstraße", "", "<script>"]);
}

#[test]
fn all_faults_of_a_folder_come_at_once() {
    let link = "link_id,from_node_id,to_node_id,vdf_fftt,capacity\na,1,2,1,9\na,2,5,-1,9\n";
    let found = errors(
        &folder(&[("node.csv", "node_id\n1\n2\n1\n"), ("link.csv", link)]),
        "",
    );
    let places = found.iter().map(|e| {
        (
            e.file.as_deref().unwrap(),
            e.line.unwrap(),
            e.column.as_deref().unwrap(),
        )
    });
    let expected = [
        ("node.csv", 4, "node_id"),
        ("link.csv", 3, "link_id"),
        ("link.csv", 3, "to_node_id"),
        ("link.csv", 3, "vdf_fftt"),
    ];
    assert_eq!(Vec::from_iter(places), expected);
}

#[test]
fn osm2gmns_capacities_are_not_multiplied_twice() {
    let inputs = read(&Sources::new(fixture("town")), "");
    let primary = link(&inputs, "1");
    assert_eq!((primary.lanes, primary.capacity), (2, 3600.0));
    close(primary.free_flow_time, 999.49 / 70_000.0 * 60.0);
    says(
        &inputs.problems,
        Severity::Assumption,
        "as osm2gmns 1.0 writes it",
    );
    no_warnings(&inputs.problems);
    for source in [fixture("town"), fixture("town/link.csv")] {
        assert_eq!(
            read(&Sources::new(source.clone()), "").network,
            inputs.network
        );
        let copy = read(&Sources::new(source.in_memory().unwrap()), "");
        assert_eq!(
            (&copy.network, &copy.geometry),
            (&inputs.network, &inputs.geometry)
        );
    }
}

#[test]
fn osm2gmns_capacities_of_minor_roads_are_not_multiplied_twice() {
    let capacity = |column: &str, rows: &[&str]| {
        let sources = links_with(
            &format!("osm_way_id,{column},vdf_fftt,lanes,capacity"),
            rows,
        );
        link(&read(&sources, ""), "1").capacity
    };
    let minor = ["9,,1,2,2400", "9,,1,2,2000", "9,,1,1,1000"];
    assert_eq!(capacity("notes", &minor), 2400.0);
    assert_eq!(capacity("from_biway", &minor), 4800.0);
    assert_eq!(capacity("notes", &["9,,1,2,1800", "9,,1,2,2000"]), 3600.0);
}
