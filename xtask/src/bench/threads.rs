//! The solver on several threads against one.

use std::time::Instant;

use anyhow::{Context, Result, ensure};
use rayon::ThreadPoolBuilder;
use truckway_netio::{ReadOptions, Sources, read_inputs};
use truckway_ue::{Settings, Solver};

use super::harness::Bench;
use super::table::{heading, median, row, seconds};

pub(super) fn run(bench: &Bench) -> Result<()> {
    let many = format!("{} threads", bench.threads);
    heading(
        "Seconds to solve, without reading; the flows are identical",
        &["network", "1 thread", &many, "speed-up"],
    );
    let pool = |threads: usize| ThreadPoolBuilder::new().num_threads(threads).build();
    let pools = [pool(1)?, pool(bench.threads)?];
    for case in &bench.cases()? {
        let inputs = read_inputs(
            &Sources::new(&case.network).with_demand(&case.demand),
            &ReadOptions::default(),
        )?;
        let demand = inputs.demand;
        let mut settings = Settings::default();
        settings.relative_gap = case.gap;
        let (mut times, mut first_flows) = ([Vec::new(), Vec::new()], None);
        for _ in 0..bench.runs {
            for (pool, times) in pools.iter().zip(&mut times) {
                let start = Instant::now();
                let solution = pool.install(|| {
                    Solver::new(&inputs.network, &demand, settings.clone())
                        .map(|mut solver| solver.solve())
                })?;
                times.push(start.elapsed().as_secs_f64());
                case.check(solution.total_travel_time).context(case.name)?;
                let same =
                    *first_flows.get_or_insert_with(|| solution.flows.clone()) == solution.flows;
                ensure!(same, "the flows on {} depend on the threads", case.name);
            }
        }
        let [one, many] = times.map(median);
        row(&[
            case.name.to_owned(),
            seconds(one),
            seconds(many),
            format!("{:.2}", one / many),
        ]);
    }
    Ok(())
}
