//! Every query against depth-first enumeration, on random multigraphs.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Drawn = (usize, usize, f64, f64, bool);
use truckway_core::Turn;
use truckway_kpaths::{
    Error, Link, LinkId, Network, NodeId, Route, Router, Scratch, StretchSearch, Task,
    meets_deadline,
};

#[derive(Debug)]
struct Case {
    network: Network,
    times: Vec<f64>,
    prices: Vec<f64>,
    task: Task,
    /// By link, of a second resource, and the limit on it.
    amounts: Vec<f64>,
    limit: f64,
}

/// Few distinct values make ties and zeros common; tenths make sums round.
fn amount() -> impl Strategy<Value = f64> {
    prop_oneof![
        3 => Just(0.0),
        16 => (1..9).prop_map(|tenths| f64::from(tenths) * 0.1),
        1 => Just(f64::INFINITY),
    ]
}

fn cases() -> impl Strategy<Value = Case> {
    let parts = |nodes: usize| {
        let link = (0..nodes, 0..nodes, amount(), amount(), any::<bool>());
        (
            prop::collection::vec(link, nodes..5 * nodes),
            prop::collection::vec(prop::bool::weighted(0.9), nodes),
            prop_oneof![9 => (0..25).prop_map(|d| f64::from(d) * 0.1), 1 => Just(f64::INFINITY)],
        )
    };
    let case = |(links, through, deadline): (Vec<Drawn>, Vec<bool>, f64)| {
        let link = |l: &(_, _, _, _, _)| Link::new(NodeId::new(l.0), NodeId::new(l.1), 1.0, 1.0);
        let network = Network::new(through.len(), links.iter().map(link)).unwrap();
        let mut builder = network.to_builder();
        for node in network.node_ids() {
            builder.set_through(node, through[node]);
        }
        // Quick links are often dear, so that the deadline binds.
        let price = |&(_, _, time, price, opposed): &(_, _, f64, f64, bool)| {
            if opposed {
                (0.8 - time).max(0.0)
            } else {
                price
            }
        };
        Case {
            network: builder.build().unwrap(),
            times: links.iter().map(|link| link.2).collect(),
            prices: links.iter().map(price).collect(),
            amounts: Vec::new(),
            limit: 0.0,
            task: Task::new(
                "t",
                NodeId::new(0),
                NodeId::new(through.len() - 1),
                deadline,
            ),
        }
    };
    (1..10_usize).prop_flat_map(parts).prop_map(case)
}

/// Cases with a second resource, half of them with turn rules. Those have few links, since a
/// route may then take any link once.
fn limited_cases() -> impl Strategy<Value = Case> {
    let draws = prop::collection::vec(amount(), 64);
    (cases(), draws, any::<bool>(), 0..20).prop_map(|(mut case, draws, has_turns, tenths)| {
        let mut draws = draws.into_iter().cycle();
        if has_turns {
            case.times
                .iter_mut()
                .skip(13)
                .for_each(|time| *time = f64::INFINITY);
            let mut builder = case.network.to_builder();
            for from in case.network.link_ids() {
                let onward = case.network.outgoing(case.network.link(from).to);
                for (&to, draw) in onward.iter().zip(&mut draws) {
                    match draw {
                        ..0.35 => builder.add_turn(Turn::new(from, to, draw)),
                        0.65.. => builder.add_turn(Turn::banned(from, to)),
                        _ => {}
                    }
                }
            }
            case.network = builder.build().unwrap();
        }
        case.amounts = draws.take(case.times.len()).collect();
        case.limit = f64::from(tenths) * 0.1;
        case
    })
}

impl Case {
    /// Every loopless route, whatever the deadline.
    fn enumerate(&self, node: NodeId, so_far: &Route, routes: &mut Vec<Route>) {
        if node == self.task.destination {
            return routes.push(so_far.clone());
        }
        if !so_far.links.is_empty() && !self.network.allows_through(node) {
            return;
        }
        for &link in self.network.outgoing(node) {
            let to = self.network.link(link).to;
            let seen = match self.network.turns() {
                [] => {
                    to == node
                        || so_far
                            .links
                            .iter()
                            .any(|&l| self.network.link(l).from == to)
                }
                _ => so_far.links.contains(&link),
            };
            let penalty = so_far
                .links
                .last()
                .map_or(0.0, |&last| self.network.turn_penalty(last, link));
            let time = so_far.time + (penalty + self.times[link]);
            if !seen && time.is_finite() {
                let links = [&so_far.links[..], &[link]].concat();
                self.enumerate(to, &Route::new(links, time), routes);
            }
        }
    }

    /// A new stretch keeps the route feasible, the rest of it as it was, and its price within the limit.
    fn check_stretches(&self, router: &Router, feasible: &[Route]) {
        let (mut search, price) = (StretchSearch::default(), |link: LinkId| {
            self.prices[link] - 0.1
        });
        for (draw, old) in feasible.iter().enumerate().take(20) {
            let (old, length) = (&old.links, old.links.len());
            assert_eq!(&router.follow(old).unwrap().links, old);
            if length == 0 {
                continue;
            }
            assert_eq!(router.follow(&old[..length - 1]), None);
            let (start, kept) = (draw % length, draw / 2 % (length - draw % length));
            let limits = [draw as f64 % 3.0, 0.9];
            if let Some(new) = search.reroute(router, old, start..length - kept, limits, price) {
                let new = new.links;
                assert!(feasible.iter().any(|route| route.links == new));
                assert!(new.starts_with(&old[..start]) && new.ends_with(&old[length - kept..]));
                let stretch = new[start..new.len() - kept].iter();
                assert!(stretch.map(|&link| price(link)).sum::<f64>() <= 0.9);
            }
        }
    }

    fn check(&self, router: &Router, feasible: &[Route]) {
        self.check_listing(router, feasible);
        self.check_stretches(router, feasible);
        self.check_links(router, feasible);
        self.check_cheapest(router, feasible);
    }

    fn price(&self, route: &Route) -> f64 {
        route.links.iter().map(|&link| self.prices[link]).sum()
    }

    fn check_listing(&self, router: &Router, feasible: &[Route]) {
        let listed: Vec<Route> = router.routes().collect();
        assert_eq!(listed.len(), feasible.len());
        assert_eq!(listed[0], router.quickest());
        assert!(listed.is_sorted_by_key(|route| route.time));
        let times: BTreeMap<_, _> = listed
            .iter()
            .map(|route| (&route.links, route.time))
            .collect();
        for route in feasible {
            assert!((times[&route.links] - route.time).abs() < 1e-12);
        }
    }

    fn check_links(&self, router: &Router, feasible: &[Route]) {
        let usable: BTreeSet<LinkId> = router.usable_links().iter().copied().collect();
        assert!(
            feasible
                .iter()
                .flat_map(|r| &r.links)
                .all(|l| usable.contains(l))
        );
        assert!(
            usable
                .iter()
                .all(|&l| meets_deadline(self.times[l], self.task.deadline))
        );
        let mut required = router.quickest().links;
        required.retain(|link| feasible.iter().all(|route| route.links.contains(link)));
        assert_eq!(router.required_links(), required);
    }

    fn check_cheapest(&self, router: &Router, feasible: &[Route]) {
        let scratch = &mut Scratch::default();
        let free = router.cheapest_by(|_| 0.0, scratch).unwrap();
        assert!(feasible.contains(&free));
        assert!((free.time - router.quickest().time).abs() < 1e-12);

        let prices = feasible.iter().map(|route| self.price(route));
        let least = prices.fold(f64::INFINITY, f64::min);
        let cheapest = router.cheapest(&self.prices, scratch);
        assert_eq!(cheapest.is_some(), least.is_finite());
        let Some(cheapest) = cheapest else { return };
        assert!(feasible.contains(&cheapest));
        assert!(self.price(&cheapest) < least + 1e-12);
        // Routes that pay the same amounts tie exactly, in whatever order they pay them.
        let paid = |route: &Route| {
            let prices = route.links.iter().map(|&link| self.prices[link].to_bits());
            let mut paid: Vec<u64> = prices.filter(|&bits| bits != 0).collect();
            paid.sort_unstable();
            paid
        };
        for rival in feasible
            .iter()
            .filter(|rival| paid(rival) == paid(&cheapest))
        {
            assert!(cheapest.time < rival.time + 1e-12);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn queries_agree_with_enumeration(case in cases()) {
        let mut routes = Vec::new();
        case.enumerate(case.task.origin, &Route::default(), &mut routes);
        let least_time = routes.iter().map(|route| route.time).fold(f64::INFINITY, f64::min);
        routes.retain(|route| meets_deadline(route.time, case.task.deadline));
        match Router::new(&case.network, &case.times, &case.task) {
            Ok(router) => case.check(&router, &routes),
            Err(Error::DeadlineMissed { quickest, .. }) => {
                prop_assert!(routes.is_empty() && (quickest.time - least_time).abs() < 1e-12);
            }
            Err(error) => prop_assert!(error == Error::Unreachable && least_time.is_infinite()),
        }
    }

    #[test]
    fn turns_and_a_second_resource_agree_with_enumeration(case in limited_cases()) {
        let mut routes = Vec::new();
        case.enumerate(case.task.origin, &Route::default(), &mut routes);
        routes.retain(|route| meets_deadline(route.time, case.task.deadline));
        let router = Router::new(&case.network, &case.times, &case.task).ok();
        prop_assert_eq!(router.is_none(), routes.is_empty());
        router.iter().for_each(|router| case.check(router, &routes));

        let used = |route: &Route| route.links.iter().map(|&link| case.amounts[link]).sum();
        routes.retain(|route| meets_deadline(used(route), case.limit));
        let limited = router.and_then(|router| router.limited(|link| case.amounts[link], case.limit));
        prop_assert_eq!(limited.is_none(), routes.is_empty());
        limited.iter().for_each(|router| case.check(router, &routes));
    }
}
