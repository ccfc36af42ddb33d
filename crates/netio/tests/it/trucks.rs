//! Lanes, truck times, truck access and tasks.

use truckway_core::TruckAccess::{Closed, Existing, Reserve, Shared};
use truckway_netio::{Severity, Source, Sources, find_links};

use crate::support::*;

const ROADS: &str = "id,from,to,capacity,free_flow_time,lanes,directed\n\
    1,1,2,4500,10,,1\n2,1,2,900,10,1,1\n3,2,3,900,10,,0\n";

fn attributes(text: &str) -> Sources {
    network(ROADS).with_link_attributes(Source::bytes("attributes", text))
}

fn tasks(text: &str) -> Sources {
    network(ROADS).with_tasks(Source::bytes(
        "tasks",
        format!("task_id,origin,destination,deadline\n{text}"),
    ))
}

#[test]
fn lanes_come_from_the_first_rule_that_applies() {
    let lanes = |sources: &Sources, settings| {
        let inputs = read(sources, settings);
        ["1", "2", "3"].map(|id| link(&inputs, id).lanes)
    };
    assert_eq!(lanes(&network(ROADS), ""), [2, 1, 2]);
    assert_eq!(lanes(&network(ROADS), "lane_capacity = 1800.0"), [3, 1, 2]);
    assert_eq!(
        lanes(&network(ROADS), "lane_capacity = 1800.0\nlanes = 4"),
        [4, 1, 4]
    );
    assert_eq!(
        lanes(&attributes("link_id,lanes\n2,5\n"), "lanes = 4"),
        [4, 5, 4]
    );
}

#[test]
fn access_follows_lanes_unless_the_user_says_otherwise() {
    let access = |sources: &Sources, settings| {
        Vec::from_iter(
            read(sources, settings)
                .network
                .links()
                .iter()
                .map(|link| link.truck_access),
        )
    };
    assert_eq!(
        access(&network(ROADS), ""),
        [Reserve, Closed, Reserve, Reserve]
    );
    assert_eq!(
        access(
            &network(ROADS),
            "single_lane = 'shared'\nclosed_links = ['3']"
        ),
        [Reserve, Shared, Closed, Closed]
    );
    let table = attributes("link_id,truck_access\n3:r,Shared\n3,closed\n1,closed\n");
    assert_eq!(
        access(&table, "existing_links = ['1.0']"),
        [Existing, Closed, Closed, Shared]
    );
    assert_eq!(
        access(&attributes("from,to,truck_access\n2,3,closed\n"), ""),
        [Reserve, Closed, Closed, Reserve]
    );
}

#[test]
fn a_truck_time_overrules_the_factor() {
    let inputs = read(
        &attributes("link_id,truck_time\n1,3\n2,\n"),
        "truck_time_factor = 0.8",
    );
    assert_eq!(
        [link(&inputs, "1").truck_time, link(&inputs, "2").truck_time],
        [3.0, 8.0]
    );
}

#[test]
fn bad_attributes_and_settings_are_refused() {
    for (text, words) in [
        ("link_id,lanes\n9,2\n", "no link 9"),
        ("link_id,lanes\n1,2\n1,3\n", "listed already"),
        ("link_id,lanes\n1,2.5\n", "not a count of lanes"),
        ("link_id,truck_access\n1,maybe\n", "reserve, existing"),
        ("link_id,truck_access\n2,reserve\n", "has 1 lane"),
        ("from,to,lanes\n1,2,3\n", "several links run from 1 to 2"),
        (
            "link_id,from,to,lanes\n1,2,3,3\n",
            "does not run from 2 to 3",
        ),
        ("link_id,width\n1,2\n", "no column lanes"),
    ] {
        refused(&attributes(text), "", &[words]);
    }
    for (settings, words) in [
        ("closed_links = ['9']", "no such link"),
        ("closed_links = ['1']\nshared_links = ['1']", "in both"),
        ("lanes = 0", "--lanes is 0"),
        ("truck_time_factor = nan", "--truck-time-factor"),
        ("encoding = 'klingon'", "--encoding"),
    ] {
        refused(&network(ROADS), settings, &[words]);
    }
}

#[test]
fn tasks_are_read_and_checked() {
    let inputs = read(&tasks("north,1.0,3,25.5\nstay,2,2,0\n"), "");
    let task = &inputs.tasks[0];
    let ends = [task.origin, task.destination].map(|node| inputs.network.node_name(node));
    assert_eq!(
        (task.name.as_str(), ends, task.deadline),
        ("north", ["1", "3"], 25.5)
    );
    says(
        &inputs.problems,
        Severity::Note,
        "task stay ends where it starts",
    );
    refused(
        &tasks("a,1,9,5\n"),
        "",
        &["tasks, line 2, column destination", "no node 9"],
    );
    refused(&tasks("a,1,2,\n"), "", &["column deadline", "blank"]);
    refused(
        &tasks("a,1,2,5\na,1,3,5\n"),
        "",
        &["task a is listed already"],
    );
}

#[test]
fn links_are_found_as_users_type_them() {
    let network = read(&network(ROADS), "").network;
    let found = find_links(&network, [" 2.0 ", "3:r", "4"]);
    assert_eq!(
        found,
        [network.find_link("2"), network.find_link("3:r"), None]
    );
}

#[test]
fn an_existing_lane_has_one_direction_as_in_results() {
    let inputs = read(&network(ROADS), "existing_links = ['3']");
    assert_eq!(
        ["3", "3:r"].map(|id| link(&inputs, id).truck_access),
        [Existing, Reserve]
    );
    says(
        &inputs.problems,
        Severity::Note,
        "does not cover its reverse, 3:r",
    );
}

#[test]
fn ids_may_be_copied_from_our_own_tables() {
    let inputs = read(
        &network(ROADS.replace("\n1,", "\n=1,")),
        r#"closed_links = ["'=1"]"#,
    );
    assert_eq!(link(&inputs, "=1").truck_access, Closed);
    assert_eq!(
        find_links(&inputs.network, ["'=1"]),
        [inputs.network.find_link("=1")]
    );
}
