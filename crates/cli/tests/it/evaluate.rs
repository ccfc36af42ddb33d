//! `truckway evaluate`.

use serde_json::json;

use crate::support::{Desk, assert_total};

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
    assert!(desk.read("out/routes.csv").ends_with("urgent,1,2,12,,,,\n"));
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
