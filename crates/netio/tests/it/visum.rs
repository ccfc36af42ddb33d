//! Visum's networks, demand files and matrices.

use truckway_core::TruckAccess;
use truckway_netio::{ClassSource, Inputs, Severity, Sources};

use crate::support::*;

const NET: &str = include_str!("../data/visum/town.net");
const DMD: &str = include_str!("../data/visum/town.dmd");

/// Each turn with a rule, as `from>to penalty`.
pub(crate) fn turns(inputs: &Inputs) -> Vec<String> {
    let name = |link| inputs.network.link_name(link);
    let turns = inputs.network.turns().iter();
    let mut turns: Vec<String> = turns
        .map(|t| format!("{}>{} {}", name(t.from), name(t.to), t.penalty))
        .collect();
    turns.sort();
    turns
}

#[test]
fn cars_get_their_links_speed_limits_connectors_and_turns() {
    let inputs = read(
        &with_trips(network(NET), DMD),
        "matrix = '2'\ncompare = 'count_am'",
    );
    let roads = ["5 1>2", "5:r 2>1", "6 2>3", "7 1>4", "7:r 4>1", "8:r 3>4"];
    let connectors = ["Z1>3 Z1>3", "3>Z1 3>Z1", "Z2>1 Z2>1", "1>Z2 1>Z2"];
    assert_eq!(links(&inputs), [&roads[..], &connectors].concat());
    let times = ["5", "6", "7", "Z1>3"].map(|id| link(&inputs, id).free_flow_time);
    assert_eq!(times, [1.0, 2.0, 1.0, 0.5]);
    let (street, connector) = (link(&inputs, "6"), link(&inputs, "Z1>3"));
    assert_eq!(
        (street.capacity, street.lanes, street.length),
        (1800.0, 2, 1.0)
    );
    assert_eq!((connector.alpha, link(&inputs, "7").toll), (0.0, 0.5));
    assert!(!inputs.network.allows_through(connector.from));
    assert_eq!(turns(&inputs), ["5>5:r inf", "5>6 1.5"]);
    assert_eq!(trips(&inputs), ["Z1>Z2 12.5", "Z2>Z1 1000"]);
    assert_eq!(
        (&*inputs.street_names[0], inputs.compared[0]),
        ("High Street; south", Some(640.0))
    );
    let shape = [[8.42, 49.009], [8.418, 49.004], [8.41, 49.001], [8.4, 49.0]];
    assert_eq!(inputs.geometry.as_ref().unwrap().shapes[4], shape);
    says(&inputs.problems, Severity::Assumption, "turns of system K");
    says(&inputs.problems, Severity::Warning, "--link-types");
    says(&inputs.problems, Severity::Warning, "1.25 persons");
}

#[test]
fn the_settings_choose_the_systems_of_cars_and_of_trucks() {
    let inputs = read(&network(NET), "truck_mode = 'Heavy goods'");
    let street = link(&inputs, "5");
    assert_eq!((street.free_flow_time, street.truck_time), (1.0, 1.5));
    assert_eq!(link(&inputs, "7").truck_access, TruckAccess::Closed);
    let heavy = read(&network(NET), "mode = 'h'");
    assert_eq!(
        (heavy.network.link_count(), link(&heavy, "5").toll),
        (7, 3.0)
    );
    refused(
        &network(NET),
        "mode = 'B'",
        &["line 12", "H (Heavy goods), K (Private car)"],
    );
}

#[test]
fn a_folder_brings_its_demand_segments_as_classes() {
    let on_disk = fixture("visum");
    for folder in [on_disk.in_memory().unwrap(), on_disk] {
        let mut sources = Sources::new(folder);
        sources.own_demand = true;
        let inputs = read(&sources, "");
        let [freight, work] = &inputs.periods[0].classes[..] else {
            panic!("there are two segments")
        };
        assert_eq!(
            (&*freight.name, freight.pce, freight.demand.total_trips()),
            ("Freight", 2.0, 40.0)
        );
        close(work.demand.total_trips(), 1012.5 / 1.25);
        assert_eq!(
            (
                freight.closed_links.len(),
                freight.tolls.as_ref().unwrap()[0]
            ),
            (3, 3.0)
        );
    }
    let mut sources = with_trips(network(NET), DMD);
    sources.classes = vec![ClassSource::new("H")];
    assert_eq!(
        read(&sources, "matrix = 'F'").periods[0].classes[0].pce,
        2.0
    );
}

#[test]
fn german_names_decimal_commas_and_a_spreadsheets_padding_change_nothing() {
    let names = "$TSYS=$VSYS $MODE:=$MODUS: $DEMANDSEGMENT=$NACHFRAGESEGMENT $NODE:=$KNOTEN: \
        $ZONE:=$BEZIRK: $LINKTYPE=$STRECKENTYP $LINKPOLY=$STRECKENPOLY $LINK:=$STRECKE: \
        $TURN=$ABBIEGER $CONNECTOR=$ANBINDUNG $NETWORK=$NETZ PROJECTIONDEFINITION=DEFKOORD \
        FROMNODENO=VONKNOTNR VIANODENO=ÜBERKNOTNR TONODENO=NACHKNOTNR MAINNODENO=OBERKNOTNR \
        NODENO=KNOTNR ZONENO=BEZNR TYPENO=TYPNR :NO;=:NR; ;TYPE;=;TYP; PCU=PKWE TSYSSET=VSYSSET \
        XCOORD=XKOORD YCOORD=YKOORD LENGTH=LAENGE NUMLANES=ANZFAHRSTREIFEN CAPPRT=KAPIV \
        V0PRT=V0IV T0PRT=T0IV VMAX_PRTSYS=VMAX-IVSYS TOLL_PRTSYS=MAUT-IVSYS T0_TSYS=T0-VSYS \
        DIRECTION=RICHTUNG ;O;=;Q; ;D;=;Z; PrT=IV PuT=OV 0.220km=0,220km \
        $MATRIXSINGLELISTITEM=$MATRIXEINTRÄGE MATRIXNO=MATRIXNR FROMNO=VONNR TONO=NACHNR \
        VALUE=WERT MATRIXTYPE=MATRIXTYP Skim=Kenngröße 12.500=12,500";
    let pairs = || {
        names
            .split_whitespace()
            .filter_map(|pair| pair.split_once('='))
    };
    let german = |text: &str| {
        let text = pairs().fold(text.to_owned(), |text, (en, de)| text.replace(en, de));
        text.chars().map(|letter| letter as u8).collect()
    };
    let padded = |text: &str| format!("\u{feff}{}", text.replace('\n', ";;;\r\n")).into_bytes();
    let tabbed = |text: &str| text.replace(';', "\t").into_bytes();
    let expected = read(&with_trips(network(NET), DMD), "matrix = 'W'");
    let forms = |text| -> [Vec<u8>; 3] { [german(text), padded(text), tabbed(text)] };
    for (net, dmd) in forms(NET).into_iter().zip(forms(DMD)) {
        let inputs = read(&with_trips(network(net), dmd), "matrix = 'W'");
        assert_eq!(
            (&inputs.network, &inputs.demand),
            (&expected.network, &expected.demand)
        );
        assert_eq!(inputs.geometry, expected.geometry);
    }
}

#[test]
fn a_bare_network_takes_values_from_its_link_types_and_units_from_its_version() {
    let net = "$VISION\n$VERSION:UNIT\nMI\n$NODE:NO\n1\n2\n$LINKTYPE:NO;CAPPRT;V0PRT\n3;700;30\n\
        $LINK:NO;FROMNODENO;TONODENO;TYPENO;TSYSSET;LENGTH\n1;1;2;3;B,C;2\n1;2;1;3;C;2640ft\n";
    let inputs = read(&network(net), "");
    let times = ["1", "1:r"].map(|id| link(&inputs, id).free_flow_time);
    assert_eq!((times, link(&inputs, "1").capacity), ([4.0, 1.0], 700.0));
}

#[test]
fn a_main_node_is_one_junction_that_main_turns_rule() {
    let net = NET.replace("2;;0;", "2;;9;").replace("3;;0;", "3;;9;")
        + "$MAINTURN:FROMNODENO;FROMCORDONNODENO;TOCORDONNODENO;TONODENO;TSYSSET;T0PRT\n1;2;3;4;K;15s\n";
    let inputs = read(&network(net), "");
    assert_eq!(links(&inputs)[..3], ["5 1>M9", "5:r M9>1", "7 1>4"]);
    assert_eq!(turns(&inputs), ["5>8:r 0.25"]);
}

#[test]
fn faults_are_named_with_their_line() {
    refused(
        &network(NET.replace("1000m", "5furlongs")),
        "",
        &["line 42, column LENGTH"],
    );
    refused(
        &network(&NET[..NET.len() - 9]),
        "",
        &["ends within this row"],
    );
    refused(
        &network(NET.replace('"', "")),
        "",
        &["line 40", "more cells"],
    );
    refused(&network(DMD), "", &["without a $NODE table", ".net"]);
    refused(&with_trips(network(NET), NET), "", &[".dmd"]);
    let sources = with_trips(network(NET), DMD);
    refused(
        &sources,
        "",
        &[
            "several matrices: 2 W Commuters, 3 F Freight, 4 S Sum",
            "--matrix",
        ],
    );
    refused(&sources, "matrix = 'Sum'", &["matrix 4 has no entries"]);
}

#[test]
fn every_form_of_matrix_gives_its_trips_times_its_factor() {
    for matrix in [
        "$OR;D2\n* From  To\n0.00 24.00\n* Factor\n2.00\n1 2 50\n2 1 3.5\n2 2 -\n$NAMES\n1 \"A\"\n",
        "$VMR\r\n* Mode\r\n3\r\n7.00 8.00\r\n2\r\n2\r\n2\r\n 1\r\n* Object 2\r\n0 3.5\r\n50\r\n0\r\n",
        "$E\n- -\n1\n-1 1 0\n 2 100\n-2 1 7\n",
        "$S\n0 1\n1\n1 2 100\n2 1 7 2 0\n",
        "$ON;;\n1;2;100,0\n2;1;7\n",
        "$O,,\n0,1,\n1,,\n1,2,100\n2,1,7\n",
    ] {
        assert_eq!(
            trips(&read(&with_trips(network(PAIR), matrix), "")),
            ["1>2 100", "2>1 7"],
            "{matrix}"
        );
    }
    for (matrix, words) in [
        (
            "$V\n0 1\n1\n2\n1 2\n0 100\n7\n",
            "2 zones need 4 values, but there are 3",
        ),
        ("$V\n0 1\n1\n4000000000\n1 2\n", "more than 30000 zones"),
        (
            "$O\n1 2 100\n2 1 7\n",
            "line 3: `2 1 7` stands where the factor should",
        ),
        ("$O\n0 1\n1\n1 2\n", "line 4"),
        ("$O\n0 1\n1\n1 2 -5\n", "from 1 to 2 are -5"),
        ("\x03\0$BI\0", "binary Visum matrix"),
    ] {
        refused(&with_trips(network(PAIR), matrix), "", &[words]);
    }
}
