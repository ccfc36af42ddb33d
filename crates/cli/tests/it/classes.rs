//! An agency's model: vehicle classes, delay functions, capacity factors, turns and zones.

use serde_json::json;

use crate::support::{Desk, ROADS, Run, STUDY, assert_near, assert_total, number, public_networks};

/// 600 cars and 200 lorries are 1,000 cars' worth, so both roads take 18, as with one class.
pub(crate) const CLASSES: &str = r#"
network = "roads.csv"
tasks = "tasks.csv"
gap = 1e-12

[[classes]]
name = "car"
demand = "cars.csv"

[[classes]]
name = "lorry"
demand = "lorries.csv"
pce = 2
weight = 3
"#;

pub(crate) fn with_classes() -> Desk {
    let desk = Desk::new();
    desk.write("cars.csv", "origin,destination,trips\n1,2,600\n");
    desk.write("lorries.csv", "origin,destination,trips\n1,2,200\n");
    desk.write("study.toml", CLASSES);
    desk
}

/// From 1 to 3 through 2 in 2, or through 4 in 6. Trucks and 100 trips make the journey.
pub(crate) fn detour() -> Desk {
    let desk = Desk::new();
    let links = "p,1,2,1,1000,0\nq,2,3,1,1000,0\nr,1,4,3,1000,0\ns,4,3,3,1000,0\n";
    let heading = "link_id,from_node_id,to_node_id,free_flow_time,capacity,alpha";
    desk.write("roads.csv", &format!("{heading}\n{links}"));
    desk.write("trips.csv", "origin,destination,trips\n1,3,100\n");
    desk.tasks("t,1,3,7");
    desk
}

#[test]
fn classes_share_the_roads_in_proportion() {
    let desk = with_classes();
    let result = desk.json("assign study.toml --out out");
    assert_total(&result, 18.0 * (600.0 + 3.0 * 200.0));
    let lorry = &result["classes"][1];
    assert_eq!(lorry["name"], "lorry");
    assert_near(
        &[number(&lorry["trips"]), number(&lorry["travel_time"])],
        &[200.0, 3_600.0],
    );
    assert_near(&desk.column("out/links.csv", "flow"), &[800.0, 200.0]);
    assert_near(&desk.column("out/links.csv", "flow_car"), &[480.0, 120.0]);
    assert_near(&desk.column("out/links.csv", "flow_lorry"), &[160.0, 40.0]);
    desk.run("assign study.toml")
        .exits(0)
        .prints(&["lorry 200 3,600.00 18.00 2 3"]);
}

#[test]
fn every_algorithm_keeps_a_class_off_a_road_that_is_closed_to_it() {
    let desk = with_classes();
    let roads = ROADS.replace("toll\n", "toll,allowed_uses\n");
    desk.write(
        "roads.csv",
        &roads
            .replace("4,1\n", "4,1,car\n")
            .replace("6,0\n", "6,0,\n"),
    );
    for algorithm in ["path", "fw", "cfw", "bfw", "msa"] {
        let result = desk.json(&format!(
            "assign study.toml --algorithm {algorithm} --out out"
        ));
        assert_total(&result, 600.0 * 16.0 + 3.0 * 200.0 * 21.0);
        assert_near(&desk.column("out/links.csv", "flow_lorry"), &[0.0, 200.0]);
    }
}

#[test]
fn every_job_takes_classes_and_a_result_reproduces_them() {
    let desk = with_classes();
    let total = 18.75 * (600.0 + 3.0 * 200.0);
    let design = desk.json("design study.toml --out out");
    assert_total(&design, total);
    let lorry = &design["classes"][1];
    let times = [&lorry["travel_time"], &lorry["baseline_travel_time"]];
    assert_near(&times.map(number), &[3_750.0, 3_600.0]);
    assert_total(&desk.json("evaluate --design out/result.json"), total);
    assert_total(
        &desk.json("tradeoff study.toml --deadline-factors 1")["points"][0],
        total,
    );
    assert_eq!(
        desk.json("paths study.toml")["tasks"][0]["paths"][1]["links"],
        json!(["b"])
    );
    assert_eq!(
        desk.json("check study.toml")["periods"][0]["trips"]["loaded"],
        800.0
    );

    let resume = "design study.toml --out out --resume";
    desk.run(resume).exits(0).tells(&["resumed"]);
    desk.refuses(
        &format!("{resume} --set classes.lorry.pce=2.5"),
        &["classes was"],
    );
    desk.refuses(
        &format!("{resume} --capacity-factor 2"),
        &["capacity_factor was"],
    );
    desk.refuses(&format!("{resume} --u-turns banned"), &["u_turns was"]);
    let exchanged = "--set classes.car.demand=lorries.csv --set classes.lorry.demand=cars.csv";
    desk.refuses(&format!("{resume} {exchanged}"), &["in another's place"]);
}

#[test]
fn a_period_gives_a_class_its_own_demand_and_the_roads_more_capacity() {
    let desk = with_classes();
    desk.write("night.csv", "origin,destination,trips\n1,2,700\n");
    for class in [
        "[[periods.classes]]\nname = \"lorry\"",
        "[periods.classes.lorry]",
    ] {
        let periods = "[[periods]]\nname = \"day\"\n[[periods]]\ncapacity_factor = 2";
        desk.write(
            "study.toml",
            &format!("{CLASSES}{periods}\n{class}\ndemand = \"night.csv\""),
        );
        let result = desk.json("assign study.toml --out out");
        assert_total(&result["periods"][1], 18.0 * (600.0 + 3.0 * 700.0));
        let ratios = desk.column("out/links.csv", "volume_capacity_ratio");
        assert_near(&ratios, &[0.8, 0.2, 0.8, 0.2]);
    }
}

#[test]
fn faults_in_classes_are_named() {
    let desk = with_classes();
    for (from, to, words) in [
        (
            "pce = 2",
            "pce = 0",
            "line 13: pce in item 2 of classes is 0",
        ),
        ("pce = 2", "pcu = 2", "did you mean `pce`?"),
        ("name = \"car\"", "", "item 1 of classes has no name"),
        ("\"lorry\"", "\"car\"", "car"),
        (
            "weight = 3",
            "[[periods]]\n[periods.classes.van]\nmatrix = \"v\"",
            "van",
        ),
    ] {
        desk.write("bad.toml", &CLASSES.replace(from, to));
        desk.refuses("assign bad.toml", &[words]);
    }
    desk.refuses(
        "assign study.toml --demand trips.csv",
        &["every class has its own"],
    );
    desk.refuses(
        "assign study.toml --set classes.van.pce=1",
        &["named `van`"],
    );
}

#[test]
fn several_demand_files_are_all_loaded() {
    let desk = with_classes();
    let files = "--demand cars.csv --demand lorries.csv --demand lorries.csv";
    let result = desk.json(&format!(
        "design --network roads.csv --tasks tasks.csv {files} --out out"
    ));
    assert_total(&result, 18_750.0);
    assert_total(&desk.json("evaluate --design out/result.json"), 18_750.0);
}

#[test]
fn links_take_their_functions_from_a_table_of_types_or_of_points() {
    let desk = Desk::new();
    desk.write(
        "roads.csv",
        "link_id,from_node_id,to_node_id,free_flow_time,link_type\na,1,2,10,ramp\n",
    );
    desk.write(
        "types.csv",
        "link_type,capacity,delay_function\nramp,500,steep\n",
    );
    let function = "[delay_functions.steep]\npoints = [[0, 1], [1, 1.5], [3, 4.5]]";
    desk.write(
        "study.toml",
        &format!("{STUDY}link_types = \"types.csv\"\n{function}"),
    );
    assert_total(&desk.json("assign study.toml"), 30_000.0);
    assert_total(
        &desk.json("assign study.toml --capacity-factor 2"),
        15_000.0,
    );
    desk.write("study.toml", &desk.read("study.toml").replace("4.5", "1.2"));
    desk.refuses("assign study.toml", &["line 6", "steep"]);
}

#[test]
fn turn_rules_hold_for_traffic_and_for_trucks() {
    let desk = detour();
    for (penalty, time, links) in [("1.5", 3.5, ["p", "q"]), ("banned", 6.0, ["r", "s"])] {
        desk.write(
            "turns.csv",
            &format!("from_link_id,to_link_id,penalty\np,q,{penalty}\n"),
        );
        assert_total(
            &desk.json("assign study.toml --turns turns.csv"),
            100.0 * time,
        );
        let quickest = &desk.json("paths study.toml --turns turns.csv")["tasks"][0]["paths"][0];
        assert_eq!(
            (&quickest["links"], &quickest["time"]),
            (&json!(links), &json!(time))
        );
        let design = desk.json("design study.toml --turns turns.csv --method shortest");
        assert_eq!(design["routes"][0]["time"], time);
    }
}

#[test]
fn trips_through_zones_are_counted_until_a_rule_is_given() {
    let desk = detour();
    desk.write("trips.csv", "origin,destination,trips\n1,3,100\n2,3,25\n");
    let run = desk.run("assign study.toml --json").exits(0);
    assert_total(
        &run.tells(&["100 trips (80.0%) pass through other zones"])
            .json(),
        225.0,
    );
    for (rule, total) in [("allowed", 225.0), ("banned", 625.0)] {
        let run = desk
            .run(&format!("assign study.toml --through-zones {rule} --json"))
            .exits(0);
        assert!(!run.stderr.contains("other zones"), "{}", run.stderr);
        assert_total(&run.json(), total);
    }
}

/// The totals are those of an independent implementation.
#[test]
#[expect(
    clippy::print_stderr,
    reason = "the test runner lists what was skipped"
)]
fn agency_models_give_their_reference_totals_as_they_are() {
    let Some(data) = public_networks() else {
        return;
    };
    let models = data.join("../models");
    if !models.is_dir() {
        return eprintln!("skipped: the folder models is missing");
    }
    let reserve = "evaluate --reserve 163,173,183,194,204,214,224,234,244,255,265,275";
    for (command, model, total) in [
        ("assign --gap 1e-11", "anaheim-classes", 1_979_430.141_8),
        (reserve, "anaheim-classes", 1_994_387.255_7),
        ("assign --gap 1e-11", "nvta-subarea", 41_526.549_9),
        ("assign --gap 1e-11", "six-classes", 21_250_158.479_9),
        ("assign --gap 1e-11", "visum-momm", 16_103.150_3),
    ] {
        let desk = Desk::new();
        let mut command = desk.command(&format!("{command} --json"));
        let run = Run::from(command.arg(models.join(model)).output().unwrap());
        assert_total(&run.exits(0).json(), total);
    }
}
