//! `cargo xtask bench`: speed and memory, as ratios taken in one run.

mod aequilibrae;
mod build;
mod cases;
mod certificate;
mod design;
mod harness;
mod peers;
mod process;
mod race;
mod reference;
mod release;
mod scaling;
mod table;
mod threads;
mod traffic;
mod variants;
mod warm;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use harness::Bench;
use peers::Peer;
pub(crate) use release::{FloorArgs, print_floor};

#[derive(clap::Args)]
#[command(after_help = "Prints Markdown tables. Run nothing else beside it.")]
pub(crate) struct Args {
    /// Run only these parts [default: all but `build` and `agency-design` that have the programs they need]
    #[arg(long, value_name = "PART", value_delimiter = ',')]
    only: Vec<Part>,
    /// Use only these networks, named as their folders are, or Chicago-Regional or Sydney
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    networks: Vec<String>,
    /// The folder of public networks [default: $TRUCKWAY_DATA]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// A folder with regions' TNTP files, beside the data folder's sibling `regional`
    #[arg(long, value_name = "DIR")]
    regional: Vec<PathBuf>,
    /// The executable of the release to compare with
    #[arg(long, value_name = "PATH")]
    release: Option<PathBuf>,
    /// tap-b's executable
    #[arg(long, value_name = "PATH")]
    tap_b: Option<PathBuf>,
    /// TAsK's executable
    #[arg(long, value_name = "PATH")]
    task: Option<PathBuf>,
    /// A Python interpreter that has pytraf
    #[arg(long, value_name = "PATH")]
    pytraf: Option<PathBuf>,
    /// A Python interpreter that has AequilibraE
    #[arg(long, value_name = "PATH")]
    aequilibrae: Option<PathBuf>,
    /// Truckway's executable [default: a release build of this checkout]
    #[arg(long, value_name = "PATH")]
    truckway: Option<PathBuf>,
    /// Times to repeat each measurement, unless it is long; the median counts
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
    /// Threads for each program that can use them
    #[arg(long, value_name = "N", default_value = "2")]
    threads: NonZeroUsize,
    /// Stop another solver after this many seconds
    #[arg(long, value_name = "SECONDS", default_value = "120")]
    time_limit: u32,
}

/// In the order of running. A child's peak memory starts at its parent's, so the parts that load
/// networks into this process come after all that report memory.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Part {
    /// Whole-process time and peak memory, beside the peers given
    Peers,
    /// `assign` against --release, up to the size of a region
    Release,
    /// The reference designs against --release, and `minimal` single lanes against `shared`
    Reference,
    /// Default designs for a region against --release: about five minutes
    Regions,
    /// A design for a region on several threads against one
    DesignThreads,
    /// Designs for 500 to 5,000 tasks
    ManyTasks,
    /// Designs under short time limits
    TimeLimits,
    /// A design with classes, conical functions and turn rules against the plain one: long
    AgencyDesign,
    /// Generated networks with ten times the links or the OD pairs
    Scaling,
    /// Conical functions, several classes and turn rules, against the plain model
    Traffic,
    /// Two classes, against --aequilibrae
    Aequilibrae,
    /// Several threads against one
    Threads,
    /// A re-solve after one truck route changes, against a cold solve
    Warm,
    /// The CPU time of a fresh release build, against that of the released commit
    Build,
}

impl Args {
    fn runs_by_default(&self, part: Part) -> bool {
        match part {
            Part::Release | Part::Reference | Part::Regions => self.release.is_some(),
            Part::Aequilibrae => self.aequilibrae.is_some(),
            Part::Build | Part::AgencyDesign => false,
            _ => true,
        }
    }

    fn bench(&self) -> Result<Bench> {
        let from_environment = || std::env::var_os("TRUCKWAY_DATA").map(PathBuf::from);
        let data = self.data.clone().or_else(from_environment);
        let data = data.map(std::path::absolute).transpose()?;
        let mut regional = self.regional.clone();
        regional.extend(data.iter().map(|data| data.join("../regional")));
        let cases = data.iter().flat_map(|data| cases::all(data, &regional));
        let bench = Bench {
            all_cases: cases.collect(),
            data,
            networks: self.networks.clone(),
            truckway: self.truckway.clone().map_or_else(build::truckway, Ok)?,
            release: self.release.clone(),
            runs: self.runs.get(),
            threads: self.threads.get(),
            time_limit: Duration::from_secs(self.time_limit.into()),
        };
        for name in &self.networks {
            let is_there = bench.data()?.join(name).is_dir() || bench.case(name).is_some();
            ensure!(
                is_there,
                "the data has no network {name}; {}",
                harness::HOW_TO_GET
            );
        }
        Ok(bench)
    }

    fn peers(&self) -> Vec<(Peer, &Path)> {
        let given = [
            (Peer::TapB, &self.tap_b),
            (Peer::Task, &self.task),
            (Peer::Pytraf, &self.pytraf),
        ];
        let given = given.into_iter();
        given
            .filter_map(|(peer, path)| Some((peer, path.as_deref()?)))
            .collect()
    }
}

pub(crate) fn run(args: &Args) -> Result<()> {
    if args.only == [Part::Build] {
        return build::run();
    }
    let bench = &args.bench()?;
    let is_wanted = |part: &&Part| match args.only.is_empty() {
        true => args.runs_by_default(**part),
        false => args.only.contains(part),
    };
    let parts = <Part as clap::ValueEnum>::value_variants();
    parts
        .iter()
        .filter(is_wanted)
        .try_for_each(|part| match part {
            Part::Peers => race::run(bench, &args.peers()),
            Part::Release => release::run(bench),
            Part::Reference => reference::run(bench),
            Part::Regions => design::regions(bench),
            Part::DesignThreads => design::threads(bench),
            Part::ManyTasks => design::many_tasks(bench),
            Part::TimeLimits => design::limits(bench),
            Part::AgencyDesign => design::agency_model(bench),
            Part::Scaling => scaling::run(bench),
            Part::Traffic => traffic::run(bench),
            Part::Aequilibrae => {
                let python = args.aequilibrae.as_deref();
                aequilibrae::run(bench, python.context("give --aequilibrae PYTHON")?)
            }
            Part::Threads => threads::run(bench),
            Part::Warm => warm::run(bench),
            Part::Build => build::run(),
        })
}
