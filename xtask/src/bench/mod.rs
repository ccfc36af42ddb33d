//! `cargo xtask bench`: the solver's speed and memory, as ratios taken in one run.

mod cases;
mod peers;
mod process;
mod race;
mod scaling;
mod threads;
mod warm;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use cases::Case;
use peers::Peer;

#[derive(clap::Args)]
#[command(after_help = "Prints Markdown tables. Run nothing else beside it.")]
pub(crate) struct Args {
    /// Run only these parts
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// Use only these networks, named as their folders are
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    networks: Vec<String>,
    /// The folder of public networks [default: $TRUCKWAY_DATA]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// tap-b's executable
    #[arg(long, value_name = "PATH")]
    tap_b: Option<PathBuf>,
    /// TAsK's executable
    #[arg(long, value_name = "PATH")]
    task: Option<PathBuf>,
    /// A Python interpreter that has pytraf
    #[arg(long, value_name = "PATH")]
    pytraf: Option<PathBuf>,
    /// Truckway's executable [default: a release build of this checkout]
    #[arg(long, value_name = "PATH")]
    truckway: Option<PathBuf>,
    /// Times to repeat each measurement; the median counts
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// Threads for each program that can use them
    #[arg(long, value_name = "N", default_value = "2")]
    threads: NonZeroUsize,
    /// Stop a program after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "120")]
    time_limit: u32,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Whole-process time and peak memory, beside the peers given
    Peers,
    /// Several threads against one
    Threads,
    /// A re-solve after one truck route changes, against a cold solve
    Warm,
    /// Generated networks with ten times the links or the OD pairs
    Scaling,
}

/// What every part needs.
struct Bench {
    cases: Vec<Case>,
    truckway: PathBuf,
    runs: usize,
    threads: usize,
    time_limit: Duration,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let wanted = |part| args.only.is_empty() || args.only.contains(&part);
    let data = args
        .data
        .clone()
        .or_else(|| std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from));
    let bench = Bench {
        cases: if args.only == [Part::Scaling] {
            Vec::new()
        } else {
            cases::find(data.as_deref(), &args.networks)?
        },
        truckway: args.truckway.clone().map_or_else(build_truckway, Ok)?,
        runs: args.runs.get(),
        threads: args.threads.get(),
        time_limit: Duration::from_secs(args.time_limit.into()),
    };
    if wanted(Part::Peers) {
        let given = [
            (Peer::TapB, &args.tap_b),
            (Peer::Task, &args.task),
            (Peer::Pytraf, &args.pytraf),
        ];
        let peers: Vec<_> = given
            .iter()
            .filter_map(|(peer, path)| Some((*peer, path.as_deref()?)))
            .collect();
        race::run(&bench, &peers)?;
    }
    if wanted(Part::Scaling) {
        scaling::run(&bench)?;
    }
    // These load networks here, so they come last: a child's peak memory starts at its parent's.
    if wanted(Part::Threads) {
        threads::run(&bench)?;
    }
    if wanted(Part::Warm) {
        warm::run(&bench)?;
    }
    Ok(())
}

fn build_truckway() -> Result<PathBuf> {
    let output = Command::new(env!("CARGO"))
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args([
            "build",
            "--release",
            "--package",
            "truckway-cli",
            "--message-format",
            "json-render-diagnostics",
        ])
        .stderr(std::process::Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "the release build failed");
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .find_map(|message| Some(PathBuf::from(message.ok()?["executable"].as_str()?)))
        .context("cargo built no executable")
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

/// Starts a Markdown table, whose rows are printed as they are measured.
fn heading(title: &str, columns: &[impl AsRef<str>]) {
    println!("\n## {title}\n");
    row(columns);
    println!("|{}", "---|".repeat(columns.len()));
}

fn row(cells: &[impl AsRef<str>]) {
    println!(
        "| {} |",
        cells
            .iter()
            .map(AsRef::as_ref)
            .collect::<Vec<_>>()
            .join(" | ")
    );
}

/// Seconds to about three digits.
fn seconds(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}
