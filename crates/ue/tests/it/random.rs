//! Properties on small random multigraphs, with zero costs, loops, zones and odd powers.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use truckway_ue::{
    Algorithm, Demand, Network, NodeId, Objective, OdPair, Settings, Solver, Status,
};

use crate::{ALGORITHMS, assert_close, builder, certificate, settings};

fn problem() -> impl Strategy<Value = (Network, Demand, Settings)> {
    (2_usize..14).prop_flat_map(|nodes| {
        let time = prop_oneof![2 => Just(0.0), 2 => select(&[1.0, 2.0][..]), 5 => 0.1..10.0];
        let curve = (
            time,
            20.0..200.0,
            select(&[0.0, 0.15, 0.15, 1.0][..]),
            select(&[0.0, 0.5, 1.0, 2.0, 4.0, 4.0, 4.0, 5.5][..]),
        );
        let links = prop::collection::vec(
            (0..nodes, 0..nodes, curve.prop_map(<[f64; 4]>::from)),
            nodes..5 * nodes,
        );
        let pairs = prop::collection::vec((0..nodes, 0..nodes, 0.0..100.0), 0..3 * nodes);
        (links, pairs, 0..nodes / 2, prop::bool::weighted(0.2)).prop_map(
            move |(mut links, pairs, zones, optimum)| {
                links.push((0, nodes - 1, [9.0, 50.0, 0.15, 4.0]));
                let pairs = pairs.into_iter().map(|(from, to, trips)| {
                    OdPair::new(NodeId::new(from), NodeId::new(to), trips)
                });
                let mut settings = settings(Algorithm::Path, 1e-11);
                settings.drop_unreachable = true;
                settings.objective = if optimum {
                    Objective::SystemOptimum
                } else {
                    Objective::UserEquilibrium
                };
                (
                    builder(&links, zones).build().unwrap(),
                    Demand::new(pairs).unwrap(),
                    settings,
                )
            },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_default_method_converges_with_a_certificate((network, demand, settings) in problem()) {
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        let solution = solver.solve();
        prop_assert_eq!(solution.status, Status::Converged);
        certificate::check(&network, &demand, &settings, &solution);
        certificate::check_paths(&network, &demand, &solver, &solution);

        let skims = solver.skims();
        for (&origin, row) in skims.zones.iter().zip(skims.costs.rows()) {
            let distances = certificate::distances(&network, &solution.times, origin);
            for (&zone, &cost) in skims.zones.iter().zip(row) {
                prop_assert!(cost == distances[zone] || (cost / distances[zone] - 1.0).abs() < 1e-12);
            }
        }
    }

    #[test]
    fn the_algorithms_bound_each_other((network, demand, mut settings) in problem(), iterations in 1_usize..40) {
        let objective = |solution: &truckway_ue::Solution| match settings.objective {
            Objective::SystemOptimum => solution.total_travel_time,
            _ => solution.beckmann_objective,
        };
        let least = objective(&Solver::new(&network, &demand, settings.clone()).unwrap().solve());
        settings.max_iterations = iterations;
        for algorithm in ALGORITHMS {
            settings.algorithm = algorithm;
            let solution = Solver::new(&network, &demand, settings.clone()).unwrap().solve();
            certificate::check(&network, &demand, &settings, &solution);
            prop_assert!(solution.lower_bound <= least * (1.0 + 1e-9) && least <= objective(&solution) * (1.0 + 1e-9));
        }
    }

    #[test]
    fn warm_equals_cold(
        (network, demand, settings) in problem(),
        changes in prop::collection::vec((any::<prop::sample::Index>(), 0.3..3.0, any::<bool>()), 1..6),
    ) {
        let mut solver = Solver::new(&network, &demand, settings.clone()).unwrap();
        solver.solve();
        let mut changed = network.to_builder();
        for (link, factor, estimate) in changes {
            let link = network.link_ids().nth(link.index(network.link_count())).unwrap();
            changed.links_mut()[link].capacity *= factor;
            solver.set_capacity(link, changed.links_mut()[link].capacity).unwrap();
            if estimate { solver.estimate() } else { solver.solve() };
        }
        let changed = changed.build().unwrap();
        let (warm, cold) = (solver.solve(), Solver::new(&changed, &demand, settings.clone()).unwrap().solve());
        prop_assert_eq!(warm.status, Status::Converged);
        certificate::check(&changed, &demand, &settings, &warm);
        certificate::check_paths(&changed, &demand, &solver, &warm);
        assert_close(warm.total_travel_time, cold.total_travel_time, 1e-5 * cold.total_travel_time);
    }
}
