//! Times the solver's parts on a generated city.

use criterion::{BatchSize, Criterion};
use truckway_ue::{Settings, Solution, Solver, Status};

const GAP: f64 = 1e-6;

fn converged(solution: &Solution) {
    assert!(solution.status == Status::Converged && solution.relative_gap <= GAP);
}

fn main() {
    let mut size = truckway_generate::Settings::new(3_000, 10_000, 50_000, 1);
    size.zones = Some(300);
    let city = truckway_generate::generate(&size).expect("the size is valid");
    let mut settings = Settings::default();
    settings.relative_gap = GAP;
    let cold = || {
        Solver::new(&city.network, &city.demand, settings.clone()).expect("the city is connected")
    };
    let mut solved = cold();
    let before = solved.solve();

    // A lane is reserved along the first used path of a typical truck route's length.
    let route = solved
        .used_paths()
        .find(|path| path.links.len() >= 20)
        .expect("the city is large")
        .links;
    let changed = || {
        let mut solver = solved.clone();
        for &link in &route {
            solver
                .set_capacity(link, city.network.link(link).car_capacity(true))
                .expect("links have two lanes or more");
        }
        solver
    };

    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    criterion.bench_function("cold solve", |bench| {
        bench.iter(|| converged(&cold().solve()))
    });
    criterion.bench_function("trees from all zones", |bench| {
        bench.iter(|| {
            let costs = solved.od_costs();
            let total: f64 = costs
                .iter()
                .zip(city.demand.pairs())
                .map(|(cost, pair)| cost * pair.trips)
                .sum();
            assert!((1.0 - total / before.total_travel_time).abs() <= 2.0 * GAP);
        });
    });
    criterion.bench_function("clone", |bench| bench.iter(|| solved.clone()));
    criterion.bench_function("flow shifts after a change", |bench| {
        let shift = |mut solver: Solver| assert_ne!(solver.estimate().flows, before.flows);
        bench.iter_batched(changed, shift, BatchSize::LargeInput);
    });
    criterion.bench_function("warm re-solve", |bench| {
        bench.iter_batched(
            changed,
            |mut solver| converged(&solver.solve()),
            BatchSize::LargeInput,
        );
    });
    criterion.final_summary();
}
