//! Columns whose names or values could be taken for something else.

use truckway_netio::{Severity, Source};

use crate::support::*;

#[test]
fn a_direction_column_is_read_as_transport_packages_code_it() {
    let inputs = read(
        &network("a,b,dir,capacity,time\n1,2,1,9,1\n1,2,-1,9,1\n1,2,0,9,1\n1,2,NB,9,1\n"),
        "",
    );
    assert_eq!(
        links(&inputs),
        ["1 1>2", "2 2>1", "3 1>2", "3:r 2>1", "4 1>2"]
    );
}

#[test]
fn a_direction_may_be_a_word() {
    let roads = "from,to,direction,capacity,time\n\
        1,2,Both,9,1\n1,2,TF,9,1\n1,2,forward,9,1\n1,2,Westbound,9,1\n";
    assert_eq!(
        links(&read(&network(roads), "")),
        ["1 1>2", "1:r 2>1", "2 2>1", "3 1>2", "4 1>2"]
    );
    let unknown = network(roads.replace("Both", "beide"));
    refused(&unknown, "", &["line 2", "beide is not a direction"]);
}

#[test]
fn a_two_way_street_is_not_counted_twice() {
    let roads = "u,v,oneway,length,speed,capacity\n1,2,False,90,50,9\n2,3,,90,50,9\n";
    let once = read(&network(roads), "");
    assert_eq!(links(&once), ["1 1>2", "1:r 2>1", "2 2>3"]);
    says(
        &once.problems,
        Severity::Assumption,
        "1 row where oneway is blank",
    );
    let twice = network(format!("{roads}2,1,False,90,50,9\n"));
    refused(&twice, "", &["line 2", "count twice"]);
    let parallel = network(format!("{roads}2,1,False,400,50,9\n"));
    assert_eq!(read(&parallel, "").network.link_count(), 5);
}

#[test]
fn b_is_alpha_only_where_it_can_be_nothing_else() {
    let both = network("from,to,capacity,time,a,b\n1,2,9,1,0.5,3\n");
    refused(&both, "", &["alpha and beta"]);
    let road = link(
        &read(&both, "columns.links = { alpha = 'a', beta = 'b' }"),
        "1",
    );
    assert_eq!((road.alpha, road.beta), (0.5, 3.0));
    let named = network("from,to,a_node,b_node,capacity,time\nOak St,Elm St,1,2,9,1\n");
    assert_eq!(links(&read(&named, "")), ["1 1>2"]);
}

#[test]
fn columns_that_are_not_read_are_named() {
    let sources = network(",from,to,capacity,time,two_way\n0,1,2,9,1,1\n")
        .with_link_attributes(Source::bytes("lanes", "link_id,lanes,capacity\n1,3,50\n"));
    let problems = read(&sources, "").problems;
    says(
        &problems,
        Severity::Warning,
        "net: these columns may shape the model, but are not read: two_way",
    );
    says(
        &problems,
        Severity::Warning,
        "lanes: these columns may shape the model, but are not read: capacity",
    );
}

#[test]
fn a_heading_says_what_its_capacity_covers() {
    for (heading, capacity) in [
        ("capacity (all lanes)", 900.0),
        ("capacity (per link)", 900.0),
        ("capacity (per lane)", 2700.0),
        ("capacity (pc/ln/h)", 2700.0),
    ] {
        for others in ["from,to,oneway", "from_node_id,to_node_id,directed"] {
            let roads = format!("{others},lanes,fftt,{heading}\n1,2,1,3,1,900\n");
            let road = link(&read(&network(&roads), ""), "1");
            assert_eq!(road.capacity, capacity, "{roads}");
        }
    }
}

#[test]
fn a_unit_of_time_is_converted_or_warned_of() {
    let with_deadline = |unit: &str| {
        let tasks = Source::bytes("tasks", format!("from,to,deadline ({unit})\n1,2,2\n"));
        read(&network(PAIR).with_tasks(tasks), "time_unit = 'minute'")
    };
    for unit in ["hrs.", "in hours"] {
        assert_eq!(with_deadline(unit).tasks[0].deadline, 120.0);
    }
    says(&with_deadline("days").problems, Severity::Warning, "`days`");
    let roads = network("from,to,capacity,fftt (ms),truck_time (s)\n1,2,9,1,1\n");
    let problems = read(&roads, "").problems;
    says(&problems, Severity::Warning, "`ms`");
    says(
        &problems,
        Severity::Assumption,
        "in seconds, as truck_time is",
    );
}

#[test]
fn lengths_in_an_unlikely_unit_are_noticed_without_coordinates() {
    let roads = network("from,to,capacity,length,speed\n1,2,9,2.5,50\n");
    says(
        &read(&roads, "").problems,
        Severity::Warning,
        "2.5 metres long",
    );
    let settled = read(&roads, "length_unit = 'km'");
    close(link(&settled, "1").free_flow_time, 3.0);
    no_warnings(&settled.problems);
    let feet = network("from,to,capacity,length,speed (mph)\n1,2,9,2640,30\n");
    says(
        &read(&feet, "").problems,
        Severity::Warning,
        "2640 miles long",
    );
}

#[test]
fn a_tntp_header_is_not_overruled_by_the_standard_order() {
    let file = |names: &str, values: &str| {
        network(format!(
            "<END OF METADATA>\n~ init_node term_node {names} ;\n1 2 {values} ;\n"
        ))
    };
    let short = file("capacity length free_flow_time link_type", "900 1 10 3");
    assert_eq!(link(&read(&short, ""), "1").alpha, 0.15);
    let reordered = file("length kap free_flow_time b power", "1 900 10 0.5 2");
    refused(&reordered, "", &["no column capacity"]);
    let road = link(&read(&reordered, "columns.links.capacity = 'kap'"), "1");
    assert_eq!((road.capacity, road.length), (900.0, 1.0));
    let renamed = read(
        &file("kap length free_flow_time factor power", "900 1 10 0.5 2"),
        "",
    );
    assert_eq!(link(&renamed, "1").alpha, 0.5);
    says(
        &renamed.problems,
        Severity::Assumption,
        "kap is capacity, factor is b",
    );
}
