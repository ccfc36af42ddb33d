//! Limits, observers, clones and changes of settings.

use std::ops::ControlFlow;
use std::time::Duration;

use truckway_ue::{Algorithm, Error, LinkId, Settings, Solver, Status};

use crate::city::city;
use crate::{ALGORITHMS, assert_close, certificate, settings, trips};

#[test]
fn a_stopped_solve_says_why_and_reports_its_own_flows() {
    let (network, demand) = city(60, 1);
    for algorithm in ALGORITHMS {
        let solver = |change: &dyn Fn(&mut Settings)| {
            let mut settings = settings(algorithm, 1e-12);
            change(&mut settings);
            Solver::new(&network, &demand, settings).unwrap()
        };
        for limit in 1..=3 {
            let mut solver = solver(&|settings| settings.max_iterations = limit);
            let solution = solver.solve();
            assert_eq!(
                (solution.status, solution.iterations, solution.history.len()),
                (Status::IterationLimit, limit, limit)
            );
            assert_eq!(
                solution.history[limit - 1].relative_gap,
                solution.relative_gap
            );
            certificate::check(&network, &demand, solver.settings(), &solution);
        }
        let late = solver(&|settings| settings.time_limit = Some(Duration::ZERO)).solve();
        assert_eq!((late.status, late.iterations), (Status::TimeLimit, 1));
        let stopped = solver(&|_| {}).solve_with(|progress| {
            if progress.iteration == 2 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        assert_eq!(
            (stopped.status, stopped.iterations),
            (Status::Interrupted, 2)
        );
    }
}

#[test]
fn a_gap_of_zero_ends_at_rounding_error() {
    for seed in 1..=5 {
        let (network, demand) = city(100, seed);
        let solution = Solver::new(&network, &demand, settings(Algorithm::Path, 0.0))
            .unwrap()
            .solve();
        assert!(matches!(
            solution.status,
            Status::Stalled | Status::Converged
        ));
        assert!(solution.relative_gap < 1e-13 && solution.iterations < 200);
    }
}

#[test]
fn a_clone_leaves_its_original_alone() {
    let (network, demand) = city(60, 2);
    let mut solver = Solver::new(&network, &demand, Settings::default()).unwrap();
    solver.solve();
    let try_change = |link| {
        let mut clone = solver.clone();
        clone.set_capacity(LinkId::new(link), 100.0).unwrap();
        clone.solve().flows
    };
    let first = try_change(3);
    assert_ne!(try_change(40), first);
    assert_eq!(try_change(3), first);
}

#[test]
fn each_algorithm_can_follow_another() {
    let (network, demand) = city(60, 3);
    let mut solver = Solver::new(&network, &demand, Settings::default()).unwrap();
    let best = solver.solve().beckmann_objective;
    for algorithm in ALGORITHMS.into_iter().rev() {
        solver.set_settings(settings(algorithm, 1e-3)).unwrap();
        let solution = solver.solve();
        certificate::check(&network, &demand, solver.settings(), &solution);
        assert_close(solution.beckmann_objective, best, 2e-3 * best);
        assert_eq!(
            solver.used_paths().next().is_some(),
            algorithm == Algorithm::Path
        );
    }
}

#[test]
fn bad_arguments_are_errors() {
    let (network, demand) = city(20, 1);
    let invalid = Solver::new(&network, &demand, settings(Algorithm::Path, f64::NAN));
    assert!(matches!(
        invalid,
        Err(Error::InvalidSetting {
            name: "relative_gap",
            ..
        })
    ));
    assert!(matches!(
        Solver::new(&network, &trips(0, 20, 1.0), Settings::default()),
        Err(Error::Model(_))
    ));
    assert!(matches!(
        Solver::new(&network, &trips(0, 1, 1e300), Settings::default()),
        Err(Error::TooManyTrips(_))
    ));

    let mut solver = Solver::new(&network, &demand, Settings::default()).unwrap();
    assert!(matches!(
        solver.set_capacity(LinkId::new(70), 1.0),
        Err(Error::UnknownLink(_))
    ));
    for capacity in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            solver.set_capacity(LinkId::new(0), capacity),
            Err(Error::InvalidCapacity { .. })
        ));
    }
}
