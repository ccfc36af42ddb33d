//! TNTP, as it is published.

use truckway_core::TruckAccess;
use truckway_netio::{Severity, Source, read_flows};

use crate::support::*;

const HEAD: &str = "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 2\n<FIRST THRU NODE> 1\n\
    <NUMBER OF LINKS> 2\n<END OF METADATA>\n\
    ~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\tpower\tspeed\ttoll\tlink_type\t;\n";
const ROWS: &str =
    "\t1\t2\t1500000\t3\t10\t0.5\t2\t0\t7\t1\t;\n\t2\t1\t900\t3\t15\t1\t1\t0\t0\t1\t;\n";
const TRIPS: &str = "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 107\n<END OF METADATA>\n\n\
    Origin 1\n 1 : 0.0; 2 : 100.0;\nOrigin 2\n 1 : 7;\n";

fn net() -> String {
    [HEAD, ROWS].concat()
}

#[test]
fn columns_reach_their_fields() {
    let inputs = read(&with_trips(network(net()), TRIPS), "");
    let first = link(&inputs, "1");
    let values = [
        first.capacity,
        first.length,
        first.free_flow_time,
        first.alpha,
        first.beta,
        first.toll,
    ];
    assert_eq!(values, [1.5e6, 3.0, 10.0, 0.5, 2.0, 7.0]);
    assert_eq!(links(&inputs), ["1 1>2", "2 2>1"]);
    assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"]);
    says(
        &inputs.problems,
        Severity::Assumption,
        "every link has 2 lanes",
    );
    no_warnings(&inputs.problems);
}

#[test]
fn published_habits_change_nothing() {
    let clean = read(&network(net()), "").network;
    let header = HEAD.lines().last().unwrap();
    for text in [
        net().replace('\n', "\r\n"),
        net().replace("<FIRST THRU NODE> 1\n", ""),
        net().replace("\t;", ";"),
        net().replace("\t;", ""),
        net().replace('\t', "   "),
        net().replace("1500000", "1.5e+006"),
        net().replace("\tlink_type", ""),
        net().replace("<END", "<TOLL FACTOR> 0.02\n<LOCATION> Somewhere\n<END"),
        net().replace(header, ""),
        net().replace(
            header,
            "~ Init node Term node Capacity Length Free Flow Time B Power Speed limit Toll Type ;",
        ),
        net().replace(
            header,
            "~\tTail\tHead\tCapacity\tLength\tFFT\tB\tPower\tSpeed\tToll\tType\t;",
        ),
        net().replace("\t2\t1\t900", "~ a remark\n\n\t2\t1\t900"),
    ] {
        let inputs = read(&network(&text), "");
        assert_eq!(inputs.network, clean, "{text}");
        no_warnings(&inputs.problems);
    }
}

#[test]
fn a_lanes_column_is_read_by_name() {
    let text = net()
        .replace("link_type", "lanes")
        .replacen("\t1\t;", "\t3\t;", 1);
    let inputs = read(&network(text), "lanes = 4");
    assert_eq!([link(&inputs, "1").lanes, link(&inputs, "2").lanes], [3, 1]);
    assert_eq!(link(&inputs, "2").capacity, 900.0);
}

#[test]
fn trips_are_read_in_any_layout() {
    for text in [
        "Origin 1\n2:100;\nOrigin 2\n1:7",
        "<END OF METADATA>\norigin\t1\n2 : 1e2 1 : 0\nORIGIN 2\n~ remark\n1 : 7.000000000000000000001 ;",
        "<END OF METADATA>\nOrigin 1.0\n2.0 : 99,5; 2 : 0,5;\nOrigin 2\n1 : 7;\nOrigin 3\n4 : 0;",
    ] {
        let inputs = read(&with_trips(network(net()), text), "");
        assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"], "{text}");
    }
}

#[test]
fn bad_values_have_a_file_a_line_and_a_column() {
    for (from, to, column) in [
        ("\t900", "\t0", "capacity"),
        ("\t15\t", "\t-15\t", "free_flow_time"),
        ("\t15\t", "\tinf\t", "free_flow_time"),
        ("\t15\t1", "\t15\tx", "b"),
    ] {
        refused(
            &network(net().replace(from, to)),
            "",
            &[&format!("net, line 8, column {column}:")],
        );
    }
    for value in ["NaN", "inf", "-7", ""] {
        let sources = with_trips(
            network(net()),
            TRIPS.replace(": 7;", &format!(": {value};")),
        );
        refused(&sources, "", &["trips, line 8, column trips:"]);
    }
}

#[test]
fn rows_that_share_a_fault_are_counted() {
    let text = net()
        .replace("\t15\t", "\tinf\t")
        .replace("\t10\t", "\tinf\t");
    refused(
        &network(text),
        "",
        &[
            "line 7",
            "inf is not a finite number",
            "the first of 2",
            "line 8",
        ],
    );
}

#[test]
fn the_body_wins_over_the_header() {
    let cut = read(&network(net().replace("LINKS> 2", "LINKS> 4000000000")), "");
    assert_eq!(cut.network.link_count(), 2);
    says(&cut.problems, Severity::Warning, "cut off");
    no_warnings(&read(&network(net().replace("LINKS> 2", "LINKS> 1")), "").problems);
    let cut = with_trips(network(net()), TRIPS.replace("Origin 2\n 1 : 7;\n", ""));
    says(
        &read(&cut, "").problems,
        Severity::Warning,
        "the entries add up to 100",
    );
    refused(
        &network(&net()[..net().len() - 14]),
        "",
        &["line 8", "cut-off"],
    );
}

#[test]
fn node_numbers_may_have_gaps() {
    let rows = "9000000001 7 1 0 0 0 4 0 0 1;\n7 0 1 0 0 0 4 0 0 1;\n";
    let inputs = read(&network([HEAD, rows].concat()), "");
    assert_eq!(links(&inputs), ["1 9000000001>7", "2 7>0"]);
    assert!(
        inputs
            .network
            .node_ids()
            .all(|node| inputs.network.allows_through(node))
    );
}

#[test]
fn links_at_zones_below_the_first_thru_node_are_shared() {
    let text = net().replace("NODE> 1", "NODE> 2") + "2 3 900 1 1 1 1 0 0 1;";
    let inputs = read(&network(&text), "");
    let through = inputs
        .network
        .node_ids()
        .map(|node| inputs.network.allows_through(node));
    assert_eq!(Vec::from_iter(through), [false, true, true]);
    let access = ["1", "2", "3"].map(|id| link(&inputs, id).truck_access);
    assert_eq!(
        access,
        [
            TruckAccess::Shared,
            TruckAccess::Shared,
            TruckAccess::Reserve
        ]
    );
    let open = read(&network(&text), "first_thru_node = 1");
    assert_eq!(link(&open, "1").truck_access, TruckAccess::Reserve);
}

#[test]
fn swapped_files_are_named_for_what_they_are() {
    let found = errors(&with_trips(network(TRIPS), net()), "");
    assert!(found[0].cause.contains("looks like a TNTP trips file"));
    assert!(found[1].cause.contains("looks like a TNTP network file"));
    let found = errors(
        &with_trips(network("o_zone_id,d_zone_id,volume\n1,2,5\n"), PAIR),
        "",
    );
    assert!(
        found[0].cause.contains("looks like a demand table"),
        "{found:?}"
    );
    assert!(
        found[1].cause.contains("looks like a link table"),
        "{found:?}"
    );
    let found = errors(
        &with_trips(network("from,to,trips\n1,2,5\n"), ",1,2\n1,0,1\n2,1,0"),
        "",
    );
    assert!(
        found[0].cause.contains("looks like a demand table"),
        "{found:?}"
    );
    refused(
        &network(",1,2\n1,0,1\n2,1,0"),
        "",
        &["looks like a demand matrix"],
    );
}

#[test]
fn node_and_flow_files_are_read() {
    for nodes in [
        "Node\tX\tY\t;\n1 \t5000 \t \t6000\t;\n2 \t7000 \t \t8000\t;\n",
        "1 5000 6000\n2 7000 8000\n",
    ] {
        let inputs = read(
            &network(net()).with_nodes(Source::bytes("nodes", nodes)),
            "",
        );
        assert_eq!(
            inputs.geometry.unwrap().nodes,
            [Some([5e3, 6e3]), Some([7e3, 8e3])]
        );
    }
    let network = read(&network(net()), "").network;
    let flows = |text: &str| read_flows(&Source::bytes("flows", text), &network);
    let both =
        flows("From \tTo \tVolume \tCost \n2 \t1 \t7 \t15.1 \n1 \t2 \t100 \t10.5 \n").unwrap();
    assert_eq!((both[0].flow, both[1].cost), (100.0, Some(15.1)));
    assert!(
        flows("from,to,flow\n1,2,5\n")
            .unwrap_err()
            .to_string()
            .contains("link 2 has no row")
    );
}
