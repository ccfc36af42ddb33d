//! What every job has while it runs: its settings, threads, observer, findings and output folder.

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};
use truckway_netio::{Problem, ProblemKind, Severity};

use crate::error::Error;
use crate::event::{Event, Observer, Progress, Stage};
use crate::job::Job;
use crate::lock::LockedFolder;
use crate::settings::Study;
use crate::settings::resolve::Settings;

/// That of a main thread. Rayon's default is a quarter of it.
const STACK_BYTES: usize = 8 << 20;

/// How often the observer is asked within one step of a solver, which takes seconds on a region.
pub(crate) const BETWEEN_REPORTS: Duration = Duration::from_millis(200);
/// What the split among classes may take once time is up, of the second or 10% that a limit allows.
const GRACE: (Duration, f64) = (Duration::from_millis(400), 0.05);

pub(crate) struct Context<'a> {
    pub(crate) job: Job,
    pub(crate) settings: Settings,
    pub(crate) problems: Vec<Problem>,
    pub(crate) folder: Option<LockedFolder>,
    pub(crate) started: Instant,
    /// An estimate, once there is a folder to write to.
    pub(crate) time_to_write: Duration,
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
            time_to_write: Duration::ZERO,
            observer,
            interrupted: false,
        }
    }

    pub(crate) fn study(&self) -> &Study {
        self.settings.study()
    }

    /// What is left of the study's time limit, less what writing the results will take.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        // A limit too long to hold is no limit.
        let limit = Duration::try_from_secs_f64(self.study().number("time_limit")?).ok()?;
        Some(limit.saturating_sub(self.started.elapsed() + self.time_to_write))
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
        self.flow()
    }

    /// Whether the observer has asked to stop.
    pub(crate) fn flow(&self) -> ControlFlow<()> {
        match self.interrupted {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Runs a proportional split, which can take as long as a solve, and warns if it had to stop.
    pub(crate) fn split<T>(&mut self, work: impl FnOnce(&(dyn Fn() -> bool + Sync)) -> T) -> T {
        let (began, (least, share)) = (Instant::now(), GRACE);
        let grace = least.max(self.started.elapsed().mul_f64(share));
        let state = Mutex::new((&mut *self, began, false));
        let made = work(&|| {
            let (context, asked, is_cut) =
                &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
            if asked.elapsed() >= BETWEEN_REPORTS {
                *asked = Instant::now();
                let _ = context.progress(Progress::at(Stage::FinalSolve, 1.0));
            }
            let is_up = context.interrupted || context.time_left() == Some(Duration::ZERO);
            *is_cut |= is_up && began.elapsed() > grace;
            *is_cut
        });
        let (.., is_cut) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        if is_cut {
            let cause = "time ran out while flows were split by class and origin, so that split \
                         is only roughly the proportional one";
            self.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
        }
        made
    }

    /// Enters a stage that comes before there is any result worth keeping.
    pub(crate) fn begin(&mut self, stage: Stage) -> Result<(), Error> {
        match self.progress(Progress::at(stage, 0.0)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::interrupted()),
        }
    }
}
