//! Yen's algorithm and the cheapest route, across street grids with uneven times and prices.

use criterion::{Criterion, criterion_group, criterion_main};
use truckway_kpaths::{Link, Network, NodeId, Router, Scratch, Task, meets_deadline};

/// A fixed, well-mixed number in `[1, 10)`.
fn uneven(index: usize) -> f64 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ (mixed >> 31)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    1.0 + 9.0 * (mixed >> 11) as f64 / (1_u64 << 53) as f64
}

fn grid(side: usize) -> Network {
    let across = (0..side * side)
        .filter(|n| n % side > 0)
        .map(|n| (n - 1, n));
    let down = (side..side * side).map(|n| (n - side, n));
    let ends = across.chain(down).flat_map(|(a, b)| [(a, b), (b, a)]);
    let link = |(i, (a, b))| Link::new(NodeId::new(a), NodeId::new(b), uneven(i), 1.0);
    Network::new(side * side, ends.enumerate().map(link)).unwrap()
}

fn routes(criterion: &mut Criterion) {
    for side in [10, 30, 85] {
        let network = grid(side);
        let times: Vec<f64> = network.links().iter().map(|link| link.truck_time).collect();
        let prices: Vec<f64> = (0..times.len()).map(|i| uneven(i + times.len())).collect();
        let mut task = Task::new(
            "t",
            NodeId::new(0),
            NodeId::new(side * side - 1),
            f64::INFINITY,
        );
        task.deadline = 1.3
            * Router::new(&network, &times, &task)
                .unwrap()
                .quickest()
                .time;
        let router = Router::new(&network, &times, &task).unwrap();
        let mut scratch = Scratch::default();

        let mut group = criterion.benchmark_group(format!("{} nodes", side * side));
        group.bench_function("prepare", |b| {
            b.iter(|| Router::new(&network, &times, &task).unwrap())
        });
        group.bench_function("yen, 1000 routes", |b| {
            b.iter(|| assert_eq!(router.routes().take(1_000).count(), 1_000));
        });
        group.bench_function("cheapest", |b| {
            b.iter(|| {
                let route = router.cheapest(&prices, &mut scratch).unwrap();
                assert!(meets_deadline(route.time, task.deadline));
            });
        });
    }
}

criterion_group!(benches, routes);
criterion_main!(benches);
