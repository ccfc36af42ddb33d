//! Limits, the observer, and going on from an earlier run.

use std::ops::ControlFlow;
use std::time::Duration;

use truckway_design::*;

use crate::oracle::*;

#[test]
fn searches_spend_exactly_their_evaluation_limit() {
    let problem = generated(8, 1);
    for method in [
        Method::Auto,
        Method::Search,
        Method::Exact,
        Method::Idea,
        Method::Bdea,
        Method::Random,
    ] {
        for limit in [1, 2, 9] {
            let mut settings = by(method);
            settings.max_evaluations = Some(limit);
            let outcome = design(&problem, &settings).unwrap();
            assert_eq!(
                (outcome.status, outcome.evaluations),
                (Status::EvaluationLimit, limit),
                "{method}"
            );
        }
    }
}

#[test]
fn no_limit_makes_auto_worse_than_the_simple_designs_or_leaves_it_without_a_bound() {
    let problem = generated(8, 1);
    let simple =
        [Method::Shortest, Method::FrozenFlow].map(|method| design(&problem, &by(method)).unwrap());
    for limit in 0..3 {
        let mut settings = Settings::default();
        settings.max_evaluations = Some(limit);
        let outcome = design(&problem, &settings).unwrap();
        assert!(simple.iter().all(|other| outcome.delay() <= other.delay()));
        assert!(outcome.lower_bound > 0.99 * simple[0].lower_bound && outcome.notes.is_empty());
    }
    let stopped = design_with(&problem, &Settings::default(), |_| ControlFlow::Break(())).unwrap();
    assert_eq!(stopped.notes, [Note::NotCompared]);
    assert!(stopped.lower_bound > 0.0);
}

#[test]
fn a_time_limit_of_zero_still_gives_a_design() {
    let problem = generated(8, 1);
    for &method in Method::ALL {
        let mut settings = by(method);
        settings.time_limit = Some(Duration::ZERO);
        let outcome = design(&problem, &settings).unwrap();
        assert_sound(&problem, &outcome);
        assert_eq!(
            (outcome.status, outcome.evaluations),
            (Status::TimeLimit, 0),
            "{method}"
        );
        assert!(!outcome.frozen_flow_exact);
    }
}

#[test]
fn a_stopped_run_returns_the_best_design_it_reported_and_can_be_resumed() {
    let problem = generated(8, 2);
    for method in [Method::Auto, Method::Idea] {
        let (mut settings, mut reported, mut fractions) = (by(method), Vec::new(), Vec::new());
        let stopped = design_with(&problem, &settings, |progress| {
            fractions.push(progress.fraction_done);
            if progress.improved {
                reported.push(progress.best_design.unwrap().clone());
            }
            if reported.len() >= 2 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let stopped = stopped.unwrap();
        assert_sound(&problem, &stopped);
        assert_eq!(stopped.status, Status::Interrupted);
        assert_eq!(
            stopped.reserved_links,
            reported.last().unwrap().reserved_links(&problem.network)
        );
        assert!(fractions.is_sorted() && fractions.last() == Some(&1.0));

        (settings.start, settings.evaluations_spent) = (reported.pop(), stopped.evaluations);
        settings.max_evaluations = Some(stopped.evaluations + 5);
        let resumed = design(&problem, &settings).unwrap();
        assert_eq!(resumed.evaluations, stopped.evaluations + 5);
        assert!(resumed.delay() <= stopped.delay());

        settings.max_evaluations = Some(stopped.evaluations);
        assert_eq!(
            design(&problem, &settings).unwrap().reserved_links,
            stopped.reserved_links
        );
    }
}

#[test]
fn a_start_keeps_its_feasible_routes_and_gets_new_ones_for_the_rest() {
    let (problem, mut settings) = (generated(4, 1), by(Method::Bdea));
    let mut start = design(&problem, &by(Method::Shortest)).unwrap().design;
    start.routes[1].links.pop();
    start.routes[3].links = vec![LinkId::new(9_999)];
    (settings.start, settings.max_evaluations) = (Some(start.clone()), Some(1));
    let outcome = design(&problem, &settings).unwrap();
    assert_sound(&problem, &outcome);
    let repaired = Note::StartRepaired([1, 3].map(|task| problem.tasks[task].name.clone()).into());
    assert_eq!(outcome.notes, [repaired]);
    assert_eq!(outcome.design.routes[0].links, start.routes[0].links);
}

#[test]
fn bad_settings_are_errors() {
    let message = |change: fn(&mut Problem, &mut Settings)| {
        let (mut problem, mut settings) =
            (parallel(&[10.0, 15.0], 1_000.0, 20.0), Settings::default());
        change(&mut problem, &mut settings);
        design(&problem, &settings).unwrap_err().to_string()
    };
    assert!(message(|p, _| p.periods.clear()).contains("number of periods is 0"));
    assert!(message(|p, _| p.periods[0].weight = -1.0).contains("weight of period 1 is -1"));
    assert!(message(|p, _| p.tasks[0].deadline = f64::NAN).contains("deadline of task t is NaN"));
    assert!(message(|p, _| p.tasks[0].origin = node(7)).contains("no node 7"));
    assert!(message(|_, s| s.max_routes = 0).contains("cap on routes is 0"));
    assert!(message(|_, s| s.start = Some(Design::default())).contains("starting design is 0"));
    assert!(message(|_, s| s.evolution.population = 1).contains("population is 1"));
    assert!(message(|_, s| s.equilibrium.relative_gap = -1.0).contains("relative_gap is -1"));
}

#[test]
fn a_run_cut_short_says_how_far_its_delay_may_be_off() {
    let city = truckway_generate::Settings::new(400, 1_600, 4_000, 5);
    let city = truckway_generate::generate(&city).unwrap();
    let (problem, mut settings) = (
        Problem::new(city.network, city.demand, city.tasks),
        Settings::default(),
    );
    settings.time_limit = Some(Duration::ZERO);
    let mut pause = Some(Duration::from_millis(400));
    // The pause uses up the grace, so that each solve stops at once on any machine.
    let outcome = design_with(&problem, &settings, |progress| {
        assert_eq!(progress.seconds_left, Some(0.0));
        pause.take().into_iter().for_each(std::thread::sleep);
        ControlFlow::Continue(())
    });
    let outcome = outcome.unwrap();
    assert!(outcome.status == Status::TimeLimit && outcome.traffic.relative_gap > 1e-8);
    assert!((outcome.notes.iter()).any(|note| matches!(note, Note::Unconverged { .. })));
    let exact = evaluate(&problem, &outcome.reserved_links, &Settings::default()).unwrap();
    assert!((outcome.delay() - exact.delay()).abs() <= outcome.delay_error.unwrap());
    assert_eq!(
        design(&generated(2, 1), &by(Method::Shortest))
            .unwrap()
            .delay_error,
        None
    );
}

#[test]
fn a_deadline_that_free_flow_misses_is_reported_before_any_solve() {
    let problem = parallel(&[10.0, 15.0], 1_000.0, 9.0);
    let error = design_with(&problem, &Settings::default(), |_| panic!("a stage began"));
    assert!(matches!(error, Err(Error::Infeasible(_))));
}
