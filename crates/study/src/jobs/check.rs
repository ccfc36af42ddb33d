//! Finds all of a study's problems at once.

use std::ops::ControlFlow;

use truckway_netio::{Problem, ProblemKind, Severity, describe};

use super::design::search_settings;
use super::paths;
use crate::context::{self, Context};
use crate::error::{Error, ErrorKind};
use crate::event::Event;
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Outcome};
use crate::settings::Study;
use crate::summary::{self, Summary};
use crate::{reading, traffic};

/// Reads a study's files, examines the network, and tries each deadline.
///
/// Faults in the files are no error here. They are the outcome's problems, most serious first, and
/// [`Outcome::failure`] says how a design would fail.
pub fn check(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    context::run(Job::Check, study, &mut observer, |mut context| {
        let model = match reading::read(&mut context) {
            Ok(model) => Some(model),
            Err(error)
                if error
                    .problems()
                    .iter()
                    .all(|it| context.problems.contains(it)) =>
            {
                None
            }
            Err(error) => return Err(error),
        };
        context.prepare_folder(model.as_deref())?;
        if let Some(model) = model.as_ref().filter(|it| !it.inputs.tasks.is_empty()) {
            try_deadlines(model, &mut context)?;
        }
        let mut periods = Vec::new();
        if let Some(model) = &model {
            if let Err(error) = search_settings(&context, model) {
                context.problems.extend_from_slice(error.problems());
            }
            periods = traffic::period_trips(model, &mut context)?;
            let inputs = &model.inputs;
            let parts = [
                ("demand", inputs.trips.is_none()),
                ("tasks", inputs.tasks.is_empty()),
            ];
            for (part, _) in parts.into_iter().filter(|(_, is_absent)| *is_absent) {
                let cause = format!("no {part} checked; a design needs --{part} too");
                context.report(Problem::new(Severity::Note, ProblemKind::Setting, cause));
            }
        }
        context.problems.sort_by_key(|problem| problem.severity);
        let errors = context
            .problems
            .iter()
            .filter(|it| it.severity == Severity::Error);
        let is_invalid = errors.map(|error| error.kind != ProblemKind::Deadline);
        let summary = summary::Check {
            status: match is_invalid.max() {
                Some(true) => "invalid",
                Some(false) => "infeasible",
                None => "ok",
            },
            network: model.as_ref().map(|model| describe(&model.inputs)),
            periods,
        };
        let details = Details {
            model,
            ..Details::default()
        };
        context.finish(Summary::Check(summary), details)
    })
}

fn try_deadlines(model: &Model, context: &mut Context<'_>) -> Result<(), Error> {
    // Trips without a path are reported already, and must not hide a missed deadline.
    context.settings.search.equilibrium.drop_unreachable = true;
    match paths::list(1, model, context) {
        Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
        Err(error) => context.problems.extend_from_slice(error.problems()),
        Ok(_) => {}
    }
    Ok(())
}
