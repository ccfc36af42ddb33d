//! `evaluate`, `paths` and `tradeoff`, and why a deadline cannot be met.

use std::ops::ControlFlow;

use truckway_design::*;

use crate::oracle::*;

#[test]
fn evaluate_repeats_a_designs_figures_and_says_which_tasks_are_served() {
    let (problem, mut settings) = (generated(5, 1), by(Method::Idea));
    let outcome = design(&problem, &settings).unwrap();
    settings.start = Some(outcome.design.clone());
    let again = evaluate(&problem, &outcome.reserved_links, &settings).unwrap();
    assert_eq!(again.delay(), outcome.delay());
    assert_eq!(
        again.routes.into_iter().flatten().collect::<Vec<_>>(),
        outcome.design.routes
    );
    let none = evaluate(&problem, &LinkSet::default(), &settings).unwrap();
    assert!(none.routes.iter().all(Option::is_none));
    assert_eq!(none.delay(), 0.0);
    let stopped = evaluate_with(&problem, &outcome.reserved_links, &settings, |_| {
        ControlFlow::Break(())
    });
    assert_eq!(stopped.unwrap().status, Status::Interrupted);
}

#[test]
fn evaluate_refuses_links_that_can_have_no_lane() {
    let mut problem = parallel(&[10.0; 4], 1_000.0, 20.0);
    change_links(&mut problem, |links| {
        (links[0].lanes, links[0].truck_access) = (1, TruckAccess::Closed);
        links[1].truck_access = TruckAccess::Closed;
        links[2].truck_access = TruckAccess::Shared;
        links[3].truck_access = TruckAccess::Existing;
    });
    let run = |link| evaluate(&problem, &lanes(&[link]), &Settings::default());
    for (link, reason) in [
        (0, "only one lane"),
        (1, "closed"),
        (2, "share"),
        (4, "below 4"),
    ] {
        assert!(
            run(link).unwrap_err().to_string().contains(reason),
            "{reason}"
        );
    }
    assert!(run(3).unwrap().reserved_links.is_empty());
}

#[test]
fn paths_are_capped_and_say_so() {
    let (problem, mut settings) = (
        parallel(&[12.0, 10.0, 15.0, 30.0], 1_000.0, 15.0),
        Settings::default(),
    );
    for (cap, times, truncated) in [
        (2, &[10.0, 12.0][..], true),
        (3, &[10.0, 12.0, 15.0], false),
    ] {
        settings.max_routes = cap;
        let listed = &paths(&problem, &settings).unwrap()[0];
        assert_eq!(
            listed
                .routes
                .iter()
                .map(|route| route.time)
                .collect::<Vec<_>>(),
            times
        );
        assert_eq!(listed.truncated, truncated);
    }
}

#[test]
fn each_late_task_gets_its_quickest_time_and_its_cause() {
    let mut problem = parallel(&[10.0, 5.0, 30.0], 1_000.0, 30.0);
    change_links(&mut problem, |links| {
        (links[0].lanes, links[0].truck_access) = (1, TruckAccess::Closed);
        links[1].truck_access = TruckAccess::Closed;
    });
    let task = |(from, to, deadline): (usize, usize, f64)| {
        Task::new(deadline.to_string(), node(from), node(to), deadline)
    };
    problem
        .tasks
        .extend([(0, 1, 20.0), (0, 1, 6.0), (0, 1, 4.0), (1, 0, 99.0)].map(task));
    let Err(Error::Infeasible(late)) = design(&problem, &Settings::default()) else {
        panic!("four tasks are late");
    };
    let found: Vec<_> = late
        .iter()
        .map(|task| (task.task, task.quickest_time, task.cause))
        .collect();
    let expected = [
        (1, Some(30.0), Cause::OneLaneLinks),
        (2, Some(30.0), Cause::ClosedLinks),
        (3, Some(30.0), Cause::Deadline),
        (4, None, Cause::Disconnected),
    ];
    assert_eq!(found, expected);
    assert!(
        late[0]
            .to_string()
            .contains("its quickest route takes 30. One-lane links are the cause")
    );
    let listed = paths(&problem, &Settings::default()).unwrap();
    assert_eq!(
        listed
            .into_iter()
            .filter_map(|task| task.infeasible)
            .collect::<Vec<_>>(),
        late
    );
}

#[test]
fn delay_never_rises_as_deadlines_loosen() {
    let (problem, mut variants) = (generated(5, 2), TradeoffSettings::default());
    (variants.deadline_factors, variants.drop_tasks) = (vec![1.4, 0.3, 1.2, 1.1], false);
    for &method in Method::ALL {
        let mut settings = by(method);
        settings.max_evaluations = Some(12);
        settings.max_routes = 30;
        let points = tradeoff(&problem, &settings, &variants).unwrap().points;
        assert_eq!(
            points.iter().map(|point| point.0).collect::<Vec<_>>(),
            [0.3, 1.0, 1.1, 1.2, 1.4].map(Variant::DeadlineFactor)
        );
        assert_eq!(points[0].1.as_ref().unwrap_err().len(), 5);
        let delays: Vec<f64> = points[1..]
            .iter()
            .map(|point| point.1.as_ref().unwrap().delay)
            .collect();
        assert!(delays.is_sorted_by(|a, b| a >= b), "{method}: {delays:?}");
    }
}

#[test]
fn dropping_the_one_late_task_makes_a_study_feasible() {
    let (mut problem, mut variants) = (
        parallel(&[10.0, 15.0], 1_000.0, 20.0),
        TradeoffSettings::default(),
    );
    problem.tasks.push(Task::new("late", node(0), node(1), 9.0));
    variants.deadline_factors.clear();
    let points = tradeoff(&problem, &Settings::default(), &variants)
        .unwrap()
        .points;
    assert_eq!(points[1].1.as_ref().unwrap_err()[0].task, 1);
    assert_eq!(points[2].0, Variant::WithoutTask(1));
    assert_close(points[2].1.as_ref().unwrap().delay, 750.0);
    let stopped = tradeoff_with(&problem, &Settings::default(), &variants, |_, _| {
        ControlFlow::Break(())
    })
    .unwrap();
    assert!(stopped.interrupted && stopped.points.is_empty());
}
