//! Known answers on the public networks in the folder that `TRUCKWAY_DATA` names.

use std::path::{Path, PathBuf};

use truckway_design::*;
use truckway_netio::{DemandKeys, LengthUnit, ReadOptions, SingleLane, Sources, read_inputs};

use crate::oracle::*;

#[expect(clippy::print_stderr, reason = "a skipped test says so")]
fn case(name: &str, tasks: &str, lanes: Option<u32>) -> Option<Problem> {
    let Some(data) = std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from) else {
        eprintln!("skipped: TRUCKWAY_DATA is not set");
        return None;
    };
    let file = |kind: &str| data.join(name).join(format!("{name}_{kind}.tntp"));
    let tasks =
        Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../configs/cases/{tasks}.csv"));
    let mut options = ReadOptions::default();
    (options.lanes, options.truck_time_factor) = (lanes, Some(0.8));
    options.lane_capacity = lanes.is_none().then_some(1_800.0);
    let sources = Sources::new(file("net"))
        .with_demand(file("trips"))
        .with_tasks(tasks);
    let inputs = read_inputs(&sources, &options).unwrap();
    Some(Problem::new(inputs.network, inputs.demand, inputs.tasks))
}

#[test]
fn sioux_falls_is_proved_within_its_budgets() {
    for (tasks, lanes, optimum, budget) in [
        ("sioux-falls-4", 2, 8_880_599.908_4, 1_000),
        ("sioux-falls-4", 3, 8_180_200.073_9, 1_000),
        ("sioux-falls-10", 2, 10_606_508.520_7, 5_000),
    ] {
        let Some(problem) = case("SiouxFalls", tasks, Some(lanes)) else {
            return;
        };
        let outcome = design(&problem, &Settings::default()).unwrap();
        assert_eq!(outcome.status, Status::Optimal);
        assert_close(outcome.traffic.total_travel_time, optimum);
        assert!(outcome.evaluations <= budget && outcome.frozen_flow_exact);
    }
}

#[test]
fn frozen_flow_on_sioux_falls_equals_enumeration() {
    let Some(problem) = case("SiouxFalls", "sioux-falls-4", Some(2)) else {
        return;
    };
    let outcome = design(&problem, &by(Method::FrozenFlow)).unwrap();
    let (least, found) = frozen_costs(&problem, &outcome.reserved_links);
    assert_close(found, least);
    assert_close(outcome.traffic.total_travel_time, 9_737_874.54);
}

#[test]
fn anaheim_comes_near_its_best_known_design() {
    let Some(problem) = case("Anaheim", "anaheim-12", None) else {
        return;
    };
    let mut settings = Settings::default();
    settings.max_evaluations = Some(200);
    let outcome = design(&problem, &settings).unwrap();
    assert_sound(&problem, &outcome);
    assert!(outcome.delay() < 1.005 * 21_237.3, "{}", outcome.delay());
}

#[test]
#[expect(clippy::print_stderr, reason = "a skipped test says so")]
fn lima_is_warned_of_under_shared_and_kept_out_of_mixed_traffic_under_minimal() {
    let Some(data) = std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from) else {
        return eprintln!("skipped: TRUCKWAY_DATA is not set");
    };
    let (folder, mut options) = (data.join("Lima-GMNS"), ReadOptions::default());
    options.single_lane = SingleLane::Shared;
    (options.length_unit, options.demand_keys) = (Some(LengthUnit::Foot), Some(DemandKeys::Node));
    let tasks = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../configs/cases/lima-6.csv");
    let sources = Sources::new(&folder)
        .with_demand(folder.join("demand.csv"))
        .with_tasks(tasks);
    let inputs = read_inputs(&sources, &options).unwrap();
    let mut problem = Problem::new(inputs.network, inputs.demand, inputs.tasks);
    let mut settings = by(Method::FrozenFlow);
    settings.compare = false;
    let notes = design(&problem, &settings).unwrap().notes;
    assert!(
        matches!(
            notes[..],
            [Note::MixedTraffic {
                share: 0.8..0.9,
                ..
            }]
        ),
        "{notes:?}"
    );

    for allowance in [0.0, Rules::DEFAULT_MIXED_ALLOWANCE] {
        problem.rules.mixed_allowance = Some(allowance);
        let routes = design(&problem, &settings).unwrap().design.routes;
        for ((route, task), least) in routes
            .iter()
            .zip(&problem.tasks)
            .zip([0.952, 1.381, 0.0, 6.554, 0.136, 2.612])
        {
            let limits = least - 1e-3..least + allowance * task.deadline + 1e-3;
            assert!(
                limits.contains(&route.mixed_time),
                "task {}: {}",
                task.name,
                route.mixed_time
            );
        }
    }
}
