//! Tiny models with every feature, and their best design by enumeration with none of the crate's
//! own code.

use std::collections::BTreeMap;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use truckway_design::*;

use crate::oracle::node;

const NODES: usize = 5;

fn sometimes<T>(
    rng: &mut ChaCha8Rng,
    chance: f64,
    make: impl FnOnce(&mut ChaCha8Rng) -> T,
) -> Option<T> {
    rng.random_bool(chance).then(|| make(rng))
}

/// A two-way ring with chords.
fn network(rng: &mut ChaCha8Rng) -> Network {
    let table = DelayTable::new(
        "kinked",
        vec![[0.0, 1.0], [0.5, 1.02], [0.9, 2.0], [1.4, 2.2]],
    );
    let functions = [
        (DelayFunction::Bpr, 0.15, 4.0),
        (DelayFunction::Bpr, 0.6, 0.3),
        (DelayFunction::Bpr, 0.0, 4.0),
        (DelayFunction::Bpr2, 0.3, 2.0),
        (DelayFunction::Conical, 4.0, 7.0 / 6.0),
        (DelayFunction::Akcelik, 2.0, 1.5),
        (DelayFunction::Inrets, 0.9, 0.0),
        (DelayFunction::Table(table.unwrap()), 0.0, 0.0),
    ];
    let mut builder = Network::new(NODES, []).unwrap().to_builder();
    builder.set_through(node(0), rng.random_bool(0.6));
    let mut ends: Vec<(usize, usize)> = (0..NODES)
        .flat_map(|i| [(i, (i + 1) % NODES), ((i + 1) % NODES, i)])
        .collect();
    ends.extend((0..4).map(|_| (rng.random_range(0..NODES), rng.random_range(0..NODES))));
    let shared = *[0.0, 0.3, 0.5].choose(rng).unwrap();
    for (position, &(from, to)) in ends.iter().enumerate() {
        let (function, alpha, beta) = functions.choose(rng).unwrap().clone();
        let (time, capacity) = (rng.random_range(1.5..4.0), rng.random_range(4.0..10.0));
        let mut link = Link::new(node(from), node(to), time, capacity).with_bpr(alpha, beta);
        (link.lanes, link.toll) = (rng.random_range(2..=3), rng.random_range(0.0..3.0));
        (link.truck_time, link.length) = (0.9 * time, rng.random_range(0.5..3.0));
        link.truck_access = match rng.random::<f64>() {
            draw if draw < shared => TruckAccess::Shared,
            0.92.. => TruckAccess::Existing,
            0.86.. if position >= 2 * NODES => TruckAccess::Closed,
            _ => TruckAccess::Reserve,
        };
        let id = builder.add_link(position.to_string(), link);
        builder.set_delay_function(id, function);
        sometimes(rng, 0.2, |rng| {
            builder.set_preload(id, rng.random_range(0.0..3.0))
        });
        sometimes(rng, 0.05, |rng| {
            builder.set_lane_cost(id, rng.random_range(0.0..20.0))
        });
    }
    if rng.random_bool(0.5) {
        for (from, to) in (0..ends.len()).flat_map(|from| (0..ends.len()).map(move |to| (from, to)))
        {
            let penalty = *[0.4, 1.5, f64::INFINITY].choose(rng).unwrap();
            if ends[from].1 == ends[to].0 && rng.random_bool(0.3) {
                builder.add_turn(Turn::new(LinkId::new(from), LinkId::new(to), penalty));
            }
        }
    }
    builder.build().unwrap()
}

fn period(network: &Network, rng: &mut ChaCha8Rng) -> Period {
    let count = rng.random_range(1..=3);
    let class = |name: usize| {
        let mut any = || node(rng.random_range(0..NODES));
        let ends: Vec<_> = (0..8).map(|_| (any(), any())).collect();
        let pair = |(origin, destination)| {
            OdPair::new(
                origin,
                destination,
                rng.random_range(0.5..6.0) / count as f64,
            )
        };
        let mut class = VehicleClass::new(
            name.to_string(),
            Demand::new(ends.into_iter().map(pair)).unwrap(),
        );
        class.pce = *[1.0, 1.0, 2.0].choose(rng).unwrap();
        class.weight = *[1.0, 1.0, 0.5, 3.0].choose(rng).unwrap();
        class.toll_factor = sometimes(rng, 0.3, |rng| rng.random_range(0.1..2.0));
        class.closed_links = network
            .link_ids()
            .filter(|_| name > 0 && rng.random_bool(0.1))
            .collect();
        class
    };
    let mut period =
        Period::with_classes((0..count).map(class).collect(), rng.random_range(0.5..2.0));
    period.capacity_factor = *[1.0, 0.8, 1.5].choose(rng).unwrap();
    period.hours = period.capacity_factor;
    period
}

/// Its deadlines and rules are drawn near the values at which they begin to bind.
pub(crate) fn model(seed: u64) -> Problem {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let network = network(rng);
    let periods = (0..1 + usize::from(seed.is_multiple_of(3)))
        .map(|_| period(&network, rng))
        .collect();
    let mut problem = Problem::with_periods(network, periods, Vec::new());
    let (_, times) = equilibrium(&problem, &LinkSet::default());
    let count = rng.random_range(2..=3);
    while problem.tasks.len() < count {
        let ends = [(); 2].map(|()| node(rng.random_range(0..NODES)));
        let mut task = Task::new(problem.tasks.len().to_string(), ends[0], ends[1], 14.0);
        let mut found: Vec<f64> = routes(&problem.network, &task, &times)
            .iter()
            .map(|links| time(&problem.network, &times, links).0)
            .collect();
        found.sort_by(f64::total_cmp);
        if let Some(slowest) = found.iter().take(rng.random_range(1..6)).next_back() {
            task.deadline = slowest * rng.random_range(0.97..1.1);
            task.trucks_per_hour = sometimes(rng, 0.8, |rng| rng.random_range(1.0..5.0));
            task.max_mixed_time = sometimes(rng, 0.15, |rng| rng.random_range(0.0..6.0));
            problem.tasks.push(task);
        }
    }
    let rules = &mut problem.rules;
    rules.mixed_allowance = sometimes(rng, 0.4, |rng| *[0.0, 0.05, 0.3].choose(rng).unwrap());
    rules.truck_lane_capacity = sometimes(rng, 0.4, |rng| rng.random_range(3.5..7.0));
    rules.max_lane_length = sometimes(rng, 0.4, |rng| rng.random_range(2.0..8.0));
    rules.truck_weight = *[0.0, 0.3, 2.0].choose(rng).unwrap();
    rules.lane_cost = *[0.0, 0.0, 3.0].choose(rng).unwrap();
    problem
}

/// The weighted total and each link's time for a truck, from a cold start.
fn equilibrium(problem: &Problem, lanes: &LinkSet) -> (f64, Vec<f64>) {
    let network = &problem.network;
    let (mut total, mut times) = (0.0, vec![0.0_f64; network.link_count()]);
    for period in &problem.periods {
        let mut settings = ue::Settings::default();
        // Bans may leave some trips without a path.
        settings.drop_unreachable = true;
        (settings.relative_gap, settings.capacity_factor) = (1e-12, period.capacity_factor);
        let mut solver = ue::Solver::with_classes(network, &period.classes, settings).unwrap();
        for link in lanes.iter() {
            solver
                .set_capacity(link, network.link(link).car_capacity(true))
                .unwrap();
        }
        let solution = solver.solve();
        assert!(
            solution.relative_gap <= 1e-10,
            "{:?} at {}",
            solution.status,
            solution.relative_gap
        );
        total += period.weight * solution.total_travel_time;
        for (id, link) in network.link_ids().zip(network.links()) {
            times[id] = match link.truck_access {
                TruckAccess::Shared => times[id].max(solution.times[id]),
                TruckAccess::Closed => f64::INFINITY,
                _ => link.truck_time,
            };
        }
    }
    (total, times)
}

/// A route's time, and its time in mixed traffic.
fn time(network: &Network, times: &[f64], links: &[LinkId]) -> (f64, f64) {
    let turns: f64 = links
        .windows(2)
        .map(|pair| network.turn_penalty(pair[0], pair[1]))
        .sum();
    let is_mixed = |&&id: &&LinkId| {
        let link = network.link(id);
        link.truck_access == TruckAccess::Shared
            && [link.from, link.to]
                .iter()
                .all(|&end| network.allows_through(end))
    };
    let driving: f64 = links.iter().map(|&link| times[link]).sum();
    (
        turns + driving,
        links.iter().filter(is_mixed).map(|&link| times[link]).sum(),
    )
}

fn routes(network: &Network, task: &Task, times: &[f64]) -> Vec<Vec<LinkId>> {
    let (mut found, mut open) = (Vec::new(), vec![(task.origin, Vec::new())]);
    while let Some((here, links)) = open.pop() {
        if here == task.destination {
            found.push(links);
        } else if links.is_empty() || network.allows_through(here) {
            for &next in network.outgoing(here) {
                let (to, longer) = (network.link(next).to, [&links[..], &[next]].concat());
                let is_loop = match network.turns() {
                    [] => longer.iter().any(|&link| network.link(link).from == to),
                    _ => links.contains(&next),
                };
                if !is_loop && time(network, times, &longer).0 <= task.deadline {
                    open.push((to, longer));
                }
            }
        }
    }
    found
}

pub(crate) struct Enumeration<'a> {
    problem: &'a Problem,
    /// Each task's routes that are in time on an empty road.
    routes: Vec<Vec<Vec<LinkId>>>,
    equilibria: BTreeMap<LinkSet, (f64, Vec<f64>)>,
}

impl<'a> Enumeration<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        let network = &problem.network;
        let least = |link: &Link| match link.truck_access {
            TruckAccess::Shared => link.free_flow_time,
            TruckAccess::Closed => f64::INFINITY,
            _ => link.truck_time,
        };
        let times: Vec<f64> = network.links().iter().map(least).collect();
        let routes = problem
            .tasks
            .iter()
            .map(|task| routes(network, task, &times))
            .collect();
        Self {
            problem,
            routes,
            equilibria: BTreeMap::new(),
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.routes.iter().map(Vec::len).product()
    }

    /// The least objective of any design; infinite if none is feasible.
    pub(crate) fn optimum(&mut self) -> f64 {
        let mut designs = vec![Vec::new()];
        for choices in &self.routes {
            let extend = |design: &Vec<Vec<LinkId>>| {
                choices
                    .iter()
                    .map(|links| [&design[..], std::slice::from_ref(links)].concat())
                    .collect::<Vec<_>>()
            };
            designs = designs.iter().flat_map(extend).collect();
        }
        designs
            .iter()
            .map(|design| self.objective(design))
            .fold(f64::INFINITY, f64::min)
    }

    pub(crate) fn objective(&mut self, design: &[Vec<LinkId>]) -> f64 {
        let Problem {
            network,
            periods,
            tasks,
            rules,
            ..
        } = self.problem;
        let has_access = |link, access| network.link(link).truck_access == access;
        let lanes: LinkSet = design
            .concat()
            .into_iter()
            .filter(|&link| has_access(link, TruckAccess::Reserve))
            .collect();
        let volume = |task: &Task| task.trucks_per_hour.unwrap_or(0.0);
        let load = |link: LinkId| {
            tasks
                .iter()
                .zip(design)
                .filter(|(_, links)| links.contains(&link))
                .map(|(task, _)| volume(task))
                .sum::<f64>()
        };
        let is_over =
            |amount: f64, limit: Option<f64>| limit.is_some_and(|limit| amount > limit + 1e-9);
        let is_full = |link| {
            !has_access(link, TruckAccess::Shared) && is_over(load(link), rules.truck_lane_capacity)
        };
        let length = lanes.iter().map(|link| network.link(link).length).sum();
        if network.link_ids().any(is_full) || is_over(length, rules.max_lane_length) {
            return f64::INFINITY;
        }
        let cost = |link| {
            network
                .lane_cost(link)
                .unwrap_or(rules.lane_cost * network.link(link).length)
        };
        let mut objective: f64 = lanes.iter().map(cost).sum();
        let (total, times) = &*self
            .equilibria
            .entry(lanes)
            .or_insert_with_key(|lanes| equilibrium(self.problem, lanes));
        let hours: f64 = periods
            .iter()
            .map(|period| period.weight * period.hours)
            .sum();
        for ((task, links), choices) in tasks.iter().zip(design).zip(&self.routes) {
            let in_time = choices
                .iter()
                .map(|links| time(network, times, links))
                .filter(|other| other.0 <= task.deadline);
            let least = in_time.map(|other| other.1).fold(f64::INFINITY, f64::min);
            let limit = task.max_mixed_time.or(rules
                .mixed_allowance
                .map(|share| least + share * task.deadline));
            let (whole, mixed) = time(network, times, links);
            if !choices.contains(links) || whole > task.deadline || is_over(mixed, limit) {
                return f64::INFINITY;
            }
            objective += rules.truck_weight * hours * volume(task) * whole;
        }
        objective + total
    }
}
