//! Classes and periods: whose trips, tolls and links are whose.

use truckway_core::VehicleClass;
use truckway_netio::{
    ClassSource, DemandSource, Inputs, PeriodSource, Permission, Severity, Source, Sources,
    check_network, describe,
};

use crate::support::*;

const WIDE: &str = "origin,destination,car,lorry\n1,2,100,10\n2,1,7,1\n";

fn file(trips: u32) -> Source {
    Source::bytes(
        format!("{trips}.csv"),
        format!("origin,destination,trips\n1,2,{trips}\n"),
    )
}

pub(crate) fn class(name: &str, trips: u32) -> ClassSource {
    let mut class = ClassSource::new(name);
    class.demand.files = vec![file(trips)];
    class
}

pub(crate) fn with_classes(mut sources: Sources, names: &[&str]) -> Sources {
    sources.classes = names.iter().map(|name| class(name, 10)).collect();
    sources
}

fn totals(inputs: &Inputs) -> Vec<Vec<f64>> {
    let of = |classes: &[VehicleClass]| classes.iter().map(|c| c.demand.total_trips()).collect();
    inputs
        .periods
        .iter()
        .map(|period| of(&period.classes))
        .collect()
}

/// By class, the links that it may use.
fn open_links(inputs: &Inputs) -> Vec<String> {
    let of = |class: &VehicleClass| {
        let open = inputs
            .network
            .link_ids()
            .filter(|&link| !class.closed_links.contains(link));
        open.map(|link| inputs.network.link_name(link)).collect()
    };
    inputs.periods[0].classes.iter().map(of).collect()
}

fn parallel(column: &str, cells: &[&str]) -> Sources {
    let row = |(id, cell): (char, &&str)| format!("{id},1,2,9,1,\"{cell}\"\n");
    let rows: String = ('a'..).zip(cells).map(row).collect();
    network(format!("link_id,from,to,capacity,fftt,{column}\n{rows}"))
}

fn zones(inputs: &Inputs) -> Vec<String> {
    let name = |node| inputs.network.node_name(node);
    inputs
        .zones
        .iter()
        .map(|zone| format!("{}@{}", zone.id, name(zone.node)))
        .collect()
}

#[test]
fn several_demand_files_are_summed() {
    let mut sources = with_trips(network(PAIR), "o,d,trips\n1,2,1000\n1,1,5\n");
    sources.more_demand = vec![file(50)];
    let inputs = read(&sources, "demand_multiplier = 2.0");
    assert_eq!(trips(&inputs), ["1>2 2100"]);
    let account = inputs.trips.unwrap();
    assert_eq!(
        (account.read, account.loaded, account.intrazonal),
        (1055.0, 2100.0, 10.0)
    );
    assert_eq!(
        (inputs.demand.intrazonal_trips(), inputs.has_classes),
        (10.0, false)
    );
}

#[test]
fn a_period_may_give_the_file_and_a_class_the_matrix() {
    let mut sources = network(PAIR);
    for name in ["car", "lorry"] {
        let mut class = ClassSource::new(name);
        class.demand.matrix = Some(name.to_owned());
        sources.classes.push(class);
    }
    sources.classes[1].demand.multiplier = Some(3.0);
    let mut am = PeriodSource::new("am");
    am.demand.files = vec![Source::bytes("am.csv", WIDE)];
    let mut pm = am.clone();
    pm.demand.multiplier = Some(0.5);
    let mut own = DemandSource::default();
    (own.files, own.matrix) = (vec![file(40)], Some("trips".to_owned()));
    pm.classes.insert("Lorry".to_owned(), own.clone());
    sources.periods = vec![am, pm];
    let inputs = read(&sources, "demand_multiplier = 2.0");
    assert_eq!(totals(&inputs), [[214.0, 66.0], [107.0, 120.0]]);
    assert_eq!(trips(&inputs), ["1>2 260", "2>1 20"]);
    let account = inputs.trips.unwrap();
    close(account.read * account.multiplier, 280.0);
    assert_eq!(inputs.files.len(), 3);
    assert!(
        describe(&inputs)
            .to_string()
            .contains("Classes: car 214, lorry 66")
    );

    sources.periods[1].classes.insert("bus".to_owned(), own);
    refused(&sources, "", &["`bus`", "the classes are car, lorry"]);
}

#[test]
fn demand_that_is_missing_unused_or_given_twice_is_refused() {
    let base = with_classes(network(PAIR), &["car", "lorry"]);
    let changed = |change: fn(&mut Sources)| {
        let mut sources = base.clone();
        change(&mut sources);
        sources
    };
    refused(
        &changed(|s| s.classes[1].demand.files.clear()),
        "",
        &["no demand file is given for class lorry"],
    );
    refused(
        &changed(|s| s.demand = Some(file(1))),
        "",
        &["would not be used"],
    );
    refused(
        &changed(|s| s.classes[1].name = "Car".into()),
        "",
        &["two classes are named"],
    );
    refused(
        &changed(|s| s.classes[1].pce = Some(0.0)),
        "",
        &["pce of class lorry is 0"],
    );
    let mut sources = base.clone();
    sources.periods = vec![PeriodSource::new("am")];
    sources.periods[0].demand.files = vec![file(1)];
    refused(&sources, "", &["class car in period am"]);
}

#[test]
fn a_class_uses_the_links_that_name_it() {
    let cells = [
        "",
        "all",
        "auto",
        "Car",
        "van; lorry",
        "car van",
        "bus",
        "closed",
        "lory",
    ];
    let inputs = read(
        &with_classes(parallel("allowed_uses", &cells), &["car", "van", "lorry"]),
        "",
    );
    assert_eq!(open_links(&inputs), ["abcdf", "abcef", "abce"]);
    says(
        &inputs.problems,
        Severity::Warning,
        "line 10, column allowed_uses: `lory` is not a class",
    );
    let is_open = |id| link(&inputs, id).truck_access != truckway_core::TruckAccess::Closed;
    assert_eq!(
        ["c", "d", "e", "f"].map(is_open),
        [true, false, true, false]
    );
}

#[test]
fn links_for_others_are_closed_to_traffic_without_classes() {
    for (column, closed, open) in [
        ("modes", "w", "cw"),
        ("modes", "bicycle", "car,bus"),
        ("modes", "b,t", "b c"),
        ("modes", "closed", "all"),
        ("allowed_uses", "bus, emergency vehicle", "auto bike"),
        ("allowed_uses", "bus;streetcar", "['walk', 'auto']"),
        ("allowed_use", "closed", "sov;trk"),
    ] {
        assert_eq!(
            links(&read(&parallel(column, &[closed, open]), "")),
            ["b 1>2"],
            "{closed}"
        );
    }
}

#[test]
fn modes_are_chosen_by_letter() {
    let sources = parallel("modes", &["ck", "c", "kb", "K"]);
    assert_eq!(open_links(&read(&sources, "mode = 'k'")), ["ac"]);
    refused(&sources, "mode = 'x'", &["no links for cars", "--mode"]);
    let mut sources = with_classes(sources, &["car", "heavy"]);
    sources.classes[1].mode = Some("k".to_owned());
    let inputs = read(&sources, "truck_mode = 'k'");
    assert_eq!(open_links(&inputs), ["ab", "ac"]);
    assert_eq!(
        link(&inputs, "b").truck_access,
        truckway_core::TruckAccess::Closed
    );
}

#[test]
fn a_class_pays_its_own_toll_where_it_has_one() {
    let table = "from;to;capacity;fftt;toll;Toll_Lorry\n1;2;9;1;2;4,5\n2;1;9;1;3;\n2;1;9;1;3;0\n";
    let inputs = read(&with_classes(network(table), &["car", "lorry"]), "");
    let [car, lorry] = &inputs.periods[0].classes[..] else {
        panic!()
    };
    assert_eq!(
        (car.tolls.as_deref(), lorry.tolls.as_deref()),
        (None, Some(&[4.5, 3.0, 0.0][..]))
    );
    no_warnings(&inputs.problems);
    let inputs = read(&with_classes(network(table), &["car", "truck"]), "");
    says(&inputs.problems, Severity::Warning, "not read: Toll_Lorry");
}

#[test]
fn gmns_uses_give_car_equivalents_and_groups() {
    let sources = folder(&[
        (
            "link.csv",
            "link_id,from_node_id,to_node_id,fftt,capacity,allowed_uses\na,1,2,1,9,car\nb,1,2,1,9,auto\n",
        ),
        (
            "use_definition.csv",
            "use,persons_per_vehicle,pce\nsov,1,1\ntruck,1,2.5\nwalk,1,0\n",
        ),
        ("use_group.csv", "use_group,uses\ncar,\"sov, hov2, car\"\n"),
    ]);
    let inputs = read(&with_classes(sources, &["sov", "truck"]), "");
    assert_eq!(open_links(&inputs), ["ab", "b"]);
    assert_eq!(inputs.periods[0].classes[1].pce, 2.5);
}

#[test]
fn a_class_without_a_path_is_named_with_its_pair() {
    let inputs = read(
        &with_classes(parallel("allowed_uses", &["car"]), &["car", "lorry"]),
        "",
    );
    let problems = check_network(&inputs);
    assert_eq!(
        problems.of(Severity::Error).map(|p| p.count).sum::<usize>(),
        1
    );
    says(
        &problems,
        Severity::Error,
        "10.csv, line 2: 10 trips of class lorry from 1 to 2 have no path",
    );
}

#[test]
fn zones_keep_the_demands_ids_and_may_be_closed_or_opened() {
    let gmns = |nodes| {
        let links = "from_node_id,to_node_id,fftt,capacity,lanes\n1,2,1,9,2\n2,3,1,9,2\n3,4,1,9,2\n4,5,1,9,2\n";
        with_trips(
            folder(&[("link.csv", links), ("node.csv", nodes)]),
            "o,d,trips\nA,B,1\n",
        )
    };
    let closed = |inputs: &Inputs| {
        inputs
            .network
            .node_ids()
            .filter(|&n| !inputs.network.allows_through(n))
            .count()
    };
    let plain = gmns("node_id,zone_id\n1,B\n2,A\n3,\n4,0\n5,C\n");
    let inputs = read(&plain, "");
    assert_eq!(zones(&inputs), ["A@2", "B@1", "C@5"]);
    assert_eq!((inputs.through_zones, closed(&inputs)), (None, 0));
    let inputs = read(&plain, "through_zones = 'banned'");
    assert_eq!(
        (inputs.through_zones, closed(&inputs)),
        (Some(Permission::Banned), 3)
    );
    assert_eq!(
        link(&inputs, "2").truck_access,
        truckway_core::TruckAccess::Shared
    );

    // The centroid that joins a zone's nodes is never a way through it.
    let marked = gmns("node_id,zone_id,node_type\n1,B,centroid\n2,A,\n3,,\n4,,\n5,A,\n");
    let inputs = read(&marked, "through_zones = 'allowed'");
    assert!(inputs.network.is_centroid(inputs.zones[1].node));
    assert_eq!(
        (zones(&inputs), closed(&inputs)),
        (vec!["A@zone A".into(), "B@1".into()], 1)
    );
}

#[test]
fn tntp_tags_give_zones_costs_and_a_multiplier() {
    let net = |tags: &str| {
        let rows = "1 2 9 1 1 0 1 0 5 1 ;\n2 3 9 1 1 0 1 0 0 1 ;\n3 4 9 1 1 0 1 0 0 1 ;\n";
        let trips =
            "<DEMAND MULTIPLIER> 0.5\n<DISTANCE FACTOR> 2\n<END OF METADATA>\nOrigin 1\n2 : 100;\n";
        with_trips(
            network(format!(
                "<NUMBER OF ZONES> 3\n{tags}\n<END OF METADATA>\n{rows}"
            )),
            trips,
        )
    };
    let inputs = read(
        &net("<TOLL FACTOR> 0.5\n<DISTANCE FACTOR> 0.04\n<FUEL COST> 3"),
        "",
    );
    assert_eq!(
        (inputs.toll_factor, inputs.distance_factor),
        (Some(0.5), Some(2.0))
    );
    assert_eq!(trips(&inputs), ["1>2 50"]);
    assert_eq!(zones(&inputs), ["1@1", "2@2", "3@3"]);
    says(&inputs.problems, Severity::Warning, "line 4: <FUEL COST>");
    refused(&net("<TOLL FACTOR> -1"), "", &["line 2", "at least 0"]);
}
