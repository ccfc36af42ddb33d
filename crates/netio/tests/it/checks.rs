//! Faults of a network that is legal.

use truckway_netio::{ProblemKind, Problems, Severity, check_network, describe};

use crate::support::*;

fn check(links: &str, demand: &str, settings: &str) -> Problems {
    let roads = network(format!(
        "from,to,capacity,free_flow_time,length,lanes,alpha,beta\n{links}"
    ));
    check_network(&read(
        &with_trips(roads, format!("o,d,trips\n{demand}")),
        settings,
    ))
}

fn plain(ends: &str) -> String {
    ends.split(' ')
        .map(|ends| format!("{},1800,1,1,2,,\n", ends.replace('>', ",")))
        .collect()
}

#[test]
fn a_sound_network_has_no_findings() {
    let units = "length_unit = 'km'\ntime_unit = 'minute'";
    assert_eq!(
        check(&plain("1>2 2>3 3>1"), "1,3,5\n3,2,5", units),
        Problems::default()
    );
}

#[test]
fn unreachable_pairs_islands_and_missing_connectors_come_together() {
    let found = check(&plain("1>2 2>1 3>1 8>9 1>4"), "1,2,5\n1,3,4\n2,9,6", "");
    says(
        &found,
        Severity::Error,
        "trips, line 3: 4 trips from 1 to 3 have no path (the first of 2)",
    );
    says(
        &found,
        Severity::Warning,
        "zone 3 receives 4 trips, but no link enters it",
    );
    says(
        &found,
        Severity::Warning,
        "net, line 5: an island of 1 link",
    );
    says(&found, Severity::Note, "reach and leave 1 node: 4");
}

#[test]
fn no_path_runs_through_a_zone() {
    let unreachable = |settings| check(&plain("1>2 2>3"), "1,3,5\n1,2,5", settings).has_errors();
    assert!(!unreachable(""));
    assert!(unreachable("first_thru_node = 3"));
}

#[test]
fn unlikely_values_are_warnings() {
    let links = "1,2,1800,1,50,2,,\n2,1,2,1,1,2,,\n2,3,1800,1,1,2,4,0.15\n3,3,1800,1,1,2,,\n1,2,1800,1,50,2,,\n";
    let found = check(
        links,
        "1,2,900000",
        "length_unit = 'km'\ntime_unit = 'minute'",
    );
    for words in [
        "line 2: link 1 has a free-flow speed of 3000 km/h",
        "line 3, column capacity: link 2 has a capacity of 1 a lane",
        "link 3 has alpha 4 and beta 0.15",
        "link 4 ends where it starts",
        "link 5 has the nodes, time and capacity of link 1",
        "zone 1 sends 900000 trips",
    ] {
        says(&found, Severity::Warning, words);
    }
    assert!(
        found
            .iter()
            .all(|problem| problem.kind != ProblemKind::UnreachablePair)
    );
}

#[test]
fn the_description_counts_what_was_read() {
    let inputs = read(
        &with_trips(network(PAIR), "o,d,trips\n1,2,5\n2,2,1"),
        "closed_links = ['2']",
    );
    assert_eq!(
        describe(&inputs).to_string(),
        "Network: 2 nodes, 2 links, no coordinates\n\
         Trucks:  0 tasks; links: 1 can have a lane reserved, 0 have one, 0 shared, 1 closed\n\
         Demand:  2 zones, 1 OD pair; 6 trips read: 5 loaded, 1 intrazonal"
    );
}
