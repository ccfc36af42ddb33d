//! What every job has while it runs: its settings, threads, observer, findings and output folder.

use std::ops::ControlFlow;
use std::time::Instant;

use rayon::{ThreadPool, ThreadPoolBuilder};
use truckway_netio::{Problem, Severity};

use crate::error::Error;
use crate::event::{Event, Observer, Progress, Stage};
use crate::job::Job;
use crate::lock::LockedFolder;
use crate::settings::Study;
use crate::settings::resolve::Settings;

/// That of a main thread. Rayon's default is a quarter of it.
const STACK_BYTES: usize = 8 << 20;

pub(crate) struct Context<'a> {
    pub(crate) job: Job,
    pub(crate) settings: Settings,
    pub(crate) problems: Vec<Problem>,
    pub(crate) folder: Option<LockedFolder>,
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
    let threads = settings.study().count("threads").unwrap_or(0);
    let builder = ThreadPoolBuilder::new().num_threads(threads);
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

    pub(crate) fn study(&self) -> &Study {
        self.settings.study()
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
}
