//! What front ends other than the command line rely on. The command's own tests cover the rest.

use std::ops::ControlFlow;

use serde_json::json;
use truckway_study::{
    Column, ErrorKind, Event, Outcome, Solver, Source, Stage, Study, assign, design,
};

fn go(_: &Event<'_>) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// Two parallel roads of linear cost, in memory. 1,000 trips take 18,000 in all.
fn two_roads() -> Study {
    let mut study = Study::default();
    for (key, text) in [
        (
            "network",
            "link_id,from,to,free_flow_time,capacity\na,1,2,10,1000\nb,1,2,15,1000\n",
        ),
        ("demand", "origin,destination,trips\n1,2,1000\n"),
        ("tasks", "task_id,origin,destination,deadline\nt,1,2,20\n"),
    ] {
        study.set_source(key, Source::bytes(key, text)).unwrap();
    }
    study
        .set("defaults", json!({"alpha": 1, "beta": 1}))
        .unwrap();
    study.set("gap", 1e-12).unwrap();
    study
}

#[track_caller]
fn assert_total(outcome: &Outcome, expected: f64) {
    let total = outcome.json()["total_travel_time"].as_f64().unwrap();
    assert!((total - expected).abs() < 1e-4, "{total} is not {expected}");
}

#[test]
fn a_solver_takes_changes_and_a_clone_rolls_them_back() {
    let mut solver = Solver::new(&two_roads(), go).unwrap();
    let first = solver.solve(go).unwrap();
    let mut untouched = solver.clone();

    solver.set_reserved_links(&["b".into()]).unwrap();
    let narrowed = solver.solve(go).unwrap();
    assert_total(&narrowed, 18_750.0);
    assert!(
        narrowed
            .report()
            .unwrap()
            .contains(r#""capacity":[1000,500]"#)
    );
    solver.set_capacities(&[("b".into(), 2_000.0)]).unwrap();
    assert_total(&solver.solve(go).unwrap(), 18_000.0);
    solver.set("system_optimum", true).unwrap();
    assert_total(&solver.solve(go).unwrap(), 17_750.0);

    assert!(solver.set("lanes", 3).is_err());
    assert!(solver.set_reserved_links(&["c".into()]).is_err());
    assert!(
        solver
            .set_capacities(&[("a".into(), 9.0), ("b".into(), -1.0)])
            .is_err()
    );
    assert_total(&solver.solve(go).unwrap(), 17_750.0);

    let warm = untouched.solve(go).unwrap();
    assert_total(&warm, 18_000.0);
    assert!(warm.json()["iterations"].as_u64() < first.json()["iterations"].as_u64());
}

#[test]
fn a_study_can_be_taken_apart_and_rebuilt_elsewhere() {
    let mut study = two_roads();
    study
        .set("periods", json!([{"weight": 2}, {"name": "night"}]))
        .unwrap();
    let night = Source::bytes("night", "origin,destination,trips\n1,2,400\n");
    study.set_source("periods.1.demand", night).unwrap();
    let mut rebuilt = Study::default();
    for (key, value) in study.settings() {
        rebuilt.set(key, value.clone()).unwrap();
    }
    for (key, source) in study.sources() {
        rebuilt.set_source(key, source.clone()).unwrap();
    }
    assert_total(&assign(&rebuilt, go).unwrap(), 2.0 * 18_000.0 + 5_600.0);
    assert!(rebuilt.set("periods", json!([{"weight": -1}])).is_err());
    assert_eq!(rebuilt, study);
}

#[test]
fn an_outcome_gives_tables_a_report_and_files_on_demand() {
    let outcome = design(&two_roads(), go).unwrap();
    let routes = outcome.table("routes").unwrap();
    assert!(
        routes
            .columns()
            .contains(&("links", Column::Text(vec!["b".into()])))
    );
    assert!(outcome.table("skims").is_none());
    assert!(outcome.report().unwrap().contains("750"));
    assert_eq!(outcome.record()["inputs"].as_array().unwrap().len(), 3);
    assert!(outcome.files.is_empty());

    let folder = tempfile::tempdir().unwrap();
    let files = outcome.write(folder.path()).unwrap();
    assert_eq!(files.last(), Some(&folder.path().join("result.json")));
    let skims = assign(&two_roads(), go).unwrap().table("skims");
    assert_eq!(skims.unwrap().row_count(), 4);
}

#[test]
fn an_observer_can_stop_a_job_at_any_stage() {
    let stop_at = |stage: Stage| {
        design(&two_roads(), |event| match event {
            Event::Progress(progress) if progress.stage == stage => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        })
    };
    assert_eq!(
        stop_at(Stage::Read).unwrap_err().kind(),
        ErrorKind::Interrupted
    );
    assert_eq!(
        stop_at(Stage::Search).unwrap().failure(),
        Some(ErrorKind::Interrupted)
    );
    assert_total(&stop_at(Stage::FinalSolve).unwrap(), 18_750.0);
}
