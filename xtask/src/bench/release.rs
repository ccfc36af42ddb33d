//! `assign` against the release's, and against the least that its iterations could take.

use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use truckway_netio::{ReadOptions, Sources, read_inputs};
use truckway_ue::{Settings, Solver};

use super::cases::Case;
use super::harness::Bench;
use super::process::finish;
use super::table::{heading, median, row, seconds};

const NETWORKS: [&str; 5] = [
    "Chicago-Sketch",
    "Berlin-Center",
    "Austin",
    "Chicago-Regional",
    "Sydney",
];

/// The times that a look at every origin is repeated.
const LOOKS: usize = 3;

pub(super) fn run(bench: &Bench) -> Result<()> {
    let programs = [bench.release()?, &bench.truckway];
    let columns = [
        "network",
        "gap",
        "release",
        "this build",
        "speed-up",
        "memory / release's",
        "iterations",
        "reading",
        "one look",
        "floor",
        "time / floor",
    ];
    heading("`assign` against the release, whole process", &columns);
    for case in NETWORKS.iter().filter_map(|name| bench.case(name)) {
        let [old, new] = bench.in_turns(programs, |program| bench.assign_case(program, case))?;
        let iterations = new.last.number("iterations")?;
        let [reading, look] = measure_floor(case, bench.threads)?;
        let floor = reading + iterations * look;
        row(&[
            case.name.to_owned(),
            format!("{:e}", case.gap),
            old.cell(),
            new.cell(),
            format!("{:.2}", old.seconds / new.seconds),
            format!("{:.2}", new.megabytes / old.megabytes),
            iterations.to_string(),
            seconds(reading),
            seconds(look),
            seconds(floor),
            format!("{:.1}", new.seconds / floor),
        ]);
    }
    println!(
        "\nThe floor is the seconds of reading, plus one look for each iteration. A look finds the \
         cheapest cost of every OD pair. The regions' demand is made up."
    );
    Ok(())
}

/// In a child, since a region in this process would count in every later child's peak memory.
fn measure_floor(case: &Case, threads: usize) -> Result<[f64; 2]> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg("floor").args([&case.network, &case.demand]);
    let measured = finish(command.env("RAYON_NUM_THREADS", threads.to_string()))?;
    Ok(serde_json::from_str(&measured.stdout)?)
}

#[derive(clap::Args)]
pub(crate) struct FloorArgs {
    network: PathBuf,
    demand: PathBuf,
}

/// Prints the seconds of reading, and of one look at every origin, as a JSON list.
pub(crate) fn print_floor(args: &FloorArgs) -> Result<()> {
    let start = Instant::now();
    let sources = Sources::new(&args.network).with_demand(&args.demand);
    let inputs = read_inputs(&sources, &ReadOptions::default())?;
    let reading = start.elapsed().as_secs_f64();
    let solver = Solver::new(&inputs.network, &inputs.demand, Settings::default())?;
    let look = |_| {
        let start = Instant::now();
        std::hint::black_box(solver.od_costs());
        start.elapsed().as_secs_f64()
    };
    println!("[{reading}, {}]", median((0..LOOKS).map(look).collect()));
    Ok(())
}
