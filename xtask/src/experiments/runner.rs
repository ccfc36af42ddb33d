//! Makes the runs that the journal lacks, one per thread, and shows how far it has come.

use std::collections::BTreeMap;
use std::io::{IsTerminal, stderr};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use cpu_time::ThreadTime;
use rayon::ThreadPoolBuilder;

use super::journal::{Journal, Record};
use super::plan::Run;

/// How often a log gets a line of progress. A terminal gets one with every run.
const LOG_INTERVAL: Duration = Duration::from_secs(15);

pub(super) struct Tally {
    pub(super) made: usize,
    pub(super) reused: usize,
    pub(super) cpu_seconds: f64,
}

pub(super) fn complete<'a>(
    runs: impl Iterator<Item = Run<'a>>,
    journal: &mut Journal,
    threads: usize,
) -> Result<Tally> {
    // Keys are hashes, so their order mixes long runs with short: the pace so far predicts the rest.
    let runs: BTreeMap<String, Run<'_>> = runs.map(|run| (run.key(), run)).collect();
    let missing: Vec<_> = runs
        .iter()
        .filter(|(key, _)| journal.get(key).is_none())
        .collect();
    let reused = runs.len() - missing.len();
    let mut progress = Progress::new(reused, runs.len());
    let next = AtomicUsize::new(0);
    std::thread::scope(|scope| {
        let (sender, finished) = mpsc::channel();
        for _ in 0..threads.min(missing.len()) {
            let (sender, missing, next) = (sender.clone(), &missing, &next);
            // A pool of one keeps a run on one thread, whose CPU time is then the run's.
            let pool = ThreadPoolBuilder::new().num_threads(1).build()?;
            scope.spawn(move || {
                while let Some(&(key, run)) = missing.get(next.fetch_add(1, Ordering::Relaxed)) {
                    if sender.send((key, run, pool.install(|| make(run)))).is_err() {
                        break;
                    }
                }
            });
        }
        drop(sender);
        for (key, run, record) in finished {
            let which = || format!("{} on {}, seed {}", run.method, run.instance.name, run.seed);
            journal.add(key.clone(), record.with_context(which)?)?;
            progress.advance();
        }
        anyhow::Ok(())
    })?;
    let records = runs.keys().filter_map(|key| journal.get(key));
    Ok(Tally {
        made: missing.len(),
        reused,
        cpu_seconds: records.map(|record| record.cpu_seconds).sum(),
    })
}

fn make(run: &Run<'_>) -> Result<Record> {
    let (started, cpu) = (Instant::now(), ThreadTime::try_now()?);
    let problem = &run.instance.problem;
    let outcome = truckway_design::design(problem, &run.tuning.settings(run.seed)?)?;
    let name = |link| problem.network.link_name(link).to_owned();
    let steps = outcome.history.iter();
    let mut history: Vec<_> = steps
        .map(|step| (step.evaluations, step.total_travel_time))
        .collect();
    history.dedup_by_key(|&mut (_, total)| total);
    Ok(Record {
        status: outcome.status.name().to_owned(),
        total: outcome.traffic.total_travel_time,
        baseline_total: outcome.baseline.total_travel_time,
        reserved_links: outcome.reserved_links.iter().map(name).collect(),
        evaluations: outcome.evaluations,
        truncated_tasks: outcome
            .route_counts
            .iter()
            .filter(|count| count.truncated)
            .count(),
        history,
        seconds: started.elapsed().as_secs_f64(),
        cpu_seconds: cpu.try_elapsed()?.as_secs_f64(),
    })
}

struct Progress {
    reused: usize,
    made: usize,
    total: usize,
    started: Instant,
    logged: Instant,
}

impl Progress {
    fn new(reused: usize, total: usize) -> Self {
        eprintln!("{total} runs, of which {reused} are saved already");
        let started = Instant::now();
        Self {
            reused,
            made: 0,
            total,
            started,
            logged: started,
        }
    }

    fn advance(&mut self) {
        self.made += 1;
        let (done, total) = (self.reused + self.made, self.total);
        let left = self.started.elapsed().as_secs_f64() / self.made as f64 * (total - done) as f64;
        let line = format!("{done} of {total} runs, about {} left", clock(left));
        if stderr().is_terminal() {
            let bar = "#".repeat(30 * done / total);
            eprint!(
                "\r[{bar:<30}] {line:<46}{}",
                if done == total { "\n" } else { "" }
            );
        } else if self.logged.elapsed() >= LOG_INTERVAL {
            self.logged = Instant::now();
            eprintln!("{line}");
        }
    }
}

pub(super) fn clock(seconds: f64) -> String {
    match seconds.round() as u64 {
        short @ 0..60 => format!("{short} s"),
        long => format!("{} min {} s", long / 60, long % 60),
    }
}
