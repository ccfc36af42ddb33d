//! A re-solve after one truck route changes, against a cold solve of the same design.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use truckway_kpaths::{Route, Router, Scratch};
use truckway_netio::{ReadOptions, Sources, read_inputs};
use truckway_ue::{Link, Network, Settings, Solver, Status, TruckAccess};

use super::cases::{self, Case};
use super::harness::Bench;
use super::table::{heading, row, seconds};

const TASKS: [(&str, &str); 3] = [
    ("Anaheim", "anaheim-12"),
    ("Chicago-Sketch", "chicago-20"),
    ("Austin", "austin-30"),
];

/// How many tasks change their route, one at a time.
const CHANGES: usize = 10;

/// Gives a task, by its position, another route.
type Change<'a> = &'a dyn Fn(usize) -> Option<Route>;

pub(super) fn run(bench: &Bench) -> Result<()> {
    let columns = [
        "network",
        "change",
        "links changed",
        "cold",
        "warm",
        "cold / warm",
        "estimate",
        "cold / estimate",
    ];
    heading(
        "Mean seconds to a gap of 1e-6 after one truck route changes",
        &columns,
    );
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(bench.threads)
        .build()?;
    for case in &bench.cases()? {
        if let Some((_, tasks)) = TASKS.iter().find(|(name, _)| *name == case.name) {
            let tasks = cases::tasks(tasks);
            pool.install(|| measure(case, &tasks)).context(case.name)?;
        }
    }
    Ok(())
}

/// Every task starts on its quickest route.
fn measure(case: &Case, tasks: &Path) -> Result<()> {
    let mut options = ReadOptions::default();
    (options.lane_capacity, options.truck_time_factor) = (Some(1_800.0), Some(0.8));
    let inputs = read_inputs(
        &Sources::new(&case.network)
            .with_demand(&case.demand)
            .with_tasks(tasks),
        &options,
    )?;
    let (network, demand) = (&inputs.network, &inputs.demand);
    let time = |link: &Link| match link.truck_access {
        TruckAccess::Closed => f64::INFINITY,
        _ => link.truck_time,
    };
    let times: Vec<f64> = network.links().iter().map(time).collect();
    let tasks = &inputs.tasks;
    let routers: Vec<Router> = tasks
        .iter()
        .map(|task| Router::new(network, &times, task))
        .collect::<Result<_, _>>()?;
    let quickest: Vec<Route> = routers.iter().map(Router::quickest).collect();

    let mut settings = Settings::default();
    settings.relative_gap = 1e-6;
    let first_lanes = lanes(network, &quickest);
    let mut solved = with_lanes(
        Solver::new(network, demand, settings.clone())?,
        network,
        &first_lanes,
    )?;
    solved.solve();

    let next_quickest = |task: usize| routers[task].routes().nth(1);
    let most_different = |task: usize| {
        let mut prices = times.clone();
        quickest[task]
            .links
            .iter()
            .for_each(|&link| prices[link] *= 10.0);
        routers[task].cheapest(&prices, &mut Scratch::default())
    };
    let changes: [(&str, Change<'_>); 2] = [
        ("to the next quickest", &next_quickest),
        ("to other roads", &most_different),
    ];
    for (name, change) in changes {
        let designs = (0..tasks.len()).filter_map(|task| {
            let mut routes = quickest.clone();
            routes[task] = change(task)?;
            Some(lanes(network, &routes)).filter(|lanes| *lanes != first_lanes)
        });
        let (mut count, mut changed, mut cold, mut warm, mut estimate) = (0.0, 0.0, 0.0, 0.0, 0.0);
        for lanes in designs.take(CHANGES) {
            let from_nothing = timed(&mut cold, || {
                Ok(with_lanes(
                    Solver::new(network, demand, settings.clone())?,
                    network,
                    &lanes,
                )?
                .solve())
            })?;
            let from_last = timed(&mut warm, || {
                Ok(with_lanes(solved.clone(), network, &lanes)?.solve())
            })?;
            timed(&mut estimate, || {
                Ok(with_lanes(solved.clone(), network, &lanes)?.estimate())
            })?;
            let agree =
                (from_last.total_travel_time / from_nothing.total_travel_time - 1.0).abs() < 2e-4;
            ensure!(
                agree && [from_nothing.status, from_last.status] == [Status::Converged; 2],
                "warm and cold solves disagree"
            );
            count += 1.0;
            changed += lanes
                .iter()
                .zip(&first_lanes)
                .filter(|(now, before)| now != before)
                .count() as f64;
        }
        row(&[
            case.name.to_owned(),
            name.to_owned(),
            format!("{:.0}", changed / count),
            seconds(cold / count),
            seconds(warm / count),
            format!("{:.1}", cold / warm),
            seconds(estimate / count),
            format!("{:.0}", cold / estimate),
        ]);
    }
    Ok(())
}

/// By link: whether the routes reserve a lane on it.
fn lanes(network: &Network, routes: &[Route]) -> Vec<bool> {
    let mut reserved = vec![false; network.link_count()];
    for &link in routes.iter().flat_map(|route| &route.links) {
        reserved[link] = network.link(link).truck_access == TruckAccess::Reserve;
    }
    reserved
}

fn with_lanes(mut solver: Solver, network: &Network, reserved: &[bool]) -> Result<Solver> {
    for link in network.link_ids() {
        solver.set_capacity(link, network.link(link).car_capacity(reserved[link]))?;
    }
    Ok(solver)
}

fn timed<T>(sum: &mut f64, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let start = Instant::now();
    let result = work();
    *sum += start.elapsed().as_secs_f64();
    result
}
