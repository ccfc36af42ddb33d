//! What every part needs: the cases, the programs, and ways to run them and compare their runs.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::cases::Case;
use super::process::{Measured, finish};
use super::table::{median, seconds};

pub(super) const HOW_TO_GET: &str = "`truckway datasets get NAME --out DIR` fetches a network";

/// Runs that have taken this long together are not repeated: their noise is small beside them.
const LONG: Duration = Duration::from_secs(60);

pub(super) struct Bench {
    pub(super) data: Option<PathBuf>,
    pub(super) all_cases: Vec<Case>,
    /// The only networks wanted, if any are named.
    pub(super) networks: Vec<String>,
    pub(super) truckway: PathBuf,
    pub(super) release: Option<PathBuf>,
    pub(super) runs: usize,
    pub(super) threads: usize,
    /// For other solvers.
    pub(super) time_limit: Duration,
}

/// One run of a `truckway` command.
pub(super) struct Run {
    pub(super) measured: Measured,
    pub(super) json: Value,
}

impl Run {
    pub(super) fn number(&self, key: &str) -> Result<f64> {
        let number = self.json[key].as_f64();
        number.with_context(|| format!("the result has no {key}"))
    }
}

/// Repeats of one command: their medians, and the last of them.
pub(super) struct Runs {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
    pub(super) last: Run,
}

impl Runs {
    pub(super) fn cell(&self) -> String {
        format!("{} s, {:.0} MB", seconds(self.seconds), self.megabytes)
    }
}

/// The flags that name a network and its demand.
pub(super) fn inputs(network: &Path, demand: &Path) -> Vec<OsString> {
    let flags = ["--network".as_ref(), network, "--demand".as_ref(), demand];
    flags.map(OsString::from).into()
}

impl Bench {
    pub(super) fn data(&self) -> Result<&Path> {
        let data = self.data.as_deref();
        data.with_context(|| format!("give --data DIR or set TRUCKWAY_DATA; {HOW_TO_GET}"))
    }

    pub(super) fn release(&self) -> Result<&Path> {
        let release = self.release.as_deref();
        release.context("give --release PATH, the executable to compare with")
    }

    pub(super) fn wants(&self, network: &str) -> bool {
        self.networks.is_empty() || self.networks.iter().any(|name| name == network)
    }

    /// A city or region, if it is wanted. One that lacks its files is said to be left out.
    pub(super) fn case(&self, name: &str) -> Option<&Case> {
        if !self.wants(name) {
            return None;
        }
        let mut cases = self.all_cases.iter();
        let found = cases.find(|case| case.name == name && case.is_present());
        if found.is_none() {
            eprintln!("left out {name}, whose network or demand is not in the data");
        }
        found
    }

    /// The cities that are wanted and there.
    pub(super) fn cases(&self) -> Result<Vec<Case>> {
        let data = self.data()?.display();
        let cities = self.all_cases.iter().filter(|case| !case.is_region);
        let cases: Vec<_> = cities
            .filter_map(|it| self.case(it.name).cloned())
            .collect();
        ensure!(!cases.is_empty(), "{data} has no such city; {HOW_TO_GET}");
        Ok(cases)
    }

    /// Runs a command of `program`, this build or the release, with `--json` and `--threads`.
    pub(super) fn run(
        &self,
        program: &Path,
        job: &str,
        flags: &[impl AsRef<OsStr>],
    ) -> Result<Run> {
        let mut command = Command::new(program);
        command.arg(job).args(flags).arg("--json");
        if flags.iter().all(|flag| flag.as_ref() != "--threads") {
            command.args(["--threads", &self.threads.to_string()]);
        }
        let measured = finish(&mut command).with_context(|| format!("{command:?}"))?;
        let json = serde_json::from_str(&measured.stdout)?;
        Ok(Run { measured, json })
    }

    /// Runs `assign`, which must converge.
    pub(super) fn assign(&self, program: &Path, inputs: &[OsString], gap: f64) -> Result<Run> {
        let flags = [inputs, &["--gap".into(), gap.to_string().into()]].concat();
        let run = self.run(program, "assign", &flags)?;
        ensure!(
            run.number("relative_gap")? <= gap,
            "{inputs:?} did not converge"
        );
        Ok(run)
    }

    /// Runs `assign`, which must find the case's known total.
    pub(super) fn assign_case(&self, program: &Path, case: &Case) -> Result<Run> {
        let run = self.assign(program, &inputs(&case.network, &case.demand), case.gap)?;
        let checked = case.check(run.number("total_travel_time")?);
        checked.with_context(|| format!("{} is wrong on {}", program.display(), case.name))?;
        Ok(run)
    }

    /// Repeats a run for each rival. They take turns, so that a slow spell hits all alike.
    pub(super) fn in_turns<T, const N: usize>(
        &self,
        rivals: [T; N],
        run: impl Fn(&T) -> Result<Run>,
    ) -> Result<[Runs; N]> {
        let start = Instant::now();
        let mut all: [Vec<Run>; N] = std::array::from_fn(|_| Vec::new());
        for _ in 0..self.runs {
            for (rival, runs) in rivals.iter().zip(&mut all) {
                runs.push(run(rival)?);
            }
            if start.elapsed() > LONG {
                break;
            }
        }
        Ok(all.map(|mut runs| Runs {
            seconds: median(runs.iter().map(|run| run.measured.seconds).collect()),
            megabytes: median(runs.iter().map(|run| run.measured.megabytes).collect()),
            last: runs.pop().expect("there is at least one run"),
        }))
    }
}
