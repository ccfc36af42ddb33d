//! Emme's transaction files.

use truckway_core::TruckAccess;
use truckway_netio::{Severity, Sources};

use crate::{support::*, visum::turns};

const NETWORK: &str = include_str!("../data/emme/base_network.txt");
const TURNS: &str = include_str!("../data/emme/turns.txt");
pub(crate) const SETTINGS: &str = "columns.links = { lane_capacity = 'ul1', free_speed = 'ul2' }
    defaults = { capacity = 9000, free_speed = 20 }
    length_unit = 'km'\n";

#[test]
fn a_scenario_is_read_from_its_folder_or_its_base_network() {
    for source in ["emme", "emme/base_network.txt"].map(fixture) {
        for source in [source.in_memory().unwrap(), source] {
            let inputs = read(
                &Sources::new(source),
                &format!("{SETTINGS}truck_mode = 'Lorry'"),
            );
            let ids = [
                "1-10", "10-1", "2-20", "20-2", "10-20", "20-10", "10-30", "30-20",
            ];
            assert_eq!(
                links(&inputs),
                ids.map(|id| format!("{id} {}", id.replace('-', ">")))
            );
            let [connector, road, back, bypass] =
                ["1-10", "10-20", "20-10", "10-30"].map(|id| link(&inputs, id));
            assert_eq!(
                (connector.capacity, connector.free_flow_time),
                (9000.0, 3.0)
            );
            assert_eq!(
                (road.capacity, road.lanes, road.free_flow_time),
                (3000.0, 2, 1.0)
            );
            assert_eq!(
                (back.free_flow_time, back.truck_access),
                (1.5, TruckAccess::Closed)
            );
            assert_eq!((bypass.toll, bypass.lanes, road.toll), (1.5, 1, 0.0));
            assert!(!inputs.network.allows_through(connector.from));
            let xs = inputs.geometry.as_ref().unwrap().shapes[6]
                .iter()
                .map(|p| p[0] - 25_497_000.0);
            assert_eq!(xs.collect::<Vec<_>>(), [0.0, 100.0, 300.0, 500.0]);
            assert_eq!(
                turns(&inputs),
                ["1-10>10-1 inf", "1-10>10-30 inf", "20-10>10-20 inf"]
            );
            says(&inputs.problems, Severity::Warning, "fp1");
            says(&inputs.problems, Severity::Warning, "(fd1, fd2, fd9)");
        }
    }
}

#[test]
fn the_user_says_what_the_data_fields_hold() {
    let scenario = Sources::new(fixture("emme"));
    refused(
        &scenario,
        "",
        &["ul1 to ul3", "[columns.links]", "--link-types"],
    );
    let inputs = read(
        &scenario,
        &format!("{SETTINGS}columns.turns.penalty = 'up1'"),
    );
    assert!(turns(&inputs).contains(&"1-10>10-20 0.5".to_owned()));
}

#[test]
fn of_several_scenarios_each_gets_the_files_named_like_it() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("am_roads.in", NETWORK),
        ("pm_roads.in", NETWORK),
        ("am_turns.in", TURNS),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let count = |name: &str| {
        read(&Sources::new(folder.path().join(name)), SETTINGS)
            .network
            .turns()
            .len()
    };
    assert_eq!(["am_roads.in", "pm_roads.in"].map(count), [3, 0]);
    refused(
        &Sources::new(folder.path()),
        SETTINGS,
        &["several networks: am_roads.in, pm_roads.in"],
    );
}

#[test]
fn windows_and_spreadsheets_change_nothing() {
    let expected = read(&network(NETWORK), SETTINGS).network;
    let cells = |line: &str| format!("{},,\r\n", line.replace(' ', ","));
    let wide = NETWORK.encode_utf16().flat_map(u16::to_le_bytes);
    for bytes in [
        NETWORK.lines().map(cells).collect::<String>().into_bytes(),
        wide.collect(),
    ] {
        assert_eq!(read(&network(bytes), SETTINGS).network, expected);
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (record, words) in [
        (
            "a 10 20 1 c 1 1 1 900 60 0",
            "link 10-20 is added a second time",
        ),
        ("m 30 10 ul1=5", "never added"),
        ("a 30 10 1,5 c 1 1 1 900 60 0", "not one of the fields"),
        ("a 30 10 1", "no modes"),
        ("a 30 99 1 c 1 1 1 900 60 0", "node 99 is not in"),
    ] {
        refused(
            &network(format!("{NETWORK}{record}\n")),
            SETTINGS,
            &["line 20", words],
        );
    }
    refused(&network(TURNS), "", &["not a base network"]);
}

#[test]
fn a_matrix_is_chosen_by_its_number_or_its_name() {
    let file = "c Trips\nt matrices init\nd matrix=mf1\na matrix=mf1 am 0 'Morning'\n 1 2:100 1: 0\n 2 1 : 7\n\
        a matrix=mo1 homes 0\n 1 all:5\na matrix=mf2 name=pm default=0\n 1 2 .5\n\
        a matrix=mf3 even 1.5\na matrix=mf4 groups 0\n ga1 ga2: 3\n";
    let sources = with_trips(network(PAIR), file);
    assert_eq!(
        trips(&read(&sources, "matrix = 'mf1'")),
        ["1>2 100", "2>1 7"]
    );
    assert_eq!(trips(&read(&sources, "matrix = 'PM'")), ["1>2 0.5"]);
    refused(&sources, "", &["several matrices: mf1 am, mf2 pm"]);
    refused(
        &sources,
        "matrix = 'even'",
        &["line 11", "not listed has 1.5 trips"],
    );
    refused(
        &sources,
        "matrix = 'groups'",
        &["`ga1` stands for several zones"],
    );
}
