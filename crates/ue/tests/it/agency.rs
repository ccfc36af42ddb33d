//! Seeded small models that mix classes, functions, preloads, tolls and turns, checked from first
//! principles.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use truckway_ue::{
    Algorithm, DelayFunction, DelayTable, Demand, Link, LinkId, Network, NodeId, Objective, OdPair,
    Settings, Solution, Solver, Status, Turn, VehicleClass,
};

use crate::{ALGORITHMS, assert_close, settings};

#[derive(Clone, Debug)]
struct Case {
    network: Network,
    classes: Vec<VehicleClass>,
    settings: Settings,
}

fn function(kind: usize) -> (DelayFunction, f64, f64) {
    let table =
        |points: &[[f64; 2]]| DelayFunction::Table(DelayTable::new("t", points.to_vec()).unwrap());
    match kind {
        0 => (DelayFunction::Bpr, 0.0, 4.0),
        1 => (DelayFunction::Bpr, 1.0, 0.3),
        2 => (DelayFunction::Bpr2, 0.15, 4.0),
        3 => (DelayFunction::Conical, 4.0, 7.0 / 6.0),
        4 => (DelayFunction::Akcelik, 15.0, 0.8),
        5 => (DelayFunction::Inrets, 0.9, 0.0),
        6 => (
            table(&[[0.0, 1.0], [0.5, 1.0], [0.8, 3.0], [1.2, 3.0], [2.0, 5.0]]),
            0.0,
            0.0,
        ),
        7 => (
            table(&[[0.0, 1.0], [0.6, 1.05], [1.0, 1.4], [1.5, 3.0]]),
            0.0,
            0.0,
        ),
        _ => (DelayFunction::Bpr, 0.15, 4.0),
    }
}

/// Turns picked from all that the network has.
fn turns(network: &Network, picks: &[(prop::sample::Index, f64)]) -> Vec<Turn> {
    let onward = |from: LinkId| {
        network
            .outgoing(network.link(from).to)
            .iter()
            .map(move |&to| (from, to))
    };
    let all: Vec<_> = network.link_ids().flat_map(onward).collect();
    let picks = picks.iter().filter(|_| !all.is_empty());
    picks
        .map(|(pick, penalty)| Turn::new(pick.get(&all).0, pick.get(&all).1, *penalty))
        .collect()
}

fn case() -> impl Strategy<Value = Case> {
    (3_usize..12).prop_flat_map(|nodes| {
        let time = prop_oneof![1 => Just(0.0), 1 => Just(2.0), 8 => 0.5..10.0];
        let extras = (
            select(&[0.0, 0.0, 0.0, 30.0][..]),
            select(&[0.0, 0.0, 1.0, 3.0][..]),
            any::<bool>(),
        );
        let link = (0..nodes, 0..nodes, time, 30.0..200.0, 0_usize..11, extras);
        let rules = |most| {
            prop::collection::vec(
                (
                    any::<prop::sample::Index>(),
                    select(&[0.0, 0.5, 2.0, f64::INFINITY][..]),
                ),
                0..most,
            )
        };
        let class = (
            prop::collection::vec((0..nodes, 0..nodes, 0.0..60.0), 1..2 * nodes),
            (select(&[1.0, 1.0, 2.5][..]), select(&[1.0, 1.0, 2.0][..])),
            select(&[None, None, Some(0.5), Some(0.51)][..]),
            prop::option::weighted(0.3, (0..nodes, rules(4))),
        );
        let study = (
            0..nodes / 2,
            rules(3 * nodes),
            0..4,
            select(&[0.0, 0.0, 1.0][..]),
        );
        (
            prop::collection::vec(link, nodes..3 * nodes),
            prop::collection::vec(class, 1..4),
            study,
        )
            .prop_map(
                move |(rows, classes, (zones, rules, turn_kind, toll_factor))| {
                    let mut builder = Network::new(nodes, []).unwrap().to_builder();
                    (0..zones).for_each(|zone| builder.set_through(NodeId::new(zone), false));
                    for (from, to, time, capacity, kind, (preload, toll, is_two_way)) in rows {
                        for (from, to) in [(from, to), (to, from)]
                            .into_iter()
                            .take(1 + usize::from(is_two_way))
                        {
                            let (function, alpha, beta) = function(kind);
                            let mut link =
                                Link::new(NodeId::new(from), NodeId::new(to), time, capacity)
                                    .with_bpr(alpha, beta);
                            (link.toll, link.length) = (toll, 1.0 + time);
                            let id = builder.add_link("", link);
                            builder.set_delay_function(id, function);
                            builder.set_preload(id, preload);
                        }
                    }
                    let plain = builder.clone().build().unwrap();
                    if turn_kind >= 2 {
                        turns(&plain, &rules)
                            .into_iter()
                            .for_each(|turn| builder.add_turn(turn));
                    }
                    if turn_kind % 2 == 1 {
                        builder.ban_u_turns();
                    }
                    let class = |(pairs, (pce, weight), toll_factor, own): (
                        Vec<_>,
                        _,
                        _,
                        Option<(_, Vec<_>)>,
                    )| {
                        let pairs = pairs.into_iter().map(|(o, d, trips): (usize, usize, f64)| {
                            OdPair::new(NodeId::new(o), NodeId::new(d), trips)
                        });
                        let mut class = VehicleClass::new("c", Demand::new(pairs).unwrap());
                        (class.pce, class.weight, class.toll_factor) = (pce, weight, toll_factor);
                        if let Some((closed, rules)) = own {
                            class.closed_links = [LinkId::new(closed)].into_iter().collect();
                            class.turns = turns(&plain, &rules);
                        }
                        class
                    };
                    let mut settings = settings(Algorithm::Path, 1e-10);
                    (
                        settings.drop_unreachable,
                        settings.toll_factor,
                        settings.max_iterations,
                    ) = (true, toll_factor, 300);
                    Case {
                        network: builder.build().unwrap(),
                        classes: classes.into_iter().map(class).collect(),
                        settings,
                    }
                },
            )
    })
}

impl Case {
    fn solver(&self) -> Solver {
        Solver::with_classes(&self.network, &self.classes, self.settings.clone()).unwrap()
    }

    fn charge(&self, class: &VehicleClass, link: LinkId) -> f64 {
        class.toll_factor.unwrap_or(self.settings.toll_factor) * self.network.link(link).toll
    }

    fn penalty(&self, class: &VehicleClass, from: LinkId, to: LinkId) -> f64 {
        let own = class
            .turns
            .iter()
            .rfind(|turn| (turn.from, turn.to) == (from, to));
        own.map_or(self.network.turn_penalty(from, to), |turn| turn.penalty)
    }

    /// Bellman-Ford over links.
    fn cheapest(
        &self,
        class: &VehicleClass,
        times: &[f64],
        origin: NodeId,
        destination: NodeId,
    ) -> f64 {
        let network = &self.network;
        let cost = |link: LinkId| match class.closed_links.contains(link) {
            true => f64::INFINITY,
            false => times[link] + self.charge(class, link),
        };
        let mut best = vec![f64::INFINITY; network.link_count()];
        network
            .outgoing(origin)
            .iter()
            .for_each(|&link| best[link] = cost(link));
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for from in network
                .link_ids()
                .filter(|&link| network.allows_through(network.link(link).to))
            {
                for &to in network.outgoing(network.link(from).to) {
                    let via = best[from] + self.penalty(class, from, to) + cost(to);
                    changed |= via < best[to];
                    best[to] = best[to].min(via);
                }
            }
        }
        network
            .incoming(destination)
            .iter()
            .map(|&link| best[link])
            .fold(f64::INFINITY, f64::min)
    }

    /// Asserts the times and totals from the flows by class, and gives each class's relative gap.
    fn gaps(&self, solver: &Solver, solution: &Solution) -> Vec<f64> {
        let by_class = solver.class_flows();
        for link in self.network.link_ids() {
            let flows = by_class
                .iter()
                .zip(&self.classes)
                .map(|(own, class)| class.pce * own.flows[link]);
            assert_close(flows.sum(), solution.flows[link], 1e-7);
            let time = self.network.car_time(link, solution.flows[link], false);
            assert_close(solution.times[link], time, 1e-12 * time);
        }
        let weighted = by_class
            .iter()
            .zip(&self.classes)
            .map(|(own, class)| class.weight * own.travel_time);
        assert_close(
            weighted.sum(),
            solution.total_travel_time,
            1e-7 * solution.total_travel_time,
        );
        let gap = |(class, own): (&VehicleClass, &truckway_ue::ClassFlows)| {
            let charges = self
                .network
                .link_ids()
                .map(|link| own.flows[link] * self.charge(class, link));
            let paid = own.travel_time + charges.sum::<f64>();
            let costs =
                class.demand.pairs().iter().map(|p| {
                    p.trips * self.cheapest(class, &solution.times, p.origin, p.destination)
                });
            class.pce * (paid - costs.filter(|cost| cost.is_finite()).sum::<f64>())
        };
        let in_cars = by_class
            .iter()
            .zip(&self.classes)
            .map(|(own, class)| class.pce * own.travel_time);
        let scale = 1e-3 + in_cars.sum::<f64>();
        self.classes
            .iter()
            .zip(&by_class)
            .map(gap)
            .map(|excess| excess / scale)
            .collect()
    }

    fn with_less_capacity(&self, picks: &[prop::sample::Index]) -> (Self, Vec<(LinkId, f64)>) {
        let mut builder = self.network.to_builder();
        let mut links: Vec<LinkId> = picks
            .iter()
            .map(|pick| LinkId::new(pick.index(self.network.link_count())))
            .collect();
        links.sort();
        links.dedup();
        links
            .iter()
            .for_each(|&link| builder.links_mut()[link].capacity *= 0.5);
        let network = builder.build().unwrap();
        let changes = links
            .iter()
            .map(|&link| (link, network.link(link).capacity))
            .collect();
        (
            Self {
                network,
                ..self.clone()
            },
            changes,
        )
    }
}

fn picks() -> impl Strategy<Value = Vec<prop::sample::Index>> {
    prop::collection::vec(any::<prop::sample::Index>(), 1..6)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_class_is_in_equilibrium_cold_and_warm(case in case(), picks in picks()) {
        let mut solver = case.solver();
        let (narrowed, changes) = case.with_less_capacity(&picks);
        for (case, changes) in [(&case, &[][..]), (&narrowed, &changes[..])] {
            changes.iter().for_each(|&(link, capacity)| solver.set_capacity(link, capacity).unwrap());
            let solution = solver.solve();
            prop_assert_eq!(solution.status, Status::Converged, "{}", solution.relative_gap);
            case.gaps(&solver, &solution).iter().for_each(|&gap| assert_close(gap, 0.0, 1e-8));
            for (totals, flows) in solver.class_totals().iter().zip(solver.class_flows()) {
                assert_close(totals.travel_time, flows.travel_time, 1e-7 * solution.total_travel_time + 1e-9);
            }
        }
    }

    #[test]
    fn paths_and_skims_obey_the_rules(case in case()) {
        let mut solver = case.solver();
        let solution = solver.solve();
        let mut flows = vec![0.0; case.network.link_count()];
        for path in solver.used_paths() {
            let class = &case.classes[path.class];
            let turns = path.links.windows(2).map(|two| case.penalty(class, two[0], two[1]));
            let links = path.links.iter().map(|&link| solution.times[link] + case.charge(class, link));
            assert_close(turns.chain(links).sum(), path.cost, 1e-12 * path.cost);
            prop_assert!(!path.links.iter().any(|&link| class.closed_links.contains(link)));
            path.links.iter().for_each(|&link| flows[link] += class.pce * path.flow);
        }
        flows.iter().zip(&solution.flows).for_each(|(&found, &flow)| assert_close(found, flow, 1e-8));
        let (zones, class): (Vec<NodeId>, _) = (case.network.node_ids().collect(), &case.classes[0]);
        let skims = solver.class_skims(0, &zones).unwrap();
        for (cell, &cost) in skims.cost.indexed_iter().filter(|(cell, _)| cell.0 != cell.1) {
            let expected = case.cheapest(class, &solution.times, zones[cell.0], zones[cell.1]);
            prop_assert!(cost == expected || (cost / expected - 1.0).abs() < 1e-12, "{cell:?}: {cost} for {expected}");
            if cost.is_finite() {
                let factor = class.toll_factor.unwrap_or(case.settings.toll_factor);
                assert_close(skims.time[cell] + factor * skims.toll[cell], cost, 1e-12 * cost);
            }
        }
    }

    #[test]
    fn link_based_algorithms_report_their_true_gap(mut case in case(), iterations in 1_usize..30) {
        let least = case.solver().solve().beckmann_objective;
        case.settings.max_iterations = iterations;
        for algorithm in &ALGORITHMS[1..] {
            case.settings.algorithm = *algorithm;
            let mut solver = case.solver();
            let solution = solver.solve();
            // The solver's gap is relative to up to four times as much.
            let gap: f64 = case.gaps(&solver, &solution).iter().sum();
            prop_assert!(solution.total_travel_time < 1.0 || (0.99 * solution.relative_gap - 1e-9..4.0 * solution.relative_gap + 1e-9).contains(&gap));
            prop_assert!(solution.lower_bound <= least * (1.0 + 1e-9) && least <= solution.beckmann_objective * (1.0 + 1e-9));
        }
    }

    #[test]
    fn the_system_optimum_converges_at_kinks(mut case in case()) {
        case.classes.iter_mut().for_each(|class| (class.weight, class.toll_factor) = (class.pce, Some(0.0)));
        let equilibrium = case.solver().solve().total_travel_time;
        (case.settings.objective, case.settings.relative_gap) = (Objective::SystemOptimum, 1e-8);
        let optimum = case.solver().solve();
        prop_assert_eq!(optimum.status, Status::Converged, "{}", optimum.relative_gap);
        prop_assert!(optimum.lower_bound <= equilibrium.min(optimum.total_travel_time) * (1.0 + 1e-9));
    }

    #[test]
    fn no_bound_passes_a_true_total(mut case in case(), picks in picks(), iterations in 1_usize..4) {
        let (narrowed, changes) = case.with_less_capacity(&picks);
        let [total, narrowed_total] = [&case, &narrowed].map(|case| case.solver().solve().total_travel_time * (1.0 + 1e-7) + 1e-9);
        case.settings.max_iterations = iterations;
        for algorithm in [Algorithm::Path, Algorithm::FrankWolfe] {
            case.settings.algorithm = algorithm;
            let mut solver = case.solver();
            let solution = solver.solve();
            prop_assert!(solution.least_total <= total);
            prop_assert!(solver.least_total_with_less_capacity(&solution).is_none_or(|bound| bound <= narrowed_total));
            let mut relaxed = solver.relaxation();
            prop_assert!(relaxed.solve().least_total <= total);
            let cut = relaxed.cut();
            let rise: f64 = changes.iter().map(|&(link, capacity)| cut.rise(link, capacity)).sum();
            prop_assert!(cut.value() <= total && rise >= -1e-9 * total && cut.value() + rise <= narrowed_total);
        }
    }
}
