//! Small hard inputs whose answers are known, for every algorithm.

use truckway_ue::{
    Algorithm, Demand, Error, Network, Objective, Settings, Solution, Solver, Status,
};

use crate::{
    ALGORITHMS, Row, assert_close, builder, certificate, constant, network, settings, trips,
};

const TWO: [Row; 2] = [
    (0, 1, [10.0, 1_000.0, 1.0, 1.0]),
    (0, 1, [15.0, 1_000.0, 1.0, 1.0]),
];

fn solve_all(network: &Network, demand: &Demand, change: impl Fn(&mut Settings)) -> Vec<Solution> {
    let solve = |algorithm| {
        let mut settings = settings(
            algorithm,
            if algorithm == Algorithm::Msa {
                1e-6
            } else {
                1e-10
            },
        );
        change(&mut settings);
        let solution = Solver::new(network, demand, settings.clone())
            .unwrap()
            .solve();
        certificate::check(network, demand, &settings, &solution);
        solution
    };
    ALGORITHMS.map(solve).to_vec()
}

#[track_caller]
fn assert_flows(solutions: &[Solution], expected: &[f64]) {
    for (solution, algorithm) in solutions.iter().zip(ALGORITHMS) {
        let tolerance = if algorithm == Algorithm::Msa {
            0.5
        } else {
            1e-3
        };
        for (&flow, &expected) in solution.flows.iter().zip(expected) {
            assert!(
                (flow - expected).abs() <= tolerance,
                "{algorithm:?}: {:?}",
                solution.flows
            );
        }
    }
}

#[test]
fn two_parallel_links() {
    let solutions = solve_all(&network(&TWO), &trips(0, 1, 1_000.0), |_| {});
    assert_flows(&solutions, &[800.0, 200.0]);
    for solution in solutions {
        assert_close(solution.total_travel_time, 18_000.0, 0.1);
        assert_close(solution.beckmann_objective, 14_500.0, 0.1);
        assert!(solution.lower_bound <= 14_500.0 + 1e-9 && solution.lower_bound > 14_499.0);
    }
}

#[test]
fn system_optimum() {
    let solutions = solve_all(&network(&TWO), &trips(0, 1, 1_000.0), |settings| {
        settings.objective = Objective::SystemOptimum
    });
    assert_flows(&solutions, &[700.0, 300.0]);
    solutions
        .iter()
        .for_each(|solution| assert_close(solution.total_travel_time, 17_750.0, 0.1));
}

#[test]
fn four_parallel_links() {
    let curves = [
        [10.0, 1_000.0, 1.0, 4.0],
        [10.0, 500.0, 1.0, 4.0],
        [4.0, 250.0, 0.25, 4.0],
        [30.0, 1_000.0, 1.0, 4.0],
    ];
    let solutions = solve_all(
        &network(&curves.map(|curve| (0, 1, curve))),
        &trips(0, 1, 2_000.0),
        |_| {},
    );
    assert_flows(&solutions, &[1_000.0, 500.0, 500.0, 0.0]);
}

#[test]
fn tolls_and_distance_count_as_cost_but_not_as_time() {
    let mut builder = builder(&TWO, 0);
    builder.links_mut()[0].toll = 5.0;
    builder.links_mut()[0].length = 10.0;
    let (network, demand) = (builder.build().unwrap(), trips(0, 1, 1_000.0));
    assert_flows(
        &solve_all(&network, &demand, |settings| {
            settings.distance_factor = 0.25
        }),
        &[700.0, 300.0],
    );
    let solutions = solve_all(&network, &demand, |settings| settings.toll_factor = 0.5);
    assert_flows(&solutions, &[700.0, 300.0]);
    assert_close(solutions[0].total_travel_time, 17_750.0, 1e-6);
}

#[test]
fn no_demand_ends_at_once() {
    for solution in solve_all(&network(&TWO), &Demand::default(), |_| {}) {
        assert_eq!(
            (solution.status, solution.iterations, solution.relative_gap),
            (Status::Converged, 1, 0.0)
        );
        assert_eq!(solution.flows, [0.0, 0.0]);
    }
}

#[test]
fn a_cycle_of_zero_cost_stays_empty() {
    let network = network(&[
        (0, 1, constant(0.0)),
        (1, 2, constant(0.0)),
        (2, 1, constant(0.0)),
        (2, 3, [10.0, 1_000.0, 1.0, 1.0]),
    ]);
    for solution in solve_all(&network, &trips(0, 3, 100.0), |_| {}) {
        assert_eq!(solution.flows, [100.0, 100.0, 0.0, 100.0]);
        assert_close(solution.total_travel_time, 1_100.0, 1e-9);
    }
}

#[test]
fn unusual_powers_start_from_zero_flow() {
    for (alpha, beta) in [
        (1.0, 0.0),
        (1.0, 0.01),
        (1.0, 0.5),
        (1.0, 5.5),
        (0.0, 4.0),
        (1.0, 40.0),
    ] {
        let network = network(&[TWO[0], (0, 1, [12.0, 1_000.0, alpha, beta])]);
        for solution in &solve_all(&network, &trips(0, 1, 2_000.0), |_| {}) {
            assert!(solution.flows[1] > 0.0, "beta {beta}");
            assert_close(solution.times[0], solution.times[1], 0.01);
        }
    }
}

#[test]
fn a_steep_shortest_path_hides_no_better_one() {
    // The first link ties with the others while it is empty, and takes next to no flow.
    let network = network(&[
        (0, 1, [1.0, 97.0, 0.15, 0.5]),
        (0, 1, [1.0, 152.0, 1.0, 4.0]),
        (1, 2, constant(0.0)),
        (2, 3, constant(0.0)),
        (0, 3, constant(1.0)),
    ]);
    let mut solver = Solver::new(
        &network,
        &trips(0, 3, 28.0),
        settings(Algorithm::Path, 1e-13),
    )
    .unwrap();
    let solution = solver.solve();
    assert_eq!(solution.status, Status::Converged);
    assert!(solution.iterations < 50);
}

#[test]
fn nobody_passes_through_a_zone() {
    let rows = [
        (0, 1, constant(1.0)),
        (1, 2, constant(1.0)),
        (0, 3, constant(5.0)),
        (3, 2, constant(5.0)),
    ];
    for (zones, time) in [(3, 10.0), (0, 2.0)] {
        for solution in solve_all(
            &builder(&rows, zones).build().unwrap(),
            &trips(0, 2, 1.0),
            |_| {},
        ) {
            assert_eq!(solution.total_travel_time, time);
        }
    }
}

#[test]
fn trips_without_a_path_are_named_or_dropped() {
    let (network, demand) = (
        network(&TWO),
        Demand::from_arrays(&[0, 1], &[1, 0], &[1_000.0, 7.0]).unwrap(),
    );
    let error = Solver::new(&network, &demand, Settings::default()).unwrap_err();
    assert!(matches!(error, Error::Unreachable { pair_count: 1, .. }));
    assert!(
        error
            .to_string()
            .contains("from node n1 to node n0, which has 7 trips")
    );

    assert_flows(
        &solve_all(&network, &demand, |settings| {
            settings.drop_unreachable = true
        }),
        &[800.0, 200.0],
    );
    let mut settings = Settings::default();
    settings.drop_unreachable = true;
    let solver = Solver::new(&network, &demand, settings).unwrap();
    assert_eq!(solver.unreachable_pairs(), &demand.pairs()[1..]);
    assert_eq!(solver.od_costs(), [10.0, f64::INFINITY]);
}

#[test]
fn braess_paradox() {
    let (narrow, wide) = ([1e-9, 1.0, 1e10, 1.0], [50.0, 1.0, 0.02, 1.0]);
    let rows = [
        (0, 1, narrow),
        (0, 2, wide),
        (1, 3, wide),
        (2, 3, narrow),
        (1, 2, [10.0, 1.0, 0.1, 1.0]),
    ];
    let demand = trips(0, 3, 6.0);
    assert_flows(
        &solve_all(&network(&rows), &demand, |_| {}),
        &[4.0, 2.0, 2.0, 4.0, 2.0],
    );
    let mut solver = Solver::new(&network(&rows), &demand, Settings::default()).unwrap();
    assert_close(solver.solve().total_travel_time, 552.0, 1e-4);
    assert!(solver.capacity_sensitivity()[4] > 0.0);
}

#[test]
fn absurd_magnitudes_stay_finite() {
    for (capacity, demand) in [(1e-100, 1e20), (1e200, 1e-150), (1e-300, 1.0)] {
        let network = network(&[
            (0, 1, [1.0, capacity, 0.15, 4.0]),
            (0, 1, [2.0, capacity, 0.15, 5.5]),
        ]);
        for algorithm in ALGORITHMS {
            let mut settings = settings(algorithm, 1e-8);
            settings.max_iterations = 50;
            let solution = Solver::new(&network, &trips(0, 1, demand), settings)
                .unwrap()
                .solve();
            assert_eq!(solution.status == Status::Overflow, capacity < 1.0);
            assert!(solution.total_travel_time.is_finite() && solution.relative_gap.is_finite());
            assert_close(solution.flows.iter().sum(), demand, 1e-12 * demand);
        }
    }
}
