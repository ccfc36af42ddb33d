//! Generated cities, large enough for the hierarchy, groups of origins and threads.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use truckway_ue::{Algorithm, Demand, LinkId, Network, Objective, OdPair, Solver, Status};

use crate::{ALGORITHMS, assert_close, certificate, settings};

pub(crate) fn city(nodes: usize, seed: u64) -> (Network, Demand) {
    let mut settings = truckway_generate::Settings::new(nodes, 7 * nodes / 2, 10 * nodes, 1);
    settings.seed = seed;
    let instance = truckway_generate::generate(&settings).unwrap();
    (instance.network, instance.demand)
}

#[test]
fn a_city_converges_with_a_certificate() {
    let (network, demand) = city(300, 1);
    let mut builder = network.to_builder();
    builder
        .links_mut()
        .iter_mut()
        .step_by(7)
        .for_each(|link| link.free_flow_time = 0.0);
    builder
        .links_mut()
        .iter_mut()
        .step_by(3)
        .for_each(|link| link.beta = 3.3);
    for network in [network, builder.build().unwrap()] {
        let settings = settings(Algorithm::Path, 1e-12);
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        let solution = solver.solve();
        assert_eq!(solution.status, Status::Converged);
        certificate::check(&network, &demand, &settings, &solution);
        certificate::check_paths(&network, &demand, &solver, &solution);
    }
}

/// PASs there share steep links, and linear costs mislead.
#[test]
fn a_jammed_city_converges_with_a_certificate() {
    for (seed, beta) in [(6, 1.5), (7, 4.0), (8, 6.5)] {
        let (network, demand) = city(150, seed);
        let mut builder = network.to_builder();
        for (index, link) in builder.links_mut().iter_mut().enumerate() {
            link.beta = beta;
            link.capacity /= [1.0, 3.0, 10.0][index % 3];
        }
        let (network, mut settings) = (builder.build().unwrap(), settings(Algorithm::Path, 1e-10));
        settings.max_iterations = 60;
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        let solution = solver.solve();
        assert_eq!(solution.status, Status::Converged);
        certificate::check(&network, &demand, &settings, &solution);
        certificate::check_paths(&network, &demand, &solver, &solution);
    }
}

/// Origins enough to take turns, of which a few have most of the trips and some next to none.
fn region(seed: u64) -> (Network, Demand) {
    let mut settings = truckway_generate::Settings::new(350, 1_200, 12_000, 1);
    settings.seed = seed;
    let instance = truckway_generate::generate(&settings).unwrap();
    let uneven = instance.demand.pairs().iter().map(|pair| {
        let factor = [12.0, 1e-6, 0.5, 0.5, 1.0][(pair.origin.index() % 23).min(4)];
        OdPair::new(pair.origin, pair.destination, factor * pair.trips)
    });
    let demand = Demand::new(uneven).unwrap();
    assert!(demand.by_origin().count() > 140);
    (instance.network, demand)
}

#[test]
fn origins_that_take_turns_converge_with_a_certificate() {
    for (seed, objective) in [
        (1, Objective::UserEquilibrium),
        (2, Objective::SystemOptimum),
    ] {
        let (network, demand) = region(seed);
        let mut builder = network.to_builder();
        let links = builder.links_mut();
        for (index, link) in links.iter_mut().enumerate() {
            // Both ways between two nodes, which makes cycles of zero cost.
            if (link.from.index() + link.to.index()) % 6 == 0 {
                link.free_flow_time = 0.0;
            }
            link.beta = [4.0, 4.0, 2.5][index % 3];
        }
        let mut settings = settings(Algorithm::Path, 1e-11);
        settings.objective = objective;
        let network = builder.clone().build().unwrap();
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        let cold = solver.solve();
        assert_eq!(cold.status, Status::Converged);
        certificate::check(&network, &demand, &settings, &cold);
        certificate::check_paths(&network, &demand, &solver, &cold);

        for link in network.link_ids().step_by(31) {
            builder.links_mut()[link].capacity *= 0.5;
            (solver.set_capacity(link, builder.links_mut()[link].capacity)).unwrap();
        }
        let (network, warm) = (builder.build().unwrap(), solver.solve());
        assert_eq!(warm.status, Status::Converged);
        certificate::check(&network, &demand, &settings, &warm);
        certificate::check_paths(&network, &demand, &solver, &warm);
    }
}

#[test]
fn a_solve_stopped_at_any_point_has_a_true_gap() {
    let (network, demand) = region(3);
    let settings = settings(Algorithm::Path, 1e-9);
    for polls in [0, 1, 3, 9, 40, 90, 200] {
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        let asked = AtomicUsize::new(0);
        let stop = || asked.fetch_add(1, Ordering::Relaxed) >= polls;
        let solution = solver.solve_until(&stop, |_| ControlFlow::Continue(()));
        assert_eq!(solution.status, Status::Interrupted);
        certificate::check(&network, &demand, &settings, &solution);
        assert_eq!(solver.solve().status, Status::Converged);
    }
}

#[test]
fn results_do_not_depend_on_threads() {
    let (network, demand) = region(2);
    for algorithm in ALGORITHMS {
        let solve = |threads| {
            let mut settings = settings(algorithm, 1e-8);
            settings.max_iterations = 5;
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| {
                    let mut solver = Solver::new(&network, &demand, settings).unwrap();
                    let cold = solver.solve();
                    solver.set_capacity(LinkId::new(9), 400.0).unwrap();
                    (
                        cold.flows,
                        cold.relative_gap,
                        solver.solve().flows,
                        solver.skims(),
                    )
                })
        };
        assert!(solve(1) == solve(3), "{algorithm:?}");
    }
}

#[test]
fn conjugate_directions_save_iterations() {
    let (network, demand) = city(60, 3);
    let [plain, conjugate, biconjugate] = [1, 2, 3].map(|index| {
        let solution = Solver::new(&network, &demand, settings(ALGORITHMS[index], 1e-4))
            .unwrap()
            .solve();
        assert_eq!(solution.status, Status::Converged);
        solution.iterations
    });
    assert!(
        conjugate < plain && biconjugate < plain,
        "{plain} {conjugate} {biconjugate}"
    );
}

#[test]
fn sensitivity_matches_finite_differences() {
    let (network, demand) = city(60, 4);
    let mut solver = Solver::new(&network, &demand, settings(Algorithm::Path, 1e-13)).unwrap();
    solver.solve();
    let sensitivity = solver.capacity_sensitivity();
    let largest = sensitivity
        .iter()
        .fold(0.0, |largest, value| value.abs().max(largest));
    assert!(largest > 0.0);
    for link in network.link_ids().step_by(5) {
        let [below, above] = [-0.5, 0.5].map(|change| {
            let mut solver = solver.clone();
            solver
                .set_capacity(link, network.link(link).capacity + change)
                .unwrap();
            solver.solve().total_travel_time
        });
        assert_close(sensitivity[link], above - below, 2e-3 * largest);
    }
}

#[test]
fn an_estimate_is_nearer_than_frozen_flows() {
    let (network, demand) = city(200, 5);
    let mut solver = Solver::new(&network, &demand, settings(Algorithm::Path, 1e-8)).unwrap();
    let before = solver.solve();
    let mut links: Vec<LinkId> = network.link_ids().collect();
    links.sort_by(|&a, &b| before.flows[b].total_cmp(&before.flows[a]));
    let (mut frozen_error, mut error) = (0.0, 0.0);
    for &link in &links[..10] {
        let (mut solver, flow) = (solver.clone(), before.flows[link]);
        let delay = flow * (network.car_time(link, flow, true) - before.times[link]);
        solver
            .set_capacity(link, network.link(link).car_capacity(true))
            .unwrap();
        let (estimate, after) = (solver.estimate(), solver.solve().total_travel_time);
        assert_eq!((estimate.status, estimate.trees), (Status::Estimated, 0));
        frozen_error += (before.total_travel_time + delay - after).abs();
        error += (estimate.total_travel_time - after).abs();
    }
    assert!(error < 0.5 * frozen_error, "{error} against {frozen_error}");
}
