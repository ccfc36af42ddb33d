//! One design's search as rounds that run in other processes, as on a Dask cluster.
//!
//! Each worker has a [`Searcher`]. The process that owns the result runs the usual design job,
//! which gathers what the rounds find before it makes its own final solve. All of them read the
//! same inputs with the same version, so links cross by position.

use std::ops::ControlFlow;
use std::time::Duration;

use rayon::ThreadPool;
use serde::{Deserialize, Serialize};
use truckway_core::{Design, LinkId, Route};
use truckway_design::{self as design, Method, Round, Session, Status};
use truckway_netio::{Problem, ProblemKind, Severity};

use crate::checkpoint::Checkpoint;
use crate::context::{self, Context};
use crate::error::Error;
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::reading;
use crate::settings::Study;
use crate::settings::resolve::Settings;

/// Up to this size `auto` may prove its design, and solves are so quick that trying costs little.
const MOST_LINKS_TO_PROVE: usize = 1_000;

/// For each task, the positions of its route's links.
type Routes = Vec<Vec<usize>>;

fn routes_of(design: &Design) -> Routes {
    let positions = |route: &Route| route.links.iter().map(|link| link.index()).collect();
    design.routes.iter().map(positions).collect()
}

fn design_of(routes: &Routes) -> Design {
    // The solvers work out a route's time for themselves.
    let route =
        |links: &Vec<usize>| Route::new(links.iter().copied().map(LinkId::new).collect(), 0.0);
    Design::new(routes.iter().map(route).collect())
}

/// What the study asks of all rounds together.
#[derive(Debug, Serialize)]
pub struct Limits {
    seed: u64,
    start: Option<Routes>,
    evaluations: Option<usize>,
    seconds: Option<f64>,
}

/// What one round is to do.
#[derive(Debug, Deserialize)]
pub struct Order {
    starts: Vec<Routes>,
    seed: u64,
    evaluations: Option<usize>,
    seconds: Option<f64>,
}

/// What one round found.
#[derive(Debug, Deserialize, Serialize)]
pub struct Found {
    routes: Routes,
    /// General traffic's total and the objective, if the design is solved and feasible.
    total_travel_time: Option<f64>,
    objective: Option<f64>,
    evaluations: usize,
    status: String,
    is_independent: bool,
}

/// The rounds that have ended since the job last asked, and why there will be no more, if so.
#[derive(Debug, Deserialize)]
pub struct News {
    found: Vec<Found>,
    end: Option<End>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum End {
    /// The rounds have used up the evaluations, or no longer gain.
    Done,
    TimeLimit,
    Failed(String),
}

impl News {
    /// That no more rounds will come, so that the job searches on by itself.
    pub fn failure(cause: String) -> Self {
        let (found, end) = (Vec::new(), Some(End::Failed(cause)));
        Self { found, end }
    }
}

/// Gives news within a moment, since the job attends to its observer between calls. Its second
/// argument says that the job was interrupted.
pub type Gather<'a> = &'a mut (dyn FnMut(&Limits, bool) -> News + Send);

/// A study that is read, with its baseline solved.
pub struct Searcher {
    session: Session,
    threads: ThreadPool,
}

impl Searcher {
    /// Reads the study, and solves its baseline.
    pub fn new(
        study: &Study,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Self, Error> {
        let mut context = Context::new(Job::Design, Settings::new(study)?, &mut observer);
        let threads = context::thread_pool(&context.settings)?;
        let session = threads.install(|| -> Result<_, Error> {
            let (model, settings) = (
                reading::read(&mut context)?,
                context.settings.search.clone(),
            );
            let observer =
                |step: &design::Progress<'_>| context.progress(Progress::of_design(step));
            Ok(Session::new(model.problem(), settings, observer)?)
        })?;
        Ok(Self { session, threads })
    }

    /// Runs one round.
    pub fn round(
        &self,
        order: &Order,
        mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
    ) -> Result<Found, Error> {
        let starts: Vec<Design> = order.starts.iter().map(design_of).collect();
        let time = order
            .seconds
            .and_then(|it| Duration::try_from_secs_f64(it).ok());
        let observer =
            |step: &design::Progress<'_>| observer(&Event::Progress(Progress::of_design(step)));
        let search =
            || (self.session).round(&starts, order.seed, order.evaluations, time, observer);
        let round = self.threads.install(search)?;
        Ok(Found {
            routes: routes_of(&round.design),
            total_travel_time: round.is_feasible.then_some(round.total_travel_time),
            objective: round.is_feasible.then_some(round.objective),
            evaluations: round.evaluations,
            status: round.status.name().to_owned(),
            is_independent: round.is_independent,
        })
    }
}

/// Gathers rounds to their end, and leaves `settings` as those of the run that closes the search.
///
/// If that run is to solve no new design, this gives the status that its evaluation limit stands for.
pub(super) fn gather(
    gather: Gather<'_>,
    settings: &mut design::Settings,
    mut checkpoint: Option<&mut Checkpoint<'_>>,
    model: &Model,
    context: &mut Context<'_>,
) -> Result<Option<Status>, Error> {
    if !matches!(settings.method, Method::Auto | Method::Search) {
        let cause = format!(
            "the method {} cannot be spread over a cluster",
            settings.method
        );
        return Err(Error::setting(
            cause,
            "use auto or search, or give no client",
        ));
    }
    let limits = Limits {
        seed: settings.seed,
        start: settings.start.as_ref().map(routes_of),
        evaluations: (settings.max_evaluations)
            .map(|most| most.saturating_sub(settings.evaluations_spent)),
        seconds: context.time_left().map(|left| left.as_secs_f64()),
    };
    let (mut progress, mut least) = (Progress::at(Stage::Search, 0.0), f64::INFINITY);
    let end = loop {
        progress.evaluations = settings.evaluations_spent;
        progress.fraction_done = fraction_done(settings, &limits, context);
        let news = gather(&limits, context.progress(progress).is_break());
        for found in news.found {
            let (design, objective) = (
                design_of(&found.routes),
                found.objective.unwrap_or(f64::INFINITY),
            );
            settings.evaluations_spent += found.evaluations;
            // Rounds end in any order, so their routes settle a tie.
            let precedes = |best: &Design| objective == least && found.routes < routes_of(best);
            if objective < least
                || (objective.is_finite() && settings.start.as_ref().is_some_and(precedes))
            {
                (least, progress.total_travel_time) = (objective, found.total_travel_time);
                settings.start = Some(design.clone());
                checkpoint
                    .iter_mut()
                    .for_each(|it| it.improve(&design, objective));
            }
            (settings.earlier_rounds).push(Round::new(design, objective, found.is_independent));
        }
        // A full disk is reported by the closing run, which tries again.
        checkpoint
            .iter_mut()
            .for_each(|it| drop(it.write_if_due(settings.evaluations_spent)));
        if let Some(end) = news.end {
            break end;
        }
    };
    let is_spent = settings
        .max_evaluations
        .is_some_and(|most| settings.evaluations_spent >= most);
    let may_prove =
        settings.method == Method::Auto && model.inputs.network.link_count() <= MOST_LINKS_TO_PROVE;
    let status = match end {
        End::Failed(cause) => {
            let cause = format!("{cause}, so the search went on with this machine alone");
            context.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
            return Ok(None);
        }
        _ if is_spent || may_prove || least.is_infinite() => return Ok(None),
        End::Done => Status::Stalled,
        End::TimeLimit => Status::TimeLimit,
    };
    settings.max_evaluations = Some(settings.evaluations_spent);
    Ok(Some(status))
}

fn fraction_done(settings: &design::Settings, limits: &Limits, context: &Context<'_>) -> f64 {
    let spent = |most: usize| settings.evaluations_spent as f64 / most as f64;
    let times = context.time_left().zip(limits.seconds);
    let of_time = times.map_or(0.0, |(left, all)| 1.0 - left.as_secs_f64() / all);
    settings
        .max_evaluations
        .map_or(0.0, spent)
        .max(of_time)
        .min(1.0)
}
