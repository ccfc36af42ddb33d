//! Whole-process time and peak memory, beside other solvers.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;

use super::cases::Case;
use super::harness::Bench;
use super::peers::Peer;
use super::process::{self, Measured};
use super::table::{heading, median, row, seconds};

/// A peer whose runs have taken this long is not run again.
const PATIENCE: f64 = 10.0;

/// One program's runs on one network.
#[derive(Default)]
struct Runs {
    done: Vec<Measured>,
    /// Why it has no result.
    failure: Option<String>,
    out_of_time: bool,
}

pub(super) fn run(bench: &Bench, peers: &[(Peer, &Path)]) -> Result<()> {
    let mut columns = vec!["network", "gap", "Truckway"];
    columns.extend(peers.iter().map(|(peer, _)| peer.name()));
    columns.extend((!peers.is_empty()).then_some("fastest peer / Truckway"));
    heading("Seconds and peak memory of the whole process", &columns);
    let mut notes = Vec::new();
    for case in &bench.cases()? {
        let (mut ours, mut theirs): (Runs, Vec<Runs>) = (
            Runs::default(),
            peers.iter().map(|_| Runs::default()).collect(),
        );
        // The programs take turns, so that a slow spell of the machine hits all alike.
        for _ in 0..bench.runs {
            ours.done
                .push(bench.assign_case(&bench.truckway, case)?.measured);
            for (&(peer, program), runs) in peers
                .iter()
                .zip(&mut theirs)
                .filter(|(_, runs)| runs.wants_more())
            {
                match run_peer(bench, peer, program, case) {
                    Ok(Some(measured)) => runs.done.push(measured),
                    Ok(None) => runs.out_of_time = true,
                    Err(error) => {
                        runs.failure = Some(format!("{} on {}: {error:#}", peer.name(), case.name))
                    }
                }
            }
        }
        let mut cells = vec![
            case.name.to_owned(),
            format!("{:e}", case.gap),
            ours.cell(bench.time_limit),
        ];
        cells.extend(theirs.iter().map(|runs| runs.cell(bench.time_limit)));
        cells.extend((!peers.is_empty()).then(|| lead(&ours, &theirs, bench.time_limit)));
        row(&cells);
        notes.extend(theirs.into_iter().filter_map(|runs| runs.failure));
    }
    notes.iter().for_each(|note| println!("\n{note}"));
    Ok(())
}

fn run_peer(bench: &Bench, peer: Peer, program: &Path, case: &Case) -> Result<Option<Measured>> {
    let folder = tempfile::tempdir()?;
    let mut command = peer.prepare(program, case, bench.threads, folder.path())?;
    let measured = process::measure(&mut command, folder.path(), bench.time_limit)?;
    if let Some(measured) = &measured {
        case.check(peer.total(&measured.stdout, folder.path())?)?;
    }
    Ok(measured)
}

fn lead(ours: &Runs, theirs: &[Runs], limit: Duration) -> String {
    let ours = ours.seconds().unwrap_or(f64::NAN);
    match theirs.iter().filter_map(Runs::seconds).reduce(f64::min) {
        Some(fastest) => format!("{:.1}", fastest / ours),
        None if theirs.iter().any(|runs| runs.out_of_time) => {
            format!("over {:.0}", limit.as_secs_f64() / ours)
        }
        None => String::new(),
    }
}

impl Runs {
    fn wants_more(&self) -> bool {
        self.failure.is_none()
            && !self.out_of_time
            && self.done.iter().map(|run| run.seconds).sum::<f64>() < PATIENCE
    }

    fn seconds(&self) -> Option<f64> {
        (self.failure.is_none() && !self.done.is_empty())
            .then(|| median(self.done.iter().map(|run| run.seconds).collect()))
    }

    fn cell(&self, limit: Duration) -> String {
        let megabytes = self
            .done
            .iter()
            .map(|run| run.megabytes)
            .fold(0.0, f64::max);
        match self.seconds() {
            Some(time) => format!("{} s, {megabytes:.0} MB", seconds(time)),
            None if self.out_of_time => format!("over {} s", limit.as_secs()),
            None => "failed".to_owned(),
        }
    }
}
