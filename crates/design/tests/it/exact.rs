//! Proofs and bounds against enumeration.

use truckway_design::*;

use crate::oracle::*;

fn optimum(problem: &Problem, toll_factor: f64) -> f64 {
    let totals = all_designs(problem)
        .into_iter()
        .map(|lanes| total(problem, &lanes, toll_factor));
    totals.fold(f64::INFINITY, f64::min)
}

#[test]
fn exact_finds_the_optimum_of_random_networks() {
    let (mut paradoxes, mut pruned) = (0, 0);
    for seed in 0..150 {
        let (problem, mut settings) = (random_problem(seed), by(Method::Exact));
        settings.equilibrium.toll_factor = if seed % 5 == 0 { 2.0 } else { 0.0 };
        let outcome = design(&problem, &settings).unwrap();
        assert_sound(&problem, &outcome);
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        assert_close(
            outcome.traffic.total_travel_time,
            optimum(&problem, settings.equilibrium.toll_factor),
        );
        paradoxes += usize::from(outcome.delay() < -1e-3);
        pruned += usize::from(outcome.evaluations < all_designs(&problem).len());
    }
    assert!(
        paradoxes >= 10 && pruned >= 10,
        "{paradoxes} paradoxes, {pruned} pruned"
    );
}

/// With one iteration of successive averages the search is blind, and the proof does all the work.
#[test]
fn a_crude_lower_level_does_not_spoil_a_proof() {
    for seed in 200..280 {
        let (problem, mut settings) = (random_problem(seed), by(Method::Exact));
        settings.equilibrium.algorithm = ue::Algorithm::Msa;
        settings.equilibrium.max_iterations = 1 + seed as usize % 4;
        let outcome = design(&problem, &settings).unwrap();
        assert_eq!(outcome.status, Status::Optimal, "seed {seed}");
        assert_close(outcome.traffic.total_travel_time, optimum(&problem, 0.0));
    }
}

#[test]
fn every_bound_is_valid_wherever_a_method_stops() {
    for seed in 300..316 {
        let problem = random_problem(seed);
        let optimum = optimum(&problem, 0.0);
        for (&method, limit) in Method::ALL
            .iter()
            .flat_map(|method| [0, 3, 12, 30].map(|limit| (method, limit)))
        {
            let mut settings = by(method);
            settings.max_evaluations = Some(limit);
            let outcome = design(&problem, &settings).unwrap();
            assert_sound(&problem, &outcome);
            assert!(outcome.evaluations <= limit);
            assert!(
                outcome.lower_bound <= optimum * (1.0 + 1e-7),
                "{method}, seed {seed}"
            );
        }
    }
}

#[test]
fn the_bound_of_an_unfinished_proof_is_valid() {
    let mut problem = generated(4, 3);
    problem.periods[0].demand = problem.periods[0].demand.scaled(3.0).unwrap();
    let proved = design(&problem, &by(Method::Exact)).unwrap();
    assert_eq!(proved.status, Status::Optimal);
    let mut settings = by(Method::Exact);
    // The search shortens its passes to fit a limit, which may leave enough for the proof.
    let run = |limit| {
        settings.max_evaluations = Some(limit);
        design(&problem, &settings).unwrap()
    };
    let mut runs = (1..proved.evaluations).rev().map(run);
    let stopped = runs.find(|run| run.status != Status::Optimal).unwrap();
    assert_eq!(stopped.status, Status::EvaluationLimit);
    let first_bound = stopped
        .history
        .iter()
        .find(|point| point.evaluations > 3)
        .unwrap()
        .lower_bound;
    assert!(first_bound < stopped.lower_bound && stopped.lower_bound < proved.lower_bound);
}

#[test]
fn a_lane_that_no_task_needs_is_reserved_when_it_helps() {
    // Braess's network. The task can do with shared links alone, or take a lane on the bridge.
    let links = [
        (0, 1, 1e-6, 10.0),
        (0, 2, 50.0, 1.0),
        (1, 3, 50.0, 1.0),
        (2, 3, 1e-6, 10.0),
        (1, 2, 10.0, 1.0),
    ];
    let links = links.map(|(from, to, time, slope)| {
        let mut link = Link::new(node(from), node(to), time, time / slope).with_bpr(1.0, 1.0);
        link.truck_time = 1.0;
        if (from, to) != (1, 2) {
            link.truck_access = TruckAccess::Shared;
        }
        link
    });
    let demand = Demand::from_arrays(&[0], &[3], &[6.0]).unwrap();
    let task = Task::new("t", node(1), node(3), 100.0);
    let problem = Problem::new(Network::new(4, links).unwrap(), demand, vec![task]);
    let outcome = design(&problem, &by(Method::Exact)).unwrap();
    assert_eq!(
        (outcome.status, &outcome.reserved_links),
        (Status::Optimal, &lanes(&[4]))
    );
    // The bridge carries 13/7.5 trips, not 2, and each trip takes 90.8 in the place of 92.
    assert!((outcome.delay() + 7.2).abs() < 1e-3, "{}", outcome.delay());
}

#[test]
fn frozen_flow_is_exact_on_random_networks() {
    for seed in 400..480 {
        let problem = random_problem(seed);
        let outcome = design(&problem, &by(Method::FrozenFlow)).unwrap();
        assert!(outcome.frozen_flow_exact);
        let (least, found) = frozen_costs(&problem, &outcome.reserved_links);
        assert!(
            found <= least * (1.0 + 1e-6) + 1e-9,
            "seed {seed}: {found} against {least}"
        );
    }
}

#[test]
fn exact_says_when_a_task_has_too_many_routes() {
    // Fifteen pairs of parallel links in a row make 32,768 routes.
    let pair = |i: usize| {
        [(1.0, 1.0), (2.0, 9.0)]
            .map(|(time, capacity)| Link::new(node(i), node(i + 1), time, capacity))
    };
    let network = Network::new(16, (0..15).flat_map(pair)).unwrap();
    let demand = Demand::from_arrays(&[0], &[15], &[3.0]).unwrap();
    let problem = Problem::new(
        network,
        demand,
        vec![Task::new("far", node(0), node(15), 30.0)],
    );
    let outcome = design(&problem, &by(Method::Exact)).unwrap();
    assert_eq!(outcome.status, Status::RouteLimit);
    assert_eq!(
        outcome.notes,
        [Note::TooManyRoutesToProve(vec!["far".into()])]
    );
    assert!(!outcome.frozen_flow_exact);
}
