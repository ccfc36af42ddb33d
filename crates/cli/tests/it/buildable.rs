//! Designs that can be built: mixed traffic, truck volumes, lane costs, budgets and time limits.

use serde_json::json;

use crate::support::{Desk, assert_near, assert_total, number};

const HEADING: &str = "link_id,from_node_id,to_node_id,free_flow_time,link_capacity,lanes";

fn with_volumes(rows: &str) -> Desk {
    let desk = Desk::new();
    let heading = "task_id,origin,destination,deadline,trucks_per_hour";
    desk.write("tasks.csv", &format!("{heading}\n{rows}\n"));
    desk
}

#[test]
fn minimal_keeps_trucks_off_the_side_streets_that_shared_sends_them_down() {
    let desk = Desk::new();
    let links = "ramp,1,2,1,9000,1\nmain,2,3,10,1000,2\nside,2,3,14,9000,1\n";
    desk.write("roads.csv", &format!("{HEADING}\n{links}"));
    desk.write("trips.csv", "origin,destination,trips\n1,3,800\n");
    desk.tasks("t,1,3,20");
    desk.run("design study.toml")
        .exits(3)
        .tells(&["--single-lane minimal"]);
    let run = desk
        .run("design study.toml --single-lane shared --quiet --json")
        .exits(0);
    let shared = run.tells(&["mixed traffic", "minimal"]).json();
    assert_eq!(shared["reserved_links"], json!([]));

    let minimal = desk.json("design study.toml --single-lane minimal --out out");
    assert_eq!(minimal["reserved_links"], json!(["main"]));
    assert!((1.0..1.001).contains(&number(&minimal["routes"][0]["mixed_time"])));
    assert_eq!(
        desk.json("evaluate --design out/result.json")["routes"],
        minimal["routes"]
    );
    let lenient = desk.json("design study.toml --single-lane minimal --mixed-allowance 0.9");
    assert_eq!(lenient["reserved_links"], json!([]));
}

#[test]
fn a_truck_that_the_designs_own_traffic_makes_late_is_no_answer() {
    let desk = Desk::new();
    let links = "main,A,B,10,4000,2\nac,A,C,6,1000,1\ncb,C,B,6,1000,1\n";
    desk.write("roads.csv", &format!("{HEADING}\n{links}"));
    desk.write("trips.csv", "origin,destination,trips\nA,B,4400\n");
    desk.tasks("first,A,B,10.5\nsecond,A,C,6.5");
    let run = desk.run("design study.toml --single-lane shared").exits(3);
    run.tells(&["second", "9.03", "help:"]);
}

#[test]
fn the_objective_counts_truck_time_and_lanes() {
    let desk = with_volumes("t,1,2,20,100");
    // A lane on `a` costs traffic 2,679 more than one on `b`, and saves trucks 500 and 2 of length.
    for (flags, link, objective) in [
        ("--truck-weight 5", "b", 18_750.0 + 5.0 * 1_500.0),
        ("--truck-weight 6", "a", 150_000.0 / 7.0 + 6.0 * 1_000.0),
        ("--lane-cost 1300", "b", 18_750.0 + 6.0 * 1_300.0),
        ("--lane-cost 1400", "a", 150_000.0 / 7.0 + 4.0 * 1_400.0),
        ("--max-lane-length 5", "a", 150_000.0 / 7.0),
    ] {
        let design = desk.json(&format!("design study.toml {flags} --out out"));
        assert_eq!(design["reserved_links"], json!([link]), "{flags}");
        let again = desk.json("evaluate --design out/result.json");
        assert_near(
            &[&design, &again].map(|it| number(&it["objective"])),
            &[objective; 2],
        );
    }
}

#[test]
fn doing_nothing_leaves_the_trucks_in_traffic() {
    let desk = with_volumes("t,1,2,19,100");
    // 1,200 cars' worth take 19.2 on either road.
    let design = desk.json("design study.toml --out out");
    assert_total(&design["do_nothing"], 19_200.0);
    assert_eq!(design["do_nothing"]["late_tasks"], json!(["t"]));
    assert_near(&desk.column("out/routes.csv", "do_nothing_time"), &[19.2]);
    assert_total(
        &desk.json("evaluate study.toml --reserve a --truck-pce 1")["do_nothing"],
        18_600.0,
    );
    assert_eq!(design["stages"][0]["new_links"], json!(["b"]));
    assert_near(&desk.column("out/stages.csv", "delay"), &[750.0]);
}

#[test]
fn a_limit_that_cannot_be_kept_is_named() {
    let desk = with_volumes("t,1,2,20,300\nu,1,2,20,300");
    let spread = desk.json("design study.toml --truck-lane-capacity 400");
    assert_eq!(spread["reserved_links"], json!(["a", "b"]));
    for flag in ["--truck-lane-capacity", "--max-lane-length"] {
        let run = desk.run(&format!("design study.toml {flag} 3")).exits(3);
        run.tells(&[&format!("help: raise {flag}")]);
    }
    let run = desk
        .run("evaluate study.toml --reserve b --max-lane-length 5 --json")
        .exits(0);
    assert_eq!(run.tells(&["warning"]).json()["feasible"], false);
}

#[test]
fn a_rule_with_nothing_to_act_on_earns_a_warning() {
    let run = Desk::new().run("design study.toml --truck-weight 2 --mixed-allowance 0.1 -q");
    run.exits(0).tells(&[
        "--truck-weight changes nothing",
        "--mixed-allowance changes nothing",
    ]);
}

#[test]
fn a_tradeoff_gives_the_frontier_of_delay_against_length() {
    let desk = Desk::new();
    let tradeoff = "tradeoff study.toml --vary length";
    desk.json(&format!("{tradeoff} --max-lane-lengths 3,4,6 --out out"));
    assert_near(
        &desk.column("out/tradeoff.csv", "max_lane_length"),
        &[3.0, 4.0, 6.0],
    );
    let delays = desk.column("out/tradeoff.csv", "delay");
    assert!(delays[0].is_nan());
    assert_near(&delays[1..], &[24_000.0 / 7.0, 750.0]);
    desk.run(tradeoff)
        .exits(0)
        .prints(&["Budget", "4.00 3,428.57", "6.00 750.00"]);
}

#[test]
fn every_command_answers_when_no_time_is_left_and_says_how_rough_that_is() {
    let desk = Desk::new();
    desk.json("generate --nodes 60 --tasks 4 --out city");
    for command in [
        "assign",
        "design",
        "tradeoff",
        "evaluate --design design/result.json",
    ] {
        let out = command.split(' ').next().unwrap();
        let run = desk.run(&format!(
            "{command} city --time-limit 0 --out {out} -q --json"
        ));
        let run = run.exits(0).tells(&["warning"]);
        assert!(
            run.stdout.contains("\"status\": \"time_limit\""),
            "{command}"
        );
    }
    desk.json("paths city --time-limit 0");
    desk.json("check city --time-limit 0");
}

#[test]
fn a_checkpoint_is_judged_by_its_objective() {
    let desk = with_volumes("t,1,2,20,100");
    let design = "design study.toml --lane-cost 1400 --out out";
    desk.json(design);
    let checkpoint = desk.read_json("out/checkpoint.json");
    assert_total(&checkpoint, 150_000.0 / 7.0);
    assert_near(
        &[number(&checkpoint["objective"])],
        &[150_000.0 / 7.0 + 5_600.0],
    );
    // The lane on `b` has the lower total, and the higher objective.
    let resumed = desk.json(&format!("{design} --resume"));
    assert_eq!(resumed["reserved_links"], json!(["a"]));
    assert_eq!(
        desk.read_json("out/checkpoint.json")["reserved_links"],
        json!(["a"])
    );
}
