//! Small hard inputs with known answers.

use truckway_kpaths::{Error, LinkId, Network, NodeId, Route, Router, Scratch, Task};

/// A network of `(from, to, time)` links, and its times.
fn network(links: &[(usize, usize, f64)]) -> (Network, Vec<f64>) {
    let from: Vec<usize> = links.iter().map(|link| link.0).collect();
    let to: Vec<usize> = links.iter().map(|link| link.1).collect();
    let ones = vec![1.0; links.len()];
    let network = Network::from_arrays(&from, &to, &ones, &ones).unwrap();
    (network, links.iter().map(|link| link.2).collect())
}

fn task(origin: usize, destination: usize, deadline: f64) -> Task {
    Task::new("t", NodeId::new(origin), NodeId::new(destination), deadline)
}

fn router(links: &[(usize, usize, f64)], task: &Task) -> Result<Router, Error> {
    let (network, times) = network(links);
    Router::new(&network, &times, task)
}

fn route(links: &[usize], time: f64) -> Route {
    Route::new(links.iter().map(|&link| LinkId::new(link)).collect(), time)
}

#[test]
fn parallel_links_give_separate_routes() {
    let links = [(1, 2, 4.0), (1, 2, 6.0), (2, 3, 1.0), (2, 3, 2.0)];
    let router = router(&links, &task(1, 3, f64::INFINITY)).unwrap();
    let expected = [([0, 2], 5.0), ([0, 3], 6.0), ([1, 2], 7.0), ([1, 3], 8.0)];
    assert_eq!(
        router.routes().collect::<Vec<_>>(),
        expected.map(|(links, time)| route(&links, time))
    );
}

#[test]
fn no_route_is_listed_twice() {
    let links = [
        (1, 2, 1.0),
        (2, 4, 1.0),
        (2, 3, 1.0),
        (3, 4, 1.0),
        (1, 4, 10.0),
    ];
    let router = router(&links, &task(1, 4, 99.0)).unwrap();
    let times: Vec<f64> = router.routes().map(|route| route.time).collect();
    assert_eq!(times, [2.0, 3.0, 10.0]);
}

#[test]
fn equal_times_come_in_a_fixed_order() {
    let router = router(&[(0, 1, 1.0); 3], &task(0, 1, 1.0)).unwrap();
    assert_eq!(
        router.routes().collect::<Vec<_>>(),
        [0, 1, 2].map(|link| route(&[link], 1.0))
    );
}

#[test]
fn nobody_passes_through_a_zone() {
    let (open, times) = network(&[(1, 2, 1.0), (2, 3, 1.0), (1, 4, 5.0), (4, 3, 5.0)]);
    let mut zoned = open.to_builder();
    for zone in 1..=3 {
        zoned.set_through(NodeId::new(zone), false);
    }
    let quickest = |network| {
        Router::new(&network, &times, &task(1, 3, 99.0))
            .unwrap()
            .quickest()
    };
    assert_eq!(quickest(zoned.build().unwrap()).time, 10.0);
    assert_eq!(quickest(open).time, 2.0);
}

#[test]
fn a_task_that_ends_where_it_starts_has_the_empty_route() {
    let router = router(&[(0, 1, 0.0), (1, 0, 0.0), (0, 0, 0.0)], &task(0, 0, 0.0)).unwrap();
    assert_eq!(router.routes().collect::<Vec<_>>(), [Route::default()]);
    assert_eq!(
        router.cheapest(&[0.0; 3], &mut Scratch::default()),
        Some(Route::default())
    );
    assert_eq!(router.usable_links(), []);
}

#[test]
fn rounding_loses_no_route_on_its_deadline() {
    let router = router(&[(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.3)], &task(0, 2, 0.3)).unwrap();
    assert_eq!(router.routes().count(), 2);
}

#[test]
fn a_missed_deadline_gives_the_quickest_time() {
    let error = router(&[(0, 1, 4.0), (1, 2, 3.0), (0, 2, 9.0)], &task(0, 2, 1.0)).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the quickest route takes 7, but the deadline is 1"
    );
    let closed = router(&[(0, 1, f64::INFINITY)], &task(0, 1, f64::INFINITY));
    assert_eq!(closed.unwrap_err(), Error::Unreachable);
}

#[test]
fn bad_arguments_are_errors() {
    let error = |time, task| router(&[(0, 1, time)], &task).unwrap_err();
    for bad in [-1.0, f64::NAN] {
        assert!(matches!(
            error(bad, task(0, 1, 1.0)),
            Error::InvalidTime { .. }
        ));
        assert!(matches!(
            error(1.0, task(0, 1, bad)),
            Error::InvalidDeadline(_)
        ));
    }
    assert!(matches!(error(1.0, task(0, 2, 1.0)), Error::Model(_)));
    let (network, _) = network(&[(0, 1, 1.0)]);
    let short = Router::new(&network, &[], &task(0, 1, 1.0));
    assert!(matches!(short, Err(Error::TimeCount { .. })));
}

#[test]
fn prices_of_any_size_are_told_apart() {
    let router = router(&[(0, 1, 1.0), (0, 1, 2.0)], &task(0, 1, 2.0)).unwrap();
    for dear in [1e-250, 1.0, f64::MAX] {
        let cheapest = router.cheapest(&[dear, dear * (1.0 - 1e-15)], &mut Scratch::default());
        assert_eq!(cheapest, Some(route(&[1], 2.0)), "{dear}");
    }
}

#[test]
fn listing_is_lazy() {
    // 2^200 routes of equal time.
    let links: Vec<_> = (0..400).map(|i| (i / 2, i / 2 + 1, 1.0)).collect();
    let router = router(&links, &task(0, 200, 200.0)).unwrap();
    assert_eq!(router.routes().take(500).count(), 500);
}
