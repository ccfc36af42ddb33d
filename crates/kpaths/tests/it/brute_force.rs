//! Every query against depth-first enumeration, on random multigraphs.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Drawn = (usize, usize, f64, f64, bool);
use truckway_kpaths::{
    Error, Link, LinkId, Network, NodeId, Route, Router, Scratch, Task, meets_deadline,
};

#[derive(Debug)]
struct Case {
    network: Network,
    times: Vec<f64>,
    prices: Vec<f64>,
    task: Task,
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

impl Case {
    /// Every loopless route, whatever the deadline.
    fn enumerate(&self, node: NodeId, so_far: &Route, routes: &mut Vec<Route>) {
        if node == self.task.destination {
            return routes.push(so_far.clone());
        }
        if node != self.task.origin && !self.network.allows_through(node) {
            return;
        }
        for &link in self.network.outgoing(node) {
            let to = self.network.link(link).to;
            let seen = so_far
                .links
                .iter()
                .any(|&l| self.network.link(l).from == to);
            if to != node && !seen && self.times[link].is_finite() {
                let links = [&so_far.links[..], &[link]].concat();
                self.enumerate(
                    to,
                    &Route::new(links, so_far.time + self.times[link]),
                    routes,
                );
            }
        }
    }

    fn price(&self, route: &Route) -> f64 {
        route.links.iter().map(|&link| self.prices[link]).sum()
    }

    fn check_listing(&self, router: &Router, feasible: &[Route]) {
        let listed: Vec<Route> = router.routes().collect();
        assert_eq!(listed.len(), feasible.len());
        assert_eq!(listed[0], router.quickest());
        assert!(listed.is_sorted_by_key(|route| route.time));
        for route in feasible {
            let twin = listed
                .iter()
                .find(|twin| twin.links == route.links)
                .unwrap();
            assert!((twin.time - route.time).abs() < 1e-12);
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
        cases: 5_000,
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
            Ok(router) => {
                case.check_listing(&router, &routes);
                case.check_links(&router, &routes);
                case.check_cheapest(&router, &routes);
            }
            Err(Error::DeadlineMissed { quickest, .. }) => {
                prop_assert!(routes.is_empty() && (quickest.time - least_time).abs() < 1e-12);
            }
            Err(error) => prop_assert!(error == Error::Unreachable && least_time.is_infinite()),
        }
    }
}
