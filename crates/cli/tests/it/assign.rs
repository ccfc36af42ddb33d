//! `truckway assign`.

use serde_json::json;

use crate::support::{Desk, assert_near, assert_total, number};

#[test]
fn every_algorithm_finds_the_equilibrium() {
    let desk = Desk::new();
    for algorithm in ["path", "fw", "cfw", "bfw", "msa"] {
        let result = desk.json(&format!(
            "assign study.toml --algorithm {algorithm} --gap 1e-9"
        ));
        assert_eq!(result["status"], "converged");
        assert_eq!(result["algorithm"], algorithm);
        assert_total(&result, 18_000.0);
        assert_near(&[number(&result["beckmann_objective"])], &[14_500.0]);
    }
    assert_eq!(desk.list("").len(), 4, "files are written only under --out");
}

#[test]
fn objectives_and_costs_move_the_flows() {
    let desk = Desk::new();
    for (flags, flows) in [
        ("--system-optimum", [700.0, 300.0]),
        ("--toll-factor 2.5", [700.0, 300.0]),
        ("--distance-factor 1.25", [900.0, 100.0]),
        ("--demand-multiplier 0", [0.0, 0.0]),
        ("--existing-links b", [875.0, 125.0]),
    ] {
        desk.json(&format!("assign study.toml {flags} --gap 1e-12 --out out"));
        assert_near(&desk.column("out/links.csv", "flow"), &flows);
    }
}

#[test]
fn a_limit_is_a_status_and_a_warning() {
    let run = Desk::new().run("assign study.toml --algorithm msa --max-iterations 2 --json");
    let result = run.exits(0).tells(&["warning", "iteration limit"]).json();
    assert_eq!(
        (&result["status"], &result["iterations"]),
        (&json!("iteration_limit"), &json!(2))
    );
}

#[test]
fn skims_paths_and_history_are_written_on_request() {
    let desk = Desk::new();
    let result = desk.json("assign study.toml --gap 1e-12 --skims --used-paths --out out");
    let costs = desk.column("out/skims.csv", "cost");
    assert_near(&[costs[0], costs[1], costs[3]], &[0.0, 18.0, 0.0]);
    assert!(costs[2].is_nan(), "no path leads back");
    let mut flows = desk.column("out/used_paths.csv", "flow");
    flows.sort_by(f64::total_cmp);
    assert_near(&flows, &[200.0, 800.0]);
    let gaps = desk.column("out/history.csv", "relative_gap");
    assert_eq!(gaps.last(), Some(&number(&result["relative_gap"])));
    desk.refuses("assign study.toml --skims", &["--out"]);
    desk.refuses(
        "assign study.toml --used-paths --algorithm fw --out out",
        &["`path`"],
    );
}

#[test]
fn every_trip_is_accounted_for() {
    let desk = Desk::new();
    desk.write(
        "trips.csv",
        "origin,destination,trips\n1,2,500\n2,1,7\n1,1,3\n",
    );
    desk.refuses(
        "assign study.toml",
        &["node 2 to node 1", "7 trips", "--drop-unreachable"],
    );
    let args = "assign study.toml --drop-unreachable --demand-multiplier 2";
    let trips = json!({
        "read": 510.0, "multiplier": 2.0, "loaded": 1000.0, "intrazonal": 6.0,
        "unreachable": 14.0, "unreachable_pairs": 1,
    });
    assert_eq!(desk.json(args)["periods"][0]["trips"], trips);
    let words = [
        "510 read",
        "1,000 loaded",
        "6 intrazonal",
        "14 without a path",
    ];
    desk.run(args).prints(&words).tells(&["warning: 14 trips"]);
}

#[test]
fn logs_and_notes_stay_off_standard_output() {
    let desk = Desk::new();
    let run = desk.run("assign study.toml --json -vv").exits(0);
    assert_total(&run.tells(&["INFO", "DEBUG"]).json(), 18_000.0);
    let run = desk.run("design study.toml --quiet").exits(0);
    assert_eq!(run.prints(&["18,750"]).stderr, "");
}

#[test]
fn a_time_too_large_to_compute_is_no_answer() {
    let desk = Desk::new();
    desk.write(
        "roads.csv",
        "link_id,from,to,free_flow_time,capacity,beta\na,1,2,10,1,400\n",
    );
    let warned = |command| {
        desk.run(command)
            .exits(0)
            .tells(&["warning", "too large to compute"])
    };
    assert_eq!(
        warned("assign study.toml --json").json()["status"],
        "overflow"
    );
    warned("design study.toml");
}

#[test]
fn a_toll_factor_without_tolls_earns_a_warning() {
    let desk = Desk::new();
    let args = "assign study.toml --toll-factor 2 --quiet";
    assert_eq!(desk.run(args).exits(0).stderr, "");
    desk.write(
        "roads.csv",
        &desk.read("roads.csv").replace("4,1\n", "4,0\n"),
    );
    let run = desk.run(args).exits(0);
    run.tells(&["warning: --toll-factor changes nothing"]);
}
