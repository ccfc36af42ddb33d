//! `cargo xtask experiments`: read the configs, make the runs that are missing, write the results.

mod config;
mod export;
mod figure;
mod journal;
mod plan;
mod results;
mod runner;
mod stats;
mod table;
mod tuning;
mod views;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use config::{Config, check_names};
use journal::Journal;
use plan::Plan;
use results::Results;

#[derive(clap::Args)]
#[command(after_help = "A run that was stopped goes on where it was when started again.")]
pub(crate) struct Args {
    /// Run every experiment in small
    #[arg(long)]
    quick: bool,
    /// Run only these experiments, named as their config files are
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    only: Vec<String>,
    /// Run only these of each config's methods
    #[arg(long, value_name = "METHOD", value_delimiter = ',')]
    methods: Vec<String>,
    /// Run these methods again though their runs are saved, as after a change to their code
    #[arg(long, value_name = "METHOD", value_delimiter = ',')]
    redo: Vec<String>,
    /// The folder for results and saved runs
    #[arg(long, value_name = "DIR", default_value = "out/experiments")]
    out: PathBuf,
    /// The folder that holds SiouxFalls/ [default: $TRUCKWAY_DATA]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// The folder of experiment configs [default: the project's configs/experiments]
    #[arg(long, value_name = "DIR")]
    configs: Option<PathBuf>,
    /// How many runs to make at once [default: one per core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let started = Instant::now();
    let data = args
        .data
        .clone()
        .or_else(|| std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from));
    let (mut plans, mut skipped) = (Vec::new(), Vec::new());
    for config in chosen_configs(args)? {
        let name = config.name.clone();
        if let Some(advice) = plan::missing_data(&config, data.as_deref())? {
            skipped.push(format!("Skipped {name}: {advice}"));
        } else {
            let plan = Plan::new(config, data.as_deref());
            plans.push(plan.with_context(|| format!("in the experiment {name}"))?);
        }
    }
    ensure!(!plans.is_empty(), "nothing to run\n{}", skipped.join("\n"));

    let mut journal = Journal::open(&args.out)?;
    let runs = || plans.iter().flat_map(Plan::runs);
    journal.forget(runs().filter(|run| args.redo.iter().any(|name| name == run.method)))?;
    let cores = std::thread::available_parallelism();
    let threads = args.threads.or(cores.ok()).map_or(1, NonZeroUsize::get);
    let tally = runner::complete(runs(), &mut journal, threads)?;

    let results: Vec<Results<'_>> = plans
        .iter()
        .map(|plan| Results::new(plan, &journal))
        .collect();
    export::write_all(&args.out, &results, &skipped)?;
    for note in skipped {
        eprintln!("{note}");
    }
    println!(
        "{} runs made in {} and {} reused; together they took {} of CPU time.",
        tally.made,
        runner::clock(started.elapsed().as_secs_f64()),
        tally.reused,
        runner::clock(tally.cpu_seconds),
    );
    println!("Open {}", args.out.join("index.html").display());
    Ok(())
}

/// The configs and methods that the flags ask for, in the order of the paper's figures.
fn chosen_configs(args: &Args) -> Result<Vec<Config>> {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("configs");
    let folder = args.configs.clone().unwrap_or(own.join("experiments"));
    let mut configs = Config::read_all(&folder, args.quick)?;
    check_names(
        "experiment",
        &args.only,
        configs.iter().map(|config| &config.name),
    )?;
    configs.retain(|config| args.only.is_empty() || args.only.contains(&config.name));
    for wanted in [&args.methods, &args.redo] {
        check_names(
            "method",
            wanted,
            configs.iter().flat_map(|config| &config.methods),
        )?;
    }
    for config in &mut configs {
        config
            .methods
            .retain(|name| args.methods.is_empty() || args.methods.contains(name));
    }
    configs.retain(|config| !config.methods.is_empty());
    Ok(configs)
}
