//! Periods, and existing, closed and shared links, on networks small enough to work by hand.

use truckway_design::*;

use crate::oracle::*;

fn best(problem: &Problem) -> Outcome {
    let outcome = design(problem, &Settings::default()).unwrap();
    assert_eq!(outcome.status, Status::Optimal);
    outcome
}

#[test]
fn a_lane_goes_where_it_delays_least_unless_that_link_is_closed() {
    let mut problem = parallel(&[10.0, 15.0], 1_000.0, 20.0);
    let outcome = best(&problem);
    assert_eq!(outcome.reserved_links, lanes(&[1]));
    assert_close(outcome.baseline.total_travel_time, 18_000.0);
    assert_close(outcome.traffic.total_travel_time, 18_750.0);
    change_links(&mut problem, |links| {
        links[1].truck_access = TruckAccess::Closed
    });
    assert_close(best(&problem).traffic.total_travel_time, 150_000.0 / 7.0);
}

#[test]
fn an_existing_lane_is_in_the_baseline_and_costs_nothing_more() {
    let mut problem = parallel(&[10.0, 15.0], 1_000.0, 20.0);
    change_links(&mut problem, |links| {
        links[0].truck_access = TruckAccess::Existing
    });
    let outcome = best(&problem);
    assert_close(outcome.baseline.total_travel_time, 150_000.0 / 7.0);
    assert_eq!((outcome.delay(), outcome.reserved_links.len()), (0.0, 0));
}

#[test]
fn a_shared_link_takes_the_time_of_its_slowest_period() {
    let mut problem = parallel(&[10.0, 15.0], 1_000.0, 18.5);
    change_links(&mut problem, |links| {
        links[0].truck_access = TruckAccess::Shared
    });
    let outcome = best(&problem);
    assert_close(outcome.design.routes[0].time, 18.0);
    assert!(outcome.reserved_links.is_empty());
    let peak = problem.periods[0].demand.scaled(2.0).unwrap();
    problem.periods.push(Period::new(peak, 0.01));
    assert_eq!(best(&problem).reserved_links, lanes(&[1]));
}

#[test]
fn the_weights_of_periods_decide_between_designs() {
    // The task goes from 0 to 3 by way of 1 or 2. Each period's cars use one of the two ways.
    let network =
        Network::from_arrays(&[0, 1, 0, 2], &[1, 3, 2, 3], &[1.0; 4], &[100.0; 4]).unwrap();
    for (weights, expected) in [([3.0, 1.0], [2, 3]), ([1.0, 3.0], [0, 1])] {
        let period = |i: usize| {
            Period::new(
                Demand::from_arrays(&[0], &[i + 1], &[100.0]).unwrap(),
                weights[i],
            )
        };
        let tasks = vec![Task::new("t", node(0), node(3), 2.0)];
        let outcome = best(&Problem::with_periods(
            network.clone(),
            vec![period(0), period(1)],
            tasks,
        ));
        assert_eq!(outcome.reserved_links, lanes(&expected));
        assert_close(outcome.traffic.total_travel_time, 3.0 * 115.0 + 340.0);
        assert_eq!(outcome.traffic.periods.len(), 2);
    }
}
