//! Lists each task's routes within its deadline.

use std::ops::ControlFlow;

use truckway_core::{Route, TruckAccess};
use truckway_design::{self as design, TaskRoutes};
use truckway_netio::{Problem, ProblemKind, Severity};

use crate::context::{self, Context};
use crate::error::Error;
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Outcome};
use crate::reading;
use crate::saved::link_names;
use crate::settings::Study;
use crate::summary::{self, Summary};

/// Lists each task's routes, quickest first, up to the study's `limit`.
pub fn paths(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    context::run(Job::Paths, study, &mut observer, |mut context| {
        let model = reading::read(&mut context)?;
        context.prepare_folder(Some(&model))?;
        let network = &model.inputs.network;
        let limit = context.study().count("limit").unwrap_or(usize::MAX);
        let listed = list(limit, &model, &mut context)?;
        let path = |route: Route| summary::Path {
            links: link_names(network, route.links.into_iter()),
            time: route.time,
            mixed_time: route.mixed_time,
        };
        let tasks = model.inputs.tasks.iter().zip(listed);
        let tasks = tasks.map(|(task, listed)| summary::TaskPaths {
            task: task.name.clone(),
            origin: network.node_name(task.origin).into(),
            destination: network.node_name(task.destination).into(),
            deadline: task.deadline,
            truncated: listed.truncated,
            paths: listed.routes.into_iter().map(path).collect(),
        });
        let tasks: Vec<_> = tasks.collect();
        let cut = tasks.iter().filter(|task| task.truncated).count();
        if cut > 0 {
            let (limit, remedy) = match context.time_left().is_some_and(|it| it.is_zero()) {
                true => ("time limit".into(), "raise it with --time-limit"),
                false => (format!("limit of {limit} routes"), "raise it with --limit"),
            };
            let cause = format!(
                "the {limit} cut the list for {cut} of {} tasks",
                tasks.len()
            );
            let problem = Problem::new(Severity::Warning, ProblemKind::Trucks, cause);
            context.report(problem.with_remedy(remedy));
        }
        let summary = Summary::Paths(summary::Paths { tasks });
        context.finish(summary, Details::new(&model, None))
    })
}

/// Each task's routes, or the error of those that have none.
pub(super) fn list(
    limit: usize,
    model: &Model,
    context: &mut Context<'_>,
) -> Result<Vec<TaskRoutes>, Error> {
    let mut links = model.inputs.network.links().iter();
    if model.inputs.trips.is_none()
        && links.any(|link| link.truck_access == TruckAccess::Shared && link.alpha > 0.0)
    {
        let cause = "no demand is given, so trucks cross shared links in their free-flow time";
        context.report(Problem::new(
            Severity::Assumption,
            ProblemKind::Trucks,
            cause,
        ));
    }
    context.begin(Stage::Search)?;
    let mut settings = context.settings.search.clone();
    settings.max_routes = limit;
    settings.time_limit = context.time_left();
    let observer = |step: &design::Progress<'_>| context.progress(Progress::of_design(step));
    let listed = design::paths_with(&model.problem(), &settings, observer)?;
    if context.flow().is_break() {
        return Err(Error::interrupted());
    }
    let infeasible = listed.iter().filter_map(|task| task.infeasible.clone());
    let infeasible: Vec<_> = infeasible.collect();
    match infeasible.is_empty() {
        true => Ok(listed),
        false => Err(design::Error::Infeasible(infeasible).into()),
    }
}
