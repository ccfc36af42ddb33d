//! One network in every format, and what is particular to GeoJSON.

use truckway_core::CoordinateSystem;
use truckway_netio::Source;

use crate::support::*;

const TNTP: &str = "<FIRST THRU NODE> 1\n<END OF METADATA>\n\
    ~ init_node term_node capacity length free_flow_time b power lanes ;\n\
    3 1 3600 1000 2 0.15 4 2 ;\n1 2 2700 1500 1.5 0.5 2 3 ;\n";
const GMNS_NODES: &str = "node_id,x_coord,y_coord\n2,5.1,52.1225\n1,5.1,52.109\n3,5.1,52.1\n";
const GMNS_LINKS: &str = "link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes,VDF_alpha1,VDF_beta1\n\
    1,3,1,true,1000,30,1800,2,,\n2,1,2,true,1500,60,900,3,0.5,2\n";
const TABLE: &str = "From,To,Capacity,Length,Free flow time,Alpha,Beta,Lanes\n\
    3,1,3600,1000,2,,,2\n1,2,2700,1500,1.5,0.5,2,3\n";
const GEOJSON: &str = r#"{"type": "FeatureCollection", "features": [
{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[5.1, 52.1], [5.1, 52.109]]},
 "properties": {"from": 3, "to": "1", "capacity": 3600, "length": 1000, "speed": 30, "lanes": 2, "alpha": null}},
{"type": "Feature", "geometry": {"type": "MultiLineString", "coordinates": [[[5.1, 52.109, 4], [5.1, 52.1225, 4]]]},
 "properties": {"to": 2.0, "from": 1, "capacity": 2700, "length": 1500, "speed": 60, "lanes": 3, "alpha": 0.5, "beta": 2}}
]}"#;

#[test]
fn one_network_is_the_same_in_every_format() {
    let expected = read(&network(TNTP), "").network;
    let gmns = [("node.csv", GMNS_NODES), ("link.csv", GMNS_LINKS)];
    let book = workbook(&[("node", GMNS_NODES), ("link", GMNS_LINKS)]);
    let located = [
        folder(&gmns),
        network(book),
        network(GEOJSON),
        network(gzip(GEOJSON.replace('\n', ""))),
    ];
    let bare = [
        network(TABLE),
        network(workbook(&[("Roads", TABLE)])),
        network(GMNS_LINKS),
    ];
    for sources in bare.iter().chain(&located) {
        assert_eq!(read(sources, "").network, expected);
    }
    for sources in &located {
        let geometry = read(sources, "").geometry.unwrap();
        assert_eq!(geometry.system, CoordinateSystem::Geographic);
        assert_eq!(
            geometry.nodes,
            [52.109, 52.1225, 52.1].map(|y| Some([5.1, y]))
        );
    }
}

#[test]
fn geojson_gives_coordinates_to_another_network() {
    let points = r#"{"type":"Feature","id":1,"properties":null,"geometry":{"type":"Point","coordinates":[5.1,52.109]}}
        {"type":"Feature","id":2,"properties":{},"geometry":null}"#;
    let geometry = |text| {
        read(&network(TNTP).with_nodes(Source::bytes("map", text)), "")
            .geometry
            .unwrap()
    };
    assert_eq!(geometry(points).nodes, [Some([5.1, 52.109]), None, None]);
    assert_eq!(geometry(GEOJSON).shapes[1], [[5.1, 52.109], [5.1, 52.1225]]);
}

#[test]
fn a_geojson_crs_is_honoured() {
    let crs = r#"{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::28992"}},"#;
    let inputs = read(&network(GEOJSON.replacen('{', crs, 1)), "");
    assert_eq!(inputs.geometry.unwrap().system, CoordinateSystem::Projected);
}

#[test]
fn faults_in_geojson_have_a_place() {
    let negative = GEOJSON.replace("2700", "-1");
    refused(&network(&negative), "", &["net, line 4, column capacity"]);
    refused(
        &network(negative.replace('\n', "")),
        "",
        &["a feature counts as a line), line 2"],
    );
    refused(&network(&GEOJSON[..300]), "", &["line 4", "cut off"]);
    refused(
        &network(GEOJSON.replace("\"from\"", "\"start\"")),
        "",
        &["no column from_node_id"],
    );
}

#[test]
fn points_among_geojson_lines_are_no_links() {
    let feature = |properties: &str, kind: &str, coordinates: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{{properties}}},"geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#
        )
    };
    let text = [
        feature(r#""node_id":1,"zone_id":"A","id":9"#, "Point", "[5.1,52.1]"),
        feature(
            r#""from":1,"to":2,"capacity":9,"time":1"#,
            "LineString",
            "[[5.1,52.1],[5.1,52.2]]",
        ),
        feature(
            r#""from":2,"to":3,"capacity":9,"time":0"#,
            "Point",
            "[5.1,52.2]",
        ),
    ];
    let inputs = read(&network(text[..2].join("\n")), "");
    assert_eq!(
        (links(&inputs), &*inputs.zones[0].id),
        (vec!["1 1>2".to_owned()], "A")
    );
    says(
        &inputs.problems,
        truckway_netio::Severity::Note,
        "not links: 1 feature",
    );
    assert_eq!(
        links(&read(&network(text[1..].join("\n")), "")),
        ["1 1>2", "2 2>3"]
    );
}

#[test]
fn a_multi_line_has_its_true_length_in_any_order() {
    let length = |parts: &str| {
        let text = format!("from;to;capacity;speed;geometry\n1;2;9;50;MULTILINESTRING ({parts})\n");
        link(&read(&network(text), "coordinates = 'geographic'"), "1").free_flow_time
    };
    let ordered = length("(5 52, 5 52.01), (5 52.01, 5 52.02)");
    close(ordered, 2.0 * length("(5 52, 5 52.01)"));
    close(length("(5 52.01, 5 52.02), (5 52, 5 52.01)"), ordered);
}
