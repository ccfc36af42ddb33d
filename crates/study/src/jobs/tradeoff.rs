//! What looser or tighter deadlines, or one task fewer, would do to the delay and the lanes.

use std::collections::HashSet;
use std::mem::discriminant;
use std::ops::ControlFlow;

use truckway_design::{self as design, InfeasibleTask, Note, TradeoffPoint, Variant};
use truckway_netio::{Problem, ProblemKind, Severity};

use super::design::{problem_of, search_settings};
use super::lanes::percent;
use crate::context;
use crate::error::Error;
use crate::event::{Event, Progress, Stage};
use crate::job::Job;
use crate::model::Model;
use crate::outcome::{Details, Outcome};
use crate::saved::link_names;
use crate::settings::Study;
use crate::summary::{self, Summary};
use crate::{reading, traffic};

/// Designs the study at each of its `deadline_factors`, and without each task in turn; or, with
/// `vary` set to `length`, within each of several budgets.
///
/// The time limit covers all designs, and `max_evaluations` each on its own. A point with no feasible route is no error.
pub fn tradeoff(
    study: &Study,
    mut observer: impl FnMut(&Event<'_>) -> ControlFlow<()> + Send,
) -> Result<Outcome, Error> {
    context::run(Job::Tradeoff, study, &mut observer, |mut context| {
        let model = reading::read(&mut context)?;
        let (settings, saved_checksum) = search_settings(&context, &model)?;
        let mut variants = context.settings.variants.clone();
        context.prepare_folder(Some(&model))?;
        let periods = traffic::period_trips(&model, &mut context)?;
        context.begin(Stage::Baseline)?;
        variants.time_limit = context.time_left();
        let mut in_hand = None;
        let found =
            design::tradeoff_with(&model.problem(), &settings, &variants, |variant, step| {
                if in_hand.replace(variant) != Some(variant) {
                    tracing::info!(?variant, "designing");
                }
                context.progress(Progress {
                    // That of the step is for one point alone.
                    seconds_left: None,
                    ..Progress::of_design(step)
                })
            })?;
        if found.interrupted && found.points.is_empty() {
            return Err(Error::interrupted());
        }
        if found.interrupted {
            let cause = "the run was interrupted, so points may be missing or unfinished";
            context.report(Problem::new(Severity::Warning, ProblemKind::Setting, cause));
        }
        let designs = found.points.iter().filter_map(|(_, it)| it.as_ref().ok());
        // Most points would say the same, so the first speaks for each kind of warning.
        let mut kinds = HashSet::new();
        for note in designs.clone().flat_map(|design| &design.notes) {
            let is_expected = matches!(note, Note::StartRepaired(_) | Note::StartIgnored);
            if note.is_warning() && !is_expected && kinds.insert(discriminant(note)) {
                context.report(problem_of(note));
            }
        }
        let point =
            |(variant, it): &(_, _)| point(&model, found.baseline_total_travel_time, *variant, it);
        let summary = summary::Tradeoff {
            status: if found.interrupted {
                "interrupted"
            } else {
                "completed"
            },
            method: settings.method.name(),
            baseline_total_travel_time: found.baseline_total_travel_time,
            evaluations: designs.map(|design| design.evaluations).sum(),
            points: found.points.iter().map(point).collect(),
            periods,
        };
        let details = Details {
            saved_checksum,
            points: found.points.into_iter().map(|(_, it)| it.ok()).collect(),
            ..Details::new(&model, None)
        };
        context.finish(Summary::Tradeoff(summary), details)
    })
}

fn point(
    model: &Model,
    baseline_total: f64,
    variant: Variant,
    found: &Result<TradeoffPoint, Vec<InfeasibleTask>>,
) -> summary::Point {
    let (network, design) = (&model.inputs.network, found.as_ref().ok());
    let (deadline_factor, dropped_task) = match variant {
        Variant::DeadlineFactor(factor) => (factor, None),
        Variant::WithoutTask(task) => (1.0, Some(model.inputs.tasks[task].name.clone())),
        _ => (1.0, None),
    };
    let late = found.as_ref().err().into_iter().flatten();
    summary::Point {
        deadline_factor,
        dropped_task,
        max_lane_length: match variant {
            Variant::MaxLaneLength(length) => Some(length),
            _ => None,
        },
        status: design.map_or("infeasible", |design| design.status.name()),
        total_travel_time: design.map(|design| design.total_travel_time),
        delay: design.map(|design| design.delay),
        delay_percent: design.map(|design| percent(design.delay, baseline_total)),
        objective: design.map(|design| design.costs.objective),
        lower_bound: design.map(|design| design.lower_bound),
        reserved_links: design.map(|design| link_names(network, design.reserved_links.iter())),
        reserved_length: design.map(|design| design.costs.lane_length),
        infeasible_tasks: late.map(|task| task.name.clone()).collect(),
    }
}
