//! How the ids of demand and tasks meet a network's zones and nodes.

use truckway_netio::{Source, Sources};

use crate::support::*;

fn zoned(zones: [&str; 3], demand: &str) -> Sources {
    let nodes = format!(
        "node_id,zone_id,node_type\n1,{}\n2,{}\n3,{}\n",
        zones[0], zones[1], zones[2]
    );
    let link = "link_id,from_node_id,to_node_id,vdf_fftt,capacity\na,1,2,1,9\nb,2,3,1,9\n";
    with_trips(folder(&[("node.csv", &nodes), ("link.csv", link)]), demand)
}

#[test]
fn demand_keys_are_found_out_or_asked_for() {
    let by_zone = "o_zone_id,d_zone_id,volume\n1,2,5\n";
    assert_eq!(
        trips(&read(&zoned(["1,", ",", "2,"], by_zone), "")),
        ["1>3 5"]
    );
    assert_eq!(trips(&read(&zoned([","; 3], by_zone), "")), ["1>2 5"]);
    assert_eq!(
        trips(&read(&zoned(["1,", "2,", "2,centroid"], by_zone), "")),
        ["1>3 5"]
    );
    for sources in [
        zoned(["1,", "1,", "1,"], by_zone),
        zoned(["1,", "2,", "2,"], by_zone),
        zoned(["1,", ",", "2,"], "origin,destination,trips\n1,2,5\n"),
    ] {
        refused(&sources, "", &["--demand-keys node"]);
        assert_eq!(trips(&read(&sources, "demand_keys = 'node'")), ["1>2 5"]);
    }
    refused(
        &zoned([","; 3], by_zone),
        "demand_keys = 'zone'",
        &["no node has a zone_id"],
    );
}

#[test]
fn a_zone_of_several_nodes_gets_a_centroid() {
    let inputs = read(
        &zoned(
            ["70,", "80,", "80,"],
            "o_zone_id,d_zone_id,volume\n70,80,5\n",
        ),
        "",
    );
    assert_eq!(trips(&inputs), ["1>zone 80 5"]);
    assert_eq!(inputs.network.link_count(), 6);
    assert_eq!(link(&inputs, "3>zone 80").car_time(5.0, false), 0.0);
    assert!(
        !inputs
            .network
            .allows_through(inputs.network.find_node("zone 80").unwrap())
    );
}

#[test]
fn a_zone_table_may_list_each_zones_nodes() {
    let link = "link_id,from_node_id,to_node_id,vdf_fftt,capacity\na,1,2,1,9\nb,2,3,1,9\n";
    let zones = "zone_id,bin_index,activity_nodes\n1,0,2; 3\n2,0,1\n";
    let files = [
        ("node.csv", "node_id\n1\n2\n3\n"),
        ("link.csv", link),
        ("zone.csv", zones),
    ];
    let sources = with_trips(folder(&files), "o_zone_id,d_zone_id,volume\n2,1,5\n");
    assert_eq!(
        trips(&read(&sources, "demand_keys = 'zone'")),
        ["1>zone 1 5"]
    );
}

#[test]
fn zone_zero_is_no_zone_unless_it_has_trips() {
    let sources = |demand: &str| {
        zoned(
            ["70,", "0,", "0,"],
            &format!("o_zone_id,d_zone_id,volume\n{demand}"),
        )
    };
    assert_eq!(read(&sources("70,70,5"), "").network.link_count(), 2);
    assert_eq!(trips(&read(&sources("70,0,5"), "")), ["1>zone 0 5"]);
}

#[test]
fn a_task_between_zones_is_not_taken_for_one_between_nodes() {
    let with_tasks = |zones| {
        let tasks = Source::bytes("tasks", "o_zone_id,d_zone_id,deadline\n1,2,9\n");
        zoned(zones, "o_node_id,d_node_id,volume\n1,2,5\n").with_tasks(tasks)
    };
    assert_eq!(read(&with_tasks(["1,", "2,", ","]), "").tasks.len(), 1);
    let inputs = read(&with_tasks(["1,", ",", "2,"]), "");
    assert_eq!(inputs.network.node_name(inputs.tasks[0].destination), "3");
    refused(
        &with_tasks(["2,", ",", "2,"]),
        "",
        &["zone 2 has no one node"],
    );
}
