//! Demand in every format, and the account of its trips.

use truckway_netio::{Severity, Source};

use crate::support::*;

const WRITERS: [&str; 2] = ["pytables", "h5py"];
const THREE: &str = "from,to,capacity,free_flow_time\n10,20,1,1\n20,30,1,1\n30,10,1,1\n";

#[test]
fn every_format_gives_the_same_trips() {
    let texts = [
        "<END OF METADATA>\nOrigin 1\n2 : 100;\nOrigin 2\n1 : 7;\n",
        "origin,destination,trips\n1,2,100\n2,1,7\n",
        "volume,d_zone_id,o_zone_id\n100,2,1\n7,1,2\n",
        ",1,2\n1,0,100\n2,7,0\n",
        "to\\from,1,2\n1,0,7\n2,100,0\n",
        "destination,1,2\n1,0,7\n2,100,0\n",
        "DestinationZone,1,2\n1,,7\n2,100,\n",
        "origin,1,2\ndestination,,\n1,,7\n2,100,\n",
        ",trips,trips\norigin,1,2\ndestination,,\n1,,7\n2,100,\n",
        ",trips,trips\ndestination,1,2\norigin,,\n1,,100\n2,7,\n",
        ",1,2\n1,NaN,100\n2,7,NA\nSource: county model, 2024\n",
        "zone;2;1\n1;100;\n2;;7\n",
        "origin,1.0,2.0\n2,7,0\n1,0,100\n",
        "\"1\",\"2\"\n\"1\",0,100\n\"2\",7,0\n",
        ",1,2\n1,-,100\n2,7,-\n",
        "origin,1,2,All\n1,,100,100\n2,7,,7\nAll,7,100,107\n",
        ",Destination,\n,1,2\n1,0,100\n2,7,0\n",
        ",,To zone,\n,,1,2\nFrom zone,1,0,100\n,2,7,0\n",
        ",,1,2\nDestination,1,0,7\n,2,100,0\n",
        "Sum of trips,origin,\nRow Labels,1,2\n1,,7\n2,100,\n",
        ",o_zone_id,\ndestination,1,2\n1,,7\n2,100,\n",
        ",Trips from home,\n,1,2\n1,0,100\n2,7,0\n",
        "Trips in 2030\n\nfrom/to\t1\t2\tTotal\n1\t0\t100\t100\n2\t7\t0\t7\nTotal\t7\t100\t107\n",
    ];
    let texts = texts.map(|text| Source::bytes(text, text));
    let files = WRITERS.map(|writer| fixture(&format!("two-{writer}.omx")));
    for demand in texts
        .into_iter()
        .chain(files)
        .chain([fixture("study.xlsx")])
    {
        let inputs = read(&network(PAIR).with_demand(demand.clone()), "");
        assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"], "{}", demand.name());
        no_warnings(&inputs.problems);
    }
}

#[test]
fn omx_matrices_and_lookups_are_chosen_by_name() {
    for writer in WRITERS {
        let sources = network(THREE).with_demand(fixture(&format!("several-{writer}.omx")));
        let of = |matrix: &str| format!("matrix = '{matrix}'\nlookup = 'taz'");
        assert_eq!(trips(&read(&sources, &of("am"))), ["30>10 5"]);
        assert_eq!(trips(&read(&sources, &of("pm"))), ["10>30 5"]);
        assert_eq!(trips(&read(&sources, &of("gaps"))), ["30>10 5"]);
        refused(&sources, &of("negative"), &["from 30 to 10 are -5"]);
        refused(&sources, &of("night"), &["no matrix `night`", "am, gaps"]);
        refused(&sources, "", &["several matrices", "--matrix"]);
        assert_eq!(trips(&read(&sources, "matrix = 'am'")), ["30>10 5"]);
        refused(
            &sources,
            "matrix = 'am'\nlookup = 'district'",
            &["zone 1 twice"],
        );
    }
}

#[test]
fn a_large_omx_matrix_keeps_its_places() {
    let roads = "from,to,capacity,free_flow_time\n1,1500,1,1\n1451,701,1,1\n";
    let inputs = read(
        &network(roads).with_demand(fixture("wide-pytables.omx")),
        "",
    );
    assert_eq!(trips(&inputs), ["1>1500 1", "1451>701 3", "1500>1 2"]);
    says(
        &inputs.problems,
        Severity::Assumption,
        "the zones are 1 to 1500",
    );
}

#[test]
fn an_omx_file_that_would_be_misread_is_refused() {
    let sources = network(PAIR).with_demand(fixture("growing.omx"));
    refused(&sources, "matrix = 'both'", &["room for more columns"]);
    assert_eq!(
        trips(&read(&sources, "matrix = 'rows'")),
        ["1>2 100", "2>1 7"]
    );
    let whole = include_bytes!("../data/two-pytables.omx");
    let cut = with_trips(network(PAIR), &whole[..whole.len() - 1]);
    refused(&cut, "", &["cut off"]);
}

#[test]
fn every_trip_is_accounted_for() {
    let sources = with_trips(
        network(PAIR),
        "o,d,trips\n1.0,2,60\n1,2.0,40\n2,2,9\n2,1,0\n",
    );
    let inputs = read(&sources, "demand_multiplier = 2.0");
    assert_eq!(trips(&inputs), ["1>2 200"]);
    let account = inputs.trips.unwrap();
    assert_eq!(
        (account.read, account.loaded, account.intrazonal),
        (109.0, 200.0, 18.0)
    );
    assert_eq!(account.summed_entries, 1);
    assert_eq!(
        account.to_string(),
        "109 trips read and multiplied by 2: 200 loaded, 18 intrazonal"
    );
}

#[test]
fn bad_demand_is_refused_with_its_place() {
    let cases: [(&str, &[&str]); 14] = [
        (
            "to,1,2\n1,0,7\n2,100,0\n",
            &["rows or the columns", "to/from"],
        ),
        (
            "link_id,from_node_id,to_node_id,flow\na,1,2,5\n",
            &["a table of links"],
        ),
        ("o,d,am,pm\n1,2,5,6\n", &["--matrix"]),
        (
            "o,d,trips\n1,2,5\n1,9,4\n",
            &["line 3", "zone 9 has 4 trips"],
        ),
        ("o,d,trips\n01,2,5\n", &["zone 01", "there is 1"]),
        (
            "origin,destination,car\n1,2,\n1,2,100\n2,1,7\n",
            &["--matrix"],
        ),
        ("o,d,volume\n1,2,inf\n", &["line 2, column volume"]),
        (
            "o,d,volume\n1,2,-1\n",
            &["line 2, column volume", "negative"],
        ),
        ("o,d,volume\n1,2,1e308\n2,1,1e308\n", &["infinity"]),
        ("1,2,100\n2,1,7\n", &["no header"]),
        (
            "o,d,cars\n1,2,100\n2,1,7\n",
            &["no column trips", "o, d, cars"],
        ),
        (",1,2\n1,0,x\n2,7,0\n", &["line 2", "column 3"]),
        (",1,2\n1,0,100\n2,7", &["line 3", "cut-off"]),
        (",1,1\n1,0,100\n", &["zone 1 heads two columns"]),
    ];
    for (text, words) in cases {
        refused(&with_trips(network(PAIR), text), "", words);
    }
}

#[test]
fn a_long_table_says_which_column_it_took() {
    let sources = with_trips(network(PAIR), "o,d,pm,total\n1,2,3,4\n");
    says(
        &read(&sources, "").problems,
        Severity::Assumption,
        "column total",
    );
    assert_eq!(trips(&read(&sources, "matrix = 'PM'")), ["1>2 3"]);
}

#[test]
fn a_matrix_may_have_named_zones() {
    let roads = "from,to,capacity,free_flow_time\nEast End,West,1,1\n";
    let inputs = read(
        &with_trips(
            network(roads),
            "zone,East End,West\nEast End,0,4\nWest,0,0\n",
        ),
        "",
    );
    assert_eq!(trips(&inputs), ["East End>West 4"]);
}

#[test]
fn summing_over_an_unread_column_is_a_warning() {
    let sources = with_trips(network(PAIR), "o,d,period,trips\n1,2,am,100\n1,2,pm,5\n");
    says(
        &read(&sources, "").problems,
        Severity::Warning,
        "whatever their period",
    );
}

#[test]
fn blanks_and_nan_are_no_trips_and_are_counted() {
    let long = "origin,destination,trips\n1,2,\n1,2,100\n2,2,NaN\n2,1,7\n";
    let square = ",1,2\n1,nan,100\n2,7,\n";
    for bytes in [
        long.into(),
        square.into(),
        workbook(&[("a", ",1,2\n1,,100\n2,7")]),
    ] {
        let inputs = read(&with_trips(network(PAIR), &bytes), "");
        assert_eq!(trips(&inputs), ["1>2 100", "2>1 7"]);
        says(&inputs.problems, Severity::Note, "without trips: 2 cells");
    }
    let empty = read(&with_trips(network(PAIR), "o,d,trips\n1,2,\n"), "");
    says(
        &empty.problems,
        Severity::Warning,
        "no other cell has trips",
    );
}

#[test]
fn a_blank_never_makes_a_long_table_square() {
    let roads = "from,to,capacity,time\n1,2,9,1\n2,1,9,1\nA,B,9,1\nB,A,9,1\n";
    for (text, expected) in [
        (
            "origin,destination,car\n1,2,\n1,2,100\n2,1,7\n",
            ["1>2 100", "2>1 7"],
        ),
        ("o,d,car,bus\nA,B,1,\nB,A,7,2\n", ["A>B 1", "B>A 7"]),
    ] {
        let sources = with_trips(network(roads), text);
        refused(&sources, "", &["--matrix"]);
        assert_eq!(trips(&read(&sources, "matrix = 'car'")), expected);
    }
    refused(
        &with_trips(network(roads), "von,nach,pkw\n1,2\n1,2,100\n"),
        "",
        &["no column"],
    );
}
