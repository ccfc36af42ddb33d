//! The rules that make a design one that could be built, on cases worked out by hand.

use truckway_design::*;

use crate::oracle::*;

fn road(from: usize, to: usize, time: f64, capacity: f64, lanes: u32) -> Link {
    let mut link = Link::new(node(from), node(to), time, capacity);
    (link.lanes, link.length) = (lanes, time);
    if lanes == 1 {
        link.truck_access = TruckAccess::Shared;
    }
    link
}

fn task(name: &str, to: usize, deadline: f64) -> Task {
    Task::new(name, node(0), node(to), deadline)
}

/// A main road from node 0 to node 1, and a side street through node 2.
fn side_street(trips: f64, tasks: Vec<Task>) -> Problem {
    let links = [
        road(0, 1, 10.0, 4_000.0, 2),
        road(0, 2, 6.0, 1_000.0, 1),
        road(2, 1, 6.0, 1_000.0, 1),
    ];
    Problem::new(
        Network::new(3, links).unwrap(),
        Demand::from_arrays(&[0], &[1], &[trips]).unwrap(),
        tasks,
    )
}

/// Two tasks of 100 and 300 trucks an hour, on three roads that are ever slower and shorter.
fn three_roads() -> Problem {
    let mut problem = parallel(&[10.0, 12.0, 14.0], 1_500.0, 20.0);
    change_links(&mut problem, |links| {
        links
            .iter_mut()
            .zip([9.0, 5.0, 2.0])
            .for_each(|(link, length)| link.length = length)
    });
    problem.tasks.push(task("u", 1, 20.0));
    (
        problem.tasks[0].trucks_per_hour,
        problem.tasks[1].trucks_per_hour,
    ) = (Some(100.0), Some(300.0));
    problem
}

fn faults(problem: &Problem, method: Method) -> Vec<InfeasibleTask> {
    match design(problem, &by(method)) {
        Err(Error::Infeasible(faults)) => faults,
        other => panic!("{method}: {:?}", other.map(|outcome| outcome.design)),
    }
}

#[test]
fn a_lane_that_makes_another_truck_late_is_not_feasible() {
    let problem = side_street(4_400.0, vec![task("main", 1, 10.5), task("side", 2, 6.5)]);
    for &method in Method::ALL {
        let [fault] = &faults(&problem, method)[..] else {
            panic!("{method}")
        };
        assert_eq!(
            (fault.task, fault.cause, fault.is_proved),
            (1, Cause::Congestion, true)
        );
        assert!(fault.to_string().contains("slows it to 9.03"), "{fault}");
    }
    let evaluation = evaluate(&problem, &lanes(&[0]), &Settings::default()).unwrap();
    assert!(evaluation.routes[0].is_some() && evaluation.routes[1].is_none());
}

#[test]
fn a_route_is_timed_with_the_design_built_in_the_slowest_period() {
    let mut problem = side_street(4_400.0, vec![task("main", 1, 10.5), task("side", 2, 9.5)]);
    problem
        .periods
        .insert(0, Period::new(Demand::default(), 5.0));
    let outcome = design(&problem, &Settings::default()).unwrap();
    let route = &outcome.design.routes[1];
    assert!(
        (route.time - 9.03).abs() < 0.005 && route.mixed_time == route.time,
        "{route:?}"
    );
}

#[test]
fn minimal_keeps_trucks_off_side_streets_and_shared_warns() {
    let mut problem = side_street(1_000.0, vec![task("t", 1, 13.0)]);
    let shared = design(&problem, &Settings::default()).unwrap();
    assert!(shared.reserved_links.is_empty());
    assert!(matches!(
        shared.notes[..],
        [Note::MixedTraffic {
            share: 1.0,
            unavoidable_share: 0.0,
            ..
        }]
    ));

    problem.rules.mixed_allowance = Some(Rules::DEFAULT_MIXED_ALLOWANCE);
    let minimal = design(&problem, &Settings::default()).unwrap();
    assert_eq!(
        (minimal.reserved_links, minimal.notes),
        (lanes(&[0]), vec![])
    );
    assert_eq!(
        paths(&problem, &Settings::default()).unwrap()[0]
            .routes
            .len(),
        1
    );

    problem.tasks[0].max_mixed_time = Some(12.5);
    assert!(
        design(&problem, &Settings::default())
            .unwrap()
            .reserved_links
            .is_empty()
    );
}

#[test]
fn costs_move_the_design_and_add_up_to_the_objective() {
    let mut problem = three_roads();
    let best = |problem: &Problem| design(problem, &Settings::default()).unwrap();
    assert_eq!(best(&problem).reserved_links, lanes(&[2]));
    (problem.rules.truck_weight, problem.rules.lane_cost) = (10.0, 2.0);
    let outcome = best(&problem);
    assert_eq!(
        (outcome.status, &outcome.reserved_links),
        (Status::Optimal, &lanes(&[0]))
    );
    let Costs {
        objective,
        truck_time,
        lane_cost,
        lane_length,
        ..
    } = outcome.costs;
    assert_eq!((truck_time, lane_cost, lane_length), (4_000.0, 18.0, 9.0));
    assert_close(objective, outcome.traffic.total_travel_time + 40_018.0);
    assert_close(
        evaluate(&problem, &lanes(&[0]), &Settings::default())
            .unwrap()
            .costs
            .objective,
        objective,
    );
}

#[test]
fn an_unmet_limit_names_its_tasks_and_says_whether_that_is_proved() {
    let mut problem = three_roads();
    problem.rules.max_lane_length = Some(6.0);
    assert_eq!(
        faults(&problem, Method::Shortest)[0].to_string(),
        "tasks t, u cannot keep to the max_lane_length of 6: the new lanes come to 9 in the nearest \
         design. A feasible design was not found, but one may exist"
    );
    // Apart, the tasks need 7 of lane.
    problem.rules.truck_lane_capacity = Some(350.0);
    assert!(
        faults(&problem, Method::Auto)
            .iter()
            .all(|fault| fault.is_proved)
    );
    problem.rules.max_lane_length = Some(7.0);
    assert_eq!(
        design(&problem, &Settings::default())
            .unwrap()
            .reserved_links,
        lanes(&[1, 2])
    );
    let evaluation = evaluate(&problem, &lanes(&[0]), &Settings::default()).unwrap();
    let causes: Vec<Cause> = evaluation
        .breaches
        .iter()
        .map(|breach| breach.cause)
        .collect();
    assert_eq!(causes, [Cause::LaneLength, Cause::LaneCapacity]);

    problem.rules.truck_lane_capacity = Some(200.0);
    let [fault] = &faults(&problem, Method::Idea)[..] else {
        panic!()
    };
    assert_eq!(
        (fault.task, fault.cause, fault.is_proved),
        (1, Cause::LaneCapacity, true)
    );
}

#[test]
fn doing_nothing_puts_the_trucks_in_mixed_traffic() {
    let mut problem = parallel(&[10.0], 500.0, 12.0);
    (problem.tasks[0].trucks_per_hour, problem.rules.truck_weight) = (Some(100.0), 3.0);
    let nothing = design(&problem, &Settings::default())
        .unwrap()
        .do_nothing
        .unwrap();
    // 500 cars and 200 cars' worth of trucks take 17 each.
    assert_close(nothing.traffic.total_travel_time, 8_500.0);
    assert_close(nothing.truck_time, 1_700.0);
    assert_close(nothing.objective, 13_600.0);
    assert_eq!(nothing.late_tasks, [0]);
}

#[test]
fn stages_serve_the_most_trucks_for_their_length_first() {
    let links = [
        road(0, 1, 4.0, 900.0, 2),
        road(0, 2, 3.0, 900.0, 2),
        road(1, 3, 2.0, 900.0, 2),
    ];
    let mut tasks = vec![
        task("far", 3, 9.0),
        task("few", 2, 9.0),
        task("near", 1, 9.0),
    ];
    tasks
        .iter_mut()
        .zip([50.0, 10.0, 80.0])
        .for_each(|(task, trucks)| task.trucks_per_hour = Some(trucks));
    let demand = Demand::from_arrays(&[0, 0], &[2, 3], &[500.0, 600.0]).unwrap();
    let problem = Problem::new(Network::new(4, links).unwrap(), demand, tasks);
    let outcome = design(&problem, &Settings::default()).unwrap();
    let figures = |stage: &BuildStage| {
        (
            stage.tasks.clone(),
            stage.trucks_per_hour,
            stage.lane_length,
        )
    };
    let stages: Vec<_> = outcome.stages.iter().map(figures).collect();
    assert_eq!(
        stages,
        [
            (vec![2], 80.0, 4.0),
            (vec![0], 130.0, 6.0),
            (vec![1], 140.0, 9.0)
        ]
    );
    for (stage, built) in outcome.stages.iter().zip([&[0][..], &[0, 2], &[0, 1, 2]]) {
        assert_close(
            stage.delay.unwrap(),
            evaluate(&problem, &lanes(built), &Settings::default())
                .unwrap()
                .delay(),
        );
    }
}

#[test]
fn a_larger_budget_buys_a_better_design() {
    let (mut problem, mut variants) = (three_roads(), TradeoffSettings::default());
    (problem.rules.truck_weight, variants.vary) = (10.0, Vary::Length);
    let frontier = |variants: &TradeoffSettings| -> Vec<(Variant, Option<f64>)> {
        let points = tradeoff(&problem, &Settings::default(), variants)
            .unwrap()
            .points
            .into_iter();
        points
            .map(|(variant, point)| (variant, point.ok().map(|point| point.costs.lane_length)))
            .collect()
    };
    let expected = [
        (2.0, 2.0),
        (3.4, 2.0),
        (4.8, 2.0),
        (6.2, 5.0),
        (7.6, 5.0),
        (9.0, 9.0),
    ];
    assert_eq!(
        frontier(&variants),
        expected.map(|(budget, length)| (Variant::MaxLaneLength(budget), Some(length)))
    );
    variants.max_lane_lengths = vec![5.0, 1.0];
    assert_eq!(
        frontier(&variants),
        [
            (Variant::MaxLaneLength(1.0), None),
            (Variant::MaxLaneLength(5.0), Some(5.0))
        ]
    );
}

#[test]
fn a_rule_with_nothing_to_act_on_is_a_warning_and_a_bad_one_an_error() {
    let mut problem = parallel(&[10.0], 500.0, 12.0);
    problem.rules.truck_weight = 2.0;
    let notes = design(&problem, &Settings::default()).unwrap().notes;
    assert!(matches!(
        notes[..],
        [Note::RuleUnused {
            rule: "truck_weight",
            ..
        }]
    ));
    problem.rules.max_lane_length = Some(f64::NAN);
    assert!(matches!(
        design(&problem, &Settings::default()),
        Err(Error::Invalid { .. })
    ));
}

#[test]
fn overflow_is_named_and_proves_nothing() {
    let links = [10.0, 12.0].map(|time| road(0, 1, time, 1.0, 2).with_bpr(0.15, 60.0));
    let demand = Demand::from_arrays(&[0], &[1], &[4_000.0]).unwrap();
    let problem = Problem::new(
        Network::new(2, links).unwrap(),
        demand,
        vec![task("t", 1, 20.0)],
    );
    for &method in Method::ALL {
        let outcome = design(&problem, &by(method)).unwrap();
        assert_eq!(
            (outcome.status, outcome.bound()),
            (Status::Overflow, None),
            "{method}"
        );
        assert!(outcome.failed_solves.overflowed > 0);
    }
}
