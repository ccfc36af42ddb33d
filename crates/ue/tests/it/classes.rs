//! Classes, turns and the analyses, on networks whose answers can be worked out by hand.

use std::ops::ControlFlow;

use truckway_ue::{
    Algorithm, DelayFunction, DelayTable, Demand, LinkId, Network, NodeId, Objective, Settings,
    Solver, Status, Turn, VehicleClass,
};

use crate::city::city;
use crate::{ALGORITHMS, assert_close, builder, certificate, constant, network, settings, trips};

const fn link(index: usize) -> LinkId {
    LinkId::new(index)
}

/// Zones 0 and 1 join at node 2, from which 400 trips split 240 to 160 on the way to node 3 and on
/// to zone 4. The dearer link, 3, has a toll.
fn fork(u_turns: bool) -> Network {
    let rows = [
        (0, 2, constant(1.0)),
        (1, 2, constant(1.0)),
        (2, 3, [10.0, 240.0, 1.0, 1.0]),
        (2, 3, [10.0, 160.0, 1.0, 1.0]),
        (3, 4, constant(1.0)),
        (2, 0, constant(1.0)),
        (2, 1, constant(1.0)),
    ];
    let mut builder = builder(&rows, 2);
    builder.links_mut()[3].toll = 4.0;
    if !u_turns {
        builder.ban_u_turns();
    }
    builder.build().unwrap()
}

#[test]
fn origins_share_a_split_in_proportion() {
    let demand = Demand::from_arrays(&[0, 1], &[4, 4], &[100.0, 300.0]).unwrap();
    for (u_turns, algorithm) in [true, false]
        .into_iter()
        .flat_map(|u| ALGORITHMS.map(|a| (u, a)))
    {
        let mut solver = Solver::new(&fork(u_turns), &demand, settings(algorithm, 1e-10)).unwrap();
        solver.solve();
        let selected = solver.proportional().select_link(&[link(2), link(2)]);
        assert_close(selected.trips[0][0].trips, 60.0, 1e-6);
        assert_close(selected.trips[0][1].trips, 180.0, 1e-6);
        for (found, flow) in selected
            .flows
            .iter()
            .zip([60.0, 180.0, 240.0, 0.0, 240.0, 0.0, 0.0])
        {
            assert_close(*found, flow, 1e-6);
        }
    }
}

#[test]
fn the_total_rests_on_the_proportional_split() {
    let mut classes =
        [(0, 100.0), (1, 300.0)].map(|(zone, count)| VehicleClass::new("", trips(zone, 4, count)));
    classes[0].weight = 3.0;
    let mut settings = settings(Algorithm::Path, 1e-12);
    settings.toll_factor = 1.0;
    for _ in 0..2 {
        let mut solver = Solver::with_classes(&fork(true), &classes, settings.clone()).unwrap();
        // 278.4 trips take 21.6 minutes, and 121.6 take 17.6 and pay the toll.
        let mean = 2.0 + (278.4 * 21.6 + 121.6 * 17.6) / 400.0;
        assert_close(solver.solve().total_travel_time, 600.0 * mean, 1e-5);
        classes.reverse();
    }
}

#[test]
fn a_city_is_proportional_whatever_the_solver_did_before() {
    let (network, demand) = city(100, 4);
    let mut cold = Solver::new(&network, &demand, settings(Algorithm::Path, 1e-12)).unwrap();
    let mut warm = cold.clone();
    let flows = cold.solve().flows;
    for factor in [0.3, 1.0] {
        (network.link_ids().step_by(3)).for_each(|id| {
            warm.set_capacity(id, factor * network.link(id).capacity)
                .unwrap()
        });
        warm.solve();
    }
    let splits = [cold, warm].map(|solver| solver.proportional());
    for id in network.link_ids().step_by(5) {
        let [one, other] = splits.each_ref().map(|split| split.select_link(&[id]));
        assert_close(one.flows[id], flows[id], 1e-6);
        assert_close(
            one.trips[0].iter().map(|pair| pair.trips).sum(),
            flows[id],
            1e-6,
        );
        (one.flows.iter().zip(&other.flows))
            .for_each(|(&one, &other)| assert_close(one, other, 1e-2));
    }
}

#[test]
fn a_ban_sends_a_path_round_the_block_and_through_its_node_twice() {
    let rows = [(0, 1), (1, 4), (1, 2), (2, 3), (3, 1)].map(|(from, to)| (from, to, constant(1.0)));
    let mut builder = builder(&rows, 0);
    builder.add_turn(Turn::banned(link(0), link(1)));
    builder.add_turn(Turn::new(link(4), link(1), 0.5));
    let network = builder.build().unwrap();
    let mut solver = Solver::new(&network, &trips(0, 4, 10.0), Settings::default()).unwrap();
    assert_eq!(solver.solve().total_travel_time, 55.0);
    assert_eq!(
        solver.used_paths().next().unwrap().links,
        [0, 2, 3, 4, 1].map(link)
    );
    assert_eq!(solver.trips_through(&[NodeId::new(2)]), 10.0);
    assert_eq!(solver.trips_through(&[NodeId::new(0), NodeId::new(4)]), 0.0);

    let mut lorry = VehicleClass::new("lorry", trips(0, 4, 7.0));
    lorry.closed_links = [link(3)].into_iter().collect();
    let error = Solver::with_classes(&network, &[lorry], Settings::default()).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("node n0 to node n4, which has 7 trips of class lorry")
    );
}

#[test]
fn a_huge_toll_on_everyone_does_not_hide_the_gap() {
    let rows = [
        (0, 1, constant(0.0)),
        (1, 2, [10.0, 1e3, 1.0, 4.0]),
        (1, 2, [12.0, 1e3, 1.0, 4.0]),
    ];
    let mut builder = builder(&rows, 0);
    builder.links_mut()[0].toll = 1e7;
    let mut settings = settings(Algorithm::Msa, 1e-3);
    settings.toll_factor = 1.0;
    let solution = Solver::new(&builder.build().unwrap(), &trips(0, 2, 2e3), settings)
        .unwrap()
        .solve();
    assert_close(solution.times[1], solution.times[2], 0.2);
}

#[test]
fn a_system_optimum_rests_on_a_kink() {
    let mut builder = builder(
        &[(0, 1, [10.0, 100.0, 0.0, 0.0]), (0, 1, constant(15.0))],
        0,
    );
    let table = DelayTable::new("", vec![[0.0, 1.0], [1.0, 1.0], [2.0, 5.0]]).unwrap();
    builder.set_delay_function(link(0), DelayFunction::Table(table));
    let mut settings = settings(Algorithm::Path, 1e-10);
    settings.objective = Objective::SystemOptimum;
    let mut solver = Solver::new(&builder.build().unwrap(), &trips(0, 1, 300.0), settings).unwrap();
    let solution = solver.solve();
    assert_eq!(solution.status, Status::Converged);
    assert_close(solution.total_travel_time, 4_000.0, 0.05);
    assert_close(solution.lower_bound, 4_000.0, 1e-6);
    assert_close(solver.cut().value(), 4_000.0, 1e-6);
}

#[test]
fn a_capacity_factor_is_more_capacity() {
    let mut settings = Settings::default();
    settings.capacity_factor = 4.0;
    let road = network(&[(0, 1, [10.0, 100.0, 1.0, 1.0])]);
    let mut solver = Solver::new(&road, &trips(0, 1, 400.0), settings).unwrap();
    assert_eq!(solver.solve().times, [20.0]);
    assert_close(solver.capacity_sensitivity()[0], -40.0, 1e-9);
    solver.set_capacity(link(0), 50.0).unwrap();
    assert_eq!(solver.solve().times, [30.0]);
}

#[test]
fn a_stop_within_an_iteration_keeps_the_gap_true() {
    let (network, demand) = city(200, 5);
    for polls in [0, 3, 30] {
        let count = std::sync::atomic::AtomicUsize::new(0);
        let stop = || count.fetch_add(1, std::sync::atomic::Ordering::Relaxed) >= polls;
        let mut solver = Solver::new(&network, &demand, settings(Algorithm::Path, 1e-12)).unwrap();
        let solution = solver.solve_until(&stop, |_| ControlFlow::Continue(()));
        assert_eq!(solution.status, Status::Interrupted);
        certificate::check(&network, &demand, solver.settings(), &solution);
        assert_eq!(solver.solve().status, Status::Converged);
    }
}
