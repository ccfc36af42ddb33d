//! `truckway paths`, `check` and `tradeoff`.

use serde_json::json;

use crate::support::{Desk, ROADS, assert_near};

#[test]
fn paths_are_listed_quickest_first_up_to_the_limit() {
    let desk = Desk::new();
    desk.tasks("t,1,2,15\nhome,2,2,0");
    let args = "paths --network roads.csv --tasks tasks.csv";
    let tasks = &desk.json(&format!("{args} --limit 2 --out out"))["tasks"];
    let both = json!([{"links": ["a"], "time": 10.0, "mixed_time": 0.0}, {"links": ["b"], "time": 15.0, "mixed_time": 0.0}]);
    assert_eq!(
        (&tasks[0]["paths"], &tasks[0]["truncated"]),
        (&both, &json!(false))
    );
    assert_eq!(
        tasks[1]["paths"],
        json!([{"links": [], "time": 0.0, "mixed_time": 0.0}])
    );
    assert_eq!(desk.column("out/paths.csv", "rank"), [1.0, 2.0, 1.0]);
    let cut = desk.run(&format!("{args} --limit 1")).exits(0);
    cut.prints(&["more than 1 route"])
        .tells(&["warning", "--limit", "task home"]);
}

#[test]
fn a_check_gives_every_problem_at_once_and_exits_as_design_would() {
    let desk = Desk::new();
    desk.run("check study.toml")
        .exits(0)
        .prints(&["can be used", "2 links"]);

    desk.write("trips.csv", "origin,destination,trips\n1,2,5\n2,1,7\n");
    desk.tasks("t,1,2,9");
    for (flags, code) in [("", 2), ("--drop-unreachable", 3)] {
        let run = desk.run(&format!("check study.toml {flags}")).exits(code);
        run.prints(&["trips.csv, line", "task t cannot meet"]);
    }
    desk.run("design study.toml --drop-unreachable").exits(3);

    desk.write("roads.csv", &ROADS.replace("15,1000", "-15,1000"));
    desk.write("trips.csv", "origin,destination,trips\n1,2,NaN\n");
    let places = [
        "roads.csv, line 3, column free_flow_time",
        "trips.csv, line 2",
    ];
    desk.run("check study.toml").exits(2).prints(&places);
    desk.refuses("design study.toml", &places);
    let result = desk
        .run("check study.toml --json --out out")
        .exits(2)
        .json();
    assert_eq!(
        (&result["status"], &result["problems"][0]["line"]),
        (&json!("invalid"), &json!(3))
    );
    assert!(desk.read("out/problems.csv").contains("roads.csv,3,"));
}

#[test]
fn a_tradeoff_shows_infeasible_points_and_falling_delay() {
    let desk = Desk::new();
    desk.tasks("t,1,2,12");
    let run = desk
        .run("tradeoff study.toml --deadline-factors 2,0.5 --out out")
        .exits(0);
    run.prints(&[
        "x 0.5 no feasible route for task t",
        "as given 3,428.57",
        "x 2 750.00",
    ]);
    let delays = desk.column("out/tradeoff.csv", "delay");
    assert!(delays[0].is_nan());
    assert_near(&delays[1..], &[24_000.0 / 7.0, 750.0, 0.0]);
    assert_eq!(
        desk.list("out"),
        ["report.html", "result.json", "tradeoff.csv", "tradeoff.svg"]
    );
    let points = &desk.json("tradeoff study.toml --vary tasks")["points"];
    assert_eq!(points.as_array().unwrap().len(), 2);
    assert_eq!(points[1]["dropped_task"], "t");
}

#[test]
fn checks_and_tradeoffs_account_for_every_trip() {
    let desk = Desk::new();
    desk.write(
        "night.csv",
        "origin,destination,trips\n1,2,400\n2,1,7\n1,1,3\n",
    );
    let flags = "study.toml --period trips.csv 2 --period night.csv 3 --drop-unreachable";
    for command in ["check", "tradeoff"] {
        let args = format!("{command} {flags}");
        desk.run(&args).exits(0).prints(&[
            "Trips of trips: 1,000 read, 1,000 loaded.",
            "Trips of night: 410 read, 400 loaded, 3 intrazonal and left out, 7 without a path",
        ]);
        assert_eq!(desk.json(&args)["periods"][1]["trips"]["unreachable"], 7.0);
    }
}

#[test]
fn a_check_takes_the_command_line_of_a_design() {
    let desk = Desk::new();
    let args = "check study.toml --method idea --seed 3 --time-limit 60 --resume --out out";
    desk.run(args).exits(0);
    desk.run(&format!("{args} --start none.json"))
        .exits(2)
        .prints(&["none.json"]);
}
