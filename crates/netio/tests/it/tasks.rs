//! The ways in which a task table may give ends, times and volumes.

use truckway_netio::{Inputs, Severity, Source, Sources};

use crate::support::*;

/// Zones 1 and 2 lie at nodes 2 and 1, and zone 7 at node 3. Trucks cannot use node 4.
fn town(tasks: &str) -> Sources {
    let nodes = "node_id,x_coord,y_coord,zone_id\n1,5.1,52.1,2\n2,5.1,52.11,1\n3,5.1,52.12,7\n4,5.101,52.1,\n";
    let links = "from_node_id,to_node_id,directed,capacity,free_flow_time,lanes\n1,2,0,900,1,2\n2,3,0,900,1,2\n1,4,0,900,1,1\n";
    let roads = folder(&[("node.csv", nodes), ("link.csv", links)]);
    with_trips(roads, "o_zone_id,d_zone_id,volume\n1,2,5\n")
        .with_tasks(Source::bytes("tasks", tasks))
}

fn pair(tasks: &str) -> Sources {
    network(PAIR).with_tasks(Source::bytes("tasks", tasks))
}

fn ends(inputs: &Inputs) -> [&str; 2] {
    let task = &inputs.tasks[0];
    [task.origin, task.destination].map(|node| inputs.network.node_name(node))
}

#[test]
fn volumes_and_mixed_times_may_be_blank() {
    let text =
        "origin,destination,deadline,Trucks per hour,max_mixed_time (s)\n1,2,9,40,90\n2,1,9,,\n";
    let tasks = read(&pair(text), "time_unit = 'minute'").tasks;
    let found = Vec::from_iter(
        tasks
            .iter()
            .map(|task| (task.trucks_per_hour, task.max_mixed_time)),
    );
    assert_eq!(found, [(Some(40.0), Some(1.5)), (None, None)]);
    refused(
        &pair(&text.replace("40", "-4")),
        "",
        &["line 2", "negative"],
    );
    let unread = read(&pair("origin,destination,deadline,volume\n1,2,9,40\n"), "");
    says(&unread.problems, Severity::Warning, "not read: volume");
}

#[test]
fn a_deadline_may_have_its_unit() {
    let of = |deadline: &str| pair(&format!("origin,destination,deadline\n1,2,{deadline}\n"));
    for text in ["25 min", "0:25", "00:25:00", "1500 s"] {
        let inputs = read(&of(text), "");
        assert_eq!(inputs.tasks[0].deadline, 25.0);
        says(
            &inputs.problems,
            Severity::Assumption,
            "times are in minutes",
        );
        assert_eq!(
            read(&of(text), "time_unit = 'second'").tasks[0].deadline,
            1500.0
        );
    }
    for text in ["0830", "08:30", "4:15 pm"] {
        refused(&of(text), "", &["line 2, column deadline", "time of day"]);
    }
}

#[test]
fn ends_that_may_be_zones_or_nodes_are_asked_about() {
    refused(
        &town("origin,destination,deadline\n1,2,9\n"),
        "",
        &["line 2", "zone 1 is not at node 1", "o_zone_id"],
    );
    for (text, nodes) in [
        ("o_zone_id,d_zone_id,deadline\n1,2,9\n", ["2", "1"]),
        ("o_node_id,d_node_id,deadline\n1,2,9\n", ["1", "2"]),
        ("origin,destination,deadline\n1,7,9\n", ["2", "3"]),
        ("origin,destination,deadline\n1,3,9\n", ["1", "3"]),
    ] {
        assert_eq!(ends(&read(&town(text), "")), nodes, "{text}");
    }
}

#[test]
fn a_position_gives_the_nearest_node_that_trucks_can_use() {
    let at = |row: &str| {
        format!("origin_lon,origin_lat,destination_lon,destination_lat,deadline\n{row},9\n")
    };
    let inputs = read(&town(&at("5.101,52.1,5.1,52.14")), "");
    assert_eq!(ends(&inputs), ["1", "3"]);
    says(
        &inputs.problems,
        Severity::Note,
        "node 1, the nearest that trucks can use, 68 m away",
    );
    says(&inputs.problems, Severity::Warning, "2.2 km away");
    assert_eq!(
        ends(&read(
            &town(&at("5.101,52.1,5.1,52.114")),
            "single_lane = 'shared'"
        )),
        ["4", "2"]
    );
    refused(&town(&at("52.1,5.1,5.1,52.1")), "", &["swapped"]);
    refused(&town(&at("5.1,,5.1,52.1")), "", &["origin_lat", "blank"]);
    assert!(
        errors(&pair(&at("5.1,52.1,5.1,52.1")), "")[0]
            .to_string()
            .contains("--nodes")
    );
}
