//! Small problems, and their answers by enumeration with none of the crate's own code.

use std::collections::BTreeSet;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use truckway_design::*;

pub(crate) fn node(index: usize) -> NodeId {
    NodeId::new(index)
}

pub(crate) fn lanes(links: &[usize]) -> LinkSet {
    links.iter().map(|&link| LinkId::new(link)).collect()
}

pub(crate) fn by(method: Method) -> Settings {
    let mut settings = Settings::default();
    settings.method = method;
    (
        settings.evolution.population,
        settings.evolution.generations,
    ) = (8, 6);
    settings
}

#[track_caller]
pub(crate) fn assert_close(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-7 * expected.abs(),
        "{found} is not {expected}"
    );
}

pub(crate) fn generated(tasks: usize, seed: u64) -> Problem {
    let mut settings = truckway_generate::Settings::new(30, 116, 60, tasks);
    settings.seed = seed;
    let instance = truckway_generate::generate(&settings).unwrap();
    Problem::new(instance.network, instance.demand, instance.tasks)
}

/// Parallel roads from node 0 to node 1, each of time `t (1 + flow / 1000)`, with one task.
pub(crate) fn parallel(times: &[f64], trips: f64, deadline: f64) -> Problem {
    let road = |&time: &f64| Link::new(node(0), node(1), time, 1_000.0).with_bpr(1.0, 1.0);
    let network = Network::new(2, times.iter().map(road)).unwrap();
    let demand = Demand::from_arrays(&[0], &[1], &[trips]).unwrap();
    Problem::new(
        network,
        demand,
        vec![Task::new("t", node(0), node(1), deadline)],
    )
}

pub(crate) fn change_links(problem: &mut Problem, change: impl FnOnce(&mut [Link])) {
    let mut builder = problem.network.to_builder();
    change(builder.links_mut());
    problem.network = builder.build().unwrap();
}

/// A ring with chords, of every kind of link. Odd seeds hold Braess's network on nodes 0 to 3.
pub(crate) fn random_problem(seed: u64) -> Problem {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let (nodes, is_braess) = (rng.random_range(5..=6), seed % 2 == 1);
    let mut ends: Vec<(usize, usize)> = (0..nodes)
        .flat_map(|i| [(i, (i + 1) % nodes), ((i + 1) % nodes, i)])
        .collect();
    let ring = ends.len();
    ends.extend((0..4).map(|_| (rng.random_range(0..nodes), rng.random_range(0..nodes))));
    let mut links = Vec::new();
    for (position, (from, to)) in ends.into_iter().enumerate() {
        let time = rng.random_range(1.0..10.0) + if is_braess { 60.0 } else { 0.0 };
        let (alpha, beta) = *[
            (0.15, 4.0),
            (0.15, 4.0),
            (1.0, 1.0),
            (0.5, 2.0),
            (0.4, 0.5),
            (0.2, 5.5),
        ]
        .choose(rng)
        .unwrap();
        let mut link =
            Link::new(node(from), node(to), time, rng.random_range(3.0..9.0)).with_bpr(alpha, beta);
        (link.lanes, link.toll) = (rng.random_range(2..=3), rng.random_range(0.0..3.0));
        link.truck_time = rng.random_range(1.0..4.0);
        match rng.random_range(0..12) {
            0 => link.truck_access = TruckAccess::Existing,
            1 if position >= ring => link.truck_access = TruckAccess::Closed,
            _ => {}
        }
        links.push(link);
    }
    if is_braess {
        for (from, to, time, slope) in [
            (0, 1, 1.0, 10.0),
            (0, 2, 50.0, 1.0),
            (1, 3, 50.0, 1.0),
            (2, 3, 1.0, 10.0),
            (1, 2, 5.0, 4.0),
        ] {
            let mut link = Link::new(node(from), node(to), time, time / slope).with_bpr(1.0, 1.0);
            link.truck_time = rng.random_range(1.0..3.0);
            links.push(link);
        }
    }
    let period = |rng: &mut ChaCha8Rng| {
        let mut pairs = vec![OdPair::new(node(0), node(3), rng.random_range(4.0..7.0))];
        for _ in 0..if is_braess { 1 } else { 8 } {
            let (origin, destination) = (rng.random_range(0..nodes), rng.random_range(0..nodes));
            pairs.push(OdPair::new(
                node(origin),
                node(destination),
                rng.random_range(0.1..if is_braess { 0.5 } else { 6.0 }),
            ));
        }
        Period::new(Demand::new(pairs).unwrap(), rng.random_range(0.5..3.0))
    };
    let periods = (0..1 + usize::from(seed.is_multiple_of(3)))
        .map(|_| period(rng))
        .collect();
    let mut problem =
        Problem::with_periods(Network::new(nodes, links).unwrap(), periods, Vec::new());
    for name in 0..rng.random_range(1..=3) {
        let mut task = Task::new(
            name.to_string(),
            node(rng.random_range(0..4)),
            node(rng.random_range(0..nodes)),
            1e9,
        );
        let mut times: Vec<f64> = routes(&problem.network, &task)
            .iter()
            .map(|route| route.time)
            .collect();
        times.sort_by(f64::total_cmp);
        task.deadline = times[rng.random_range(2..7).min(times.len() - 1)];
        problem.tasks.push(task);
    }
    problem
}

/// Every loopless route within the deadline, on a network without shared links or zones.
pub(crate) fn routes(network: &Network, task: &Task) -> Vec<Route> {
    let (mut found, mut open) = (Vec::new(), vec![(vec![task.origin], Route::default())]);
    while let Some((nodes, route)) = open.pop() {
        let here = nodes[nodes.len() - 1];
        if here == task.destination {
            found.push(route);
            continue;
        }
        for &id in network.outgoing(here) {
            let link = network.link(id);
            let time = route.time + link.truck_time;
            if link.truck_access != TruckAccess::Closed
                && !nodes.contains(&link.to)
                && time <= task.deadline * (1.0 + 1e-9)
            {
                open.push((
                    [&nodes[..], &[link.to]].concat(),
                    Route::new([&route.links[..], &[id]].concat(), time),
                ));
            }
        }
    }
    found
}

/// The lanes of every combination of routes.
pub(crate) fn all_designs(problem: &Problem) -> BTreeSet<LinkSet> {
    let mut designs = BTreeSet::from([LinkSet::default()]);
    for task in &problem.tasks {
        let choices = routes(&problem.network, task).into_iter();
        let choices: Vec<LinkSet> = choices
            .map(|route| LinkSet::reserved_by(&problem.network, [&route]))
            .collect();
        let extend = |design: &LinkSet| {
            choices
                .iter()
                .map(|choice| design.iter().chain(choice.iter()).collect())
                .collect::<Vec<_>>()
        };
        designs = designs.iter().flat_map(extend).collect();
    }
    designs
}

/// Each period's equilibrium, from a cold start.
pub(crate) fn equilibria(
    problem: &Problem,
    lanes: &LinkSet,
    toll_factor: f64,
) -> Vec<ue::Solution> {
    let solve = |period: &Period| {
        let mut settings = ue::Settings::default();
        (settings.relative_gap, settings.toll_factor) = (1e-12, toll_factor);
        let mut solver = ue::Solver::new(&problem.network, &period.demand, settings).unwrap();
        for link in lanes.iter() {
            solver
                .set_capacity(link, problem.network.link(link).car_capacity(true))
                .unwrap();
        }
        solver.solve()
    };
    problem.periods.iter().map(solve).collect()
}

pub(crate) fn total(problem: &Problem, lanes: &LinkSet, toll_factor: f64) -> f64 {
    let periods = problem
        .periods
        .iter()
        .zip(equilibria(problem, lanes, toll_factor));
    periods
        .map(|(period, solution)| period.weight * solution.total_travel_time)
        .sum()
}

/// The least sum of frozen-flow impacts of any design, and that of `lanes`.
pub(crate) fn frozen_costs(problem: &Problem, lanes: &LinkSet) -> (f64, f64) {
    let baseline = equilibria(problem, &LinkSet::default(), 0.0);
    let impact = |id: LinkId| -> f64 {
        let link = problem.network.link(id);
        let flows = problem
            .periods
            .iter()
            .zip(&baseline)
            .map(|(period, solution)| (period.weight, solution.flows[id]));
        flows
            .map(|(weight, flow)| {
                weight * flow * (link.car_time(flow, true) - link.car_time(flow, false))
            })
            .sum()
    };
    let impacts: Vec<f64> = problem.network.link_ids().map(impact).collect();
    let cost = |lanes: &LinkSet| lanes.iter().map(|link| impacts[link]).sum::<f64>();
    (
        all_designs(problem)
            .iter()
            .map(cost)
            .fold(f64::INFINITY, f64::min),
        cost(lanes),
    )
}

/// Checks what every outcome promises, whatever its method and status.
#[track_caller]
pub(crate) fn assert_sound(problem: &Problem, outcome: &Outcome) {
    assert_eq!(outcome.design.routes.len(), problem.tasks.len());
    for (task, route) in problem.tasks.iter().zip(&outcome.design.routes) {
        let mut visited = vec![task.origin];
        for link in route.links.iter().map(|&link| problem.network.link(link)) {
            assert!(visited.last() == Some(&link.from) && !visited.contains(&link.to));
            assert_ne!(link.truck_access, TruckAccess::Closed);
            visited.push(link.to);
        }
        assert_eq!(visited.last(), Some(&task.destination));
        assert!(route.time <= task.deadline * (1.0 + 1e-9));
    }
    assert_eq!(
        outcome.design.reserved_links(&problem.network),
        outcome.reserved_links
    );
    assert!(outcome.traffic.relative_gap <= 1e-10);
    assert!((0.0..=outcome.traffic.total_travel_time).contains(&outcome.lower_bound));
    assert!(outcome.history.is_sorted_by(|a, b| {
        a.evaluations <= b.evaluations
            && a.total_travel_time >= b.total_travel_time
            && a.lower_bound <= b.lower_bound
    }));
}
