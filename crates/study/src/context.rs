//! What every job has while it runs: its settings, threads, observer, findings and output folder.

use std::ops::ControlFlow;
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};
use truckway_netio::output::Folder;
use truckway_netio::{Problem, ProblemKind, Severity};

use crate::event::Observer;
use crate::model::Model;
use crate::outcome::{self, Details, Job};
use crate::settings::Settings;
use crate::{Error, Event, Outcome, Progress, Stage, Study, Summary};

/// That of a main thread. Rayon's default is a quarter of it.
const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Context<'a> {
    pub(crate) job: Job,
    pub(crate) settings: Settings,
    pub(crate) problems: Vec<Problem>,
    pub(crate) folder: Option<Folder>,
    pub(crate) started: Instant,
    observer: Observer<'a>,
    interrupted: bool,
}

/// Runs a job on threads of its own, which leaves a host program's global pool alone.
pub(crate) fn run<T: Send>(
    job: Job,
    study: &Study,
    observer: Observer<'_>,
    work: impl FnOnce(Context<'_>) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let context = Context::new(job, Settings::new(study)?, observer);
    thread_pool(&context.settings)?.install(|| work(context))
}

pub(crate) fn thread_pool(settings: &Settings) -> Result<ThreadPool, Error> {
    let builder = ThreadPoolBuilder::new().num_threads(settings.threads);
    builder.stack_size(STACK_BYTES).build().map_err(|error| {
        let cause = format!("cannot start threads: {error}");
        Error::machine(cause, "ask for fewer with --threads")
    })
}

impl<'a> Context<'a> {
    pub(crate) fn new(job: Job, settings: Settings, observer: Observer<'a>) -> Self {
        Self {
            job,
            settings,
            problems: Vec::new(),
            folder: None,
            started: Instant::now(),
            observer,
            interrupted: false,
        }
    }

    /// Keeps a problem for the result, once. The observer hears of all but errors.
    pub(crate) fn report(&mut self, problem: Problem) {
        if !self.problems.contains(&problem) {
            if problem.severity != Severity::Error {
                self.mention(&problem);
            }
            self.problems.push(problem);
        }
    }

    /// Tells the observer of a problem that is no part of the result.
    pub(crate) fn mention(&mut self, problem: &Problem) {
        self.interrupted |= (self.observer)(&Event::Problem(problem)).is_break();
    }

    /// Breaks from the first time that the observer does.
    pub(crate) fn progress(&mut self, progress: Progress) -> ControlFlow<()> {
        self.interrupted |= (self.observer)(&Event::Progress(progress)).is_break();
        match self.interrupted {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Enters a stage that comes before there is any result worth keeping.
    pub(crate) fn begin(&mut self, stage: Stage) -> Result<(), Error> {
        match self.progress(Progress::at(stage, 0.0)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::interrupted()),
        }
    }

    /// Proves that the results can be written, before the work that leads to them.
    pub(crate) fn prepare_folder(&mut self, model: Option<&Model>) -> Result<(), Error> {
        if let Some(out) = self.settings.out() {
            self.folder = Some(outcome::folder(out, self.job, &self.settings, model)?);
        }
        Ok(())
    }

    /// Makes the outcome, and writes it if the study has a folder.
    pub(crate) fn finish(mut self, summary: Summary, details: Details) -> Result<Outcome, Error> {
        let seconds = self.started.elapsed().as_secs_f64();
        let problems = std::mem::take(&mut self.problems);
        let mut outcome = Outcome::new(summary, problems, seconds, &self.settings, details);
        if let Some(folder) = self.folder.take() {
            // An interrupted run writes too.
            let _ = self.progress(Progress::at(Stage::Write, 1.0));
            outcome.files = outcome.write_into(&folder)?;
            let stale = outcome.stale_files(&folder);
            if !stale.is_empty() {
                let cause = format!("left from an earlier run: {}", stale.join(", "));
                self.mention(&Problem::new(Severity::Note, ProblemKind::Setting, cause));
            }
        }
        Ok(outcome)
    }
}
