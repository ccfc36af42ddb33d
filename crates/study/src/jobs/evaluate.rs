//! What lanes of the user's choice cost, and which tasks they serve.

use std::ops::ControlFlow;

use truckway_core::{LinkSet, Network, TruckAccess};
use truckway_design as design;
use truckway_netio::output::SavedDesign;
use truckway_netio::{Problem, ProblemKind, Severity, Source};

use super::lanes::Comparison;
use crate::context::{self, Context};
use crate::error::Error;
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Outcome};
use crate::reading;
use crate::saved::{self, link_names};
use crate::settings::Study;
use crate::settings::resolve::Settings;
use crate::summary::{self, Summary};
use crate::traffic::status;

/// Solves the equilibrium with the lanes of the key `reserve` or `design`, and without them.
///
/// A study with a `design` and no `network` takes its inputs from that result.
pub fn evaluate(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    context::run(Job::Evaluate, study, &mut observer, |mut context| {
        let source = context.settings.source("design").cloned();
        if source.is_some() == context.study().ids("reserve").is_some() {
            let cause = match source {
                Some(_) => "both `reserve` and `design` are given",
                None => "no lanes are given",
            };
            let remedy = "give either --reserve ID,ID,... or --design RESULT.json";
            return Err(Error::setting(cause, remedy));
        }
        let (saved, saved_checksum) = source.as_ref().map(SavedDesign::read).transpose()?.unzip();
        let origin = source.as_ref().map_or("--reserve".into(), Source::name);
        if let (Some(saved), Some(source)) = (&saved, &source)
            && context.settings.source("network").is_none()
        {
            take_inputs_from(saved, source, &mut context)?;
        }
        let model = reading::read(&mut context)?;
        let found = solve(saved.as_ref(), &origin, &model, &mut context)?;
        let solutions = || found.traffic.periods.iter().map(|period| &period.solution);
        let baselines = found.baseline.periods.iter().map(|period| &period.solution);
        let status = match found.status {
            design::Status::Completed => status(solutions().chain(baselines)),
            stopped => stopped.name(),
        };
        if !matches!(status, "converged" | "overflow") {
            let cause = format!(
                "the solves ended ({}) at a relative gap of {:.1e}, short of 1e-10, so the delay \
                 is rough: a total's error shrinks only with the square root of the gap",
                status.replace('_', " "),
                found.traffic.relative_gap.max(found.baseline.relative_gap),
            );
            context.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
        }
        let beckmann_objective = model.weighted(solutions().map(|it| it.beckmann_objective));
        let iterations = solutions().map(|solution| solution.iterations).sum();
        let comparison = Comparison {
            reserved_links: found.reserved_links,
            routes: found.routes,
            traffic: found.traffic,
            baseline: found.baseline,
            costs: found.costs,
            do_nothing: found.do_nothing,
        };
        let (lanes, flows) = comparison.sum_up(&model, &mut context);
        warn_of_unserved(&lanes.routes, &mut context);
        for breach in &found.breaches {
            context.report(Problem::new(
                Severity::Warning,
                ProblemKind::Trucks,
                breach.fault(),
            ));
        }
        let serves_all = lanes.routes.iter().all(|route| route.links.is_some());
        let summary = summary::Evaluation {
            feasible: serves_all && found.breaches.is_empty(),
            status,
            beckmann_objective,
            iterations,
            lanes,
        };
        let details = Details {
            saved_checksum,
            ..Details::new(&model, Some(flows))
        };
        context.finish(Summary::Evaluate(summary), details)
    })
}

fn take_inputs_from(
    saved: &SavedDesign,
    source: &Source,
    context: &mut Context<'_>,
) -> Result<(), Error> {
    let study = context
        .settings
        .study()
        .completed_from(&saved.settings, source)?;
    let file = source.name();
    context.settings = Settings::new(&study)?;
    let cause = format!("no --network was given, so the inputs and settings are those of {file}");
    context.report(Problem::new(
        Severity::Assumption,
        ProblemKind::Setting,
        cause,
    ));
    Ok(())
}

fn solve(
    saved: Option<&SavedDesign>,
    origin: &str,
    model: &Model,
    context: &mut Context<'_>,
) -> Result<design::Evaluation, Error> {
    let (network, tasks) = (&model.inputs.network, &model.inputs.tasks);
    let mut settings = context.settings.search.clone();
    let ids = saved.map(|saved| saved.reserved_links.clone());
    let ids = ids.or_else(|| context.study().ids("reserve"));
    let links = saved::links(network, &ids.unwrap_or_default(), origin)?;
    let links = links.into_iter().collect();
    note_existing(network, &links, context);
    if let Some(saved) = saved.filter(|saved| !saved.inputs.is_empty()) {
        let changes = saved::changes(saved, context.study(), model);
        if !changes.is_empty() {
            let cause = format!(
                "the design was made for other inputs: {}",
                changes.join("; ")
            );
            let problem = Problem::new(Severity::Warning, ProblemKind::Setting, cause);
            context.report(problem.in_file(origin));
        }
    }
    settings.start = saved.map(|saved| saved::design(saved, network, tasks));
    // This belongs to a search, and must not cut an evaluation short.
    settings.max_evaluations = None;
    context.prepare_folder(Some(model))?;
    context.begin(Stage::Baseline)?;
    settings.time_limit = context.time_left();
    let observer =
        |progress: &design::Progress<'_>| context.progress(Progress::of_design(progress));
    Ok(design::evaluate_with(
        &model.problem(),
        &links,
        &settings,
        observer,
    )?)
}

fn note_existing(network: &Network, links: &LinkSet, context: &mut Context<'_>) {
    let exists = |link: &_| network.link(*link).truck_access == TruckAccess::Existing;
    let existing = link_names(network, links.iter().filter(exists));
    if !existing.is_empty() {
        let links = existing.join(", ");
        let cause = format!("a truck lane exists already, so none is reserved, on: {links}");
        context.report(Problem::new(Severity::Note, ProblemKind::Trucks, cause));
    }
}

fn warn_of_unserved(routes: &[summary::Route], context: &mut Context<'_>) {
    let unserved = routes.iter().filter(|route| route.links.is_none());
    let tasks: Vec<&str> = unserved.map(|route| route.task.as_str()).collect();
    if !tasks.is_empty() {
        let noun = if tasks.len() == 1 { "task" } else { "tasks" };
        let tasks = tasks.join(", ");
        let cause = format!("these lanes give no route within the deadline to {noun} {tasks}");
        context.report(Problem::new(
            Severity::Warning,
            ProblemKind::Deadline,
            cause,
        ));
    }
}
