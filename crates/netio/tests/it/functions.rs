//! Delay functions, capacity factors, link types, and the other amounts of a link.

use truckway_netio::{Inputs, Severity, Source, Sources, check_network};

use crate::support::*;

fn with_function(cells: &str) -> Sources {
    network(format!(
        "from,to,capacity,fftt,delay_function,alpha,beta\n1,2,1000,10,{cells}\n"
    ))
}

fn with_types(links: &str, types: &str) -> Sources {
    let mut sources = network(links);
    sources.link_types = Some(Source::bytes("types", types));
    sources
}

pub(crate) fn time_at(inputs: &Inputs, id: &str, flow: f64) -> f64 {
    inputs
        .network
        .car_time(inputs.network.find_link(id).unwrap(), flow, false)
}

#[test]
fn each_function_gives_its_time() {
    let tables =
        "delay_functions = { ramp.points = [[0, 1], [1, 2]], 7.points = [[0, 3], [1, 3]] }";
    for (cells, flow, time) in [
        (",,", 1000.0, 11.5),
        ("BPR2,1,1", 2000.0, 50.0),
        ("conical,4,", 1000.0, 20.0),
        ("akcelik,2,4000", 1000.0, 14.0),
        ("inrets,0.9,", 1000.0, 20.0),
        ("Ramp,,", 2000.0, 30.0),
        ("7.0,,", 0.0, 30.0),
    ] {
        let inputs = read(&with_function(cells), tables);
        close(time_at(&inputs, "1", flow), time);
        no_warnings(&check_network(&inputs));
    }
    let conical = read(
        &with_function(",,"),
        "delay_function = 'conical'\ndefaults.alpha = 4.0",
    );
    close(time_at(&conical, "1", 1000.0), 20.0);
}

#[test]
fn bad_functions_are_refused_where_they_stand() {
    refused(
        &with_function("conic,4,"),
        "",
        &["line 2, column delay_function", "conical"],
    );
    refused(
        &with_function("conical,0.15,4"),
        "",
        &["line 2, column alpha", "above 1"],
    );
    refused(
        &with_function("conical,,"),
        "defaults.alpha = 3.0",
        &["line 2, column alpha", "has no alpha"],
    );
    refused(&with_function("akcelik,1,"), "", &["line 2, column beta"]);
    refused(
        &with_function("inrets,1.2,"),
        "",
        &["line 2, column alpha", "at most 1"],
    );
    let sources = with_function(",,");
    refused(
        &sources,
        "delay_functions.ramp.points = [[0, 2], [1, 1]]",
        &["ramp", "falls"],
    );
    refused(
        &sources,
        "delay_functions.BPR.points = [[0, 1], [1, 2]]",
        &["another function"],
    );
    refused(
        &sources,
        "delay_function = 'ramp'",
        &["`ramp`", "[delay_functions.NAME]"],
    );
}

#[test]
fn capacity_factors_multiply_and_leave_the_lanes_alone() {
    let sources = network("from,to,capacity,fftt,capacity_factor\n1,2,5400,1,2\n2,1,5400,1,\n");
    let inputs = read(&sources, "capacity_factor = 3.0\nlane_capacity = 1800.0");
    let found = ["1", "2"].map(|id| (link(&inputs, id).capacity, link(&inputs, id).lanes));
    assert_eq!(found, [(32_400.0, 3), (16_200.0, 3)]);
    let daily = network("from,to,capacity,fftt,lanes\n1,2,3600,1,2\n");
    no_warnings(&check_network(&read(&daily, "capacity_factor = 10.0")));
    refused(&daily, "capacity_factor = 0.0", &["--capacity-factor"]);
}

#[test]
fn link_types_fill_blanks_only() {
    let links = "from,to,length (km),FT,area,lanes,capacity,delay_function,name\n\
        1,2,1,1,Urban,,,,Oak\n1,2,1,1.0,rural,3,,,Elm\n1,2,1,1,rural,,500,bpr,Ash\n";
    let types = "ft,AREA,name,lane_capacity,free_speed (kph),lanes,delay_function,alpha\n\
        1,urban,Street,900,30,2,,0.5\n1,rural,Road,1500,60,1,conical,4\n";
    let inputs = read(&with_types(links, types), "");
    no_warnings(&inputs.problems);
    let values = |id| {
        let link = link(&inputs, id);
        (
            link.capacity,
            link.lanes,
            link.free_flow_time.round(),
            link.alpha,
        )
    };
    let expected = [
        (1800.0, 2, 2.0, 0.5),
        (4500.0, 3, 1.0, 4.0),
        (500.0, 1, 1.0, 0.15),
    ];
    assert_eq!(["1", "2", "3"].map(values), expected);
}

#[test]
fn lanes_are_a_key_where_the_types_differ_by_them() {
    let links = "from,to,length (mi),speed (mph),ft,lanes\n1,2,1,,a,2\n1,2,1,30,a,1\n";
    let types = "ft,lanes,capacity,speed (kph)\na,1,700,10\na,2,1600,96.56064\n";
    let inputs = read(&with_types(links, types), "");
    assert_eq!(
        ["1", "2"].map(|id| link(&inputs, id).capacity),
        [1600.0, 700.0]
    );
    close(link(&inputs, "1").free_flow_time, 1.0);
}

#[test]
fn faults_of_link_types_are_named() {
    let links = "from,to,fftt,ft\n1,2,1,3\n";
    refused(
        &with_types(links, "ft,capacity\n3,1\n3,2\n"),
        "",
        &["types, line 3", "at line 2"],
    );
    refused(
        &with_types(links, "kind,capacity\n3,1\n"),
        "",
        &["types, line 1", "kind"],
    );
    refused(
        &with_types(links, "ft,capacity\n4,1\n"),
        "",
        &["net, line 2", "no capacity"],
    );
    let inputs = read(
        &with_types(links, "ft,alpha\n4,1\n"),
        "defaults.capacity = 9.0",
    );
    says(
        &inputs.problems,
        Severity::Warning,
        "line 2: types has no row for ft `3`",
    );
}

#[test]
fn amounts_come_from_the_links_or_their_attributes() {
    let links =
        "from,to,capacity,fftt,preload,lane_cost,AM count\n1,2,1000,10,500,7,\n2,1,1000,10,,,80\n";
    let inputs = read(&network(links), "compare = 'am_count'");
    let ids = || inputs.network.link_ids();
    assert_eq!(
        Vec::from_iter(ids().map(|id| inputs.network.preload(id))),
        [500.0, 0.0]
    );
    assert_eq!(
        Vec::from_iter(ids().map(|id| inputs.network.lane_cost(id))),
        [Some(7.0), None]
    );
    assert_eq!(inputs.compared, [None, Some(80.0)]);
    refused(&network(links), "compare = 'pm'", &["no column pm"]);

    let attributes = "from,to,seen,preload,delay_function,alpha,name\n1,2,12,1000,conical,4,Oak\n";
    let sources = network(links).with_link_attributes(Source::bytes("more", attributes));
    let inputs = read(&sources, "compare = 'seen'");
    assert_eq!(inputs.compared, [Some(12.0), None]);
    assert_eq!(inputs.street_names, ["Oak", ""]);
    close(time_at(&inputs, "1", 0.0), 20.0);
}

#[test]
fn times_in_seconds_are_told_by_lengths_and_speeds() {
    let sources = network("u,v,length,speed_kph,travel_time,capacity\n1,2,1000,60,60,9\n");
    let inputs = read(&sources, "");
    says(&inputs.problems, Severity::Warning, "times are in seconds");
    let time = |settings| link(&read(&sources, settings), "1").free_flow_time;
    assert_eq!(
        ["", "time_unit = 'minute'", "time_unit = 'second'"].map(time),
        [1.0, 1.0, 60.0]
    );
    let minutes = network("u,v,length,speed_kph,travel_time,capacity\n1,2,60,60,60,9\n");
    assert_eq!(link(&read(&minutes, ""), "1").free_flow_time, 60.0);
}

#[test]
fn lanes_are_read_as_people_head_and_write_them() {
    let table = |heading: &str, cell: &str| {
        network(format!(
            "from,to,capacity,fftt,{heading}\n1,2,9,1,\"{cell}\"\n"
        ))
    };
    for (heading, cell) in [
        ("Number of Lanes", "3"),
        ("No. of lanes", "3"),
        ("# Lanes", "3"),
        ("THRU_LANES", "3"),
        ("lanes", "4;3"),
        ("lanes", "['3', '4']"),
    ] {
        assert_eq!(
            link(&read(&table(heading, cell), ""), "1").lanes,
            3,
            "{heading} {cell}"
        );
    }
    refused(&table("lanes", "2;many"), "", &["column lanes"]);
}

#[test]
fn only_telling_columns_with_values_earn_a_warning() {
    let table = |heading: &str, cell: &str| {
        network(format!("from,to,capacity,fftt,{heading}\n1,2,9,1,{cell}\n"))
    };
    for heading in [
        "VDF",
        "truck_ban",
        "PeakFactor",
        "bus_volume",
        "AMLANES",
        "HOV",
    ] {
        says(
            &read(&table(heading, "1"), "").problems,
            Severity::Warning,
            heading,
        );
        no_warnings(&read(&table(heading, "0"), "").problems);
        no_warnings(&read(&table(heading, "1"), &format!("ignore = ['{heading}']")).problems);
    }
    for heading in ["urban", "ref_volume", "county", "osm_way_id"] {
        no_warnings(&read(&table(heading, "1"), "").problems);
    }
}

#[test]
fn a_table_hears_of_all_that_it_lacks_at_once() {
    let words = [
        "no column capacity, and no free_flow_time",
        "--link-types",
        "--lane-capacity",
    ];
    refused(&network("from,to,length,lanes\n1,2,1,2\n"), "", &words);
}
