//! What `assign` says beyond the flows: select link, skims, and the comparison with counts.

use truckway_netio::{ReadOptions, Sources, read_inputs};

use crate::classes::{detour, with_classes};
use crate::support::{Desk, ROADS, assert_near, number};

#[test]
fn select_link_follows_the_proportional_rule() {
    let desk = Desk::new();
    // Two origins feed a pair of roads that split 60 to 40.
    let links = "x,1,3,1,1,0,1\ny,2,3,1,1,0,1\na,3,4,10,600,1,1\nb,3,4,10,400,1,1\n";
    let heading = "link_id,from_node_id,to_node_id,free_flow_time,capacity,alpha,beta";
    desk.write("roads.csv", &format!("{heading}\n{links}"));
    desk.write("trips.csv", "origin,destination,trips\n1,4,100\n2,4,300\n");
    let result = desk.json("assign study.toml --gap 1e-12 --select-link a --out out");
    assert_near(&[number(&result["select_link"]["trips"])], &[240.0]);
    assert_near(
        &desk.column("out/select_link.csv", "flow"),
        &[60.0, 180.0, 240.0, 0.0],
    );
    assert_near(
        &desk.column("out/select_link_trips.csv", "trips"),
        &[60.0, 180.0],
    );
    // A trip that uses two of the links counts once.
    let run = desk.run("assign study.toml --select-link a,x").exits(0);
    run.prints(&["280 trips use any of the links a, x."]);
    desk.refuses(
        "assign study.toml --select-link z",
        &["--select-link", "no link `z`"],
    );
}

#[test]
fn each_class_has_its_own_skims() {
    let desk = with_classes();
    // The toll keeps lorries off `a`, which then takes 16 against 21.
    let assign = "assign study.toml --set classes.lorry.toll_factor=100 --out out";
    desk.json(&format!("{assign} --skims"));
    let cell = |column: &str| desk.column("out/skims.csv", column)[1];
    let car = ["time_car", "distance_car", "toll_car"];
    assert_near(&car.map(cell), &[16.0, 4.0, 1.0]);
    let lorry = ["time_lorry", "distance_lorry", "toll_lorry"];
    assert_near(&lorry.map(cell), &[21.0, 6.0, 0.0]);

    desk.write("roads.csv", &format!("{ROADS}c,2,1,7,1000,1,1,9,0\n"));
    desk.json(&format!("{assign} --skims --skims-format omx"));
    let mut options = ReadOptions::default();
    options.matrix = Some("time_lorry".into());
    let sources = Sources::new(desk.path("roads.csv")).with_demand(desk.path("out/skims.omx"));
    let matrix = read_inputs(&sources, &options).unwrap().demand;
    let times: Vec<f64> = matrix.pairs().iter().map(|pair| pair.trips).collect();
    assert_near(&times, &[21.0, 7.0]);
}

#[test]
fn tables_by_zone_have_the_users_ids_and_zones_without_trips() {
    let desk = detour();
    desk.write(
        "nodes.csv",
        "node_id,zone_id,x,y\n1,A,0,0\n2,,1,0\n3,B,2,0\n4,C,1,1\n",
    );
    desk.write("trips.csv", "origin,destination,trips\nA,B,100\n");
    desk.json("assign study.toml --nodes nodes.csv --skims --used-paths --select-link q --out out");
    let skims = desk.read("out/skims.csv");
    assert_eq!(skims.lines().count(), 1 + 3 * 3);
    assert!(
        skims.contains("\nA,B,2,2,") && skims.contains("\nC,B,3,3,"),
        "{skims}"
    );
    assert!(
        desk.read("out/used_paths.csv")
            .ends_with("\nA,B,100,2,p;q\n")
    );
    assert!(
        desk.read("out/select_link_trips.csv")
            .ends_with("\nA,B,100\n")
    );
}

#[test]
fn flows_are_set_against_the_links_that_have_a_count() {
    let desk = Desk::new();
    let roads = ROADS
        .replace("toll\n", "toll,AM_COUNT\n")
        .replace("4,1\n", "4,1,1000\n");
    desk.write(
        "roads.csv",
        &(roads.replace("6,0\n", "6,0,200\n") + "c,2,1,7,1000,1,1,9,0,\n"),
    );
    let assign = "assign study.toml --gap 1e-12 --compare AM_COUNT";
    let comparison = &desk.json(&format!("{assign} --out out"))["comparison"];
    let (rmse, geh) = (200.0 / 2_f64.sqrt(), 20.0 / 3.0);
    let keys = [
        "links",
        "rmse",
        "percent_rmse",
        "mean_geh",
        "percent_geh_below_5",
    ];
    let expected = [2.0, rmse, rmse / 6.0, geh / 2.0, 50.0];
    assert_near(&keys.map(|key| number(&comparison[key])), &expected);
    let column = desk.column("out/links.csv", "geh");
    assert_near(&column[..2], &[geh, 0.0]);
    assert!(column[2].is_nan());
    desk.run(assign)
        .exits(0)
        .prints(&["Against AM_COUNT, on 2 links", "RMSE 141 (23.6%"]);
    desk.refuses("assign study.toml --compare PM_COUNT", &["PM_COUNT"]);
}
