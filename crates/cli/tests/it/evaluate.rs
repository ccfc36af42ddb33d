//! `truckway evaluate`.

use serde_json::json;

use crate::support::{Desk, Run, assert_total, number};

#[test]
fn lanes_are_given_by_id() {
    let desk = Desk::new();
    for (flags, total) in [
        ("--reserve a", 150_000.0 / 7.0),
        ("--reserve b,b", 18_750.0),
        ("--reserve a --reserve b", 24_000.0),
        ("--reserve=", 18_000.0),
    ] {
        assert_total(&desk.json(&format!("evaluate study.toml {flags}")), total);
    }
    desk.refuses("evaluate study.toml", &["--reserve", "--design"]);
    desk.refuses("evaluate study.toml --reserve a,c,d", &["no link `c`, `d`"]);
    desk.refuses(
        "evaluate study.toml --reserve a --lanes 1",
        &["only one lane"],
    );
}

#[test]
fn a_task_that_the_lanes_do_not_serve_is_named() {
    let desk = Desk::new();
    desk.tasks("easy,1,2,20\nurgent,1,2,12");
    let run = desk
        .run("evaluate study.toml --reserve b --json --out out")
        .exits(0);
    let result = run.tells(&["warning", "task urgent"]).json();
    assert_eq!(result["routes"][0]["links"], json!(["b"]));
    assert_eq!(result["routes"][1]["links"], json!(null));
    assert!(
        desk.read("out/routes.csv")
            .ends_with("urgent,1,2,12,,,,,\n")
    );
    assert!(
        desk.read("out/report.html")
            .contains("meets only 1 of 2 truck deadlines")
    );
}

#[test]
fn a_saved_design_gives_its_total_again() {
    let desk = Desk::new();
    // With three lanes, 10 + x / 100 = 15 + 0.0225 * (1000 - x).
    let total = 240_000.0 / 13.0;
    assert_total(
        &desk.json("design study.toml --lanes 3 --lane-capacity 500 --out out"),
        total,
    );
    for args in [
        "study.toml --lanes 3 --lane-capacity 500 --design out/result.json",
        "study.toml --lanes 3 --lane-capacity 500 --design out/checkpoint.json",
        "--design out/result.json",
    ] {
        let run = desk.run(&format!("evaluate {args} --json")).exits(0);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        assert_total(&run.json(), total);
    }
    let forgetful = desk.run("evaluate study.toml --design out/result.json");
    forgetful.exits(0).tells(&["warning", "lanes was 3"]);
    desk.json("assign study.toml --out flows");
    desk.refuses(
        "evaluate study.toml --design flows/result.json",
        &["holds no design"],
    );
}

#[test]
fn a_result_leads_to_its_inputs_from_any_folder() {
    let desk = Desk::new();
    desk.json("design study.toml --out runs/first");
    desk.write("elsewhere/half.csv", "origin,destination,trips\n1,2,500\n");
    let elsewhere = |flags: &str| -> Run {
        let args = format!("evaluate --design ../runs/first/result.json --json {flags}");
        let mut command = desk.command(&args);
        command
            .current_dir(desk.path("elsewhere"))
            .output()
            .unwrap()
            .into()
    };
    let run = elsewhere("").exits(0);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert_total(&run.json(), 18_750.0);
    std::fs::remove_file(desk.path("trips.csv")).unwrap();
    elsewhere("")
        .exits(2)
        .tells(&["result.json: its inputs cannot be found", "trips.csv"]);
    assert_total(&elsewhere("--demand half.csv").exits(0).json(), 7_500.0);
    desk.refuses("evaluate --design runs/first", &["name the result.json"]);
}

#[test]
fn the_demos_result_can_be_evaluated() {
    let desk = Desk::new();
    let designed = desk.json("demo --method shortest");
    let run = desk
        .run("evaluate --design truckway-demo/result.json --json")
        .exits(0);
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert_total(&run.json(), number(&designed["total_travel_time"]));
}

#[test]
fn a_lane_that_exists_is_noted_and_costs_nothing() {
    let run = Desk::new().run("evaluate study.toml --reserve a --existing-links a --json");
    let result = run.exits(0).tells(&["exists already", "on: a"]).json();
    assert_eq!(result["reserved_links"], json!([]));
    assert_eq!(
        result["total_travel_time"],
        result["baseline_total_travel_time"]
    );
}
