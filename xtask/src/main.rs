//! Benchmarks and the paper's experiments.

#![allow(
    clippy::print_stdout,
    clippy::print_stderr,
    reason = "this is a program"
)]

mod bench;
mod experiments;

use std::process::ExitCode;

use clap::Parser;

/// Truckway's development tasks.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure speed and memory, beside an earlier release and other solvers
    Bench(bench::Args),
    /// Time reading and one look at every origin, in a process of its own
    #[command(hide = true)]
    Floor(bench::FloorArgs),
    /// Run the experiments of Wu and Yan (2023) again, and draw their figures
    Experiments(experiments::Args),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Floor(args) => bench::print_floor(&args),
        Task::Experiments(args) => experiments::run(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
