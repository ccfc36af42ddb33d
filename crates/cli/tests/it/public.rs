//! Designs on public networks, from the folder in `TRUCKWAY_DATA`.

use std::path::PathBuf;

use serde_json::json;

use crate::support::{Desk, Run, assert_total, number, public_networks};

const OPTIMUM: f64 = 8_880_599.908_4;

/// A desk whose `study.toml` is the paper's Sioux Falls case, and the data folder.
fn sioux_falls() -> Option<(Desk, PathBuf)> {
    let (desk, data) = (Desk::new(), public_networks()?);
    let get = desk
        .command("datasets get sioux-falls --from")
        .arg(&data)
        .output();
    Run::from(get.unwrap())
        .exits(0)
        .prints(&["Terms:", "Cite:"]);
    desk.tasks("1,4,16,20\n2,6,23,22\n3,13,3,23\n4,16,10,25");
    let study = "network = 'SiouxFalls/SiouxFalls_net.tntp'\n\
                 demand = 'SiouxFalls/SiouxFalls_trips.tntp'\n\
                 tasks = 'tasks.csv'\nlanes = 2\ntruck_time_factor = 0.8\n";
    desk.write("study.toml", study);
    Some((desk, data))
}

#[test]
fn idea_comes_close_to_the_optimum_of_sioux_falls() {
    let Some((desk, _)) = sioux_falls() else {
        return;
    };
    let result = desk.json("design study.toml --method idea");
    let routes = result["routes"].as_array().unwrap().iter();
    let counts: Vec<_> = routes
        .map(|route| number(&route["routes_listed"]))
        .collect();
    assert_eq!(counts, [15.0, 33.0, 5.0, 34.0]);
    assert!(number(&result["total_travel_time"]) < 1.01 * OPTIMUM);
}

#[test]
fn sioux_falls_has_its_known_totals() {
    let Some((desk, _)) = sioux_falls() else {
        return;
    };
    for (links, total) in [
        ("9,12,16,22,27,34,35,38,42,48", 9_208_412.01),
        ("9,13,16,18,20,25,29,35,38,48,56,62,66,76", 10_383_469.57),
        ("10,11,15,34,35,38,41,42,45,48,52,58", OPTIMUM),
    ] {
        assert_total(
            &desk.json(&format!("evaluate study.toml --reserve {links}")),
            total,
        );
    }
    let best = desk.json("design study.toml");
    assert_eq!(best["status"], "optimal");
    assert_total(&best, OPTIMUM);
}

#[test]
fn lima_needs_its_units_and_shared_ramps() {
    let Some((desk, data)) = sioux_falls() else {
        return;
    };
    let run = |args: &str| -> Run {
        let mut command = desk.command(&format!("{args} --json --network"));
        command.arg(data.join("Lima-GMNS")).output().unwrap().into()
    };
    run("assign")
        .exits(2)
        .tells(&["--length-unit foot", "--demand-keys node"]);
    let flags = "--length-unit foot --demand-keys node";
    assert_total(&run(&format!("assign {flags}")).exits(0).json(), 211_279.88);

    desk.tasks("across,1,300,30");
    let design = format!("design {flags} --tasks tasks.csv --max-evaluations 3");
    run(&design).exits(3).tells(&["--single-lane minimal"]);
    let result = run(&format!("{design} --single-lane shared"))
        .exits(0)
        .json();
    assert_ne!(result["routes"][0]["links"], json!([]));
    assert!(number(&result["routes"][0]["time"]) <= 30.0);
}
