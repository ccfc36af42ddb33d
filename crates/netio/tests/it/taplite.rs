//! GMNS Plus and TAPLite folders.

use truckway_netio::{Inputs, Permission, Severity, Source, Sources};

use crate::{classes::class, functions::time_at, support::*};

const NODES: &str = "node_id,zone_id\n1,1\n2,2\n3,3\n4,0\n";
const MODE_TYPES: &str = "mode_type_id,mode_type,name,vot,pce,occ,operating_cost,demand_file\n\
    1,sov,DRIVE,20,1,1.5,,cars.csv\n2,trk,truck,30,2,1,1609.344,Trucks.csv\n";

fn settings(first: i32) -> String {
    format!(
        "demand_period_starting_hours,demand_period_ending_hours,first_through_node_id\n6,9,{first}\n"
    )
}

fn model(columns: &str, cells: &str, others: &[(&str, &str)]) -> Sources {
    let links = format!(
        "link_id,from_node_id,to_node_id,lanes,capacity,{columns}\n1,1,2,2,1000,{cells}\n2,2,3,2,1000,{cells}\n"
    );
    let mut sources = folder(&[others, &[("link.csv", &links), ("node.csv", NODES)]].concat());
    sources.own_demand = true;
    sources
}

fn with_classes() -> Sources {
    let files = [
        ("mode_type.csv", MODE_TYPES),
        ("cars.csv", "o_zone_id,d_zone_id,volume\n1,2,100\n"),
        ("trucks.csv", "o_zone_id,d_zone_id,volume\n1,2,10\n"),
    ];
    model("vdf_fftt", "10", &files)
}

fn closed(inputs: &Inputs) -> usize {
    let network = &inputs.network;
    network
        .node_ids()
        .filter(|&node| !network.allows_through(node))
        .count()
}

#[test]
fn capacity_covers_the_lanes_the_hours_and_the_peak() {
    let inputs = read(
        &model(
            "vdf_fftt,vdf_plf",
            "10,0.8",
            &[("settings.csv", &settings(-1))],
        ),
        "",
    );
    close(4800.0 * time_at(&inputs, "1", 4800.0), 55_200.0);
    no_warnings(&inputs.problems);
}

#[test]
fn its_own_length_and_speed_give_the_time() {
    let columns = "length,vdf_length_mi,free_speed,vdf_free_speed_mph";
    let link = link(&read(&model(columns, "3000,2,17,30", &[]), ""), "1");
    close(link.free_flow_time, 4.0);
    assert_eq!(link.length, 3000.0);
}

#[test]
fn functions_go_by_number() {
    let of = |cells: &str| {
        model(
            "vdf_fftt,vdf_type,vdf_alpha,vdf_beta,conic_a,conic_b",
            &format!("10,{cells}"),
            &[],
        )
    };
    for (cells, flow, time) in [
        ("0,1,1,,", 2000.0, 20.0),
        ("1,4,1.1666666666666667,0,0", 0.0, 10.0),
        ("1,0.15,4,4,", 0.0, 10.0),
        ("1,0.15,4,4,", 2000.0, 20.0),
        ("3,1,1,,", 4000.0, 50.0),
        ("4,0.9,4,,", 2000.0, 20.0),
        ("5,2,4,,", 2000.0, 14.0),
    ] {
        close(time_at(&read(&of(cells), ""), "1", flow), time);
    }
    refused(&of("2,1,1,,"), "", &["line 2, column vdf_type", "QVDF"]);
}

#[test]
fn zones_are_not_passed_through_unless_the_settings_say_so() {
    let with = |others: &[(&str, &str)], settings| read(&model("vdf_fftt", "1", others), settings);
    assert_eq!(closed(&with(&[], "")), 3);
    assert_eq!(closed(&with(&[], "through_zones = 'allowed'")), 0);
    assert_eq!(closed(&with(&[], "first_thru_node = 2")), 1);
    assert_eq!(
        [-1, 0, 1, 3].map(|first| closed(&with(&[("settings.csv", &settings(first))], ""))),
        [3, 0, 0, 2]
    );
    let all_zones = with(&[("node.csv", "node_id,zone_id\n1,1\n2,2\n3,3\n")], "");
    assert_eq!(
        (closed(&all_zones), all_zones.through_zones),
        (0, Some(Permission::Allowed))
    );
    refused(
        &model("vdf_fftt", "1", &[("settings.csv", &settings(9))]),
        "",
        &["line 2", "no node 9"],
    );
    // Path4GMNS has no such rule.
    assert_eq!(read(&model("VDF_fftt1", "1", &[]), "").through_zones, None);
}

#[test]
fn mode_types_are_classes_with_their_own_demand() {
    let inputs = read(&with_classes(), "");
    let values = |inputs: &Inputs| {
        let classes = inputs.periods[0].classes.iter();
        classes
            .map(|c| (c.demand.total_trips(), c.pce, c.weight, c.toll_factor))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        values(&inputs),
        [(100.0, 1.0, 1.5, Some(3.0)), (10.0, 2.0, 1.0, Some(2.0))]
    );
    close(inputs.periods[0].classes[1].distance_factor.unwrap(), 2.0);
    no_warnings(&inputs.problems);

    let mut sources = with_classes();
    sources.classes = vec![class("trk", 7)];
    sources.classes[0].weight = Some(4.0);
    let inputs = read(&sources, "");
    assert_eq!(values(&inputs), [(7.0, 2.0, 4.0, Some(2.0))]);
    says(
        &inputs.problems,
        Severity::Warning,
        "the classes sov are left out",
    );

    let inputs = read(&with_trips(with_classes(), "o,d,trips\n1,2,5\n"), "");
    assert_eq!(values(&inputs), [(5.0, 1.0, 1.0, None)]);
    says(
        &inputs.problems,
        Severity::Warning,
        "the classes sov, trk are left out",
    );
}

#[test]
fn a_folder_in_memory_keeps_its_classes() {
    let Source::Folder { files, .. } = with_classes().network else {
        panic!()
    };
    let folder = tempfile::tempdir().unwrap();
    for file in files {
        let Source::Bytes { name, bytes } = file else {
            panic!()
        };
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut sources = with_classes();
    sources.network = Source::from(folder.path()).in_memory().unwrap();
    drop(folder);
    assert_eq!(trips(&read(&sources, "")), ["1>2 110"]);
}

#[test]
fn a_large_penalty_bans_a_movement() {
    let with = |penalty: u32| {
        let movements =
            format!("mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,1,2,{penalty}\n");
        read(
            &model("vdf_fftt,vdf_plf", "1,1", &[("movement.csv", &movements)]),
            "",
        )
    };
    assert!(with(10).network.turns()[0].is_banned());
    assert!(with(9).network.turns().is_empty());
    says(&with(9).problems, Severity::Warning, "no effect");
}

#[test]
fn unread_files_that_look_as_if_they_matter_earn_a_warning() {
    let files = [
        ("link_tod.csv", "a"),
        ("settings.csv", "[assignment],mode\n,ue\n"),
        ("poi.csv", "a"),
    ];
    let sources = model("fftt", "1", &files);
    let problems = read(&sources, "").problems;
    says(&problems, Severity::Warning, "are not read: link_tod.csv\n");
    says(&problems, Severity::Warning, "are not read: settings.csv\n");
    no_warnings(&read(&sources, "ignore = ['link_tod.csv', 'Settings.csv']").problems);
}

#[test]
fn a_class_whose_file_is_missing_is_left_out() {
    let files = [
        ("mode_type.csv", MODE_TYPES),
        ("cars.csv", "o,d,volume\n1,2,100\n0,0,0\n"),
    ];
    let inputs = read(&model("vdf_fftt", "10", &files), "");
    assert_eq!(
        (inputs.periods[0].classes.len(), inputs.zones.len()),
        (1, 3)
    );
    says(
        &inputs.problems,
        Severity::Warning,
        "no file Trucks.csv, so class trk is left out",
    );
}

#[test]
fn repeated_ids_are_numbered_and_both_columns_of_uses_hold() {
    let table = "link_id,from_node_id,to_node_id,capacity,vdf_fftt,vdf_plf,allowed_uses,allowed_use\n\
        7,1,2,9,1,1,,\n7,2,1,9,1,1,,\n7,2,3,9,1,1,,all\n8,3,2,9,1,1,auto,closed\n";
    let inputs = read(&network(table), "");
    assert_eq!(links(&inputs), ["7 1>2", "7:2 2>1", "7:3 2>3"]);
    says(
        &inputs.problems,
        Severity::Warning,
        "line 3, column link_id: link 7 is listed already",
    );
}

#[test]
fn damaged_tables_are_never_passed_over() {
    let with = |name, text| model("vdf_fftt", "1", &[(name, text)]);
    refused(&with("mode_type.csv", ""), "", &["mode_type.csv", "empty"]);
    let half = settings(-1).replace("6,9", "6,");
    refused(
        &with("settings.csv", &half),
        "",
        &["line 2, column demand_period_ending_hours"],
    );
    for (name, header) in [
        ("settings.csv", "first_through_node_id,log_file\n"),
        ("mode_type.csv", "mode_type,pce\n"),
        ("movement.csv", "ib_link_id,ob_link_id\n"),
    ] {
        says(
            &read(&with(name, header), "").problems,
            Severity::Warning,
            &format!("{name}: the table has no rows"),
        );
    }
}
