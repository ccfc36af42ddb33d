//! Chooses the lanes, from a fresh start, an earlier result or a checkpoint.

use std::ops::ControlFlow;

use truckway_design::{self as design, Note};
use truckway_netio::output::{Checksum, SavedDesign, WriteError};
use truckway_netio::{Problem, ProblemKind, Severity};

use super::lanes::{Comparison, task_names};
use super::rounds::{self, Gather};
use crate::checkpoint::Checkpoint;
use crate::context::{self, Context};
use crate::error::Error;
use crate::event::{Event, Observer, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Outcome};
use crate::reading;
use crate::saved;
use crate::settings::Study;
use crate::summary::{self, Summary};

/// Chooses a route for each task, so that their lanes delay general traffic least.
///
/// With an `out` folder, the best design so far is kept there as a checkpoint.
pub fn design(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    run(study, None, &mut observer)
}

/// As [`design`], with a search that other processes run in rounds.
pub fn design_in_rounds(
    study: &Study,
    gather: Gather<'_>,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    run(study, Some(gather), &mut observer)
}

fn run(
    study: &Study,
    gather: Option<Gather<'_>>,
    observer: Observer<'_>,
) -> Result<Outcome, Error> {
    context::run(Job::Design, study, observer, |mut context| {
        if context.study().flag("resume") && context.settings.out().is_none() {
            let cause = "--resume needs the folder of the run to resume";
            return Err(Error::setting(cause, "give it with --out"));
        }
        let model = reading::read(&mut context)?;
        let (settings, saved_checksum) = search_settings(&context, &model)?;
        context.prepare_folder(Some(&model))?;
        let found = search(settings, gather, &model, &mut context)?;
        // The task table's reader has noted empty routes, with their lines.
        let is_new = |note: &&Note| !matches!(note, Note::EmptyRoute(_));
        for note in found.notes.iter().filter(is_new) {
            context.report(problem_of(note));
        }
        let lower_bound = found.bound().unwrap_or(f64::NEG_INFINITY);
        let comparison = Comparison {
            reserved_links: found.reserved_links,
            routes: found.design.routes.into_iter().map(Some).collect(),
            traffic: found.traffic,
            baseline: found.baseline,
            costs: found.costs,
            do_nothing: found.do_nothing,
        };
        let (mut lanes, mut flows) = comparison.sum_up(&model, &mut context);
        (flows.history, flows.stages) = (found.history, found.stages);
        for (route, count) in lanes.routes.iter_mut().zip(found.route_counts) {
            (route.routes_listed, route.truncated) = (Some(count.routes), count.truncated);
        }
        let summary = summary::Design {
            status: found.status.name(),
            method: context.settings.search.method.name(),
            lower_bound,
            evaluations: found.evaluations,
            shortest_total_travel_time: found.shortest_total_travel_time,
            frozen_flow_total_travel_time: found.frozen_flow_total_travel_time,
            frozen_flow_exact: found.frozen_flow_exact,
            shortest_objective: found.shortest_objective,
            frozen_flow_objective: found.frozen_flow_objective,
            stages: flows.stages.iter().map(|it| stage(&model, it)).collect(),
            evidence: found.evidence.map(|it| evidence(&model, &it)),
            delay_error: found.delay_error,
            lanes,
        };
        let details = Details {
            saved_checksum,
            ..Details::new(&model, Some(flows))
        };
        context.finish(Summary::Design(summary), details)
    })
}

/// The study's settings with its starting design, and that design's checksum.
pub(super) fn search_settings(
    context: &Context<'_>,
    model: &Model,
) -> Result<(design::Settings, Option<Checksum>), Error> {
    let mut settings = context.settings.search.clone();
    let Some(source) = context.settings.source("start") else {
        return Ok((settings, None));
    };
    let (start, checksum) = SavedDesign::read(source)?;
    let inputs = &model.inputs;
    settings.start = Some(saved::design(&start, &inputs.network, &inputs.tasks));
    Ok((settings, Some(checksum)))
}

fn search(
    mut settings: design::Settings,
    gather: Option<Gather<'_>>,
    model: &Model,
    context: &mut Context<'_>,
) -> Result<design::Outcome, Error> {
    let folder = context.folder.as_ref().map(|locked| locked.folder.clone());
    let opened = folder.map(|folder| Checkpoint::open(folder, context, model));
    let mut saving = opened.transpose()?;
    if let Some((start, evaluations)) = saving.as_mut().and_then(|it| it.resumed.take()) {
        (settings.start, settings.evaluations_spent) = (Some(start), evaluations);
    }
    context.begin(Stage::Baseline)?;
    let mut status_of_rounds = None;
    if let Some(gather) = gather {
        status_of_rounds = rounds::gather(gather, &mut settings, saving.as_mut(), model, context)?;
    }
    settings.time_limit = context.time_left();
    let (mut stage, mut has_warned) = (None, false);
    let mut found = design::design_with(&model.problem(), &settings, |progress| {
        if stage.replace(progress.stage) != Some(progress.stage) {
            tracing::info!(stage = ?progress.stage, progress.evaluations);
        }
        if progress.improved {
            tracing::info!(
                progress.evaluations,
                total = progress.best_total_travel_time,
                "a better design"
            );
        }
        // Space may be freed before the end, so the search goes on.
        if let Some(Err(error)) = saving.as_mut().map(|it| it.follow(progress))
            && !std::mem::replace(&mut has_warned, true)
        {
            context.mention(&unsaved(&error));
        }
        context.progress(Progress::of_design(progress))
    })?;
    if found.status == design::Status::EvaluationLimit {
        found.status = status_of_rounds.unwrap_or(found.status);
    }
    if let Some(Err(error)) = saving.map(|checkpoint| checkpoint.close(&found, context)) {
        context.mention(&unsaved(&error));
    }
    Ok(found)
}

fn stage(model: &Model, stage: &design::BuildStage) -> summary::BuildStage {
    summary::BuildStage {
        tasks: task_names(model, &stage.tasks),
        new_links: saved::link_names(&model.inputs.network, stage.new_links.iter()),
        trucks_per_hour: stage.trucks_per_hour,
        reserved_length: stage.lane_length,
        delay: stage.delay,
        late_tasks: task_names(model, &stage.late_tasks),
    }
}

fn evidence(model: &Model, evidence: &design::Evidence) -> summary::Evidence {
    summary::Evidence {
        searches: evidence.searches,
        reached: evidence.reached,
        within_one_percent: evidence.within_one_percent,
        good_designs: evidence.good_designs,
        shared_links: saved::link_names(&model.inputs.network, evidence.shared_links.iter()),
    }
}

fn unsaved(error: &WriteError) -> Problem {
    let problem = Problem::new(Severity::Warning, ProblemKind::Setting, error.to_string());
    problem.with_remedy("free some space, or this run cannot be resumed")
}

pub(super) fn problem_of(note: &Note) -> Problem {
    let severity = if note.is_warning() {
        Severity::Warning
    } else {
        Severity::Note
    };
    let problem = Problem::new(severity, ProblemKind::Trucks, note.to_string());
    match note {
        Note::RoutesTruncated(_) | Note::TooManyRoutesToProve(_) => {
            problem.with_remedy("--max-routes sets the cap")
        }
        Note::MixedTraffic { .. } => problem.with_remedy(
            "--single-lane minimal lets trucks cross one-lane links only as far as they must",
        ),
        _ => problem,
    }
}
